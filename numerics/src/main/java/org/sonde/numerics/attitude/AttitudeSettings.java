package org.sonde.numerics.attitude;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.geometry.Vector3;

/**
 * The sensor's errors and the choice of method.
 *
 * @param estimator for quantised readings
 * @param likelihood for general cones, which include readings that are unquantised or bring their own uncertainties
 * @param binWidthDeg 0 if the readings are not quantised
 * @param ditherDeg the standard deviation of the noise before any rounding
 * @param edgeSigmaDeg the standard deviation of each bin edge about its nominal angle
 * @param maxDistanceKm how far from the Earth the spacecraft may be; used only if there is no orbit
 * @param priorAxisJ2000 chooses among solutions that fit about equally, and moves none
 * @param hemisphere does the same
 */
public record AttitudeSettings(
        Estimator estimator,
        Likelihood likelihood,
        double binWidthDeg,
        double ditherDeg,
        double edgeSigmaDeg,
        double maxDistanceKm,
        @Nullable Vector3 priorAxisJ2000,
        @Nullable Hemisphere hemisphere)
        implements Serializable {
    /** THEMIS's digital Sun sensor, anywhere out to the Moon. */
    public static final AttitudeSettings DEFAULT =
            new AttitudeSettings(Estimator.EDGES, Likelihood.GAUSSIAN, 0.125, 0.001, 0.001, 410_000, null, null);

    /** Throws {@link IllegalArgumentException} for a value out of range. */
    public AttitudeSettings {
        Refusals.require(
                binWidthDeg == 0 || (binWidthDeg >= 1e-6 && binWidthDeg <= 90),
                "the bin width must be 0, or 1e-6 to 90 degrees",
                binWidthDeg);
        Refusals.require(ditherDeg >= 1e-9 && ditherDeg <= 90, "the dither must be 1e-9 to 90 degrees", ditherDeg);
        Refusals.require(
                edgeSigmaDeg >= 0 && edgeSigmaDeg <= 90, "the edge uncertainty must be 0 to 90 degrees", edgeSigmaDeg);
        Refusals.require(
                maxDistanceKm > 0 && maxDistanceKm <= 1e7,
                "the greatest distance must be above 0 and at most 1e7 km",
                maxDistanceKm);
        Refusals.require(
                likelihood != Likelihood.QUANTISED || binWidthDeg > 0,
                "the quantised likelihood needs a bin width above 0",
                binWidthDeg);
        if (priorAxisJ2000 != null) {
            Refusals.require(
                    priorAxisJ2000.unit().isFinite() && priorAxisJ2000.isFinite(),
                    "the prior axis must have a finite length above 0",
                    priorAxisJ2000.norm());
            priorAxisJ2000 = priorAxisJ2000.unit();
        }
    }
}
