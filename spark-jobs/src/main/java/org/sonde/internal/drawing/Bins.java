package org.sonde.internal.drawing;

import java.util.stream.DoubleStream;

/** The bars of a histogram: {@code count} of one width, from {@code low} on. */
public record Bins(double low, double width, int count) {
    /** In widths. Rounded data lie on the edges, and 0.3 / 0.1 is just under 3. */
    public static final double NUDGE = 1e-9;

    /** Of a round width, not under {@code finest}, so that about {@code most} or fewer hold both values. */
    public static Bins covering(double least, double greatest, int most, double finest) {
        double size = Math.max(Math.abs(least), Math.abs(greatest));
        double span = greatest - least > 1e-9 * size + 1e-100 ? greatest - least : size > 1e-100 ? size : 1;
        double decade = Math.pow(10, Math.floor(Math.log10(span / most)));
        double width = Math.max(
                finest,
                DoubleStream.of(1, 2, 5)
                        .map(factor -> factor * decade)
                        .filter(round -> most * round >= span)
                        .findFirst()
                        .orElse(10 * decade));
        double low = width * Math.floor(least / width + NUDGE);
        return new Bins(low, width, (int) Math.max(1, Math.floor((greatest - low) / width + NUDGE) + 1));
    }

    public double high() {
        return low + width * count;
    }

    /** The end bars take what lies beyond them. */
    public int place(double value) {
        return (int) Math.max(0, Math.min(count - 1, (value - low) / width + NUDGE));
    }
}
