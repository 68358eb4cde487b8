package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.Shell;

class ExportTest {
    private static final String HOSTILE = "=1+1,\"\\input{x} & 5% $_#^~<>|`'' [é]";

    @TempDir
    static Path folder;

    private static Path shocks;
    private static Path floats;

    /** Six drifters go east over 180 degrees at 0.3 m/s, with a little shear and jitter. */
    @BeforeAll
    static void fitShocksAndFloats() throws IOException {
        String quoted = "\"" + HOSTILE.replace("\"", "\"\"") + "\"";
        Wind wind = Wind.shockAt(Wind.NOON);
        wind.field(folder.resolve("in/b.csv"), quoted, "gse");
        wind.plasma(folder.resolve("in/v.csv"), quoted, "gse");
        Path events = Files.writeString(
                folder.resolve("events.csv"), "event_id,time\n" + quoted + ",2012-06-16T12:00\nfar,2013-01-01\n");
        shocks = folder.resolve("shocks");
        Sonde.ok("shocks", folder.resolve("in"), "--events", events, "--out", shocks);
        var random = new Random(1);
        var tracks = new StringBuilder("platform,time,lon,lat\n");
        for (int drifter = 0; drifter < 6; drifter++) {
            for (int hour = 0; hour <= 24; hour++) {
                double lon =
                        179.9 + 0.02 * (drifter % 3) + hour * (0.0097 + 1e-4 * drifter) + 1e-4 * random.nextGaussian();
                tracks.append((drifter == 0 ? quoted : "d" + drifter) + ","
                        + Instant.ofEpochSecond(1_600_041_600 + 3600 * hour) + "," + Math.IEEEremainder(lon, 360) + ","
                        + (2 + 0.02 * (drifter / 3) + 1e-4 * random.nextGaussian()) + "\n");
            }
        }
        floats = folder.resolve("floats");
        Path window =
                Files.writeString(folder.resolve("window.csv"), "event_id,start,end\nday,2020-09-14,2020-09-15\n");
        Sonde.ok(
                "floats",
                Files.writeString(folder.resolve("tracks.csv"), tracks),
                "--events",
                window,
                "--folds",
                0,
                "--out",
                floats);
    }

    private static Path exported(Path output, String name, Object... words) {
        Path file = folder.resolve(name);
        Sonde.ok(Stream.concat(Stream.of("export", output, "--overwrite", "--out", file, "--format"), Stream.of(words))
                .toArray());
        return file;
    }

    private static String run(Object... words) throws IOException, InterruptedException {
        Shell shell = Shell.run(
                new ProcessBuilder(Stream.of(words).map(String::valueOf).toList()).directory(folder.toFile()), folder);
        assertThat(shell.status()).as(shell.out() + shell.err()).isZero();
        return shell.out();
    }

    @Test
    void theCatalogueReadsBackAsTheSameShockAndWithItsResults() throws IOException {
        Path file = exported(shocks, "shocks.dat", "ipshocks");
        assertThat(Files.readAllLines(file))
                .filteredOn(line -> !line.startsWith("#"))
                .singleElement()
                .asString()
                .startsWith("2012,6,16,12,0,0,\"'=1+1,");
        Path again = folder.resolve("again");
        Sonde.ok("shocks", "--summaries", file, "--out", again);
        // The file has six digits.
        for (String column :
                List.of("normal_x", "normal_y", "speed_km_s", "cone95_deg", "chi2", "b1_mag_nt", "n2_sd_cm3")) {
            String query = "SELECT " + column + " FROM shocks WHERE status = 'ok'";
            assertThat(DuckDb.number(query, again))
                    .as(column)
                    .isCloseTo(DuckDb.number(query, shocks), Percentage.withPercentage(0.1));
        }
        String posterior = " FROM shock_posteriors WHERE prior = 'none' AND status = 'ok'";
        assertThat(DuckDb.number("SELECT theta_bn_deg FROM shock_published", again))
                .isCloseTo(DuckDb.number("SELECT theta_bn_deg" + posterior, shocks), within(1e-3));
        assertThat(DuckDb.number("SELECT 1.96 * speed_error_km_s FROM shock_published", again))
                .isCloseTo(DuckDb.number("SELECT speed_err95_km_s" + posterior, shocks), within(1e-2));
    }

    @Test
    void aCatalogueWithNoIntervalKeepsItsElectronTemperature() throws IOException {
        Path list = folder.resolve("warm.csv");
        DuckDb.execute(
                "COPY (SELECT time, COLUMNS('^[bvn][12]_([xyz]|cm3|sd)'), 1e5 AS t1_k, 1e4 AS t1_sd_k, 3e5 AS t2_k,"
                        + " 1e4 AS t2_sd_k FROM '" + shocks + "/shocks/*.parquet' WHERE status = 'ok') TO '" + list
                        + "'");
        Path warm = folder.resolve("warm");
        Sonde.ok("shocks", "--summaries", list, "--frame", "gse", "--electron-temperature", 3e5, "--out", warm);
        Path file = exported(warm, "warm.dat", "ipshocks");
        assertThat(file).content().endsWith(",NaN,NaN,NaN\n");
        Path again = folder.resolve("warm-again");
        Sonde.ok("shocks", "--summaries", file, "--out", again);
        assertThat(DuckDb.number("SELECT electron_temperature_k FROM shocks", again))
                .isCloseTo(3e5, within(30.0));
    }

