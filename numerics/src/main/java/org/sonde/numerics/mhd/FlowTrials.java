package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.kalman.KalmanFilter;
import org.sonde.numerics.kalman.LinearModel;
import org.sonde.numerics.kalman.SharedGainRuns;
import org.sonde.numerics.statistics.RandomStream;

/**
 * Means over Monte Carlo runs that share one sequence of gains, which do not depend on the readings. What the filter
 * makes no claim for is NaN.
 */
public final class FlowTrials implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Each part computes the gains again, which costs as much as some hundred runs. */
    private static final int RUNS_IN_A_PART = 1000;

    private final int runs;
    private final double[] squaredErrors;
    private final double[] innovations;
    private final double normalisedErrors;

    private FlowTrials(int runs, double[] squaredErrors, double[] innovations, double normalisedErrors) {
        this.runs = runs;
        this.squaredErrors = squaredErrors;
        this.innovations = innovations;
        this.normalisedErrors = normalisedErrors;
    }

    private record Runs(FlowProblem problem, FlowMethod method, int steps, long seed, int first, int count)
            implements Spreader.Part<FlowTrials> {
        @Override
        public FlowTrials compute() {
            LinearModel model = problem.linearModel();
            KalmanFilter filter = method.dense(problem, model);
            var shared = new SharedGainRuns(
                    model,
                    IntStream.range(first, first + count)
                            .mapToObj(run -> new RandomStream(seed, "trials", run))
                            .toList());
            var squaredErrors = new double[steps];
            var innovations = new double[steps];
            for (int step = 0; step < steps; step++) {
                shared.advance(filter.step(new double[model.sensors()]));
                squaredErrors[step] = Arrays.stream(shared.meanSquaredErrors()).sum();
                innovations[step] = Arrays.stream(shared.nis()).sum();
            }
            return new FlowTrials(
                    count,
                    squaredErrors,
                    innovations,
                    Arrays.stream(shared.nees()).sum());
        }
    }

    /**
     * Simulates so many runs, without gaps. Whatever the filter, its gains are formed as dense matrices.
     *
     * @throws UnfittableException as {@link FlowMethod#estimate} does
     */
    public static FlowTrials simulate(
            FlowProblem problem, FlowMethod method, int steps, int runs, long seed, Spreader spreader) {
        if (runs < 1 || steps < 1) {
            throw new IllegalArgumentException("there are " + runs + " runs of " + steps + " steps; give 1 or more");
        }
        method.check(problem, Gaps.NONE);
        List<Runs> parts = IntStream.range(0, (runs - 1) / RUNS_IN_A_PART + 1)
                .map(part -> part * RUNS_IN_A_PART)
                .mapToObj(
                        first -> new Runs(problem, method, steps, seed, first, Math.min(RUNS_IN_A_PART, runs - first)))
                .toList();
        return spreader.compute(parts).stream().reduce(FlowTrials::plus).orElseThrow();
    }

    /** Whether so many runs make several parts for the spreader. */
    public static boolean spreads(int runs) {
        return runs > RUNS_IN_A_PART;
    }

    /** An upper estimate of the heap that {@link #simulate} needs. */
    public static double bytes(FlowProblem problem, int steps, int runs) {
        double states = problem.channel().states();
        double sensors = problem.sensors().size();
        return FlowMethod.denseBytes(states, sensors)
                + 8 * 4 * (states + sensors) * Math.min(runs, RUNS_IN_A_PART)
                + 16.0 * steps * runs / RUNS_IN_A_PART;
    }

    /** How many runs there were. */
    public int runs() {
        return runs;
    }

    /** The true error at a step, counted from 1. */
    public double rms(int step) {
        return Math.sqrt(squaredErrors[step - 1] / runs);
    }

    /** At a step, counted from 1. */
    public double nis(int step) {
        return innovations[step - 1] / runs;
    }

    /** At the last step. */
    public double nees() {
        return normalisedErrors / runs;
    }

    private FlowTrials plus(FlowTrials other) {
        return new FlowTrials(
                runs + other.runs,
                sum(squaredErrors, other.squaredErrors),
                sum(innovations, other.innovations),
                normalisedErrors + other.normalisedErrors);
    }

    private static double[] sum(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] + second[i])
                .toArray();
    }
}
