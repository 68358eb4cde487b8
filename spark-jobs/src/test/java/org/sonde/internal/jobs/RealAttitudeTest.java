package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.RealData;
import org.sonde.numerics.geometry.Sky;
import org.sonde.numerics.geometry.Vector3;

/** Real orbits and axes. THEMIS's readings are simulated, and ELFIN's Sun angles were computed by the mission. */
@Tag("data")
class RealAttitudeTest {
    private static final Vector3 THEMIS_AXIS = Sky.direction(278.604495, 59.550108);
    private static final String ORBIT = "time,r_x,r_y,r_z,rdot_x,rdot_y,rdot_z";

    @TempDir
    Path folder;

    private static String orbit(Map<String, String> row) {
        return Stream.of("utc", "x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s")
                .map(row::get)
                .collect(Collectors.joining(","));
    }

    private Path csv(String name, String header, Stream<String> rows) throws IOException {
        return Files.write(
                folder.resolve(name), Stream.concat(Stream.of(header), rows).toList());
    }

    private Map<String, Object> best(Object... arguments) {
        Path out = folder.resolve("out");
        Sonde.ok(Stream.concat(Stream.of("attitude", "--overwrite", "--out", out), Stream.of(arguments))
                .toArray());
        List<Map<String, Object>> rows = DuckDb.query("SELECT * FROM spin_axes WHERE solution = 1", out);
        assertThat(rows).hasSize(1);
        return rows.get(0);
    }

    private static double errorDeg(Map<String, Object> row) {
        return Sky.direction((Double) row.get("ra_deg"), (Double) row.get("dec_deg"))
                .angleDeg(THEMIS_AXIS);
    }

    @Test
    void findsTheAxisOfThemisHoweverTheSunIsGiven() throws IOException {
        List<Map<String, String>> states = RealData.table("attitude/themis_a_state_20080323_5d.csv");
        List<Map<String, String>> readings = RealData.table("attitude/themis_a_simulated_dss.csv");
        Path whole = csv(
                "whole.csv",
                ORBIT + ",sun_angle",
                IntStream.range(0, states.size())
                        .mapToObj(i ->
                                orbit(states.get(i)) + "," + readings.get(i).get("reading_deg")));
        Map<String, Object> plain = best(whole, "--frame", "gei_tod");
        assertThat(plain).containsEntry("status", "ok").containsEntry("flags", "[drift_assumed_zero]");
        assertThat(errorDeg(plain)).isLessThan(0.02);

        Path angles = csv(
                "angles.csv",
                "time,sun_angle",
                readings.stream().map(row -> row.get("utc") + "," + row.get("reading_deg")));
        Path sparse = csv(
                "orbit.csv",
                ORBIT,
                IntStream.range(0, states.size()).filter(i -> i % 7 == 3).mapToObj(i -> orbit(states.get(i))));
        assertThat(errorDeg(best(angles, sparse, "--frame", "gei_tod"))).isLessThan(0.02);

        Path given = csv(
                "given.csv",
                "time,sun_angle,sun_x,sun_y,sun_z",
                readings.stream()
                        .filter(row -> row.get("in_shadow").equals("0"))
                        .map(row -> Stream.of("utc", "reading_deg", "sun_x", "sun_y", "sun_z")
                                .map(row::get)
                                .collect(Collectors.joining(","))));
        assertThat(errorDeg(best(given, "--frame", "j2000"))).isLessThan(0.02);

        Map<String, Object> lost = best(angles, "--hemisphere", "north");
        assertThat(lost.get("flags")).asString().contains("no_position");
        assertThat(errorDeg(lost)).isLessThan((Double) lost.get("radius95_deg"));
    }

    @ParameterizedTest
    @CsvSource({
        "elfin_a_state_20220112, 0",
        "elfin_a_state_20220112, 0.125",
        "elfin_b_state_20200613, 0",
        "elfin_b_state_20200613, 0.125"
    })
    void flagsTheDriftingAxesOfElfin(String day, double width) throws IOException {
        Path file = csv(
                "day.csv",
                ORBIT + ",sun_angle",
                RealData.table("attitude/" + day + ".csv").stream().map(row -> {
                    double angle = Double.parseDouble(row.get("spin_sun_angle_deg"));
                    return orbit(row) + "," + (width == 0 ? angle : width * Math.rint(angle / width));
                }));
        Map<String, Object> row = best(file, "--frame", "j2000", "--bin-width", width);
        assertThat(row.get("status")).isIn("drifting", "underdetermined");
        assertThat(row.get("flags")).asString().containsAnyOf("drifting", "too_few_transitions");
    }
}
