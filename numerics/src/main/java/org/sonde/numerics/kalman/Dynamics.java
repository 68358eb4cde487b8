package org.sonde.numerics.kalman;

import java.util.Arrays;
import org.sonde.internal.math.Dense;

/** The matrix A of x ← A·x, as an operator. Immutable. */
public abstract sealed class Dynamics permits MatrixDynamics, Rotations {
    Dynamics() {}

    /**
     * Any square matrix. One that is mostly zeros is applied in less time.
     *
     * @throws BadMatrixException if it is not square or not finite
     */
    public static Dynamics dense(double[][] a) {
        return new MatrixDynamics(Matrices.checked("A", a, a.length, a.length));
    }

    /**
     * Turns each pair of states as z ← exp(−iθ)·z, where z = x[2j] + i·x[2j+1] and θ = anglesRad[j]. A state costs O(N)
     * and a covariance O(N²).
     */
    public static Dynamics rotations(double[] anglesRad) {
        return new Rotations(Matrices.checked("A", new double[][] {anglesRad}, 1, anglesRad.length)[0]);
    }

    public abstract int states();

    /** A·x. */
    public abstract double[] apply(double[] state);

    /** A·X, for states that are the columns of X. */
    public abstract double[][] apply(double[][] columns);

    /** A itself. */
    public final double[][] matrix() {
        return apply(Dense.identity(states()));
    }

    abstract Dynamics transposed();

    /** F·Aᵀ, for states that are the rows of F. */
    double[][] applyToRows(double[][] rows) {
        double[][] moved = new double[rows.length][];
        Arrays.setAll(moved, i -> apply(rows[i]));
        return moved;
    }

    /** A·P·Aᵀ. */
    double[][] spread(double[][] covariance) {
        return Matrices.symmetrise(apply(Dense.transpose(apply(covariance))));
    }

    /** A·P·Aᵀ where P's Cholesky factor is at hand too. */
    double[][] spread(double[][] covariance, double[][] upper) {
        return spread(covariance);
    }

    /** See {@link Matrices#uncancelled}. */
    abstract double[] uncancelled(double[] variances);
}
