package org.sonde.numerics.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;

/**
 * A filter's estimates, and the smoother's, at every step of a series. Steps, states and sensors count from 0, and what
 * is unknown is NaN. Immutable once returned.
 */
public final class FilterHistory {
    /** Variances of P0 that differ by less than this share give it no leading axes. */
    private static final double TIE = 1e-9;

    private final FilterMethod method;
    private final List<Summary> steps = new ArrayList<>();
    private final Smoother.@Nullable Smoothed[] smoothed;
    private final LinearModel model;

    /** The latest estimate, from which forecasts start. */
    private FilterStep last;

    private double rounding;
    private boolean arbitraryStart;

    private record Summary(
            double[] mean,
            double[] variances,
            double[] innovations,
            double[] innovationVariances,
            int sensorsUsed,
            double nis,
            double logLikelihood) {}

    private FilterHistory(LinearModel model, FilterMethod method, int count) {
        this.model = model;
        last = FilterStep.start(model, model.p0.factor(), null);
        this.method = method;
        smoothed = new Smoother.Smoothed[count];
    }

    /**
     * Runs a filter. {@link FilterSettings#bytes} tells the memory beforehand.
     *
     * @param measurements a row for each step and a column for each sensor; NaN is a gap
     * @throws UnfittableException as unsuited if the method's assumptions do not hold, or as {@link KalmanFilter} does
     */
    public static FilterHistory of(LinearModel model, double[][] measurements, FilterSettings settings) {
        return of(model, measurements, settings, Smoother.stride(model.states(), model.sensors(), measurements.length));
    }

    static FilterHistory of(LinearModel model, double[][] measurements, FilterSettings settings, int stride) {
        FilterMethod method = settings.method();
        var history = new FilterHistory(model, method, measurements.length);
        switch (method) {
            case AUTO -> {
                try {
                    return of(
                            model,
                            measurements,
                            new FilterSettings(FilterMethod.COVARIANCE, 0, settings.smooth()),
                            stride);
                } catch (UnfittableException e) {
                    return of(
                            model,
                            measurements,
                            new FilterSettings(FilterMethod.SQUARE_ROOT, 0, settings.smooth()),
                            stride);
                }
            }
            case COVARIANCE, SQUARE_ROOT -> {
                boolean quick = method == FilterMethod.COVARIANCE;
                if (settings.smooth()) {
                    (quick ? new AdjointSmoother(model) : new SquareRootSmoother(model))
                            .run(model, measurements, stride, history);
                } else {
                    history.follow(
                            quick ? KalmanFilter.covariance(model) : KalmanFilter.squareRoot(model), measurements);
                }
            }
            case RRSQRT, SSQRT -> history.follow(history.reducedRank(settings.rank()), measurements);
            case STEADY -> history.followSteadily(measurements);
        }
        return history;
    }

    private void follow(KalmanFilter filter, double[][] measurements) {
        for (double[] measurement : measurements) {
            Stage stage = model.at(steps.size() + 1);
            add(stage, filter.take(stage, measurement), measurement);
        }
    }

    /** The steady covariance would be too small during the transient, and the innovations are not independent. */
    private void followSteadily(double[][] measurements) {
        var filter = KalmanFilter.steady(model);
        for (int k = 0; k < measurements.length; k++) {
            if (model.base.count(measurements[k]) < model.sensors()) {
                throw new UnfittableException(
                        "unsuited",
                        "the steady gain holds only without gaps, and step %d has one; use the exact filter"
                                .formatted(k + 1));
            }
        }
        var error = new ExactError(model);
        for (double[] measurement : measurements) {
            FilterStep step = filter.step(measurement);
            error.advance(step);
            double[][] s = error.innovationCovariance();
            double nis = error.observedNis();
            if (Double.isNaN(nis)) {
                throw CovarianceForm.illConditioned();
            }
            int[] sensors = step.correction.sensors();
            double[] spreads = new double[sensors.length];
            IntStream.range(0, sensors.length).forEach(j -> spreads[sensors[j]] = s[j][j]);
            steps.add(new Summary(
                    step.mean, error.variances(), step.innovations, spreads, sensors.length, nis, Double.NaN));
            last = step;
        }
        last = new FilterStep(
                last.mean,
                last.innovations,
                last.correction,
                Covariance.of(error.covariance()).factor(),
                null,
                0);
    }

