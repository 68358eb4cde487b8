package org.sonde.internal.math;

import java.util.Arrays;

/** Order statistics. */
public final class Quantiles {
    private Quantiles() {}

    /** Interpolated between ranks; NaN without values. */
    public static double of(double[] values, double share) {
        if (values.length == 0) {
            return Double.NaN;
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double rank = share * (sorted.length - 1);
        int below = (int) rank;
        return rank == below ? sorted[below] : sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
    }

    public static double median(double[] values) {
        return of(values, 0.5);
    }
}
