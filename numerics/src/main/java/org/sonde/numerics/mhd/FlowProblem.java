package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.List;
import org.sonde.numerics.kalman.Dynamics;
import org.sonde.numerics.kalman.LinearModel;

/** A channel, its noise and its sensors: all that a filter knows before the readings. */
public record FlowProblem(MhdChannel channel, FlowNoise noise, List<Sensor> sensors) implements Serializable {
    /** Throws {@link IllegalArgumentException} if there is no sensor, or one lies outside the channel. */
    public FlowProblem {
        sensors = List.copyOf(sensors);
        if (sensors.isEmpty()) {
            throw new IllegalArgumentException("there are no sensors; give at least one");
        }
        for (Sensor sensor : sensors) {
            if (sensor.column() < 0
                    || sensor.column() >= channel.columns()
                    || !(sensor.y() >= 0 && sensor.y() <= channel.width())) {
                throw new IllegalArgumentException("a sensor is at column " + sensor.column() + " and y = " + sensor.y()
                        + "; the channel has columns 0 to " + (channel.columns() - 1) + " and y from 0 to "
                        + channel.width());
            }
        }
    }

    /** The same as dense matrices in Fourier wave coordinates, for any filter of that package. */
    public LinearModel linearModel() {
        int states = channel.states();
        return new LinearModel(
                Dynamics.rotations(channel.stepAngles()),
                operator().matrix(),
                diagonal(states, noise.processVariance()),
                diagonal(sensors.size(), noise.readingVariance()),
                new double[states],
                diagonal(states, noise.priorVariance()));
    }

    private static double[][] diagonal(int size, double value) {
        var matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            matrix[i][i] = value;
        }
        return matrix;
    }

    /** The same with other noise. */
    public FlowProblem with(FlowNoise other) {
        return new FlowProblem(channel, other, sensors);
    }

    SensorOperator operator() {
        return new SensorOperator(channel, sensors);
    }
}
