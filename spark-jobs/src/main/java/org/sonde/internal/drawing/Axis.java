package org.sonde.internal.drawing;

import java.util.DoubleSummaryStatistics;

/** What an axis measures, and the range of what is drawn on it. Stacked plots that share one label it once. */
public final class Axis {
    /** Values beyond this are left out, so that no difference or product of two overflows. */
    public static final double LARGEST = 1e100;

    private static final double MARGIN = 0.06;

    /** Over less than this ratio a logarithmic axis would have too few labels, and is linear. */
    private static final double LEAST_LOGARITHMIC = 8;

    /** What its values are, which decides its ticks. */
    enum Kind {
        LINEAR,
        LOGARITHMIC,
        COUNT,
        TIME,
        DEGREES,
        LONGITUDE,
        LATITUDE,
        HIDDEN
    }

    private final Kind kind;
    private final String name;
    private final String unit;
    private final DoubleSummaryStatistics data = new DoubleSummaryStatistics();
    private double low = Double.NaN;
    private double high = Double.NaN;
    private double margin = MARGIN;

    private Axis(Kind kind, String name, String unit) {
        this.kind = kind;
        this.name = name;
        this.unit = unit;
    }

    /** The unit may be empty. */
    public static Axis of(String name, String unit) {
        return new Axis(Kind.LINEAR, name, unit);
    }

    /** Values of 0 or less are left out. */
    public static Axis logarithmic(String name, String unit) {
        return new Axis(Kind.LOGARITHMIC, name, unit);
    }

    /** With ticks at whole numbers only. */
    public static Axis count(String name) {
        return new Axis(Kind.COUNT, name, "");
    }

    /** Of seconds since 1970 UTC. */
    public static Axis time() {
        return new Axis(Kind.TIME, "", "");
    }

    /** With ticks at parts of a right angle. */
    public static Axis degrees(String name) {
        return new Axis(Kind.DEGREES, name, "°");
    }

    /** Its values may go on past 180 degrees. */
    public static Axis longitude() {
        return new Axis(Kind.LONGITUDE, "Longitude", "");
    }

    public static Axis latitude() {
        return new Axis(Kind.LATITUDE, "Latitude", "");
    }

    /** With neither ticks nor a name. */
    public static Axis hidden() {
        return new Axis(Kind.HIDDEN, "", "");
    }

    /** The greatest of 1, 2 and 5 times a power of ten that is not above a positive value. */
    public static double round(double value) {
        double decade = Math.pow(10, Math.floor(Math.log10(value)));
        return decade * (value >= 5 * decade ? 5 : value >= 2 * decade ? 2 : 1);
    }

    /** Fixes its ends. One that is NaN, or cannot be drawn, is left to the data. */
    public Axis range(double from, double to) {
        low = holds(from) ? from : Double.NaN;
        high = holds(to) ? to : Double.NaN;
        return this;
    }

    /** Ends it at the data, with no margin. */
    public Axis tight() {
        margin = 0;
        return this;
    }

    boolean holds(double value) {
        return Math.abs(value) < LARGEST && (kind != Kind.LOGARITHMIC || value > 1 / LARGEST);
    }

    void include(double value) {
        data.accept(value);
    }

    Scale scale() {
        boolean empty = data.getCount() == 0;
        double from = !Double.isNaN(low) ? low : empty ? (kind == Kind.LOGARITHMIC ? 1 : 0) : data.getMin();
        double to = Math.max(from, !Double.isNaN(high) ? high : empty ? from : data.getMax());
        if (kind == Kind.LOGARITHMIC && to > LEAST_LOGARITHMIC * from) {
            double factor = Math.pow(to / from, margin);
            return new Scale(
                    kind, name, unit, Double.isNaN(low) ? from / factor : from, Double.isNaN(high) ? to * factor : to);
        }
        Kind plain = kind == Kind.LOGARITHMIC || (kind == Kind.TIME && !TimeTicks.reach(from, to)) ? Kind.LINEAR : kind;
        double size = Math.max(Math.abs(from), Math.abs(to));
        if (to - from <= Math.max(1e-12 * size, 1 / LARGEST)) {
            double half = switch (plain) {
                case TIME -> 30;
                case LONGITUDE, LATITUDE -> Math.max(1e-3, 1e-9 * size);
                case COUNT -> Math.max(1, 0.1 * size);
                default -> size > 1 / LARGEST ? 0.1 * size : 1;
            };
            return new Scale(plain, name, unit, Double.isNaN(low) ? from - half : from, to + half);
        }
        double room = margin * (to - from);
        return new Scale(
                plain, name, unit, Double.isNaN(low) ? from - room : from, Double.isNaN(high) ? to + room : to);
    }
}
