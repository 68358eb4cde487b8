package org.sonde.internal.report;

import static org.apache.spark.sql.functions.expr;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Row;
import org.sonde.internal.engine.Results;
import org.sonde.internal.figures.Queries;
import org.sonde.internal.figures.ScoreFigure;
import org.sonde.internal.figures.TrackMap;
import org.sonde.internal.methods.floats.FloatTables;

/** The floats' part of a report. */
final class FloatReport {
    private static final List<Queries.Axis> AXES = List.of(
            new Queries.Axis("reduced_chi2", "chi2 over its expected value", 0, 3),
            new Queries.Axis("max_stretch", "largest stretch of a cell", 1, 4),
            new Queries.Axis("float_count", "floats in a window", 0, 45));

    private final Results results;
    private final Page page;
    private final Survey survey;

    FloatReport(Results results, Page page) {
        this.results = results;
        this.page = page;
        // A window's platform names all its floats, and only its id ties it to its details.
        survey = new Survey(
                results,
                page,
                results.table(FloatTables.WINDOWS.name()).drop("platform"),
                "Floats",
                List.of("start", "event_id"));
    }

    void write(Selection selection) {
        List<Row> chosen = survey.write(AXES, selection, "float_count", "most floats", this::scores);
        var tracks = survey.details("float_tracks", chosen, rows -> rows.withColumnRenamed("platform", "float"));
        var fields = survey.details("float_fields", chosen, rows -> rows);
        var flow = survey.details("float_flow", chosen, rows -> rows.withColumnRenamed("start", "time"));
        var scores = survey.details("float_scores", chosen, rows -> rows);
        page.each(chosen, window -> {
            survey.introduce(
                    window,
                    "start",
                    "end",
                    "status",
                    "message",
                    "flags",
                    "float_count",
                    "velocity_scale_m_s",
                    "length_scale_km",
                    "reduced_chi2",
                    "p_value");
            List<String> id = Survey.key(window);
            if (tracks.containsKey(id) && !survey.isDoubled(window, chosen)) {
                var map =
                        new TrackMap(window, tracks.get(id), flow.getOrDefault(id, fields.getOrDefault(id, List.of())));
                var figures = new ArrayList<>(List.of(map.overGround(), map.relativeToDrift()));
                if (scores.containsKey(id)) {
                    figures.add(ScoreFigure.of("Held-out floats of this window", scores.get(id)));
                }
                page.figures(figures);
            }
        });
    }

    private void scores() {
        List<Row> pooled = results
                .table("float_scores")
                .groupBy("method")
                .agg(
                        expr("sum(held_out_count) AS held_out_count"),
                        expr(FloatTables.POOLED_RMS + " AS held_out_rms_m"),
                        expr("sum(held_out_count * coverage95) / sum(held_out_count) AS coverage95"))
                .collectAsList()
                .stream()
                .sorted(ScoreFigure.IN_ORDER)
                .toList();
        if (!pooled.isEmpty()) {
            List<String> columns = List.of("method", "held_out_count", "held_out_rms_m", "coverage95");
            page.paragraph(
                    "How far each method missed floats that it had not" + " seen, over all windows. Only persistence"
                            + " knows a held-out float's own past. The forecasts are of floats that the fit had used.");
            page.table(columns, Queries.texts(pooled, columns));
            page.figures(List.of(ScoreFigure.of("Held-out floats of all windows", pooled)));
        }
    }
}
