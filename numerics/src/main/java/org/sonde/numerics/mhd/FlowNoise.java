package org.sonde.numerics.mhd;

import java.io.Serializable;

/**
 * The model's standard deviations, all speeds. In wave coordinates every covariance is a multiple of the identity.
 *
 * @param prior of each coordinate at step 0, about a mean of 0
 * @param process of what each step adds to each coordinate; may be 0
 * @param reading of each reading's error
 */
public record FlowNoise(double prior, double process, double reading) implements Serializable {
    /** Throws {@link IllegalArgumentException} for a value out of range. */
    public FlowNoise {
        MhdChannel.requirePositive("the prior", prior);
        MhdChannel.requirePositive("the noise", reading);
        if (process != 0) {
            MhdChannel.requirePositive("the process noise", process);
        }
    }

    /** The reading error that lies the paper's 13 dB below u_x, whose variance is half the prior's for each mode. */
    public static double paperReading(int modes, double prior) {
        return prior * Math.sqrt(modes / 2.0 / Math.pow(10, 1.3));
    }

    double priorVariance() {
        return prior * prior;
    }

    double processVariance() {
        return process * process;
    }

    double readingVariance() {
        return reading * reading;
    }
}
