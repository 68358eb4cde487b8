package org.sonde.numerics.mhd;

import org.sonde.internal.math.Deadline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The exact Kalman filter for sensors on a lattice, at a cost in proportion to the number of states. Transformed along
 * the flow, each reading sees one small class of wavenumbers only, so the covariance is block diagonal for ever.
 *
 * <p>The batches of classes depend on the problem alone and are summed in order, so the result does not depend, even in
 * its last bit, on where they were computed.
 */
final class BlockFilter {
    private static final int MOST_CLASSES_IN_A_BATCH = 256;
    private static final long NUMBERS_IN_A_BATCH = 1 << 19;

    private final FlowProblem problem;
    private final Readings readings;
    private final List<Integer> snapshots;
    private final Lattice lattice;
    private final List<BlockBatch> batches = new ArrayList<>();
    private final Map<Integer, double[]> truths = new HashMap<>();

    private BlockFilter(FlowProblem problem, Readings readings, List<Integer> snapshots) {
        this.problem = problem;
        this.readings = readings;
        this.snapshots = snapshots;
        lattice = Lattice.of(problem);
        int each = classesInABatch(lattice, readings.steps());
        for (int first = 0; first < lattice.classes(); first += each) {
            batches.add(new BlockBatch(
                    lattice,
                    problem.noise(),
                    first,
                    Math.min(each, lattice.classes() - first),
                    new double[readings.steps()][0],
                    snapshots,
                    readings.twin()));
        }
    }

    static FlowEstimate run(FlowProblem problem, Readings readings, List<Integer> snapshots, Spreader spreader) {
        var filter = new BlockFilter(problem, readings, snapshots);
        filter.transformReadings();
        List<BlockBatch.Sums> sums = spreader.compute(filter.batches);
        return FlowEstimate.of(
                filter.steps(sums),
                IntStream.range(0, snapshots.size())
                        .mapToObj(number -> filter.snapshot(number, sums))
                        .toList(),
                filter.ifTwin(total(sums, BlockBatch.Sums::normalisedError, 0)
                        / problem.channel().states()),
                List.of());
    }

    static boolean spreads(FlowProblem problem, int steps) {
        Lattice lattice = Lattice.of(problem);
        return lattice.classes() > classesInABatch(lattice, steps);
    }

    /** The transformed readings, each batch's sums, and the work on one block. */
    static double bytes(FlowProblem problem, int steps) {
        Lattice lattice = Lattice.of(problem);
        double batches = 1 + (double) lattice.classes() / classesInABatch(lattice, steps);
        return steps * (16.0 * lattice.classes() * lattice.pattern().size() + 56 * batches)
                + 80 * Math.pow(lattice.blockSize(), 2);
    }

    private static int classesInABatch(Lattice lattice, int steps) {
        long numbers = 2L * steps * lattice.pattern().size();
        return (int) Math.max(1, Math.min(MOST_CLASSES_IN_A_BATCH, NUMBERS_IN_A_BATCH / numbers));
    }

    private void transformReadings() {
        List<Sensor> sensors = problem.sensors();
        int[] sorted = IntStream.range(0, sensors.size())
                .boxed()
                .sorted(Comparator.comparing(sensors::get))
                .mapToInt(Integer::intValue)
                .toArray();
        var fft = new Fft(lattice.copies());
        var lines = new double[lattice.pattern().size()][2 * lattice.copies()];
        Supplier<Readings.Moment> moments = readings.open();
        for (int step = 1; step <= readings.steps(); step++) {
Deadline.check();
            Readings.Moment moment = moments.get();
            double[] truth = moment.truth();
            if (truth != null && Collections.binarySearch(snapshots, step) >= 0) {
                truths.put(step, truth.clone());
            }
            if (!Double.isNaN(moment.values()[0])) {
                for (int i = 0; i < sorted.length; i++) {
                    lines[i % lines.length][2 * (i / lines.length)] = moment.values()[sorted[i]];
                    lines[i % lines.length][2 * (i / lines.length) + 1] = 0;
                }
                Arrays.stream(lines).forEach(fft::forward);
                share(lines, step);
            }
        }
    }

    private void share(double[][] lines, int step) {
        for (BlockBatch batch : batches) {
            var pairs = new double[2 * batch.classes() * lines.length];
            for (int member = 0; member < batch.classes(); member++) {
                for (int sensor = 0; sensor < lines.length; sensor++) {
                    int at = 2 * (member * lines.length + sensor);
                    pairs[at] = lines[sensor][2 * (batch.firstClass() + member)];
                    pairs[at + 1] = lines[sensor][2 * (batch.firstClass() + member) + 1];
                }
            }
            batch.spectra()[step - 1] = pairs;
        }
    }

    private List<FlowStep> steps(List<BlockBatch.Sums> sums) {
        int states = problem.channel().states();
        var steps = new ArrayList<FlowStep>();
        for (int i = 0; i < readings.steps(); i++) {
            int present = batches.get(0).spectra()[i].length == 0 ? 0 : readings.sensors();
            double innovations = total(sums, BlockBatch.Sums::innovations, i);
            double rms = Math.sqrt(total(sums, BlockBatch.Sums::traces, i) / states);
            steps.add(new FlowStep(
                    i + 1,
                    present,
                    present == 0 ? 0 : -(total(sums, BlockBatch.Sums::logVariances, i) + innovations) / 2,
                    innovations / present,
                    rms,
                    rms,
                    ifTwin(Math.sqrt(total(sums, BlockBatch.Sums::squaredErrors, i) / states))));
        }
        return steps;
    }

    private FlowSnapshot snapshot(int number, List<BlockBatch.Sums> sums) {
        MhdChannel channel = problem.channel();
        var state = new double[channel.states()];
        ModeErrors errors = ModeErrors.zero(lattice.period(), channel.modes());
        int waveClass = 0;
        for (BlockBatch.Sums batch : sums) {
            errors.add(batch.errors().get(number));
            for (double[] waves : batch.waves()[number]) {
                int[] indices = lattice.indices(waveClass++);
                for (int i = 0; 2 * i < waves.length; i++) {
                    System.arraycopy(
                            waves, 2 * i, state, channel.place(i / indices.length, indices[i % indices.length]), 2);
                }
            }
        }
        int step = snapshots.get(number);
        return new FlowSnapshot(channel, step, state, truths.remove(step), errors);
    }

    private double ifTwin(double value) {
        return readings.twin() == null ? Double.NaN : value;
    }

    private static double total(List<BlockBatch.Sums> sums, Function<BlockBatch.Sums, double[]> series, int index) {
        return sums.stream().mapToDouble(batch -> series.apply(batch)[index]).sum();
    }
}
