package org.sonde.numerics.kalman;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonde.internal.math.Dense;

/**
 * A covariance with its factor, from Cholesky's method with pivoting. That is run on the correlations, so that the
 * units of the states decide neither the rank nor whether the matrix is accepted.
 *
 * @param matrix exactly symmetric
 * @param factor as many rows as the rank; upper triangular once its columns are put in {@code order}
 * @param order the columns as they were eliminated, then those that the others determine
 */
record Covariance(double[][] matrix, double[][] factor, int[] order) {
    /** The error in a correlation that is put down to rounding in the program that wrote it. */
    static final double TOLERANCE = 1e-9;

    /** Copies and checks a matrix that a caller gave. */
    static Covariance checked(String name, double[][] given, int size) {
        double[][] matrix = Matrices.checked(name, given, size, size);
        for (int i = 0; i < size; i++) {
            if (matrix[i][i] < 0) {
                throw new BadMatrixException(
                        name, "has a negative eigenvalue: the variance in row %d is %s".formatted(i + 1, matrix[i][i]));
            }
            for (int j = 0; j < i; j++) {
                double scale = Math.sqrt(matrix[i][i]) * Math.sqrt(matrix[j][j]);
                if (Math.abs(matrix[i][j] - matrix[j][i]) > TOLERANCE * Math.max(scale, Math.abs(matrix[i][j]))) {
                    throw new BadMatrixException(
                            name,
                            "is not symmetric: row %d, column %d is %s, but row %d, column %d is %s"
                                    .formatted(i + 1, j + 1, matrix[i][j], j + 1, i + 1, matrix[j][i]));
                }
                if (Math.abs(matrix[i][j]) > (1 + TOLERANCE) * scale) {
                    throw indefinite(
                            name,
                            "row %d, column %d is %s, more than the %s that the two variances allow"
                                    .formatted(i + 1, j + 1, matrix[i][j], scale));
                }
            }
        }
        Covariance covariance = of(Matrices.symmetrise(matrix));
        if (covariance.singular()) {
            covariance.requireNothingLeft(name);
        }
        return covariance;
    }

    static Covariance of(double[][] matrix) {
        int size = matrix.length;
        double[] left = Matrices.diagonal(matrix);
        boolean[] taken = new boolean[size];
        double[][] factor = new double[size][];
        int[] order = new int[size];
        int rank = 0;
        for (int pivot = next(matrix, left, taken); pivot >= 0; pivot = next(matrix, left, taken)) {
            double[] weights = new double[rank];
            for (int k = 0; k < rank; k++) {
                weights[k] = -factor[k][pivot];
            }
            double[] row = Matrices.plusRows(matrix[pivot], weights, Arrays.copyOf(factor, rank));
            double root = Math.sqrt(left[pivot]);
            for (int j = 0; j < size; j++) {
                row[j] = taken[j] ? 0 : row[j] / root;
                left[j] -= row[j] * row[j];
            }
            row[pivot] = root;
            taken[pivot] = true;
            order[rank] = pivot;
            factor[rank++] = row;
        }
        for (int j = 0, place = rank; j < size; j++) {
            if (!taken[j]) {
                order[place++] = j;
            }
        }
        return new Covariance(matrix, Arrays.copyOf(factor, rank), order);
    }

    /** With each standard deviation times its factor. */
    Covariance scaled(double[] factors) {
        double[][] scaled = Dense.copy(matrix);
        for (int i = 0; i < scaled.length; i++) {
            for (int j = 0; j < scaled.length; j++) {
                scaled[i][j] *= factors[i] * factors[j];
            }
        }
        return of(scaled);
    }

    boolean singular() {
        return factor.length < matrix.length;
    }

    boolean zero() {
        return factor.length == 0;
    }

    /** Whether it is a multiple of the identity. */
    boolean isotropic() {
        return IntStream.range(0, matrix.length)
                .allMatch(i ->
                        IntStream.range(0, matrix.length).allMatch(j -> matrix[i][j] == (i == j ? matrix[0][0] : 0)));
    }

    /** The column with the largest share of its variance unexplained, or −1 once only rounding is left. */
    private static int next(double[][] matrix, double[] left, boolean[] taken) {
        int best = -1;
        double largest = 2 * left.length * Matrices.EPSILON;
        for (int j = 0; j < left.length; j++) {
            if (!taken[j] && left[j] > 0 && left[j] / matrix[j][j] > largest) {
                largest = left[j] / matrix[j][j];
                best = j;
            }
        }
        return best;
    }

    private void requireNothingLeft(String name) {
        double[][] rest = Dense.copy(matrix);
        Dense.addGram(rest, -1, factor);
        for (int i = 0; i < rest.length; i++) {
            for (int j = 0; j <= i; j++) {
                if (Math.abs(rest[i][j]) > TOLERANCE * Math.sqrt(matrix[i][i]) * Math.sqrt(matrix[j][j])) {
                    throw indefinite(
                            name, "the correlations of row %d cannot hold together with the others".formatted(i + 1));
                }
            }
        }
    }

    private static BadMatrixException indefinite(String name, String evidence) {
        return new BadMatrixException(
                name,
                "has a negative eigenvalue: " + evidence
                        + ". If it is meant to be singular, give all 17 digits of each entry");
    }
}
