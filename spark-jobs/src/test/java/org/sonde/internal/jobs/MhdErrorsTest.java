package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;

/** Error bars from simulated runs, and estimated noise, through {@code mhd}. */
class MhdErrorsTest {
    private static final String COVERAGE =
            "SELECT unnest([%s]) FROM mhd_fields f JOIN truth t USING (event_id, step, point, y)"
                    .formatted(Stream.of("u_x", "u_y", "b_x", "b_y")
                            .map("avg((abs(f.%1$s - t.%1$s) <= %1$s_err95)::INT)"::formatted)
                            .collect(Collectors.joining(", ")));

    @TempDir
    Path folder;

    private Path simulate(int points, int steps) {
        Path simulated = folder.resolve("simulated");
        Sonde.ok(
                "simulate",
                "mhd",
                "--points",
                points,
                "--process-noise",
                0.01,
                "--gaps",
                0.2,
                "--steps",
                steps,
                "--out",
                simulated);
        return simulated;
    }

    @Tag("long")
    @Test
    void theBarsOf100000StatesWithScatteredSensorsAndGapsCover() {
        Path simulated = simulate(10_000, 12);
        Path out = folder.resolve("out");
        Sonde.ok("mhd", simulated, "--out", out);

        assertThat(DuckDb.column("SELECT concat_ws(' ', state_count, error_bars, error_runs) FROM mhd_runs", out))
                .containsExactly("100000 simulated 64");
        assertThat(DuckDb.column(COVERAGE, out, simulated))
                .hasSize(4)
                .allSatisfy(share -> assertThat((double) share).isBetween(0.93, 0.97));
    }

    @Test
    void theBarsDoNotDependOnTheExecutorsAndCanBeLeftOut() {
        Path simulated = simulate(320, 10);
        Path two = folder.resolve("two");
        Path one = folder.resolve("one");
        Path none = folder.resolve("none");
        assertThat(Sonde.ok("mhd", simulated, "--out", two).err()).contains("64 simulated runs");
        Sonde.ok("--master", "local[1]", "--", "mhd", simulated, "--out", one);
        assertThat(Sonde.ok("mhd", simulated, "--error-runs", 0, "--out", none).err())
                .contains("written without errors");

        String digest = "SELECT count(u_x_err95), sum(hash(f)) FROM mhd_fields f";
        assertThat(DuckDb.query(digest, one)).isEqualTo(DuckDb.query(digest, two));
        assertThat(DuckDb.number("SELECT count(*) - count(u_x_err95) FROM mhd_fields", two))
                .isZero();
        assertThat(DuckDb.number("SELECT nis FROM mhd_runs", two)).isBetween(0.8, 1.2);
        assertThat(DuckDb.number("SELECT count(u_x_err95) FROM mhd_fields", none))
                .isZero();
        assertThat(Sonde.refused("mhd", simulated, "--estimate", "Q", "--out", folder.resolve("no")))
                .contains("short piece of the channel");
    }

    @Test
    void bothLevelsAreFoundFromAWrongStart() {
        Path simulated = folder.resolve("simulated");
        Path out = folder.resolve("out");
        Sonde.ok(
                "simulate",
                "mhd",
                "--points",
                8,
                "--modes",
                1,
                "--sensors",
                6,
                "--noise",
                0.2,
                "--process-noise",
                0.05,
                "--gaps",
                0.1,
                "--out",
                simulated);
        Sonde.ok("mhd", simulated, "--noise", 3, "--process-noise", 0, "--estimate", "Q,R", "--out", out);

        // 5,400 readings fix the first to 1% and the second to some 4%.
        assertThat(DuckDb.number("SELECT noise_sd FROM mhd_runs", out)).isBetween(0.19, 0.21);
        assertThat(DuckDb.number("SELECT process_noise_sd FROM mhd_runs", out)).isBetween(0.043, 0.057);
        assertThat(DuckDb.number(
                        "SELECT count(*) FROM mhd_runs WHERE noise_sd / noise_sd_low95 BETWEEN 1.01 AND 1.05"
                                + " AND process_noise_sd_high95 / process_noise_sd BETWEEN 1.02"
                                + " AND 1.2 AND len(flags) = 0",
                        out))
                .isEqualTo(1);
    }
}
