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

    private final CovarianceForm filter;
    private final Dynamics usual;
    private final Dynamics usualBack;
    private final double[][] scratch;
    private double[][] spare;
    private double[] adjoint;
    private double[][] information;
    private double filterRounding;

    AdjointSmoother(LinearModel model) {
        filter = new CovarianceForm(model);
        usual = model.dynamics();
        usualBack = usual.transposed();
        scratch = Dense.zeros(model.states(), model.states());
        spare = Dense.zeros(model.states(), model.states());
        adjoint = new double[model.states()];
        information = new double[model.states()][model.states()];
    }

    @Override
    FilterStep start() {
        return filter.start();
    }

    @Override
    FilterStep forward(Stage stage, FilterStep last, double[] measurement) {
        FilterStep step = CovarianceForm.required(filter.next(stage, last, measurement));
        filterRounding = Math.max(filterRounding, step.rounding);
        return step;
    }

    @Override
    FilterStep filtered(FilterStep step) {
        return step;
    }

    @Override
    Smoothed backward(Stage stage, FilterStep step) {
        double[][] p = Objects.requireNonNull(step.covariance);
        Dense.clear(scratch);
        Dense.addProduct(scratch, 1, p, information);
        double[] variances = step.variances();
        Arrays.setAll(variances, i -> variances[i] - Dense.dot(scratch[i], p[i]));
        double rounding = filterRounding * Matrices.largestRatio(step.variances(), variances);
        if (!(rounding <= ROUNDING_LIMIT)) {
            throw CovarianceForm.illConditioned();
        }
        var smoothed = new Smoothed(Matrices.plusRows(step.mean, adjoint, p), variances, rounding);
        if (step.sensorsUsed() > 0) {
            undoUpdate(stage, step.correction, step.innovations);
        }
        Dynamics back = stage.a() == usual ? usualBack : stage.a().transposed();
        adjoint = back.apply(adjoint);
        double[][] later = information;
        back.spread(later, null, spare, scratch);
        information = spare;
        Dense.mirror(information);
        spare = later;
        return smoothed;
    }

    /** With H = U⁻ᵀC and so KC = WᵀH: λ += Hᵀ(U⁻ᵀe − Wλ) and Λ = HᵀH + (I − KC)ᵀΛ(I − KC), multiplied out. */
    private void undoUpdate(Stage stage, Correction correction, double[] innovations) {
        double[][] w = correction.weights();
        double[][] h = Dense.solveTransposed(correction.upper(), Matrices.rows(stage.c(), correction.sensors()));
        double[] surprise = correction.whiten(innovations);
        Matrices.add(surprise, -1, Dense.multiply(w, adjoint));
        adjoint = Matrices.plusRows(adjoint, surprise, h);

        double[][] b = Dense.multiply(w, information);
        double[][] middle = Dense.identity(w.length);
        Dense.addProduct(middle, 1, b, Dense.transpose(w));
        Matrices.addSymmetric(information, h, Matrices.add(Dense.multiply(middle, h), -2, b));
    }
}
