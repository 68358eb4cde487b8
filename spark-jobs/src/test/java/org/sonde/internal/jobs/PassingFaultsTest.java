package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.fixtures.CdfBuilder;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.FaultyStore;
import org.sonde.internal.cli.Cli;
import org.sonde.internal.cli.Session;
import org.sonde.internal.formats.netcdf.NetcdfBuilder;
import org.sonde.numerics.time.Utc;

/** One read or write fails, at a seeded point of a run that replaces an earlier output. */
class PassingFaultsTest {
    private static final int POINTS = System.getProperty("sonde.long") == null ? 3 : 15;
    private static final String ROWS =
            "SELECT s::VARCHAR FROM samples s UNION ALL SELECT f::VARCHAR FROM fixes f UNION ALL SELECT status"
                    + " || message FROM files ORDER BY 1";

    @TempDir
    Path folder;

    private final ByteArrayOutputStream said = new ByteArrayOutputStream();

    @ParameterizedTest
    @ValueSource(strings = {"csv", "gzip", "cdf", "netcdf", "parquet", "stored"})
    void theRunGivesTheCleanRowsOrFailsAndLeavesTheEarlierOutput(String format) throws IOException {
        write(format, Files.createDirectory(folder.resolve("in")).resolve("data"));
        Path out = folder.resolve("out");
        var random = new SplittableRandom(format.hashCode());
        var stream = new PrintStream(said, true, StandardCharsets.UTF_8);
        try (var session = new Session(Map.of("spark.master", "local[1]"), stream, stream)) {
            assertThat(ingest(session, "none", 0, 0)).as("%s", said).isZero();
            List<Object> clean = DuckDb.column(ROWS, out);
            assertThat(clean).hasSizeGreaterThan(3);
            int seed = 0;
            for (String where : List.of(".*/in(/.*)?", ".*")) {
                assertThat(ingest(session, where, -1, ++seed)).isZero();
                for (int point : random.ints(POINTS, 0, FaultyStore.matched()).toArray()) {
                    String earlier = Files.readString(out.resolve("run.json"));
                    int status = ingest(session, where, point, ++seed);
                    String what = where + " at " + point + ": " + said;
                    assertThat(status).as(what).isIn(0, 1);
                    assertThat(what).doesNotContain("\tat ", "damaged");
                    assertThat(Files.readString(out.resolve("run.json")).equals(earlier))
                            .as(what)
                            .isEqualTo(status == 1);
                    assertThat(DuckDb.column(ROWS, out)).as(what).isEqualTo(clean);
                }
            }
        }
    }

    /** The seed tells each run's manifest from the last. */
    private int ingest(Session session, String where, int point, int seed) {
        said.reset();
        FaultyStore.settings("store", where, point, "once").forEach(session.hadoop()::set);
        session.hadoop().setBoolean("store.reads", true);
        return Cli.run(
                List.of(
                        "ingest",
                        "store://" + folder + "/in",
                        "--out",
                        "store://" + folder + "/out",
                        "--overwrite",
                        "--seed",
                        "" + seed),
                session);
    }

    private void write(String format, Path file) throws IOException {
        // Longer than a file that is fetched in one request.
        Path csv = folder.resolve("plain.csv");
        String rows = "COPY (SELECT TIMESTAMP '2020-01-01' + INTERVAL (range) SECOND AS time, 1 + range / 7 % 9 AS"
                + " density FROM range(3000)) TO '";
        DuckDb.execute(rows + csv + "'");
        switch (format) {
            case "csv" -> Files.copy(csv, file);
            case "gzip" -> Files.write(file, CdfBuilder.gzip(Files.readAllBytes(csv)));
            case "parquet" -> DuckDb.execute(rows + file + "' (FORMAT parquet)");
            case "stored" -> Sonde.ok("ingest", csv, "--out", file);
            case "cdf" ->
                Files.write(
                        file,
                        new CdfBuilder(CdfBuilder.Layout.USUAL)
                                .variable("Epoch", CdfBuilder.EPOCH, 1, CdfBuilder.epochs(new long[] {
                                    0, Utc.SECOND, 2 * Utc.SECOND
                                }))
                                .variable("density", CdfBuilder.REAL4, 1, new double[] {1, 2, 3})
                                .bytes());
            default ->
                Files.write(
                        file,
                        new NetcdfBuilder()
                                .dimension("obs", 3)
                                .variable("time", "obs", new double[] {0, 6, 12})
                                .attribute("units", "hours since 2020-01-01")
                                .variable("lon", "obs", new double[] {1, 1.01, 1.02})
                                .variable("lat", "obs", new double[] {2, 2, 2})
                                .bytes(1));
        }
    }
}