    @Test
    void onlyAnExportIsTakenToBeInTheSunsFrameWhateverAListsColumnsAreCalled() throws IOException {
        Path list = folder.resolve("own.csv");
        DuckDb.execute("COPY (SELECT time, 'Wind' AS platform, COLUMNS('^[bvn][12]_([xyz]|cm3|sd)'), 1e5 AS t1_k,"
                + " 1e4 AS t1_sd_k, 3e5 AS t2_k, 1e4 AS t2_sd_k, 8 AS \"interval\", 0 AS radial_only,"
                + " 100 AS sound_speed FROM '" + shocks + "/shocks/*.parquet' WHERE status = 'ok') TO '" + list + "'");
        Path own = folder.resolve("own");
        Sonde.ok("shocks", "--summaries", list, "--frame", "gse", "--no-posterior", "--out", own);
        String frame = "SELECT velocity_frame FROM shocks";
        assertThat(DuckDb.column(frame, own)).containsExactly("spacecraft");
        assertThat(DuckDb.number("SELECT electron_temperature_k FROM shocks", own))
                .isCloseTo(146_277, within(1.0));
        Path again = folder.resolve("own-again");
        Sonde.ok("shocks", "--summaries", exported(own, "own.dat", "ipshocks"), "--no-posterior", "--out", again);
        assertThat(DuckDb.column(frame, again)).containsExactly("sun");
    }

    @Test
    void floatsOfOneNameInTwoOutputsStayApart() throws IOException {
        Path twin = folder.resolve("twin");
        Sonde.ok(
                "floats",
                folder.resolve("tracks.csv"),
                "--events",
                folder.resolve("window.csv"),
                "--folds",
                0,
                "--no-inverse",
                "--out",
                twin);
        JsonNode features = new ObjectMapper()
                .readTree(exported(floats, "both.geojson", "geojson", twin).toFile())
                .get("features");
        assertThat(features.findValuesAsText("platform"))
                .hasSize(12)
                .doesNotHaveDuplicates()
                .contains(twin + ":d1");
        assertThat(exported(floats, "both.tex", "latex", twin))
                .content()
                .contains("Output & Event", "twin & day")
                .doesNotContain("$\\pm$");
        assertThat(Sonde.refused(
                        "export", floats, twin, "--format", "geojson", "--flow", "--out", folder.resolve("no")))
                .contains("each have a window 'day'");
    }

    @Test
    void aLatexTableHasTheRowsThatAreOkWithTheirErrors() {
        assertThat(exported(shocks, "shocks.tex", "latex"))
                .content()
                .contains(
                        "\\textbackslash{}input\\{x\\} \\& 5\\%",
                        "$\\pm$ is a 95\\% interval",
                        "Numbers are the posterior's with no prior.",
                        "$\\theta$\\textsubscript{Bn}",
                        "2012-06-16 12:00:00")
                .doesNotContain("\\input", "far");
    }

    @Test
    void twoRunsOfOneShockSayWhichEstimateIsWhose() throws IOException {
        Path paper = folder.resolve("paper");
        Sonde.ok(
                "shocks",
                folder.resolve("in"),
                "--events",
                folder.resolve("events.csv"),
                "--solver",
                "paper",
                "--out",
                paper);
        assertThat(exported(paper, "fit.tex", "latex"))
                .content()
                .contains("Numbers are the fit's.")
                .doesNotContain("posterior");
        assertThat(Sonde.ok("export", shocks, paper, "--format", "ipshocks", "--out", folder.resolve("two.dat"))
                        .err())
                .contains("in several of the outputs");
        assertThat(Drawn.text(folder, shocks, paper))
                .contains("shocks:=1+1", "paper:=1+1", "and the fit&#39;s for others");
    }

    @Test
    void saysWhatDoesNotFit() {
        Map.of(
                        List.of(shocks, "--format", "netcdf"), "give one of sonde floats",
                        List.of(floats, "--format", "ipshocks"), "give one of sonde shocks",
                        List.of(shocks, floats, "--format", "latex"), "shocks, floats; choose one with --method",
                        List.of(shocks, "--format", "latex", "--event", "far"), "no shock is ok",
                        List.of(shocks, "--format", "latex", "--event", "none"), "no shock has the event_id 'none'",
                        List.of(shocks, "--format", "latex", "--where", "cone > 1"), "--where failed",
                        List.of(shocks, "--format", "latex", "--where", "cone95_deg < 0"), "that meets --where",
                        List.of(shocks, "--format", "latex", "--flow"), "--flow does not go with --format latex",
                        List.of(floats, "--format", "geojson", "--event", "day"), "add --flow")
                .forEach((words, message) -> assertThat(Sonde.refused(
                                Stream.concat(Stream.of("export", "--out", folder.resolve("no")), words.stream())
                                        .toArray()))
                        .contains(message));
        assertThat(folder.resolve("no")).doesNotExist();
    }

