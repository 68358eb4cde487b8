package org.sonde.numerics.attitude;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.fixtures.RealData;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.frames.Frame;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

@Tag("data")
class RealOrbitsTest {
    private static final Vector3 THEMIS_AXIS = Windows.direction(278.604495, 59.550108);
    /** A fiftieth of the sensor's dither. */
    private static final double SUN_TOLERANCE_DEG = 0.00002;

    private static List<Map<String, String>> table(String name) throws IOException {
        return RealData.table("attitude/" + name + ".csv");
    }

    private static Series series(List<Map<String, String>> rows, String... columns) {
        return new Series(
                rows.stream()
                        .mapToLong(row -> Instant.parse(row.get("utc")).toEpochMilli() * 1000)
                        .toArray(),
                rows.stream()
                        .flatMap(row -> Stream.of(columns).map(row::get))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                columns.length);
    }

    private static SunReadings themis() throws IOException {
        var state = table("themis_a_state_20080323_5d");
        return new SunReadings(
                series(table("themis_a_simulated_dss"), "reading_deg"),
                Sun.toJ2000(series(state, "x_km", "y_km", "z_km"), Frame.GEI_TOD),
                Sun.toJ2000(series(state, "vx_km_s", "vy_km_s", "vz_km_s"), Frame.GEI_TOD),
                null,
                null);
    }

    private static void isAt(Vector3 axis, double raDeg, double decDeg, double toleranceDeg) {
        AxisSolution solution = Solutions.bare(axis, 0, 1);
        assertThat(new double[] {solution.raDeg(), solution.decDeg()})
                .containsExactly(new double[] {raDeg, decDeg}, within(toleranceDeg));
    }

    @Test
    void theApparentSunAgreesWithErfa() throws IOException {
        Series expected = series(table("sun_vectors_erfa"), "apparent_x", "apparent_y", "apparent_z");
        assertThat(expected.size()).isEqualTo(60);
        double worst = IntStream.range(0, expected.size())
                .mapToDouble(i -> Sun.directionJ2000(expected.time(i), Vector3.ZERO, Vector3.ZERO)
                        .angleDeg(expected.vector(i)))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(SUN_TOLERANCE_DEG);
    }

    @Test
    void theGeometricSunAgreesWithJpl() throws IOException {
        assertThat(table("sun_vectors_jpl")).hasSize(12).allSatisfy(row -> {
            double[] v = Stream.of("x_km", "y_km", "z_km", "tdb_days_since_j2000")
                    .map(row::get)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(new Ephemeris().earth(v[3]).positionKm().times(-1).angleDeg(Vector3.of(v, 0)))
                    .isLessThan(SUN_TOLERANCE_DEG);
        });
    }

    @Test
    void theSunFromThemisAgreesWithErfa() throws IOException {
        Series expected = series(table("themis_a_simulated_dss"), "sun_x", "sun_y", "sun_z");
        Sightlines lines = Sightlines.of(themis(), List.of());
        double worst = IntStream.range(0, lines.size())
                .mapToDouble(i -> lines.angleTo(i, expected.vector(expected.indexFrom(lines.times()[i]))))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(SUN_TOLERANCE_DEG);
        // A cylinder holds 358 readings, and the penumbra adds up to four minutes at each end of five eclipses.
        assertThat(lines.inShadow()).isBetween(358, 398);
    }

    @Test
    void findsThemisAxisFromItsOrbitOfDate() throws IOException {
        SpinAxisFit fit = SpinAxisFit.of(themis(), AttitudeSettings.DEFAULT);
        assertThat(fit.verdict()).isEqualTo(Verdict.OK);
        // About one standard deviation along the major axis.
        assertThat(fit.best().axisJ2000().angleDeg(THEMIS_AXIS)).isLessThan(0.02);
        assertThat(fit.best().region95().contains(THEMIS_AXIS)).isTrue();
        assertThat(new SunlitReadings(themis()).manoeuvres(AttitudeSettings.DEFAULT))
                .isEmpty();
    }

