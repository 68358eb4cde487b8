package org.sonde.numerics.shock;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Tilt;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.Estimate;

/**
 * What catalogues print of a shock that needs no normal: the ratios across it, and the upstream wave speeds. Errors
 * follow the noise model, as the fit's do. A figure is NaN if a measurement that it needs is missing.
 *
 * @param speedJumpKmPerS the size of the change in the mean |V|
 * @param fieldTurns whether the field turns so much within a window that its mean vector is under 0.6 of its strength
 * @param compressionAbove4 whether N2 / N1 is, by more than its error
 */
public record ShockJumps(
        Estimate fieldRatio,
        Estimate temperatureRatio,
        Estimate speedJumpKmPerS,
        Estimate alfvenSpeedKmPerS,
        Estimate soundSpeedKmPerS,
        Estimate magnetosonicSpeedKmPerS,
        boolean fieldTurns,
        boolean compressionAbove4)
        implements Serializable {
    private static final double SHORTEST_MEAN = 0.6;
    private static final Side.Scalars UNKNOWN = new Side.Scalars(Double.NaN, Double.NaN, 0);

    /**
     * The means of |B| and |V| on each side, which exceed the lengths of the mean vectors. Where one is null, the root
     * mean square that the components give stands in, with no error.
     */
    public record Magnitudes(
            Side.@Nullable Scalars upstreamFieldNt,
            Side.@Nullable Scalars downstreamFieldNt,
            Side.@Nullable Scalars upstreamSpeedKmPerS,
            Side.@Nullable Scalars downstreamSpeedKmPerS)
            implements Serializable {

        /** Of a shock's windows. */
        public static Magnitudes of(ShockSeries series, Windows windows, long time, ShockType type) {
            long[] up = windows.upstreamSpan(time, type);
            long[] down = windows.downstreamSpan(time, type);
            return new Magnitudes(
                    over(series.fieldNt(), up),
                    over(series.fieldNt(), down),
                    over(series.velocityKmPerS(), up),
                    over(series.velocityKmPerS(), down));
        }

        private static Side.@Nullable Scalars over(Series vectors, long[] span) {
            Series window = vectors.between(span[0], span[1]);
            return window.size() < 2 ? null : Side.Scalars.of(window.magnitude());
        }
    }

    /** The sound speed is that of protons and electrons together. */
    public static ShockJumps of(ShockSummary summary, Magnitudes magnitudes, Noise noise, double electronTemperatureK) {
        Side up = summary.upstream();
        Side down = summary.downstream();
        Estimate b1 = mean(magnitudes.upstreamFieldNt(), up.fieldNt(), noise, noise.fieldNt());
        Estimate b2 = mean(magnitudes.downstreamFieldNt(), down.fieldNt(), noise, noise.fieldNt());
        Estimate v1 = mean(magnitudes.upstreamSpeedKmPerS(), up.velocityKmPerS(), noise, noise.velocityKmPerS());
        Estimate v2 = mean(magnitudes.downstreamSpeedKmPerS(), down.velocityKmPerS(), noise, noise.velocityKmPerS());
        Estimate n1 = mean(up.densityPerCm3(), noise, noise.densityPerCm3());
        Estimate t1 = mean(up.temperatureK(), noise, 0);
        Estimate compression = ratio(mean(down.densityPerCm3(), noise, noise.densityPerCm3()), n1);
        double alfven = Plasma.alfvenSpeed(b1.value(), n1.value());
        double alfvenError = alfven * Math.hypot(relative(b1), relative(n1) / 2);
        double sound = Plasma.soundSpeed(t1.value() + electronTemperatureK);
        double soundError = sound * t1.error95() / (t1.value() + electronTemperatureK) / 2;
        double both = Math.hypot(alfven, sound);
        return new ShockJumps(
                ratio(b2, b1),
                ratio(mean(down.temperatureK(), noise, 0), t1),
                new Estimate(Math.abs(v2.value() - v1.value()), Math.hypot(v1.error95(), v2.error95())),
                new Estimate(alfven, alfvenError),
                new Estimate(sound, soundError),
                new Estimate(both, Math.hypot(alfven * alfvenError, sound * soundError) / both),
                up.fieldNt().mean().norm() < SHORTEST_MEAN * b1.value()
                        || down.fieldNt().mean().norm() < SHORTEST_MEAN * b2.value(),
                compression.value() - compression.error95() > 4);
    }

    private static Estimate mean(Side.@Nullable Scalars given, Side.Vectors vectors, Noise noise, double instrument) {
        Vector3 mean = vectors.mean();
        return given != null
                ? mean(given, noise, instrument)
                : new Estimate(Math.sqrt(mean.dot(mean) + vectors.spread().dot(vectors.spread())), Double.NaN);
    }

    private static Estimate mean(Side.@Nullable Scalars given, Noise noise, double instrument) {
        Side.Scalars known = given == null ? UNKNOWN : given;
        double widening = noise.model() == Noise.Model.SD
                ? Tilt.halfWidth95(Measured.SD_FREEDOM)
                : known.count() < 2
                        ? Double.NaN
                        : Tilt.halfWidth95(2.0 * (known.count() - 1)) / Math.sqrt(known.count());
        return new Estimate(known.mean(), widening * (known.spread() + instrument));
    }

    private static Estimate ratio(Estimate above, Estimate below) {
        double ratio = above.value() / below.value();
        return new Estimate(ratio, ratio * Math.hypot(relative(above), relative(below)));
    }

    private static double relative(Estimate estimate) {
        return estimate.error95() / estimate.value();
    }
}
