package org.sonde.internal.methods.attitude;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.io.Words;
import org.sonde.numerics.attitude.AttitudeFlag;
import org.sonde.numerics.attitude.AxisEstimate;
import org.sonde.numerics.attitude.SpinAxisFit;

/**
 * The spin axis of one window, or of one set of cones.
 *
 * @param estimator its label, or {@link #CONES}
 * @param cut how the window's start came about, if by a manoeuvre
 * @param spinPeriodS NaN without a magnetometer
 */
record AxisResult(
        WindowSettings settings,
        AxisEstimate estimate,
        History history,
        String estimator,
        String cut,
        double spinPeriodS)
        implements Serializable {
    /** In place of an estimator, where each reading or row is a cone. */
    static final String CONES = "cones";

    SpinAxisFit fit() {
        return estimate.fit();
    }

    /** Those of the Sun sensor's readings, or else of all other cones. */
    List<AxisEstimate.Residual> residuals(boolean ofSun) {
        return estimate.residuals().stream()
                .filter(each -> each.sensor().equals(AxisEstimate.SUN) == ofSun)
                .toList();
    }

    /** A drifting or underdetermined axis keeps its numbers, under a status that is not ok. */
    Outcome<AxisResult> of(Event event, List<String> moreFlags, String warning) {
        List<String> flags = Stream.concat(fit().flags().stream().map(Words::label), moreFlags.stream())
                .distinct()
                .toList();
        return switch (fit().verdict()) {
            case DRIFTING ->
                new Outcome<>(
                        event,
                        "drifting",
                        (settings.drift().driftDegPerDay() > 0 ? "no steadily drifting" : "no fixed")
                                + " axis fits, so the one given may be far off; shorten"
                                + " the window, list the manoeuvres, or state larger errors or a --drift",
                        flags,
                        this);
            case UNDERDETERMINED -> new Outcome<>(event, "underdetermined", whyUnderdetermined(), flags, this);
            default -> new Outcome<>(event, Outcome.OK, warning, flags, this);
        };
    }

    private String whyUnderdetermined() {
        if (!fit().flags().contains(AttitudeFlag.TOO_FEW_TRANSITIONS)) {
            return "the 95% region reaches over 30 degrees from the axis; add"
                    + " readings with the Sun or the references elsewhere";
        }
        double days = fit().daysToTwoTransitions();
        return "the Sun angle crossed fewer than two bin edges, so" + " the axis is only some point of a long region; "
                + (Double.isFinite(days)
                        ? "if that point is right, two more take " + TextGrid.brief(days) + " days"
                        : "use a longer window");
    }
}
