package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.fixtures.DuckDb;

/**
 * Regression pins of the demo: each command's settings, each table's schema, and a sum of each column. They say that
 * nothing has changed, and nothing of whether it is right. After a deliberate change, run with -Dsonde.long and
 * -Dsonde.rewrite.
 */
final class DemoPins {
    /** Another processor may round Math's functions otherwise, and the iterative solvers magnify that. */
    private static final double TOLERANCE = 1e-6;

    /** Below this a sum is rounding alone, as the difference between two forms of one filter is. */
    private static final double ROUNDING = 1e-9;

    private DemoPins() {}

    static void assertHeld(Path demo) throws IOException {
        var schemas = new TreeSet<String>();
        var figures = new TreeMap<String, String>();
        try (Stream<Path> entries = Files.list(demo)) {
            for (Path output : entries.filter(Files::isDirectory).toList()) {
                JsonNode run =
                        new ObjectMapper().readTree(output.resolve("run.json").toFile());
                run.get("settings")
                        .properties()
                        .forEach(setting -> figures.put(
                                output.getFileName() + " --" + setting.getKey(),
                                setting.getValue().toString()));
                for (Map.Entry<String, JsonNode> table : run.get("tables").properties()) {
                    List<Map<String, Object>> columns = DuckDb.query("DESCRIBE " + table.getKey(), output);
                    columns.forEach(column -> schemas.add(run.get("command").asText() + ": " + table.getKey() + "."
                            + column.get("column_name") + " " + column.get("column_type")));
                    DuckDb.query(sums(table.getKey(), columns), output)
                            .get(0)
                            .forEach((column, sum) -> figures.put(
                                    output.getFileName() + " " + table.getKey() + "." + column, String.valueOf(sum)));
                }
            }
        }
        Pins.assertPromises("schemas.txt", schemas);
        List<String> lines = figures.entrySet().stream()
                .map(figure -> figure.getKey() + " = " + figure.getValue())
                .toList();
        if (Pins.REWRITE) {
            Files.write(Pins.file("demo.txt"), lines);
        }
        var changed = new ArrayList<String>();
        for (String pinned : Pins.read("demo.txt")) {
            String[] sides = pinned.split(" = ", 2);
            String found = figures.remove(sides[0]);
            if (!agree(sides[1], String.valueOf(found))) {
                changed.add(pinned + ", and is now " + found);
            }
        }
        assertThat(changed).isEmpty();
        assertThat(figures).as("not pinned").isEmpty();
    }

    /** Each value is weighted by a hash of its row's ids, so that a value in the wrong row shows too. */
    private static String sums(String table, List<Map<String, Object>> columns) {
        String key = columns.stream()
                .map(column -> column.get("column_name").toString())
                .filter(name -> name.matches("event_id|platform|method|variable|series|quantity|step|state|run"))
                .map(name -> ", \"" + name + "\"")
                .collect(Collectors.joining("", "concat_ws('|', ''", ")"));
        return columns.stream()
                .map(column -> {
                    String name = '"' + column.get("column_name").toString() + '"';
                    String type = column.get("column_type").toString().toUpperCase(Locale.ROOT);
                    String number = switch (type) {
                        case "DOUBLE", "BIGINT" -> name;
                        case "DOUBLE[]" -> "list_sum(" + name + ")";
                        case "TIMESTAMP WITH TIME ZONE" -> "(epoch_us(" + name + ") // 1000000 % 86400)";
                        default ->
                            name.matches("\"(path|folder|checksum)\"")
                                    ? "(0 * length(" + name + "))"
                                    : "(md5_number_lower(" + name + "::VARCHAR) % 1000)";
                    };
                    // Unequal weights for the two signs keep a sum from cancelling, and still show a change of sign.
                    return "count(%s) || printf(' %%.9g', coalesce(sum(weight * %s), 0)::DOUBLE) AS %s"
                            .formatted(name, "(abs(" + number + ") + " + number + " / 2)", name);
                })
                .collect(Collectors.joining(
                        ", ",
                        "SELECT ",
                        " FROM (SELECT *, 1 + md5_number_lower(" + key + ") % 8 / 8 AS weight FROM " + table + ")"));
    }

    private static boolean agree(String pinned, String found) {
        String sum = "\\d+ [-+.e\\d]+";
        if (!pinned.matches(sum) || !found.matches(sum)) {
            return pinned.equals(found);
        }
        double expected = Double.parseDouble(pinned.split(" ")[1]);
        return pinned.split(" ")[0].equals(found.split(" ")[0])
                && Math.abs(Double.parseDouble(found.split(" ")[1]) - expected) <= TOLERANCE * expected + ROUNDING;
    }
}
