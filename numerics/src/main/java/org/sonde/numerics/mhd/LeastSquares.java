package org.sonde.numerics.mhd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;

/**
 * With no process noise the Kalman filter's estimate solves J x = h, where J is the information matrix and h the
 * readings carried forward. That holds for any sensors and gaps, and the solve is needed only at the snapshots.
 */
final class LeastSquares {
    private final FlowProblem problem;
    private final MhdChannel channel;
    private final SensorOperator sensors;
    private final List<Spell> spells = new ArrayList<>();
    private final double[] weighted;
    private double squares;
    private long count;
    private @Nullable DMatrixRMaj information;

    /** What is not known is NaN or null. */
    private record Solution(
            double[] state,
            double rms,
            double logDeterminant,
            double nees,
            @Nullable ModeErrors errors) {}

    private LeastSquares(FlowProblem problem) {
        this.problem = problem;
        channel = problem.channel();
        sensors = problem.operator();
        weighted = new double[channel.states()];
    }

    /** By a Cholesky factor, which also gives the errors and the likelihood. */
    static FlowEstimate dense(FlowProblem problem, Readings readings, List<Integer> snapshots) {
        var squares = new LeastSquares(problem);
        return squares.run(readings, snapshots, squares::factorise);
    }

    /** By conjugate gradients, which give neither. */
    static FlowEstimate iterative(FlowProblem problem, Readings readings, List<Integer> snapshots) {
        var squares = new LeastSquares(problem);
        return squares.run(
                readings,
                snapshots,
                moment -> new Solution(
                        InformationSolver.solve(problem, Spell.byStep(squares.spells), squares.weighted),
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        null));
    }

    private FlowEstimate run(Readings readings, List<Integer> wanted, Function<Readings.Moment, Solution> solver) {
        var steps = new ArrayList<FlowStep>();
        var snapshots = new ArrayList<FlowSnapshot>();
        var rotation = new Rotation(channel, 1);
        Supplier<Readings.Moment> moments = readings.open();
        var unsolved = new Solution(new double[0], Double.NaN, Double.NaN, Double.NaN, null);
        Solution solution = unsolved;
        for (int step = 1; step <= readings.steps(); step++) {
            Deadline.check();
            Readings.Moment moment = moments.get();
            rotation.forward(weighted);
            int present = take(moment.values());
            boolean shown = Collections.binarySearch(wanted, step) >= 0;
            boolean solved = shown || step == readings.steps();
            solution = solved ? solver.apply(moment) : unsolved;
            double error = solved ? FlowStep.rms(solution.state, moment.truth()) : Double.NaN;
            steps.add(new FlowStep(step, present, Double.NaN, Double.NaN, solution.rms, solution.rms, error));
            if (shown) {
                snapshots.add(new FlowSnapshot(channel, step, solution.state, moment.truth(), solution.errors));
            }
        }
        // The least value of the cost is the sum of the Kalman filter's normalised innovations squared.
        double cost = squares - Dense.dot(weighted, solution.state);
        double constant = count * Math.log(2 * Math.PI * problem.noise().readingVariance())
                + channel.states() * Math.log(problem.noise().priorVariance());
        return new FlowEstimate(
                steps,
                snapshots,
                -(constant + solution.logDeterminant + cost) / 2,
                cost / count,
                solution.nees,
                List.of());
    }

    private int take(double[] values) {
        double precision = 1 / problem.noise().readingVariance();
        sensors.addTransposed(precision, values, weighted);
        for (double value : values) {
            squares += Double.isNaN(value) ? 0 : precision * value * value;
        }
        Spell.append(spells, values);
        int present = Readings.present(values);
        count += present;
        return present;
    }

    /** Moves the spells since the last call into the information matrix. */
    private DMatrixRMaj information() {
        if (information == null) {
            information = CommonOps_DDRM.identity(channel.states());
            CommonOps_DDRM.scale(1 / problem.noise().priorVariance(), information);
        }
        for (Spell spell : spells) {
            new Rotation(channel, spell.steps()).forwardBothSides(information);
            if (spell.missing().cardinality() < problem.sensors().size()) {
                CommonOps_DDRM.addEquals(
                        information,
                        1 / problem.noise().readingVariance(),
                        Gramian.of(channel, sensors, spell.missing(), spell.steps()));
            }
        }
        spells.clear();
        return information;
    }

    private Solution factorise(Readings.Moment moment) {
        int states = channel.states();
        double[][] upper = Dense.cholesky(information().get2DData());
        if (upper == null) {
            throw new UnfittableException(
                    "ill_conditioned", "the information matrix is singular to rounding; use the filter kalman");
        }
        double logDeterminant = IntStream.range(0, states)
                .mapToDouble(i -> 2 * Math.log(upper[i][i]))
                .sum();
        double[] state = Dense.solve(upper, Dense.solveTransposed(upper, weighted));
        var covariance = new double[states][states];
        Dense.addGram(covariance, 1, Dense.solveTransposedInPlace(upper, Dense.identity(states)));
        double trace =
                IntStream.range(0, states).mapToDouble(i -> covariance[i][i]).sum();
        return new Solution(
                state,
                Math.sqrt(trace / states),
                logDeterminant,
                nees(upper, state, moment.truth()),
                ModeErrors.of(channel, covariance));
    }

    private static double nees(double[][] upper, double[] state, double @Nullable [] truth) {
        if (truth == null) {
            return Double.NaN;
        }
        var error = new double[state.length];
        Arrays.setAll(error, i -> state[i] - truth[i]);
        double[] whitened = Dense.multiply(upper, error);
        return Dense.dot(whitened, whitened) / state.length;
    }
}
