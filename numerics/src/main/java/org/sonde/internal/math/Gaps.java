package org.sonde.internal.math;

import java.util.stream.IntStream;

/** Where a line through measurements should break. */
public final class Gaps {
    private Gaps() {}

    /** The longest step between rising times that is no gap: three times the upper quartile of the steps. */
    public static double longestStep(double[] times) {
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .sorted()
                .toArray();
        return steps.length == 0 ? 0 : 3 * steps[(steps.length - 1) * 3 / 4];
    }
}
