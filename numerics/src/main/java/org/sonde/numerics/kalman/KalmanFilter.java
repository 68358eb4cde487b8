package org.sonde.numerics.kalman;

import java.util.function.BiFunction;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;

/**
 * A filter that is advanced one measurement at a time and holds only its latest step. Not for several threads at once.
 *
 * <p>No gain or covariance depends on the measured values, only on which are present. To get those alone, pass zeros.
 */
public final class KalmanFilter {
    private final BiFunction<FilterStep, double[], FilterStep> advance;
    private FilterStep last;

    private KalmanFilter(FilterStep start, BiFunction<FilterStep, double[], FilterStep> advance) {
        this.last = start;
        this.advance = advance;
    }

    /** The Kalman filter: in the quick covariance form, and in square-root form from the first step that needs it. */
    public static KalmanFilter exact(LinearModel model) {
        var quick = new CovarianceForm(model);
        var careful = new SquareRootForm(model, model.states());
        return new KalmanFilter(quick.start(), (last, measurement) -> {
            FilterStep step = last.covariance == null ? null : quick.next(last, measurement);
            return step == null ? careful.next(last, measurement) : step;
        });
    }

    /** The Kalman filter in covariance form. A step that would keep under ten digits fails as ill_conditioned. */
    public static KalmanFilter covariance(LinearModel model) {
        var quick = new CovarianceForm(model);
        return new KalmanFilter(
                quick.start(), (last, measurement) -> CovarianceForm.required(quick.next(last, measurement)));
    }

    /** The Kalman filter in square-root form. */
    public static KalmanFilter squareRoot(LinearModel model) {
        return new KalmanFilter(
                FilterStep.start(model, model.p0.factor(), null), new SquareRootForm(model, model.states())::next);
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
        return new KalmanFilter(startFrom(model, start), new SquareRootForm(model, rank)::next);
    }

    /**
     * The singular square-root filter (SSQRT), which ignores Q. Where Q = 0 it equals RRSQRT.
     *
     * @param start Z with a row for each state and as many columns as the rank; Z·Zᵀ stands in for P0
     */
    public static KalmanFilter ssqrt(LinearModel model, double[][] start) {
        return new KalmanFilter(startFrom(model, start), new SquareRootForm(model, model.states())::nextIgnoringNoise);
    }

    /**
     * x += K·e with one gain throughout; a gap drops its column. It claims no covariance.
     *
     * @param gain a row for each state and a column for each sensor
     */
    public static KalmanFilter fixedGain(LinearModel model, double[][] gain) {
        double[][] rows = Dense.transpose(Matrices.checked("K", gain, model.states(), model.sensors()));
        return new KalmanFilter(FilterStep.start(model, null, null), (last, measurement) -> {
            int[] sensors = model.present(measurement);
            var correction = new Correction(sensors, Dense.identity(sensors.length), Matrices.rows(rows, sensors));
            double[] forecast = model.a.apply(last.mean);
            double[] innovations = model.innovations(measurement, forecast);
            return new FilterStep(correction.correct(forecast, innovations), innovations, correction, null, null, 0);
        });
    }

    /**
     * The gain that the Kalman filter settles to, found by doubling and used from the first step. Each step claims the
     * steady covariance, which holds only after the transient. A step with a gap fails as unsuited.
     *
     * @throws UnfittableException as unsuited, if Q is zero, R is singular or the covariance does not settle
     */
    public static KalmanFilter steady(LinearModel model) {
        var steady = SteadyGain.settle(model);
        return new KalmanFilter(FilterStep.start(model, null, null), (last, measurement) -> {
            if (model.present(measurement).length < model.sensors()) {
                throw new UnfittableException(
                        "unsuited", "the steady gain holds only without gaps; use the exact filter");
            }
            double[] forecast = model.a.apply(last.mean);
            double[] innovations = model.innovations(measurement, forecast);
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
        Deadline.check();
        last = advance.apply(last, measurement);
        return last;
    }

    private static FilterStep startFrom(LinearModel model, double[][] start) {
        double[][] columns = Matrices.checked("Z", start, model.states(), start.length == 0 ? 0 : start[0].length);
        return FilterStep.start(model, Factors.compact(Dense.transpose(columns), model.states()), null);
    }
}
