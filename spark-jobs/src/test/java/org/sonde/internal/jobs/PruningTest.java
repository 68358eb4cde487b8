package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.fixtures.DuckDb;
import org.sonde.numerics.time.Utc;

/** Jobs on ingested Parquet, against the same jobs on a copy by DuckDB, which has no index and is read whole. */
class PruningTest {
    @TempDir
    Path folder;

    @Test
    void shocksGivesTheSameRowsWithEveryUnneededRowGroupDestroyed() throws IOException, SQLException {
        Path raw = folder.resolve("raw");
        // The shock of the third day comes a minute after midnight, so it needs the evening before too.
        long late = Wind.NOON + 36 * Utc.HOUR + Utc.MINUTE;
        for (long time : new long[] {Wind.NOON, late, Wind.NOON + 5 * Utc.DAY, Wind.NOON + 9 * Utc.DAY}) {
            for (String platform : List.of("Wind", "ACE")) {
                Wind.shockAt(time).field(raw.resolve(platform + time + "b.csv"), platform, "gse");
                Wind.shockAt(time).plasma(raw.resolve(platform + time + "v.csv"), platform, "gse");
            }
        }
        // Each day has rows enough for a group of its own.
        var rows = new ArrayList<>(List.of("time,platform,temperature"));
        for (long minute = -720; minute < 10 * 1440 - 720; minute++) {
            for (String platform : List.of("Wind", "ACE")) {
                rows.add(Utc.format(Wind.NOON + minute * Utc.MINUTE) + "," + platform + ",80000");
            }
        }
        Files.write(raw.resolve("temperature.csv"), rows);
        Path events = Files.write(
                folder.resolve("events.csv"),
                List.of(
                        "event_id,platform,time",
                        "midnight,wind," + Utc.format(late),
                        "either,," + Utc.format(Wind.NOON + 5 * Utc.DAY),
                        "gap,ACE," + Utc.format(Wind.NOON + 7 * Utc.DAY),
                        "after,Wind," + Utc.format(Wind.NOON + 30 * Utc.DAY),
                        "stranger,Geotail," + Utc.format(Wind.NOON),
                        "unreadable,Wind,soon"));
        Path stored = folder.resolve("stored");
        Sonde.ok("ingest", raw, "--out", stored);
        Path whole = folder.resolve("whole");
        Sonde.ok("shocks", withoutIndex(stored), "--events", events, "--out", whole);

        int destroyed = destroyGroupsBut(stored, "wind 06-17", "wind 06-18", "wind 06-21", "ace 06-21", "ace 06-23");
        assertThat(destroyed).isEqualTo(15);
        Path pruned = folder.resolve("pruned");
        assertThat(Sonde.ok("shocks", stored, "--events", events, "--out", pruned)
                        .err())
                .contains("not needed and not read");
        assertSameRows("shocks", pruned, whole);
        assertThat(DuckDb.column("SELECT event_id || ' ' || status FROM shocks", pruned))
                .contains("midnight ok", "either ambiguous_platform", "after outside_data", "stranger no_data");
        assertThat(DuckDb.column("SELECT status || ': ' || message FROM files", pruned))
                .isNotEmpty()
                .allMatch(line -> line.toString().matches("ok: [\\d,]+ samples .* unread"));
        assertThat(Sonde.run("inspect", stored).out()).contains("could not be read");
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"boundary, passes", "attitude, spin_axes"})
    void jobsOnIntervalsGiveTheSameRows(String job, String table) throws IOException, SQLException {
        Path simulated = folder.resolve("simulated");
        Sonde.ok("simulate", job, "--count", 4, "--out", simulated);
        Path stored = folder.resolve("stored");
        Sonde.ok("ingest", simulated, "--out", stored);
        Object firstDay = DuckDb.column(
                        "SELECT concat_ws(',', platform, strftime(min(time), '%xT%X'), strftime(max(time), '%xT%X'))"
                                + " FROM (SELECT platform, make_timestamp(epoch_us(time)) AS time FROM samples)"
                                + " GROUP BY platform, time::DATE ORDER BY 1 LIMIT 1",
                        stored)
                .get(0);
        Path events = Files.writeString(folder.resolve("events.csv"), "platform,start,end\n" + firstDay + "\n");
        Path whole = folder.resolve("whole");
        Path pruned = folder.resolve("pruned");
        Sonde.ok(job, withoutIndex(stored), "--events", events, "--out", whole);
        assertThat(Sonde.ok(job, stored, "--events", events, "--out", pruned).err())
                .contains("not needed and not read");
        assertSameRows(table, pruned, whole);
    }

    private static void assertSameRows(String table, Path one, Path other) {
        String query = "SELECT * FROM " + table + " ORDER BY ALL";
        assertThat(DuckDb.query(query, one)).isNotEmpty().isEqualTo(DuckDb.query(query, other));
    }

    private Path withoutIndex(Path stored) throws SQLException {
        Path copy = folder.resolve("copy.parquet");
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duck.createStatement()) {
            statement.execute("COPY (FROM '" + stored + "/samples/*.parquet') TO '" + copy + "'");
        }
        return copy;
    }

    /** Finds the groups as any reader would, by Parquet's statistics, which must show one platform and day in each. */
    private static int destroyGroupsBut(Path stored, String... kept) throws IOException {
        List<Map<String, Object>> groups = DuckDb.query("""
                SELECT file_name,
                  min(coalesce(dictionary_page_offset, data_page_offset)) AS start,
                  sum(total_compressed_size)::BIGINT AS length,
                  lower(any_value(stats_min_value) FILTER (path_in_schema = 'platform')) || ' '
                    || any_value(stats_min_value[6:10]) FILTER (path_in_schema = 'time') AS least,
                  lower(any_value(stats_max_value) FILTER (path_in_schema = 'platform')) || ' '
                    || any_value(stats_max_value[6:10]) FILTER (path_in_schema = 'time') AS greatest
                FROM parquet_metadata('FILES') GROUP BY file_name, row_group_id
                """.replace("FILES", stored + "/samples/*.parquet"));
        int destroyed = 0;
        for (Map<String, Object> group : groups) {
            assertThat(group.get("least")).isEqualTo(group.get("greatest"));
            if (!List.of(kept).contains((String) group.get("least"))) {
                try (var file = new RandomAccessFile((String) group.get("file_name"), "rw")) {
                    file.seek((Long) group.get("start"));
                    file.write(new byte[((Long) group.get("length")).intValue()]);
                }
                destroyed++;
            }
        }
        return destroyed;
    }
}
