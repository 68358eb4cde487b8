package org.sonde.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.engine.Results;
import org.sonde.internal.figures.AxisFigures;
import org.sonde.internal.figures.Figure;
import org.sonde.internal.figures.Queries;
import org.sonde.internal.methods.attitude.AxisTables;

/** The spin axes' part of a report. */
final class AxisReport {
    private static final List<Queries.Axis> AXES = List.of(
            new Queries.Axis("semi_major95_deg", "95% semi-major axis (\u00b0)", 0, 0.36),
            new Queries.Axis("transition_count", "transitions in a window", 0, 18),
            new Queries.Axis("ecliptic_latitude_deg", "ecliptic latitude (\u00b0)", -90, 90));
    private static final List<String> NUMBERS =
            List.of("solution", "ra_deg", "dec_deg", "semi_major95_deg", "semi_minor95_deg", "relative_likelihood");

    /** Shown if they are filled. Earlier outputs lack them. */
    private static final List<String> FURTHER = List.of(
            "radius95_total_deg",
            "doubling_drift_deg_day",
            "drift_east_deg_day",
            "drift_north_deg_day",
            "reference_rms_deg");

    private static final int MOST_HISTORIES = 4;
    private static final int MOST_WINDOWS = 500;

    private final Dataset<Row> best;
    private final Page page;
    private final Survey survey;

    AxisReport(Results results, Page page) {
        this.page = page;
        best = results.table(AxisTables.AXES.name()).where("solution = 1");
        survey = new Survey(results, page, best, "Spin axes", List.of("start", "event_id", "platform"));
    }

    void write(Selection selection) {
        List<Row> chosen = survey.write(AXES, selection, "-coalesce(radius95_deg, 180)", "smallest regions");
        acrossWindows(chosen);
        Map<List<String>, List<Row>> cones =
                survey.details("cone_residuals", chosen, rows -> Queries.thinned(rows, 1000));
        Map<List<String>, List<Row>> histories = survey.details("axis_history", chosen, rows -> rows);
        Map<List<String>, List<Row>> solutions =
                survey.details(AxisTables.AXES.name(), chosen, rows -> rows.where("ra_deg IS NOT NULL"));
        Map<List<String>, List<Row>> readings = survey.details("sun_readings", chosen, rows -> rows);
        Map<List<String>, List<Row>> transitions =
                survey.details("bin_transitions", chosen, rows -> Queries.thinned(rows, 500));
        Map<List<String>, List<Row>> maps = survey.details("axis_maps", chosen, rows -> rows);
        page.each(chosen, window -> {
            survey.introduce(
                    window,
                    "platform",
                    "start",
                    "end",
                    "status",
                    "message",
                    "flags",
                    "estimator",
                    "transition_count",
                    "drift_gain_days",
                    "two_transitions_days");
            Function<Map<List<String>, List<Row>>, List<Row>> own =
                    rows -> rows.getOrDefault(Survey.key(window), List.of());
            List<Row> ranked = own.apply(solutions).stream()
                    .sorted(Comparator.comparingDouble(row -> Queries.number(row, "solution")))
                    .toList();
            if (!ranked.isEmpty() && !survey.isDoubled(window, chosen)) {
                page.table(NUMBERS, ranked.stream().map(AxisReport::numbers).toList());
                List<String> filled = FURTHER.stream()
                        .filter(column -> Queries.has(window, column)
                                && !Queries.text(window, column).isEmpty())
                        .toList();
                if (!filled.isEmpty()) {
                    page.table(filled, Queries.texts(List.of(window), filled));
                }
                var figures = new ArrayList<Figure>();
                if (!own.apply(readings).isEmpty()) {
                    figures.add(AxisFigures.sunAngle(window, own.apply(readings), own.apply(transitions)));
                }
                Map<String, List<Row>> bySensor = own.apply(cones).stream()
                        .collect(Collectors.groupingBy(
                                row -> Queries.text(row, "sensor"), TreeMap::new, Collectors.toList()));
                if (!own.apply(readings).isEmpty()) {
                    bySensor.put("sun", own.apply(readings));
                }
                if (!bySensor.isEmpty()) {
                    figures.add(AxisFigures.residuals(window, bySensor));
                }
                if (own.apply(histories).size() > 1) {
                    figures.add(AxisFigures.history("The axis through the window", window, own.apply(histories)));
                }
                own.apply(maps).forEach(map -> figures.add(AxisFigures.sphere(Queries.numbers(map, "cost"), ranked)));
                ranked.stream()
                        .limit(2)
                        .filter(row -> !row.isNullAt(row.fieldIndex("region_ra_deg")))
                        .forEach(row -> figures.add(AxisFigures.region(row)));
                page.figures(figures);
            }
        });
        page.paragraph("Unless a drift was fitted, the regions are for a fixed axis. A drift too slow to be seen"
                + " adds up to the drift gain times its rate in degrees a day."
                + " Sun vectors come from JSOFA, which derives from IAU SOFA; SOFA asks to"
                + " be acknowledged in published work, and does not endorse Sonde.");
    }

    /** For the platforms of the windows shown, each of their sound windows at its middle. */
    private void acrossWindows(List<Row> chosen) {
        Object[] platforms = chosen.stream()
                .map(row -> Queries.text(row, "platform"))
                .distinct()
                .limit(MOST_HISTORIES)
                .toArray();
        Dataset<Row> windows = best.where(best.col("platform").isin(platforms))
                .where("status = 'ok' AND NOT array_contains(flags, 'mirror_unresolved')")
                .selectExpr(
                        "'' AS event_id",
                        "platform",
                        "start",
                        "timestamp_micros((unix_micros(start) + unix_micros(`end`)) DIV 2) AS time",
                        "ra_deg",
                        "dec_deg",
                        "radius95_deg",
                        "double(NULL) AS reference_ra_deg");
        Queries.thinned(windows, MOST_WINDOWS).orderBy("start").collectAsList().stream()
                .collect(Collectors.groupingBy(row -> Queries.text(row, "platform"), TreeMap::new, Collectors.toList()))
                .forEach((platform, rows) -> {
                    if (rows.size() > 1) {
                        page.figures(List.of(AxisFigures.history(
                                "The axis of " + platform + ", window by window", rows.get(0), rows)));
                    }
                });
    }

    private static List<String> numbers(Row solution) {
        return NUMBERS.stream()
                .map(column -> column.matches("(ra|dec)_deg")
                        ? AxisTables.degrees(Queries.number(solution, column))
                        : Queries.text(solution, column))
                .toList();
    }
}
