package org.sonde.numerics.mhd;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.statistics.RandomStream;

/** The measurement matrix C and its transpose, applied in O(N log n) without being formed. Not for several threads. */
final class SensorOperator {
    private static final int POWER_ITERATIONS = 40;

    private final MhdChannel channel;
    private final Amplitudes amplitudes;
    private final List<Group> groups;
    private final int count;

    /** The sensors of one component: their places in the layout, their columns, and each one's profiles. */
    private record Group(FlowField component, int[] sensors, int[] columns, double[] profiles) {}

    SensorOperator(MhdChannel channel, List<Sensor> sensors) {
        this.channel = channel;
        amplitudes = new Amplitudes(channel);
        count = sensors.size();
        groups = sensors.stream()
                .map(Sensor::component)
                .distinct()
                .map(component -> group(channel, sensors, component))
                .toList();
    }

    double[] read(double[] state) {
        int modes = channel.modes();
        var values = new double[count];
        for (Group group : groups) {
            double[] grid = amplitudes.of(state, group.component);
            for (int i = 0; i < group.sensors.length; i++) {
                double sum = 0;
                for (int mode = 0; mode < modes; mode++) {
                    sum += group.profiles[i * modes + mode] * grid[group.columns[i] * modes + mode];
                }
                values[group.sensors[i]] = sum;
            }
        }
        return values;
    }

    /** Adds scale C' values to a state. A NaN counts as 0. */
    void addTransposed(double scale, double[] values, double[] state) {
        int modes = channel.modes();
        for (Group group : groups) {
            var grid = new double[channel.columns() * modes];
            for (int i = 0; i < group.sensors.length; i++) {
                double value = values[group.sensors[i]];
                for (int mode = 0; mode < modes && !Double.isNaN(value); mode++) {
                    grid[group.columns[i] * modes + mode] += scale * value * group.profiles[i * modes + mode];
                }
            }
            amplitudes.addTransposed(grid, group.component, state);
        }
    }

    /** Adds scale C' C from, without the rows of the missing sensors, to a state. */
    void addNormal(double scale, BitSet missing, double[] from, double[] state) {
        double[] values = read(from);
        missing.stream().forEach(sensor -> values[sensor] = 0);
        addTransposed(scale, values, state);
    }

    /** The largest eigenvalue of C' C, approached from below by power iteration. */
    double squaredNorm() {
        var random = new RandomStream(0, "norm", 0);
        double[] state =
                DoubleStream.generate(random::gaussian).limit(channel.states()).toArray();
        double norm = Math.sqrt(Dense.dot(state, state));
        for (int iteration = 0; iteration < POWER_ITERATIONS && norm > 0; iteration++) {
            var image = new double[state.length];
            addTransposed(1 / norm, read(state), image);
            state = image;
            norm = Math.sqrt(Dense.dot(state, state));
        }
        return norm;
    }

    double[][] matrix() {
        var rows = new double[count][channel.states()];
        for (int sensor = 0; sensor < count; sensor++) {
            var unit = new double[count];
            unit[sensor] = 1;
            addTransposed(1, unit, rows[sensor]);
        }
        return rows;
    }

    private static Group group(MhdChannel channel, List<Sensor> all, FlowField component) {
        int modes = channel.modes();
        int[] sensors = IntStream.range(0, all.size())
                .filter(i -> all.get(i).component() == component)
                .toArray();
        var profiles = new double[sensors.length * modes];
        Arrays.setAll(
                profiles,
                i -> component.profile(
                        channel, i % modes, all.get(sensors[i / modes]).y()));
        return new Group(
                component,
                sensors,
                Arrays.stream(sensors).map(i -> all.get(i).column()).toArray(),
                profiles);
    }
}
