package org.sonde.internal.jobs.attitude;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.jobs.run.Event;
import org.sonde.internal.jobs.run.Outcome;
import org.sonde.internal.jobs.run.Settings;
import org.sonde.internal.jobs.run.TextGrid;
import org.sonde.numerics.attitude.AttitudeFlag;
import org.sonde.numerics.attitude.AttitudeSettings;
import org.sonde.numerics.attitude.SpinAxisFit;
import org.sonde.numerics.attitude.SunReadings;

/**
 * The spin axis of one window, or of one set of cones.
 *
 * @param readings null for listed cones
 * @param cut how the window's start came about, if by a manoeuvre
 */
record AxisResult(
        AttitudeSettings settings,
        SpinAxisFit fit,
        @Nullable SunReadings readings,
        String cut) implements Serializable {
    /** A drifting or underdetermined axis keeps its numbers, under a status that is not ok. */
    Outcome<AxisResult> of(Event event, List<String> moreFlags) {
        List<String> flags = Stream.concat(fit.flags().stream().map(Settings::label), moreFlags.stream())
                .toList();
        return switch (fit.verdict()) {
            case DRIFTING ->
                new Outcome<>(
                        event,
                        "drifting",
                        "no fixed axis fits, so the one given may be far off; shorten"
                                + " the window, list the manoeuvres, or state larger errors",
                        flags,
                        this);
            case UNDERDETERMINED -> new Outcome<>(event, "underdetermined", whyUnderdetermined(), flags, this);
            default -> Outcome.ok(event, flags, this);
        };
    }

    private String whyUnderdetermined() {
        if (!fit.flags().contains(AttitudeFlag.TOO_FEW_TRANSITIONS)) {
            return "the 95% region reaches over 30 degrees from the axis; add"
                    + " readings with the Sun or the references elsewhere";
        }
        double days = fit.daysToTwoTransitions();
        return "the Sun angle crossed fewer than two bin edges, so" + " the axis is only some point of a long region; "
                + (Double.isFinite(days)
                        ? "by that point, two will have been crossed after " + TextGrid.brief(days) + " more days"
                        : "use a longer window");
    }
}
