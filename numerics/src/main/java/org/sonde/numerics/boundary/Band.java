package org.sonde.numerics.boundary;

/** A symmetric matrix with three subdiagonals, and then in place its factors L D L'. */
final class Band {
    private static final int HALF = 3;

    private final int size;
    /** By places left of the diagonal, then by row. Three spare rows of zeros keep the sweeps free of edge cases. */
    private final double[][] a;

    Band(int size) {
        this.size = size;
        a = new double[HALF + 1][size + HALF];
    }

    /** Adds the weighted outer product of up to four consecutive derivatives. */
    void addOuter(int first, double[] derivatives, double weight) {
        for (int p = 0; p < derivatives.length; p++) {
            for (int q = 0; q <= p; q++) {
                a[p - q][first + p] += weight * derivatives[p] * derivatives[q];
            }
        }
    }

    /** Damps the diagonal and factors; false if the matrix is not positive definite. */
    boolean factor(double damping) {
        for (int i = 0; i < size; i++) {
            int reach = Math.min(i, HALF);
            double diagonal = a[0][i] + damping;
            for (int k = reach; k >= 1; k--) {
                double sum = a[k][i];
                for (int q = reach; q > k; q--) {
                    sum -= a[q][i] * a[0][i - q] * a[q - k][i - k];
                }
                a[k][i] = sum / a[0][i - k];
                diagonal -= a[k][i] * sum;
            }
            if (!(diagonal > 0)) {
                return false;
            }
            a[0][i] = diagonal;
        }
        return true;
    }

    void solve(double[] x) {
        for (int i = 1; i < size; i++) {
            for (int k = Math.min(i, HALF); k >= 1; k--) {
                x[i] -= a[k][i] * x[i - k];
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            x[i] /= a[0][i];
            for (int k = Math.min(size - 1 - i, HALF); k >= 1; k--) {
                x[i] -= a[k][i + k] * x[i + k];
            }
        }
    }

    /** One row of the forward sweep for many right-hand sides. Rows go from first to last. */
    void forward(double[][] rows, int i) {
        // Where a neighbour is missing its factor is zero, so any row can stand in.
        double[] r1 = rows[Math.max(i - 1, 0)];
        double[] r2 = rows[Math.max(i - 2, 0)];
        double[] r3 = rows[Math.max(i - 3, 0)];
        combine(rows[i], 1, r1, a[1][i], r2, a[2][i], r3, a[3][i]);
    }

    /** One row of the backward sweep, after which that row is solved. Rows go from last to first. */
    void backward(double[][] rows, int i) {
        double[] r1 = rows[Math.min(i + 1, size - 1)];
        double[] r2 = rows[Math.min(i + 2, size - 1)];
        double[] r3 = rows[Math.min(i + 3, size - 1)];
        combine(rows[i], 1 / a[0][i], r1, a[1][i + 1], r2, a[2][i + 2], r3, a[3][i + 3]);
    }

    private static void combine(
            double[] row, double own, double[] r1, double f1, double[] r2, double f2, double[] r3, double f3) {
        for (int j = 0; j < row.length; j++) {
            row[j] = own * row[j] - f1 * r1[j] - f2 * r2[j] - f3 * r3[j];
        }
    }
}
