package org.sonde.internal.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Products and triangular solves on dense matrices, held as arrays of rows of equal length.
 *
 * <p>Every entry is summed in an order that the sizes alone decide, so a result is the same to the bit with the Vector
 * API or without, at any width of vector. It differs in its last bits only where there is no fused multiply-add. Zeros
 * in a left operand are skipped: a triangular or sparse one costs less. Arguments are left as they were unless a method
 * says otherwise, and one that works in place allocates nothing while its matrices are small.
 */
public final class Dense {
    private static final int MANY = 48;

    private Dense() {}

    /** Row by row, since the JVM makes an array of two dimensions outside compiled code. */
    public static double[][] zeros(int rows, int columns) {
        double[][] zeros = new double[rows][];
        for (int i = 0; i < rows; i++) {
            zeros[i] = new double[columns];
        }
        return zeros;
    }

    /** Fills a matrix with zeros, and returns it. */
    public static double[][] clear(double[][] a) {
        for (double[] row : a) {
            Arrays.fill(row, 0);
        }
        return a;
    }

    public static double[][] identity(int size) {
        double[][] identity = zeros(size, size);
        for (int i = 0; i < size; i++) {
            identity[i][i] = 1;
        }
        return identity;
    }

    public static double[][] copy(double[][] a) {
        double[][] copy = new double[a.length][];
        Arrays.setAll(copy, i -> a[i].clone());
        return copy;
    }

    /** Aᵀ. A matrix without rows gives another. */
    public static double[][] transpose(double[][] a) {
        return transpose(a, zeros(columns(a), a.length));
    }

    /** Writes Aᵀ over a matrix of its shape, and returns that. */
    public static double[][] transpose(double[][] a, double[][] transposed) {
        for (int top = 0; top < a.length; top += Kernel.TILE) {
            int bottom = Math.min(a.length, top + Kernel.TILE);
            for (int j = 0; j < transposed.length; j++) {
                double[] row = transposed[j];
                for (int i = top; i < bottom; i++) {
                    row[i] = a[i][j];
                }
            }
        }
        return transposed;
    }

    /** A·B. */
    public static double[][] multiply(double[][] a, double[][] b) {
        double[][] product = zeros(a.length, columns(b));
        addProduct(product, 1, a, b);
        return product;
    }

    /** A·x. */
    public static double[] multiply(double[][] a, double[] x) {
        double[] product = new double[a.length];
        Arrays.setAll(product, i -> dot(a[i], x));
        return product;
    }

    public static double dot(double[] x, double[] y) {
        requireEqual(x.length, y.length);
        return Kernel.dot(x, y, 0);
    }

    /** Adds scale·A·B to {@code sum}, which shares no row with A or B. */
    public static void addProduct(double[][] sum, double scale, double[][] a, double[][] b) {
        requireEqual(sum.length, a.length);
        if (a.length > 0) {
            requireEqual(columns(a), b.length);
        }
        if (a.length > 0 && b.length > 0) {
            requireEqual(columns(sum), columns(b));
            Kernel.add(sum, scale, a, false, b, 0, a.length, 0, b.length, false);
        }
    }

    /** Adds scale·Aᵀ·B likewise. */
    public static void addTransposedProduct(double[][] sum, double scale, double[][] a, double[][] b) {
        requireEqual(a.length, b.length);
        if (a.length > 0 && sum.length > 0) {
            requireEqual(sum.length, columns(a));
            requireEqual(columns(sum), columns(b));
            Kernel.add(sum, scale, a, true, b, 0, sum.length, 0, b.length, false);
        }
    }

    /** Adds scale·Aᵀ·x to {@code sum}. */
    public static void addRows(double[] sum, double scale, double[] x, double[][] a) {
        requireEqual(x.length, a.length);
        if (a.length > 0) {
            requireEqual(sum.length, columns(a));
            Kernel.addRows(sum, scale, x, a, 0, a.length, 0);
        }
    }

