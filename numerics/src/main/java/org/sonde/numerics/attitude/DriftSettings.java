package org.sonde.numerics.attitude;

import java.io.Serializable;

/**
 * What is known of errors that a window may not show.
 *
 * @param driftDegPerDay the standard deviation of each component of a steady drift that is fitted; 0 for a fixed axis
 * @param maxDriftDegPerDay a bound on a drift that is not fitted, for the total region; NaN if there is none. It holds
 *     only if no bias or slow noise is fitted either.
 * @param maxBiasDeg likewise on a Sun sensor's bias. It does not hold for cones about other directions.
 */
public record DriftSettings(double driftDegPerDay, double maxDriftDegPerDay, double maxBiasDeg)
        implements Serializable {
    public static final DriftSettings NONE = new DriftSettings(0, Double.NaN, Double.NaN);

    public DriftSettings {
        Refusals.require(
                driftDegPerDay >= 0 && driftDegPerDay <= 100,
                "the drift must be 0 to 100 degrees a day",
                driftDegPerDay);
        Refusals.require(
                !(maxDriftDegPerDay < 0 || maxDriftDegPerDay > 100),
                "the greatest drift must be 0 to 100 degrees a day",
                maxDriftDegPerDay);
        Refusals.require(!(maxBiasDeg < 0 || maxBiasDeg > 30), "the greatest bias must be 0 to 30 degrees", maxBiasDeg);
        Refusals.require(
                !(driftDegPerDay > 0 && maxDriftDegPerDay > 0),
                "a drift is either fitted or bounded, so beside a fitted one the bound must be 0",
                maxDriftDegPerDay);
    }
}
