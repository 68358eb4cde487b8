package org.sonde.numerics.shock;

import java.util.Optional;
import org.sonde.numerics.geometry.Vector3;

/** The classical normals, each from the measured means alone. dB is B2 - B1 and W is V2 - V1. */
public enum ClosedForm {
    /** Magnetic coplanarity: dB x (B1 x B2). */
    MC,
    /** Velocity coplanarity: W. */
    VC,
    /** (B1 x W) x dB. */
    MX1,
    /** (B2 x W) x dB. */
    MX2,
    /** (dB x W) x dB, the normal of the Helsinki catalogue. */
    MX3;

    /** The unit normal, pointing upstream; empty where the vectors are parallel and the formula gives none. */
    public Optional<Vector3> normal(ShockSummary summary) {
        return normal(
                summary.upstream().fieldNt().mean(),
                summary.downstream().fieldNt().mean(),
                summary.velocityJumpKmPerS());
    }

    Optional<Vector3> normal(Vector3 b1, Vector3 b2, Vector3 w) {
        double fieldScale = Math.max(b1.norm(), b2.norm());
        Vector3 first = b1.times(1 / fieldScale);
        Vector3 second = b2.times(1 / fieldScale);
        Vector3 change = second.minus(first);
        Vector3 flow = w.unit();
        Vector3 direction = switch (this) {
            case MC -> change.cross(first.cross(second));
            case VC -> flow;
            case MX1 -> first.cross(flow).cross(change);
            case MX2 -> second.cross(flow).cross(change);
            case MX3 -> change.cross(flow).cross(change);
        };
        // Every factor is of order 1, so anything this small is rounding error and has no direction.
        if (!(direction.norm() > 1e-12)) {
            return Optional.empty();
        }
        return Optional.of(direction.unit().times(direction.dot(w) < 0 ? -1 : 1));
    }
}
