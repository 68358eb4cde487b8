package org.sonde.numerics.mhd;

import org.sonde.internal.math.Deadline;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sonde.numerics.statistics.RandomStream;

/** A simulated flow. Each wavenumber has its own random stream, so any part of it can be drawn again by itself. */
record Twin(MhdChannel channel, FlowNoise noise, long seed, String name) implements Serializable {
    /** The waves of some wavenumber indices, by mode and then in the order given, from step 0 on. */
    final class Waves {
        private final RandomStream[] streams;
        private final Rotation step;
        private final double[] state;

        Waves(int[] indices) {
            streams = Arrays.stream(indices)
                    .mapToObj(index -> new RandomStream(seed, name, index))
                    .toArray(RandomStream[]::new);
            var angles = new double[channel.modes() * indices.length];
            Arrays.setAll(angles, wave -> channel.angle(wave / indices.length, indices[wave % indices.length]));
            step = new Rotation(angles);
            state = new double[2 * angles.length];
            disturb(noise.prior());
        }

        /** Takes a step. The array is the same each time. */
        double[] next() {
            step.forward(state);
            if (noise.process() > 0) {
                disturb(noise.process());
            }
            return state;
        }

        private void disturb(double deviation) {
            for (int i = 0; i < streams.length; i++) {
                for (int at = 2 * i; at < state.length; at += 2 * streams.length) {
                    state[at] += deviation * streams[i].gaussian();
                    state[at + 1] += deviation * streams[i].gaussian();
                }
            }
        }
    }

    Waves waves(int[] indices) {
        return new Waves(indices);
    }

    Supplier<Readings.Moment> readings(SensorOperator sensors) {
        Waves waves = whole();
        var errors = new RandomStream(seed, name, -1);
        return () -> {
            double[] truth = waves.next();
            double[] values = sensors.read(truth);
            Arrays.setAll(values, i -> values[i] + noise.reading() * errors.gaussian());
            return new Readings.Moment(values, truth);
        };
    }

    List<FlowSnapshot> snapshots(List<Integer> steps) {
        Waves waves = whole();
        var snapshots = new ArrayList<FlowSnapshot>();
        var wanted = new TreeSet<>(steps);
        for (int step = 1; wanted.ceiling(step) != null; step++) {
Deadline.check();
            double[] truth = waves.next();
            if (wanted.contains(step)) {
                snapshots.add(new FlowSnapshot(channel, step, truth, truth, null));
            }
        }
        return snapshots;
    }

    private Waves whole() {
        return waves(IntStream.range(0, channel.columns()).toArray());
    }
}
