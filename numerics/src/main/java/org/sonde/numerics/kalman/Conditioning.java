package org.sonde.numerics.kalman;

import java.util.Arrays;
import org.sonde.internal.math.Dense;

/**
 * How far rounding is magnified in a covariance P whose entry (i, j) was summed from terms as large as d(i)·d(j).
 *
 * <p>The relative error of the variance in the worst direction is about ε·‖D·P⁻¹·D‖. That measure ignores the units of
 * the states, and sees a combination of states that has lost its digits while each state's own variance looks sound.
 * Later steps of the filter do not enlarge an error so measured.
 */
final class Conditioning {
    /** The largest magnification that the covariance form accepts: ten digits remain. */
    static final double LIMIT = 1e6;

    private static final int ITERATIONS = 2;

    private Conditioning() {}

    /**
     * Estimates ‖D·P⁻¹·D‖ from below, in O(N²), by the pivots and by inverse iteration.
     *
     * @param upper P's Cholesky factor
     * @param squares the diagonal of D²
     */
    static double loss(double[][] upper, double[] squares) {
        int size = upper.length;
        double[] d = Arrays.stream(squares).map(Math::sqrt).toArray();
        double loss = 1;
        double[] x = new double[size];
        for (int i = 0; i < size; i++) {
            loss = Math.max(loss, squares[i] / (upper[i][i] * upper[i][i]));
            // Irregular, so that no symmetry of a model makes it orthogonal to the worst direction.
            x[i] = (i + 1.0) * (i + 1.0) * Math.E % 1 - 0.4;
        }
        for (int round = 0; round < ITERATIONS && size > 0; round++) {
            double length = Math.sqrt(Dense.dot(x, x));
            for (int i = 0; i < size; i++) {
                x[i] *= d[i] / length;
            }
            x = Dense.solve(upper, Dense.solveTransposed(upper, x));
            for (int i = 0; i < size; i++) {
                x[i] *= d[i];
            }
            loss = Math.max(loss, Math.sqrt(Dense.dot(x, x)));
        }
        return loss;
    }
}
