package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.fixtures.DuckDb;
import org.sonde.numerics.frames.Frame;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

class BoundaryTest {
    @TempDir
    Path folder;

    private Path simulate(Object... options) {
        Path out = folder.resolve("simulated");
        Sonde.ok(Stream.concat(Stream.of("simulate", "boundary", "--out", out), Stream.of(options))
                .toArray());
        return out;
    }

    @Test
    void recoversTheMotionFromTwoSpacecraftOnAnyNumberOfThreads() {
        Path simulated = simulate("--count", 2, "--spacecraft", 2);
        Path out = folder.resolve("out");
        Path alone = folder.resolve("alone");
        Sonde.ok("boundary", simulated, "--out", out);
        Sonde.ok("--master", "local[1]", "--", "boundary", simulated, "--out", alone);
        for (String table : List.of("passes", "crossings", "boundary_motion", "boundary_profiles")) {
            assertThat(DuckDb.query("SELECT * FROM " + table + " ORDER BY ALL", alone))
                    .isNotEmpty()
                    .isEqualTo(DuckDb.query("SELECT * FROM " + table + " ORDER BY ALL", out));
        }
        assertThat(DuckDb.number(
                        "SELECT max(degrees(acos(p.normal_x * t.normal_x + p.normal_y * t.normal_y +"
                                + " p.normal_z * t.normal_z))) FROM passes p JOIN truth t USING (event_id)",
                        out,
                        simulated))
                .isLessThan(5);
        assertThat(DuckDb.number(
                        "SELECT max(abs(p.thickness_km / t.thickness_km - 1))"
                                + " FROM passes p JOIN truth t USING (event_id)",
                        out,
                        simulated))
                .isLessThan(0.15);
        // The boundary swings by some 3,000 km RMS.
        assertThat(DuckDb.number(
                        "SELECT sqrt(avg(pow(m.position_km - t.position_km, 2))) FROM"
                                + " boundary_motion m JOIN true_motion t USING (event_id, time)",
                        out,
                        simulated))
                .isLessThan(600);
        assertThat(DuckDb.column("SELECT DISTINCT spacecraft FROM crossings", out))
                .containsExactlyInAnyOrder("sim-a", "sim-b");
        assertThat(DuckDb.number(
                        "SELECT min(r2) FROM boundary_profiles WHERE variable = 'temperature' AND NOT is_guide", out))
                .isGreaterThan(0.9);
    }

    @Test
    void fourSpacecraftGetTheLikelihoodTheStandardAnalysesAndPlacesForAMap() {
        Path simulated = simulate("--count", 1, "--kind", "four");
        Path out = folder.resolve("out");
        Sonde.ok("boundary", simulated, "--extras", "none", "--pressure", 4, "--out", out);
        assertThat(DuckDb.query(
                        "SELECT solver, abs(thickness_km - 800) < thickness_err95_km AS covers, 800 BETWEEN"
                                + " thickness_low_km AND thickness_high_km AS bracketed, n_x"
                                + " = normal_x AS same FROM passes",
                        out))
                .containsExactly(Map.of("solver", "likelihood", "covers", true, "bracketed", true, "same", true));
        // The simulated boundary lies 2% inside the model for 2 nPa, and twice the pressure takes a tenth off that.
        for (String table : List.of("passes", "crossings")) {
            assertThat(DuckDb.number(
                            "SELECT avg(shue_distance_km / sqrt(r_x_km ^ 2 + r_y_km ^ 2 + r_z_km ^ 2)) FROM " + table,
                            out))
                    .isBetween(0.06, 0.10);
        }
        Map<String, Object> place = DuckDb.query("SELECT epoch_us(time) AS us, * FROM crossings LIMIT 1", out)
                .get(0);
        Vector3 gsm = new Vector3(
                (Double) place.get("r_gsm_x_km"), (Double) place.get("r_gsm_y_km"), (Double) place.get("r_gsm_z_km"));
        assertThat(Frame.GSM.toGse((Long) place.get("us"), gsm).z())
                .isCloseTo((Double) place.get("r_z_km"), within(1e-6));
        assertThat(DuckDb.number("SELECT median(thickness_km) FROM crossings", out))
                .isBetween(650.0, 950.0);
        // The simulated field has no normal component, and goes from 50 to -30 nT along L.
        assertThat(DuckDb.number("SELECT stddev(n) / stddev(l) FROM boundary_lmn WHERE quantity = 'b'", out))
                .isLessThan(0.1);
        assertThat(DuckDb.number("SELECT count(*) FROM crossing_analyses WHERE scope = 'pass'", out))
                .isEqualTo(4);
        assertThat(DuckDb.number("SELECT count(normal_x) FROM crossing_timings", out))
                .isPositive();
    }

    @Test
    void aShortIntervalIsAnalysedThoughNotTrackedAndTheFieldAlongLCanGuide() throws IOException {
        Path simulated = simulate("--count", 1, "--kind", "quiet800");
        Path events = Files.write(
                folder.resolve("events.csv"),
                List.of(
                        "event_id,guides,nodes,level,start,end",
                        "long,b_l,100,5,2000-01-01T00:00,2000-01-01T01:00",
                        "short,,,,2000-01-01T00:30,2000-01-01T00:31"));
        Path out = folder.resolve("out");
        Sonde.ok("boundary", simulated, "--events", events, "--extras", "none", "--out", out);
        // The current sheet is half as thick as the density's layer.
        assertThat(DuckDb.number("SELECT thickness_km FROM passes WHERE nodes = 100", out))
                .isBetween(340.0, 460.0);
        assertThat(DuckDb.column(
                        "SELECT status || ' ' || plasma_samples FROM passes JOIN crossing_analyses USING"
                                + " (event_id) WHERE event_id = 'short' AND scope = 'pass' AND"
                                + " message LIKE '%crossing_analyses'",
                        out))
                .containsExactly("too_few_samples 14");
    }

