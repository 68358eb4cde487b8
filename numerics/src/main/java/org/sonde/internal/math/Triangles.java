package org.sonde.internal.math;

import java.util.Arrays;

/**
 * Cholesky's factor and substitution, in place. Each halves its range of rows until few are left, so that nearly all
 * the work is a product for {@link Kernel}.
 */
final class Triangles {
    private static final int FEW_ROWS = Tile.ROWS;

    private Triangles() {}

    static boolean cholesky(double[][] a, int first, int last) {
        if (last - first > FEW_ROWS) {
            int middle = middle(first, last);
            if (!cholesky(a, first, middle)) {
                return false;
            }
            Kernel.add(a, -1, a, true, a, middle, last, first, middle, true);
            return cholesky(a, middle, last);
        }
        for (int i = first; i < last; i++) {
            double[] row = a[i];
            Kernel.addRows(row, -1, a, i, a, first, i, i);
            if (!(row[i] > 0 && row[i] < Double.POSITIVE_INFINITY)) {
                return false;
            }
            Arrays.fill(row, 0, i, 0);
            row[i] = Math.sqrt(row[i]);
            divide(row, row[i], i + 1);
        }
        return true;
    }

    static void solve(double[][] upper, double[][] x, int first, int last) {
        if (last - first > FEW_ROWS) {
            int middle = middle(first, last);
            solve(upper, x, middle, last);
            Kernel.add(x, -1, upper, false, x, first, middle, middle, last, false);
            solve(upper, x, first, middle);
            return;
        }
        for (int i = last - 1; i >= first; i--) {
            Kernel.addRows(x[i], -1, upper[i], x, i + 1, last, 0);
            divide(x[i], upper[i][i], 0);
        }
    }

    static void solveTransposed(double[][] upper, double[][] x, int first, int last) {
        if (last - first > FEW_ROWS) {
            int middle = middle(first, last);
            solveTransposed(upper, x, first, middle);
            Kernel.add(x, -1, upper, true, x, middle, last, first, middle, false);
            solveTransposed(upper, x, middle, last);
            return;
        }
        for (int i = first; i < last; i++) {
            Kernel.addRows(x[i], -1, upper, i, x, first, i, 0);
            divide(x[i], upper[i][i], 0);
        }
    }

    static void solve(double[][] upper, double[] x) {
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = (x[i] - Kernel.dot(upper[i], x, i + 1)) / upper[i][i];
        }
    }

    static void solveTransposed(double[][] upper, double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] /= upper[i][i];
            Kernel.addOne(x, -x[i], upper[i], i + 1);
        }
    }

    /** The first half is whole tiles. */
    private static int middle(int first, int last) {
        return first + Math.max(1, (last - first + FEW_ROWS - 1) / FEW_ROWS / 2) * FEW_ROWS;
    }

    private static void divide(double[] row, double divisor, int from) {
        double inverse = 1 / divisor;
        for (int j = from; j < row.length; j++) {
            row[j] *= inverse;
        }
    }
}
