package org.sonde.numerics.kalman;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;

/** Orthogonal maps of the rows of a factor F, which leave FᵀF as it is. */
final class Factors {
    private Factors() {}

    /** A Givens rotation of two rows, in place, from a column on. */
    static void rotate(double[] first, double[] second, double cos, double sin, int from) {
        for (int j = from; j < first.length; j++) {
            double x = first[j];
            double y = second[j];
            first[j] = cos * x + sin * y;
            second[j] = cos * y - sin * x;
        }
    }

    /**
     * Makes the leading columns upper triangular by Householder reflections, in place; the other columns follow. The
     * largest entry leads each reflection, or a row of small ones would drown in the rounding of the large.
     */
    static void triangularise(double[][] rows, int columns) {
        for (int j = 0; j < Math.min(columns, rows.length - 1); j++) {
            int pivot = j;
            for (int i = j + 1; i < rows.length; i++) {
                pivot = Math.abs(rows[i][j]) > Math.abs(rows[pivot][j]) ? i : pivot;
            }
            double[] top = rows[pivot];
            rows[pivot] = rows[j];
            rows[j] = top;
            if (top[j] != 0) {
                reflect(rows, j);
            }
        }
    }

    private static void reflect(double[][] rows, int j) {
        double[] top = rows[j];
        double[][] below = Arrays.copyOfRange(rows, j + 1, rows.length);
        double[] v = new double[below.length];
        Arrays.setAll(v, i -> below[i][j] / top[j]);
        double squares = Dense.dot(v, v);
        if (squares > 0) {
            double length = Math.sqrt(1 + squares);
            Matrices.scale(v, 1 / (1 + length));
            double[] w = Matrices.plusRows(top, v, below);
            Matrices.scale(w, (1 + length) / length);
            Matrices.add(top, -1, w);
            for (int i = 0; i < below.length; i++) {
                double weight = v[i];
                double[] row = below[i];
                for (int k = weight == 0 ? row.length : j + 1; k < row.length; k++) {
                    row[k] -= weight * w[k];
                }
            }
        }
        for (double[] row : below) {
            row[j] = 0;
        }
    }

    /** A factor of the same covariance with no more rows than columns. The given rows are used up. */
    static double[][] compact(double[][] rows, int columns) {
        if (rows.length <= columns) {
            return rows;
        }
        triangularise(rows, columns);
        return Arrays.copyOf(rows, columns);
    }

    /** A factor of the same covariance whose rows are orthogonal, the longest first. */
    static double[][] principal(double[][] factor, int columns) {
        double[][] rows = compact(Dense.copy(factor), columns);
        if (rows.length == 0) {
            return rows;
        }
        var eigen = DecompositionFactory_DDRM.eig(rows.length, true, true);
        double[][] gram = Matrices.gram(Dense.transpose(rows), rows.length);
        if (!Double.isFinite(Matrices.largest(gram)) || !eigen.decompose(new DMatrixRMaj(gram))) {
            throw new UnfittableException("diverged", "the covariance has no principal axes in double precision");
        }
        double[][] axes = IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
                .map(i -> eigen.getEigenVector(i).data)
                .toArray(double[][]::new);
        return Dense.multiply(axes, rows);
    }
}
