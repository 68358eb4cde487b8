package org.sonde.numerics.kalman;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;

/**
 * A filter's estimate after one forecast and update. Immutable; it refers to no other step, and holds O(N²) numbers.
 *
 * <p>Covariances are those that the filter claims; {@link ExactError} gives the true ones. A fixed gain claims none, so
 * all that depends on them is NaN.
 */
public final class FilterStep {
    final double[] mean;
    final double[] innovations;
    final Correction correction;
    /** F with P = FᵀF; null for a fixed gain. */
    final double @Nullable [][] factor;
    /** P itself, where the covariance form made this step. */
    final double @Nullable [][] covariance;
    /** An estimate of the relative error that rounding has put into the variances in this step. */
    final double rounding;

    private final double[] variances;

    FilterStep(
            double[] mean,
            double[] innovations,
            Correction correction,
            double @Nullable [][] factor,
            double @Nullable [][] covariance,
            double rounding) {
        this.mean = mean;
        this.innovations = innovations;
        this.correction = correction;
        this.factor = factor;
        this.covariance = covariance;
        this.rounding = rounding;
        variances = covariance != null
                ? Matrices.diagonal(covariance)
                : factor == null ? Matrices.unknown(mean.length) : Matrices.columnSquares(factor, mean.length);
        if (!Matrices.isFinite(mean) || (factor != null && !Matrices.isFinite(variances))) {
            throw new UnfittableException(
                    "diverged",
                    "the estimate or its variance has grown past the range of double"
                            + " precision; A has a growing mode that the filter does not hold");
        }
    }

    /** The prior, as a step without measurements. */
    static FilterStep start(LinearModel model, double @Nullable [][] factor, double @Nullable [][] covariance) {
        var none = new Correction(new int[0], new double[0][], new double[0][]);
        return new FilterStep(model.x0, Matrices.unknown(model.sensors()), none, factor, covariance, 0);
    }

    public double[] mean() {
        return mean.clone();
    }

    /** The diagonal of P. */
    public double[] variances() {
        return variances.clone();
    }

    /** The trace of P. */
    public double trace() {
        return Matrices.sum(variances);
    }

    /** P. From a square-root form it costs O(N³). */
    public double[][] covariance() {
        if (covariance != null) {
            return Dense.copy(covariance);
        }
        return factor == null
                ? Stream.generate(this::variances).limit(mean.length).toArray(double[][]::new)
                : Matrices.gram(factor, mean.length);
    }

    /** y − C·x⁻ − D·u for each sensor; NaN in a gap. */
    public double[] innovations() {
        return innovations.clone();
    }

    /** The diagonal of the innovations' covariance S; NaN for a sensor that was not used. */
    public double[] innovationVariances() {
        double[] all = Matrices.unknown(innovations.length);
        double[] used = Matrices.columnSquares(correction.upper(), sensorsUsed());
        for (int i = 0; i < used.length && factor != null; i++) {
            all[correction.sensors()[i]] = used[i];
        }
        return all;
    }

    /** The sensors with a value, less any exact one that only repeats what is known exactly. */
    public int sensorsUsed() {
        return correction.sensors().length;
    }

    /** eᵀS⁻¹e over the number of sensors used, which should average 1; NaN if none was. */
    public double nis() {
        double[] white = correction.whiten(innovations);
        return factor == null ? Double.NaN : Dense.dot(white, white) / white.length;
    }

    /** This step's term of the log-likelihood, with the 2π constant; 0 if no sensor was used. */
    public double logLikelihood() {
        double[] white = correction.whiten(innovations);
        double sum = 0;
        for (int i = 0; i < white.length; i++) {
            sum -= 0.5 * (StrictMath.log(2 * Math.PI) + white[i] * white[i])
                    + StrictMath.log(correction.upper()[i][i]);
        }
        return factor == null ? Double.NaN : sum;
    }

    /** εᵀP⁻¹ε / N for the error ε = truth − mean, which should average 1; NaN if P is singular. */
    public double nees(double[] truth) {
        double[] error = Matrices.checked("truth", new double[][] {truth}, 1, mean.length)[0];
        Matrices.add(error, -1, mean);
        double[][] upper = upper();
        if (upper == null) {
            return Double.NaN;
        }
        double[] white = Dense.solveTransposed(upper, error);
        return Dense.dot(white, white) / white.length;
    }

    /** K, with a row for each state and a column for each sensor; the columns of unused sensors are zero. */
    public double[][] gain() {
        double[][] rows = new double[innovations.length][mean.length];
        double[][] used = correction.gainRows();
        for (int i = 0; i < used.length; i++) {
            rows[correction.sensors()[i]] = used[i];
        }
        return Dense.transpose(rows);
    }

    /** P's Cholesky factor but for the signs of its rows; null if P is singular or not claimed. */
    double @Nullable [][] upper() {
        if (factor == null || factor.length < mean.length) {
            return null;
        }
        if (covariance != null) {
            return factor;
        }
        double[][] upper = Dense.copy(factor);
        Factors.triangularise(upper, mean.length);
        boolean regular = IntStream.range(0, mean.length)
                .allMatch(i -> Math.abs(upper[i][i]) > 8 * Matrices.EPSILON * Math.sqrt(variances[i]));
        return regular ? upper : null;
    }
}
