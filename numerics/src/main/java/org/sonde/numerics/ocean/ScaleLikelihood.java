package org.sonde.numerics.ocean;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** Minus the logarithm of the kriging likelihood of some windows, which are taken as independent. */
final class ScaleLikelihood {
    private static final int N = KrigingCovariance.SCALES;

    private final List<KrigingCovariance> covariances;
    private final List<double[]> data;

    /**
     * The cost at some scales, and its derivatives by their logarithms.
     *
     * @param curvature the average of the observed and the expected information (Gilmour, Thompson and Cullis 1995),
     *     which is never indefinite and needs no product of two large matrices
     */
    record Value(double cost, double[] gradient, DMatrixRMaj curvature) {}

    ScaleLikelihood(List<List<WindowTrack>> windows, double windowS) {
        covariances = windows.stream()
                .map(tracks -> new KrigingCovariance(KrigingCovariance.Leg.of(tracks), windowS))
                .toList();
        data = windows.stream().map(KrigingCovariance::displacementsM).toList();
    }

    /** The cost is infinite where rounding leaves a covariance indefinite. */
    Value at(double[] scales) {
        double cost = 0;
        var gradient = new double[N];
        var curvature = new DMatrixRMaj(N, N);
        for (int i = 0; i < data.size() && Double.isFinite(cost); i++) {
            cost += add(covariances.get(i), data.get(i), scales, gradient, curvature);
        }
        return new Value(cost, gradient, curvature);
    }

    private static double add(
            KrigingCovariance covariance, double[] data, double[] scales, double[] gradient, DMatrixRMaj curvature) {
        int size = data.length;
        DMatrixRMaj factor = covariance.matrix(scales);
        var cholesky = new CholeskyDecompositionInner_DDRM(true);
        if (!cholesky.decompose(factor)) {
            return Double.POSITIVE_INFINITY;
        }
        double cost = IntStream.range(0, size)
                .mapToDouble(i -> Math.log(factor.get(i, i)))
                .sum();
        TriangularSolver_DDRM.invertLower(factor.data, size);
        // Products with the factor's inverse keep the digits that those with the whole inverse would lose.
        DMatrixRMaj white = CommonOps_DDRM.mult(factor, DMatrixRMaj.wrap(size, 1, data), null);
        double[] weights = CommonOps_DDRM.multTransA(factor, white, null).data;
        var inverse = new DMatrixRMaj(size, size);
        CommonOps_DDRM.multInner(factor, inverse);
        var pulls = new DMatrixRMaj(size, N);
        covariance.visit(scales, true, (row, column, value, slopes) -> {
            double share = row == column ? 0.5 : 1;
            double excess = share * (inverse.unsafe_get(row, column) - weights[row] * weights[column]);
            for (int i = 0; i < N; i++) {
                gradient[i] += excess * slopes[i];
                pulls.data[row * N + i] += share * slopes[i] * weights[column];
                pulls.data[column * N + i] += share * slopes[i] * weights[row];
            }
        });
        DMatrixRMaj whitePulls = CommonOps_DDRM.mult(factor, pulls, null);
        CommonOps_DDRM.multAddTransA(0.5, whitePulls, whitePulls, curvature);
        return cost + CommonOps_DDRM.dot(white, white) / 2;
    }
}
