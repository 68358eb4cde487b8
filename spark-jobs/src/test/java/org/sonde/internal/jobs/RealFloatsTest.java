package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.RealData;
import org.sonde.internal.methods.floats.FloatTables;

/** Real tracks, against the scores of an independent program. */
@Tag("data")
class RealFloatsTest {
    private static final String SECONDS = "seconds since 2011-06-01";
    private static final String SOFAR = "sofar_contiguous_ragged_nc3.nc";
    private static final String BLOCKS = "sofar|latmix[12]|mosaic[AB]|t_sofar.";

    @TempDir
    Path folder;

    private int runs;

    /** {@code scales} are in metres and seconds, with the wave speed last; {@code scores} in metres. */
    private record Cluster(
            String file,
            String floats,
            String first,
            int hours,
            int windows,
            double[] scales,
            Map<String, Integer> scores) {
        @Override
        public String toString() {
            return file;
        }
    }

    static Stream<Cluster> clusters() {
        return Stream.of(
                new Cluster(
                        SOFAR,
                        "EB00+EB03+EB04+EB05+EB07+EB09+EB13+EB15+EB16+EB19+EB21+EB23+EB24+EB29",
                        "1984-10-25T00:00:00Z",
                        120,
                        12,
                        new double[] {.01, 66e3, 2e7, .015, 2e7, .0085, 190, 2},
                        scores(14094, 6884, 6016, 5534, 5686)),
                new Cluster(
                        "latmix_site2.txt",
                        "",
                        "2011-06-01T01:00:00Z",
                        6,
                        12,
                        new double[] {.036, 5200, 1.6e4, .24, 8e5, .015, 5, 1},
                        scores(8525, 612, 343, 292, 278)),
                new Cluster(
                        "latmix_site1.txt",
                        "1+2+3+4+5+6+7+8+9",
                        "2011-06-01T02:00:00Z",
                        12,
                        10,
                        new double[] {.0175, 2900, 1e4, .06, 3.6e4, .0026, 40, 1},
                        scores(3581, 224, 201, 216, 241)));
    }

    @ParameterizedTest
    @MethodSource("clusters")
    void givenTheScalesItMeetsTheScores(Cluster cluster) throws IOException {
        String scales =
                Arrays.stream(cluster.scales()).mapToObj(Double::toString).collect(Collectors.joining(","));
        var list = new StringBuilder("start,end,platform,velocity_scale,length_scale [m],memory [s],drift_scale,"
                + "drift_memory [s],unresolved_speed,fix_error,wave_speed\n");
        for (int k = 0; k < cluster.windows(); k++) {
            Instant start = Instant.parse(cluster.first()).plus(Duration.ofHours((long) k * cluster.hours()));
            list.append(String.join(
                            ",",
                            start.toString(),
                            start.plus(Duration.ofHours(cluster.hours())).toString(),
                            cluster.floats(),
                            scales))
                    .append('\n');
        }
        Path out = run(
                "converted/" + cluster.file(),
                "--fixes",
                "6",
                "--events",
                Files.writeString(folder.resolve("events.csv"), list).toString());

        assertThat(DuckDb.column("SELECT status FROM float_windows", out))
                .hasSize(cluster.windows())
                .containsOnly("ok");
        for (String baseline : List.of("no_motion", "mean_drift", "inverse_distance", "kriging")) {
            // They are printed to a metre, and separations on a plane and on the sphere differ by as much again.
            assertThat(rms(baseline, out))
                    .as(baseline)
                    .isCloseTo(cluster.scores().get(baseline), within(2.0));
        }
        // The other program's forcing is independent of the initial eddies, which costs it most on site 1.
        assertThat(rms("inverse", out))
                .isBetween(
                        0.9
                                * Math.min(
                                        cluster.scores().get("inverse"),
                                        cluster.scores().get("kriging")),
                        1.1 * cluster.scores().get("inverse"));
        assertThat(DuckDb.number("SELECT sum(chi2) / sum(freedom) FROM float_windows", out))
                .isBetween(0.8, 1.25);
    }

