package org.sonde.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Results;
import org.sonde.internal.figures.PassFigures;
import org.sonde.internal.figures.Queries;
import org.sonde.internal.methods.boundary.PassTables;
import org.sonde.numerics.geometry.Vector3;

/** The magnetopause passes' part of a report. */
final class PassReport {
    private static final List<Queries.Axis> AXES = List.of(
            new Queries.Axis("thickness_km", "thickness (km)", 0, 9000),
            new Queries.Axis("control_ratio", "control ratio (near 1: motion not established)", 0.5, 5),
            new Queries.Axis("crossing_count", "crossings in a pass", 0, 90));
    private static final int MOST_POINTS = 1200;

    private final Page page;
    private final Survey survey;

    PassReport(Results results, Page page) {
        this.page = page;
        survey = new Survey(
                results,
                page,
                results.table(PassTables.PASSES.name()),
                "Magnetopause passes",
                List.of("start", "event_id", "platform"));
    }

    void write(Selection selection) {
        List<Row> chosen = survey.write(AXES, selection, "coalesce(control_ratio, 0)", "highest control ratio");
        Map<List<String>, List<Row>> predictions = survey.details(
                "boundary_predictions", chosen, rows -> Queries.thinned(rows, MOST_POINTS, "spacecraft", "variable"));
        Map<List<String>, List<Row>> motion =
                survey.details("boundary_motion", chosen, rows -> Queries.thinned(rows, MOST_POINTS));
        Map<List<String>, List<Row>> paths =
                survey.details("boundary_paths", chosen, rows -> Queries.thinned(rows, 100, "spacecraft"));
        Map<List<String>, List<Row>> profiles = survey.details("boundary_profiles", chosen, rows -> rows);
        Map<List<String>, List<Row>> steps = survey.details("boundary_steps", chosen, rows -> rows);
        page.each(chosen, pass -> {
            survey.introduce(pass, "platform", "start", "end", "status", "message", "flags", "guides", "normal_method");
            if (Queries.text(pass, "status").equals(Outcome.OK)) {
                numbers(pass);
                if (!survey.isDoubled(pass, chosen)) {
                    Function<Map<List<String>, List<Row>>, List<Row>> own =
                            rows -> rows.getOrDefault(Survey.key(pass), List.of());
                    var figures = new PassFigures(pass, own.apply(predictions), own.apply(profiles));
                    page.figures(List.of(
                            figures.againstTime(own.apply(motion), own.apply(paths)),
                            figures.againstDistance(own.apply(steps))));
                }
            }
        });
    }

    private void numbers(Row pass) {
        Vector3 normal = Queries.vector(pass, "normal_*");
        var cells = new ArrayList<>(
                List.of(String.format(Locale.ROOT, "%.3f, %.3f, %.3f", normal.x(), normal.y(), normal.z())));
        Stream.of(
                        "thickness_km",
                        "thickness_low_km",
                        "thickness_high_km",
                        "tilt_thickness_change",
                        "crossing_count",
                        "r2",
                        "control_ratio",
                        "withheld_error",
                        "interpolation_error")
                // Earlier outputs have no bracket.
                .forEach(column -> cells.add(Queries.has(pass, column) ? Queries.text(pass, column) : ""));
        page.table(
                List.of(
                        "normal (" + Queries.frame(pass) + ")",
                        "thickness (km)",
                        "at least",
                        "at most",
                        "its change for a 10\u00b0 tilt",
                        "crossings",
                        "R\u00b2",
                        "control ratio",
                        "withheld error",
                        "interpolation error"),
                List.of(cells));
    }
}
