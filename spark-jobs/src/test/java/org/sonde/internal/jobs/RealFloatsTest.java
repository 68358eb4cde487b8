package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.RealData;

/** Three real clusters, against the scores of an independent program. */
@Tag("data")
class RealFloatsTest {
    private static final String SECONDS = "seconds since 2011-06-01";

    @TempDir
    Path folder;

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
                        "sofar_contiguous_ragged_nc3.nc",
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
                cluster,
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

    @ParameterizedTest
    @MethodSource("clusters")
    void unattendedItConvergesAndKeepsUpWithKriging(Cluster cluster) {
        Path out = run(cluster);

        assertThat(DuckDb.number("SELECT avg((status = 'ok')::INT) FROM float_windows WHERE platform LIKE '%+%'", out))
                .isGreaterThanOrEqualTo(0.9);
        assertThat(rms("inverse", out)).isLessThan(1.25 * rms("kriging", out));
    }

    @Test
    void buoysNearThePoleAreToldSo() {
        Path out = folder.resolve("out");
        Sonde.ok("floats", RealData.path("floats/mosaic"), "--out", out);

        assertThat(DuckDb.column("SELECT status FROM float_windows", out)).containsExactly("near_pole", "near_pole");
    }

    private Path run(Cluster cluster, String... options) {
        Path out = folder.resolve("out");
        Sonde.ok(Stream.of(
                        Stream.of("floats", RealData.path("floats/converted/" + cluster.file()), "--out", out),
                        cluster.file().endsWith(".txt") ? Stream.of("--time-unit", SECONDS) : Stream.empty(),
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