    private KalmanFilter reducedRank(int rank) {
        if (rank > model.states()) {
            throw new UnfittableException(
                    "unsuited", "the rank is %d, but the model has only %d states".formatted(rank, model.states()));
        }
        if (method == FilterMethod.SSQRT && (!model.base.q().zero() || model.changes.fill(Change.Matrix.Q))) {
            throw new UnfittableException(
                    "unsuited", "SSQRT ignores Q, which is not zero here; use RRSQRT or the exact filter");
        }
        double[][] axes =
                Factors.principal(Matrices.stack(model.p0.factor(), new double[1][model.states()]), model.states());
        arbitraryStart = axes.length > rank
                && Dense.dot(axes[rank], axes[rank]) > (1 - TIE) * Dense.dot(axes[rank - 1], axes[rank - 1]);
        double[][] start = Dense.transpose(Arrays.copyOf(axes, Math.min(rank, axes.length)));
        return method == FilterMethod.SSQRT
                ? KalmanFilter.ssqrt(model, start)
                : KalmanFilter.rrsqrt(model, rank, start);
    }

    void add(Stage stage, FilterStep step, double[] measurement) {
        Deadline.check();
        last = step;
        double[] spreads = step.innovationVariances();
        steps.add(new Summary(
                step.mean,
                step.variances(),
                step.innovations,
                spreads,
                step.sensorsUsed(),
                step.nis(),
                step.logLikelihood()));
        rounding = Math.max(rounding, step.rounding);
        for (int sensor : step.correction.sensors()) {
            // A value cannot be held more finely than its last bit, however sharp its sensor.
            double own = stage.r().matrix()[sensor][sensor];
            double variance = own > 0 ? own : spreads[sensor];
            rounding = Math.max(rounding, Math.ulp(measurement[sensor]) / Math.sqrt(variance));
        }
    }

    void set(int step, Smoother.Smoothed estimate) {
        smoothed[step] = estimate;
        rounding = Math.max(rounding, estimate.rounding());
    }

    /**
     * The steps after the last, from the filter's last estimate and its covariance. A model with inputs must have them
     * for those steps too.
     *
     * @throws UnfittableException as diverged, if a forecast overflows
     */
    public List<Forecast> forecast(int count) {
        var form = new SquareRootForm(model, model.states());
        double[] gap = Matrices.unknown(model.sensors());
        var forecasts = new ArrayList<Forecast>();
        FilterStep step = last;
        for (int ahead = 1; ahead <= count; ahead++) {
            Deadline.check();
            Stage stage = model.at(steps() + ahead);
            step = form.next(stage, step, gap);
            forecasts.add(new Forecast(stage, step));
        }
        return forecasts;
    }

    /** The method that gave these numbers; never {@code AUTO}. */
    public FilterMethod method() {
        return method;
    }

    public int steps() {
        return steps.size();
    }

    public double filteredMean(int step, int state) {
        return steps.get(step).mean()[state];
    }

    /** As the filter claims it; for the steady gain, the exact variance of its error. */
    public double filteredVariance(int step, int state) {
        return steps.get(step).variances()[state];
    }

    public double smoothedMean(int step, int state) {
        var estimate = smoothed[step];
        return estimate == null ? Double.NaN : estimate.mean()[state];
    }

    public double smoothedVariance(int step, int state) {
        var estimate = smoothed[step];
        return estimate == null ? Double.NaN : estimate.variances()[state];
    }

    public double innovation(int step, int sensor) {
        return steps.get(step).innovations()[sensor];
    }

    public double innovationVariance(int step, int sensor) {
        return steps.get(step).innovationVariances()[sensor];
    }

    /** See {@link FilterStep#sensorsUsed}. */
    public int sensorsUsed(int step) {
        return steps.get(step).sensorsUsed();
    }

    /** See {@link FilterStep#nis}. */
    public double nis(int step) {
        return steps.get(step).nis();
    }

    /** The NIS of the whole series, in which every value used counts alike. */
    public double nis() {
        return steps.stream()
                        .filter(step -> step.sensorsUsed() > 0)
                        .mapToDouble(step -> step.nis() * step.sensorsUsed())
                        .sum()
                / valuesUsed();
    }

    public long valuesUsed() {
        return steps.stream().mapToLong(Summary::sensorsUsed).sum();
    }

    /** One step's term. The steady gain has none. */
    public double logLikelihood(int step) {
        return steps.get(step).logLikelihood();
    }

    public double logLikelihood() {
        return steps.stream().mapToDouble(Summary::logLikelihood).sum();
    }

    /** A rough estimate of the largest error from rounding, as a share of the standard deviation. */
    public double roundingError() {
        return method.exact() ? rounding : Double.NaN;
    }

    /** Whether a reduced-rank filter had to choose its start among axes of P0 that are equally long. */
    public boolean arbitraryStart() {
        return arbitraryStart;
    }
}
