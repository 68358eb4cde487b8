package org.sonde.internal.jobs.shocks;

import java.util.List;
import org.sonde.internal.io.model.Frames;
import org.sonde.internal.jobs.run.Event;
import org.sonde.internal.jobs.run.EventSolver;
import org.sonde.internal.jobs.run.Outcome;
import org.sonde.internal.jobs.run.Samples;
import org.sonde.internal.jobs.run.Settings;

/** Fits shocks from a catalogue's means and spreads. Vectors stay in the catalogue's frame. */
record SummaryJob(String frame, long seed) implements EventSolver<ShockResult> {
    @Override
    public List<Outcome<ShockResult>> solve(Event event, Samples samples) {
        Settings row = Helsinki.completed(event.settings());
        var result = new ShockResult(ShockSettings.of(row), event);
        result.frame = row.text("frame").isEmpty() ? frame : Frames.declared(row.text("frame"));
        return List.of(result.after(event, () -> {
            Helsinki.requireVelocityVector(row);
            result.fit(SummaryColumns.read(row), Double.NaN, event, seed);
        }));
    }

    @Override
    public List<Outcome<ShockResult>> relate(List<Outcome<ShockResult>> outcomes) {
        return Constellation.relate(outcomes);
    }

    @Override
    public int eventsPerBatch() {
        return 20_000;
    }
}
