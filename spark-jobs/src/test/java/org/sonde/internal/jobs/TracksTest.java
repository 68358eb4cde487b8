package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;
import org.sonde.internal.cli.Session;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.OutputOptions;
import org.sonde.internal.engine.Request;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.RunInput;
import org.sonde.internal.engine.Simulations;
import org.sonde.internal.formats.netcdf.NetcdfBuilder;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;
import org.sonde.internal.scan.fixes.SpeedRule;

class TracksTest {
    private static final String FIXES = "SELECT * FROM fixes ORDER BY platform, time";

    @TempDir
    Path folder;

    @Test
    void ingestsTracksBesideSamplesAndReadsItsOutputBack() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        Files.writeString(in.resolve("craft.csv"), "time,lat,lon,b_x,b_y,b_z\n2020-01-01T00:00:00,1,2,3,4,5\n");
        // The ship makes 10 m/s, which only the option allows.
        Files.writeString(in.resolve("ship.csv"), """
                time,lon,lat,thickness,depth,drogue
                2020-01-01 01:00,359.9,0.32,500,15,1
                2020-01-01 00:00,359.9,0.0,,15,0
                2020-01-01 00:00,359.9,0.0,,15,0
                2020-01-01 02:00,359.9,60,,15,
                2020-01-01 03:00,359.9,0.96,,,
                """);
        Files.write(
                in.resolve("buoy"),
                new NetcdfBuilder()
                        .dimension("obs", 2)
                        .variable("time", "obs", new int[] {0, 1})
                        .attribute("units", "days since 2020-01-01")
                        .variable("lon", "obs", new float[] {5, 5.5f})
                        .variable("lat", "obs", new float[] {50, 50})
                        .bytes(1));
        Path first = folder.resolve("first");
        assertThat(Sonde.ok("ingest", in, "--max-speed", 11, "--out", first).err())
                .contains("1 sample and 5 fixes kept", "Fixes dropped: 1 repeated, 1 stray");
        assertThat(Sonde.ok("sql", first, "--format", "csv", "--query", FIXES)
                        .out()
                        .lines())
                .containsExactly(
                        "platform,time,lon_deg,lat_deg,thickness_m,depth_m,drogued,source",
                        "buoy,2020-01-01T00:00:00Z,5.0,50.0,,,,buoy",
                        "buoy,2020-01-02T00:00:00Z,5.5,50.0,,,,buoy",
                        "ship,2020-01-01T00:00:00Z,-0.1,0.0,,15.0,false,ship.csv",
                        "ship,2020-01-01T01:00:00Z,-0.1,0.32,500.0,15.0,true,ship.csv",
                        "ship,2020-01-01T03:00:00Z,-0.1,0.96,,,,ship.csv");

        Path second = folder.resolve("second");
        assertThat(Sonde.ok("--master", "local[1]", "--", "ingest", first, "--strict", "--out", second)
                        .err())
                .contains("2 ok; 1 sample and 5 fixes kept");
        assertThat(DuckDb.query(FIXES, second)).hasSize(5).isEqualTo(DuckDb.query(FIXES, first));

        assertThat(Sonde.ok("inspect", in.resolve("ship.csv"), "--max-speed", 11)
                        .out())
                .containsPattern("ship +3 +2020-01-01T00:00:00Z")
                .containsPattern("depth +depth")
                .contains("1 repeated, 1 stray");
        assertThat(Sonde.ok("inspect", in.resolve("craft.csv"), "--as", "fixes").out())
                .containsPattern("craft +1 ");
    }

    @Test
    void aTrackWithAUnitlessDensityGivesSamplesToo() throws IOException {
        // Far too fast for a float, which must not count against the samples.
        Path file = Files.writeString(folder.resolve("craft.csv"), """
                time,lon,lat,density
                2020-01-01 00:00,5,50,3
                2020-01-01 00:01,5,50,4
                2020-01-01 00:02,90,50,5
                2020-01-01 00:03,5,50,6
                """);
        Path out = folder.resolve("out");
        assertThat(Sonde.ok("ingest", file, "--strict", "--out", out).err())
                .contains("1 ok; 4 samples and 3 fixes kept", "both as samples and as fixes", "as fixes (partial)");
        assertThat(DuckDb.column("SELECT value FROM samples ORDER BY time", out))
                .containsExactly(3.0, 4.0, 5.0, 6.0);
        assertThat(DuckDb.column(
                        "SELECT concat_ws(' ', format, quantities::TEXT,"
                                + " rows_kept, dropped_by_reason::TEXT) FROM files",
                        out))
                .containsExactly("table [density, fix] 7 {stray=1}");
        assertThat(Sonde.ok("inspect", file).out())
                .contains("both as samples and as fixes", "first lon")
                .containsPattern("density +4 ");
    }

    @Test
    void readsAParquetTable() throws SQLException {
        Path file = folder.resolve("floats.parquet");
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duck.createStatement()) {
            statement.execute("COPY (SELECT 300234067705760 AS imei, TIMESTAMP '2020-01-01'"
                    + " AS seen, 350.5 AS longitude, 50 AS latitude) TO '" + file + "'");
        }
        assertThat(Sonde.ok("inspect", file).out())
                .containsPattern("300234067705760 +1 +2020-01-01T00:00:00Z +\\S+ +-9.5000 +50.0000");
    }

    @Test
    void refusesInputWithNoUsableFix() throws IOException {
        Path file = Files.writeString(folder.resolve("bare.txt"), "id seconds lon lat\n1 0 5 50\n");
        Path out = folder.resolve("out");
        assertThat(Sonde.refused("ingest", file, "--out", out)).contains("no input file has any usable", "--time-unit");
        assertThat(Sonde.refused("ingest", file, "--max-speed", 0, "--out", out))
                .contains("--max-speed is 0");
        assertThat(out).doesNotExist();
    }

    @Test
    void aJobGetsTheSameTracksFromASimulationInAnyNumberOfParts() throws IOException {
        var log = new ByteArrayOutputStream();
        var stream = new PrintStream(log, true, StandardCharsets.UTF_8);
        try (var session = new Session(Map.of("spark.master", "local[2]"), stream, stream)) {
            var usage = new Usage("test", "", Usage.Arguments.NONE);
            for (int rowsEach : new int[] {1, 50_000}) {
                String made = folder.resolve("made" + rowsEach).toString();
                try (Run run =
                        new Run(session, usage, new Request(Options.NONE.with(OutputOptions.OUT, made), List.of()))) {
                    Sink.RowsOf<Integer, String> row = i -> List.of("2020-01-0" + (9 - i) + ",F" + i % 2 + ",5,5" + i);
                    Simulations.write(
                            run,
                            6,
                            rowsEach,
                            i -> i,
                            List.of(new Sink.OfLines<>(Manifest.INPUTS, "time,platform,lon,lat", row)));
                    run.finish();
                }
                try (Run run = new Run(
                        session,
                        usage,
                        new Request(Options.NONE.with(OutputOptions.OUT, made + "-out"), List.of(made)))) {
                    assertThat(run.input()
                                    .tracks(SpeedRule.DEFAULT, RunInput.Part.ALL)
                                    .tracks()
                                    .collect())
                            .extracting(track -> track.platform() + Arrays.toString(track.latDeg()))
                            .containsExactlyInAnyOrder("F0[54.0, 52.0, 50.0]", "F1[55.0, 53.0, 51.0]");
                }
            }
        }
        assertThat(log.toString(StandardCharsets.UTF_8))
                .contains("Files: 1 ok; 6 fixes kept", "Files: 3 ok; 6 fixes kept");
    }
}
