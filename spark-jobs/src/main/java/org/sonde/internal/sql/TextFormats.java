package org.sonde.internal.sql;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Iterators;

/** A query's rows as text, fetched a partition at a time. Times are ISO 8601 in UTC. */
public final class TextFormats {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    private static final Pattern FORMULA = Pattern.compile("(?s)(\\s*[=+\\-@]|[\\t\\r]).*");
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d*)?([eE][+-]?\\d+)?");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^\\s|\\s$|^#");

    private TextFormats() {}

    public static void table(Dataset<Row> rows, PrintStream out) {
        Iterator<Row> fetched = rows.toLocalIterator();
        TextGrid.print(
                out, List.of(rows.columns()), Iterators.from(() -> fetched.hasNext() ? glance(fetched.next()) : null));
    }

    /** A row's cells for a reader, with six digits. */
    public static List<String> glance(Row row) {
        return cells(row, TextFormats::brief);
    }

    public static void csv(Dataset<Row> rows, PrintStream out) {
        Iterator<Row> fetched = started(rows);
        out.print(Arrays.stream(rows.columns()).map(TextFormats::csvText).collect(Collectors.joining(",")) + "\n");
        each(fetched, out, row -> String.join(",", cells(row, TextFormats::csvCell)));
    }

    public static void json(Dataset<Row> rows, PrintStream out) {
        if (Set.copyOf(Arrays.asList(rows.columns())).size() < rows.columns().length) {
            throw new BadInputException(
                    "two columns of the result have one name, and JSON would keep only one; rename one with AS");
        }
        each(started(rows), out, row -> node(row).toString());
    }

    /** Fetches the first row, so that a query that fails at once prints nothing. */
    private static Iterator<Row> started(Dataset<Row> rows) {
        Iterator<Row> fetched = rows.toLocalIterator();
        return fetched.hasNext() ? fetched : Collections.emptyIterator();
    }

    /** Stops when nobody reads any more, as after {@code | head}. */
    private static void each(Iterator<Row> rows, PrintStream out, Function<Row, String> line) {
        for (long count = 1; rows.hasNext() && (count % 1000 != 0 || !out.checkError()); count++) {
            out.print(line.apply(rows.next()) + "\n");
        }
    }

    private static List<String> cells(Row row, Function<JsonNode, String> text) {
        return IntStream.range(0, row.length())
                .mapToObj(i -> text.apply(node(row.get(i))))
                .toList();
    }

    private static String brief(JsonNode value) {
        if (value.isArray() && !value.isEmpty() && value.get(0).isFloatingPointNumber()) {
            var items = new StringJoiner(";");
            value.forEach(item -> items.add(item.isNull() ? "null" : brief(item)));
            return items.toString();
        }
        return value.isDouble() || value.isFloat()
                ? (Double.isNaN(value.asDouble()) ? "NaN" : TextGrid.number(value.asDouble()))
                : plain(value);
    }

    /** A list of plain values is joined by semicolons; anything deeper is JSON. */
    private static String plain(JsonNode value) {
        if (value.isArray() && (value.isEmpty() || !value.get(0).isContainerNode())) {
            var items = new StringJoiner(";");
            value.forEach(item -> items.add(item.asText()));
            return items.toString();
        }
        return value.isContainerNode() ? value.toString() : value.asText("");
    }

    /** As a cell of CSV, which stays text. */
    public static String csvText(String text) {
        return csvCell(JSON.textNode(text));
    }

    /** A spreadsheet would run text that starts like a formula, so such text gets an apostrophe before it. */
    private static String csvCell(JsonNode value) {
        String text = plain(value);
        boolean isText = value.isTextual()
                || (value.isArray() && !value.isEmpty() && value.get(0).isTextual());
        if (isText && FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches()) {
            text = "'" + text;
        }
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private static JsonNode node(@Nullable Object value) {
        if (value instanceof Row row) {
            ObjectNode object = JSON.objectNode();
            String[] names = row.schema().fieldNames();
            IntStream.range(0, names.length).forEach(i -> object.set(names[i], node(row.get(i))));
            return object;
        }
        if (value instanceof scala.collection.Map<?, ?> map) {
            ObjectNode object = JSON.objectNode();
            map.foreach(entry -> object.set(String.valueOf(entry._1()), node(entry._2())));
            return object;
        }
        if (value instanceof scala.collection.Seq<?> items) {
            ArrayNode array = JSON.arrayNode();
            items.foreach(item -> array.add(node(item)));
            return array;
        }
        return scalar(value);
    }

    private static JsonNode scalar(@Nullable Object value) {
        if (value instanceof Double number) {
            return JSON.numberNode(number);
        }
        if (value instanceof Float number) {
            return JSON.numberNode(number);
        }
        if (value instanceof BigDecimal number) {
            return JSON.numberNode(number);
        }
        if (value instanceof Number number) {
            return JSON.numberNode(number.longValue());
        }
        if (value instanceof Boolean truth) {
            return JSON.booleanNode(truth);
        }
        return value == null
                ? JSON.nullNode()
                : value instanceof byte[] bytes ? JSON.binaryNode(bytes) : JSON.textNode(value.toString());
    }
}
