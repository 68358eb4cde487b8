package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;
import org.sonde.internal.commit.Destination;
import org.sonde.internal.io.Storage;

class DemoTest {
    @Test
    @Tag("long")
    void runsEveryStepIntoOneOutputInThePlaceOfAnEarlierOne(@TempDir Path folder) throws IOException {
        Path out = folder.resolve("demo");
        Sonde.ok("ingest", Files.writeString(folder.resolve("n.csv"), "time,density\n2012-06-16,5\n"), "--out", out);
        Sonde again = Sonde.ok("demo", "--out", out, "--overwrite", "--seed", 2);
        assertThat(again.out())
                .contains(
                        "cone95_deg",
                        "true_error_deg",
                        "true_thickness_km",
                        "pass-00002",
                        "spinner-00003",
                        "true_smoothed_rms",
                        "flow-00001",
                        "kriging");
        assertThat(out.resolve("report.html"))
                .content()
                .contains(
                        "Monte Carlo",
                        "Histograms of the results",
                        "Pioneer 7",
                        "Magnetopause passes: events",
                        "Spin axes: events",
                        "Filtered models: events",
                        "MHD channel flow: events",
                        "Floats: events",
                        "the flow in mid-window",
                        "likelihood of a fixed axis over the sphere")
                .doesNotContain(Storage.DRAFT, "left out:", "Unknown to this version");
        assertThat(List.of("shocks.pdf", "shocks.tex", "drifters.pdf", "drifters.geojson"))
                .allSatisfy(name -> assertThat(out.resolve(name)).isNotEmptyFile());
        DemoPins.assertHeld(out);
        Path reproduction = out.resolve("reproduction");
        assertThat(DuckDb.column(
                        "SELECT method || ' ' || count(*) FILTER (agrees) FROM"
                                + " reproduction GROUP BY method ORDER BY method",
                        reproduction))
                .contains("shocks 87", "boundary 59");
        assertThat(DuckDb.column("SELECT quantity FROM reproduction WHERE NOT agrees AND note IS NULL", reproduction))
                .as("disagreements without a reason")
                .isEmpty();
        assertThat(DuckDb.column("SELECT DISTINCT method FROM reproduction", reproduction))
                .containsOnly("shocks", "boundary", "attitude", "mhd", "floats");
        assertThat(DuckDb.number(
                        "SELECT computed FROM reproduction WHERE quantity LIKE 'Table 2: printed over computed%'",
                        reproduction))
                .isBetween(2.45, 2.57);
        assertThat(DuckDb.number(
                        "SELECT count(*) FROM reproduction WHERE quantity LIKE 'Table 2: 2.5 x%' AND agrees",
                        reproduction))
                .isGreaterThanOrEqualTo(80);
        // A second demo must be let replace all that the first wrote, and nothing else.
        assertThat(Destination.of(out.toString(), true, new Configuration()).overwrite())
                .isTrue();
        Files.writeString(out.resolve("simulated-models/inputs/part-00000/model-00001/B.mtx"), "mine");
        assertThat(Sonde.refused("demo", "--out", out, "--overwrite")).contains("model-00001/B.mtx");
        assertThat(folder.toFile().list()).containsOnly("demo", "n.csv");
    }
}
