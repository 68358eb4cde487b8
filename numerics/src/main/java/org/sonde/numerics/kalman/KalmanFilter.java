package org.sonde.numerics.kalman;

import java.util.List;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;

/**
 * A filter that is advanced one measurement at a time and holds only its latest step. Not for several threads at once.
 *
 * <p>No gain or covariance depends on the measured values, only on which are present. To get those alone, pass zeros.
 */
public final class KalmanFilter {
    private final LinearModel model;
    private final Form form;
    private FilterStep last;
    private int steps;

    private interface Form {
        FilterStep next(Stage stage, FilterStep last, double[] measurement);
    }

    private KalmanFilter(LinearModel model, FilterStep start, Form form) {
        this.model = model;
        this.last = start;
        this.form = form;
    }

    /**
     * The log-likelihood of a series under the exact filter, with the 2π constant. It keeps no step, and for a small
     * model with constant matrices and no inputs allocates nothing for one.
     *
     * @param measurements a row for each step; NaN is a gap
     * @throws UnfittableException as {@link #step} does
     */
    public static double logLikelihood(LinearModel model, double[][] measurements) {
        return Likelihood.of(model, measurements).value();
    }

    /** The Kalman filter: in the quick covariance form, and in square-root form from the first step that needs it. */
    public static KalmanFilter exact(LinearModel model) {
        var quick = new CovarianceForm(model);
        var careful = new SquareRootForm(model, model.states());
        return new KalmanFilter(model, quick.start(), (stage, last, measurement) -> {
            FilterStep step = last.covariance == null ? null : quick.next(stage, last, measurement);
            return step == null ? careful.next(stage, last, measurement) : step;
        });
    }

    /** The Kalman filter in covariance form. A step that would keep under ten digits fails as ill_conditioned. */
    public static KalmanFilter covariance(LinearModel model) {
        var quick = new CovarianceForm(model);
        return new KalmanFilter(
                model,
                quick.start(),
                (stage, last, measurement) -> CovarianceForm.required(quick.next(stage, last, measurement)));
    }

    /** The Kalman filter in square-root form. */
    public static KalmanFilter squareRoot(LinearModel model) {
        return new KalmanFilter(
                model,
                FilterStep.start(model, model.p0.factor(), null),
                new SquareRootForm(model, model.states())::next);
    }

    /**
     * The reduced-rank square-root filter (RRSQRT), which keeps the leading principal axes of each forecast. It ignores
     * the error along all others, so its variances are too small, and it depends on the units of the states.
     *
     * @param start Z with a row for each state; Z·Zᵀ stands in for P0
     */
    public static KalmanFilter rrsqrt(LinearModel model, int rank, double[][] start) {
        if (rank < 1 || rank > model.states()) {
            throw new IllegalArgumentException(
                    "the rank is %d, but must be from 1 to %d".formatted(rank, model.states()));
        }
        return new KalmanFilter(model, startFrom(model, start), new SquareRootForm(model, rank)::next);
    }

    /**
     * The singular square-root filter (SSQRT), which ignores Q. Where Q = 0 it equals RRSQRT.
     *
     * @param start Z with a row for each state and as many columns as the rank; Z·Zᵀ stands in for P0
     */
    public static KalmanFilter ssqrt(LinearModel model, double[][] start) {
        return new KalmanFilter(
                model, startFrom(model, start), new SquareRootForm(model, model.states())::nextIgnoringNoise);
    }

    /**
     * x += K·e with one gain throughout; a gap drops its column. It claims no covariance.
     *
     * @param gain a row for each state and a column for each sensor
     */
    public static KalmanFilter fixedGain(LinearModel model, double[][] gain) {
        double[][] rows = Dense.transpose(Matrices.checked("K", gain, model.states(), model.sensors()));
        return new KalmanFilter(model, FilterStep.start(model, null, null), (stage, last, measurement) -> {
            int[] sensors = stage.present(measurement);
            var correction = new Correction(sensors, Dense.identity(sensors.length), Matrices.rows(rows, sensors));
            double[] forecast = stage.forecast(last.mean);
            double[] innovations = stage.innovations(measurement, forecast);
            return new FilterStep(correction.correct(forecast, innovations), innovations, correction, null, null, 0);
        });
    }

    /**
     * The gain that the Kalman filter settles to, found by doubling and used from the first step. Each step claims the
     * steady covariance, which holds only after the transient. A step with a gap fails as unsuited.
     *
     * @throws UnfittableException as unsuited, if A, C, Q or R changes, Q is zero, R is singular or the covariance does
     *     not settle
     */
    public static KalmanFilter steady(LinearModel model) {
        model.changes.all.stream()
                .filter(change -> change.matrix() != Change.Matrix.B && change.matrix() != Change.Matrix.D)
                .findFirst()
                .ifPresent(change -> {
                    throw notConstant(change.matrix() + " changes at step " + change.step());
                });
        var steady = SteadyGain.settle(model);
        return new KalmanFilter(model, FilterStep.start(model, null, null), (stage, last, measurement) -> {
            if (!stage.hasGainOf(model.base)) {
                throw notConstant("this step changes one");
            }
            if (stage.count(measurement) < model.sensors()) {
                throw new UnfittableException(
                        "unsuited", "the steady gain holds only without gaps; use the exact filter");
            }
            double[] forecast = stage.forecast(last.mean);
            double[] innovations = stage.innovations(measurement, forecast);
            double[] mean = steady.correction().correct(forecast, innovations);
            return new FilterStep(mean, innovations, steady.correction(), steady.factor(), null, 0);
        });
    }

    /**
     * Forecasts one step, then updates.
     *
     * @param measurement a value for each sensor, NaN in a gap
     * @throws UnfittableException as diverged if the estimate overflows; as contradictory if an exact sensor disagrees
     *     with what is known exactly; or as the filter's own description says
     */
    public FilterStep step(double[] measurement) {
        return take(model.at(steps + 1), measurement);
    }

    /**
     * The same where the input and the matrices are known only as the steps come.
     *
     * @param input in the place of the model's own; empty if it has no B or D
     * @param changes of this step, on top of the model's own
     */
    public FilterStep step(double[] measurement, double[] input, List<Change> changes) {
        return take(model.at(steps + 1, input, changes), measurement);
    }

    FilterStep take(Stage stage, double[] measurement) {
        Deadline.check();
        last = form.next(stage, last, measurement);
        steps++;
        return last;
    }

    private static UnfittableException notConstant(String evidence) {
        return new UnfittableException(
                "unsuited", "the steady gain needs constant matrices, and " + evidence + "; use the exact filter");
    }

    private static FilterStep startFrom(LinearModel model, double[][] start) {
        double[][] columns = Matrices.checked("Z", start, model.states(), start.length == 0 ? 0 : start[0].length);
        return FilterStep.start(model, Factors.compact(Dense.transpose(columns), model.states()), null);
    }
}
