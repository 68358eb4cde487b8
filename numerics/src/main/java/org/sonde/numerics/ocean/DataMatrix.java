package org.sonde.numerics.ocean;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** A covariance among the data, with its Cholesky factor. */
final class DataMatrix {
    private final double[][] entries;
    private final double[] lower;

    /** {@code name} is for the refusal of a matrix that is not positive definite. */
    DataMatrix(String name, double[][] entries) {
        this.entries = entries;
        var cholesky = DecompositionFactory_DDRM.chol(entries.length, true);
        var factor = new DMatrixRMaj(entries);
        if (!Double.isFinite(Loops.largestMagnitude(factor.data)) || !cholesky.decompose(factor)) {
            throw Checks.unfittable(
                    "singular_covariance",
                    "%s is not positive definite; remove repeated data or allow a larger fix error",
                    name);
        }
        lower = cholesky.getT(factor).data;
    }

    static DataMatrix of(String name, List<Datum> data, DataCovariance covariance) {
        var entries = new double[data.size()][data.size()];
        for (int i = 0; i < entries.length; i++) {
            for (int j = 0; j <= i; j++) {
                entries[i][j] = covariance.between(data.get(i), data.get(j));
                entries[j][i] = entries[i][j];
            }
        }
        return new DataMatrix(name, entries);
    }

    /** This plus the representer matrix, which it takes over. */
    DataMatrix plus(double[][] representers) {
        for (int i = 0; i < entries.length; i++) {
            Loops.add(representers[i], 1, entries[i]);
        }
        return new DataMatrix("the sum of the representers and the data's error covariance", representers);
    }

    double[] times(double[] vector) {
        return Arrays.stream(entries).mapToDouble(row -> Loops.dot(row, vector)).toArray();
    }

    double[] solve(double[] vector) {
        Checks.require(vector.length == entries.length, "a vector must have one number a datum", vector.length);
        double[] solution = vector.clone();
        TriangularSolver_DDRM.solveL(lower, solution, solution.length);
        TriangularSolver_DDRM.solveTranL(lower, solution, solution.length);
        return solution;
    }
}
