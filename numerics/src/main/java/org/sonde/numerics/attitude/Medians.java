package org.sonde.numerics.attitude;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Medians, in time that is linear in the number of values. */
final class Medians {
    private static final int SAMPLE = 1001;

    private Medians() {}

    /** The median of up to 1,001 evenly spread values; 0 if there are none. */
    static double of(int count, IntToDoubleFunction value) {
        if (count < 1) {
            return 0;
        }
        var sample = new double[Math.min(count, SAMPLE)];
        Arrays.setAll(sample, k -> value.applyAsDouble((int) ((long) k * count / sample.length)));
        Arrays.sort(sample);
        return sample[(sample.length - 1) / 2];
    }

    /** The 5-point running median. The two values at either end take that of the nearest full five. */
    static double[] running(double[] values) {
        if (values.length < 5) {
            return values.clone();
        }
        var medians = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            int k = Math.max(2, Math.min(values.length - 3, i));
            double low = Math.max(Math.min(values[k - 2], values[k - 1]), Math.min(values[k + 1], values[k + 2]));
            double high = Math.min(Math.max(values[k - 2], values[k - 1]), Math.max(values[k + 1], values[k + 2]));
            medians[i] = Math.max(Math.min(low, high), Math.min(Math.max(low, high), values[k]));
        }
        return medians;
    }
}
