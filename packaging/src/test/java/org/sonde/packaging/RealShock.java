package org.sonde.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.RealData;
import org.sonde.fixtures.Shell;

/** The shock that Wind met on 16 June 2012, from CDAWeb's files. */
final class RealShock {
    private RealShock() {}

    /** Runs the README's command and checks its result. */
    static Shell fit(User user, Path sonde) throws IOException, InterruptedException {
        Files.writeString(user.folder().resolve("events.csv"), "time\n2012-06-16T09:03:33\n");
        Shell shocks = user.ok(
                sonde,
                "shocks",
                RealData.path("shocks/wind_20120616"),
                "--events",
                "events.csv",
                "--out",
                "my fits",
                "--overwrite");
        assertThat(shocks.err()).doesNotContain("WARN", "INFO");
        // A fast forward shock runs away from the Sun. RealShocksTest checks its figures.
        assertThat(DuckDb.column(
                        "SELECT concat_ws(' ', platform, status, type, normal_x < -0.5) FROM shocks",
                        user.folder().resolve("my fits")))
                .containsExactly("wind ok FF true");
        return shocks;
    }
}
