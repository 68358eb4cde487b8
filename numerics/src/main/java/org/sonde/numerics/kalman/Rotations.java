package org.sonde.numerics.kalman;

import java.util.Arrays;
import org.sonde.internal.math.Dense;

/** A block diagonal of 2 x 2 rotations. */
final class Rotations extends Dynamics {
    private final double[] anglesRad;
    private final double[] cos;
    private final double[] sin;

    Rotations(double[] anglesRad) {
        this.anglesRad = anglesRad;
        cos = Arrays.stream(anglesRad).map(StrictMath::cos).toArray();
        sin = Arrays.stream(anglesRad).map(StrictMath::sin).toArray();
    }

    @Override
    public int states() {
        return 2 * cos.length;
    }

    @Override
    public double[] apply(double[] state) {
        requireStates(state.length);
        double[] turned = new double[state.length];
        for (int j = 0; j < cos.length; j++) {
            turned[2 * j] = cos[j] * state[2 * j] + sin[j] * state[2 * j + 1];
            turned[2 * j + 1] = cos[j] * state[2 * j + 1] - sin[j] * state[2 * j];
        }
        return turned;
    }

    @Override
    public double[][] apply(double[][] columns) {
        requireStates(columns.length);
        double[][] turned = new double[columns.length][];
        for (int j = 0; j < cos.length; j++) {
            turned[2 * j] = columns[2 * j].clone();
            turned[2 * j + 1] = columns[2 * j + 1].clone();
            Factors.rotate(turned[2 * j], turned[2 * j + 1], cos[j], sin[j], 0);
        }
        return turned;
    }

    @Override
    Dynamics transposed() {
        return new Rotations(Arrays.stream(anglesRad).map(angle -> -angle).toArray());
    }

    /** A·P by whole rows, and then Aᵀ from the right on the upper triangle alone. */
    @Override
    double[][] spread(double[][] covariance) {
        double[][] spread = apply(covariance);
        for (int i = 0; i < spread.length; i++) {
            double[] row = spread[i];
            for (int j = i / 2; j < cos.length; j++) {
                double real = row[2 * j];
                row[2 * j] = cos[j] * real + sin[j] * row[2 * j + 1];
                row[2 * j + 1] = cos[j] * row[2 * j + 1] - sin[j] * real;
            }
        }
        Dense.mirror(spread);
        return spread;
    }

    @Override
    double[] uncancelled(double[] variances) {
        double[] sums = new double[variances.length];
        Arrays.setAll(sums, i -> cos[i / 2] * cos[i / 2] * variances[i] + sin[i / 2] * sin[i / 2] * variances[i ^ 1]);
        return sums;
    }

    private void requireStates(int count) {
        if (count != states()) {
            throw new IllegalArgumentException("got %d states; the rotations turn %d".formatted(count, states()));
        }
    }
}
