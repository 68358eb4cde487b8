package org.sonde.numerics.mhd;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** The step of a channel over some time: it turns each pair of a state. */
final class Rotation {
    private final double[] cos;
    private final double[] sin;

    /** {@code steps} may be negative or a fraction. */
    Rotation(MhdChannel channel, double steps) {
        this(Arrays.stream(channel.stepAngles()).map(angle -> angle * steps).toArray());
    }

    /** Multiplies each complex number by exp(-i angle). */
    Rotation(double[] angles) {
        cos = Arrays.stream(angles).map(Math::cos).toArray();
        sin = Arrays.stream(angles).map(Math::sin).toArray();
    }

    void forward(double[] state) {
        turn(state, 0, 1);
    }

    void back(double[] state) {
        turn(state, 0, -1);
    }

    /** In place, A M, for a matrix whose columns are states. */
    void forwardColumns(DMatrixRMaj matrix) {
        double[] data = matrix.data;
        int width = matrix.numCols;
        for (int wave = 0; wave < cos.length; wave++) {
            double c = cos[wave];
            double s = sin[wave];
            for (int at = 2 * wave * width; at < (2 * wave + 1) * width; at++) {
                double re = data[at];
                data[at] = c * re + s * data[at + width];
                data[at + width] = c * data[at + width] - s * re;
            }
        }
    }

    /** In place, A M A'. */
    void forwardBothSides(DMatrixRMaj matrix) {
        forwardColumns(matrix);
        for (int row = 0; row < matrix.numRows; row++) {
            turn(matrix.data, row * matrix.numCols, 1);
        }
    }

    private void turn(double[] data, int offset, double sense) {
        for (int wave = 0; wave < cos.length; wave++) {
            int at = offset + 2 * wave;
            double re = data[at];
            double s = sense * sin[wave];
            data[at] = cos[wave] * re + s * data[at + 1];
            data[at + 1] = cos[wave] * data[at + 1] - s * re;
        }
    }
}
