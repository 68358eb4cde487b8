package org.sonde.numerics.kalman;

import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;

/** Solves the filter's Riccati equation by doubling (Anderson 1978): round k gives the forecast of step 2^k. */
final class SteadyGain {
    /** A covariance that still moves after 2^40 steps is of no use as a steady one. */
    private static final int MAX_ROUNDS = 40;

    private static final double SETTLED = 1e-13;
    /** How closely a step of the square-root filter must give the solution back. */
    private static final double CONFIRMED = 1e-7;

    private SteadyGain() {}

    static SquareRootUpdate.Updated settle(LinearModel model) {
        Stage stage = model.base;
        double[][] noise =
                stage.r().singular() ? null : Dense.cholesky(stage.r().matrix());
        if (stage.q().zero() || noise == null) {
            throw unsuited(noise == null ? "R is singular" : "Q is zero, so the gain dies away");
        }
        int states = model.states();
        double[][] a = stage.a().transposed().matrix();
        double[][] g = Matrices.gram(Dense.solveTransposed(noise, stage.c()), states);
        double[][] h = stage.q().matrix();
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double[][] transposed = Dense.transpose(a);
            double[][] solved = Dense.solveGeneral(
                    Matrices.add(Dense.multiply(g, h), 1, Dense.identity(states)),
                    Matrices.beside(a, Dense.multiply(g, transposed)));
            if (solved == null) {
                throw unsettled();
            }
            double[][] wa = Matrices.columns(solved, 0, states);
            double[][] next =
                    Matrices.add(Matrices.symmetrise(Dense.multiply(transposed, Dense.multiply(h, wa))), 1, h);
            Matrices.add(g, 1, Matrices.symmetrise(Dense.multiply(a, Matrices.columns(solved, states, 2 * states))));
            a = Dense.multiply(a, wa);
            // a is the error's decay over these steps. Without it a mode that Q never stirs would pass as settled.
            if (agree(h, next, SETTLED) && Matrices.largest(a) < 1e-3) {
                return confirmed(model, next);
            }
            h = next;
        }
        throw unsettled();
    }

    private static SquareRootUpdate.Updated confirmed(LinearModel model, double[][] forecast) {
        Stage stage = model.base;
        int states = model.states();
        var updated = new SquareRootUpdate(model)
                .apply(
                        stage,
                        Covariance.of(forecast).factor(),
                        states,
                        new double[states],
                        new double[model.sensors()]);
        double[][] again = Matrices.add(
                Matrices.gram(stage.a().applyToRows(updated.factor()), states),
                1,
                stage.q().matrix());
        if (!agree(forecast, again, CONFIRMED)) {
            throw unsuited("the problem is too ill-conditioned for doubling");
        }
        return updated;
    }

    private static boolean agree(double[][] p, double[][] other, double tolerance) {
        for (int i = 0; i < p.length; i++) {
            for (int j = 0; j <= i; j++) {
                if (!(Math.abs(p[i][j] - other[i][j]) <= tolerance * Math.sqrt(p[i][i] * p[j][j]))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static UnfittableException unsettled() {
        return unsuited("a mode that does not decay is seen by no sensor or stirred by no noise");
    }

    private static UnfittableException unsuited(String reason) {
        return new UnfittableException("unsuited", "there is no steady gain: " + reason + "; use the exact filter");
    }
}
