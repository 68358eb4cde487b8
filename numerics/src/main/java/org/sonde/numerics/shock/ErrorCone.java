package org.sonde.numerics.shock;

import java.io.Serializable;
import org.sonde.internal.math.Tilt;
import org.sonde.numerics.geometry.Vector3;

/**
 * The 95% error region of a normal, as a circular cone and as an elliptical one. No angle exceeds 180.
 *
 * @param majorAxis the unit vector, across the normal, along the ellipse's long axis
 */
public record ErrorCone(double halfAngleDeg, double semiMajorDeg, double semiMinorDeg, Vector3 majorAxis)
        implements Serializable {
    static ErrorCone of(Tilt tilt, double freedom) {
        return of(tilt.cone95Deg(freedom), tilt.times(Tilt.ellipse95(freedom)));
    }

    static ErrorCone of(double halfAngleDeg, Tilt semiAxes) {
        return new ErrorCone(
                Math.min(180, halfAngleDeg),
                Math.min(180, semiAxes.majorDeg()),
                Math.min(180, semiAxes.minorDeg()),
                semiAxes.majorAxis());
    }
}
