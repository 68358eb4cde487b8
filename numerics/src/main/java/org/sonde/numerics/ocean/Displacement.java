package org.sonde.numerics.ocean;

/** How far a particle is from its label, as {@link Place#moved} reckons it. */
record Displacement(double eastM, double northM) {
    double distanceM(Displacement other) {
        return Math.hypot(eastM - other.eastM, northM - other.northM);
    }
}
