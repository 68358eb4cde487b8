package org.sonde.internal.methods.mhd;

import java.io.Serializable;
import org.sonde.internal.io.Words;
import org.sonde.numerics.mhd.FlowMethod;
import org.sonde.numerics.mhd.FlowNoise;
import org.sonde.numerics.mhd.MhdChannel;

/**
 * What the tables say of a run's settings. It goes with each of its rows, so it holds no list of sensors.
 *
 * @param number from 1 within the event
 * @param layout empty for measurements
 * @param automatic whether Sonde chose the filter
 * @param start the time of step 1
 */
record RunSetup(
        String eventId,
        int number,
        MhdChannel channel,
        FlowNoise noise,
        String layout,
        int sensors,
        FlowMethod method,
        boolean automatic,
        int steps,
        double start,
        FieldOptions.Sampling sampling)
        implements Serializable {
    FieldPoint.Frame frame() {
        return new FieldPoint.Frame(eventId, number, channel, start, sampling.stride());
    }

    RunSetup with(FlowNoise estimated) {
        return new RunSetup(
                eventId, number, channel, estimated, layout, sensors, method, automatic, steps, start, sampling);
    }

    /** For messages. */
    String name() {
        return eventId + " run " + number + " (" + Words.label(method.filter()) + ")";
    }
}
