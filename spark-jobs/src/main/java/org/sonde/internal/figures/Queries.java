package org.sonde.internal.figures;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.floor;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.formats.Chunk;
import org.sonde.internal.scan.RowColumns;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

/**
 * The queries that figures and reports make of a table, and accessors of their rows. Each answer is small however large
 * the table is.
 */
public final class Queries {
    private static final int BINS = 18;

    private Queries() {}

    /** A column's range for a histogram. The end bars also hold what lies beyond them. */
    public record Axis(String column, String label, double low, double high) {}

    /** Each value of an expression with its count, the commonest first. */
    public static List<List<String>> counts(Dataset<Row> table, String expression) {
        return table.selectExpr(expression + " AS item").groupBy("item").count().collectAsList().stream()
                .sorted(Comparator.<Row>comparingLong(row -> -row.getLong(1)).thenComparing(row -> text(row, "item")))
                .map(row -> List.of(text(row, "item"), Long.toString(row.getLong(1))))
                .toList();
    }

    /** A histogram for each axis, from one pass over the table. */
    public static List<Figure> histograms(Dataset<Row> table, List<Axis> axes, String counted) {
        var bins = axes.stream()
                .map(axis -> when(
                        col(axis.column()).isNotNull(),
                        floor(least(
                                lit(BINS - 1.0),
                                greatest(
                                        lit(0.0),
                                        col(axis.column())
                                                .minus(axis.low())
                                                .multiply(BINS / (axis.high() - axis.low())))))))
                .toArray(org.apache.spark.sql.Column[]::new);
        var counts = new long[axes.size()][BINS];
        table.select(org.apache.spark.sql.functions.posexplode(org.apache.spark.sql.functions.array(bins)))
                .where("col IS NOT NULL")
                .groupBy("pos", "col")
                .count()
                .collectAsList()
                .forEach(row -> counts[row.getInt(0)][((Number) row.get(1)).intValue()] = row.getLong(2));
        return IntStream.range(0, axes.size())
                .mapToObj(i -> new Figure(
                        "Histogram of " + axes.get(i).label(),
                        new Plot(400, 220, "", axes.get(i).label(), counted)
                                .histogram(axes.get(i).low(), axes.get(i).high(), counts[i])))
                .toList();
    }

    /** At most about so many rows of each event and each group within it, evenly spread in time. */
    public static Dataset<Row> thinned(Dataset<Row> rows, int most, String... groups) {
        String keys = Stream.concat(Stream.of("event_id", "platform"), Arrays.stream(groups))
                .collect(Collectors.joining(", "));
        return rows.selectExpr(
                        "*",
                        "row_number() OVER (PARTITION BY " + keys + " ORDER BY time) AS place",
                        "count(*) OVER (PARTITION BY " + keys + ") AS places")
                .where("(place - 1) % ceil(places / " + most + ") = 0 OR place = places");
    }

    public static double[] column(List<Row> rows, String column) {
        return rows.stream().mapToDouble(row -> number(row, column)).toArray();
    }

    /** From a time in one row to a time in another; NaN if either is null. */
    public static double secondsBetween(Row first, String from, Row second, String to) {
        long start = RowColumns.micros(first.getAs(from));
        long end = RowColumns.micros(second.getAs(to));
        return start == Chunk.NO_TIME || end == Chunk.NO_TIME ? Double.NaN : (double) (end - start) / Utc.SECOND;
    }

    /** A row's frame, for a heading. */
    public static String frame(Row row) {
        String frame = text(row, "frame");
        return frame.isEmpty() ? "frame unknown" : frame.toUpperCase(Locale.ROOT);
    }

    /** NaN for null. */
    public static double number(Row row, String column) {
        return row.getAs(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** From three columns whose names have x, y and z for the {@code *}. */
    public static Vector3 vector(Row row, String columns) {
        return new Vector3(
                number(row, columns.replace('*', 'x')),
                number(row, columns.replace('*', 'y')),
                number(row, columns.replace('*', 'z')));
    }

    public static double[] numbers(Row row, String column) {
        return row.<Double>getList(row.fieldIndex(column)).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** For a reader: empty for null, four digits of a number, a list with commas. */
    public static String text(Row row, String column) {
        Object value = row.getAs(column);
        if (value instanceof scala.collection.Seq<?> items) {
            return items.mkString(", ");
        }
        return value instanceof Double number ? TextGrid.brief(number) : Objects.toString(value, "");
    }

    public static boolean has(Row row, String column) {
        return row.schema().getFieldIndex(column).isDefined();
    }

    /** Rows under the names of their columns. */
    public static List<List<String>> texts(List<Row> rows, List<String> columns) {
        return rows.stream()
                .map(row -> columns.stream().map(column -> text(row, column)).toList())
                .toList();
    }
}
