package org.sonde.internal.jobs.method;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.io.Words;
import org.sonde.internal.jobs.page.Page;
import org.sonde.internal.jobs.page.Queries;
import org.sonde.internal.jobs.run.Results;

/**
 * What every method's part of a report has: counts, distributions, flags, failures, and a stated choice of events.
 *
 * @param all one row for each event
 * @param title such as "Shocks"
 * @param order the columns that put events in time order
 */
public record Survey(Results results, Page page, Dataset<Row> all, String title, List<String> order) {
    private static final int MOST_FAILURES = 20;

    /** Writes the survey's section, and opens that of its events. Returns the rows to show there. */
    public List<Row> write(List<Queries.Axis> axes, Selection selection, String rankBy, String ranking) {
        return write(axes, selection, rankBy, ranking, () -> {});
    }

    /** The same; {@code more} adds to the survey's section. */
    public List<Row> write(List<Queries.Axis> axes, Selection selection, String rankBy, String ranking, Runnable more) {

        Dataset<Row> solved = all.where("status = 'ok'");
        Row counts = all.selectExpr(
                        "count(*)", "count_if(status = 'ok')", "count_if(status = 'ok' AND size(flags) = 0)")
                .first();
        long total = counts.getLong(0);
        long ok = counts.getLong(1);
        page.section(title + ": the survey");
        page.paragraph(Words.count(total, "row") + ": " + ok + " ok, " + counts.getLong(2) + " of them with no flag.");
        if (ok > 0) {
            page.figures(Queries.histograms(solved, axes, "count"));
            page.paragraph("The end bars of each histogram also hold what lies beyond them.");
        }
        more.run();
        if (counts.getLong(2) < ok) {
            page.table(List.of("flag", "count"), Queries.counts(solved, "explode(flags)"));
        }
        if (ok < total) {
            List<String> columns = List.of("event_id", "platform", "status", "message");
            page.paragraph("Those that are not ok"
                    + (total - ok > MOST_FAILURES ? ", the first " + MOST_FAILURES + " in time:" : ":"));
            page.table(
                    columns, Queries.texts(inOrder(all.where("status != 'ok'")).takeAsList(MOST_FAILURES), columns));
        }
        page.section(title + ": events");
        if (!selection.ids().isEmpty()) {
            page.paragraph("Shown: the events that were asked for.");
            return inOrder(all.where(col("event_id").isin(selection.ids().toArray())))
                    .collectAsList();
        }
        if (total <= selection.most()) {
            page.paragraph("Shown: all events, in time order.");
            return inOrder(all).collectAsList();
        }
        List<Row> rows = solved.orderBy(
                        org.apache.spark.sql.functions.expr(rankBy).desc(), col("event_id"), col("platform"))
                .takeAsList(selection.most());
        page.paragraph("Shown: the " + rows.size() + " of " + total + " with the " + ranking
                + ". Choose others with --event or --most.");
        return rows;
    }

    /** The rows of a further table that belong to these events; none if no output has that table. */
    public Map<List<String>, List<Row>> details(String name, List<Row> events, UnaryOperator<Dataset<Row>> thinning) {
        if (!results.tableNames().contains(name) || events.isEmpty()) {
            return Map.of();
        }
        Object[] ids =
                events.stream().map(event -> Queries.text(event, "event_id")).toArray();
        return thinning.apply(results.table(name).where(col("event_id").isin(ids))).collectAsList().stream()
                .collect(Collectors.groupingBy(Survey::key));
    }

    public static List<String> key(Row row) {
        return List.of(Queries.text(row, "event_id"), Queries.text(row, "platform"));
    }

    /** Starts an event with its id and those of these columns that have a value. */
    public void introduce(Row event, String... columns) {
        page.heading(Queries.text(event, "event_id"));
        page.paragraph(Arrays.stream(columns)
                .filter(column -> !Queries.text(event, column).isEmpty())
                .map(column -> column.replace('_', ' ') + ": " + Queries.text(event, column))
                .collect(Collectors.joining("; ")));
    }

    /** Whether an event's details cannot be told from those of its namesake in another output, which is then said. */
    public boolean isDoubled(Row event, List<Row> events) {
        boolean doubled =
                events.stream().filter(other -> key(other).equals(key(event))).count() > 1;
        if (doubled) {
            page.paragraph("Several of the outputs hold this event; report on one at a time to see its plots.");
        }
        return doubled;
    }

    private Dataset<Row> inOrder(Dataset<Row> rows) {
        return rows.orderBy(
                order.stream().map(org.apache.spark.sql.functions::col).toArray(org.apache.spark.sql.Column[]::new));
    }
}
