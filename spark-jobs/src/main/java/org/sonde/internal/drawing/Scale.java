package org.sonde.internal.drawing;

import java.util.List;

/** An axis whose ends are settled. */
record Scale(Axis.Kind kind, String name, String unit, double low, double high) {
    /** 0 at the low end and 1 at the high one. */
    double share(double value) {
        return kind == Axis.Kind.LOGARITHMIC
                ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
                : (value - low) / (high - low);
    }

    double span() {
        return high - low;
    }

    /** Whether it can be a side of a map, which is widened without limit to keep its shape. */
    boolean isLength() {
        return kind != Axis.Kind.LOGARITHMIC && kind != Axis.Kind.TIME;
    }

    /** With more room at its low end. */
    Scale lowered(double room) {
        return new Scale(kind, name, unit, low - room, high);
    }

    /** About its middle, to at least this span. A latitude moves over rather than pass a pole. */
    Scale widened(double least) {
        double half = Math.max(least, span()) / 2;
        double middle = (low + high) / 2;
        if (kind == Axis.Kind.LATITUDE && half < 90) {
            middle = Math.max(half - 90, Math.min(90 - half, middle));
        }
        return new Scale(kind, name, unit, middle - half, middle + half);
    }

    /** For an axis so many points long, which lies level or stands upright. */
    Ticks ticks(double length, boolean level) {
        return switch (kind) {
            case HIDDEN -> new Ticks("", List.of(), new double[0]);
            case TIME -> TimeTicks.of(low, high, length);
            case LOGARITHMIC -> NumberTicks.decades(this, length);
            default -> NumberTicks.even(this, length, level);
        };
    }

    /** {@code factor} is a power of ten that the labels leave out, or empty. */
    String title(String factor) {
        String measure = (factor + " " + unit).strip();
        return measure.isEmpty() ? name : (name + " (" + measure + ")").strip();
    }
}
