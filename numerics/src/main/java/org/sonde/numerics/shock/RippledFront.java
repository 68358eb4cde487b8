package org.sonde.numerics.shock;

import java.io.Serializable;
import java.util.Optional;
import org.sonde.internal.math.Quantiles;
import org.sonde.internal.math.Tilt;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.RandomStream;

/**
 * A shock's posterior, widened for the ripples that tell its normal at one place from its mean normal between two. It
 * predicts when the front gets somewhere. A baseline runs from the spacecraft, in the summary's frame. Immutable.
 */
public final class RippledFront {
    private static final double RIPPLE = Math.toRadians(4.5);
    private static final double SPEED_RIPPLE = 0.02;
    private static final double LEAST_TIME_ERROR_S = 30;
    /** Of the baseline, by which a front may be bent. */
    private static final double BEND = 0.03;
    /** A measured time rules out most draws, so each then gets this many ripples. */
    private static final int RIPPLES_WHEN_TIMED = 4;

    private final ShockDraws draws;
    private final Vector3 flowKmPerS;
    private final long seed;
    private final double[] drawWeights;

    private final double[][] normals;
    private final double[] speeds;
    private final double[] weights;

    /** A median, and the ends of its 95% interval. It is negative where the front came first. */
    public record Delay(double seconds, double low95S, double high95S) implements Serializable {
        /** With an error of the time that it is counted from, as a standard deviation. NaN adds nothing. */
        public Delay widened(double errorS) {
            double more = errorS > 0 ? Tilt.halfWidth95(Tilt.GAUSSIAN) * errorS : 0;
            return new Delay(
                    seconds,
                    seconds - Math.hypot(seconds - low95S, more),
                    seconds + Math.hypot(high95S - seconds, more));
        }
    }

    RippledFront(ShockDraws draws, double[] drawWeights, Vector3 flowKmPerS, long seed) {
        this(draws, drawWeights, flowKmPerS, seed, 1);
    }

    private RippledFront(ShockDraws draws, double[] drawWeights, Vector3 flowKmPerS, long seed, int ripples) {
        this.draws = draws;
        this.drawWeights = drawWeights;
        this.flowKmPerS = flowKmPerS;
        this.seed = seed;
        int count = ripples * draws.count();
        normals = new double[3][count];
        speeds = new double[count];
        weights = new double[count];
        var random = new RandomStream(seed, "ripples", 0);
        for (int i = 0; i < count; i++) {
            int draw = i / ripples;
            double scale = random.studentScale(6);
            var tilt = new Vector3(random.gaussian(), random.gaussian(), random.gaussian());
            Vector3 normal = draws.normal(draw).plus(tilt.times(RIPPLE * scale)).unit();
            ShockDraws.put(normals, i, normal);
            speeds[i] = (draws.inflowKmPerS(draw) + flowKmPerS.dot(normal))
                    * (1 + SPEED_RIPPLE * scale * random.gaussian());
            weights[i] = drawWeights[draw] / ripples;
        }
    }

    /** How long the front takes over a baseline. */
    public Delay delay(Vector3 baselineKm) {
        var delays = new double[speeds.length];
        for (int i = 0; i < delays.length; i++) {
            delays[i] = ShockDraws.at(normals, i).dot(baselineKm) / speeds[i];
        }
        return new Delay(
                Quantiles.weighted(delays, weights, 0.5),
                Quantiles.weighted(delays, weights, 0.025),
                Quantiles.weighted(delays, weights, 0.975));
    }

    /**
     * The front given that it took this long over a baseline, in the place of any time that was given before. It is
     * empty if that time cannot be this front's: if it is over twice as far from the prediction as the 95% interval
     * reaches, or too few draws come near it.
     *
     * @param errorS of the delay; it is taken as 30 s if it is less, or NaN
     */
    public Optional<RippledFront> timed(Vector3 baselineKm, double delayS, double errorS) {
        var timed = new RippledFront(draws, drawWeights, flowKmPerS, seed, RIPPLES_WHEN_TIMED);
        Delay expected = timed.delay(baselineKm).widened(floored(errorS));
        double halfway = (expected.seconds() + delayS) / 2;
        if (halfway < expected.low95S() || halfway > expected.high95S()) {
            return Optional.empty();
        }
        for (int i = 0; i < timed.speeds.length; i++) {
            double speed = timed.speeds[i];
            double slack = slackKm(baselineKm, speed, errorS);
            double miss = (ShockDraws.at(timed.normals, i).dot(baselineKm) - speed * delayS) / slack;
            double tail = 1 + miss * miss / 4;
            timed.weights[i] *= Math.abs(speed) / slack / (tail * tail * Math.sqrt(tail));
        }
        double effective = ShockDraws.effectiveCount(ShockDraws.scaled(timed.weights));
        return effective >= ShockPosterior.FEWEST_EFFECTIVE ? Optional.of(timed) : Optional.empty();
    }

    /** How far a front of known normal and speed may be from where a spacecraft saw it: a standard deviation. */
    static double slackKm(Vector3 baselineKm, double speedKmPerS, double timeErrorS) {
        double byTime = speedKmPerS * floored(timeErrorS);
        return Math.sqrt(byTime * byTime + BEND * BEND * baselineKm.dot(baselineKm));
    }

    /** Unlike Math.max, this gives the floor for NaN. */
    private static double floored(double timeErrorS) {
        return timeErrorS > LEAST_TIME_ERROR_S ? timeErrorS : LEAST_TIME_ERROR_S;
    }

    /** The mean normal between the places, with its cone, and the speed in the frame of the positions. */
    public Timing.Front mean() {
        Vector3 normal = ShockDraws.meanDirection(normals, weights);
        return new Timing.Front(
                normal, ShockDraws.cone95Deg(normals, weights, normal), RampScalars.estimate(speeds, weights));
    }
}
