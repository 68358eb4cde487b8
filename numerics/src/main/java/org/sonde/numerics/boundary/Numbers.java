package org.sonde.numerics.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.internal.math.Quantiles;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/** Small helpers for series. */
final class Numbers {
    /** Turns a median absolute deviation into a Gaussian's standard deviation. */
    private static final double MAD_TO_SIGMA = 1.4826;

    private Numbers() {}

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(Double.NaN);
    }

    /** With the count as divisor. */
    static double variance(double[] values) {
        double mean = mean(values);
        return mean(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).toArray());
    }

    /** Between each value and the next; 0 if that is negative. */
    static double lagCorrelation(double[] values) {
        double mean = mean(values);
        double sum = IntStream.range(1, values.length)
                .mapToDouble(i -> (values[i] - mean) * (values[i - 1] - mean))
                .sum();
        return sum > 0 ? sum / values.length / variance(values) : 0;
    }

    static double range(double[] values) {
        var summary = Arrays.stream(values).summaryStatistics();
        return values.length == 0 ? 0 : summary.getMax() - summary.getMin();
    }

    /** The white noise in consecutive samples, from second differences. The median ignores gaps and crossings. */
    static double whiteNoise(double[] y) {
        double[] bends = IntStream.range(1, y.length - 1)
                .mapToDouble(i -> Math.abs(y[i - 1] - 2 * y[i] + y[i + 1]))
                .toArray();
        return bends.length == 0 ? 0 : MAD_TO_SIGMA * Quantiles.median(bends) / Math.sqrt(6);
    }

    static double[] plus(double[] values, double length, double[] change) {
        var sum = new double[values.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = values[i] + length * change[i];
        }
        return sum;
    }

    static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }

    static double[] values(Series series) {
        return IntStream.range(0, series.size())
                .mapToDouble(i -> series.value(i, 0))
                .toArray();
    }

    static long[] times(Series series) {
        return IntStream.range(0, series.size()).mapToLong(series::time).toArray();
    }

    static List<Vector3> vectors(Series series) {
        return IntStream.range(0, series.size()).mapToObj(series::vector).toList();
    }

    /** Whether a series has a sample within some microseconds of a time. */
    static boolean near(Series series, long time, long reach) {
        int next = series.indexFrom(time - reach);
        return next < series.size() && series.time(next) <= time + reach;
    }

    /** The scalar that a function of the sample's index gives, on the same clock. */
    static Series map(Series series, IntToDoubleFunction value) {
        return new Series(
                times(series),
                IntStream.range(0, series.size()).mapToDouble(value).toArray(),
                1);
    }

    static Series vectors(long[] times, IntFunction<Vector3> vector) {
        var values = new double[3 * times.length];
        for (int i = 0; i < times.length; i++) {
            Vectors3.put(values, i, vector.apply(i));
        }
        return new Series(times, values, 3);
    }
}
