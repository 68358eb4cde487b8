package org.sonde.internal.jobs.floats;

import org.sonde.internal.jobs.run.Event;
import org.sonde.numerics.ocean.FloatPlan;
import org.sonde.numerics.ocean.FloatSettings;
import org.sonde.numerics.ocean.FloatWindow;
import java.util.List;
import org.sonde.internal.jobs.run.Outcome;
import java.io.Serializable;
import org.sonde.internal.jobs.run.Settings;
import java.util.function.Supplier;
import org.sonde.numerics.UnfittableException;

/**
 * The windows of one cluster or of one listed row, or why there are none.
 *
 * @param outcome its event covers the whole cluster; its result is null if it failed
 * @param listed whether that event is itself the only window
 */
record Plan(Outcome<FloatPlan> outcome, FloatSettings settings, boolean listed) implements Serializable {
    /** Each takes about a second. */
    static final int PER_BATCH = 8;

    static Plan of(Event event, FloatSettings settings, boolean listed, List<String> flags, Supplier<FloatPlan> planner) {
        return new Plan(
                Outcome.guarded(event, () -> List.of(Outcome.ok(event, flags, planner.get()))).get(0), settings, listed);
    }

    static Plan failed(Event event, String status, String message) {
        return new Plan(Outcome.failed(event, new UnfittableException(status, message), null), FloatSettings.DEFAULT, true);
    }

    /** A window that was found is named after its first float and its start. */
    Event event(FloatWindow window) {
        Event event = listed
                ? outcome.event()
                : Event.found(window.platforms().get(0), window.start(), window.end(), Settings.NONE);
        return event.on(String.join("+", window.platforms()));
    }
}
