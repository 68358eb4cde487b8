package org.sonde.internal.methods.floats;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.engine.Timeline;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.ocean.FloatPlan;
import org.sonde.numerics.ocean.FloatSettings;
import org.sonde.numerics.ocean.FloatWindow;

/**
 * The windows of one cluster or of one listed row, or why there are none.
 *
 * @param outcome its event covers the whole cluster; its result is null if it failed
 * @param pool of a listed row, whose event is itself the only window: the name of the rows that pool their misses; else
 *     empty
 */
record ClusterPlan(Outcome<FloatPlan> outcome, FloatSettings settings, String pool) implements Serializable {
    /** Each takes about a second. */
    static final int PER_BATCH = 8;

    static ClusterPlan of(
            Event event, FloatSettings settings, String pool, List<String> flags, Supplier<FloatPlan> planner) {
        return new ClusterPlan(
                Outcome.guarded(event, () -> List.of(Outcome.ok(event, flags, planner.get())))
                        .get(0),
                settings,
                pool);
    }

    static ClusterPlan failed(Event event, String status, String message) {
        return new ClusterPlan(
                Outcome.failed(event, new UnfittableException(status, message), null), FloatSettings.DEFAULT, "");
    }

    /** The rows that need no fit: its own if it failed, else one for each gap between its windows. */
    List<Outcome<WindowResult>> failures() {
        FloatPlan plan = outcome.result();
        if (plan == null) {
            return List.of(new Outcome<>(outcome.event(), outcome.status(), outcome.message(), outcome.flags(), null));
        }
        var reason = new UnfittableException(
                "too_few_floats",
                "fewer than " + settings.leastFloats()
                        + " floats have two fixes in this window and are close enough for one"
                        + " grid at a length scale of "
                        + TextGrid.brief(plan.scales().lengthM() / 1e3)
                        + " km; lower --min-floats, or raise --window, --link or --length-scale");
        return plan.gaps().stream()
                .map(gap -> Event.found(
                                outcome.event().id() + "_gap",
                                gap.start(),
                                gap.end(),
                                outcome.event().options())
                        .on(outcome.event().platform()))
                .map(event -> Outcome.<WindowResult>failed(event, reason, null))
                .toList();
    }

    /** Names the windows whose misses calibrate the ellipses of one of its blocks. */
    String pool(List<FloatWindow> block) {
        return pool.isEmpty()
                ? Timeline.key(
                        block.get(0).start(),
                        outcome.event().id() + "\0" + event(block.get(0)).id())
                : pool;
    }

    /** A window that was found is named after its first float and its start. */
    Event event(FloatWindow window) {
        Event event = !pool.isEmpty()
                ? outcome.event()
                : Event.found(
                        window.platforms().get(0),
                        window.start(),
                        window.end(),
                        outcome.event().options());
        return event.on(String.join("+", window.platforms()));
    }
}
