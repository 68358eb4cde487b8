package org.sonde.internal.drawing;

/** The bars of a histogram: {@code count} of one width, from {@code low} on. */
public record Bins(double low, double width, int count) {
    /** In widths. Rounded data lie on the edges, and 0.3 / 0.1 is just under 3. */
    public static final double NUDGE = 1e-9;

    /** Of a round width, not under {@code finest}, so that about {@code most} or fewer hold both values. */
    public static Bins covering(double least, double greatest, int most, double finest) {
        double size = Math.max(Math.abs(least), Math.abs(greatest));
        double tiny = 1 / Axis.LARGEST;
        double span = greatest - least > 1e-9 * size + tiny ? greatest - least : size > tiny ? size : 1;
        double below = Axis.round(span / most);
        // The next round number is 2 or 2.5 times this one.
        double width = Math.max(finest, most * below >= span ? below : Axis.round(3 * below));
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
