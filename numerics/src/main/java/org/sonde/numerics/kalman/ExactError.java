package org.sonde.numerics.kalman;

import org.sonde.internal.math.Dense;

/**
 * The true covariance Σ of a filter's error, for any sequence of gains and without random numbers: Σ⁻ = AΣAᵀ + Q and Σ
 * = (I − KC)Σ⁻(I − KC)ᵀ + KRKᵀ, from Σ = P0. It is carried in covariance form, so it is for well-conditioned models.
 */
public final class ExactError {
    private final LinearModel model;
    private final double[][] scratch;
    private double[][] sigma;
    private double[][] spare;
    private int steps;
    private double[][] innovationCovariance = new double[0][];
    private double[] forecastVariances = new double[0];
    private FilterStep step;

    /** Starts at time 0. The model is the true one, and may differ from the filter's in Q, R and P0. */
    public ExactError(LinearModel model) {
        this.model = model;
        sigma = Dense.copy(model.p0.matrix());
        spare = Dense.zeros(model.states(), model.states());
        scratch = Dense.zeros(model.states(), model.states());
        step = FilterStep.start(model, null, null);
    }

    /** Follows the filter through its next step. Pass every step, in order. */
    public void advance(FilterStep next) {
        step = next;
        Stage stage = model.changes.apply(model.base, ++steps);
        double[][] earlier = sigma;
        stage.a().spread(earlier, null, spare, scratch);
        sigma = spare;
        spare = earlier;
        Matrices.completeUpper(sigma, stage.q().matrix());
        forecastVariances = variances();
        int[] sensors = next.correction.sensors();
        innovationCovariance = Matrices.block(stage.r().matrix(), sensors);
        if (sensors.length == 0) {
            return;
        }
        double[][] c = Matrices.rows(stage.c(), sensors);
        double[][] seen = Dense.multiply(c, sigma);
        Dense.addProduct(innovationCovariance, 1, c, Dense.transpose(seen));
        // Multiplied out, Σ is the symmetric part of Σ⁻ + K(S·Kᵀ − 2CΣ⁻), which takes O(pN²).
        double[][] gainRows = next.correction.gainRows();
        double[][] change = Matrices.add(Dense.multiply(innovationCovariance, gainRows), -2, seen);
        Matrices.addSymmetric(sigma, gainRows, change);
    }

    /** The diagonal of Σ. */
    public double[] variances() {
        return Matrices.diagonal(sigma);
    }

    /** √(tr Σ / N). */
    public double rms() {
        return Math.sqrt(Matrices.sum(variances()) / sigma.length);
    }

    /** The expected NEES, tr(P⁻¹Σ) / N, in O(N³); NaN if the filter's P is singular or not claimed. */
    public double nees() {
        double[][] upper = step.upper();
        return upper == null ? Double.NaN : meanRatio(upper, sigma);
    }

    /** The expected NIS; NaN if no sensor was used or the filter claims no covariance. */
    public double nis() {
        return step.factor == null ? Double.NaN : meanRatio(step.correction.upper(), innovationCovariance);
    }

    /**
     * The NIS of the latest step's innovations against their true covariance, which averages 1 under any gain, in its
     * transient too. NaN if no sensor was used, or if rounding has spoilt that covariance.
     */
    public double observedNis() {
        double[][] upper =
                innovationCovariance.length == 0 || cancelled() ? null : Dense.cholesky(innovationCovariance);
        if (upper == null) {
            return Double.NaN;
        }
        double[] white = Dense.solveTransposed(upper, Matrices.entries(step.innovations, step.correction.sensors()));
        return Dense.dot(white, white) / white.length;
    }

    /** Whether the latest update took so much from a variance that the rest is not to be trusted. */
    private boolean cancelled() {
        return Matrices.largestRatio(forecastVariances, variances()) > Conditioning.LIMIT;
    }

    /** Σ itself, until the next step. */
    double[][] covariance() {
        return sigma;
    }

    /** CΣ⁻Cᵀ + R of the sensors used. */
    double[][] innovationCovariance() {
        return innovationCovariance;
    }

    private static double meanRatio(double[][] claimedUpper, double[][] actual) {
        double[][] half = Dense.transpose(Dense.solveTransposed(claimedUpper, actual));
        return Matrices.sum(Matrices.diagonal(Dense.solveTransposed(claimedUpper, half))) / actual.length;
    }
}
