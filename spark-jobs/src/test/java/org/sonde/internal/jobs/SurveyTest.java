package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.RealData;
import org.sonde.numerics.time.Utc;

/** What a search says of its time and its files, and what ranges, updates and comparisons make of it. */
class SurveyTest {
    private static final long LATE = Wind.NOON + 11 * Utc.HOUR + 57 * Utc.MINUTE;

    @TempDir
    Path scratch;

    private Path day(String name, long time) throws IOException {
        Path folder = scratch.resolve("wind");
        Wind.shockAt(time).field(folder.resolve(name + "_b.csv"), "wind", "gse");
        Wind.shockAt(time).plasma(folder.resolve(name + "_p.csv"), "wind", "gse");
        return folder;
    }

    @Test
    void aShockJustBeforeMidnightBelongsToItsDayAlone() throws IOException {
        Path inputs = day("late", LATE);
        Path whole = scratch.resolve("whole");
        Path first = scratch.resolve("first");
        Path second = scratch.resolve("second");
        Sonde.ok("shocks", inputs, "--out", whole);
        Sonde.ok("shocks", inputs, "--from", "2012-06-16", "--to", "2012-06-17", "--out", first);
        assertThat(Sonde.ok("shocks", inputs, "--from", "2012-06-17", "--to", "2012-06-18", "--out", second)
                        .err())
                .containsPattern("Searched: 0.\\d h of wind \\(not searched: 23.\\d h no_data");

        assertThat(DuckDb.column("SELECT status FROM shocks", first)).containsExactly("ok");
        Archive.requireSameRows("shocks", whole, first, second);
        assertThat(DuckDb.number("SELECT sum(duration_h) FROM searched", first)).isCloseTo(24, within(1e-9));
        assertThat(DuckDb.number("SELECT sum(duration_h) FROM searched WHERE status = 'searched'", whole))
                .isCloseTo(1, within(0.01));
        assertThat(Sonde.ok("sql", first, second, "--format", "csv", "--query", "SELECT DISTINCT output FROM searched")
                        .out()
                        .lines())
                .containsExactlyInAnyOrder("output", first.toString(), second.toString());
    }

    @Test
    void anUpdateReadsOnlyWhatItNeedsAndEachEventLeadsToItsFiles() throws IOException {
        Path inputs = day("old", Wind.NOON);
        Path out = scratch.resolve("out");
        Path before = scratch.resolve("before");
        Sonde.ok("shocks", inputs, "--out", out);
        Sonde.ok("shocks", inputs, "--out", before);
        day("new", Wind.NOON + 5 * Utc.DAY);
        Files.delete(inputs.resolve("new_p.csv"));
        assertThat(Sonde.ok("shocks", inputs, "--update", "--out", out).err())
                .contains(
                        "1 new file, 0 changed, 0 removed",
                        "from 1 of 3 files",
                        "keeping 1 earlier event",
                        "1.0 h no_plasma");
        day("new", Wind.NOON + 5 * Utc.DAY);
        assertThat(Sonde.ok("shocks", inputs, "--update", "--out", out).err())
                .contains("1 new file, 0 changed", "from 2 of 4 files", "shocks (2 rows)");

        String traced = "SELECT concat_ws(' ', size_bytes, checksum) FROM shocks JOIN event_files USING (event_id)"
                + " JOIN files USING (path) WHERE time > '2012-06-20' ORDER BY path";
        assertThat(DuckDb.column(traced, out))
                .hasSize(2)
                .first()
                .asString()
                .startsWith(Files.size(inputs.resolve("new_b.csv")) + " ")
                .endsWith(DigestUtils.sha256Hex(Files.readAllBytes(inputs.resolve("new_b.csv"))));
        assertThat(out.resolve("run.json")).content().containsPattern("\"spark_version\" ?: \"\\d");
        assertThat(Sonde.ok("compare", before, out).err())
                .contains("1 matched (none of the compared figures differs)", "0 gained", "1 more lie where");

        String manifest = Files.readString(out.resolve("run.json"));
        assertThat(Sonde.refused("shocks", inputs, "--update", "--upstream-length", 5, "--out", out))
                .contains("--upstream-length (was", "--overwrite");
        assertThat(Sonde.refused("boundary", inputs, "--update", "--out", out)).contains("the command (was shocks)");
        assertThat(out.resolve("run.json")).hasContent(manifest);
    }

