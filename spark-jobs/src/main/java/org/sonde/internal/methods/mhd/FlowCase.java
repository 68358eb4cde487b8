package org.sonde.internal.methods.mhd;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Attempt;
import org.sonde.internal.engine.Heap;
import org.sonde.internal.engine.TimeLimit;
import org.sonde.internal.formats.FileLog;
import org.sonde.internal.io.Words;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.mhd.FlowEstimate;
import org.sonde.numerics.mhd.FlowMethod;
import org.sonde.numerics.mhd.FlowProblem;
import org.sonde.numerics.mhd.FlowRun;
import org.sonde.numerics.mhd.FlowStep;
import org.sonde.numerics.mhd.FlowTrials;
import org.sonde.numerics.mhd.Gaps;
import org.sonde.numerics.mhd.MhdChannel;
import org.sonde.numerics.mhd.NoiseLevels;
import org.sonde.numerics.mhd.Readings;
import org.sonde.numerics.mhd.Spreader;
import org.sonde.numerics.mhd.WaveObservability;

/**
 * One run: a filter and a model, on a measurement table or, with none, on a twin's simulated readings.
 *
 * @param trials how many Monte Carlo runs go with it
 * @param sought the noise levels to estimate, if any
 * @param errorRuns how many simulated runs give its fields error bars
 */
record FlowCase(
        RunSetup setup,
        FlowProblem problem,
        Gaps gaps,
        @Nullable MeasurementTable table,
        int trials,
        NoiseLevels.@Nullable Sought sought,
        int errorRuns,
        long seed,
        TimeLimit limit)
        implements Serializable {
    /** The singular values need a dense decomposition. */
    private static final int MOST_SINGULAR_VALUES = 400;

    /** Why it cannot be run in this JVM, if that is so. This takes no time to speak of. */
    Optional<UnfittableException> obstacle(Heap heap) {
        return Attempt.of(() -> {
                    setup.method().check(start(), gaps);
                    return shortage(heap);
                })
                .orElse(Optional::of);
    }

    private FlowProblem start() {
        return sought == null ? problem : sought.start(problem);
    }

    /** Throws {@link UnfittableException} if no filter can give the likelihood. */
    private FlowMethod judge() {
        return NoiseLevels.judge(start(), gaps, setup.method().filter());
    }

    private Optional<UnfittableException> shortage(Heap heap) {
        String what = trials > 0
                ? "Monte Carlo runs are dense, and"
                : "the filter " + Words.label(setup.method().filter());
        return heap.shortage(bytes())
                .map(shortage -> new UnfittableException(
                        "too_large",
                        what + " at " + Words.count(problem.channel().states(), "state") + " would need " + shortage
                                + (errorRuns > 0 ? ". With --error-runs 0 it needs less" : "")));
    }

    double bytes() {
        int steps = setup.steps();
        int snapshots = setup.sampling().steps().size();
        double filtering =
                setup.method().bytes(problem, steps, snapshots) + FlowRun.bytes(problem, steps, snapshots, errorRuns);
        double estimating = sought == null ? 0 : judge().bytes(problem, steps, 0) + 16.0 * steps * setup.sensors();
        return Math.max(Math.max(filtering, estimating), trials > 0 ? FlowTrials.bytes(problem, steps, trials) : 0)
                + (table == null ? 0 : table.bytes());
    }

    /** Whether it has parts of its own for the executors. */
    boolean spreads() {
        return setup.method().spreads(problem, setup.steps())
                || FlowTrials.spreads(trials)
                || (errorRuns > 0 && FlowRun.spreads(setup.method(), problem))
                || (sought != null && judge().spreads(problem, setup.steps()));
    }

    /**
     * Its summary and steps, and then each snapshot.
     *
     * @param ofRuns the spreader for the runs that give error bars
     */
    List<RunPiece> run(Configuration conf, Spreader spreader, Spreader ofRuns, Heap heap) throws IOException {
        Optional<UnfittableException> obstacle = obstacle(heap);
        if (obstacle.isPresent()) {
            return failed(obstacle.get());
        }
        double[][] values;
        try {
            values = table == null ? null : table.values(conf, new FileLog());
        } catch (UnfittableException e) {
            return failed(e);
        }
        return Attempt.of(() -> solve(values, spreader, ofRuns)).orElse(this::failed);
    }

    private List<RunPiece> solve(double @Nullable [][] values, Spreader spreader, Spreader ofRuns) {
        Readings readings = values == null
                ? Readings.simulated(problem, setup.steps(), seed, setup.eventId())
                : Readings.measured(values);
        NoiseLevels levels = sought == null
                ? null
                : limit.within(() -> NoiseLevels.of(problem, readings, sought, judge(), spreader));
        FlowProblem fitted = levels == null ? problem : problem.with(levels.noise());
        RunSetup used = setup.with(fitted.noise());
        FlowRun run = limit.within(
                () -> setup.method().run(fitted, readings, setup.sampling().steps(), spreader));
        // The estimate stands, with a flag, if its error bars fail.
        Attempt<FlowRun.WithErrors> bars = errorRuns == 0
                ? new Attempt<>(null, null)
                : Attempt.of(() -> limit.within(() -> run.withErrors(errorRuns, seed, ofRuns)));
        FlowEstimate estimate =
                bars.result() == null ? run.estimate() : bars.result().estimate();
        FlowTrials means = trials == 0
                ? null
                : limit.within(
                        () -> FlowTrials.simulate(fitted, setup.method(), setup.steps(), trials, seed, spreader));
        var pieces = new ArrayList<RunPiece>();
        pieces.add(new RunPiece(
                used,
                RunSummary.ok(used, findings(fitted, estimate, means, levels, bars)),
                estimate.steps(),
                means,
                null));
        estimate.snapshots().forEach(snapshot -> pieces.add(new RunPiece(used, null, List.of(), null, snapshot)));
        return pieces;
    }

    List<RunPiece> failed(UnfittableException failure) {
        return List.of(new RunPiece(setup, RunSummary.failed(setup, failure), List.of(), null, null));
    }

    private RunSummary.Findings findings(
            FlowProblem fitted,
            FlowEstimate estimate,
            @Nullable FlowTrials means,
            @Nullable NoiseLevels levels,
            Attempt<FlowRun.WithErrors> bars) {
        MhdChannel channel = problem.channel();
        long readings = estimate.steps().stream().mapToLong(FlowStep::readings).sum();
        FlowRun.WithErrors simulated = bars.result();
        UnfittableException failure = bars.failure();
        return new RunSummary.Findings(
                setup.method().errorBars(fitted),
                new RunSummary.Simulation(
                        simulated == null ? 0 : errorRuns,
                        simulated == null ? readings : simulated.nisFreedom(),
                        failure == null ? "" : failure.getMessage()),
                levels,
                WaveObservability.dimension(channel, problem.sensors()).stream()
                        .boxed()
                        .findFirst()
                        .orElse(null),
                readings,
                estimate.logLikelihood(),
                estimate.nis(),
                estimate.nees(),
                estimate.last(),
                means == null
                        ? null
                        : new RunSummary.Trials(
                                means.runs(),
                                means.rms(setup.steps()),
                                IntStream.rangeClosed(1, setup.steps())
                                                .mapToDouble(means::nis)
                                                .sum()
                                        / setup.steps(),
                                means.nees()),
                estimate.errorEigenvalues(),
                channel.states() > MOST_SINGULAR_VALUES
                        ? null
                        : WaveObservability.singularValues(channel, problem.sensors(), setup.steps()));
    }
}
