package org.sonde.internal.methods.attitude;

import java.io.Serializable;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.attitude.AxisEstimate;
import org.sonde.numerics.attitude.AxisSolution;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/**
 * The first solution through its window, beside a reference axis.
 *
 * @param moments none for a fixed axis with no reference
 * @param referenceAtEpoch null if there is none
 * @param referenceRmsDeg at the times of the readings or cones
 */
record History(List<Moment> moments, @Nullable Vector3 referenceAtEpoch, double referenceRmsDeg)
        implements Serializable {
    private static final int STEPS = 24;

    /** Without the region's outline, which would be most of its size. */
    record Moment(
            long time,
            Vector3 axis,
            double semiMajorDeg,
            double semiMinorDeg,
            double radiusDeg,
            @Nullable Vector3 reference)
            implements Serializable {}

    /** The reference is a fixed one, or else a series, which serves from its first sample to its last. */
    static History of(AxisEstimate estimate, @Nullable Vector3 fixed, Series series) {
        LongFunction<@Nullable Vector3> reference = time ->
                fixed != null || series.size() == 0 || time < series.time(0) || time > series.time(series.size() - 1)
                        ? fixed
                        : series.interpolateVector(time).unit();
        LongSummaryStatistics span = estimate.residuals().stream()
                .mapToLong(AxisEstimate.Residual::time)
                .summaryStatistics();
        boolean dull = estimate.motions().isEmpty() && fixed == null && series.size() == 0;
        List<Moment> moments = IntStream.range(0, dull ? 0 : STEPS + 1)
                .mapToLong(k -> span.getMin() + Math.round((double) (span.getMax() - span.getMin()) * k / STEPS))
                .distinct()
                .mapToObj(time -> {
                    AxisSolution then = estimate.at(time);
                    return new Moment(
                            time,
                            then.axisJ2000(),
                            then.semiMajor95Deg(),
                            then.semiMinor95Deg(),
                            then.radius95Deg(),
                            reference.apply(time));
                })
                .toList();
        double meanSquare = estimate.residuals().stream()
                .mapToDouble(each -> offsetDeg(estimate.axisJ2000(0, each.time()), reference.apply(each.time())))
                .filter(Double::isFinite)
                .map(deg -> deg * deg)
                .average()
                .orElse(Double.NaN);
        return new History(moments, reference.apply(estimate.epoch()), Math.sqrt(meanSquare));
    }

    static double offsetDeg(Vector3 axis, @Nullable Vector3 reference) {
        return reference == null ? Double.NaN : axis.angleDeg(reference);
    }
}
