package org.sonde.numerics.mhd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.kalman.ExactError;
import org.sonde.numerics.kalman.KalmanFilter;
import org.sonde.numerics.kalman.LinearModel;

/** Runs a fixed gain in O(N log n) a step. On a small problem a dense twin follows it, to give its expected error. */
final class FixedGainFilter {
    /** An estimate this many times the size of all that the prior and the readings suggest has run away. */
    private static final double RUNAWAY = 10;

    private FixedGainFilter() {}

    private record Follower(double[][] gain, KalmanFilter filter, ExactError error) {
        static Follower of(FlowProblem problem, FixedGain fixed) {
            LinearModel model = problem.linearModel();
            double[][] gain = fixed.matrix(problem);
            return new Follower(gain, KalmanFilter.fixedGain(model, gain), new ExactError(model));
        }

        void advance(double[] values) {
            error.advance(filter.step(values));
        }
    }

    /** Also writes each step's sum of the squared innovations into {@code squares}. */
    static FlowEstimate run(
            FlowProblem problem, FixedGain gain, Readings readings, List<Integer> wanted, double[] squares) {
        BiConsumer<double[], double[]> correction = gain.correction(problem);
        MhdChannel channel = problem.channel();
        SensorOperator sensors = problem.operator();
        Follower follower = channel.states() <= FlowFilter.SMALL ? Follower.of(problem, gain) : null;
        boolean claims = !Double.isNaN(gain.claimedRms());
        var rotation = new Rotation(channel, 1);
        var state = new double[channel.states()];
        var steps = new ArrayList<FlowStep>();
        var snapshots = new ArrayList<FlowSnapshot>();
        Supplier<Readings.Moment> moments = readings.open();
        double largest = problem.noise().prior();
        for (int step = 1; step <= readings.steps(); step++) {
            Deadline.check();
            Readings.Moment moment = moments.get();
            double[] values = moment.values();
            rotation.forward(state);
            double[] innovations = sensors.read(state);
            Arrays.setAll(innovations, i -> Double.isNaN(values[i]) ? 0 : values[i] - innovations[i]);
            squares[step - 1] = Dense.dot(innovations, innovations);
            largest = Math.max(largest, largest(values));
            if (largest(innovations) > RUNAWAY * largest) {
                throw new UnfittableException(
                        "diverged",
                        "the estimate ran away at step " + step + ": this gain is unstable here; use another filter");
            }
            correction.accept(innovations, state);
            if (follower != null) {
                follower.advance(values);
            }
            steps.add(new FlowStep(
                    step,
                    Readings.present(values),
                    Double.NaN,
                    follower != null && claims ? follower.error.observedNis() : gain.nis(innovations),
                    gain.claimedRms(),
                    follower == null ? Double.NaN : follower.error.rms(),
                    FlowStep.rms(state, moment.truth())));
            if (Collections.binarySearch(wanted, step) >= 0) {
                snapshots.add(new FlowSnapshot(channel, step, state, moment.truth(), null));
            }
        }
        if (follower == null) {
            // Each step's NIS is then against the steady variances, so a mean would take the transient for a misfit.
            return new FlowEstimate(steps, snapshots, Double.NaN, Double.NaN, Double.NaN, List.of());
        }
        return FlowEstimate.of(steps, snapshots, Double.NaN, DenseFilter.eigenvalues(problem, follower.gain));
    }

    private static double largest(double[] values) {
        return Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
