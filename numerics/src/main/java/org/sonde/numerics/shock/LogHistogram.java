package org.sonde.numerics.shock;

import java.io.Serializable;

/**
 * Counts of positive numbers in fixed bins, each under 0.8% wide. It takes 64 kB however many it has seen, and two add
 * exactly, so its quantiles do not depend on how the numbers were shared out.
 */
final class LogHistogram implements Serializable {
    private static final long serialVersionUID = 1L;
    /** A double's exponent and the first 7 bits of its mantissa number the bins. */
    private static final int SHIFT = 45;

    private static final long FIRST = Double.doubleToRawLongBits(0x1p-40) >> SHIFT;
    private static final int BINS = 64 * 128;

    private final long[] counts = new long[BINS];

    /** Numbers beyond either end count in the end bins. */
    void add(double value) {
        counts[(int) Math.max(0, Math.min(BINS - 1, (Double.doubleToRawLongBits(Math.abs(value)) >> SHIFT) - FIRST))]++;
    }

    void addAll(LogHistogram other) {
        for (int i = 0; i < BINS; i++) {
            counts[i] += other.counts[i];
        }
    }

    /** The values below which these counts of numbers lie, interpolated within a bin. The counts must not fall. */
    double[] valuesAt(double... ranks) {
        var values = new double[ranks.length];
        long below = 0;
        int bin = 0;
        for (int i = 0; i < ranks.length; i++) {
            while (bin < BINS - 1 && below + counts[bin] < ranks[i]) {
                below += counts[bin++];
            }
            values[i] = edge(bin)
                    + (edge(bin + 1) - edge(bin)) * Math.min(1, (ranks[i] - below) / (double) Math.max(1, counts[bin]));
        }
        return values;
    }

    private static double edge(int bin) {
        return Double.longBitsToDouble((FIRST + bin) << SHIFT);
    }
}
