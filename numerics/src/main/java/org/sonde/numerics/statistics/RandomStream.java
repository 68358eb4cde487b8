package org.sonde.numerics.statistics;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;

/** Random numbers that depend only on a seed, a name and a number, and so not on where or when they are drawn. */
public final class RandomStream {
    private final UniformRandomProvider uniform;
    private final ZigguratSampler.NormalizedGaussian gaussian;
    private @Nullable ContinuousSampler chiSquared;
    private double chiSquaredFreedom;

    /**
     * Opens a stream.
     *
     * @param name usually an event's id
     * @param number tells apart the streams of one name
     */
    public RandomStream(long seed, String name, long number) {
        long hash = mix(seed);
        for (int i = 0; i < name.length(); i++) {
            hash = mix(hash ^ name.charAt(i));
        }
        long first = mix(hash ^ mix(number));
        uniform = RandomSource.XO_SHI_RO_256_PP.create(new long[] {first, mix(first), mix(~first), mix(first ^ hash)});
        gaussian = ZigguratSampler.NormalizedGaussian.of(uniform);
    }

    /** Uniform from {@code low} up to, but not including, {@code high}. */
    public double uniform(double low, double high) {
        return low + (high - low) * uniform.nextDouble();
    }

    /** Normal with mean 0 and standard deviation 1. */
    public double gaussian() {
        return gaussian.sample();
    }

    /** The factor that turns Gaussian deviates which share it into Student's with these degrees of freedom. */
    public double studentScale(double freedom) {
        if (chiSquared == null || freedom != chiSquaredFreedom) {
            chiSquared = AhrensDieterMarsagliaTsangGammaSampler.of(uniform, freedom / 2, 2);
            chiSquaredFreedom = freedom;
        }
        return Math.sqrt(freedom / chiSquared.sample());
    }

    /** SplitMix64's step. */
    private static long mix(long value) {
        long z = value + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
