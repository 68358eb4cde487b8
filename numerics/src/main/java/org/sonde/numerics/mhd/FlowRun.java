package org.sonde.numerics.mhd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A filter's pass over some readings, to which error bars can be added whatever the filter and the layout.
 *
 * <p>M truths are simulated with the same sensors and gaps, and sent through the same gains or the same solve. If s² is
 * the mean square of a field value's M errors, its real error over s follows Student's t with M degrees of freedom.
 */
public final class FlowRun {
    /** The bars are then 2% wider than exact ones on average, and scatter by 9%. */
    public static final int DEFAULT_RUNS = 64;

    /** The runs are gathered so many numbers at a time, well within what Spark lets a driver collect. */
    private static final long NUMBERS_IN_A_WAVE = 1L << 26;

    private final FlowMethod method;
    private final FlowProblem problem;
    private final Readings readings;
    private final @Nullable FixedGain gain;
    private final FlowEstimate estimate;
    private final double[] innovations;

    /**
     * The estimate with its fields' error bars. Expected errors and a NIS that the filter could not give are those of
     * the runs.
     *
     * @param nisFreedom the number of independent readings whose mean NIS would scatter as much
     */
    public record WithErrors(FlowEstimate estimate, long nisFreedom) {}

    /** {@code innovations} is each step's sum of their squares, under a fixed gain. */
    FlowRun(
            FlowMethod method,
            FlowProblem problem,
            Readings readings,
            @Nullable FixedGain gain,
            FlowEstimate estimate,
            double[] innovations) {
        this.method = method;
        this.problem = problem;
        this.readings = readings;
        this.gain = gain;
        this.estimate = estimate;
        this.innovations = innovations;
    }

    /** What the filter itself gives. */
    public FlowEstimate estimate() {
        return estimate;
    }

    /** Whether the runs of {@link #withErrors} are long and many enough to be worth spreading. */
    public static boolean spreads(FlowMethod method, FlowProblem problem) {
        return problem.channel().states() > FlowFilter.SMALL
                && ErrorRuns.runsInAPart(method.filter(), DEFAULT_RUNS) < DEFAULT_RUNS;
    }

    /** An upper estimate of the heap that {@link #withErrors} needs besides the filter's own. */
    public static double bytes(FlowProblem problem, int steps, int snapshots, int runs) {
        return runs == 0
                ? 0
                : 8
                                * Math.min(
                                        runs * (double) problem.channel().states() * snapshots,
                                        NUMBERS_IN_A_WAVE
                                                + 4.0 * problem.channel().states() * snapshots)
                        + 16.0 * runs * steps
                        + steps * (problem.sensors().size() / 8.0 + 64);
    }

    /**
     * Simulates so many runs, unless the error bars are exact already. The parts that go to the spreader share most of
     * what they carry.
     *
     * @throws org.sonde.numerics.UnfittableException as the filter does
     */
    public WithErrors withErrors(int runs, long seed, Spreader spreader) {
        if (runs < 2) {
            throw new IllegalArgumentException("there are " + runs + " runs; give 2 or more");
        }
        if (method.errorBars(problem) == ErrorBars.EXACT) {
            return new WithErrors(estimate, readingCount());
        }
        List<BitSet> missing = readings.missing();
        List<Integer> wanted =
                estimate.snapshots().stream().map(FlowSnapshot::step).toList();
        int each = ErrorRuns.runsInAPart(method.filter(), runs);
        MhdChannel channel = problem.channel();
        long numbers = (long) channel.states() * wanted.size() + 4L * readings.steps();
        int wave = each * (int) Math.max(1, Math.min(runs, NUMBERS_IN_A_WAVE / numbers / each));
        List<ModeErrors> bars = wanted.stream()
                .map(step -> ModeErrors.zero(channel.columns(), channel.modes()))
                .toList();
        var parts = new ArrayList<ErrorRuns.Errors>();
        for (int done = 0; done < runs; done += wave) {
            int end = Math.min(runs, done + wave);
            for (ErrorRuns.Errors part :
                    spreader.compute(IntStream.iterate(done, first -> first < end, first -> first + each)
                            .mapToObj(first -> new ErrorRuns(
                                    method, problem, gain, missing, wanted, seed, first, Math.min(each, runs - first)))
                            .toList())) {
                IntStream.range(0, wanted.size())
                        .forEach(number ->
                                bars.get(number).addRuns(channel, part.states().get(number), runs));
                parts.add(new ErrorRuns.Errors(List.of(), part.squares(), part.innovations(), part.totals()));
            }
        }
        List<FlowSnapshot> snapshots = IntStream.range(0, wanted.size())
                .mapToObj(number -> estimate.snapshots().get(number).with(bars.get(number)))
                .toList();
        double[] expected = means(parts, ErrorRuns.Errors::innovations, runs);
        boolean judged = gain != null && Double.isNaN(estimate.nis());
        return new WithErrors(
                new FlowEstimate(
                        steps(means(parts, ErrorRuns.Errors::squares, runs), judged ? expected : null),
                        snapshots,
                        estimate.logLikelihood(),
                        judged
                                ? Arrays.stream(innovations).sum()
                                        / Arrays.stream(expected).sum()
                                : estimate.nis(),
                        estimate.nees(),
                        estimate.errorEigenvalues()),
                judged ? freedom(parts) : readingCount());
    }

    private long readingCount() {
        return estimate.steps().stream().mapToLong(FlowStep::readings).sum();
    }

    private List<FlowStep> steps(double[] squares, double @Nullable [] expected) {
        var steps = new ArrayList<FlowStep>();
        for (FlowStep step : estimate.steps()) {
            int i = step.step() - 1;
            steps.add(new FlowStep(
                    step.step(),
                    step.readings(),
                    step.logLikelihood(),
                    expected == null ? step.nis() : innovations[i] / expected[i],
                    step.claimedRms(),
                    Double.isNaN(step.expectedRms())
                            ? Math.sqrt(squares[i] / problem.channel().states())
                            : step.expectedRms(),
                    step.trueRms()));
        }
        return steps;
    }

    /** A fixed gain's innovations are correlated, so their total scatters more than their number would say. */
    private static long freedom(List<ErrorRuns.Errors> parts) {
        double[] totals = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.totals()))
                .toArray();
        double mean = Arrays.stream(totals).average().orElseThrow();
        double variance = Arrays.stream(totals)
                        .map(total -> (total / mean - 1) * (total / mean - 1))
                        .sum()
                / (totals.length - 1);
        return Math.max(1, Math.round(2 / variance));
    }

    private double[] means(List<ErrorRuns.Errors> parts, Function<ErrorRuns.Errors, double[]> series, int runs) {
        return IntStream.range(0, readings.steps())
                .mapToDouble(i -> parts.stream()
                                .mapToDouble(part -> series.apply(part)[i])
                                .sum()
                        / runs)
                .toArray();
    }
}
