package org.sonde.numerics.ocean;

import java.io.Serializable;
import org.sonde.internal.ocean.prior.Prediction;

/** A velocity at a place, with the standard deviations of its error and their correlation, which may be NaN. */
public record FloatVelocity(
        double lonDeg,
        double latDeg,
        double eastMPerS,
        double northMPerS,
        double eastSdMPerS,
        double northSdMPerS,
        double correlation)
        implements Serializable {
    static FloatVelocity of(double lonDeg, double latDeg, Prediction perS) {
        double east = Math.sqrt(perS.eastEast());
        double north = Math.sqrt(perS.northNorth());
        return new FloatVelocity(
                lonDeg, latDeg, perS.eastM(), perS.northM(), east, north, perS.eastNorth() / (east * north));
    }
}
