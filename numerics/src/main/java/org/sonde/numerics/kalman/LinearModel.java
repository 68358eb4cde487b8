package org.sonde.numerics.kalman;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonde.internal.math.Dense;

/**
 * x(k) = A·x(k−1) + w and y(k) = C·x(k) + v, where w and v are white, independent and normal with covariances Q and R.
 * The prior, N(x0, P0), belongs to time 0, and the first measurement to time 1. Immutable.
 */
public final class LinearModel {
    final Dynamics a;
    final double[][] c;
    final Covariance q;
    final Covariance r;
    final double[] x0;
    final Covariance p0;

    /**
     * Copies and checks the matrices, which are arrays of rows. Q, R and P0 may be singular.
     *
     * @throws BadMatrixException if shapes disagree, an entry is not finite, or a covariance is not symmetric or has a
     *     negative eigenvalue
     */
    public LinearModel(Dynamics a, double[][] c, double[][] q, double[][] r, double[] x0, double[][] p0) {
        int states = a.states();
        this.a = a;
        this.c = Matrices.checked("C", c, c.length, states);
        this.x0 = Dense.transpose(Matrices.checked("x0", Dense.transpose(new double[][] {x0}), states, 1))[0];
        this.q = Covariance.checked("Q", q, states);
        this.r = Covariance.checked("R", r, c.length);
        this.p0 = Covariance.checked("P0", p0, states);
    }

    public int states() {
        return x0.length;
    }

    public int sensors() {
        return c.length;
    }

    public Dynamics dynamics() {
        return a;
    }

    /** The sensors that gave a value, where NaN is a gap. */
    int[] present(double[] measurement) {
        if (measurement.length != sensors() || Arrays.stream(measurement).anyMatch(Double::isInfinite)) {
            throw new IllegalArgumentException(
                    "a measurement must be %d values, each finite or NaN".formatted(sensors()));
        }
        return IntStream.range(0, sensors())
                .filter(j -> !Double.isNaN(measurement[j]))
                .toArray();
    }

    /** y − C·x, which is NaN in a gap. */
    double[] innovations(double[] measurement, double[] forecast) {
        double[] innovations = measurement.clone();
        Matrices.add(innovations, -1, Dense.multiply(c, forecast));
        return innovations;
    }
}
