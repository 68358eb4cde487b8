package org.sonde.numerics.attitude;

import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;

/** Checks of input that several entry points share. */
final class Refusals {
    private Refusals() {}

    static void require(boolean holds, String rule, double found) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", but is " + found);
        }
    }

    static void checkAngle(double angleDeg) {
        if (!(angleDeg >= 0 && angleDeg <= 180)) {
            throw new UnfittableException(
                    "bad_angle",
                    "an angle is " + angleDeg + ", outside 0 to 180 degrees;"
                            + " give angles from the axis, not elevations, and leave out fill values");
        }
    }

    static void checkSigma(double sigmaDeg) {
        if (!(sigmaDeg >= 1e-9 && sigmaDeg <= 180)) {
            throw new UnfittableException(
                    "bad_uncertainty",
                    "an uncertainty is " + sigmaDeg + "; give a standard deviation of 1e-9 to 180 degrees");
        }
    }

    static Vector3 direction(Vector3 reference) {
        if (!(reference.norm() > 0 && Double.isFinite(reference.norm()))) {
            throw new UnfittableException(
                    "bad_reference",
                    "a reference vector has length " + reference.norm() + " and so no direction; leave it out");
        }
        return reference.unit();
    }

    static void checkCount(int count) {
        if (count < 2) {
            throw new UnfittableException(
                    "too_few_samples",
                    "an axis needs at least 2 usable readings, but there are " + count + "; use a longer window");
        }
    }
}
