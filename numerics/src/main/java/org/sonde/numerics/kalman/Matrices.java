package org.sonde.numerics.kalman;

import java.util.Arrays;
import org.sonde.internal.math.Dense;

/** Small operations on arrays of rows. A factor F of a covariance P has P = FᵀF, and may have any number of rows. */
final class Matrices {
    static final double EPSILON = Math.ulp(1.0);

    private Matrices() {}

    /** The chosen rows themselves, not copies. */
    static double[][] rows(double[][] a, int[] chosen) {
        double[][] rows = new double[chosen.length][];
        Arrays.setAll(rows, i -> a[chosen[i]]);
        return rows;
    }

    static double[] entries(double[] x, int[] chosen) {
        double[] entries = new double[chosen.length];
        Arrays.setAll(entries, i -> x[chosen[i]]);
        return entries;
    }

    static double[][] block(double[][] a, int[] chosen) {
        double[][] block = new double[chosen.length][];
        Arrays.setAll(block, i -> entries(a[chosen[i]], chosen));
        return block;
    }

    /** A copy of a range of columns; those past the end are zero. */
    static double[][] columns(double[][] a, int from, int to) {
        double[][] part = new double[a.length][];
        Arrays.setAll(part, i -> Arrays.copyOfRange(a[i], from, to));
        return part;
    }

    /** The rows themselves, not copies. */
    static double[][] stack(double[][] top, double[][] bottom) {
        double[][] both = Arrays.copyOf(top, top.length + bottom.length);
        System.arraycopy(bottom, 0, both, top.length, bottom.length);
        return both;
    }

    static double[] join(double[] left, double[] right) {
        double[] both = Arrays.copyOf(left, left.length + right.length);
        System.arraycopy(right, 0, both, left.length, right.length);
        return both;
    }

    static double[][] beside(double[][] left, double[][] right) {
        double[][] both = new double[left.length][];
        Arrays.setAll(both, i -> join(left[i], right[i]));
        return both;
    }

    static double[] diagonal(double[][] a) {
        double[] diagonal = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            diagonal[i] = a[i][i];
        }
        return diagonal;
    }

    static void add(double[] sum, double scale, double[] x) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += scale * x[j];
        }
    }

    /** Adds scale·B to {@code sum} and returns that. */
    static double[][] add(double[][] sum, double scale, double[][] b) {
        for (int i = 0; i < sum.length; i++) {
            add(sum[i], scale, b[i]);
        }
        return sum;
    }

    static void addSquares(double[] sum, double scale, double[] x) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += scale * x[j] * x[j];
        }
    }

    /** Adds a symmetric matrix to the upper triangle of another, and mirrors that. */
    static void completeUpper(double[][] upper, double[][] added) {
        for (int i = 0; i < upper.length; i++) {
            double[] row = upper[i];
            double[] other = added[i];
            for (int j = i; j < row.length; j++) {
                row[j] += other[j];
            }
        }
        Dense.mirror(upper);
    }

    /** Adds the symmetric part of Aᵀ·B to a symmetric matrix. */
    static void addSymmetric(double[][] sum, double[][] a, double[][] b) {
        Dense.addUpper(sum, 0.5, a, b);
        Dense.addUpper(sum, 0.5, b, a);
        Dense.mirror(sum);
    }

    static void scale(double[] x, double factor) {
        for (int j = 0; j < x.length; j++) {
            x[j] *= factor;
        }
    }

    /** x + Aᵀ·weights. */
    static double[] plusRows(double[] x, double[] weights, double[][] a) {
        double[] sum = x.clone();
        Dense.addRows(sum, 1, weights, a);
        return sum;
    }

    /** FᵀF. */
    static double[][] gram(double[][] factor, int columns) {
        double[][] gram = Dense.zeros(columns, columns);
        Dense.addGram(gram, 1, factor);
        return gram;
    }

    /** The diagonal of FᵀF, as far as the given column. */
    static double[] columnSquares(double[][] factor, int columns) {
        double[] squares = new double[columns];
        for (double[] row : factor) {
            addSquares(squares, 1, row);
        }
        return squares;
    }

    /** The diagonal of A·diag(variances)·Aᵀ: how large the terms of A·P·Aᵀ are before any of them cancel. */
    static double[] uncancelled(double[][] a, double[] variances) {
        double[] sums = new double[a.length];
        double[] weighted = new double[variances.length];
        for (int i = 0; i < a.length; i++) {
            double[] row = a[i];
            for (int j = 0; j < row.length; j++) {
                weighted[j] = row[j] * variances[j];
            }
            sums[i] = Dense.dot(weighted, row);
        }
        return sums;
    }

    /** Averages a square matrix with its transpose, in place, and returns it. */
    static double[][] symmetrise(double[][] a) {
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < i; j++) {
                a[i][j] = a[j][i] = 0.5 * a[i][j] + 0.5 * a[j][i];
            }
        }
        return a;
    }

    static double sum(double[] x) {
        return Arrays.stream(x).sum();
    }

    static boolean isFinite(double[] x) {
        for (double value : x) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    static double largest(double[][] a) {
        double largest = 0;
        for (double[] row : a) {
            for (double value : row) {
                largest = Math.max(largest, Math.abs(value));
            }
        }
        return largest;
    }

    /** The most that any variance has shrunk; at least 1. One that has all but underflowed is left out. */
    static double largestRatio(double[] before, double[] after) {
        double largest = 1;
        for (int i = 0; i < before.length; i++) {
            if (before[i] > Double.MIN_NORMAL / EPSILON) {
                largest = Math.max(largest, before[i] / Math.max(0, after[i]));
            }
        }
        return largest;
    }

    static double[] unknown(int length) {
        double[] unknown = new double[length];
        Arrays.fill(unknown, Double.NaN);
        return unknown;
    }

    /** A copy, once the shape is as given and every entry finite. */
    static double[][] checked(String name, double[][] a, int rows, int columns) {
        if (rows < 1 || a.length != rows || Arrays.stream(a).anyMatch(row -> row.length != columns)) {
            throw new BadMatrixException(
                    name,
                    "is %d x %d, but must be %d x %d"
                            .formatted(a.length, a.length == 0 ? 0 : a[0].length, Math.max(1, rows), columns));
        }
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                if (!Double.isFinite(a[i][j])) {
                    throw new BadMatrixException(
                            name,
                            "has %s in row %d, column %d; every entry must be finite".formatted(a[i][j], i + 1, j + 1));
                }
            }
        }
        return Dense.copy(a);
    }
}
