package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.sonde.internal.math.Dense;

/**
 * A gain K that is the same at every step, and is applied without being formed.
 *
 * @param factor of C' in a scalar gain
 * @param patches of a windowed gain, by sensor; none for a scalar one
 * @param claimedRms what it expects of the state's error in the steady state; NaN if it claims nothing
 */
record FixedGain(double factor, List<GainWindow.Patch> patches, double claimedRms) implements Serializable {
    static FixedGain scalar(double factor) {
        return new FixedGain(factor, List.of(), Double.NaN);
    }

    /** Given the innovations, adds K times them to the state. Not for several threads. */
    BiConsumer<double[], double[]> correction(FlowProblem problem) {
        if (!patches.isEmpty()) {
            return WindowedGain.correction(problem, patches);
        }
        SensorOperator sensors = problem.operator();
        return (innovations, state) -> sensors.addTransposed(factor, innovations, state);
    }

    double[][] matrix(FlowProblem problem) {
        BiConsumer<double[], double[]> correction = correction(problem);
        var columns = new double[problem.sensors().size()][problem.channel().states()];
        for (int sensor = 0; sensor < columns.length; sensor++) {
            var unit = new double[columns.length];
            unit[sensor] = 1;
            correction.accept(unit, columns[sensor]);
        }
        return Dense.transpose(columns);
    }

    /** Each innovation is weighed by its own steady variance alone, which has the same mean as the full form. */
    double nis(double[] innovations) {
        return IntStream.range(0, patches.size())
                .mapToDouble(
                        i -> innovations[i] * innovations[i] / patches.get(i).innovationVariance())
                .average()
                .orElse(Double.NaN);
    }
}
