package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.Shell;
import org.sonde.internal.engine.Attempt;

/** Each job in a JVM of 1 GB, with an event of the usual size beside ones of ten times that, or more. */
@Tag("long")
class SmallHeapTest {
    @TempDir
    Path folder;

    private String[] words(String line) {
        return Arrays.stream(line.split(" "))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new);
    }

    private void simulate(String line) {
        Sonde.ok((Object[]) words("simulate " + line));
    }

    private List<Object> run(String line, String query) throws Exception {
        Shell run = Shell.run(Sonde.process(List.of(words("--master local[2] -- " + line + " --out @out"))), folder);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain(Attempt.INTERNAL_ERROR);
        return DuckDb.column(query, folder.resolve("out"));
    }

    /** Lists intervals by their starts and ends, in hours from the start of the simulation in {@code in}. */
    private void intervals(double... hours) throws IOException {
        Instant start = Instant.parse((String)
                DuckDb.column("SELECT min(time) FROM read_csv('" + folder + "/in/inputs/*.csv', all_varchar = true)")
                        .get(0));
        Files.writeString(
                folder.resolve("list.csv"),
                IntStream.range(0, hours.length / 2)
                        .mapToObj(i -> "e" + i + "," + start.plusSeconds(Math.round(hours[2 * i] * 3600)) + ","
                                + start.plusSeconds(Math.round(hours[2 * i + 1] * 3600)) + "\n")
                        .collect(Collectors.joining("", "event_id,start,end\n", "")));
    }

    @Test
    void shocksNeedNoMoreMemoryForManyEventsInOneHour() throws Exception {
        simulate("shocks --count 1 --span 200 --field-cadence 0.02 --out @in");
        String time =
                Files.readAllLines(folder.resolve("in/events.csv")).get(1).replaceFirst(".*?(\\d{4}-[^,]*).*", "$1");
        // Together their samples are more than the heap.
        Files.writeString(
                folder.resolve("list.csv"),
                IntStream.range(0, 300)
                        .mapToObj(i -> "e" + i + "," + time + "," + (i == 0 ? 80 : 8) + "\n")
                        .collect(Collectors.joining("", "event_id,time,upstream_length\n", "")));
        assertThat(run("shocks @in --events @list.csv", "SELECT status FROM shocks"))
                .hasSize(300)
                .containsOnly("ok");
    }

    @Test
    void boundary() throws Exception {
        simulate("boundary --count 1 --span 450 --out @in");
        intervals(3.4, 4.15, 0, 7.5);
        assertThat(run("boundary @in --events @list.csv", "SELECT status FROM passes ORDER BY event_id"))
                .hasSize(2)
                .startsWith("ok")
                .isSubsetOf("ok", "too_large");
    }

    @Test
    void attitudeWithWindowsOnBothSidesOfTheLimit() throws Exception {
        simulate("attitude --count 1 --days 50 --cadence 1 --out @in");
        intervals(0, 120, 0, 640, 1, 641, 2, 642, 0, 1200);
        assertThat(run(
                        "attitude @in --events @list.csv",
                        "SELECT DISTINCT left(event_id, 2) || (concat(message) LIKE '%--driver-memory%') ||"
                                + " (status = 'too_large') FROM spin_axes ORDER BY 1"))
                .containsExactly("e0falsefalse", "e1falsefalse", "e2falsefalse", "e3falsefalse", "e4truetrue");
    }

    @Test
    void filter() throws Exception {
        simulate("filter --count 1 --out @in/a");
        simulate("filter --count 1 --states 120 --steps 2000 --out @in/b");
        simulate("filter --count 1 --states 300 --steps 16000 --out @in/c");
        assertThat(run("filter @in", "SELECT status FROM filter_runs ORDER BY event_id"))
                .hasSize(3)
                .startsWith("ok")
                .endsWith("too_large")
                .isSubsetOf("ok", "too_large");
    }

    @Test
    void mhd() throws Exception {
        assertThat(run("mhd --points 200 --steps 3 --filter kalman,square_root,scalar", "SELECT status FROM mhd_runs"))
                .hasSize(3)
                .contains("ok")
                .isSubsetOf("ok", "too_large");
    }

    @Test
    void floats() throws Exception {
        simulate("floats --count 1 --floats 300 --days 1.5 --out @in");
        assertThat(run("floats @in --folds 2", "SELECT status || ' ' || inverse_status FROM float_windows"))
                .containsOnly("ok ok");
    }

    @Test
    void floatsInOneWindow() throws Exception {
        simulate("floats --count 1 --floats 300 --days 7.5 --out @in");
        intervals(72, 108);
        assertThat(run(
                        "floats @in --events @list.csv --folds 2 --no-inverse",
                        "SELECT status || ' ' || float_count FROM float_windows"))
                .containsExactly("ok 300");
    }
}
