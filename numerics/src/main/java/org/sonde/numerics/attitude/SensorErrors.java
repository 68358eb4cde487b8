package org.sonde.numerics.attitude;

import java.io.Serializable;

/**
 * The standard deviations of the errors that a sensor's angles share, besides the noise of each.
 *
 * @param biasDeg of a constant
 * @param slowNoiseDeg of an error whose correlation falls by a factor of e in {@code slowNoiseS}
 */
public record SensorErrors(double biasDeg, double slowNoiseDeg, double slowNoiseS) implements Serializable {
    public static final SensorErrors NONE = new SensorErrors(0, 0, 1);
    /** Those of an uncalibrated fluxgate against the IGRF in a low orbit, as on ELFIN. */
    public static final SensorErrors MAGNETOMETER = new SensorErrors(1, 0.15, 1500);

    public SensorErrors {
        Refusals.require(biasDeg >= 0 && biasDeg <= 30, "the bias must be 0 to 30 degrees", biasDeg);
        Refusals.require(
                slowNoiseDeg >= 0 && slowNoiseDeg <= 30, "the slow noise must be 0 to 30 degrees", slowNoiseDeg);
        Refusals.require(
                slowNoiseS > 0 && slowNoiseS <= 1e9,
                "the slow noise's memory must be above 0 and at most 1e9 s",
                slowNoiseS);
    }

    boolean isNone() {
        return biasDeg == 0 && slowNoiseDeg == 0;
    }
}
