package org.sonde.internal.export;

import static org.sonde.internal.engine.Queries.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.engine.Results;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.FloatRows;

/** The chosen rows of floats' tracks, or of their gridded flow. */
final class OceanRows {
    private static final int MOST_POSITIONS = 10_000_000;
    private static final int MOST_NODES = 2_000_000;

    private OceanRows() {}

    /** Each float's rows in order of time. Only one float's are held at once. */
    static void eachTrack(Results results, RowChoice choice, Consumer<List<Row>> action) {
        Dataset<Row> all = FloatRows.tracks(results)
                .orElseThrow(() -> new BadInputException("this format holds floats' tracks or their flow, and these"
                        + " outputs have none; give one of sonde floats or ingest"));
        var track = new ArrayList<Row>();
        choice.of(all, "position", MOST_POSITIONS)
                .orderBy("platform", "time")
                .toLocalIterator()
                .forEachRemaining(row -> {
                    if (!track.isEmpty() && !text(track.get(0), "platform").equals(text(row, "platform"))) {
                        action.accept(track);
                        track.clear();
                    }
                    track.add(row);
                });
        action.accept(track);
    }

    /** Rows of {@code float_flow}, with their window's flags and steps. */
    static List<Row> flow(Results results, RowChoice choice) {
        if (!FloatRows.has(results, "float_flow")) {
            throw new BadInputException(
                    "these outputs have no gridded flow; give one of sonde floats with a window that is ok");
        }
        Dataset<Row> windows = results.labelled("float_windows")
                .select(Results.OUTPUT, "event_id", "flags", "grid_lon_step_deg", "grid_lat_step_deg");
        Dataset<Row> nodes = results.labelled("float_flow").join(windows, new String[] {Results.OUTPUT, "event_id"});
        List<Row> chosen = choice.of(nodes, "node", MOST_NODES)
                .orderBy("start", "event_id", "lat_deg", "lon_deg")
                .collectAsList();
        Queries.grouped(chosen, "event_id").forEach((id, own) -> {
            Set<String> outputs = Queries.grouped(own, Results.OUTPUT).keySet();
            if (outputs.size() > 1) {
                throw new BadInputException(Words.printable(Words.list(outputs)) + " each have a window "
                        + BadInputException.quote(id) + "; export them one at a time");
            }
        });
        return chosen;
    }
}
