package org.sonde.numerics.mhd;

import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.sonde.internal.math.Dense;

/**
 * A gain K that is the same at every step, and is applied without being formed.
 *
 * @param correction given the innovations, adds K times them to the state; a NaN counts as 0
 * @param innovationVariances what it expects of each sensor in the steady state; empty if it claims nothing
 * @param claimedRms likewise of the state; NaN if it claims nothing
 */
record FixedGain(BiConsumer<double[], double[]> correction, double[] innovationVariances, double claimedRms) {
    static FixedGain scalar(FlowProblem problem, double gain) {
        SensorOperator sensors = problem.operator();
        return new FixedGain(
                (innovations, state) -> sensors.addTransposed(gain, innovations, state), new double[0], Double.NaN);
    }

    double[][] matrix(FlowProblem problem) {
        var columns = new double[problem.sensors().size()][problem.channel().states()];
        for (int sensor = 0; sensor < columns.length; sensor++) {
            var unit = new double[columns.length];
            unit[sensor] = 1;
            correction.accept(unit, columns[sensor]);
        }
        return Dense.transpose(columns);
    }

    /** Each innovation is weighed by its own variance alone, which has the same mean as the full form. */
    double nis(double[] innovations) {
        return IntStream.range(0, innovationVariances.length)
                .mapToDouble(i -> innovations[i] * innovations[i] / innovationVariances[i])
                .average()
                .orElse(Double.NaN);
    }
}
