package org.sonde.internal.methods.filter;

import java.io.Serializable;
import java.util.Set;
import org.sonde.numerics.kalman.Change;
import org.sonde.numerics.kalman.FilterSettings;

/**
 * What is to be done with each model.
 *
 * @param estimated Q, R, both or neither
 * @param factors whether one factor is to scale each of those
 * @param forecast steps past the last measurement
 */
record ModelRequest(FilterSettings settings, Set<Change.Matrix> estimated, boolean factors, int forecast)
        implements Serializable {
    /** An upper estimate of the heap. */
    double bytes(int states, int sensors, int steps) {
        return settings.bytes(states, sensors, steps) + forecast * (16.0 * (states + sensors) + 120);
    }

    ModelRequest unsmoothed() {
        return new ModelRequest(
                new FilterSettings(settings.method(), settings.rank(), false), estimated, factors, forecast);
    }
}
