package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.sonde.fixtures.DuckDb;

/** A method's simulated data as a folder of files that are cut at random times, and that come, change and go. */
final class Archive {
    final Path folder;

    private final String method;
    private final String header;
    private final List<String> rows;
    private final Random random;
    private final List<Path> files = new ArrayList<>();
    private final List<List<String>> spare = new ArrayList<>();
    private int written;

    Archive(String method, long seed, Path scratch) throws IOException {
        this.method = method;
        random = new Random(seed);
        folder = Files.createDirectories(scratch.resolve("archive"));
        String size = switch (method) {
            case "shocks" -> "--count 6 --span 400 --field-cadence 60";
            case "boundary" -> "--count 3 --span 30";
            case "attitude" -> "--count 1 --days 12 --cadence 300";
            default -> "--count 2 --floats 4 --days 8";
        };
        Path simulated = scratch.resolve("simulated");
        Sonde.ok(Stream.concat(
                        Stream.of("simulate", method, "--seed", random.nextInt(1000), "--out", simulated),
                        Stream.of(size.split(" ")))
                .toArray());
        List<String> lines = Files.readAllLines(simulated.resolve("inputs/part-00000.csv"));
        header = lines.get(0);
        rows = lines.stream()
                .skip(1)
                .sorted(Comparator.comparing(Archive::time))
                .toList();
        int[] cuts = random.ints(1, rows.size()).distinct().limit(9).sorted().toArray();
        for (int i = 0; i <= cuts.length; i++) {
            List<String> piece = rows.subList(i == 0 ? 0 : cuts[i - 1], i == cuts.length ? rows.size() : cuts[i]);
            if (i % 3 == 1) {
                spare.add(piece);
            } else {
                add(piece);
            }
        }
    }

    /** The command that searches it. */
    List<Object> search(Object out, Object... more) {
        var words = new ArrayList<>(List.of(method, folder, "--out", out));
        words.addAll(
                method.equals("attitude")
                        ? List.of("--window", 2)
                        : method.equals("floats") ? List.of("--window", 48, "--no-inverse") : List.of());
        words.addAll(List.of(more));
        return words;
    }

    /** A time of its data. */
    Instant anyTime() {
        return time(rows.get(rows.size() / 4 + random.nextInt(rows.size() / 2)));
    }

    /** Makes one change of the five kinds in turn, to a file at random. */
    void change(int kind) throws IOException {
        Path file = files.get(random.nextInt(files.size()));
        List<String> had = Files.readAllLines(file).stream().skip(1).toList();
        int cut = random.nextInt(had.size());
        switch (kind % 5) {
            case 0 -> add(spare.isEmpty() ? had : spare.remove(random.nextInt(spare.size())));
            case 1 ->
                write(
                        file,
                        had.stream()
                                .filter(row -> row.equals(had.get(cut)) || random.nextInt(5) > 0)
                                .toList());
            case 2 -> {
                files.remove(file);
                Files.delete(file);
            }
            case 3 -> {
                write(file, had.subList(0, cut + 1));
                add(had.subList(cut, had.size()));
            }
            default -> write(file, had);
        }
    }

    /** Every table of two outputs has the same rows. */
    static void requireSameRows(Path actual, Path expected) {
        assertThat(actual.toFile().list())
                .containsExactlyInAnyOrder(expected.toFile().list());
        for (String table : tables(expected)) {
            requireSameRows(table, expected, actual);
        }
    }

    /** A table of one output has the rows of some others together. */
    static void requireSameRows(String table, Path whole, Path... parts) {
        String a = "FROM '" + whole.resolve(table) + "/*.parquet'";
        String b = "FROM read_parquet("
                + Stream.of(parts)
                        .map(part -> "'" + part.resolve(table) + "/*.parquet'")
                        .toList() + ")";
        assertThat(DuckDb.query("(SELECT 'missing' AS fault, * FROM (" + a + " EXCEPT ALL " + b + ") LIMIT 2) UNION ALL"
                        + " (SELECT 'extra', * FROM (" + b + " EXCEPT ALL " + a + ") LIMIT 2)"))
                .as(table)
                .isEmpty();
    }

    static List<String> tables(Path output) {
        return Stream.of(output.toFile().list())
                .filter(name -> Files.isDirectory(output.resolve(name)))
                .sorted()
                .toList();
    }

    private void add(List<String> piece) throws IOException {
        files.add(folder.resolve("piece" + written + ".csv"));
        write(files.get(files.size() - 1), piece);
    }

    private void write(Path file, List<String> piece) throws IOException {
        Files.write(file, Stream.concat(Stream.of(header), piece.stream()).toList());
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000_000_000L + 1000L * written++));
    }

    private static Instant time(String row) {
        return Instant.parse(row.substring(0, row.indexOf(',')));
    }
}
