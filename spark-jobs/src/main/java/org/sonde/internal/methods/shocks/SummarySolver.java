package org.sonde.internal.methods.shocks;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.events.EventSolver;
import org.sonde.internal.engine.events.Samples;
import org.sonde.internal.formats.Frames;
import org.sonde.internal.options.ListRow;
import org.sonde.numerics.UnfittableException;

/**
 * Fits shocks from a catalogue's means and spreads. Vectors stay in the catalogue's frame.
 *
 * @param exported whether the list is in one of {@link Helsinki}'s layouts
 * @param common the settings of every row, or null if the list has columns that override them
 */
record SummarySolver(
        String frame,
        boolean exported,
        long seed,
        boolean wantsPosterior,
        @Nullable ShockSettings common) implements EventSolver<ShockResult> {
    /** Worked out once, and not for each of a million rows. */
    private static final Map<String, String> USUAL_FRAMES = Stream.of("gse", "GSE", "gsm", "GSM", "rtn", "RTN")
            .collect(Collectors.toUnmodifiableMap(name -> name, Frames::declared));

    @Override
    public List<Outcome<ShockResult>> solve(Event event, Samples samples) {
        ListRow row =
                exported ? Helsinki.completed(event.options()) : event.options().row();
        ShockSettings settings = common != null && row.equals(event.options().row())
                ? common
                : ShockSettings.of(event.options().with(row));
        String listed = row.text("frame");
        String own = listed.isEmpty()
                ? frame
                : Objects.requireNonNullElseGet(USUAL_FRAMES.get(listed), () -> Frames.declared(listed));
        var site = new Site(
                event.time(),
                settings.timeErrorS(),
                own,
                settings.velocityFrame(exported && Helsinki.isInSunFrame(event.platform())),
                Site.listedPosition(event));
        ShockResult.Solution solution = null;
        UnfittableException fault = null;
        try {
            Helsinki.requireVelocityVector(row);
            solution = settings.solve(
                    new ShockSettings.Measurement(
                            SummaryColumns.read(row), MagnitudeColumns.read(row), settings.type(), site, Double.NaN),
                    event,
                    seed);
        } catch (UnfittableException e) {
            fault = e;
        }
        return List.of(new ShockResult(
                        settings,
                        settings.type(),
                        site,
                        ShockResult.Sampling.NONE,
                        solution,
                        Published.read(row),
                        Relations.NONE)
                .outcome(event, fault, List.of()));
    }

    @Override
    public List<Outcome<ShockResult>> relate(List<Outcome<ShockResult>> outcomes) {
        return Constellation.relate(outcomes);
    }

    @Override
    public int eventsPerBatch() {
        return wantsPosterior ? 2000 : 20_000;
    }
}
