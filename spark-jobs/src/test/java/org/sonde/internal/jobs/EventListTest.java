package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;

/** Rows of a list that could give a wrong shock with no sign of it. */
class EventListTest {
    @TempDir
    Path folder;

    private Path simulated;

    @BeforeEach
    void simulateAShockAtOneOClock() {
        simulated = folder.resolve("simulated");
        Sonde.ok("simulate", "shocks", "--count", 1, "--out", simulated);
    }

    private List<Object> fit(String select, String... rows) throws IOException {
        Path out = folder.resolve("out");
        Sonde.ok(
                "shocks",
                simulated,
                "--events",
                Files.write(folder.resolve("events.csv"), List.of(rows)),
                "--overwrite",
                "--out",
                out);
        return DuckDb.column("SELECT " + select + " FROM shocks ORDER BY event_id, platform", out);
    }

    @Test
    void aShockNeedsItsMinute() throws IOException {
        assertThat(fit("message", "Date,Arrival (UT)", "2020-01-01,01:00:00"))
                .singleElement()
                .asString()
                .contains("no hour and minute");
        assertThat(fit("status", "year,month,day,hour,m,s", "2020,1,1,1,0,0")).containsExactly("ok");
    }

    @Test
    void doubtfulPositionsAndUnrelatedSightingsGiveNoTiming() throws IOException {
        assertThat(fit(
                        "concat(status, ' ', list_has_any(flags,"
                                + " ['no_position']), ' ', list_has_any(flags, ['not_one_shock']))",
                        "event_id,platform,time,frame,r_x,r_y,r_z",
                        "fill,sim,2020-01-01T01:00,,0,0,0",
                        "fill,other,2020-01-01T01:05,,-1e31,-1e31,-1e31",
                        "gsm,sim,2020-01-01T01:00,gsm,1,2,3",
                        "years,sim,2020-01-01T01:00,gse,0,0,0",
                        "years,other,2023-01-01T01:00,,1e6,0,0"))
                .containsExactly(
                        "no_data true false",
                        "ok false false",
                        "bad_event false false",
                        "no_data false true",
                        "ok false true");
        assertThat(fit("message", "time,r_x [Re],r_y,r_z", "2020-01-01T01:00,200,10,10"))
                .singleElement()
                .asString()
                .contains("names no unit");
    }

    @Test
    void aSummaryWithAnImpossibleValueOrADoubtfulUnitIsNotFitted() throws IOException {
        fit("status", "time", "2020-01-01T01:00");
        String columns = Stream.of("b1", "b2", "v1", "v2")
                .flatMap(name -> Stream.of("_x", "_y", "_z").map(name::concat))
                .map(name -> name + "%1$s AS " + name + ", " + name + "_sd%1$s AS " + name + "_sd")
                .map(pair -> String.format(Locale.ROOT, pair, pair.startsWith("b") ? "_nt" : "_km_s"))
                .collect(Collectors.joining(
                        ", ", "SELECT time, n1_cm3, n1_sd_cm3, n2_cm3, n2_sd_cm3, ", " FROM shocks"));
        Map<String, String> changes = Map.of(
                "ok",
                columns,
                "bad_summary",
                columns.replace("v2_y_km_s AS", "1e5 AS"),
                "bad_event",
                columns.replace("AS v1_x,", "AS `v1_x [m/s]`,"));
        for (Map.Entry<String, String> change : changes.entrySet()) {
            Path list = Files.write(
                    folder.resolve("summary.csv"),
                    Sonde.ok("sql", folder.resolve("out"), "--query", change.getValue(), "--format", "csv")
                            .bytes());
            Path out = folder.resolve(change.getKey());
            Sonde.ok("shocks", "--summaries", list, "--out", out);
            assertThat(DuckDb.column("SELECT status FROM shocks", out)).containsExactly(change.getKey());
        }
    }

    @Test
    void aLongListIsReadBySeveralTasksAndEachRowOnceUnderItsOwnLine() throws IOException {
        int rows = 20_010;
        String header = Stream.of("b#_x,b#_y,b#_z,v#_x,v#_y,v#_z,n#".split(","))
                .flatMap(name -> Stream.of(name, name + "_sd"))
                .flatMap(name -> Stream.of(name.replace('#', '1'), name.replace('#', '2')))
                .collect(Collectors.joining(",", "time,event_id,", ",note\n"));
        // Four lines to a row. The second looks like a row, but lies within a cell.
        String row = "2020-01-01T01:00:00,same" + ",".repeat(29) + "\"a\r\n2020-01-01T02:00:00,b\"\r\n# c\r\n\r\n";
        Path list = Files.writeString(folder.resolve("long.csv"), header + row.repeat(rows));
        Path out = folder.resolve("out");
        Sonde.ok("shocks", "--summaries", list, "--out", out);
        assertThat(DuckDb.column("SELECT event_id FROM '" + out.resolve("shocks") + "/*.parquet'"))
                .isEqualTo(IntStream.range(0, rows)
                        .mapToObj(i -> i == 0 ? "same" : "same_line" + (2 + 4 * i))
                        .toList());
    }
}
