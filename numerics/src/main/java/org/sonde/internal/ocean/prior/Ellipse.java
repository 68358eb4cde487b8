package org.sonde.internal.ocean.prior;

/**
 * The 95% ellipse of an error that is Student's in two dimensions, with four degrees of freedom. Floats' misses have
 * such tails, and so do Gaussian errors whose scale is itself uncertain.
 *
 * @param major half its longest diameter, and {@code minor} half its shortest
 * @param azimuthDeg of the longest, east of north, from 0 to 180
 */
public record Ellipse(double major, double minor, double azimuthDeg) {
    private static final double FREEDOM = 4;

    /** The squared error over the scale matrix stays below this 95% of the time: 13.889. */
    public static final double POINT_95 = point(0.95);

    public static final double POINT_50 = point(0.5);

    /** The variance over the scale matrix. */
    public static final double VARIANCE = 2;

    /** A factor of 1 counts as this many misses. */
    private static final double PRIOR_COUNT = 8;

    private static final int ROUNDS = 30;

    /** Of a scale matrix. */
    public static Ellipse of(double eastEast, double eastNorth, double northNorth) {
        double mean = (eastEast + northNorth) / 2;
        double half = Math.hypot((northNorth - eastEast) / 2, eastNorth);
        return new Ellipse(
                Math.sqrt(POINT_95 * (mean + half)),
                Math.sqrt(POINT_95 * Math.max(0, mean - half)),
                (Math.toDegrees(Math.atan2(2 * eastNorth, northNorth - eastEast)) / 2 + 180) % 180);
    }

    /** From the square roots of that matrix's diagonal. */
    public static Ellipse ofScales(double east, double north, double correlation) {
        return of(east * east, correlation * east * north, north * north);
    }

    /** What covariances must be multiplied by to be scale matrices, from squared misses over those covariances. */
    public static double factor(double[] squares) {
        double factor = 1;
        for (int round = 0; round < ROUNDS; round++) {
            double sum = PRIOR_COUNT;
            for (double square : squares) {
                sum += (FREEDOM + 2) / 2 * square / (FREEDOM + square / factor);
            }
            factor = sum / (PRIOR_COUNT + squares.length);
        }
        return factor;
    }

    private static double point(double probability) {
        return FREEDOM * (Math.pow(1 - probability, -2 / FREEDOM) - 1);
    }
}
