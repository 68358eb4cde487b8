package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.RealData;

class PlotTest {
    @TempDir
    static Path folder;

    private static Path in;
    private static Path out;

    @BeforeAll
    static void fitAShockThatTwoSpacecraftSawAndOneWithOnePlasmaSample() throws IOException {
        in = folder.resolve("in");
        Wind wind = Wind.shockAt(Wind.NOON);
        for (String platform : List.of("a", "b", "sparse")) {
            wind.field(in.resolve(platform + "-b.csv"), platform, "gse");
            Path plasma = wind.plasma(in.resolve(platform + "-v.csv"), platform, "gse");
            if (platform.equals("sparse")) {
                List<String> lines = Files.readAllLines(plasma);
                Files.write(plasma, List.of(lines.get(0), lines.get(lines.size() / 2 - 5)));
            }
        }
        Path events = Files.writeString(folder.resolve("events.csv"), """
                event_id,platform,time
                both,a,2012-06-16T12:00
                both,b,2012-06-16T12:00
                lone,sparse,2012-06-16T12:00
                far,a,2013-01-01
                """);
        out = folder.resolve("out");
        Sonde.ok("shocks", in, "--events", events, "--out", out);
    }

    @Test
    void aShockIsStackedOnUtWithItsWindows() throws IOException {
        assertThat(Drawn.text(folder, out, "--event", "both", "--platform", "B", "--title", "<mine>"))
                .containsSubsequence(
                        "&lt;mine&gt;",
                        "|B| (nT)",
                        "upstream window",
                        "B GSE (nT)",
                        "Bx",
                        "N (cm−3)",
                        "|V| (km/s)",
                        "11:55",
                        "12:00",
                        "UT on 2012-06-16");
    }

    @Test
    void oneSampleOfPlasmaIsDrawn() throws IOException {
        assertThat(Drawn.text(folder, out, "--event", "lone"))
                .contains("N (cm−3)")
                .doesNotContain("no data");
    }

    @Test
    void theSphereHasTheDrawsOfTheStoredPosterior() throws IOException {
        assertThat(Drawn.text(folder, out, "--event", "both", "--platform", "a", "--figure", "Sphere"))
                .contains("posterior draws", "its 95% cone", "MX3", "+Z", "The centre is −X");
    }

    @Test
    void withNoEventItDrawsTheSurveyInEachFormatAndPrintsTheCaption() throws IOException {
        Path pdf = folder.resolve("survey.PDF");
        Sonde drawn = Sonde.ok("plot", out, "--out", pdf);
        assertThat(drawn.out()).startsWith("Each shock's angle");
        assertThat(drawn.err()).contains("histograms", "With --event, such as both, lone");
        assertThat(pdf).content(StandardCharsets.ISO_8859_1).startsWith("%PDF").doesNotContain("/Subtype /Image");
        assertThat(Sonde.refused("plot", out, "--out", pdf)).contains("--overwrite");
        Path png = folder.resolve("survey.png");
        Sonde.ok("plot", out, "--figure", "histograms", "--width", "single", "--dpi", 254, "--out", png);
        assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo(850);
    }

    @Test
    void warnsOfATitleThatTheFontCannotPrint() {
        Function<String, String> said =
                name -> Sonde.ok("plot", in.resolve("a-b.csv"), "--title", "嫦娥 θ", "--out", folder.resolve(name))
                        .err();
        assertThat(said.apply("titled.pdf")).contains("the font lacks letters of the title", "?? θ");
        assertThat(said.apply("titled.svg")).doesNotContain("Warning");
    }

    @Test
    void saysWhatToChoose() {
        Map.of(
                        List.of("--event", "both"), "seen by a, b; name one of them with --platform",
                        List.of("--event", "none"), "no event has the id 'none'",
                        List.of("--event", "far"), "nothing to draw. Its status is",
                        List.of("--figure", "sphere"), "give --event, such as both",
                        List.of("--figure", "pie"), "--figure takes survey, histograms",
                        List.of("--method", "floats"), "no results of floats",
                        List.of("--from", "2012-06-16"), "is for a quick look",
                        List.of("--width", "3"), "from 50 to 500 millimetres")
                .forEach((words, message) -> assertThat(Sonde.refused(
                                Stream.concat(Stream.of("plot", out, "--out", folder.resolve("no.svg")), words.stream())
                                        .toArray()))
                        .contains(message));
        assertThat(Sonde.refused("plot", out, "--out", folder.resolve("no.jpg")))
                .contains(".pdf, .svg or .png");
        assertThat(Sonde.refused("plot", out, "--width", 500, "--dpi", 1200, "--out", folder.resolve("no.png")))
                .contains("lower --dpi");
        assertThat(folder.resolve("no.svg")).doesNotExist();
    }

    @Test
    void inputFilesGiveAQuickLookAtAnyRange() throws IOException {
        assertThat(Drawn.text(folder, in + "/a-*.csv", "--from", "2012-06-16T11:58", "--to", "2012-06-16T12:02"))
                .contains("B GSE (nT)", "V GSE (km/s)", "11:59:00", "as the files have them")
                .doesNotContain("12:05", "least and the greatest");
        assertThat(Drawn.text(folder, in)).contains("Bx GSE", "sparse GSE");
        assertThat(Sonde.refused("plot", in, "--from", "2020-01-01", "--out", folder.resolve("no.svg")))
                .contains("the data go from 2012-06-16T");
        Path tracks = Files.writeString(
                folder.resolve("tracks.csv"), "time,lon,lat\n2020-01-01,179.9,10\n2020-01-02,-179.9,10.1\n");
        assertThat(Drawn.text(folder, tracks)).contains("179.95°E", "179.95°W", "Latitude");
    }

    @Test
    void thinningKeepsASpike() throws IOException {
        Path file = Files.write(
                folder.resolve("long.csv"),
                Stream.concat(
                                Stream.of("time,density"),
                                IntStream.range(0, 20_000)
                                        .mapToObj(i -> Instant.ofEpochSecond(i) + "," + (i == 12_345 ? 2000 : 5)))
                        .toList());
        assertThat(Drawn.text(folder, file)).contains("\n1000\n", "least and the greatest");
    }

    @Test
    @Tag("data")
    void realShocksAndPassesGiveEveryFigure() throws IOException {
        Path shocks = folder.resolve("real-shocks");
        Sonde.ok("shocks", RealData.path("shocks/wind_20240510"), "--out", shocks);
        assertThat(Drawn.inReport(folder, shocks, "--most", 1))
                .containsExactly("survey", "histograms", "series", "sphere", "normals");
        assertThat(Drawn.text(folder, shocks, "--event", "wind_20240511T144400"))
                .contains("T (10");
        Path events = Files.writeString(
                folder.resolve("pass.csv"), "platform,start,end\nc1,2016-12-03T06:57,2016-12-03T07:54\n");
        Path pass = folder.resolve("real-pass");
        Sonde.ok("boundary", RealData.path("boundary/cluster_20161203"), "--events", events, "--out", pass);
        assertThat(Drawn.inReport(folder, pass)).containsExactly("series", "profile", "convergence");
        assertThat(Drawn.text(folder, pass)).contains("BL", "VN", "outward crossing", "Position (km)", "07:30");
        assertThat(Drawn.text(folder, RealData.path("shocks/wind_20240510"))).contains("wi_h1_swe", "2024-05-11");
    }
}
