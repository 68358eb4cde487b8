package org.sonde.internal.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Products and triangular solves on dense matrices, held as arrays of rows of equal length.
 *
 * <p>Every entry is summed in an order that the operands alone decide, without fused multiplications, so a result is
 * the same to the bit on any JVM and processor. Zeros in a left operand are skipped: a triangular or sparse one costs
 * less. Arguments are left as they were unless a method says otherwise.
 */
public final class Dense {
    private static final int MANY = 48;

    private Dense() {}

    public static double[][] identity(int size) {
        double[][] identity = new double[size][size];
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
        double[][] transposed = new double[columns(a)][a.length];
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
        double[][] product = new double[a.length][columns(b)];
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
        return Kernel.dot(x, y);
    }

    /** Adds scale·A·B to {@code sum}, which shares no row with A or B. */
    public static void addProduct(double[][] sum, double scale, double[][] a, double[][] b) {
        requireEqual(sum.length, a.length);
        if (a.length > 0) {
            requireEqual(columns(a), b.length);
        }
        if (a.length > 0 && b.length > 0) {
            requireEqual(columns(sum), columns(b));
            Kernel.addProduct(sum, scale, a, b, false);
        }
    }

    /** Adds scale·AᵀA to the symmetric {@code sum}, at half the cost of a product, and keeps it exactly symmetric. */
    public static void addGram(double[][] sum, double scale, double[][] a) {
        if (a.length > 0) {
            requireEqual(sum.length, columns(a));
            Kernel.addProduct(sum, scale, transpose(a), a, true);
            Kernel.mirror(sum);
        }
    }

    /** Copies the upper triangle onto the lower, in place. */
    public static void mirror(double[][] a) {
        requireEqual(a.length, columns(a));
        Kernel.mirror(a);
    }

    /** The upper triangular U with UᵀU = A, from A's upper triangle; null unless A is positive definite. */
    public static double @Nullable [][] cholesky(double[][] a) {
        requireEqual(a.length, columns(a));
        return Triangles.cholesky(a);
    }

    /** U⁻¹·B for an upper triangular U. */
    public static double[][] solve(double[][] upper, double[][] b) {
        requireEqual(upper.length, b.length);
        return Triangles.solve(upper, b);
    }

    /** U⁻ᵀ·B for an upper triangular U. */
    public static double[][] solveTransposed(double[][] upper, double[][] b) {
        requireEqual(upper.length, b.length);
        return Triangles.solveTransposed(upper, b);
    }

    /** U⁻¹·b for an upper triangular U. */
    public static double[] solve(double[][] upper, double[] b) {
        requireEqual(upper.length, b.length);
        return Triangles.solve(upper, b);
    }

    /** U⁻ᵀ·b for an upper triangular U. */
    public static double[] solveTransposed(double[][] upper, double[] b) {
        requireEqual(upper.length, b.length);
        return Triangles.solveTransposed(upper, b);
    }

    /** U⁻ᵀ·b for each row b, which for a few rows is quicker than to make columns of them. */
    public static double[][] solveTransposedEach(double[][] upper, double[][] rows) {
        return rows.length < MANY
                ? Arrays.stream(rows).map(row -> solveTransposed(upper, row)).toArray(double[][]::new)
                : transpose(solveTransposed(upper, transpose(rows)));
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
