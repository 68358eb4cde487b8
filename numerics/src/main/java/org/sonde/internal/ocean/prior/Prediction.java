package org.sonde.internal.ocean.prior;

import org.sonde.internal.ocean.grid.Displacement;

/**
 * A displacement in metres, with the covariance of its error in square metres, which is NaN if it has none. A velocity
 * is the displacement of one second.
 */
public record Prediction(double eastM, double northM, double eastEast, double eastNorth, double northNorth) {
    public static Prediction bare(double eastM, double northM) {
        return new Prediction(eastM, northM, Double.NaN, Double.NaN, Double.NaN);
    }

    public static Prediction of(Displacement mean, double[][] covariance) {
        return new Prediction(mean.eastM(), mean.northM(), covariance[0][0], covariance[0][1], covariance[1][1]);
    }

    public Displacement mean() {
        return new Displacement(eastM, northM);
    }

    /** With a further error that is the same in every direction. */
    public Prediction widened(double varianceM2) {
        return new Prediction(eastM, northM, eastEast + varianceM2, eastNorth, northNorth + varianceM2);
    }

    /** As seen from another point. */
    public Prediction from(Displacement point) {
        return new Prediction(eastM - point.eastM(), northM - point.northM(), eastEast, eastNorth, northNorth);
    }

    /** On other axes, to which a 2 x 2 matrix leads. */
    public Prediction turned(double[][] m) {
        return new Prediction(
                m[0][0] * eastM + m[0][1] * northM,
                m[1][0] * eastM + m[1][1] * northM,
                covariance(m[0], m[0]),
                covariance(m[0], m[1]),
                covariance(m[1], m[1]));
    }

    private double covariance(double[] a, double[] b) {
        return a[0] * b[0] * eastEast + (a[0] * b[1] + a[1] * b[0]) * eastNorth + a[1] * b[1] * northNorth;
    }
}
