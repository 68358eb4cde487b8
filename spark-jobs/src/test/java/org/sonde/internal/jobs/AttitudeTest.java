package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.fixtures.DuckDb;
import org.sonde.numerics.attitude.Sun;
import org.sonde.numerics.geometry.Sky;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

class AttitudeTest {
    private static final String ERROR =
            "degrees(acos(least(1, s.axis_x * t.axis_x +" + " s.axis_y * t.axis_y + s.axis_z * t.axis_z)))";
    private static final long START = LocalDate.of(2021, 3, 1).toEpochDay() * Utc.DAY;
    private static final Vector3 BEFORE = Sky.direction(265, 60);
    private static final Vector3 AFTER = Sky.direction(275, 58);

    @TempDir
    Path folder;

    /** A reading every two minutes from a place fixed over the Earth's pole. The axis turns after day 8. */
    private Path manoeuvring() throws IOException {
        var place = new Vector3(0, 0, 50_000);
        var rows = new ArrayList<>(List.of("time,sun_angle,r_x,r_y,r_z"));
        for (long time = START; time <= START + 16 * Utc.DAY; time += 2 * Utc.MINUTE) {
            double angle = Sun.directionJ2000(time, place, Vector3.ZERO)
                    .angleDeg(time <= START + 8 * Utc.DAY ? BEFORE : AFTER);
            rows.add(Utc.format(time) + "," + 0.125 * Math.rint(angle / 0.125) + ",0,0,50000");
        }
        return Files.write(folder.resolve("readings.csv"), rows);
    }

    private Path run(String name, Object... arguments) {
        Path out = folder.resolve(name);
        Sonde.ok(Stream.concat(Stream.of("attitude", "--out", out), Stream.of(arguments))
                .toArray());
        return out;
    }

    private static List<Vector3> axes(Path out) {
        return DuckDb.query("SELECT * FROM spin_axes WHERE solution = 1 ORDER BY start, event_id", out).stream()
                .map(row ->
                        new Vector3((Double) row.get("axis_x"), (Double) row.get("axis_y"), (Double) row.get("axis_z")))
                .toList();
    }

    @Test
    void regionsHoldSimulatedAxesOnAnyNumberOfThreads() {
        Path simulated = folder.resolve("simulated");
        Sonde.ok(
                "simulate",
                "attitude",
                "--count",
                20,
                "--cadence",
                45,
                "--edge-error",
                0.001,
                "--outliers",
                0.001,
                "--out",
                simulated);
        Path out = run("out", simulated, "--hemisphere", "North");
        Path alone = folder.resolve("alone");
        Sonde.ok("--master", "local[1]", "--", "attitude", simulated, "--hemisphere", "north", "--out", alone);
        assertThat(DuckDb.query("SELECT * FROM spin_axes ORDER BY ALL", alone))
                .isEqualTo(DuckDb.query("SELECT * FROM spin_axes ORDER BY ALL", out));
        assertThat(DuckDb.number(
                        "SELECT count(*) FROM spin_axes s JOIN truth t USING"
                                + " (event_id) WHERE solution = 1 AND status = 'ok' AND " + ERROR
                                + " < radius95_deg AND radius95_deg < 0.3",
                        out,
                        simulated))
                .isGreaterThanOrEqualTo(17);
        assertThat(DuckDb.number(
                        "SELECT count(*) FROM spin_axes WHERE solution = 2 AND ecliptic_latitude_deg < -80", out))
                .isEqualTo(20);
        assertThat(DuckDb.number(
                        "SELECT (SELECT count(*) FROM bin_transitions) -"
                                + " sum(transition_count) FROM spin_axes WHERE solution = 1",
                        out))
                .isZero();
    }

    @Test
    void splitsAtAManoeuvreWhetherSeenOrListed() throws IOException {
        Path readings = manoeuvring();
        Path burns =
                Files.write(folder.resolve("burns.csv"), List.of("start,end", "2021-03-09 00:01,2021-03-09 01:00"));
        Path instants = Files.write(folder.resolve("instants.csv"), List.of("2021-03-09T00:01:00"));
        Map<String, Path> outputs = Map.of(
                "jump", run("seen", readings, "--frame", "j2000", "--prior", "270,66"),
                "listed", run("listed", readings, "--frame", "j2000", "--prior", "270,66", "--manoeuvres", burns));
        outputs.forEach((cause, out) -> {
            assertThat(DuckDb.column(
                            "SELECT concat(status, ' ', after_manoeuvre) FROM"
                                    + " spin_axes WHERE solution = 1 ORDER BY start",
                            out))
                    .containsExactly("ok ", "ok " + cause);
            assertThat(axes(out).get(0).angleDeg(BEFORE)).isLessThan(0.02);
            assertThat(axes(out).get(1).angleDeg(AFTER)).isLessThan(0.02);
        });
        assertThat(axes(run("instant", readings, "--frame", "j2000", "--jumps", "ignore", "--manoeuvres", instants)))
                .hasSize(2);
        assertThat(DuckDb.column(
                        "SELECT status FROM spin_axes WHERE solution = 1",
                        run("whole", readings, "--frame", "j2000", "--jumps", "ignore")))
                .containsExactly("drifting");
        Path spoilt = Files.write(
                folder.resolve("spoilt.csv"), List.of("time", "2021-03-09T00:01:00", "2021-03-32T00:00:00"));
        assertThat(Sonde.refused("attitude", readings, "--manoeuvres", spoilt, "--out", folder.resolve("no")))
                .contains("line 3");
    }

