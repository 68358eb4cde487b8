package org.sonde.numerics.kalman;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Dense;

/** Dynamics given as a dense matrix. */
final class MatrixDynamics extends Dynamics {
    /** Below this share of entries, two products that skip A's zeros beat the triangular ones that cannot. */
    private static final double SPARSE_SHARE = 0.05;

    private final double[][] a;
    private final double[][] transposed;
    private final boolean sparse;

    MatrixDynamics(double[][] a) {
        this(a, Dense.transpose(a), entries(a) < SPARSE_SHARE * a.length * a.length);
    }

    private MatrixDynamics(double[][] a, double[][] transposed, boolean sparse) {
        this.a = a;
        this.transposed = transposed;
        this.sparse = sparse;
    }

    private static long entries(double[][] a) {
        long entries = 0;
        for (double[] row : a) {
            for (double value : row) {
                entries += value == 0 ? 0 : 1;
            }
        }
        return entries;
    }

    @Override
    public int states() {
        return a.length;
    }

    @Override
    public double[] apply(double[] state) {
        return Dense.multiply(a, state);
    }

    @Override
    public double[][] apply(double[][] columns) {
        return Dense.multiply(a, columns);
    }

    @Override
    Dynamics transposed() {
        return new MatrixDynamics(transposed, a, sparse);
    }

    @Override
    double[][] applyToRows(double[][] rows) {
        return Dense.multiply(rows, transposed);
    }

    @Override
    double[][] rows() {
        return a;
    }

    @Override
    void move(double[] state, double[] into) {
        Arrays.fill(into, 0);
        Dense.addRows(into, 1, state, transposed);
    }

    /** As (U·Aᵀ)ᵀ(U·Aᵀ) it takes 2N³ operations, and as A·(A·P)ᵀ 3N³. */
    @Override
    void spread(double[][] covariance, double @Nullable [][] factor, double[][] into, double[][] scratch) {
        Dense.clear(into);
        if (sparse || factor == null || factor.length != a.length) {
            Dense.addProduct(into, 1, a, covariance);
            Dense.transpose(into, scratch);
            Dense.clear(into);
            Dense.addUpper(into, 1, transposed, scratch);
        } else {
            Dense.clear(scratch);
            Dense.addProduct(scratch, 1, factor, transposed);
            Dense.addUpper(into, 1, scratch, scratch);
        }
    }

    @Override
    void uncancelled(double[][] covariance, double[] into) {
        Arrays.fill(into, 0);
        for (int i = 0; i < a.length; i++) {
            Matrices.addSquares(into, covariance[i][i], transposed[i]);
        }
    }
}
