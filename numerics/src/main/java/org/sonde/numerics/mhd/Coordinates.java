package org.sonde.numerics.mhd;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.sonde.internal.math.Dense;

/** The coordinates in which a channel's dense matrices can be had, for use with any other filter. */
public enum Coordinates {
    /** For each mode, its stream function Q at every column and then dQ/dt: the paper's state. */
    PAPER,
    /** For each mode, U = ky Q at every column and then V = (dQ/dt + c1 dQ/dx) / cA. The step is orthogonal. */
    GRID_WAVE,
    /** As {@link MhdChannel} describes. */
    FOURIER_WAVE;

    /** The matrix A of one step. It is exact, and needs no matrix exponential. */
    public double[][] step(MhdChannel channel) {
        var map = new DMatrixRMaj(toFourierWave(channel));
        DMatrixRMaj moved = map.copy();
        new Rotation(channel, 1).forwardColumns(moved);
        return requireNonNull(Dense.solveGeneral(map.get2DData(), moved.get2DData()));
    }

    /** The matrix C, with a row for each sensor. */
    public double[][] sensors(MhdChannel channel, List<Sensor> sensors) {
        return Dense.multiply(new SensorOperator(channel, sensors).matrix(), toFourierWave(channel));
    }

    /** The matrix that takes a state in these coordinates to Fourier wave coordinates. */
    public double[][] toFourierWave(MhdChannel channel) {
        int states = channel.states();
        if (this == FOURIER_WAVE) {
            return Dense.identity(states);
        }
        int n = channel.columns();
        DMatrixRMaj derivative = Collocation.FOURIER.along(channel);
        var amplitudes = new Amplitudes(channel);
        var transposed = new double[states][states];
        for (int state = 0; state < states; state++) {
            int mode = state / (2 * n);
            int column = state % n;
            double[] pairs = transposed[state];
            if (state % (2 * n) >= n) {
                pairs[channel.place(mode, column) + 1] = this == PAPER ? 1 / channel.alfvenSpeed() : 1;
            } else {
                pairs[channel.place(mode, column)] = this == PAPER ? channel.ky(mode) : 1;
                for (int i = 0; i < n && this == PAPER; i++) {
                    pairs[channel.place(mode, i) + 1] =
                            channel.flowSpeed() * derivative.get(i, column) / channel.alfvenSpeed();
                }
            }
            amplitudes.fromGrid(pairs);
        }
        return Dense.transpose(transposed);
    }
}