    @Test
    void aSearchThatFindsNothingSaysWhy() {
        Path wind = folder.resolve("wind");
        Sonde.ok("simulate", "shocks", "--count", 2, "--out", wind);
        assertThat(Sonde.ok("boundary", wind, "--detect", "--out", folder.resolve("out"))
                        .err())
                .contains("none found", "the density never falls to a fifth");
    }

    @Test
    void findsPassesAndNotShocks() {
        Path simulated = simulate("--count", 2);
        Path wind = folder.resolve("wind");
        Sonde.ok("simulate", "shocks", "--count", 20, "--out", wind);
        Path out = folder.resolve("out");
        Sonde.ok("boundary", simulated, wind, "--extras", "none", "--out", out);
        assertThat(DuckDb.column(
                        "SELECT platform || ' ' || status || ' ' ||"
                                + " strftime(start, '%d') FROM passes ORDER BY start",
                        out))
                .containsExactly("sim-a ok 01", "sim-a ok 03");
    }

    @Test
    void rowsOfTheListChooseTheNormalGuidesAndSolver() throws IOException {
        Path simulated = simulate("--count", 1);
        Path events = Files.write(
                folder.resolve("events.csv"),
                Stream.concat(
                                Stream.of("event_id;normal;guides;solver;proxy;start;end"),
                                Stream.of(
                                                "a;shue;;;",
                                                "b;minimum_variance;;;",
                                                "c;constrained_variance;;;",
                                                "d;Field_Frame;;;",
                                                "e;0.9,0.4,0.1;;;",
                                                "f;;density:2+temperature+b_z;;v_perp",
                                                "g;;;integration;")
                                        .map(row -> row + ";2000-01-01 00:00;2000-01-01 00:45"))
                        .toList());
        Path out = folder.resolve("out");
        Sonde.ok("boundary", simulated, "--events", events, "--extras", "none", "--out", out);
        assertThat(DuckDb.column(
                        "SELECT concat_ws(' ', status, normal_method,"
                                + " len(guides), solver, proxy) FROM passes ORDER BY event_id",
                        out))
                .containsExactly(
                        "ok shue 1 banded v",
                        "ok minimum_variance 1 banded v",
                        "ok constrained_variance 1 banded v",
                        "ok field_frame 1 banded v",
                        "ok given 1 banded v",
                        "ok automatic 3 banded v_perp",
                        "ok automatic 1 integration v");
        assertThat(DuckDb.number(
                        "SELECT max(r2) FILTER (event_id = 'f') - max(r2) FILTER (event_id = 'g') FROM passes", out))
                .isGreaterThan(0.05);
    }

    @Test
    void eachBadPassGetsARowWithItsCause() throws IOException {
        var rows = new ArrayList<>(List.of("time,platform,frame,v_x,v_y,v_z,density"));
        for (int i = 0; i < 400; i++) {
            String time = Utc.format(Utc.DAY + i * 4 * Utc.SECOND);
            String flow = ",gse," + (-100 + 30 * Math.sin(i / 9.0)) + "," + (150 + 20 * Math.cos(i / 5.0)) + "," + i % 7
                    + ",";
            double step = 10.5 + 10 * Math.tanh((i - 200) / 10.0);
            rows.add(time + ",steady" + flow + (20 + Math.sin(i)));
            rows.add(time + ",constant" + flow + 5);
            rows.add(time + ",still,gse,,,," + step);
            rows.add(time + ",one" + flow + step);
            rows.add(time + ",two" + flow + step);
        }
        String day = ",1970-01-02T00:00,1970-01-02T00:26";
        Path events = Files.write(
                folder.resolve("events.csv"),
                List.of(
                        "event_id,guides,platform,start,end",
                        "a,,steady" + day,
                        "b,,constant" + day,
                        "c,,still" + day,
                        "d,,one,1970-01-02T00:13:10,1970-01-02T00:13:30",
                        "e,,one+two" + day,
                        "f,,one,1970-01-01T00:00,1970-01-04T00:00",
                        "g,,nobody" + day,
                        "h,colour,one" + day,
                        "i,,one,1970-01-02T00:26,1970-01-02T00:00",
                        "j,,one,1980-01-02T00:00,1980-01-02T01:00"));
        Path out = folder.resolve("out");
        Sonde.ok("boundary", Files.write(folder.resolve("data.csv"), rows), "--events", events, "--out", out);
        assertThat(DuckDb.column(
                        "SELECT status FROM passes WHERE message != '' AND normal_x IS NULL ORDER BY event_id", out))
                .containsExactly(
                        "no_crossing",
                        "constant_guide",
                        "no_velocity",
                        "too_few_samples",
                        "no_position",
                        "too_long",
                        "no_data",
                        "bad_event",
                        "bad_event",
                        "outside_data");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--nodes|7|nodes",
                "--nodes|0|nodes",
                "--pressure|0|nPa",
                "--normal|sideways|shue",
                "--guides|density:-1|weight",
                "--alpha|2|confidence",
                "--errors|density=2|NAME@PLATFORM"
            })
    void refusesABadOptionBeforeReadingAnything(String option, String value, String word) {
        assertThat(Sonde.refused(
                        "boundary", folder.resolve("absent.csv"), option, value, "--out", folder.resolve("out")))
                .contains(word);
    }
}
