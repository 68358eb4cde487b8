package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;

class FloatsTest {
    private static final List<String> TABLES = List.of(
            "float_windows",
            "float_tracks",
            "float_fields",
            "float_scores",
            "float_misses",
            "float_flow",
            "float_gradients",
            "float_dispersion",
            "float_velocities");
    private static final String[] SCALES = ("--velocity-scale 0.03 --length-scale 30 --memory 500 --drift-scale 0.03"
                    + " --drift-memory 2000 --unresolved-speed 0.002 --fix-error 200")
            .split(" ");

    @TempDir
    static Path shared;

    private static Path simulated;

    @TempDir
    Path folder;

    @BeforeAll
    static void simulate() {
        simulated = shared.resolve("simulated");
        Sonde.ok("simulate", "floats", "--count", 1, "--floats", 6, "--days", 4, "--out", simulated);
    }

    private static Object[] with(String[] more, Object... first) {
        return Stream.concat(Arrays.stream(first), Arrays.stream(more)).toArray();
    }

    @Test
    void findsWindowsAndScalesItselfAndGivesTheSameRowsOnOneThread() {
        Path out = folder.resolve("out");
        Path alone = folder.resolve("alone");
        Sonde.ok("floats", simulated, "--forecast", 12, "--folds", 2, "--out", out);
        Sonde.ok("--master", "local[1]", "--", "floats", simulated, "--forecast", 12, "--folds", 2, "--out", alone);

        for (String table : TABLES) {
            assertThat(DuckDb.query("FROM " + table + " ORDER BY ALL", alone))
                    .isNotEmpty()
                    .isEqualTo(DuckDb.query("FROM " + table + " ORDER BY ALL", out));
        }
        assertThat(DuckDb.column("SELECT DISTINCT status FROM float_windows", out))
                .containsExactly("ok");
        assertThat(DuckDb.number("SELECT sum(window_h) FROM float_windows", out))
                .isEqualTo(96);
        assertThat(DuckDb.column("SELECT DISTINCT method FROM float_scores", out))
                .contains(
                        "path_kriging",
                        "forecast_inverse",
                        "inverse",
                        "kriging",
                        "mean_drift",
                        "inverse_distance",
                        "no_motion",
                        "persistence",
                        "forecast");
        assertThat(DuckDb.number("SELECT epoch(max(time) - min(time)) / 3600 FROM float_tracks", out))
                .isEqualTo(108);
        // The fixes themselves are off by 200 m.
        assertThat(DuckDb.number(
                        "SELECT 111194 * sqrt(avg(pow(f.lat_deg - t.lat_deg, 2))) FROM"
                                + " float_tracks f JOIN truth t USING (platform, time) WHERE NOT forecast",
                        out,
                        simulated))
                .isLessThan(200);
    }

    @Test
    void eachListedRowGetsItsResultOrSaysWhatToChange() throws IOException {
        Path list = Files.writeString(folder.resolve("events.csv"), """
                event_id,start,end,platform,length_scale [m],folds
                all,2001-01-01,2001-01-02,,,
                all,2001-01-02,2001-01-03,CLUSTER0001-01 + cluster0001-02+cluster0001-03,,0
                lone,2001-01-01,2001-01-02,cluster0001-01,,
                unknown,2001-01-01,2001-01-02,cluster0001-01+nobody,,
                long,2001-01-01,2001-01-05,,12000,
                apart,2001-01-01,2001-01-02,cluster0001-01+cluster0001-02,100,
                empty,2011-01-01,2011-01-02,,,
                backward,2001-01-02,2001-01-01,,,
                odd,2001-01-01,2001-01-02,,,2.5
                """);
        Path out = folder.resolve("out");

        assertThat(Sonde.run(with(SCALES, "floats", simulated, "--events", list, "--strict", "--out", out))
                        .status())
                .isEqualTo(3);

        assertThat(DuckDb.column(
                        "SELECT concat_ws(' ', event_id, status, inverse_status, float_count,"
                                + " CASE WHEN 'repeated_id' IN flags THEN 'repeated_id' END) FROM float_windows",
                        out))
                .containsExactlyInAnyOrder(
                        "all ok ok 6",
                        "all_line3 ok ok 3 repeated_id",
                        "lone lone_float",
                        "unknown no_data",
                        "long ok window_too_long 6",
                        "apart ok too_far_apart 2",
                        "empty no_data",
                        "backward bad_event",
                        "odd bad_event");
        assertThat(DuckDb.column("SELECT message FROM float_windows WHERE status != 'ok'", out))
                .allSatisfy(message -> assertThat((String) message).containsAnyOf("; ", "must", "is not after"));
        assertThat(DuckDb.column("SELECT DISTINCT event_id FROM float_scores WHERE method = 'inverse'", out))
                .containsExactly("all");
        assertThat(DuckDb.column("SELECT method FROM float_scores WHERE event_id = 'long'", out))
                .contains("path_kriging", "kriging", "inverse_distance", "mean_drift");
        assertThat(DuckDb.column(
                        "SELECT message FROM float_windows WHERE event_id = 'long' AND 'no_inverse' IN flags", out))
                .singleElement()
                .asString()
                .contains("there is no inverse", "would tangle the grid");
        assertThat(DuckDb.column("SELECT DISTINCT event_id FROM float_flow", out))
                .contains("all", "long");
    }

