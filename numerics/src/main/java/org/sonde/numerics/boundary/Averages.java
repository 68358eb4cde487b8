package org.sonde.numerics.boundary;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.sonde.numerics.series.Series;

/**
 * Averages burst data down to a usual cadence, since a few minutes of them would otherwise outweigh an hour. Samples
 * that are half a bin apart or more stay as they are.
 */
final class Averages {
    /** The cadence of the plasma instruments on which the methods were tried. */
    static final double USUAL_BIN_S = 4.5;

    private Averages() {}

    /** Its plasma data and variables averaged. Positive quantities must be so throughout. */
    static BoundaryPass.Spacecraft of(BoundaryPass.Spacecraft craft, double binS) {
        return new BoundaryPass.Spacecraft(
                craft.name(),
                craft.variables().stream()
                        .map(v -> v.with(of(v.samples(), v.scale(), binS)))
                        .toList(),
                of(craft.densityPerCm3(), BoundaryPass.Scale.LOG, binS),
                of(craft.velocityKmPerS(), BoundaryPass.Scale.LINEAR, binS),
                craft.fieldNt(),
                craft.positionKm(),
                craft.velocityError());
    }

    /** In a series of two components the second is the first's error: it weights, and a bin has its usual size. */
    static Series of(Series series, BoundaryPass.Scale scale, double binS) {
        boolean log = scale == BoundaryPass.Scale.LOG;
        DoubleUnaryOperator scaled = log ? Math::log : value -> value;
        boolean weighted = series.width() == 2;
        var times = LongStream.builder();
        var values = DoubleStream.builder();
        int first = 0;
        while (first < series.size()) {
            int end = endOfBin(series, first, Math.round(binS * 1e6));
            double late = 0;
            double weights = 0;
            var sums = new double[weighted ? 1 : series.width()];
            for (int i = first; i < end; i++) {
                double weight = weighted ? Math.pow(series.value(first, 1) / series.value(i, 1), 2) : 1;
                weights += weight;
                late += weight * (double) (series.time(i) - series.time(first));
                for (int j = 0; j < sums.length; j++) {
                    sums[j] += weight * scaled.applyAsDouble(series.value(i, j));
                }
            }
            times.add(series.time(first) + Math.round(late / weights));
            for (int j = 0; j < sums.length; j++) {
                values.add(
                        end == first + 1
                                ? series.value(first, j)
                                : log ? Math.exp(sums[j] / weights) : sums[j] / weights);
            }
            if (weighted) {
                values.add(series.value(first, 1) * Math.sqrt((end - first) / weights));
            }
            first = end;
        }
        return new Series(times.build().toArray(), values.build().toArray(), series.width());
    }

    private static int endOfBin(Series series, int first, long bin) {
        int end = first + 1;
        while (end < series.size()
                && series.time(end) - series.time(first) < bin
                && series.time(end) - series.time(end - 1) < bin / 2) {
            end++;
        }
        return end;
    }
}
