package org.sonde.internal.jobs.shocks;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.io.Words;
import org.sonde.internal.jobs.method.Selection;
import org.sonde.internal.jobs.page.Figure;
import org.sonde.internal.jobs.page.Page;
import org.sonde.internal.jobs.page.Queries;
import org.sonde.internal.jobs.run.Outcome;
import org.sonde.internal.jobs.run.Results;
import org.sonde.internal.jobs.run.TextGrid;
import org.sonde.numerics.geometry.Vector3;

/** The shocks' part of a report. */
final class ShockReport {
    private static final int MOST_FAILURES = 20;
    private static final List<Queries.Axis> AXES = List.of(
            new Queries.Axis("cone95_deg", "95% cone (degrees)", 0, 90),
            new Queries.Axis("theta_bn_deg", "theta_Bn (degrees)", 0, 90),
            new Queries.Axis("speed_km_s", "shock speed along the normal (km/s)", -600, 1200),
            new Queries.Axis("compression", "fitted compression", 1, 5.5),
            new Queries.Axis("mach_alfven", "Alfven Mach number", 0, 9),
            new Queries.Axis("chi2", "chi2 (3 degrees of freedom)", 0, 18));

    private final Results results;
    private final Page page;
    private final Dataset<Row> shocks;

    ShockReport(Results results, Page page) {
        this.results = results;
        this.page = page;
        shocks = results.table("shocks");
    }

    void write(Selection selection) {
        page.section("Shocks: the survey");
        Dataset<Row> fitted = shocks.where("status = 'ok'");
        Row counts = shocks.selectExpr(
                        "count(*)", "count_if(status = 'ok')", "count_if(status = 'ok' AND size(flags) = 0)")
                .first();
        long total = counts.getLong(0);
        page.paragraph(Words.count(total, "event") + ": " + counts.getLong(1) + " fitted, " + counts.getLong(2)
                + " of them with no flag.");
        if (counts.getLong(1) > 0) {
            page.figures(Queries.histograms(fitted, AXES, "shocks"));
            page.paragraph("The end bars of each histogram also hold what lies beyond them.");
        }
        if (counts.getLong(2) < counts.getLong(1)) {
            page.table(List.of("flag", "shocks"), Queries.counts(fitted, "explode(flags)"));
        }
        if (counts.getLong(1) < total) {
            List<String> columns = List.of("event_id", "platform", "status", "message");
            page.paragraph("Events with no fit"
                    + (total - counts.getLong(1) > MOST_FAILURES ? ", the first " + MOST_FAILURES + " in time:" : ":"));
            page.table(
                    columns,
                    Queries.texts(
                            shocks.where("status != 'ok'")
                                    .orderBy("time", "event_id", "platform")
                                    .takeAsList(MOST_FAILURES),
                            columns));
        }
        page.section("Shocks: events");
        events(select(selection, total));
    }

    private List<Row> select(Selection selection, long total) {
        if (!selection.ids().isEmpty()) {
            page.paragraph("Shown: the events that were asked for.");
            return shocks.where(col("event_id").isin(selection.ids().toArray()))
                    .orderBy("time", "event_id", "platform")
                    .collectAsList();
        }
        if (total <= selection.most()) {
            page.paragraph("Shown: all events, in time order.");
            return shocks.orderBy("time", "event_id", "platform").collectAsList();
        }
        List<Row> rows = shocks.where("status = 'ok'")
                .orderBy(col("compression_measured").desc(), col("event_id"), col("platform"))
                .takeAsList(selection.most());
        page.paragraph("Shown: the " + rows.size() + " of " + total
                + " events with the highest measured compression. Choose others with --event or --most.");
        return rows;
    }

    private void events(List<Row> chosen) {
        Map<List<String>, List<Row>> normals = details("shock_normals", chosen);
        Map<List<String>, List<Row>> series = details("shock_series", chosen);
        Map<List<String>, List<Row>> cones = details("shock_cones", chosen);
        var times = new HashMap<List<String>, Integer>();
        chosen.forEach(shock -> times.merge(key(shock), 1, Integer::sum));
        for (Row shock : chosen) {
            page.heading(Queries.text(shock, "event_id"));
            page.paragraph(Stream.of(
                            "platform", "time", "type", "status", "message", "flags", "field_source", "velocity_source")
                    .filter(column -> !Queries.text(shock, column).isEmpty())
                    .map(column -> column.replace('_', ' ') + ": " + Queries.text(shock, column))
                    .collect(Collectors.joining("; ")));
            boolean fitted = Queries.text(shock, "status").equals(Outcome.OK);
            if (fitted) {
                numbers(shock);
            }
            if (times.getOrDefault(key(shock), 0) > 1) {
                page.paragraph("Several of the outputs hold this event; report on one at a time to see its plots.");
                continue;
            }
            for (Row cone : cones.getOrDefault(key(shock), List.of())) {
                if (fitted && Queries.text(cone, "status").equals(Outcome.OK)) {
                    page.paragraph("Monte Carlo (" + Queries.text(cone, "method") + ", " + Queries.text(cone, "draws")
                            + " draws): 95% within " + Queries.text(cone, "cone95_deg") + "\u00b0, 99% within "
                            + Queries.text(cone, "cone99_deg") + "\u00b0.");
                }
            }
            var figures = new ArrayList<Figure>();
            ShockFigures.series(shock, series.getOrDefault(key(shock), List.of()))
                    .ifPresent(figures::add);
            if (fitted) {
                figures.add(ShockFigures.normals(shock, normals.getOrDefault(key(shock), List.of())));
            }
            page.figures(figures);
        }
    }

    private void numbers(Row shock) {
        Vector3 normal = Queries.vector(shock, "normal_*");
        BinaryOperator<String> estimate =
                (name, unit) -> Queries.text(shock, name + unit).isEmpty()
                        ? ""
                        : Queries.text(shock, name + unit) + " \u00b1 "
                                + TextGrid.rounded(Queries.number(shock, name + "_err95" + unit), 2);
        page.table(
                List.of(
                        "normal (" + frame(shock) + ")",
                        "95% cone (\u00b0)",
                        "window spread (\u00b0)",
                        "theta_Bn (\u00b0)",
                        "speed (km/s)",
                        "compression",
                        "measured",
                        "Alfven Mach",
                        "chi2"),
                List.of(List.of(
                        String.format(Locale.ROOT, "%.3f, %.3f, %.3f", normal.x(), normal.y(), normal.z()),
                        Queries.text(shock, "cone95_deg"),
                        Queries.text(shock, "window_spread_deg"),
                        estimate.apply("theta_bn", "_deg"),
                        estimate.apply("speed", "_km_s"),
                        estimate.apply("compression", ""),
                        estimate.apply("compression_measured", ""),
                        estimate.apply("mach_alfven", ""),
                        Queries.text(shock, "chi2"))));
    }

    static String frame(Row shock) {
        String frame = Queries.text(shock, "frame");
        return frame.isEmpty() ? "frame unknown" : frame.toUpperCase(Locale.ROOT);
    }

    private Map<List<String>, List<Row>> details(String table, List<Row> chosen) {
        if (!results.tableNames().contains(table) || chosen.isEmpty()) {
            return Map.of();
        }
        Object[] ids =
                chosen.stream().map(shock -> Queries.text(shock, "event_id")).toArray();
        return results.table(table).where(col("event_id").isin(ids)).collectAsList().stream()
                .collect(Collectors.groupingBy(ShockReport::key));
    }

    private static List<String> key(Row row) {
        return List.of(Queries.text(row, "event_id"), Queries.text(row, "platform"));
    }
}
