package org.sonde.internal.methods.floats;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.ocean.FloatFit;
import org.sonde.numerics.ocean.FloatMiss;
import org.sonde.numerics.ocean.FloatScales;
import org.sonde.numerics.ocean.FloatScore;
import org.sonde.numerics.ocean.PathFit;
import org.sonde.numerics.ocean.PathScales;

/**
 * What is known of a window. What a method failed to give is null.
 *
 * @param inverseStatus ok, skipped, or why there is no {@code fit}
 */
record WindowResult(
        List<String> platforms,
        FloatScales scales,
        @Nullable PathScales pathScales,
        @Nullable PathFit path,
        @Nullable FloatFit fit,
        String inverseStatus,
        List<FloatMiss> misses,
        Factors factors)
        implements Serializable {
    /** What the variances of each method's forecast must be multiplied by. */
    record Factors(double path, double inverse) implements Serializable {
        /** From the misses of the windows that are pooled. */
        static Factors of(List<FloatMiss> pool) {
            return new Factors(FloatMiss.factor(pool, "forecast"), FloatMiss.factor(pool, "forecast_inverse"));
        }
    }

    WindowResult with(List<FloatMiss> newMisses, Factors newFactors) {
        return new WindowResult(platforms, scales, pathScales, path, fit, inverseStatus, newMisses, newFactors);
    }

    List<FloatScore> scores() {
        return FloatScore.of(misses);
    }

    @Nullable
    Double rmsM(String method) {
        return scores().stream()
                .filter(score -> score.method().equals(method))
                .map(FloatScore::rmsM)
                .findFirst()
                .orElse(null);
    }
}
