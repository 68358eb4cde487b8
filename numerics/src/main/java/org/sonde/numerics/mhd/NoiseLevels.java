package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.VarianceFit;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.kalman.KalmanFilter;

/**
 * The noise levels that give some readings their greatest likelihood. The prior is kept.
 *
 * @param reading its limits; null if it was not estimated
 * @param process likewise
 */
public record NoiseLevels(
        FlowNoise noise, @Nullable Limits reading, @Nullable Limits process) implements Serializable {
    /**
     * Standard deviations at which the profile likelihood has dropped by 1.9207.
     *
     * @param high95 infinite if the readings set no limit
     * @param least whether the estimate is 0, or for the readings' noise the least that the filter can take
     */
    public record Limits(double low95, double high95, boolean least) implements Serializable {}

    /** Which are estimated. */
    public enum Sought {
        READING,
        PROCESS,
        BOTH;

        /**
         * The problem at the levels from which the search starts: its own, with some process noise if that is sought.
         */
        public FlowProblem start(FlowProblem problem) {
            FlowNoise noise = problem.noise();
            return this == READING || noise.process() > 0
                    ? problem
                    : problem.with(new FlowNoise(
                            noise.prior(), Math.min(noise.prior(), noise.reading()) / 30, noise.reading()));
        }
    }

    /**
     * The filter that gives the likelihood.
     *
     * @param named what the user chose, which allows a dense filter of any size
     * @throws UnfittableException as unsuited, if no exact filter is of bearable cost
     */
    public static FlowMethod judge(FlowProblem start, Gaps gaps, FlowFilter named) {
        var chosen = FlowMethod.of(FlowFilter.choose(start, gaps));
        if (chosen.errorBars(start) == ErrorBars.EXACT) {
            return chosen;
        }
        if (named == FlowFilter.KALMAN || named == FlowFilter.SQUARE_ROOT) {
            return FlowMethod.of(FlowFilter.KALMAN);
        }
        throw new UnfittableException(
                "unsuited",
                "estimating the noise needs the likelihood, which above 3,000 states only sensors on a lattice give;"
                        + " estimate it on a short piece of the channel, or name the filter kalman");
    }

    /**
     * Estimates them. That takes one or two hundred passes of the filter.
     *
     * @param judge from {@link #judge}
     * @throws UnfittableException as not_converged, if no maximum is found
     */
    public static NoiseLevels of(
            FlowProblem problem, Readings readings, Sought sought, FlowMethod judge, Spreader spreader) {
        FlowProblem start = sought.start(problem);
        FlowNoise given = start.noise();
        var rows = new ArrayList<double[]>();
        readings.values().forEachRemaining(rows::add);
        var levels = new Levels(given, sought, Assumptions.leastReading(judge.filter(), start));
        double[][] values = rows.toArray(double[][]::new);
        Readings stored = judge.filter() == FlowFilter.KALMAN ? readings : Readings.measured(values);
        List<VarianceFit.Limits> fit = VarianceFit.of(
                ratios -> {
                    try {
                        FlowProblem trial = problem.with(levels.at(ratios[0], ratios[ratios.length - 1]));
                        return judge.filter() == FlowFilter.KALMAN
                                ? KalmanFilter.logLikelihood(trial.linearModel(), values)
                                : judge.estimate(trial, stored, List.of(), spreader)
                                        .logLikelihood();
                    } catch (UnfittableException e) {
                        if (e.status().equals("time_limit")) {
                            throw e;
                        }
                        return Double.NaN;
                    }
                },
                sought == Sought.BOTH ? new double[] {1, 1} : new double[] {1});
        VarianceFit.Limits first = fit.get(0);
        VarianceFit.Limits last = fit.get(fit.size() - 1);
        return new NoiseLevels(
                levels.at(first.value(), last.value()),
                sought == Sought.PROCESS ? null : limits(first, levels::reading),
                sought == Sought.READING ? null : limits(last, levels::process));
    }

    private static Limits limits(VarianceFit.Limits ratios, DoubleUnaryOperator level) {
        return new Limits(
                ratios.low95() == 0 ? 0 : level.applyAsDouble(ratios.low95()),
                level.applyAsDouble(ratios.high95()),
                ratios.value() == 0);
    }

    /** From each variance as a multiple of its start to the levels. */
    private record Levels(FlowNoise start, Sought sought, double leastReading) {
        private static final double SMALLEST = 1e-30;
        private static final double LARGEST = 1e30;

        double reading(double ratio) {
            return Math.sqrt(ratio * start.readingVariance() + leastReading * leastReading);
        }

        double process(double ratio) {
            return Math.sqrt(ratio) * start.process();
        }

        FlowNoise at(double ofReading, double ofProcess) {
            double process = sought == Sought.READING ? start.process() : Math.min(LARGEST, process(ofProcess));
            double reading = sought == Sought.PROCESS ? start.reading() : Math.min(LARGEST, reading(ofReading));
            return new FlowNoise(start.prior(), process < SMALLEST ? 0 : process, Math.max(SMALLEST, reading));
        }
    }
}
