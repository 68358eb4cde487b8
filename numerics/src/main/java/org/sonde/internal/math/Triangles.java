package org.sonde.internal.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cholesky's factor and substitution, written as sums of rows so that they run on {@link Kernel}'s loops. */
final class Triangles {
    private Triangles() {}

    static double @Nullable [][] cholesky(double[][] a) {
        int size = a.length;
        double[][] upper = Dense.copy(a);
        double[] column = new double[size];
        for (int i = 0; i < size; i++) {
            double[] row = upper[i];
            for (int k = 0; k < i; k++) {
                column[k] = upper[k][i];
            }
            Kernel.addRows(row, -1, column, upper, 0, i, i);
            if (!(row[i] > 0 && row[i] < Double.POSITIVE_INFINITY)) {
                return null;
            }
            Arrays.fill(row, 0, i, 0);
            divide(row, Math.sqrt(row[i]));
        }
        return upper;
    }

    static double[][] solve(double[][] upper, double[][] b) {
        double[][] x = Dense.copy(b);
        for (int i = x.length - 1; i >= 0; i--) {
            Kernel.addRows(x[i], -1, upper[i], x, i + 1, x.length, 0);
            divide(x[i], upper[i][i]);
        }
        return x;
    }

    static double[][] solveTransposed(double[][] upper, double[][] b) {
        double[][] x = Dense.copy(b);
        double[][] lower = Dense.transpose(upper);
        for (int i = 0; i < x.length; i++) {
            Kernel.addRows(x[i], -1, lower[i], x, 0, i, 0);
            divide(x[i], upper[i][i]);
        }
        return x;
    }

    static double[] solve(double[][] upper, double[] b) {
        double[] x = new double[b.length];
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = (b[i] - Kernel.dot(upper[i], x)) / upper[i][i];
        }
        return x;
    }

    static double[] solveTransposed(double[][] upper, double[] b) {
        double[] x = b.clone();
        for (int i = 0; i < x.length; i++) {
            double[] row = upper[i];
            double solved = x[i] / row[i];
            x[i] = solved;
            for (int j = i + 1; j < x.length; j++) {
                x[j] -= solved * row[j];
            }
        }
        return x;
    }

    private static void divide(double[] row, double divisor) {
        for (int j = 0; j < row.length; j++) {
            row[j] /= divisor;
        }
    }
}
