package org.sonde.numerics.kalman;

import java.util.Arrays;
import java.util.Objects;
import org.sonde.internal.math.Dense;

/** Filters that carry a factor of P. They differ only in how the forecast keeps its rows few. */
final class SquareRootForm {
    /** Below this ratio of variances the short principal axes are too blurred to be stretched. */
    private static final double DISTINCT = 1e-8;

    private final LinearModel model;
    private final SquareRootUpdate update;
    private final int rank;
    private final boolean isotropic;

    /** Keeps this many principal axes of each forecast; the number of states gives the exact filter. */
    SquareRootForm(LinearModel model, int rank) {
        this.model = model;
        this.rank = rank;
        update = new SquareRootUpdate(model);
        isotropic = model.base.q().isotropic();
    }

    FilterStep next(Stage stage, FilterStep last, double[] measurement) {
        return finish(
                stage, last, withNoise(stage, stage.a().applyToRows(Objects.requireNonNull(last.factor))), measurement);
    }

    FilterStep nextIgnoringNoise(Stage stage, FilterStep last, double[] measurement) {
        return finish(stage, last, stage.a().applyToRows(Objects.requireNonNull(last.factor)), measurement);
    }

    private FilterStep finish(Stage stage, FilterStep last, double[][] factor, double[] measurement) {
        double[] forecast = stage.forecast(last.mean);
        var updated = update.apply(stage, factor, model.states(), forecast, measurement);
        double[] innovations = stage.innovations(measurement, forecast);
        double[] mean = updated.correction().correct(forecast, innovations);
        return new FilterStep(mean, innovations, updated.correction(), updated.factor(), null, updated.rounding());
    }

    private double[][] withNoise(Stage stage, double[][] moved) {
        int states = model.states();
        if (rank < states
                && isotropic
                && stage.hasGainOf(model.base)
                && !stage.q().zero()
                && moved.length == rank) {
            // Q = σ·I adds σ to every eigenvalue and turns no axis, so the small eigenproblem of the factor suffices.
            double[][] axes = Factors.principal(moved, states);
            if (Dense.dot(axes[rank - 1], axes[rank - 1]) > DISTINCT * Dense.dot(axes[0], axes[0])) {
                for (double[] axis : axes) {
                    Matrices.scale(axis, Math.sqrt(1 + stage.q().matrix()[0][0] / Dense.dot(axis, axis)));
                }
                return axes;
            }
        }
        double[][] rows =
                Factors.compact(Matrices.stack(moved, Dense.copy(stage.q().factor())), states);
        return rows.length <= rank ? rows : Arrays.copyOf(Factors.principal(rows, states), rank);
    }
}
