package org.sonde.numerics.kalman;

import java.util.Arrays;
import java.util.Objects;
import org.sonde.internal.math.Dense;

/**
 * The smoother in covariance form (Bierman's modified Bryson–Frazier): xs = x + Pλ and Ps = P − PΛP, where λ and Λ
 * gather what later measurements say. It declines a problem in which that difference would lose its digits.
 */
final class AdjointSmoother extends Smoother<FilterStep> {
    /** The filter's rounding is magnified again by the ratio of filtered to smoothed variance. */
    private static final double ROUNDING_LIMIT = 10 * Conditioning.LIMIT * Matrices.EPSILON;

    private final LinearModel model;
    private final CovarianceForm filter;
    private final Dynamics back;
    private double[] adjoint;
    private double[][] information;
    private double filterRounding;

    AdjointSmoother(LinearModel model) {
        this.model = model;
        filter = new CovarianceForm(model);
        back = model.a.transposed();
        adjoint = new double[model.states()];
        information = new double[model.states()][model.states()];
    }

    @Override
    FilterStep start() {
        return filter.start();
    }

    @Override
    FilterStep forward(FilterStep last, double[] measurement) {
        FilterStep step = CovarianceForm.required(filter.next(last, measurement));
        filterRounding = Math.max(filterRounding, step.rounding);
        return step;
    }

    @Override
    FilterStep filtered(FilterStep step) {
        return step;
    }

    @Override
    Smoothed backward(FilterStep step) {
        double[][] p = Objects.requireNonNull(step.covariance);
        double[][] product = Dense.multiply(p, information);
        double[] variances = step.variances();
        Arrays.setAll(variances, i -> variances[i] - Dense.dot(product[i], p[i]));
        double rounding = filterRounding * Matrices.largestRatio(step.variances(), variances);
        if (!(rounding <= ROUNDING_LIMIT)) {
            throw CovarianceForm.illConditioned();
        }
        var smoothed = new Smoothed(Matrices.plusRows(step.mean, adjoint, p), variances, rounding);
        if (step.sensorsUsed() > 0) {
            undoUpdate(step.correction, step.innovations);
        }
        adjoint = back.apply(adjoint);
        information = back.spread(information);
        return smoothed;
    }

    /** With H = U⁻ᵀC and so KC = WᵀH: λ += Hᵀ(U⁻ᵀe − Wλ) and Λ = HᵀH + (I − KC)ᵀΛ(I − KC), multiplied out. */
    private void undoUpdate(Correction correction, double[] innovations) {
        double[][] w = correction.weights();
        double[][] h = Dense.solveTransposed(correction.upper(), Matrices.rows(model.c, correction.sensors()));
        double[] surprise = correction.whiten(innovations);
        Matrices.add(surprise, -1, Dense.multiply(w, adjoint));
        adjoint = Matrices.plusRows(adjoint, surprise, h);

        double[][] b = Dense.multiply(w, information);
        double[][] middle = Dense.identity(w.length);
        Dense.addProduct(middle, 1, b, Dense.transpose(w));
        Dense.addProduct(information, 1, Dense.transpose(h), Matrices.add(Dense.multiply(middle, h), -2, b));
        Matrices.symmetrise(information);
    }
}
