package org.sonde.internal.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.formats.Chunk;
import org.sonde.internal.scan.RowColumns;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

/** Small queries of a table, and accessors of its rows. A column that an earlier release lacked counts as null. */
public final class Queries {
    private Queries() {}

    /** Each value of an expression with its count, the commonest first. */
    public static List<List<String>> counts(Dataset<Row> table, String expression) {
        return table.selectExpr(expression + " AS item").groupBy("item").count().collectAsList().stream()
                .sorted(Comparator.<Row>comparingLong(row -> -row.getLong(1)).thenComparing(row -> text(row, "item")))
                .map(row -> List.of(text(row, "item"), Long.toString(row.getLong(1))))
                .toList();
    }

    /**
     * At most about so many rows of each series, evenly spread along a column. A series is one event's rows that agree
     * in the {@code groups}. The column {@code places} says how many rows it had.
     */
    public static Dataset<Row> thinned(Dataset<Row> rows, int most, String along, String... groups) {
        String keys = Stream.concat(Stream.of(Results.OUTPUT, "event_id", "platform"), Arrays.stream(groups))
                .filter(List.of(rows.columns())::contains)
                .collect(Collectors.joining(", "));
        return rows.selectExpr(
                        "*",
                        "row_number() OVER (PARTITION BY " + keys + " ORDER BY " + along + ") AS place",
                        "count(*) OVER (PARTITION BY " + keys + ") AS places")
                .where("(place - 1) % ceil(places / " + most + ") = 0 OR place = places");
    }

    /** The rows that have a text in a column. */
    public static List<Row> where(List<Row> rows, String column, String value) {
        return rows.stream().filter(row -> text(row, column).equals(value)).toList();
    }

    /** In the order of a column of numbers or times. */
    public static List<Row> sorted(List<Row> rows, String column) {
        return rows.stream()
                .sorted(Comparator.comparingDouble(row -> number(row, column)))
                .toList();
    }

    /** By their text in a column, in its order. */
    public static NavigableMap<String, List<Row>> grouped(List<Row> rows, String column) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> text(row, column), TreeMap::new, Collectors.toList()));
    }

    public static double[] column(List<Row> rows, String column) {
        return rows.stream().mapToDouble(row -> number(row, column)).toArray();
    }

    /** NaN for null. A time is in seconds since 1970. */
    public static double number(Row row, String column) {
        return numberOf(value(row, column));
    }

    /** The same of a cell. */
    public static double numberOf(@Nullable Object value) {
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        long micros = RowColumns.micros(value);
        return micros == Chunk.NO_TIME ? Double.NaN : (double) micros / Utc.SECOND;
    }

    /** From three columns whose names have x, y and z for the {@code *}. */
    public static Vector3 vector(Row row, String columns) {
        return new Vector3(
                number(row, columns.replace('*', 'x')),
                number(row, columns.replace('*', 'y')),
                number(row, columns.replace('*', 'z')));
    }

    /** Of a list; none for null. */
    public static double[] numbers(Row row, String column) {
        return items(row, column).stream().mapToDouble(Queries::numberOf).toArray();
    }

    /** Likewise. */
    public static List<String> texts(Row row, String column) {
        return items(row, column).stream().map(String::valueOf).toList();
    }

    /** For a reader: empty for null, four digits of a number, a list with commas. */
    public static String text(Row row, String column) {
        Object value = value(row, column);
        if (value instanceof scala.collection.Seq<?> items) {
            return items.mkString(", ");
        }
        return value instanceof Double number ? TextGrid.brief(number) : Objects.toString(value, "");
    }

    public static boolean isOk(Row row) {
        return text(row, "status").equals(Outcome.OK);
    }

    private static List<?> items(Row row, String column) {
        return value(row, column) == null ? List.of() : row.getList(row.fieldIndex(column));
    }

    private static @Nullable Object value(Row row, String column) {
        return row.schema().getFieldIndex(column).isDefined() ? row.getAs(column) : null;
    }
}
