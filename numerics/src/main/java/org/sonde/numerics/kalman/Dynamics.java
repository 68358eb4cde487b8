package org.sonde.numerics.kalman;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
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

    /** The entries of A, which are not to be changed. */
    double[][] rows() {
        return matrix();
    }

    /** Writes A·x over another array. */
    abstract void move(double[] state, double[] into);

    /**
     * Writes A·P·Aᵀ over the upper triangle of another matrix, and leaves the rest of that undefined.
     *
     * @param factor F with P = FᵀF, if one is at hand; a triangular one saves time
     * @param scratch of the same size
     */
    abstract void spread(double[][] covariance, double @Nullable [][] factor, double[][] into, double[][] scratch);

    /** Writes {@link Matrices#uncancelled} of A and P's diagonal over an array. */
    abstract void uncancelled(double[][] covariance, double[] into);
}