    /** Adds scale·AᵀA to the symmetric {@code sum}, at half the cost of a product, and keeps it exactly symmetric. */
    public static void addGram(double[][] sum, double scale, double[][] a) {
        if (a.length > 0) {
            addUpper(sum, scale, a, a);
            Kernel.mirror(sum);
        }
    }

    /** Adds scale·Aᵀ·B to the upper triangle of {@code sum}, and leaves the rest undefined. */
    public static void addUpper(double[][] sum, double scale, double[][] a, double[][] b) {
        requireEqual(a.length, b.length);
        if (a.length > 0) {
            requireEqual(sum.length, columns(a));
            requireEqual(sum.length, columns(b));
            Kernel.add(sum, scale, a, true, b, 0, sum.length, 0, a.length, true);
        }
    }

    /** Copies the upper triangle onto the lower, in place. */
    public static void mirror(double[][] a) {
        requireEqual(a.length, columns(a));
        Kernel.mirror(a);
    }

    /** The upper triangular U with UᵀU = A, from A's upper triangle; null unless A is positive definite. */
    public static double @Nullable [][] cholesky(double[][] a) {
        double[][] upper = copy(a);
        return choleskyInPlace(upper) ? upper : null;
    }

    /** Writes that over A. False unless A is positive definite, and it is then spoilt. */
    public static boolean choleskyInPlace(double[][] a) {
        requireEqual(a.length, columns(a));
        return Triangles.cholesky(a, 0, a.length);
    }

    /** A⁻¹·B for any square A, by elimination with pivoting; null if A is singular or not finite. */
    public static double @Nullable [][] solveGeneral(double[][] a, double[][] b) {
        requireEqual(a.length, columns(a));
        requireEqual(a.length, b.length);
        return Elimination.solve(a, b);
    }

    /** U⁻¹·B for an upper triangular U. */
    public static double[][] solve(double[][] upper, double[][] b) {
        requireEqual(upper.length, b.length);
        double[][] x = copy(b);
        Triangles.solve(upper, x, 0, x.length);
        return x;
    }

    /** U⁻ᵀ·B for an upper triangular U. */
    public static double[][] solveTransposed(double[][] upper, double[][] b) {
        return solveTransposedInPlace(upper, copy(b));
    }

    /** Writes that over B, and returns B. */
    public static double[][] solveTransposedInPlace(double[][] upper, double[][] b) {
        requireEqual(upper.length, b.length);
        Triangles.solveTransposed(upper, b, 0, b.length);
        return b;
    }

    /** U⁻¹·b for an upper triangular U. */
    public static double[] solve(double[][] upper, double[] b) {
        return solveInPlace(upper, b.clone());
    }

    /** Writes that over b, and returns b. */
    public static double[] solveInPlace(double[][] upper, double[] b) {
        requireEqual(upper.length, b.length);
        Triangles.solve(upper, b);
        return b;
    }

    /** U⁻ᵀ·b for an upper triangular U. */
    public static double[] solveTransposed(double[][] upper, double[] b) {
        return solveTransposedInPlace(upper, b.clone());
    }

    /** Writes that over b, and returns b. */
    public static double[] solveTransposedInPlace(double[][] upper, double[] b) {
        requireEqual(upper.length, b.length);
        Triangles.solveTransposed(upper, b);
        return b;
    }

    /** U⁻ᵀ·b for each row b, which for a few rows is quicker than to make columns of them. */
    public static double[][] solveTransposedEach(double[][] upper, double[][] rows) {
        return rows.length < MANY
                ? Arrays.stream(rows).map(row -> solveTransposed(upper, row)).toArray(double[][]::new)
                : transpose(solveTransposedInPlace(upper, transpose(rows)));
    }

    private static int columns(double[][] a) {
        return a.length == 0 ? 0 : a[0].length;
    }

    private static void requireEqual(int first, int second) {
        if (first != second) {
            throw new IllegalArgumentException("sizes %d and %d must be equal".formatted(first, second));
        }
    }
}