    /** The prototype used no running median, and 0.001 for every transition. Tolerances are in its last digits. */
    @Test
    void matchesAnIndependentPrototypeOnThemis() throws IOException {
        var sunlit = table("themis_a_simulated_dss").stream()
                .filter(row -> row.get("in_shadow").equals("0"))
                .toList();
        var readings = new SunReadings(
                series(sunlit, "reading_deg"), null, null, series(sunlit, "sun_x", "sun_y", "sun_z"), null);
        Sightlines lines = Sightlines.of(readings, List.of());
        List<Crossing> crossings = Crossing.find(lines, lines.anglesDeg(), Bins.of(lines.anglesDeg(), 0.125));
        assertThat(crossings.stream()
                        .mapToDouble(each -> (double) (each.time() - lines.times()[0]) / Utc.MINUTE)
                        .toArray())
                .containsExactly(new double[] {1277.39, 2687.67, 4256.21, 5721.96, 7131.32}, within(0.01));
        SpinAxisFit edges = SpinAxisFit.ofCones(
                crossings.stream().map(each -> each.cone(0.001)).toList(), AttitudeSettings.DEFAULT);
        isAt(edges.best().axisJ2000(), 278.6043, 59.5544, 0.001);
        isAt(edges.solutions().get(1).axisJ2000(), 75.199, -72.710, 0.001);
        assertThat(edges.solutions().get(1).cost() - edges.best().cost()).isCloseTo(46.4, within(0.1));
        assertThat(edges.best().semiMajor95Deg() / 2.4477).isCloseTo(0.0180, within(1e-4));
        assertThat(edges.best().semiMinor95Deg() / 2.4477).isCloseTo(0.00045, within(1e-5));
        isAt(
                SpinAxisFit.of(readings, Windows.settings(Estimator.EXACT, 0.125, 0))
                        .best()
                        .axisJ2000(),
                278.6041,
                59.5502,
                0.001);
        isAt(
                SpinAxisFit.of(readings, Windows.settings(Estimator.PAPER, 0.125, 0))
                        .best()
                        .axisJ2000(),
                278.6076,
                59.6029,
                0.001);
        isAt(
                SpinAxisFit.of(readings, Windows.settings(Estimator.GAUSS, 0.125, 0))
                        .best()
                        .axisJ2000(),
                278.6205,
                59.7167,
                0.001);
    }

    @ParameterizedTest
    @ValueSource(strings = {"elfin_a_state_20220112", "elfin_b_state_20200613"})
    void elfinsDriftIsFlaggedHoweverItsAnglesAreGiven(String name) throws IOException {
        var rows = table(name);
        Series angles = series(rows, "spin_sun_angle_deg");
        var plain = new SunReadings(angles, series(rows, "x_km", "y_km", "z_km"), null, null, null);
        SunReadings rounded = Windows.withAngles(plain, i -> 0.125 * Math.rint(angles.value(i, 0) / 0.125));
        assertThatThrownBy(() -> SpinAxisFit.of(plain, AttitudeSettings.DEFAULT))
                .isInstanceOfSatisfying(
                        UnfittableException.class, e -> assertThat(e.status()).isEqualTo("bad_bin_width"));
        for (Estimator estimator : Estimator.values()) {
            for (double widthDeg : new double[] {0, 0.125}) {
                SunReadings readings = widthDeg == 0 ? plain : rounded;
                AttitudeSettings settings = Windows.settings(estimator, widthDeg, 0.001);
                SpinAxisFit fit = SpinAxisFit.of(readings, settings);
                assertThat(fit.verdict()).isEqualTo(Verdict.DRIFTING);
                assertThat(fit.best().radius95Deg()).isNaN();
                assertThat(new SunlitReadings(readings).manoeuvres(settings)).isEmpty();
            }
        }
        // Without the orbit, only A's angle changes by more than any parallax out to the Moon could explain.
        assertThat(SpinAxisFit.of(Windows.withoutOrbit(rounded), Windows.NORTH).verdict())
                .isEqualTo(name.startsWith("elfin_a") ? Verdict.DRIFTING : Verdict.UNDERDETERMINED);
    }
}
