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

    private final double[] start;
    private final double[] d;
    private final double[] x;

    /** For matrices of one size. Not for several threads. */
    Conditioning(int size) {
        start = new double[size];
        // Irregular, so that no symmetry of a model makes it orthogonal to the worst direction.
        Arrays.setAll(start, i -> (i + 1.0) * (i + 1.0) * Math.E % 1 - 0.4);
        Matrices.scale(start, 1 / Math.sqrt(Dense.dot(start, start)));
        d = new double[size];
        x = new double[size];
    }

    /**
     * Estimates ‖D·P⁻¹·D‖ from below, in O(N²), by the pivots and by inverse iteration.
     *
     * @param upper P's Cholesky factor
     * @param squares the diagonal of D²
     */
    double loss(double[][] upper, double[] squares) {
        double loss = 1;
        for (int i = 0; i < x.length; i++) {
            loss = Math.max(loss, squares[i] / (upper[i][i] * upper[i][i]));
            d[i] = Math.sqrt(squares[i]);
            x[i] = start[i];
        }
        double shrink = 1;
        for (int round = 0; round < ITERATIONS; round++) {
            for (int i = 0; i < x.length; i++) {
                x[i] *= d[i] * shrink;
            }
            Dense.solveInPlace(upper, Dense.solveTransposedInPlace(upper, x));
            for (int i = 0; i < x.length; i++) {
                x[i] *= d[i];
            }
            double length = Math.sqrt(Dense.dot(x, x));
            loss = Math.max(loss, length);
            shrink = 1 / length;
        }
        return loss;
    }
}
