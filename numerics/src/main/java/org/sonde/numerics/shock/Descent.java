package org.sonde.numerics.shock;

import java.util.Arrays;

/**
 * Levenberg-Marquardt from one start to the nearest minimum of chi2. The tilts are measured from the current normal at
 * every step, so no direction is singular. The 8 by 8 solve is written out because it is the survey's inner loop.
 */
final class Descent {
    private static final int N = JumpJacobian.PARAMETERS;
    private static final int MOST_STEPS = 60;

    private final double[] values;
    private final double[] weights = new double[Measured.SIZE];
    private final double[][] columns = new double[N][Measured.SIZE];
    private final double[] weighted = new double[Measured.SIZE];
    private final double[] hessian = new double[N * N];
    private final double[] factor = new double[N * N];
    private final double[] scaled = new double[N];
    private final double[] inversePivots = new double[N];
    private final double[] gradient = new double[N];
    private final double[] step = new double[N];

    /** Where a descent ended. */
    record Minimum(ShockState state, double chi2, boolean converged) {}

    Descent(double[] values, double[] sigmas) {
        this.values = values;
        Arrays.setAll(weights, i -> 1 / (sigmas[i] * sigmas[i]));
    }

    Minimum from(ShockState start) {
        return descend(start, false);
    }

    /** The same among the states at the fast limit. */
    Minimum alongFastLimit(ShockState start) {
        return descend(start.atFastLimit(), true);
    }

    private Minimum descend(ShockState start, boolean atLimit) {
        ShockState state = start;
        double[] model = state.observables();
        double chi2 = chi2(model);
        double damping = 1e-3;
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            linearise(state, model, atLimit);
            while (true) {
                if (solve(damping)) {
                    ShockState trial = atLimit ? state.moved(step).atFastLimit() : state.moved(step);
                    double[] trialModel = trial.observables();
                    double gain = chi2 - chi2(trialModel);
                    if (gain >= 0) {
                        state = trial;
                        model = trialModel;
                        chi2 = chi2(model);
                        if (gain < 1e-7 * (1 + chi2) && damping < 0.01) {
                            return new Minimum(state, chi2, true);
                        }
                        damping /= 10;
                        break;
                    }
                }
                damping *= 10;
                if (damping > 1e8) {
                    return new Minimum(state, chi2, true);
                }
            }
        }
        return new Minimum(state, chi2, false);
    }

    double chi2(double[] model) {
        double sum = 0;
        for (int i = 0; i < Measured.SIZE; i++) {
            double residual = values[i] - model[i];
            sum += weights[i] * residual * residual;
        }
        return sum;
    }

    private void linearise(ShockState state, double[] model, boolean atLimit) {
        JumpJacobian.fill(state, columns);
        if (atLimit) {
            JumpJacobian.tieInflow(state, columns);
        }
        for (int p = 0; p < N; p++) {
            double sum = 0;
            for (int i = 0; i < Measured.SIZE; i++) {
                weighted[i] = weights[i] * columns[p][i];
                sum += weighted[i] * (values[i] - model[i]);
            }
            gradient[p] = sum;
            for (int q = 0; q <= p; q++) {
                double[] other = columns[q];
                double product = 0;
                for (int i = 0; i < Measured.SIZE; i++) {
                    product += weighted[i] * other[i];
                }
                hessian[p * N + q] = product;
            }
        }
        if (atLimit) {
            // The inflow is not free; any pivot gives it a step of zero.
            hessian[N * N - 1] = 1;
        }
    }

    /** Solves (H + damping diag H) step = gradient by L D L'; false if the matrix is not positive definite. */
    private boolean solve(double damping) {
        for (int row = 0; row < N; row++) {
            double pivot = hessian[row * N + row] * (1 + damping);
            double right = gradient[row];
            for (int column = 0; column < row; column++) {
                double sum = hessian[row * N + column];
                for (int i = 0; i < column; i++) {
                    sum -= scaled[i] * factor[column * N + i];
                }
                double entry = sum * inversePivots[column];
                scaled[column] = sum;
                factor[row * N + column] = entry;
                pivot -= sum * entry;
                right -= entry * step[column];
            }
            if (!(pivot > 0)) {
                return false;
            }
            inversePivots[row] = 1 / pivot;
            step[row] = right;
        }
        for (int row = N - 1; row >= 0; row--) {
            double sum = step[row] * inversePivots[row];
            for (int i = row + 1; i < N; i++) {
                sum -= factor[i * N + row] * step[i];
            }
            step[row] = sum;
        }
        return true;
    }
}