    @Test
    void slidingWindowsGiveAHistory() throws IOException {
        Path out = run("out", manoeuvring(), "--frame", "j2000", "--hemisphere", "north", "--window", 5, "--step", 3);
        List<Vector3> axes = axes(out);
        assertThat(axes).hasSize(6);
        assertThat(axes.subList(0, 2)).allMatch(axis -> axis.angleDeg(BEFORE) < 0.05);
        assertThat(axes.subList(4, 6)).allMatch(axis -> axis.angleDeg(AFTER) < 0.05);
    }

    @Test
    void aShortWindowIsNotOkAndSaysHowLongToWait() throws IOException {
        Path events =
                Files.write(folder.resolve("events.csv"), List.of("start,end", "2021-03-02 00:00,2021-03-02 06:00"));
        Map<String, Object> row = DuckDb.query(
                        "SELECT * FROM spin_axes WHERE solution = 1",
                        run("out", manoeuvring(), "--frame", "j2000", "--events", events))
                .get(0);
        assertThat(row).containsEntry("status", "underdetermined");
        assertThat(row.get("flags")).asString().contains("too_few_transitions");
        assertThat(row.get("message")).asString().contains("fewer than two bin edges");
    }

    @Test
    void conesOfOneIdGiveOneDirection() throws IOException {
        var rows = new ArrayList<>(List.of("event_id,time,ref_x,ref_y,ref_z,angle,sigma"));
        for (Vector3 eye : List.of(new Vector3(1, 0, 0), new Vector3(0, -2, 0), new Vector3(0, 0, 1))) {
            rows.add(
                    "eyes,2021-03-01," + eye.x() + "," + eye.y() + "," + eye.z() + "," + eye.angleDeg(BEFORE) + ",0.5");
        }
        rows.addAll(List.of(
                "parallel,2021-03-02,1,0,0,40,1",
                "parallel,2021-03-02,-1,0,0,140,1",
                "wide,2021-03-03,1,0,0,190,1",
                "wide,2021-03-03,0,1,0,90,1",
                "without,2021-03-04,1,0,0,40,",
                "withfill,2021-03-05,1,0,0,40,1",
                "withfill,2021-03-05,-1e31,-1e31,-1e31,90,1",
                "withnamedfill,2021-03-06,1,0,0,40,1",
                "withnamedfill,2021-03-06,0,-99,0,90,1"));
        Path out = run("out", "--fill", "-99", "--cones", Files.write(folder.resolve("cones.csv"), rows));
        assertThat(DuckDb.column("SELECT status FROM spin_axes WHERE solution = 1 ORDER BY event_id", out))
                .containsExactly("ok", "parallel_references", "bad_angle", "bad_event", "bad_event", "bad_event");
        assertThat(DuckDb.number(
                        "SELECT abs(ra_deg - 265) + abs(dec_deg - 60) FROM"
                                + " spin_axes WHERE solution = 1 AND status = 'ok'",
                        out))
                .isLessThan(0.01);
    }

    @Test
    void refusesConesWithoutTheirErrors() throws IOException {
        Path cones = Files.write(
                folder.resolve("cones.csv"), List.of("time,ref_x,ref_y,ref_z,angle", "2021-03-01,1,0,0,40"));
        assertThat(Sonde.refused("attitude", "--cones", cones, "--out", folder.resolve("out")))
                .contains("lacks sigma");
    }

    @Test
    void eachBadPlatformGetsARowWithItsCause() throws IOException {
        var rows = new ArrayList<>(List.of("time,platform,frame,sun_angle,r_x,r_y,r_z,sun_x,sun_y,sun_z"));
        for (int i = 0; i < 100; i++) {
            long now = START + i * Utc.MINUTE;
            String time = Utc.format(now);
            Vector3 night = Sun.directionJ2000(now, Vector3.ZERO, Vector3.ZERO).times(-7000);
            rows.add(time + ",a,j2000,190,0,0,50000,,,");
            rows.add(time + ",b,j2000," + (80 + 0.05 * (i % 3)) + ",0,0,50000,,,");
            rows.add(time + ",c,j2000,80,,,,,,");
            rows.add(Utc.format(now + 9 * Utc.DAY) + ",c,j2000,,0,0,50000,,,");
            rows.add(time + ",d,j2000,80," + night.x() + "," + night.y() + "," + night.z() + ",,,");
            rows.add(time + ",e,j2000,80,,,,1,0,0");
            rows.add(time + ",f,,80,0,0,50000,,,");
            rows.add(time + ",g,gse,80,,,,1,0,0");
        }
        Path out = run("out", Files.write(folder.resolve("readings.csv"), rows));
        assertThat(DuckDb.column(
                        "SELECT status FROM spin_axes WHERE message != '' AND ra_deg IS NULL ORDER BY platform", out))
                .containsExactly(
                        "bad_angle",
                        "bad_bin_width",
                        "no_orbit_coverage",
                        "all_in_shadow",
                        "parallel_references",
                        "frame_unknown",
                        "frame_mismatch");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--bin-width|-1|bin width",
                "--prior|10,95|RA,DEC",
                "--step|1|--window",
                "--estimator|best|edges",
                "--window|0|0.001"
            })
    void refusesABadOptionBeforeReadingAnything(String option, String value, String word) {
        assertThat(Sonde.refused(
                        "attitude", folder.resolve("absent.csv"), option, value, "--out", folder.resolve("out")))
                .contains(word);
    }
}
