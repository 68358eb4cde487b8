package org.sonde.numerics.mhd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;

/** Problems and readings for the tests. */
final class Flows {
    static final MhdChannel STANDARD = MhdChannel.standard(20);

    private Flows() {}

    static FlowProblem standard(List<Sensor> sensors, double process) {
        return new FlowProblem(STANDARD, new FlowNoise(1, process, FlowNoise.paperReading(5, 1)), sensors);
    }

    /** Nothing in it is 1, so that a lost factor shows. */
    static MhdChannel odd(int columns, int modes) {
        return new MhdChannel(columns, modes, 0.37 * columns, 1.7, -0.8, 1.3, 2.5, 0.04);
    }

    static Sensor at(int column, int height) {
        return new Sensor(column, Layouts.y(STANDARD, height), FlowField.U_X);
    }

    /** Copies of a random pattern of both components, in no order. */
    static List<Sensor> repeating(MhdChannel channel, int period, int each, long seed) {
        var random = new Random(seed);
        var sensors = new ArrayList<Sensor>();
        for (int i = 0; i < each; i++) {
            double y = random.nextDouble() * channel.width();
            for (int column = random.nextInt(period); column < channel.columns(); column += period) {
                sensors.add(new Sensor(column, y, i % 2 == 0 ? FlowField.U_X : FlowField.U_Y));
            }
        }
        Collections.shuffle(sensors, random);
        return sensors;
    }

    /** Simulated readings, without those of the steps (from 0) and sensors that {@code missing} names. */
    static Readings withGaps(FlowProblem problem, int steps, BiPredicate<Integer, Integer> missing) {
        Iterator<double[]> simulated =
                Readings.simulated(problem, steps, 1, "gaps").values();
        var values = new double[steps][];
        for (int step = 0; step < steps; step++) {
            values[step] = simulated.next();
            for (int sensor = 0; sensor < values[step].length; sensor++) {
                values[step][sensor] = missing.test(step, sensor) ? Double.NaN : values[step][sensor];
            }
        }
        return Readings.measured(values);
    }

    static FlowEstimate run(FlowFilter filter, FlowProblem problem, Readings readings) {
        return FlowMethod.of(filter)
                .estimate(problem, readings, List.of((readings.steps() + 1) / 2, readings.steps()), Spreader.SERIAL);
    }

    static FlowEstimate twin(FlowFilter filter, FlowProblem problem, int steps) {
        return run(filter, problem, Readings.simulated(problem, steps, 1, "twin"));
    }

    static double[] lastState(FlowEstimate estimate) {
        return estimate.snapshots().get(estimate.snapshots().size() - 1).state();
    }
}
