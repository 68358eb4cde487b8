package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.CdfBuilder;
import org.sonde.fixtures.DuckDb;
import org.sonde.numerics.time.Utc;

/** Ingesting, publishing and querying. */
class OutputTest {
    @TempDir
    Path folder;

    private Path csv;
    private Path out;

    @BeforeEach
    void writeAFile() throws IOException {
        csv = Files.writeString(
                folder.resolve("a.csv"),
                "time,platform,density\n2012-06-16T09:03:33.000125Z,\"=cmd|'x',"
                        + " \"\"y\"\"\",-0\n2012-06-16T09:03:34.000125Z,\"=cmd|'x', \"\"y\"\"\",1.2345678\n");
        out = folder.resolve("out [1]");
    }

    @Test
    void accountsForEveryFileOfAMixedFolder() throws IOException {
        Path in = Files.createDirectories(folder.resolve("in/deeper")).getParent();
        byte[] cdf = new CdfBuilder(CdfBuilder.Layout.USUAL)
                .variable("Epoch", CdfBuilder.EPOCH, 1, CdfBuilder.epochs(new long[] {0, Utc.SECOND, 2 * Utc.SECOND}))
                .variable("density", CdfBuilder.REAL4, 1, new double[] {1, -1e31, 3})
                .bytes();
        Files.write(in.resolve("day_v1.cdf"), cdf);
        Files.write(in.resolve("deeper/day_v2.cdf"), cdf);
        Files.write(in.resolve("tail.cdf"), Arrays.copyOf(cdf, cdf.length - 2));
        Files.write(in.resolve("stub.cdf"), Arrays.copyOf(cdf, 40));
        Files.write(in.resolve("photo.jpg"), new byte[] {-1, -40, -1, -32, 0, 0, 0, 16});
        Files.writeString(in.resolve("kp.csv"), "time,kp\n2012-06-16,3\n");
        Files.writeString(in.resolve("broken.parquet"), "PAR1 and no more");
        Files.writeString(in.resolve(".hidden"), "x");
        Files.createSymbolicLink(in.resolve("deeper/loop"), in);
        assertThat(Sonde.run("ingest", in, "--out", out, "--strict").status()).isEqualTo(3);
        assertThat(DuckDb.column(
                        "SELECT concat_ws(' ', parse_filename(path), status,"
                                + " rows_kept, dropped_by_reason) FROM files",
                        out))
                .containsExactlyInAnyOrder(
                        "day_v1.cdf ok 0 {fill=1, superseded=2}",
                        "day_v2.cdf ok 2 {fill=1}",
                        "tail.cdf partial 0 {fill=1, unreadable=1, repeated=1}",
                        "stub.cdf refused 0 {}",
                        "photo.jpg ignored 0 {}",
                        "kp.csv unused 0 {}",
                        "broken.parquet refused 0 {}",
                        ".hidden ignored 0 {}");
        assertThat(DuckDb.column("SELECT value FROM samples", out)).containsExactly(1.0, 3.0);
    }

    @Test
    void replacesOnlyItsOwnOutputAndOnlyWhenAsked() throws IOException {
        Sonde.ok("ingest", csv, "--out", out);
        String first = Files.readString(out.resolve("run.json"));
        assertThat(Sonde.refused("ingest", csv, "--out", out)).contains("--overwrite");
        assertThat(Sonde.refused("ingest", out, "--out", out, "--overwrite")).contains("holds this run's input");
        assertThat(Sonde.refused(
                        "ingest", Files.writeString(folder.resolve("bad.csv"), ""), "--out", out, "--overwrite"))
                .contains("empty");
        assertThat(Sonde.refused("ingest", csv, "--out", folder, "--overwrite")).contains("not a Sonde output");
        assertThat(Sonde.refused("ingest", csv, "--out", csv.resolve("below"))).contains("no folder can be made");
        Path notes = Files.writeString(out.resolve("samples/notes.txt"), "mine");
        assertThat(Sonde.refused("ingest", csv, "--out", out, "--overwrite")).contains("samples/notes.txt");
        Files.delete(notes);
        assertThat(out.resolve("run.json")).hasContent(first);
        Sonde.ok("ingest", csv, "--out", out, "--overwrite", "--seed", 5);
        assertThat(out.resolve("run.json")).content().contains("\"seed\" : 5");
        assertThat(folder.toFile().list()).containsOnly("a.csv", "bad.csv", "out [1]");
    }

    @Test
    void printsAQueryInAllFourFormatsOverSeveralOutputs() throws IOException {
        Path other = folder.resolve("other");
        Sonde.ok("ingest", csv, "--out", out);
        Sonde.ok("ingest", Files.writeString(folder.resolve("b.csv"), "time,density\n2013-01-01,7\n"), "--out", other);
        String query = "SELECT platform, time, value, x, array(quantity," + " 'b') AS list FROM samples ORDER BY time";
        Function<String, Sonde> as = format -> Sonde.ok("sql", out, other, "--query", query, "--format", format);
        assertThat(as.apply("table").out().lines().toList())
                .hasSize(4)
                .last()
                .asString()
                .matches("unnamed +2013-01-01T00:00:00Z +7 +density;b");
        assertThat(as.apply("csv").out().lines())
                .containsExactly(
                        "platform,time,value,x,list",
                        "\"'=cmd|'x', \"\"y\"\"\",2012-06-16T09:03:34.000125Z,1.2345678,,\"density;b\"",
                        "unnamed,2013-01-01T00:00:00Z,7.0,,\"density;b\"");
        assertThat(as.apply("json").out().lines())
                .hasSize(2)
                .endsWith("{\"platform\":\"unnamed\",\"time\":\"2013-01-01T00:00:00Z\","
                        + "\"value\":7.0,\"x\":null,\"list\":[\"density\",\"b\"]}");
        try (var allocator = new RootAllocator();
                var reader = new ArrowFileReader(
                        new ByteArrayReadableSeekableByteChannel(
                                as.apply("arrow").bytes()),
                        allocator)) {
            assertThat(reader.loadNextBatch()).isTrue();
            assertThat(reader.getVectorSchemaRoot().contentToTSVString())
                    .contains("1339837414000125\t1.2345678\tnull\t[\"density\",\"b\"]");
        }
        assertThat(Sonde.ok("sql", out, "--query", "DESCRIBE samples").out()).contains("The data product");
    }

