package org.sonde.numerics.attitude;

import org.sonde.numerics.geometry.Vector3;

/** A position with its velocity. */
record Motion(Vector3 positionKm, Vector3 velocityKmPerS) {
    static final Motion AT_EARTH = new Motion(Vector3.ZERO, Vector3.ZERO);

    /** Hermite's cubic, at a share of the way to a state some seconds later. */
    Motion towards(Motion later, double seconds, double share) {
        Vector3 mean = later.positionKm.minus(positionKm).times(1 / seconds);
        Vector3 cubic = velocityKmPerS.plus(later.velocityKmPerS).minus(mean.times(2));
        Vector3 square = mean.minus(velocityKmPerS).minus(cubic);
        return new Motion(
                positionKm.plus(velocityKmPerS
                        .plus(square.plus(cubic.times(share)).times(share))
                        .times(share * seconds)),
                velocityKmPerS.plus(square.times(2).plus(cubic.times(3 * share)).times(share)));
    }
}
