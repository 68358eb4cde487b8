package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Quantiles;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.prior.Ellipse;
import org.sonde.internal.ocean.prior.Prediction;

/**
 * How a method missed one position that it had not seen. Its error is taken as Student's with four degrees of freedom.
 *
 * @param fold in which the float was held out; {@link #FORECAST} if it was not
 * @param time of the position, in microseconds since 1970 UTC
 * @param eastM from the position to the prediction; likewise {@code northM}
 * @param eastEastM2 with the next two, the scale matrix of the error; NaN if the method gives none
 */
public record FloatMiss(
        String method,
        String platform,
        int fold,
        long time,
        double lonDeg,
        double latDeg,
        double eastM,
        double northM,
        double eastEastM2,
        double eastNorthM2,
        double northNorthM2)
        implements Serializable {
    public static final int FORECAST = -1;

    /** For a method without errors of its own, from which to take a circle. */
    private static final int FEWEST_FOR_CIRCLE = 4;

    /**
     * Resizes each ellipse by the method's misses in the other folds, or for a forecast in the other windows. A method
     * with no errors gets circles from them.
     *
     * @param pool of a few windows of one cluster, about twelve
     * @return in the same order
     */
    public static List<FloatMiss> calibrated(List<FloatMiss> pool) {
        Map<List<?>, Double> factors = new HashMap<>();
        return pool.stream()
                .map(miss -> miss.scaled(factors.computeIfAbsent(
                        List.of(miss.method, miss.company()),
                        key -> factor(
                                pool.stream()
                                        .filter(other -> other.company() != miss.company())
                                        .toList(),
                                miss.method,
                                miss.hasEllipse()))))
                .toList();
    }

    /**
     * What a method's own covariances must be multiplied by to give the variance of its errors.
     *
     * @param pool not yet calibrated; if it has none of this method's, only the heavy tails are allowed for
     */
    public static double factor(List<FloatMiss> pool, String method) {
        return Ellipse.VARIANCE * factor(pool, method, true);
    }

    /**
     * The misses at a forecast's end, of floats that have later fixes: {@code forecast} is path kriging's,
     * {@code forecast_inverse} the inverse's if it got so far, and {@code forecast_persistence} continues each float's
     * last velocity.
     */
    public static List<FloatMiss> ofForecast(FloatWindow window, PathFit path, @Nullable FloatFit inverse) {
        return ForecastMisses.of(window, path, inverse);
    }

    public boolean hasEllipse() {
        return !Double.isNaN(eastEastM2);
    }

    /** Whether the position is inside the 95% ellipse. */
    public boolean covered() {
        return squared() <= Ellipse.POINT_95;
    }

    static FloatMiss of(String method, String platform, int fold, long time, Place observed, Prediction miss) {
        return new FloatMiss(
                method,
                platform,
                fold,
                time,
                observed.lonDeg(),
                observed.latDeg(),
                miss.eastM(),
                miss.northM(),
                miss.eastEast(),
                miss.eastNorth(),
                miss.northNorth());
    }

    /** The miss of a weighted mean of two predictions of the same position, with the same mean of their errors. */
    FloatMiss blended(String name, FloatMiss other, double share) {
        double own = 1 - share;
        return with(
                name,
                new Prediction(
                        own * eastM + share * other.eastM,
                        own * northM + share * other.northM,
                        own * eastEastM2 + share * other.eastEastM2,
                        own * eastNorthM2 + share * other.eastNorthM2,
                        own * northNorthM2 + share * other.northNorthM2));
    }

    /** The same for misses that may not size each other's ellipses. */
    private long company() {
        return fold == FORECAST ? time : fold;
    }

    /** Over the scale matrix, or over a square metre if there is none. */
    private double squared() {
        return hasEllipse()
                ? (northNorthM2 * eastM * eastM - 2 * eastNorthM2 * eastM * northM + eastEastM2 * northM * northM)
                        / (eastEastM2 * northNorthM2 - eastNorthM2 * eastNorthM2)
                : eastM * eastM + northM * northM;
    }

    private static double factor(List<FloatMiss> pool, String method, boolean hasEllipse) {
        double[] squares = pool.stream()
                .filter(miss -> miss.method.equals(method))
                .mapToDouble(FloatMiss::squared)
                .filter(Double::isFinite)
                .toArray();
        if (hasEllipse) {
            return Ellipse.factor(squares);
        }
        double first = squares.length < FEWEST_FOR_CIRCLE ? Double.NaN : Quantiles.median(squares) / Ellipse.POINT_50;
        return first
                * Ellipse.factor(
                        Arrays.stream(squares).map(square -> square / first).toArray());
    }

    private FloatMiss scaled(double factor) {
        return with(
                method,
                hasEllipse()
                        ? new Prediction(
                                eastM, northM, factor * eastEastM2, factor * eastNorthM2, factor * northNorthM2)
                        : new Prediction(eastM, northM, factor, 0, factor));
    }

    private FloatMiss with(String name, Prediction miss) {
        return new FloatMiss(
                name,
                platform,
                fold,
                time,
                lonDeg,
                latDeg,
                miss.eastM(),
                miss.northM(),
                miss.eastEast(),
                miss.eastNorth(),
                miss.northNorth());
    }
}
