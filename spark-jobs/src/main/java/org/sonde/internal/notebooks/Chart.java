package org.sonde.internal.notebooks;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Bins;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Ink;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;

/**
 * A query's rows as a plot. The first column runs along x. Each further column of numbers is a series, or, where the
 * last column is text, each of its values is.
 *
 * @param label of the y axis; if empty, the name of its column
 */
record Chart(Kind kind, boolean logarithmic, String label) {
    static final int MOST_ROWS = 100_000;

    private static final int MOST_SERIES = 8;
    private static final int MOST_BARS = 25;
    private static final int BINS = 20;
    private static final double HEIGHT = 190;

    enum Kind {
        LINE,
        SCATTER,
        HISTOGRAM,
        BAR
    }

    /** From what follows {@code %plot}. */
    static Chart parse(String text) {
        Matcher parts = Pattern.compile("(?i)(line|scatter|histogram|bar)(\\s+log)?(?:\\s+(.*))?")
                .matcher(text);
        if (!parts.matches() || (parts.group(2) != null && !parts.group(1).matches("(?i)line|scatter"))) {
            throw new BadInputException("write %plot line, scatter, histogram or bar, then 'log' if you wish"
                    + " (for the first two), then the label of the values");
        }
        return new Chart(
                Kind.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
                parts.group(2) != null,
                Objects.toString(parts.group(3), ""));
    }

    /** {@code rows} holds one more than the limit if there are too many. */
    Figure draw(StructType schema, List<Row> rows) {
        int most = kind == Kind.BAR ? MOST_BARS : MOST_ROWS;
        if (rows.size() > most) {
            throw new BadInputException("this plot takes up to " + most
                    + " rows and the query gives more; group them, or add a WHERE or TABLESAMPLE");
        }
        Plot plot = switch (kind) {
            case HISTOGRAM -> histogram(schema, rows);
            case BAR -> bars(schema, rows);
            case LINE, SCATTER -> series(schema, rows);
        };
        return Figure.wide("Plot of " + String.join(", ", schema.fieldNames()), List.of(plot));
    }

    private Plot histogram(StructType schema, List<Row> rows) {
        require(schema.size() == 1 && isNumber(schema, 0), "one column of numbers");
        double[] values =
                Arrays.stream(numbers(rows, 0)).filter(Double::isFinite).toArray();
        require(values.length > 0, "a value that is not null");
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        Bins bins = Bins.covering(range.getMin(), range.getMax(), BINS, 0);
        var counts = new long[bins.count()];
        Arrays.stream(values).forEach(value -> counts[bins.place(value)]++);
        return new Plot(axis(schema.fieldNames()[0]), Axis.count(label.isEmpty() ? "count" : label))
                .height(HEIGHT)
                .histogram(bins, counts);
    }

    private Plot bars(StructType schema, List<Row> rows) {
        require(schema.size() == 2 && isNumber(schema, 1), "a column of names and one of numbers");
        double[] values = numbers(rows, 1);
        require(
                Arrays.stream(values).allMatch(value -> value >= 0 && Double.isFinite(value)),
                "values of 0 or more, and no null");
        List<String> names = rows.stream()
                .map(row -> Words.printable(String.valueOf(row.get(0))))
                .toList();
        return Plot.bars(axis(label.isEmpty() ? schema.fieldNames()[1] : label), names, values);
    }

    private Plot series(StructType schema, List<Row> rows) {
        int last = schema.size() - 1;
        boolean timed = schema.fields()[0].dataType().equals(DataTypes.TimestampType);
        boolean named = last == 2 && !isNumber(schema, last);
        int lastOfValues = named ? 1 : last;
        require(
                last > 0
                        && (timed || isNumber(schema, 0))
                        && IntStream.rangeClosed(1, lastOfValues).allMatch(i -> isNumber(schema, i)),
                "a column of numbers or times for x, and then columns of numbers,"
                        + " or one of numbers and one of the series' names");
        String[] names = schema.fieldNames();
        List<Row> placed =
                rows.stream().filter(row -> Double.isFinite(number(row, 0))).toList();
        require(
                placed.stream()
                        .anyMatch(row -> IntStream.rangeClosed(1, lastOfValues)
                                .mapToDouble(i -> number(row, i))
                                .anyMatch(y -> Double.isFinite(y) && (y > 0 || !logarithmic))),
                logarithmic ? "a row with an x, and a value above 0" : "a row with an x and a value that are not null");
        String measured = Words.printable(label.isEmpty() && lastOfValues == 1 ? names[1] : label);
        Plot plot = new Plot(
                        timed ? Axis.time() : axis(names[0]),
                        logarithmic ? Axis.logarithmic(measured, "") : axis(measured))
                .height(HEIGHT);
        Map<String, List<Row>> groups = placed.stream()
                .collect(Collectors.groupingBy(
                        row -> named ? String.valueOf(row.get(last)) : "", LinkedHashMap::new, Collectors.toList()));
        require((named ? groups.size() : last) <= MOST_SERIES, "at most " + MOST_SERIES + " series");
        require(named || Arrays.stream(names).skip(1).distinct().count() == last, "columns whose names differ");
        int colour = 0;
        for (Map.Entry<String, List<Row>> group : groups.entrySet()) {
            double[] along = numbers(group.getValue(), 0);
            for (int column = 1; column <= lastOfValues; column++) {
                String name = Words.printable(named ? group.getKey() : last == 1 ? "" : names[column]);
                double[] values = numbers(group.getValue(), column);
                if (kind == Kind.LINE) {
                    plot.line(name, along, values, Ink.of(colour++), 1);
                } else {
                    plot.dots(name, along, values, Ink.of(colour++));
                }
            }
        }
        return plot;
    }

    private static Axis axis(String name) {
        return Axis.of(Words.printable(name), "");
    }

    private void require(boolean holds, String what) {
        if (!holds) {
            throw new BadInputException("%plot " + Words.label(kind) + " needs " + what);
        }
    }

    private static boolean isNumber(StructType schema, int column) {
        return schema.fields()[column].dataType() instanceof NumericType;
    }

    private static double number(Row row, int column) {
        return Queries.numberOf(row.get(column));
    }

    private static double[] numbers(List<Row> rows, int column) {
        return rows.stream().mapToDouble(row -> number(row, column)).toArray();
    }
}
