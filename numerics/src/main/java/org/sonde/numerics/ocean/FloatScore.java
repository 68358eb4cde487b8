package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How far a method missed positions that it had not seen.
 *
 * @param rmsM the root mean square of the distances
 * @param coverage the share of the positions inside the method's own 95% ellipses; NaN if it gives none
 */
public record FloatScore(String method, int count, double rmsM, double coverage) implements Serializable {
    /**
     * Predicts where the floats of a fold were at the window's end, from the others and their own starting points.
     *
     * <p>The methods are {@code inverse}, {@code kriging}, {@code blend} (the mean of those two),
     * {@code inverse_distance}, {@code mean_drift} and {@code no_motion}. {@code persistence} continues each float's
     * own velocity from before the window, where it has one.
     *
     * <p>{@link FloatFold} gives each method's misses by itself, those of path kriging too, and their ellipses can then
     * be calibrated.
     *
     * @param scales from {@link FloatPlan#scalesWithout}
     * @throws UnfittableException if the inverse cannot be run or does not converge
     */
    public static List<FloatScore> ofFold(
            FloatWindow window, int fold, FloatScales scales, FloatSettings settings, RepresenterRunner runner) {
        var held = new FloatFold(window, fold, settings);
        List<FloatMiss> kriged = held.kriging(scales);
        Map<Boolean, List<FloatMiss>> modelled = held.inverse(scales, kriged, runner).stream()
                .collect(Collectors.partitioningBy(miss -> miss.method().equals("inverse")));
        return of(Stream.of(modelled.get(true), kriged, modelled.get(false), held.baselines())
                .flatMap(List::stream)
                .toList());
    }

    /** One score for each method, in the order in which they first appear. */
    public static List<FloatScore> of(List<FloatMiss> misses) {
        return pooled(misses.stream()
                .map(miss -> new FloatScore(
                        miss.method(),
                        1,
                        Math.hypot(miss.eastM(), miss.northM()),
                        !miss.hasEllipse() ? Double.NaN : miss.covered() ? 1 : 0))
                .toList());
    }

    /** The same of several scores. */
    public static List<FloatScore> pooled(List<FloatScore> scores) {
        var pooled = new LinkedHashMap<String, FloatScore>();
        scores.forEach(score -> pooled.merge(score.method, score, FloatScore::plus));
        return List.copyOf(pooled.values());
    }

    private FloatScore plus(FloatScore other) {
        int total = count + other.count;
        return new FloatScore(
                method,
                total,
                Math.sqrt((count * rmsM * rmsM + other.count * other.rmsM * other.rmsM) / total),
                (count * coverage + other.count * other.coverage) / total);
    }
}
