package org.sonde.numerics.ocean;

/** The sphere that the model runs on. */
final class Earth {
    static final double GRAVITY_M_PER_S2 = 9.7976;
    static final double RADIUS_M = 6_370_949;
    static final double ROTATION_RAD_PER_S = 7.292115e-5;

    private Earth() {}

    static double coriolisPerS(double latRad) {
        return 2 * ROTATION_RAD_PER_S * Math.sin(latRad);
    }
}
