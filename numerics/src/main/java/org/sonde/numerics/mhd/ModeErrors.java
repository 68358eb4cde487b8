package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;
import org.sonde.internal.math.Tails;

/**
 * The error covariance among the modes' amplitudes, for each field and column: all that a field's error bars need.
 *
 * @param period after so many columns the covariances repeat
 * @param covariances by field, then by column, mode and mode
 */
record ModeErrors(int period, double[][] covariances) implements Serializable {

    static ModeErrors zero(int period, int modes) {
        return new ModeErrors(period, new double[FlowField.values().length][period * modes * modes]);
    }

    /** From the covariance of a state, in O(N^2 log n). */
    static ModeErrors of(MhdChannel channel, double[][] covariance) {
        int modes = channel.modes();
        int states = channel.states();
        var amplitudes = new Amplitudes(channel);
        ModeErrors errors = zero(channel.columns(), modes);
        for (FlowField field : FlowField.values()) {
            var half = new double[states / 2][states];
            for (int row = 0; row < states; row++) {
                double[] mapped = amplitudes.of(covariance[row], field);
                for (int i = 0; i < mapped.length; i++) {
                    half[i][row] = mapped[i];
                }
            }
            for (int i = 0; i < half.length; i++) {
                System.arraycopy(
                        amplitudes.of(half[i], field),
                        i / modes * modes,
                        errors.covariances[field.ordinal()],
                        i * modes,
                        modes);
            }
        }
        return errors;
    }

    /** Adds the errors of some of so many simulated runs, widened so that the normal's quantile gives Student's. */
    void addRuns(MhdChannel channel, List<float[]> runs, int all) {
        int modes = channel.modes();
        double widening = new TDistribution(all).inverseCumulativeProbability(0.975) / Tails.SIGMAS_95;
        double weight = widening * widening / all;
        var amplitudes = new Amplitudes(channel);
        var state = new double[channel.states()];
        for (float[] run : runs) {
            Arrays.setAll(state, i -> run[i]);
            for (FlowField field : FlowField.values()) {
                double[] mapped = amplitudes.of(state, field);
                double[] sums = covariances[field.ordinal()];
                for (int i = 0; i < mapped.length; i++) {
                    int column = i / modes * modes;
                    for (int mode = 0; mode < modes; mode++) {
                        sums[i * modes + mode] += weight * mapped[i] * mapped[column + mode];
                    }
                }
            }
        }
    }

    void add(ModeErrors other) {
        for (int field = 0; field < covariances.length; field++) {
            for (int i = 0; i < covariances[field].length; i++) {
                covariances[field][i] += other.covariances[field][i];
            }
        }
    }

    double halfWidth95(FlowField field, int column, double[] profiles) {
        int modes = profiles.length;
        int start = column % period * modes * modes;
        double variance = 0;
        for (int i = 0; i < modes * modes; i++) {
            variance += profiles[i / modes] * covariances[field.ordinal()][start + i] * profiles[i % modes];
        }
        return Tails.SIGMAS_95 * Math.sqrt(Math.max(0, variance));
    }
}
