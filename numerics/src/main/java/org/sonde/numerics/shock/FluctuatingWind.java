package org.sonde.numerics.shock;

import java.util.Arrays;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/**
 * The wind on both sides of a simulated shock, sampled at rising times.
 *
 * <p>Red noise is a sum of Ornstein-Uhlenbeck processes with correlation times from 30 s to 2 h and amplitudes that
 * grow as the cube root of that time, which gives the -5/3 spectrum of solar-wind turbulence. The velocity follows the
 * field, as in Alfven waves. Fluctuations scale with the mean on each side, so they are larger downstream.
 */
final class FluctuatingWind {
    private static final double[] CORRELATION_S = {30, 120, 480, 1920, 7680};
    private static final double[] SHARES = shares();
    private static final int CHANNELS = 8;

    private final ShockSimulator.Truth truth;
    private final boolean red;
    private final RandomStream random;
    private final Sample upstream;
    private final Sample downstream;
    private final double[][] processes = new double[CORRELATION_S.length][CHANNELS];
    private long last = Long.MIN_VALUE / 2;

    /** The local state. */
    record Sample(Vector3 field, Vector3 velocity, double density, double temperature) {}

    FluctuatingWind(ShockSimulator.Truth truth, ShockSimulator.Colour noise, RandomStream random) {
        this.truth = truth;
        this.red = noise == ShockSimulator.Colour.RED;
        this.random = random;
        ShockState state = truth.state();
        upstream = new Sample(
                state.upstreamFieldNt(),
                truth.upstreamVelocityKmPerS(),
                state.upstreamDensityPerCm3(),
                truth.upstreamTemperatureK());
        downstream = new Sample(
                state.downstreamFieldNt(),
                upstream.velocity().plus(state.velocityJumpKmPerS()),
                state.downstreamDensityPerCm3(),
                upstream.temperature() * Math.pow(state.compression(), 1.5));
    }

    Sample at(long time) {
        Sample mean = (time >= truth.time()) == (truth.type() == ShockType.FORWARD) ? downstream : upstream;
        double strength = mean.field().norm();
        double alfven = Plasma.alfvenSpeed(strength, mean.density());
        if (!red) {
            return new Sample(
                    mean.field().plus(gaussians().times(0.08 * strength)),
                    mean.velocity().plus(gaussians().times(0.12 * alfven)),
                    mean.density() * Math.max(0.1, 1 + 0.08 * random.gaussian()),
                    mean.temperature() * Math.max(0.1, 1 + 0.15 * random.gaussian()));
        }
        double[] z = advance(time);
        // Turbulence mostly turns the field and changes its strength little.
        Vector3 turned =
                mean.field().plus(Vector3.of(z, 0).times(0.25 * strength)).unit();
        Vector3 field = turned.times(strength * Math.exp(0.07 * z[3]));
        Vector3 wave = field.minus(mean.field()).times(0.7 * alfven / strength);
        return new Sample(
                field,
                mean.velocity()
                        .plus(wave)
                        .plus(Vector3.of(z, 4).times(0.1 * alfven))
                        .plus(gaussians()),
                mean.density() * Math.exp(0.1 * z[7] + 0.02 * random.gaussian()),
                mean.temperature() * Math.exp(0.07 * z[7] + 0.08 * random.gaussian()));
    }

    /** Moves every process on to this time and sums each channel to unit variance. */
    private double[] advance(long time) {
        var sums = new double[CHANNELS];
        double elapsedS = (double) (time - last) / Utc.SECOND;
        last = time;
        for (int scale = 0; scale < CORRELATION_S.length; scale++) {
            double kept = Math.exp(-elapsedS / CORRELATION_S[scale]);
            double fresh = Math.sqrt(1 - kept * kept);
            for (int channel = 0; channel < CHANNELS; channel++) {
                processes[scale][channel] = kept * processes[scale][channel] + fresh * random.gaussian();
                sums[channel] += SHARES[scale] * processes[scale][channel];
            }
        }
        return sums;
    }

    private Vector3 gaussians() {
        return new Vector3(random.gaussian(), random.gaussian(), random.gaussian());
    }

    private static double[] shares() {
        double total = Math.sqrt(
                Arrays.stream(CORRELATION_S).map(t -> Math.pow(t, 2.0 / 3)).sum());
        return Arrays.stream(CORRELATION_S).map(t -> Math.cbrt(t) / total).toArray();
    }
}
