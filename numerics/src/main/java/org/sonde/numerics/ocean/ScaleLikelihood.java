package org.sonde.numerics.ocean;

import java.util.List;
import java.util.stream.IntStream;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Dense;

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
    record Value(double cost, double[] gradient, double[][] curvature) {}

    ScaleLikelihood(List<List<WindowTrack>> windows, double windowS) {
        covariances = windows.stream()
                .map(tracks -> new KrigingCovariance(KrigingCovariance.Leg.of(tracks), windowS))
                .toList();
        data = windows.stream().map(KrigingCovariance::displacementsM).toList();
    }

    /** The cost is infinite where rounding leaves a covariance indefinite. */
    Value at(double[] scales) {
        Deadline.check();
        double cost = 0;
        var gradient = new double[N];
        var curvature = new double[N][N];
        for (int i = 0; i < data.size() && Double.isFinite(cost); i++) {
            cost += add(covariances.get(i), data.get(i), scales, gradient, curvature);
        }
        return new Value(cost, gradient, curvature);
    }

    private static double add(
            KrigingCovariance covariance, double[] data, double[] scales, double[] gradient, double[][] curvature) {
        int size = data.length;
        double[][] factor = Dense.cholesky(covariance.matrix(scales));
        if (factor == null) {
            return Double.POSITIVE_INFINITY;
        }
        double cost = IntStream.range(0, size)
                .mapToDouble(i -> Math.log(factor[i][i]))
                .sum();
        double[] white = Dense.solveTransposed(factor, data);
        double[] weights = Dense.solve(factor, white);
        var inverse = new double[size][size];
        Dense.addGram(inverse, 1, Dense.solveTransposed(factor, Dense.identity(size)));
        var pulls = new double[size][N];
        covariance.visit(scales, true, (row, column, value, slopes) -> {
            double share = row == column ? 0.5 : 1;
            double excess = share * (inverse[row][column] - weights[row] * weights[column]);
            for (int i = 0; i < N; i++) {
                gradient[i] += excess * slopes[i];
                pulls[row][i] += share * slopes[i] * weights[column];
                pulls[column][i] += share * slopes[i] * weights[row];
            }
        });
        Dense.addGram(curvature, 0.5, Dense.solveTransposed(factor, pulls));
        return cost + Dense.dot(white, white) / 2;
    }
}
