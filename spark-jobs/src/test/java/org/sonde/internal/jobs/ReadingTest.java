package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.RealData;
import org.sonde.internal.formats.netcdf.NetcdfBuilder;

/** What jobs make of archives, of binary lists, and of options that fit nothing. */
class ReadingTest {
    @TempDir
    Path folder;

    @Test
    void anArchiveOfSamplesAndTracksIsIngestedMemberByMember() throws IOException {
        Path zip = folder.resolve("all.zip");
        try (var out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String table : List.of("time,density\n2020-01-01,5\n", "time,lon,lat\n2020-01-01,1,2\n")) {
                out.putNextEntry(new ZipEntry(table.contains("lon") ? "sea/buoy.csv" : "wind.csv"));
                out.write(table.getBytes(StandardCharsets.UTF_8));
            }
        }
        Path stored = folder.resolve("stored");
        Sonde.ok("ingest", zip, "--out", stored, "--strict");
        assertThat(DuckDb.column("SELECT path || ' ' || status || ' ' || rows_kept FROM files", stored))
                .containsExactlyInAnyOrder(zip + "!/sea/buoy.csv ok 1", zip + "!/wind.csv ok 1");
        assertThat(DuckDb.column("SELECT platform FROM fixes", stored)).containsExactly("sea/buoy");
        assertThat(Sonde.ok("inspect", zip).out()).contains("all.zip!/wind.csv", "sea/buoy");
    }

    @Test
    void listsMayBeNetcdfAndMayMarkWhatIsMissing() throws IOException {
        Wind wind = Wind.shockAt(Wind.NOON);
        wind.field(folder.resolve("in/b.csv"), "probe", "gse");
        wind.plasma(folder.resolve("in/v.csv"), "probe", "gse");
        Path netcdf = Files.write(
                folder.resolve("a.nc"),
                new NetcdfBuilder()
                        .dimension("n", 1)
                        .variable("time", "n", new double[] {12})
                        .attribute("units", "hours since 2012-06-16")
                        .variable("upstream_length", "n", new double[] {6})
                        .bytes(1));
        Path fromR = Files.writeString(
                folder.resolve("a.csv"), "platform,time,type,upstream_length\nNA,2012-06-16T12:00,NA,6\n");
        assertThat(Sonde.ok(
                                "shocks",
                                folder.resolve("in"),
                                "--events",
                                netcdf,
                                "--out",
                                folder.resolve("a"),
                                "--strict")
                        .out())
                .contains(" ok ")
                .isEqualTo(Sonde.ok("shocks", folder.resolve("in"), "--events", fromR, "--out", folder.resolve("b"))
                        .out());
    }

    @Test
    void anOptionThatFitsNoFileIsAnErrorAndSoIsNothingToInspect() throws IOException {
        Path table = Files.writeString(folder.resolve("a.csv"), "time,density\n2020-01-01,5\n");
        assertThat(Sonde.refused("ingest", table, "--map", "time=t0", "--out", folder.resolve("out")))
                .contains("--map time=t0");
        assertThat(Sonde.refused("ingest", table, "--columns", "time,temperature", "--out", folder.resolve("out")))
                .contains("--columns fits no");
        assertThat(Sonde.run("inspect", Files.writeString(table, "time,kp\n2020-01-01,5\n"))
                        .status())
                .isEqualTo(2);
    }

    @Test
    @Tag("data")
    void dscovrsShockIsFittedFromNoaasFilesWithNoMapping() throws IOException {
        Path events = Files.writeString(folder.resolve("events.csv"), "2017-04-23T04:21:11\n");
        Sonde.ok(
                "shocks",
                RealData.path("products/dscovr_20170423"),
                "--events",
                events,
                "--out",
                folder.resolve("out"),
                "--strict");
        // Helsinki's catalogue has a fast reverse shock here.
        assertThat(DuckDb.column(
                        "SELECT concat_ws(' ', platform, status, type, frame) FROM shocks", folder.resolve("out")))
                .containsExactly("dscovr ok FR gse");
    }
}
