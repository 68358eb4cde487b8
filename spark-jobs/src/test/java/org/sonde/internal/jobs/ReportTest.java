package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.Shell;

class ReportTest {
    private static final String MARKUP =
            "<img src=x onerror=\"document.title='run'\"><script>document.title='run'</script>&amp;";

    @TempDir
    static Path folder;

    private static Path out;

    @BeforeAll
    static void fitEventsWithMarkupInTheirIds() throws IOException {
        Wind wind = Wind.shockAt(Wind.NOON);
        wind.field(folder.resolve("in/b.csv"), "<i>probe", "gse");
        wind.plasma(folder.resolve("in/v.csv"), "<i>probe", "gse");
        Path events = Files.writeString(
                folder.resolve("events.csv"),
                "event_id,time\n\"" + MARKUP.replace("\"", "\"\"")
                        + "\",2012-06-16T12:00\nit's edge,2012-06-16T12:29\nfar,2013-01-01\n");
        out = folder.resolve("out");
        Sonde.ok("shocks", folder.resolve("in"), "--events", events, "--out", out);
        Sonde.ok("report", out);
    }

    @Test
    void opensWithCountsSettingsAndDistributionsAndKeepsTextAsText() throws IOException {
        assertThat(Files.readString(out.resolve("report.html")))
                .containsSubsequence(
                        "Counts by status",
                        "too_few_samples",
                        "Settings",
                        "upstream_gap = 1.0",
                        "Shocks: the survey",
                        "Shown: all events",
                        "&lt;script&gt;")
                .doesNotContain("<script", "<i>", "http://", "https://");
    }

    @Test
    void statesItsSelectionAndShowsTheEventsAskedFor() throws IOException {
        Path file = folder.resolve("some.html");
        Sonde.ok("report", out, "--most", 1, "--out", file);
        assertThat(file).content().contains("the 1 of 3 with the highest measured compression");
        Sonde.ok("report", out, "--event", "it's edge", "--out", file);
        assertThat(file).content().contains("<h3>it&#39;s edge").doesNotContain("<h3>far");
        assertThat(Sonde.refused("report", out, "--event", "none", "--out", file))
                .contains("no event has the id 'none'");
        assertThat(Sonde.refused("report", out, "--out", folder.resolve("events.csv")))
                .contains("not a Sonde report");
    }

    @Test
    @Tag("browser")
    void aBrowserShowsThePlotsAndRunsNoneOfTheMarkup() throws IOException, InterruptedException {
        // The page's policy would block a probe, and would also hide a fault in the escaping, so this copy has none.
        String probe =
                "<script>onload = () => document.body.dataset.seen =" + " [document.title, document.images.length,"
                        + " [...document.images].every(i => i.naturalWidth >= 400),"
                        + " document.querySelector('h3').children.length,"
                        + " performance.getEntriesByType('resource').length].join()</script>";
        Path page = Files.writeString(
                folder.resolve("probed.html"),
                Files.readString(out.resolve("report.html")).replace("Content-Security-Policy", "none") + probe);
        var command = new ArrayList<>(List.of(
                System.getProperty("sonde.browser"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + Files.createDirectory(folder.resolve("profile")),
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Shell browser = Shell.run(new ProcessBuilder(command), folder);
        // Two figures for the fitted shock, and the data of the one at the edge.
        assertThat(browser.out()).as(browser.err()).contains("data-seen=\"Sonde report,3,true,0,0\"");
    }
}
