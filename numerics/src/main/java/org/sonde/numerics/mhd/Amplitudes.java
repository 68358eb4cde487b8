package org.sonde.numerics.mhd;

import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Between a state and the amplitudes of a field's modes on the grid, by FFT. Not for several threads. */
final class Amplitudes {
    private final MhdChannel channel;
    private final Fft fft;
    private final double[] kx;
    private final double[] line;

    Amplitudes(MhdChannel channel) {
        this.channel = channel;
        fft = new Fft(channel.columns());
        kx = IntStream.range(0, channel.columns()).mapToDouble(channel::kx).toArray();
        line = new double[2 * channel.columns()];
    }

    /** By column, then mode. */
    double[] of(double[] state, FlowField field) {
        int modes = channel.modes();
        var amplitudes = new double[kx.length * modes];
        for (int mode = 0; mode < modes; mode++) {
            for (int k = 0; k < kx.length; k++) {
                int at = channel.place(mode, k);
                double re = field.factorRe(kx[k]);
                double im = field.factorIm(kx[k]);
                line[2 * k] = re * state[at] - im * state[at + 1];
                line[2 * k + 1] = re * state[at + 1] + im * state[at];
            }
            fft.inverse(line);
            for (int column = 0; column < kx.length; column++) {
                amplitudes[column * modes + mode] = line[2 * column];
            }
        }
        return amplitudes;
    }

    /** Adds the transpose of {@link #of}, applied to some amplitudes, to a state. */
    void addTransposed(double[] amplitudes, FlowField field, double[] state) {
        int modes = channel.modes();
        for (int mode = 0; mode < modes; mode++) {
            for (int column = 0; column < kx.length; column++) {
                line[2 * column] = amplitudes[column * modes + mode];
                line[2 * column + 1] = 0;
            }
            fft.forward(line);
            for (int k = 0; k < kx.length; k++) {
                int at = channel.place(mode, k);
                double re = field.factorRe(kx[k]);
                double im = field.factorIm(kx[k]);
                state[at] += re * line[2 * k] + im * line[2 * k + 1];
                state[at + 1] += re * line[2 * k + 1] - im * line[2 * k];
            }
        }
    }

    /** In place, from Fourier wave coordinates to pairs (U, V) by mode and column. */
    void toGrid(double[] state) {
        eachMode(state, fft::inverse);
    }

    void fromGrid(double[] pairs) {
        eachMode(pairs, fft::forward);
    }

    private void eachMode(double[] state, Consumer<double[]> transform) {
        for (int start = 0; start < state.length; start += line.length) {
            System.arraycopy(state, start, line, 0, line.length);
            transform.accept(line);
            System.arraycopy(line, 0, state, start, line.length);
        }
    }
}
