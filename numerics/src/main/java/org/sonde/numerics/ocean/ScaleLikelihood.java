package org.sonde.numerics.ocean;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Dense;

/** Minus the logarithm of the Gaussian likelihood of some windows, which are taken as independent. */
final class ScaleLikelihood {
    private ScaleLikelihood() {}

    /**
     * The cost at some scales, and its derivatives by the parameters of those.
     *
     * @param curvature the average of the observed and the expected information (Gilmour, Thompson and Cullis 1995),
     *     which is never indefinite and needs no product of two large matrices
     */
    record Value(double cost, double[] gradient, double[][] curvature) {}

    /** One window's data, and their covariance K at the scales in question. */
    interface Window {
        double[] data();

        /** At least its upper triangle. */
        double[][] covariance();

        /**
         * With D the derivative of K by parameter i, adds the trace of excess·D/2 to {@code gradient[i]}, and returns
         * D·weights as column i.
         */
        double[][] differentiate(double[][] excess, double[] weights, double[] gradient);
    }

    /** The cost is infinite where rounding leaves a covariance indefinite. */
    static Value of(List<? extends Window> windows, int parameters) {
        Deadline.check();
        double cost = 0;
        var gradient = new double[parameters];
        var curvature = new double[parameters][parameters];
        for (int i = 0; i < windows.size() && Double.isFinite(cost); i++) {
            cost += add(windows.get(i), gradient, curvature);
        }
        return new Value(cost, gradient, curvature);
    }

    private static double add(Window window, double[] gradient, double[][] curvature) {
        double @Nullable [][] factor = Dense.cholesky(window.covariance());
        if (factor == null) {
            return Double.POSITIVE_INFINITY;
        }
        int size = factor.length;
        double[] white = Dense.solveTransposed(factor, window.data());
        double[] weights = Dense.solve(factor, white);
        double cost = Dense.dot(white, white) / 2;
        var excess = new double[size][size];
        for (int i = 0; i < size; i++) {
            cost += Math.log(factor[i][i]);
            for (int j = i; j < size; j++) {
                excess[i][j] = -weights[i] * weights[j];
            }
        }
        Dense.addGram(excess, 1, Dense.solveTransposed(factor, Dense.identity(size)));
        Dense.addGram(curvature, 0.5, Dense.solveTransposed(factor, window.differentiate(excess, weights, gradient)));
        return cost;
    }
}