    /** The other program's blocks. Its kriging, with six fixes to a window, is the measure on MOSAiC. */
    @Test
    void pathKrigingBeatsKrigingAndEveryEllipseCovers() throws IOException {
        Map<String, StringBuilder> lists = new TreeMap<>();
        for (Map<String, String> block : RealData.table("floats/converted/blocks.csv")) {
            String name = block.get("block");
            String file = name.contains("sofar")
                    ? SOFAR
                    : name.contains("mosaic")
                            ? "mosaic2020.csv"
                            : name.matches(".*lat(mix)?1.*") ? "latmix_site1.txt" : "latmix_site2.txt";
            long hours = Math.round(Double.parseDouble(block.get("window_h")));
            for (int k = 0; name.matches(BLOCKS) && k < Integer.parseInt(block.get("windows")); k++) {
                Instant start = Instant.parse(block.get("start")).plus(Duration.ofHours(k * hours));
                lists.computeIfAbsent(file, key -> new StringBuilder("event_id,start,end,platform\n"))
                        .append("%s-%d,%s,%s,%s%n"
                                .formatted(
                                        name, k, start, start.plus(Duration.ofHours(hours)), block.get("platforms")));
            }
        }
        var outs = new ArrayList<Path>();
        for (Map.Entry<String, StringBuilder> list : lists.entrySet()) {
            outs.add(run(
                    "converted/" + list.getKey(),
                    "--events",
                    Files.writeString(folder.resolve("events.csv"), list.getValue())));
        }
        ToDoubleBiFunction<String, String> pooled =
                (figure, where) -> DuckDb.number("SELECT " + figure + " FROM read_parquet("
                        + outs.stream()
                                .map(out -> "'" + out + "/float_scores/*.parquet'")
                                .toList() + ") WHERE " + where);
        ToDoubleFunction<String> path = block -> pooled.applyAsDouble(
                FloatTables.POOLED_RMS, "method = 'path_kriging' AND event_id LIKE '" + block + "-%'");

        assertThat(path.applyAsDouble("sofar")).isLessThan(5500);
        assertThat(path.applyAsDouble("latmix1")).isLessThan(205);
        assertThat(path.applyAsDouble("latmix2")).isLessThan(200);
        assertThat(Math.sqrt(path.applyAsDouble("mosaicA") / 5232 * path.applyAsDouble("mosaicB") / 7134))
                .isLessThan(0.85);
        String coverage = "sum(held_out_count * coverage95) / sum(held_out_count)";
        for (String method : List.of("path_kriging", "kriging", "inverse")) {
            String where = "method = '" + method + "'";
            assertThat(pooled.applyAsDouble(coverage, where)).as(method).isBetween(0.93, 0.97);
            assertThat(pooled.applyAsDouble(coverage, where + " AND event_id LIKE 't_sofar%'"))
                    .as(method)
                    .isBetween(0.90, 0.99);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"latmix_site1.txt", "latmix_site2.txt"})
    void unattendedTheInverseConvergesAndPathKrigingDoesBest(String file) {
        Path out = run("converted/" + file);

        assertThat(DuckDb.column("SELECT inverse_status FROM float_windows", out))
                .containsOnly("ok");
        assertThat(rms("inverse", out)).isLessThan(1.25 * rms("kriging", out));
        assertThat(rms("path_kriging", out)).isLessThan(rms("kriging", out));
    }

    /** One of these floats stays within 150 m for six days. */
    @Test
    void noSofarFloatIsAgroundOrOnAShip() {
        Path out = run("converted/" + SOFAR, "--no-inverse", "--folds", 0);

        assertThat(DuckDb.number("SELECT count(*) FROM float_velocities WHERE speed_m_s < 0.002", out))
                .isGreaterThan(20);
        assertThat(DuckDb.column("SELECT DISTINCT reason FROM float_stretches", out))
                .isNotEmpty()
                .doesNotContain("aground", "on_ship");
        assertEveryFixIsAccountedFor("converted/" + SOFAR, out);
    }

