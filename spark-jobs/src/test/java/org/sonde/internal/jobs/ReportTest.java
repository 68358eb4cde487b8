package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.fixtures.DuckDb;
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
    void opensWithItsResultsEndsWithItsSettingsAndKeepsTextAsText() throws IOException {
        assertThat(Files.readString(out.resolve("report.html")))
                .containsSubsequence(
                        "<nav>",
                        "is a 95% interval",
                        "<th class=\"n\" title=\"Half-angle of the cone that holds the true normal",
                        "<a href=\"#shocks-1\">&lt;img",
                        "too_few_samples",
                        "What the columns mean",
                        "Shown: all events",
                        "id=\"shocks-1\"",
                        "<img alt=\"series\"",
                        "Counts by status",
                        "upstream_gap = 1.0")
                .containsOnlyOnce("<script")
                .doesNotContain("<i>", "http://", "https://");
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

    /** The page's policy would hide a fault in the escaping, so a copy without it is tried too. */
    @ParameterizedTest
    @ValueSource(strings = {"Content-Security-Policy", "none"})
    @Tag("browser")
    void aBrowserShowsThePlotsAndRunsNoneOfTheMarkup(String policy) throws IOException, InterruptedException {
        Path page = Files.writeString(
                folder.resolve("copy.html"),
                Files.readString(out.resolve("report.html")).replace("Content-Security-Policy", policy));
        // Three figures for the fitted shock, and the data of the one at the edge.
        assertThat(browse(page, """
                click('Event'); click('Event'); type('Filter', 'onerror'); follow();
                see(page.title, page.images.length, [...page.images].every(image => image.naturalWidth > 300));
                see(page.querySelector(':target h3').textContent, view.performance.getEntriesByType('resource').length);
                """)).containsExactly("Sonde report", "4", "true", MARKUP, "0");
    }

    /** Shock i is weak or strong by i, so the most compressed are the last. */
    @Test
    @Tag("browser")
    void aBrowserSortsFiltersAndFollowsALinkAmong10000Events() throws IOException, InterruptedException {
        Path list = folder.resolve("many.csv");
        String others = DuckDb.query("DESCRIBE FROM shocks", out).stream()
                .map(column -> column.get("column_name").toString())
                .filter(name -> name.matches("[bvn][12]_(?!mag).*") && !name.equals("n2_cm3"))
                .collect(Collectors.joining(", "));
        DuckDb.execute("COPY (SELECT event_id || ' #' || i || '%' AS event_id,"
                + " TIMESTAMP '2000-01-01' + to_days(i::INT) AS time, "
                + others + ", n2_cm3 * (0.8 + i / 25000) AS n2_cm3 FROM '" + out
                + "/shocks/*.parquet', range(10000) r(i) WHERE status = 'ok') TO '" + list + "'");
        Path many = folder.resolve("many");
        Sonde.ok("shocks", "--summaries", list, "--no-posterior", "--frame", "gse", "--out", many);
        Sonde.ok("report", many, "--event", MARKUP + " #7777%");
        assertThat(many.resolve("report.html").toFile().length()).isLessThan(10_000_000);
        assertThat(browse(many.resolve("report.html"), """
                see(rows().length, count());
                click('Time'); see(number());
                click('Time'); see(number());
                page.querySelectorAll('.controls button')[1].click(); see(number());
                click('Speed'); const least = speed(); click('Speed'); see(speed() > least);
                type('Filter Time (UT)', '>=2001-01-01 <2002'); see(count());
                type('Filter Time (UT)', ''); type('Filter Speed (km/s)', '<0'); see(count());
                type('Filter Speed (km/s)', ''); type('Filter', '<SCRIPT> #7777%'); see(count());
                follow(); see(page.querySelector(':target h3').textContent, page.title);
                """))
                .containsExactly(
                        "25",
                        "Rows 1 to 25 of 10000",
                        "0",
                        "9999",
                        "9974",
                        "true",
                        "Rows 1 to 25 of 365",
                        "No row matches",
                        "Rows 1 to 1 of 1",
                        MARKUP + " #7777%",
                        "Sonde report");
    }

    /** Opens a page in a frame, does the steps to it as a user would, and gives what they saw. */
    private static List<String> browse(Path page, String steps) throws IOException, InterruptedException {
        Path driver =
                Files.writeString(folder.resolve("driver.html"), """
                <iframe src="@PAGE" width="1400" height="900"></iframe><script>onload = () => {
                const view = frames[0], page = view.document, seen = [];
                const see = (...values) => seen.push(...values.map(value => encodeURIComponent(value)));
                const heads = [...page.querySelectorAll('.events th')];
                const head = name => heads.find(th => th.textContent.startsWith(name));
                const click = name => head(name).click();
                const rows = () => [...page.querySelectorAll('.events tbody tr')].filter(row => row.offsetHeight > 0);
                const number = () => rows()[0].cells[0].textContent.match(/#(\\d+)%/)[1];
                const speed = () => parseFloat(rows()[0].cells[head('Speed').cellIndex].textContent);
                const count = () => page.querySelector('output').textContent.split('.')[0];
                const follow = () => rows()[0].querySelector('a').click();
                const type = (name, text) => Object.assign(page.querySelector(`[aria-label="${name}"]`), {value: text})
                    .dispatchEvent(new Event('input'));
                try { @STEPS } catch (error) { see(error); }
                document.body.dataset.seen = seen.join();
                }</script>
                """.replace(
                        "@PAGE", page.toUri().toString()).replace("@STEPS", steps));
        var command = new ArrayList<>(List.of(
                System.getProperty("sonde.browser"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
                "--dump-dom",
                driver.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Shell browser = Shell.run(new ProcessBuilder(command), folder);
        Matcher seen = Pattern.compile("data-seen=\"([^\"]*)").matcher(browser.out());
        assertThat(seen.find()).as(browser.err()).isTrue();
        return Stream.of(seen.group(1).split(",", -1))
                .map(value -> java.net.URLDecoder.decode(value, StandardCharsets.UTF_8))
                .toList();
    }
}