    @Test
    void refusesABadQueryOrFolderPlainly() throws IOException {
        Sonde.ok("ingest", csv, "--out", out);
        assertThat(Sonde.refused("sql", out, "--query", "SELEC 1")).contains("SELEC");
        assertThat(Sonde.refused("sql", out, "--query", "SELECT * FROM shocks"))
                .contains("The tables are files, fixes, samples");
        assertThat(Sonde.refused("sql", out, "--query", "SELECT 1 / (value - value) FROM samples"))
                .contains("try_divide");
        assertThat(Sonde.refused("sql", folder, "--query", "SELECT 1")).contains("not a Sonde output");
        assertThat(Sonde.refused("cones", out, "--out", folder.resolve("cones")))
                .contains("no table of shocks");
        Files.writeString(
                out.resolve("run.json"),
                Files.readString(out.resolve("run.json")).replace("\"format_version\" : 1", "\"format_version\" : 99"));
        assertThat(Sonde.refused("sql", out, "--query", "SELECT 1")).contains("format version 99");
    }

    @Test
    void inspectShowsWhatAFileWouldBeReadAs() {
        assertThat(Sonde.ok("--master", "no such master", "--", "inspect", csv).out())
                .contains("table:density", "2012-06-16T09:03:34.000125Z", "1 out_of_range");
    }

    @Test
    void helpsAndRefusesBadUsage() {
        assertThat(Sonde.ok("--help").out()).contains("inspect", "shocks", "simulate", "sql", "demo");
        assertThat(Sonde.ok("simulate", "shocks", "--help").out()).contains("--count");
        assertThat(Sonde.ok("--version").out()).contains("Sonde 0.", "Spark 4.");
        assertThat(Sonde.refused()).contains("Usage: sonde", "Start with");
        assertThat(Sonde.refused("shoks")).contains("Did you mean", "shocks");
        assertThat(Sonde.refused("--mister", "local", "--", "demo")).contains("--master");
    }

    @Test
    void queriesNeitherChangeAnOutputNorAnswerFromADamagedOne() throws IOException {
        Path odd = folder.resolve("run_09:30 [a]");
        Sonde.ok("ingest", csv, "--out", odd);
        for (String query : List.of(
                "INSERT INTO samples SELECT * FROM samples",
                "WITH s AS (SELECT * FROM samples) INSERT OVERWRITE samples SELECT * FROM s",
                "CREATE TABLE t AS SELECT 1")) {
            assertThat(Sonde.refused("sql", odd, "--query", query)).contains("only reads");
        }
        assertThat(Sonde.ok("sql", odd, "--query", "SELECT count(*) FROM samples;", "--format", "csv")
                        .out()
                        .lines())
                .last()
                .isEqualTo("1");
        Path part;
        try (Stream<Path> parts = Files.list(odd.resolve("samples"))) {
            part = parts.filter(file -> file.toString().endsWith(".parquet"))
                    .findFirst()
                    .orElseThrow();
        }
        Files.copy(part, part.resolveSibling("copy.parquet"));
        assertThat(Sonde.refused("sql", odd, "--query", "SELECT * FROM samples"))
                .contains("has 2 rows", "lists 1");
        Files.write(part, Arrays.copyOf(Files.readAllBytes(part), 100));
        assertThat(Sonde.refused("sql", odd, "--query", "SELECT * FROM samples"))
                .contains(part.getFileName().toString(), "copy it again");
    }

    @Test
    void storedSamplesRememberTheirVersionAndBrokenLinksAreCounted() throws IOException {
        Path raw = Files.createDirectory(folder.resolve("raw"));
        for (int version : List.of(1, 3)) {
            Files.writeString(
                    raw.resolve("n_v" + version + ".csv"),
                    "time,density\n2012-06-1" + version + "T09:00," + version + "\n");
        }
        Files.createSymbolicLink(raw.resolve("gone.csv"), folder.resolve("nowhere"));
        Path stored = folder.resolve("stored");
        Sonde.ok(
                "ingest",
                Files.writeString(folder.resolve("n_v2.csv"), "time,density\n2012-06-11T09:00,2\n2012-06-13T09:00,2\n"),
                "--out",
                stored);
        Path both = folder.resolve("both");
        assertThat(Sonde.ok("ingest", stored, raw, "--out", both).err()).contains("gone.csv", "broken link");
        assertThat(DuckDb.column("SELECT value || ' ' || version FROM samples ORDER BY time", both))
                .containsExactly("2.0 2", "3.0 3");
    }
}
