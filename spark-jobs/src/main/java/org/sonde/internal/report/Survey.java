package org.sonde.internal.report;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.sonde.internal.engine.Results;
import org.sonde.internal.figures.Queries;
import org.sonde.internal.io.Words;

/**
 * The opening of a method's part of a report: counts, distributions, flags, failures, and a stated choice of events.
 */
public final class Survey {
    /** What stands in place of the plots of an event whose details cannot be told from its namesake's. */
    public static final String DOUBLED =
            "Several of the outputs hold this event; report on one at a time to see its plots.";

    private static final int MOST_FAILURES = 20;
    private static final int FEWEST_FOR_HISTOGRAMS = 5;
    private static final Pattern WITH_UNIT = Pattern.compile("(.+?)_(km_s|m_s|km|deg|m|s|h)");

    private final Results results;
    private final Page page;
    private final Dataset<Row> all;
    private final String title;
    private final List<String> order;

    /** Every row with the id of a shown event, where some may not be shown themselves. */
    private List<Row> namesakes = List.of();

    /**
     * Reads nothing yet.
     *
     * @param all one row for each event, with a {@code platform} if its id alone does not identify it
     * @param title such as "Shocks"
     * @param order the columns that put events in order
     */
    public Survey(Results results, Page page, Dataset<Row> all, String title, List<String> order) {
        this.results = results;
        this.page = page;
        this.all = all;
        this.title = title;
        this.order = order;
    }

    public Dataset<Row> all() {
        return all;
    }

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
        histograms(solved, ok, axes);
        more.run();
        if (counts.getLong(2) < ok) {
            page.table(List.of("flag", "count"), Queries.counts(solved, "explode(flags)"));
        }
        if (ok < total) {
            List<String> columns = present("event_id", "platform", "status", "message");
            page.paragraph("Those that are not ok"
                    + (total - ok > MOST_FAILURES ? ", the first " + MOST_FAILURES + ":" : ":"));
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
            page.paragraph("Shown: all events.");
            return inOrder(all).collectAsList();
        }
        List<Row> rows = solved.orderBy(Stream.concat(
                                Stream.of(functions.expr(rankBy).desc()),
                                present("event_id", "platform").stream().map(functions::col))
                        .toArray(org.apache.spark.sql.Column[]::new))
                .takeAsList(selection.most());
        if (results.outputs().size() > 1) {
            namesakes = of(all, rows).collectAsList();
        }
        page.paragraph("Shown: the " + rows.size() + " of " + total + " with the " + ranking
                + ". Choose others with --event or --most.");
        return rows;
    }

    /** Draws them, unless there are too few rows. Returns whether it did. */
    public boolean histograms(Dataset<Row> rows, long count, List<Queries.Axis> axes) {
        if (count < FEWEST_FOR_HISTOGRAMS || axes.isEmpty()) {
            return false;
        }
        page.figures(Queries.histograms(rows, axes, "count"));
        page.paragraph("The end bars of each histogram also hold what lies beyond them.");
        return true;
    }

    /** The rows of a further table that belong to these events; none if no output has that table. */
    public Map<List<String>, List<Row>> details(String name, List<Row> events, UnaryOperator<Dataset<Row>> thinning) {
        if (!results.tableNames().contains(name) || events.isEmpty()) {
            return Map.of();
        }
        return thinning.apply(of(results.table(name), events)).collectAsList().stream()
                .collect(Collectors.groupingBy(Survey::key));
    }

    /** The id, and the platform if the row's table has one. */
    public static List<String> key(Row row) {
        String id = Queries.text(row, "event_id");
        return Queries.has(row, "platform") ? List.of(id, Queries.text(row, "platform")) : List.of(id);
    }

    /** Starts an event with its id and those of these columns that have a value. */
    public void introduce(Row event, String... columns) {
        page.heading(Queries.text(event, "event_id"));
        page.paragraph(describe(event, List.of(columns)));
    }

    /** Those of the columns that have a value, each with its unit after it. */
    public static String describe(Row row, List<String> columns) {
        return columns.stream()
                .filter(column -> !Queries.text(row, column).isEmpty())
                .map(column -> {
                    Matcher unit = WITH_UNIT.matcher(column);
                    boolean has = unit.matches();
                    return (has ? unit.group(1) : column).replace('_', ' ') + ": " + Queries.text(row, column)
                            + (has ? " " + unit.group(2).replace('_', '/') : "");
                })
                .collect(Collectors.joining("; "));
    }

    /** Whether an event's details cannot be told from those of its namesake in another output, which is then said. */
    public boolean isDoubled(Row event, List<Row> events) {
        boolean doubled = (namesakes.isEmpty() ? events : namesakes)
                        .stream().filter(other -> key(other).equals(key(event))).count()
                > 1;
        if (doubled) {
            page.paragraph(DOUBLED);
        }
        return doubled;
    }

    private Dataset<Row> inOrder(Dataset<Row> rows) {
        return rows.orderBy(order.stream().map(functions::col).toArray(org.apache.spark.sql.Column[]::new));
    }

    private List<String> present(String... columns) {
        return Arrays.stream(columns).filter(List.of(all.columns())::contains).toList();
    }

    private static Dataset<Row> of(Dataset<Row> table, List<Row> events) {
        return table.where(col("event_id")
                .isin(events.stream()
                        .map(event -> Queries.text(event, "event_id"))
                        .toArray()));
    }
}
