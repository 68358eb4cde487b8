package org.sonde.numerics.attitude;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.geometry.Sky;
import org.sonde.numerics.geometry.Vector3;

/**
 * One maximum of the likelihood. The error figures are NaN, and the region null, where they cannot be trusted.
 *
 * @param cost minus the logarithm of the likelihood, up to a constant
 * @param relativeLikelihood 1 for the solution that fits best; NaN from GAUSS and PAPER
 * @param semiMajor95Deg of the 95% ellipse, which is 2.448 standard deviations
 * @param majorAngleDeg the direction of the major axis, from celestial north through east, 0 to 180
 * @param radius95Deg the angle to the farthest point of the region
 * @param region95 holds the true axis 95% of the time or more, given that this is the right one of the solutions
 */
public record AxisSolution(
        Vector3 axisJ2000,
        double cost,
        double relativeLikelihood,
        double semiMajor95Deg,
        double semiMinor95Deg,
        double majorAngleDeg,
        double radius95Deg,
        @Nullable AxisRegion region95)
        implements Serializable {
    /** Right ascension in J2000, 0 to 360. */
    public double raDeg() {
        return Sky.raDeg(axisJ2000);
    }

    /** Declination in J2000. */
    public double decDeg() {
        return Sky.decDeg(axisJ2000);
    }

    /** Latitude from the ecliptic of J2000. */
    public double eclipticLatitudeDeg() {
        return 90 - axisJ2000.angleDeg(Sun.ECLIPTIC_POLE);
    }
}