    @Test
    void tracksAreCutAt180DegreesAndReadBackFromNetcdf() throws IOException {
        JsonNode features = new ObjectMapper()
                .readTree(exported(floats, "tracks.geojson", "geojson").toFile())
                .get("features");
        assertThat(features).hasSize(6).allSatisfy(feature -> {
            JsonNode parts = feature.at("/geometry/coordinates");
            assertThat(parts).hasSize(2);
            assertThat(List.of(
                            parts.get(0).get(parts.get(0).size() - 1).get(0).asDouble(),
                            parts.at("/1/0/0").asDouble()))
                    .containsExactly(180.0, -180.0);
        });
        assertThat(features.at("/0/properties/platform").asText()).isEqualTo(HOSTILE);
        Path fixes = folder.resolve("fixes");
        Sonde.ok("ingest", exported(floats, "tracks.nc", "netcdf"), "--out", fixes);
        assertThat(new ObjectMapper()
                        .readTree(exported(floats, "mixed.geojson", "geojson", fixes)
                                .toFile())
                        .findValuesAsText("platform"))
                .hasSize(12)
                .contains(floats + ":d1", fixes + ":d1");
        String places = "SELECT platform || time || round(lon_deg, 7) || round(lat_deg, 7) FROM %s ORDER BY 1";
        assertThat(DuckDb.column(places.formatted("fixes"), fixes))
                .isEqualTo(DuckDb.column(places.formatted("float_velocities"), floats));
    }

    @Test
    @Tag("readers")
    void debiansNetcdf4ReadsTheTablesValues() throws IOException, InterruptedException {
        exported(floats, "tracks.nc", "netcdf");
        exported(floats, "flow.nc", "netcdf", "--flow");
        List<String> read =
                run("/usr/bin/python3", "-X", "utf8", "-c", """
                import netCDF4, numpy
                tracks, flow = netCDF4.Dataset("tracks.nc"), netCDF4.Dataset("flow.nc")
                print(tracks["platform"][0], tracks.featureType, tracks["rowSize"][:].sum() == tracks["u"].size)
                print(netCDF4.num2date(flow["time"][0], flow["time"].units), (numpy.diff(flow["lon"][:]) > 0).all())
                print(tracks["u"][:].mean())
                print(flow["u"][:].count())
                print((flow["u"][:] * (flow["lon"][:] % 360 - 180) * (flow["lat"][:] - 2)[:, None]).sum())
                print(flow["semi_major95"][:].max())
                """).lines().toList();
        assertThat(read).startsWith(HOSTILE + " trajectory True", "2020-09-14 00:00:00 True");
        // 0.00995 degrees an hour, near the equator.
        assertThat(Double.parseDouble(read.get(2))).isCloseTo(0.307, within(0.003));
        assertThat(Double.parseDouble(read.get(3))).isEqualTo(DuckDb.number("SELECT count(*) FROM float_flow", floats));
        assertThat(Double.parseDouble(read.get(4)))
                .isCloseTo(
                        DuckDb.number(
                                "SELECT sum(u_m_s * ((lon_deg + 360) % 360 - 180) * (lat_deg - 2)) FROM float_flow",
                                floats),
                        Percentage.withPercentage(1e-3));
        assertThat(Double.parseDouble(read.get(5)))
                .isCloseTo(
                        DuckDb.number("SELECT max(semi_major95_m_s) FROM float_flow", floats),
                        Percentage.withPercentage(1e-3));
    }

    @Test
    @Tag("readers")
    void gdalReadsTheGeoJson() throws IOException, InterruptedException {
        assertThat(run("ogrinfo", "-al", "-so", exported(floats, "tracks.geojson", "geojson")))
                .contains("Multi Line String", "Feature Count: 6", "Extent: (-180.000000, ", "start: DateTime");
        assertThat(run("ogrinfo", "-al", "-so", exported(floats, "flow.geojson", "geojson", "--flow")))
                .contains(
                        "Geometry: Point",
                        "u_m_s: Real",
                        "semi_major95_m_s: Real",
                        "Feature Count: " + (int) DuckDb.number("SELECT count(*) FROM float_flow", floats));
    }

    @Test
    @Tag("readers")
    void latexSetsTheTablesAndAFigure() throws IOException, InterruptedException {
        exported(shocks, "shocks.tex", "latex");
        exported(floats, "floats.tex", "latex");
        Sonde.ok("plot", floats, "--figure", "flow", "--out", folder.resolve("flow.pdf"));
        Files.writeString(folder.resolve("paper.tex"), """
                \\documentclass{article}\\usepackage{graphicx}
                \\begin{document}\\input{shocks}\\input{floats}\\includegraphics{flow}\\end{document}
                """);
        assertThat(run("pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "paper.tex"))
                .contains("Output written")
                .doesNotContain("pdfTeX warning", "Overfull");
        assertThat(run("pdftotext", "paper.pdf", "-")).contains("input{x} & 5%", "179.8°W", "m/s");
        assertThat(run("pdfimages", "-list", "flow.pdf").lines()).hasSize(2);
    }
}
