package org.sonde.numerics.kalman;

import org.sonde.internal.math.Dense;

/**
 * What a filter does with the innovations e of one step: x += Wᵀ·U⁻ᵀ·e.
 *
 * @param sensors those that were used, in the order of the rows below
 * @param upper U, the Cholesky factor of the innovations' covariance S
 * @param weights W = U⁻ᵀ·C·P⁻
 */
record Correction(int[] sensors, double[][] upper, double[][] weights) {
    /** U⁻ᵀ·e, from the innovations of all sensors. */
    double[] whiten(double[] innovations) {
        return Dense.solveTransposed(upper, Matrices.entries(innovations, sensors));
    }

    double[] correct(double[] forecast, double[] innovations) {
        return Matrices.plusRows(forecast, whiten(innovations), weights);
    }

    /** Kᵀ, a row for each sensor used. */
    double[][] gainRows() {
        return Dense.solve(upper, weights);
    }

    /** Without the columns that a smoother carries past the states. */
    Correction ofStates(int states) {
        return new Correction(sensors, upper, Matrices.columns(weights, 0, states));
    }
}
