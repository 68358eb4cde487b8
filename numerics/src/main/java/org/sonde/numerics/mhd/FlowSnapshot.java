package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.statistics.Estimate;

/** The estimated flow at one step, from the readings up to that step. */
public final class FlowSnapshot implements Serializable {
    private static final long serialVersionUID = 1L;

    private final MhdChannel channel;
    private final int step;
    private final double[] state;
    private final double @Nullable [] truth;
    private final @Nullable ModeErrors errors;

    FlowSnapshot(MhdChannel channel, int step, double[] state, double @Nullable [] truth, @Nullable ModeErrors errors) {
        this.channel = channel;
        this.step = step;
        this.state = state.clone();
        this.truth = truth == null ? null : truth.clone();
        this.errors = errors;
    }

    /** Of any state in Fourier wave coordinates, with no errors and no truth. */
    public static FlowSnapshot of(MhdChannel channel, int step, double[] state) {
        if (state.length != channel.states()) {
            throw new IllegalArgumentException(
                    "the state has " + state.length + " numbers; the channel needs " + channel.states());
        }
        return new FlowSnapshot(channel, step, state, null, null);
    }

    FlowSnapshot with(ModeErrors bars) {
        return new FlowSnapshot(channel, step, state, truth, bars);
    }

    /** Counted from 1. */
    public int step() {
        return step;
    }

    /** In Fourier wave coordinates. */
    public double[] state() {
        return state.clone();
    }

    /** One component over the whole channel. This costs an FFT for each mode, and each point of it then O(modes^2). */
    public Component component(FlowField field) {
        return new Component(field);
    }

    /** A component of the perturbation, at any grid column and any place across the channel. */
    public final class Component {
        private final FlowField field;
        private final double[] estimated;
        private final double @Nullable [] actual;

        private Component(FlowField field) {
            this.field = field;
            var amplitudes = new Amplitudes(channel);
            estimated = amplitudes.of(state, field);
            actual = truth == null ? null : amplitudes.of(truth, field);
        }

        /** The estimate. Its error is NaN unless the filter's error bars are exact, or a {@link FlowRun} added some. */
        public Estimate at(int column, double y) {
            double[] profiles = profiles(y);
            return new Estimate(
                    sum(estimated, column, profiles),
                    errors == null ? Double.NaN : errors.halfWidth95(field, column, profiles));
        }

        /** NaN unless the readings were simulated. */
        public double truthAt(int column, double y) {
            return actual == null ? Double.NaN : sum(actual, column, profiles(y));
        }

        private double[] profiles(double y) {
            var profiles = new double[channel.modes()];
            Arrays.setAll(profiles, mode -> field.profile(channel, mode, y));
            return profiles;
        }

        private double sum(double[] amplitudes, int column, double[] profiles) {
            double sum = 0;
            for (int mode = 0; mode < profiles.length; mode++) {
                sum += profiles[mode] * amplitudes[column * profiles.length + mode];
            }
            return sum;
        }
    }
}
