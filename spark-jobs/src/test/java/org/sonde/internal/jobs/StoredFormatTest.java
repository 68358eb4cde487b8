package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;

/** Outputs that the first release wrote, kept in src/test/resources/format-1, must open for ever. */
class StoredFormatTest {
    private static final String FITS =
            "SELECT event_id, status, round(normal_x, 4)," + " round(cone95_deg, 2) FROM shocks ORDER BY 1";

    @TempDir
    Path folder;

    private Path stored(String name) throws IOException {
        Path original = Path.of(System.getProperty("sonde.root"), "spark-jobs/src/test/resources/format-1", name);
        try (Stream<Path> files = Files.walk(original)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(name).resolve(original.relativize(file)));
            }
        }
        return folder.resolve(name);
    }

    @Test
    void fittedShocksOpenInSqlReportAndCones() throws IOException {
        Path fitted = stored("fitted");
        // As that release printed them.
        assertThat(Sonde.ok("sql", fitted, "--query", FITS, "--format", "csv")
                        .out()
                        .lines()
                        .skip(1))
                .containsExactly("sim_20200101T005959.713,ok,-0.8005,9.29", "sim_20200101T025954.416,ok,-0.9194,18.61");

        Sonde.ok("report", fitted, "--most", 1);
        assertThat(fitted.resolve("report.html")).content().contains("0.1.0+fbc612f", "sim_20200101T0");

        Path cones = folder.resolve("cones");
        Sonde.ok("cones", fitted, "--draws", 20_000, "--out", cones);
        List<Object> ratios = DuckDb.column(
                "SELECT c.cone95_deg / s.cone95_deg FROM shock_cones c JOIN shocks s USING (event_id)", fitted, cones);
        // Draws from the stored covariance give the stored cone, but for sampling (1%) and the sphere's curvature.
        assertThat(ratios)
                .hasSize(2)
                .allSatisfy(ratio -> assertThat((Double) ratio).isBetween(0.9, 1.1));
    }

    @Test
    void ingestedSamplesGiveTheShocksThatTheyGaveThen() throws IOException {
        Path out = folder.resolve("out");
        Sonde.ok("shocks", stored("ingested"), "--out", out);
        assertThat(DuckDb.query(FITS, out)).hasSize(2).isEqualTo(DuckDb.query(FITS, stored("fitted")));
    }

    @Test
    void anUpdateOfItRedoesAllAndSaysSoAndItCanBeCompared() throws IOException {
        Path fitted = stored("fitted");
        Path ingested = stored("ingested");
        Path fresh = folder.resolve("fresh");
        Sonde.ok("shocks", ingested, "--out", fresh);
        assertThat(Sonde.ok("compare", fitted, fresh).err())
                .contains("2 matched (none of the compared figures differs), 0 lost");

        assertThat(Sonde.ok("shocks", ingested, "--out", fitted, "--update").err())
                .contains("another version of Sonde (0.1.0+fbc612f), so all is redone");
        Archive.requireSameRows(fitted, fresh);
    }

    @Test
    void aLaterVersionIsRefusedByEveryCommandThatReadsOutputs() throws IOException {
        Path fitted = stored("fitted");
        Path ingested = stored("ingested");
        for (Path output : List.of(fitted, ingested)) {
            // Nothing but these two fields can be expected of a later manifest.
            Files.writeString(
                    output.resolve("run.json"), "{\"format\": \"sonde\", \"format_version\": 99, \"tables\": []}");
        }
        Path out = folder.resolve("out");
        assertThat(List.of(
                        Sonde.refused("sql", fitted, "--query", FITS),
                        Sonde.refused("report", fitted),
                        Sonde.refused("cones", fitted, "--out", out),
                        Sonde.refused("shocks", ingested, "--out", out),
                        Sonde.refused("ingest", ingested, "--out", out)))
                .allSatisfy(message ->
                        assertThat(message).contains(folder.toString(), "format version 99", "use a later Sonde"));
        assertThat(out).doesNotExist();
        assertThat(fitted.resolve("report.html")).doesNotExist();
    }
}
