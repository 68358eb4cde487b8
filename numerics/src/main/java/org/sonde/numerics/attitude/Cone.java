package org.sonde.numerics.attitude;

import java.io.Serializable;
import org.sonde.numerics.geometry.Vector3;

/**
 * One measured angle between a known direction and the unknown axis.
 *
 * @param reference the known direction; kept at length 1
 * @param sigmaDeg the standard deviation of the angle; see {@link Likelihood}
 */
public record Cone(Vector3 reference, double angleDeg, double sigmaDeg) implements Serializable {
    /** Throws {@link UnfittableException} for a reference, an angle or an uncertainty that cannot be one. */
    public Cone {
        reference = Refusals.direction(reference);
        Refusals.checkAngle(angleDeg);
        Refusals.checkSigma(sigmaDeg);
    }
}
