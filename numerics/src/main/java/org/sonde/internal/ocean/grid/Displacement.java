package org.sonde.internal.ocean.grid;

/** How far a particle is from its label, as {@link Place#moved} reckons it, or from the centre of a {@link Plane}. */
public record Displacement(double eastM, double northM) {
    public double distanceM(Displacement other) {
        return Math.hypot(eastM - other.eastM, northM - other.northM);
    }

    public Displacement plus(double moreEastM, double moreNorthM) {
        return new Displacement(eastM + moreEastM, northM + moreNorthM);
    }

    /** Axis 0 is east and 1 north. */
    public double get(int axis) {
        return axis == 0 ? eastM : northM;
    }
}
