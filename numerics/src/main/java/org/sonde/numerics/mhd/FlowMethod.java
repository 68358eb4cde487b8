package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.kalman.FilterSettings;
import org.sonde.numerics.kalman.KalmanFilter;
import org.sonde.numerics.kalman.LinearModel;

/**
 * A filter with its settings.
 *
 * @param rank of a reduced-rank filter, which starts from so many of the longest waves, since the prior has no leading
 *     directions; others ignore it
 * @param gain the factor of C' in the scalar gain; others ignore it
 */
public record FlowMethod(FlowFilter filter, int rank, double gain) implements Serializable {
    /** The paper's. */
    public static final int DEFAULT_RANK = 50;

    /** Small, since a larger gain converges more slowly in the standard experiment. */
    public static final double DEFAULT_GAIN = 0.005;

    /** Throws {@link IllegalArgumentException} unless both are positive. */
    public FlowMethod {
        if (rank < 1) {
            throw new IllegalArgumentException("the rank is " + rank + "; give 1 or more");
        }
        MhdChannel.requirePositive("the gain", gain);
    }

    /** With the default settings. */
    public static FlowMethod of(FlowFilter filter) {
        return new FlowMethod(filter, DEFAULT_RANK, DEFAULT_GAIN);
    }

    /** What its claims about its error are worth. */
    public ErrorBars errorBars(FlowProblem problem) {
        boolean whole = rank == problem.channel().states();
        return switch (filter) {
            case KALMAN, SQUARE_ROOT, BLOCK, LEAST_SQUARES -> ErrorBars.EXACT;
            case RRSQRT -> whole ? ErrorBars.EXACT : ErrorBars.TOO_SMALL;
            case SSQRT -> whole && problem.noise().process() == 0 ? ErrorBars.EXACT : ErrorBars.TOO_SMALL;
            case STEADY, WINDOWED -> ErrorBars.APPROXIMATE;
            case CONJUGATE_GRADIENTS, SCALAR -> ErrorBars.NONE;
        };
    }

    /** Throws {@link UnfittableException}, as {@code unsuited}, if one of the filter's assumptions does not hold. */
    public void check(FlowProblem problem, Gaps gaps) {
        Assumptions.broken(this, problem, gaps).ifPresent(reason -> {
            throw new UnfittableException("unsuited", reason);
        });
    }

    /** An upper estimate of the heap that {@link #estimate} needs, besides any stored readings. */
    public double bytes(FlowProblem problem, int steps, int snapshots) {
        double states = problem.channel().states();
        double sensors = problem.sensors().size();
        double modes = problem.channel().modes();
        double common = 8 * states * (16 + snapshots * (4 + 2 * modes * (filter == FlowFilter.BLOCK ? 0 : 1)))
                + 200 * (sensors + steps);
        double follower = states <= FlowFilter.SMALL ? denseBytes(states, sensors) : 0;
        return common
                + switch (filter) {
                    case KALMAN, SQUARE_ROOT, RRSQRT, SSQRT, STEADY -> denseBytes(states, sensors);
                    case BLOCK -> BlockFilter.bytes(problem, steps);
                    case LEAST_SQUARES -> 8 * 6 * states * states;
                    case CONJUGATE_GRADIENTS -> InformationSolver.keptBytes(states, sensors, steps);
                    case WINDOWED -> follower + GainWindow.bytes(problem);
                    case SCALAR -> follower;
                };
    }

    /** Whether {@link #estimate} has several parts for its spreader. */
    public boolean spreads(FlowProblem problem, int steps) {
        return filter == FlowFilter.BLOCK ? BlockFilter.spreads(problem, steps) : filter == FlowFilter.WINDOWED;
    }

    /**
     * Filters the readings.
     *
     * @param snapshots the steps at which the flow is wanted
     * @throws UnfittableException as {@link #check} does, or if the filter diverges or loses its digits
     */
    public FlowEstimate estimate(FlowProblem problem, Readings readings, List<Integer> snapshots, Spreader spreader) {
        return run(problem, readings, snapshots, spreader).estimate();
    }

    /** The same, with what it takes to add error bars to any filter's fields. */
    public FlowRun run(FlowProblem problem, Readings readings, List<Integer> snapshots, Spreader spreader) {
        List<Integer> wanted = List.copyOf(new TreeSet<>(snapshots));
        if (readings.sensors() != problem.sensors().size()
                || wanted.stream().anyMatch(step -> step < 1 || step > readings.steps())) {
            throw new IllegalArgumentException(
                    "each step needs " + problem.sensors().size()
                            + " readings, and the snapshots must be at steps 1 to " + readings.steps());
        }
        Twin twin = readings.twin();
        if (twin != null && !twin.channel().equals(problem.channel())) {
            throw new IllegalArgumentException("the readings were simulated in another channel");
        }
        check(problem, readings.gaps());
        if (filter == FlowFilter.WINDOWED || filter == FlowFilter.SCALAR) {
            FixedGain fixed = fixedGain(problem, spreader);
            var squares = new double[readings.steps()];
            FlowEstimate estimate = FixedGainFilter.run(problem, fixed, readings, wanted, squares);
            return new FlowRun(this, problem, readings, fixed, estimate, squares);
        }
        FlowEstimate estimate = switch (filter) {
            case BLOCK -> BlockFilter.run(problem, readings, wanted, spreader);
            case LEAST_SQUARES -> LeastSquares.dense(problem, readings, wanted);
            case CONJUGATE_GRADIENTS -> LeastSquares.iterative(problem, readings, wanted);
            default -> DenseFilter.run(this, problem, readings, wanted);
        };
        return new FlowRun(this, problem, readings, null, estimate, new double[0]);
    }

    /** A dense filter with the same gains. */
    KalmanFilter dense(FlowProblem problem, LinearModel model) {
        return switch (filter) {
            case KALMAN, BLOCK, LEAST_SQUARES, CONJUGATE_GRADIENTS -> KalmanFilter.exact(model);
            case SQUARE_ROOT -> KalmanFilter.squareRoot(model);
            case RRSQRT -> KalmanFilter.rrsqrt(model, rank, longestWaves(problem));
            case SSQRT -> KalmanFilter.ssqrt(model, longestWaves(problem));
            case STEADY -> KalmanFilter.steady(model);
            case WINDOWED, SCALAR ->
                KalmanFilter.fixedGain(
                        model, fixedGain(problem, Spreader.SERIAL).matrix(problem));
        };
    }

    static double denseBytes(double states, double sensors) {
        return FilterSettings.DEFAULT.bytes((long) states, (long) sensors, 1);
    }

    /** Unit vectors times the prior's deviation, in order of the size of their wavenumber index. */
    double[][] longestWaves(FlowProblem problem) {
        MhdChannel channel = problem.channel();
        List<Integer> order = IntStream.range(0, channel.states())
                .boxed()
                .sorted(Comparator.comparingInt(state -> {
                    int index = state / 2 % channel.columns();
                    return Math.min(index, channel.mirror(index));
                }))
                .toList();
        var start = new double[channel.states()][rank];
        for (int column = 0; column < rank; column++) {
            start[order.get(column)][column] = problem.noise().prior();
        }
        return start;
    }

    private FixedGain fixedGain(FlowProblem problem, Spreader spreader) {
        return filter == FlowFilter.WINDOWED ? WindowedGain.of(problem, spreader) : FixedGain.scalar(gain);
    }
}
