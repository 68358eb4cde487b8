package org.sonde.numerics.attitude;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sonde.fixtures.RealData;
import org.sonde.numerics.geometry.Vector3;

/** A day of ELFIN-A's magnetometer cones, against a separately written prototype and the mission's definitive axis. */
@Tag("data")
class RealConesTest {
    private record Row(
            int collection, long time, Vector3 reference, double angleDeg, Vector3 definitive, Vector3 positionKm) {}

    private static List<Row> rows() throws IOException {
        return RealData.table("attitude/elfin_a_cones_20220112.csv").stream()
                .map(row -> new Row(
                        Integer.parseInt(row.get("collection")),
                        1000 * Instant.parse(row.get("time") + "Z").toEpochMilli(),
                        vector(row, "ref"),
                        Double.parseDouble(row.get("angle")),
                        vector(row, "definitive"),
                        vector(row, "r")))
                .toList();
    }

    private static Vector3 vector(Map<String, String> row, String name) {
        return Vector3.of(
                Stream.of("_x", "_y", "_z")
                        .mapToDouble(axis -> Double.parseDouble(row.get(name + axis)))
                        .toArray(),
                0);
    }

    private static AxisEstimate fit(List<Row> rows, double sigmaDeg, SensorErrors errors, double driftDegPerDay) {
        ConeSeries cones = ConeSeries.of(
                "field",
                errors,
                rows.stream().mapToLong(Row::time).toArray(),
                rows.stream()
                        .map(row -> new Cone(row.reference, row.angleDeg, sigmaDeg))
                        .toList());
        return AxisEstimate.ofCones(
                List.of(cones), AttitudeSettings.DEFAULT, new DriftSettings(driftDegPerDay, Double.NaN, Double.NaN));
    }

    @Test
    void theDayGivesThePrototypesAxisDriftAndBias() throws IOException {
        List<Row> rows = rows();
        AxisEstimate found = fit(rows, 0.015, SensorErrors.MAGNETOMETER, 5);
        AxisSolution best = found.fit().best();
        AxisMotion motion = found.motions().get(0);
        assertThat(new double[] {
                    best.raDeg(),
                    best.decDeg(),
                    motion.eastDegPerDay().value(),
                    motion.eastDegPerDay().error95() / 1.96,
                    motion.northDegPerDay().value(),
                    motion.northDegPerDay().error95() / 1.96,
                    motion.biasesDeg().get("field").value(),
                    motion.biasesDeg().get("field").error95() / 1.96,
                    best.semiMajor95Deg(),
                    best.semiMinor95Deg()
                })
                .containsExactly(
                        new double[] {124.398, 3.498, -3.37, 0.20, -0.03, 0.19, 0.492, 0.086, 0.22, 0.11},
                        within(0.02));
        assertThat(found.fit().chi2()).isCloseTo(260, within(1.0));
        assertThat(found.fit().flags()).isEmpty();
        assertThat(Math.sqrt(rows.stream()
                        .mapToDouble(
                                row -> Math.pow(found.axisJ2000(0, row.time).angleDeg(row.definitive), 2))
                        .average()
                        .orElseThrow()))
                .isLessThan(0.5);
    }

    @Test
    void theFieldModelGivesTheReferences() throws IOException {
        assertThat(rows())
                .allMatch(row -> Igrf.fieldJ2000(row.time, row.positionKm).angleDeg(row.reference) < 0.01);
    }

    @Test
    void noCollectionOrPairGivesAWrongMirrorWithoutAFlag() throws IOException {
        List<Row> all = rows();
        for (int first = 0; first < 12; first++) {
            for (int second = first; second < 12; second++) {
                List<Integer> wanted = List.of(first, second);
                List<Row> rows = all.stream()
                        .filter(row -> wanted.contains(row.collection))
                        .toList();
                List<AxisEstimate> fits = rows.size() < 3
                        ? List.of()
                        : List.of(
                                fit(rows, 0.015, new SensorErrors(0.5, 0.15, 1500), 3),
                                fit(rows, 0.015, SensorErrors.MAGNETOMETER, 5),
                                fit(rows, 0.015, SensorErrors.NONE, 0),
                                fit(rows, 0.1, SensorErrors.NONE, 0),
                                fit(rows, 0.5, SensorErrors.NONE, 0));
                for (AxisEstimate found : fits) {
                    boolean wrong = found.axisJ2000(0, rows.get(0).time).angleDeg(rows.get(0).definitive) > 20;
                    assertThat(!wrong || found.fit().flags().contains(AttitudeFlag.MIRROR_UNRESOLVED))
                            .as(
                                    "collections %s, fit %d: %s",
                                    wanted, fits.indexOf(found), found.fit().flags())
                            .isTrue();
                }
            }
        }
    }
}
