package org.sonde.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.fixtures.DuckDb;

/** Compares outputs through DuckDB, to the last bit and in any order of rows. */
final class Tables {
    private Tables() {}

    /** The folders of Parquet files below a folder, at any depth. */
    static SortedSet<String> below(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".parquet"))
                    .map(file -> folder.relativize(file.getParent()).toString())
                    .collect(Collectors.toCollection(TreeSet::new));
        }
    }

    static void assertSameRows(Path actual, Path expected) throws IOException {
        assertSameRows(actual, expected, UnaryOperator.identity());
    }

    /** {@code unplaced} rewrites the text of each row, for the paths in it. */
    static void assertSameRows(Path actual, Path expected, UnaryOperator<String> unplaced) throws IOException {
        assertThat(below(actual)).isNotEmpty().isEqualTo(below(expected));
        var differences = new ArrayList<String>();
        for (String table : below(expected)) {
            List<String> found =
                    rows(actual.resolve(table)).map(unplaced).sorted().toList();
            List<String> wanted =
                    rows(expected.resolve(table)).map(unplaced).sorted().toList();
            if (found.size() != wanted.size()) {
                differences.add(table + " has " + found.size() + " rows, not " + wanted.size());
            } else {
                IntStream.range(0, found.size())
                        .filter(i -> !found.get(i).equals(wanted.get(i)))
                        .limit(1)
                        .forEach(i ->
                                differences.add(table + " has\n" + found.get(i) + "\nin place of\n" + wanted.get(i)));
            }
        }
        assertThat(differences).isEmpty();
    }

    /** An input that is itself a table of the run may have its rows in another order, and so other bytes. */
    private static Stream<String> rows(Path table) {
        return DuckDb.column("SELECT t::VARCHAR FROM read_parquet('" + table + "/*.parquet') t").stream()
                .map(String::valueOf)
                .map(row -> row.contains("'format': Parquet") ? row.replaceFirst("'size_bytes': .*", "") : row);
    }
}