    @Test
    void kielBightsBeachesAndShipsAreNoCurrents() throws IOException {
        Path out = run("kiel_bight", "--folds", 0);

        for (String table : List.of("float_velocities WHERE len(flags) = 0", "float_flow", "float_fields")) {
            assertThat(DuckDb.number("SELECT max(sqrt(u_m_s ^ 2 + v_m_s ^ 2)) FROM " + table, out))
                    .as(table)
                    .isBetween(0.5, 2.0);
        }
        // In May half of their hours are spent on beaches, and few of those are left.
        assertThat(DuckDb.number("""
                        SELECT avg((speed < 0.003)::INT) FROM (
                          SELECT sqrt(avg(u_m_s) ^ 2 + avg(v_m_s) ^ 2) AS speed FROM float_velocities
                          WHERE len(flags) = 0 AND month(time) = 5 GROUP BY platform, date_trunc('hour', time))
                        """, out)).isLessThan(0.05);
        // Five lie still for hours or days at the end of their drift.
        assertThat(DuckDb.column(
                        "SELECT DISTINCT platform FROM float_stretches WHERE reason = 'aground' AND month(\"end\") = 5",
                        out))
                .contains("298", "299", "300", "302", "303");
        assertThat(DuckDb.number(
                        "SELECT avg((len(flags) = 0)::INT) FROM float_velocities"
                                + " WHERE month(time) = 4 AND day(time) BETWEEN 25 AND 29",
                        out))
                .isGreaterThan(0.99);
        assertEveryFixIsAccountedFor("kiel_bight", out);
        assertThat(Drawn.inReport(folder, out, "--most", 200)).contains("map", "flow", "eddies");
        assertThat(Drawn.text(folder, out)).contains("54.5°N", "not adrift");
    }

    @Test
    void theMonthThatABarentsDrifterLayAgroundHasItsRow() {
        Path out = run("trajan/barents.nc", "--min-floats", 2, "--no-inverse");

        assertThat(DuckDb.number(
                        "SELECT max(epoch(\"end\" - start)) / 86400 FROM float_stretches WHERE reason = 'aground'",
                        out))
                .isBetween(29.0, 31.0);
        assertEveryFixIsAccountedFor("trajan/barents.nc", out);
    }

    @Test
    void floatsNearThePoleGetAllButTheInverse() throws IOException {
        Path list = Files.writeString(folder.resolve("events.csv"), "start,end\n2020-02-24,2020-02-25\n");
        for (Path out : List.of(
                run("../faults/floats/patch-past-80/tracks.csv", "--length-scale", 30, "--folds", 0),
                run("mosaic", "--events", list))) {
            assertThat(DuckDb.column("SELECT DISTINCT status || ' ' || inverse_status FROM float_windows", out))
                    .containsExactly("ok near_pole");
            for (String table : List.of("float_flow", "float_tracks", "float_gradients", "float_velocities")) {
                assertThat(DuckDb.number("SELECT max(lat_deg) FROM " + table, out))
                        .as(table)
                        .isGreaterThan(79);
            }
        }
    }

    private void assertEveryFixIsAccountedFor(String file, Path out) {
        Path fixes = folder.resolve("fixes");
        Sonde.ok("ingest", RealData.path("floats/" + file), "--as", "fixes", "--out", fixes);

        assertThat(DuckDb.number("""
                        SELECT count(*) FROM read_parquet('%s/fixes/**/*.parquet') f
                        WHERE NOT EXISTS (FROM float_stretches s WHERE s.platform = f.platform
                          AND f.time BETWEEN s.start AND s.end)
                        AND NOT EXISTS (FROM float_windows w WHERE w.status = 'ok' AND f.time BETWEEN w.start AND w.end
                          AND list_contains(string_split(w.platform, '+'), f.platform))
                        """.formatted(fixes), out)).isZero();
    }

    private Path run(String file, Object... options) {
        Path out = folder.resolve("out" + runs++);
        Sonde.ok(Stream.of(
                        Stream.of("floats", RealData.path("floats/" + file), "--out", out),
                        file.endsWith(".txt") ? Stream.of("--time-unit", SECONDS) : Stream.empty(),
                        Stream.of(options))
                .flatMap(words -> words)
                .toArray());
        return out;
    }

    private static double rms(String method, Path out) {
        return DuckDb.number(
                "SELECT sqrt(sum(held_out_count * pow(held_out_rms_m, 2)) /"
                        + " sum(held_out_count)) FROM float_scores WHERE method = '" + method + "'",
                out);
    }

    private static Map<String, Integer> scores(int still, int drift, int distance, int kriging, int inverse) {
        return Map.of(
                "no_motion",
                still,
                "mean_drift",
                drift,
                "inverse_distance",
                distance,
                "kriging",
                kriging,
                "inverse",
                inverse);
    }
}