    @Test
    void aComparisonGivesTheGainedTheLostAndChangesInErrorBars() throws IOException {
        Path inputs = day("noon", Wind.NOON);
        day("late", LATE);
        Path a = scratch.resolve("a");
        Path b = scratch.resolve("b");
        Path changes = scratch.resolve("changes");
        Sonde.ok("shocks", inputs, "--out", a);
        Sonde.ok("shocks", inputs, "--upstream-length", 3, "--out", b);
        Sonde.ok("compare", a, b, "--out", changes);
        String speed = "SELECT speed_km_s, speed_err95_km_s FROM shocks ORDER BY time";
        List<Object> one = List.copyOf(DuckDb.query(speed, a).get(0).values());
        List<Object> other = List.copyOf(DuckDb.query(speed, b).get(0).values());
        assertThat(DuckDb.number(
                        "SELECT change_in_bars FROM compared_values WHERE figure = 'speed_km_s'"
                                + " AND source_table = 'shocks' ORDER BY time",
                        changes))
                .isNotZero()
                .isCloseTo(
                        ((Double) other.get(0) - (Double) one.get(0))
                                / Math.hypot((Double) one.get(1), (Double) other.get(1)),
                        within(1e-12));

        Path list = Files.writeString(
                scratch.resolve("list.csv"),
                "time,platform\n2012-06-16T12:02,Wind\n2012-06-16T12:20,Wind\n2012-06-16T23:57,ACE\n");
        Sonde.ok("compare", a, list, "--out", changes, "--overwrite");
        assertThat(DuckDb.column("SELECT lower(platform) || ' ' || change FROM compared_events", changes))
                .containsExactlyInAnyOrder("wind matched", "wind gained", "wind lost", "ace not_searched");
    }

    @Test
    @Tag("long")
    void floatsAreComparedLegByLegEvenIfOneIsMissingAndPassesByTheirBracket() throws IOException {
        Path a = scratch.resolve("a");
        Path b = scratch.resolve("b");
        Path changes = scratch.resolve("changes");
        Sonde.ok("simulate", "floats", "--count", 1, "--floats", 7, "--out", scratch.resolve("all"));
        Path all = scratch.resolve("all/inputs/part-00000.csv");
        Path fewer = Files.write(
                scratch.resolve("fewer.csv"),
                Files.readAllLines(all).stream()
                        .filter(row -> !row.contains("-07,"))
                        .toList());
        Sonde.ok("floats", all, "--no-inverse", "--window", 48, "--out", a);
        Sonde.ok("floats", fewer, "--no-inverse", "--window", 48, "--out", b);
        Sonde.ok("compare", a, b, "--out", changes);
        assertThat(DuckDb.column("SELECT DISTINCT change FROM compared_events", changes))
                .containsExactly("matched");
        assertThat(DuckDb.number(
                        "SELECT count(DISTINCT leg_start) FROM compared_values WHERE figure ="
                                + " 'vorticity_per_s' AND change_in_bars <> 0",
                        changes))
                .isPositive()
                .isEqualTo(DuckDb.number("SELECT count(*) FROM float_gradients", a));

        Sonde.ok("simulate", "boundary", "--count", 1, "--out", scratch.resolve("pass"));
        Sonde.ok("boundary", scratch.resolve("pass"), "--out", a, "--overwrite");
        assertThat(Sonde.ok("compare", a, a, "--out", changes, "--overwrite").err())
                .contains("none of the compared");
        assertThat(DuckDb.number("SELECT a_err95 FROM compared_values WHERE figure = 'thickness_km'", changes))
                .isEqualTo(DuckDb.number("SELECT (thickness_high_km - thickness_low_km) / 2 FROM passes", a));
    }

    @Test
    void timeBetweenWindowsIsNotSearched() {
        Path out = scratch.resolve("out");
        Sonde.ok("simulate", "attitude", "--count", 1, "--days", 3, "--cadence", 600, "--out", scratch.resolve("spin"));
        Sonde.ok("attitude", scratch.resolve("spin/inputs"), "--window", 0.5, "--step", 1, "--out", out);
        // The last of four windows ends with the readings, and so overlaps the third by ten minutes.
        assertThat(DuckDb.number("SELECT sum(duration_h) FROM searched WHERE status = 'searched'", out))
                .isCloseTo(4 * 12 - 1 / 6.0, within(0.01));
    }

    @Test
    @Tag("data")
    void theWindFilesHaveTheShocksOfTheHelsinkiCatalogue() {
        Path survey = scratch.resolve("survey");
        Path changes = scratch.resolve("changes");
        Sonde.ok(
                "shocks",
                RealData.path("shocks/wind_20120616"),
                RealData.path("shocks/wind_20240510"),
                "--out",
                survey);
        assertThat(Sonde.ok("compare", survey, RealData.path("shocks/catalogues/shocks.dat"), "--out", changes)
                        .err())
                .contains("3 matched", "0 gained", "of the lost lie outside the dates");
        assertThat(DuckDb.column("SELECT abs(change_in_bars) FROM compared_values WHERE figure = 'normal'", changes))
                .hasSize(6)
                .allSatisfy(bars -> assertThat((Double) bars).isBetween(0.0, 1.0));
    }

    @Test
    @Tag("long")
    void aDayOfALargeTableLiesInFewOfItsRowGroups() {
        Path simulated = scratch.resolve("simulated");
        Path out = scratch.resolve("out");
        Sonde.ok("simulate", "shocks", "--count", 12_000, "--span", 30, "--field-cadence", 60, "--out", simulated);
        Sonde.ok("shocks", simulated, "--no-posterior", "--out", out);
        String groups =
                "SELECT count(*) FROM parquet_metadata('" + out + "/shocks/*.parquet') WHERE path_in_schema = 'time'";
        assertThat(DuckDb.number(groups)).isGreaterThan(10);
        assertThat(DuckDb.number(groups + " AND stats_min_value < '2020-06-02' AND stats_max_value >= '2020-06-01'"))
                .isBetween(1.0, 2.0);
    }
}
