package org.sonde.numerics.kalman;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;

/** The quick form of the filter, P⁺ = P⁻ − WᵀW. It declines any step in which that difference would lose its digits. */
final class CovarianceForm {

    private final LinearModel model;
    /** ‖R⁻¹‖ of R scaled to a unit diagonal; dropping sensors cannot raise it. */
    private final double noiseLoss;

    CovarianceForm(LinearModel model) {
        this.model = model;
        double[][] upper = model.r.singular() ? null : Dense.cholesky(model.r.matrix());
        noiseLoss = upper == null
                ? Double.POSITIVE_INFINITY
                : Conditioning.loss(upper, Matrices.diagonal(model.r.matrix()));
    }

    FilterStep start() {
        return FilterStep.start(model, model.p0.factor(), model.p0.matrix());
    }

    /** The step after one that this form made, or null if it is too ill-conditioned. */
    @Nullable
    FilterStep next(FilterStep last, double[] measurement) {
        int[] sensors = model.present(measurement);
        double[][] p = model.a.spread(Objects.requireNonNull(last.covariance), Objects.requireNonNull(last.factor));
        Matrices.add(p, 1, model.q.matrix());
        double[] terms = model.a.uncancelled(last.variances());
        Arrays.setAll(terms, i -> Math.max(terms[i], p[i][i]));

        double[][] c = Matrices.rows(model.c, sensors);
        double[][] s = Matrices.block(model.r.matrix(), sensors);
        double loss = sensorLoss(c, s, terms);
        double[][] cp = Dense.multiply(c, p);
        Dense.addProduct(s, 1, c, Dense.transpose(cp));
        double[][] root = loss <= Conditioning.LIMIT ? Dense.cholesky(s) : null;
        if (root == null) {
            return null;
        }
        var correction = new Correction(sensors, root, Dense.solveTransposed(root, cp));
        Dense.addGram(p, -1, correction.weights());

        double[][] upper = Dense.cholesky(p);
        if (upper == null) {
            return null;
        }
        loss = Math.max(loss, Conditioning.loss(upper, terms));
        if (!(loss <= Conditioning.LIMIT)) {
            return null;
        }
        double[] forecast = model.a.apply(last.mean);
        double[] innovations = model.innovations(measurement, forecast);
        return new FilterStep(
                correction.correct(forecast, innovations), innovations, correction, upper, p, loss * Matrices.EPSILON);
    }

    static <T> T required(@Nullable T result) {
        if (result == null) {
            throw illConditioned();
        }
        return result;
    }

    static UnfittableException illConditioned() {
        return new UnfittableException(
                "ill_conditioned",
                "a covariance is singular, or so nearly that the covariance"
                        + " form would lose its digits; use the square-root form");
    }

    /** Rounding in C·P·Cᵀ acts as an error in R, so it must be small beside R. */
    private double sensorLoss(double[][] c, double[][] r, double[] terms) {
        double[] seen = Matrices.uncancelled(c, terms);
        double loss = 1;
        for (int j = 0; j < seen.length; j++) {
            loss = Math.max(loss, noiseLoss * (1 + seen[j] / r[j][j]));
        }
        return loss;
    }
}
