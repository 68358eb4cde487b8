package org.sonde.numerics.kalman;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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
        move(state, turned);
        return turned;
    }

    @Override
    void move(double[] state, double[] turned) {
        for (int j = 0; j < cos.length; j++) {
            turned[2 * j] = cos[j] * state[2 * j] + sin[j] * state[2 * j + 1];
            turned[2 * j + 1] = cos[j] * state[2 * j + 1] - sin[j] * state[2 * j];
        }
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

    /** Each 2 x 2 block is turned from both sides in one pass. */
    @Override
    void spread(double[][] covariance, double @Nullable [][] factor, double[][] into, double[][] scratch) {
        for (int i = 0; i < cos.length; i++) {
            double[] first = covariance[2 * i];
            double[] second = covariance[2 * i + 1];
            double[] upper = into[2 * i];
            double[] lower = into[2 * i + 1];
            double c = cos[i];
            double s = sin[i];
            for (int j = i; j < cos.length; j++) {
                double upperLeft = c * first[2 * j] + s * second[2 * j];
                double upperRight = c * first[2 * j + 1] + s * second[2 * j + 1];
                double lowerLeft = c * second[2 * j] - s * first[2 * j];
                double lowerRight = c * second[2 * j + 1] - s * first[2 * j + 1];
                upper[2 * j] = cos[j] * upperLeft + sin[j] * upperRight;
                upper[2 * j + 1] = cos[j] * upperRight - sin[j] * upperLeft;
                lower[2 * j] = cos[j] * lowerLeft + sin[j] * lowerRight;
                lower[2 * j + 1] = cos[j] * lowerRight - sin[j] * lowerLeft;
            }
        }
    }

    @Override
    void uncancelled(double[][] covariance, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = cos[i / 2] * cos[i / 2] * covariance[i][i] + sin[i / 2] * sin[i / 2] * covariance[i ^ 1][i ^ 1];
        }
    }

    private void requireStates(int count) {
        if (count != states()) {
            throw new IllegalArgumentException("got %d states; the rotations turn %d".formatted(count, states()));
        }
    }
}