    @Test
    void aFoldThatIsLeftOutSaysWhy() throws IOException {
        Path list = Files.writeString(
                folder.resolve("events.csv"),
                "start,end,platform\n2001-01-01,2001-01-02,cluster0001-01+cluster0001-02\n");
        Path out = folder.resolve("out");

        Sonde run = Sonde.ok("floats", simulated, "--events", list, "--length-scale", 60, "--out", out);

        assertThat(DuckDb.column("SELECT status FROM float_windows WHERE 'fold_failed' IN flags", out))
                .containsExactly("ok");
        assertThat(run.err()).contains("some methods' scores leave out 2 of 2 folds, the first for too_few_floats");
    }

    @Test
    void aFloatInNoClusterGetsARowAndBadOptionsAreRefused() throws IOException {
        var csv = new StringBuilder("time,platform,lon,lat\n");
        for (int day = 1; day <= 3; day++) {
            for (String row : List.of("a,10,40", "b,20,40", "c,10,85", "d,10.1,85")) {
                csv.append("2001-01-0").append(day).append(',').append(row).append('\n');
            }
            csv.append("2002-01-0").append(day).append(",e,10,40\n");
        }
        Path file = Files.writeString(folder.resolve("floats.csv"), csv);
        Path out = folder.resolve("out");
        Sonde.ok("floats", file, "--out", out);

        assertThat(DuckDb.column("SELECT status FROM float_windows ORDER BY platform", out))
                .containsExactly("too_far_apart", "too_far_apart", "too_few_floats", "too_few_floats", "lone_float");
        assertThat(DuckDb.column("SELECT reason || ' ' || fix_count FROM float_stretches ORDER BY platform", out))
                .containsExactly(
                        "too_far_apart 3", "too_far_apart 3", "too_few_floats 3", "too_few_floats 3", "lone_float 3");
        assertThat(DuckDb.column("SELECT DISTINCT platform FROM float_velocities", out))
                .hasSize(5);
        Path other = folder.resolve("other");
        assertThat(Sonde.refused("floats", file, "--length-scale", -3, "--out", other))
                .contains("length scale is -3 km");
        assertThat(Sonde.refused("floats", file, "--folds", 1, "--out", other)).contains("folds");
        assertThat(Sonde.refused("floats", file, "--boundary", "wall", "--out", other))
                .contains("open, periodic");
        assertThat(Sonde.refused("floats", file, "--window", 6, "--events", file, "--out", other))
                .contains("--events");
        for (String option : List.of("--grid-step", "--max-current", "--velocity-step", "--max-gap")) {
            assertThat(Sonde.refused("floats", file, option, 0, "--out", other)).contains(option, "give a number from");
        }
        assertThat(other).doesNotExist();
    }

    @Test
    void skippingTheInverseChangesNothingElse() throws IOException {
        Path both = folder.resolve("both");
        Path out = folder.resolve("out");
        Sonde.ok("floats", simulated, "--folds", 2, "--out", both);
        Sonde.ok("floats", simulated, "--folds", 2, "--no-inverse", "--out", out);

        for (String rows : List.of(
                "FROM float_flow",
                "FROM float_scores WHERE method NOT IN ('inverse', 'blend')",
                "SELECT platform, time, lon_deg, lat_deg, semi_major95_m FROM float_tracks")) {
            assertThat(DuckDb.query(rows + " ORDER BY ALL", out))
                    .isNotEmpty()
                    .isEqualTo(DuckDb.query(rows + " ORDER BY ALL", both));
        }
        assertThat(DuckDb.column("SELECT DISTINCT status || ' ' || inverse_status FROM float_windows", out))
                .containsExactly("ok skipped");
        assertThat(DuckDb.number("SELECT count(*) FROM float_fields", out)).isZero();
        assertThat(Drawn.inReport(folder, out)).contains("map", "flow", "eddies", "scores");
    }

