package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The derivative G of readings with respect to the controls, about one run. Runs that are asked for together share the
 * work of replaying and linearising that run, and each gives the same bits as it would alone.
 */
final class Derivative {
    private static final int MOST_TOGETHER = 32;
    private static final long BYTES_TOGETHER = 64L << 20;

    private final Model model;
    private final Trajectory base;

    Derivative(Model model, Trajectory base) {
        this.model = model;
        this.base = base;
    }

    /** How many runs to ask for at once. */
    static int together(Model model) {
        long each = 2 * Controls.bytes(model.grid, model.knots.count() + 1);
        return (int) Math.max(1, Math.min(MOST_TOGETHER, BYTES_TOGETHER / each));
    }

    /** G times each change, by tangent runs. */
    double[][] times(List<Controls> changes, List<Reading> readings) {
        var results = new double[changes.size()][readings.size()];
        List<Perturbation> runs = new ArrayList<>();
        List<Drive> drives = new ArrayList<>();
        for (int k = 0; k < changes.size(); k++) {
            Controls change = changes.get(k);
            runs.add(model.start(base.layer, change));
            drives.add(new KnotDrive(model, change, runs.get(k).state(), FirstGuess.REST));
            Arrays.setAll(results[k], m -> readings.get(m).change(change));
        }
        var linear = new LinearStep(base.stepper());
        var tangent = new TangentStep(linear);
        State state = base.state(0);
        Map<Integer, List<Integer>> due = due(readings);
        int end = lastStep(readings);
        for (int step = 0; step <= end; step++) {
            if (step > 0) {
                linear.advance(state, base.drive, step - 1);
            }
            for (int k = 0; k < runs.size(); k++) {
                if (step > 0) {
                    tangent.advance(runs.get(k), drives.get(k), step - 1);
                }
                for (int m : due.getOrDefault(step, List.of())) {
                    results[k][m] += readings.get(m).change(step, runs.get(k));
                }
            }
        }
        return results;
    }

    /** The transpose of G times the weights, by one adjoint run. */
    Controls transposeTimes(double[] weights, List<Reading> readings) {
        AdjointRun run = AdjointRun.zero(model, model.dynamics.stepCount());
        retreat(readings, weights, m -> run, step -> List.of(run));
        return model.finish(base.layer, run);
    }

    /** Each reading's row of G, by an adjoint run that starts at the reading's own time. */
    List<Controls> rows(List<Reading> readings) {
        List<AdjointRun> runs = readings.stream()
                .map(reading -> AdjointRun.zero(model, reading.lastStep()))
                .toList();
        var ones = new double[readings.size()];
        Arrays.fill(ones, 1);
        retreat(
                readings,
                ones,
                runs::get,
                step -> IntStream.range(0, runs.size())
                        .filter(m -> readings.get(m).lastStep() > step)
                        .mapToObj(runs::get)
                        .toList());
        return runs.stream().map(run -> model.finish(base.layer, run)).toList();
    }

    private void retreat(
            List<Reading> readings,
            double[] weights,
            IntFunction<AdjointRun> runOfReading,
            IntFunction<List<AdjointRun>> runsAtStep) {
        var linear = new LinearStep(base.stepper());
        var adjoint = new AdjointStep(model, linear);
        Map<Integer, List<Integer>> due = due(readings);
        base.backwards(lastStep(readings), (step, state) -> {
            for (int m : due.getOrDefault(step + 1, List.of())) {
                readings.get(m)
                        .force(step + 1, weights[m], runOfReading.apply(m).adjoint());
            }
            linear.advance(state, base.drive, step);
            runsAtStep.apply(step).forEach(run -> adjoint.retreat(run, step));
        });
        for (int m = 0; m < readings.size(); m++) {
            readings.get(m).force(0, weights[m], runOfReading.apply(m).adjoint());
            readings.get(m).force(weights[m], runOfReading.apply(m).gradient());
        }
    }

    /** The readings that depend on each step. */
    static Map<Integer, List<Integer>> due(List<Reading> readings) {
        Map<Integer, List<Integer>> due = new TreeMap<>();
        for (int m = 0; m < readings.size(); m++) {
            for (int step = readings.get(m).firstStep(); step <= readings.get(m).lastStep(); step++) {
                due.computeIfAbsent(step, key -> new ArrayList<>()).add(m);
            }
        }
        return due;
    }

    static int lastStep(List<Reading> readings) {
        return readings.stream().mapToInt(Reading::lastStep).max().orElse(0);
    }
}
