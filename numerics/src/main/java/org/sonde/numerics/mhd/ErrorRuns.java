package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.kalman.KalmanFilter;
import org.sonde.numerics.kalman.LinearModel;
import org.sonde.numerics.kalman.SharedGainRuns;
import org.sonde.numerics.statistics.RandomStream;

/**
 * Some simulated runs of a filter on an event's own sensors and gaps. Every filter is linear, so a run carries only its
 * error. Its numbers depend on the seed and its own number alone.
 *
 * @param gain of a filter that has a fixed one
 * @param missing the sensors without a value, at each step
 * @param snapshots in ascending order
 */
record ErrorRuns(
        FlowMethod method,
        FlowProblem problem,
        @Nullable FixedGain gain,
        List<BitSet> missing,
        List<Integer> snapshots,
        long seed,
        int first,
        int count)
        implements Spreader.Part<ErrorRuns.Errors> {
    /**
     * What came of them. Sums are over the runs, by step, and NaN where the filter does not give them.
     *
     * @param states for each snapshot, each run's error; an error bar needs few digits
     * @param squares sums of the squared errors of all states
     * @param innovations sums of the squared innovations
     * @param totals each run's squared innovations, summed over the steps
     */
    record Errors(List<List<float[]>> states, double[] squares, double[] innovations, double[] totals)
            implements Serializable {
        void keep(int snapshot, double[] error) {
            float[] kept = new float[error.length];
            for (int i = 0; i < kept.length; i++) {
                kept[i] = (float) error[i];
            }
            states.get(snapshot).add(kept);
        }
    }

    /** Dense filters share their gains in one part. The others' parts are small, to fill many executors. */
    static int runsInAPart(FlowFilter filter, int runs) {
        return switch (filter) {
            case CONJUGATE_GRADIENTS -> 1;
            case SCALAR, WINDOWED -> 4;
            default -> runs;
        };
    }

    @Override
    public Errors compute() {
        var errors = new Errors(
                snapshots.stream().<List<float[]>>map(step -> new ArrayList<>()).toList(),
                new double[missing.size()],
                new double[missing.size()],
                new double[count]);
        List<RandomStream> streams = IntStream.range(first, first + count)
                .mapToObj(run -> new RandomStream(seed, "error runs", run))
                .toList();
        if (gain != null) {
            BiConsumer<double[], double[]> correction = gain.correction(problem);
            IntStream.range(0, count).forEach(run -> withFixedGain(correction, streams.get(run), run, errors));
        } else if (method.filter() == FlowFilter.CONJUGATE_GRADIENTS) {
            streams.forEach(random -> withSolves(random, errors));
        } else {
            withSharedGains(streams, errors);
        }
        return errors;
    }

    private void withFixedGain(BiConsumer<double[], double[]> correction, RandomStream random, int run, Errors errors) {
        SensorOperator sensors = problem.operator();
        var rotation = new Rotation(problem.channel(), 1);
        double[] error =
                disturb(new double[problem.channel().states()], problem.noise().prior(), random);
        for (int step = 0; step < missing.size(); step++) {
            Deadline.check();
            rotation.forward(error);
            disturb(error, problem.noise().process(), random);
            // The error is the estimate less the truth, so it enters the innovations with a minus.
            double[] innovations = sensors.read(error);
            Arrays.setAll(innovations, i -> problem.noise().reading() * random.gaussian() - innovations[i]);
            missing.get(step).stream().forEach(sensor -> innovations[sensor] = 0);
            correction.accept(innovations, error);
            double squares = Dense.dot(innovations, innovations);
            errors.innovations[step] += squares;
            errors.totals[run] += squares;
            errors.squares[step] += Dense.dot(error, error);
            int snapshot = Collections.binarySearch(snapshots, step + 1);
            if (snapshot >= 0) {
                errors.keep(snapshot, error);
            }
        }
    }

    /** The error solves J e = b, where b gathers the prior's error and the readings' as the estimate gathers values. */
    private void withSolves(RandomStream random, Errors errors) {
        SensorOperator sensors = problem.operator();
        var rotation = new Rotation(problem.channel(), 1);
        double[] gathered = disturb(
                new double[problem.channel().states()], 1 / problem.noise().prior(), random);
        Arrays.fill(errors.innovations, Double.NaN);
        for (int step = 0; step < missing.size(); step++) {
            Deadline.check();
            rotation.forward(gathered);
            double[] noise = disturb(new double[problem.sensors().size()], 1, random);
            missing.get(step).stream().forEach(sensor -> noise[sensor] = 0);
            sensors.addTransposed(1 / problem.noise().reading(), noise, gathered);
            int snapshot = Collections.binarySearch(snapshots, step + 1);
            if (snapshot >= 0) {
                double[] error = InformationSolver.roughly(problem, missing.subList(0, step + 1), gathered);
                errors.keep(snapshot, error);
                errors.squares[step] += Dense.dot(error, error);
            } else {
                errors.squares[step] = Double.NaN;
            }
        }
    }

    private void withSharedGains(List<RandomStream> streams, Errors errors) {
        LinearModel model = problem.linearModel();
        KalmanFilter filter = method.dense(problem, model);
        var runs = new SharedGainRuns(model, streams);
        Arrays.fill(errors.innovations, Double.NaN);
        Arrays.fill(errors.squares, Double.NaN);
        for (int step = 0; step < missing.size(); step++) {
            double[] values = new double[model.sensors()];
            missing.get(step).stream().forEach(sensor -> values[sensor] = Double.NaN);
            runs.advance(filter.step(values));
            int snapshot = Collections.binarySearch(snapshots, step + 1);
            if (snapshot >= 0) {
                Arrays.stream(runs.errors()).forEach(error -> errors.keep(snapshot, error));
            }
        }
    }

    private static double[] disturb(double[] values, double deviation, RandomStream random) {
        for (int i = 0; i < values.length && deviation > 0; i++) {
            values[i] += deviation * random.gaussian();
        }
        return values;
    }
}