    /** Four drifters at 0.2 m/s for three days, of which a is beached after one and b rides a ship for two hours. */
    private Path mishaps() throws IOException {
        var csv = new StringBuilder("time,platform,lon,lat\n");
        for (int k = 0; k < 4; k++) {
            double eastM = 900 * k;
            for (int hour = 0; hour <= 72; hour++) {
                csv.append(String.format(
                        Locale.ROOT,
                        "%s,%s,%.6f,%.6f%n",
                        Instant.parse("2001-01-01T00:00:00Z").plusSeconds(3600L * hour),
                        "abcd".charAt(k),
                        eastM / 111_194,
                        k % 2 * 0.02 + (k == 0 && hour > 24 ? 0 : 2e-4 * Math.sin(hour + k))));
                eastM += 3600 * (k == 0 && hour >= 24 ? 0 : k == 1 && hour / 2 == 20 ? 4 : 0.2);
            }
        }
        return Files.writeString(folder.resolve("mishaps.csv"), csv);
    }

    @Test
    void stretchesAgroundOnAShipOrNotDeployedAreFlaggedAndLeftOutOfTheFlow() throws IOException {
        Path list = Files.writeString(
                folder.resolve("deployments.csv"),
                "Drifters\nID;Deployed;Recovered\nC;2001-01-01 06:00;\nd;;2001-01-03 18:00\nz;2001-01-01;2001-01-02\n");
        Path out = folder.resolve("out");
        Sonde run =
                Sonde.ok("floats", mishaps(), "--deployments", list, "--min-floats", 2, "--no-inverse", "--out", out);

        assertThat(run.err()).contains("names floats that no input has: z");
        assertThat(DuckDb.column(
                        "SELECT concat_ws(' ', platform, reason, fix_count) FROM float_stretches"
                                + " WHERE reason != 'no_window'",
                        out))
                .containsExactlyInAnyOrder("a aground 49", "b on_ship 3", "c not_deployed 6", "d not_deployed 6");
        for (String table : List.of("float_flow", "float_velocities WHERE len(flags) = 0")) {
            assertThat(DuckDb.number("SELECT max(abs(u_m_s - 0.2)) FROM " + table, out))
                    .isLessThan(0.01);
        }
        assertThat(DuckDb.number("SELECT avg(u_m_s) FROM float_velocities WHERE 'on_ship' IN flags", out))
                .isCloseTo(4, within(0.05));

        for (String oneSided : List.of(
                "platform,deployed\nc,2001-01-01 06:00\n", "platform,deployed,recovered\nc,,2001-01-03 18:00\n")) {
            Sonde.ok(
                    "floats",
                    mishaps(),
                    "--deployments",
                    Files.writeString(list, oneSided),
                    "--min-floats",
                    9,
                    "--overwrite",
                    "--out",
                    out);
            assertThat(DuckDb.number("SELECT fix_count FROM float_stretches WHERE reason = 'not_deployed'", out))
                    .isEqualTo(6);
        }

        Path kept = folder.resolve("kept");
        Sonde.ok("floats", mishaps(), "--keep-stretches", "--no-inverse", "--folds", 0, "--out", kept);
        assertThat(DuckDb.number("SELECT count(*) FROM float_tracks WHERE platform = 'a' AND day(time) = 3", kept))
                .isPositive();
        for (String bad : List.of(
                "platform,deployed,recovered\na,2001-01-02,2001-01-01\n", "deployed,recovered\n2001-01-01,\n")) {
            assertThat(Sonde.refused(
                            "floats",
                            mishaps(),
                            "--deployments",
                            Files.writeString(list, bad),
                            "--out",
                            folder.resolve("bad")))
                    .contains("line 2 of", "deployments.csv");
        }
    }

    @Test
    @Tag("long")
    void aLargeWindowsRepresentersAreSharedOutAndGiveTheSameRows() throws IOException {
        Path large = folder.resolve("large");
        Sonde.ok("simulate", "floats", "--count", 1, "--floats", 50, "--days", 1, "--cadence", 4, "--out", large);
        Path list = Files.writeString(folder.resolve("events.csv"), "start,end\n2001-01-01,2001-01-02\n");
        for (int threads : new int[] {1, 2}) {
            Sonde.ok(with(
                    SCALES,
                    "--master",
                    "local[" + threads + "]",
                    "--",
                    "floats",
                    large,
                    "--events",
                    list,
                    "--fixes",
                    6,
                    "--folds",
                    0,
                    "--out",
                    folder.resolve("out" + threads)));
        }

        assertThat(DuckDb.number("SELECT freedom FROM float_windows", folder.resolve("out2")))
                .isEqualTo(600);
        assertThat(DuckDb.number("SELECT p_value FROM float_windows", folder.resolve("out2")))
                .isBetween(0.001, 0.999);
        assertThat(DuckDb.query("FROM float_tracks ORDER BY ALL", folder.resolve("out1")))
                .isEqualTo(DuckDb.query("FROM float_tracks ORDER BY ALL", folder.resolve("out2")));
    }
}
