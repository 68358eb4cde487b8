package org.sonde.numerics.kalman;

import java.util.List;
import org.sonde.internal.math.Dense;

/**
 * The matrices and the input of one step. What no change touches is the same object at every step, so that whatever was
 * derived from it can be kept. Without inputs, B and D have no columns.
 */
record Stage(Dynamics a, double[][] b, double[][] c, double[][] d, Covariance q, Covariance r, double[] input) {
    int states() {
        return b.length;
    }

    int sensors() {
        return c.length;
    }

    Stage withInput(double[] values) {
        return new Stage(a, b, c, d, q, r, values);
    }

    /** With changes that are known to fit. */
    Stage with(List<Change> changes) {
        return new Stage(
                touches(changes, Change.Matrix.A) ? new MatrixDynamics(changed(Change.Matrix.A, changes)) : a,
                changed(Change.Matrix.B, changes),
                changed(Change.Matrix.C, changes),
                changed(Change.Matrix.D, changes),
                touches(changes, Change.Matrix.Q) ? Covariance.of(changed(Change.Matrix.Q, changes)) : q,
                touches(changes, Change.Matrix.R) ? Covariance.of(changed(Change.Matrix.R, changes)) : r,
                input);
    }

    /** The entries with those changes that are to this matrix. Other rows are shared. */
    double[][] changed(Change.Matrix matrix, List<Change> changes) {
        double[][] given = switch (matrix) {
            case A -> a.rows();
            case B -> b;
            case C -> c;
            case D -> d;
            case Q -> q.matrix();
            case R -> r.matrix();
        };
        double[][] rows = touches(changes, matrix) ? given.clone() : given;
        for (Change change : changes) {
            if (change.matrix() == matrix) {
                set(rows, given, change.row() - 1, change.column() - 1, change.value());
                if (matrix.isCovariance()) {
                    set(rows, given, change.column() - 1, change.row() - 1, change.value());
                }
            }
        }
        return rows;
    }

    /** Whether no change lies between the two in any matrix that the gain depends on. */
    @SuppressWarnings("ReferenceEquality")
    boolean hasGainOf(Stage other) {
        return a == other.a && c == other.c && q == other.q && r == other.r;
    }

    /** A·x + B·u. */
    double[] forecast(double[] mean) {
        return forecast(mean, new double[mean.length]);
    }

    double[] forecast(double[] mean, double[] into) {
        a.move(mean, into);
        for (int i = 0; i < into.length && input.length > 0; i++) {
            into[i] += Dense.dot(b[i], input);
        }
        return into;
    }

    /** C·x + D·u. */
    double[] readings(double[] state) {
        double[] readings = new double[sensors()];
        for (int j = 0; j < readings.length; j++) {
            readings[j] = Dense.dot(c[j], state) + offset(j);
        }
        return readings;
    }

    /** A sensor's entry of D·u. */
    double offset(int sensor) {
        return input.length == 0 ? 0 : Dense.dot(d[sensor], input);
    }

    /** y − C·x − D·u, which is NaN in a gap. */
    double[] innovations(double[] measurement, double[] forecast) {
        double[] innovations = measurement.clone();
        Matrices.add(innovations, -1, readings(forecast));
        return innovations;
    }

    /** How many sensors gave a value, where NaN is a gap. */
    int count(double[] measurement) {
        int count = 0;
        boolean finite = true;
        for (double value : measurement) {
            count += Double.isNaN(value) ? 0 : 1;
            finite &= !Double.isInfinite(value);
        }
        if (measurement.length != sensors() || !finite) {
            throw new IllegalArgumentException(
                    "a measurement must be %d values, each finite or NaN".formatted(sensors()));
        }
        return count;
    }

    /** Which they are. */
    int[] present(double[] measurement) {
        return present(measurement, new int[count(measurement)]);
    }

    static int[] present(double[] measurement, int[] into) {
        for (int j = 0, count = 0; count < into.length; j++) {
            if (!Double.isNaN(measurement[j])) {
                into[count++] = j;
            }
        }
        return into;
    }

    private static boolean touches(List<Change> changes, Change.Matrix matrix) {
        for (Change change : changes) {
            if (change.matrix() == matrix) {
                return true;
            }
        }
        return false;
    }

    private static void set(double[][] rows, double[][] given, int row, int column, double value) {
        if (rows[row] == given[row]) {
            rows[row] = given[row].clone();
        }
        rows[row][column] = value;
    }
}
