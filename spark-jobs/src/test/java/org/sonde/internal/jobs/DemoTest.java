package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;
import org.sonde.internal.io.Storage;

class DemoTest {
    @Test
    void runsEveryStepIntoOneOutputThatItCanReplace(@TempDir Path folder) {
        Path out = folder.resolve("demo");
        Sonde.ok("demo", "--out", out);
        Sonde again = Sonde.ok("demo", "--out", out, "--overwrite", "--seed", 2);
        assertThat(again.out().lines().toList())
                .hasSize(12)
                .first()
                .asString()
                .contains("cone95_deg", "true_error_deg");
        assertThat(out.resolve("report.html"))
                .content()
                .contains("Monte Carlo", "Pioneer 7")
                .doesNotContain(Storage.DRAFT);
        assertThat(DuckDb.number("SELECT count(*) FROM reproduction WHERE agrees", out.resolve("reproduction")))
                .isEqualTo(50);
        assertThat(folder.toFile().list()).containsExactly("demo");
    }
}
