package org.sonde.numerics.kalman;

import static java.util.Objects.requireNonNull;

import org.sonde.internal.math.Dense;

/** What a model expects at a step past the last measurement. States and sensors count from 0. Immutable. */
public final class Forecast {
    private final double[] mean;
    private final double[] variances;
    private final double[] readings;
    private final double[] readingVariances;

    Forecast(Stage stage, FilterStep step) {
        mean = step.mean;
        variances = step.variances();
        readings = stage.readings(mean);
        double[][] seen = Dense.multiply(requireNonNull(step.factor), Dense.transpose(stage.c()));
        readingVariances = Matrices.columnSquares(seen, readings.length);
        Matrices.add(readingVariances, 1, Matrices.diagonal(stage.r().matrix()));
    }

    public double mean(int state) {
        return mean[state];
    }

    public double variance(int state) {
        return variances[state];
    }

    /** What a sensor is expected to read. */
    public double reading(int sensor) {
        return readings[sensor];
    }

    /** With the sensor's own noise. */
    public double readingVariance(int sensor) {
        return readingVariances[sensor];
    }
}
