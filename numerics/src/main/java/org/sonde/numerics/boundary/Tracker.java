package org.sonde.numerics.boundary;

import org.sonde.numerics.UnfittableException;

final class Tracker {
    static BoundaryTrack track(BoundaryPass pass, NormalChoice normal, BoundarySettings settings) {
        throw new UnfittableException("solver_failed", "there is no solver");
    }
}
