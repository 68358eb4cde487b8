package org.sonde.numerics.attitude;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

class SpinAxisFitTest {
    private static final AttitudeSimulator.Simulated WINDOW = Windows.simulate(AttitudeSimulator.DEFAULT, 1);
    private static final SunReadings READINGS = WINDOW.readings();
    private static final Series ANGLES = READINGS.anglesDeg();

    private static AttitudeSettings choosing(Vector3 prior, Hemisphere hemisphere) {
        return new AttitudeSettings(Estimator.EDGES, Likelihood.GAUSSIAN, 0.125, 0.001, 0.001, 4e5, prior, hemisphere);
    }

    /** Readings of an angle given by the minute, against a reference that moves a degree a day. */
    private static SunReadings shaped(int minutes, IntToDoubleFunction angleDeg) {
        long[] times = LongStream.range(0, minutes).map(i -> i * Utc.MINUTE).toArray();
        var references = new double[3 * minutes];
        IntStream.range(0, minutes).forEach(i -> Vectors3.put(references, i, Windows.direction(i / 1440.0, 0)));
        var angles = new Series(
                times, IntStream.range(0, minutes).mapToDouble(angleDeg).toArray(), 1);
        return new SunReadings(angles, null, null, new Series(times, references, 3), null);
    }

    private static void refuses(String status, SunReadings readings, AttitudeSettings settings) {
        assertThatThrownBy(() -> SpinAxisFit.of(readings, settings))
                .isInstanceOfSatisfying(
                        UnfittableException.class, e -> assertThat(e.status()).isEqualTo(status))
                .hasMessageContaining("; ");
    }

    @Test
    void aPriorOrAHemisphereChoosesBetweenMirrors() {
        var window = Windows.withTransitions(2, 60, 0, 0, 1);
        SpinAxisFit open = SpinAxisFit.of(window.readings(), AttitudeSettings.DEFAULT);
        assertThat(open.verdict()).isEqualTo(Verdict.AMBIGUOUS);
        assertThat(open.solutions()).hasSize(2).allMatch(each -> each.relativeLikelihood() > 0.999);
        SpinAxisFit south = SpinAxisFit.of(window.readings(), choosing(null, Hemisphere.SOUTH));
        assertThat(south.best().eclipticLatitudeDeg()).isNegative();
        assertThat(south.flags()).containsExactly(AttitudeFlag.DRIFT_UNTESTABLE);
        SpinAxisFit near = SpinAxisFit.of(window.readings(), choosing(new Vector3(0, 0, 1), null));
        assertThat(near.best().region95().contains(window.axisJ2000())).isTrue();
        Vector3 between = open.best().axisJ2000().plus(open.solutions().get(1).axisJ2000());
        assertThat(SpinAxisFit.of(window.readings(), choosing(between, null)).verdict())
                .isEqualTo(Verdict.AMBIGUOUS);
    }

    @Test
    void theReadingsPrevailOverAWrongHemisphere() {
        var window = Windows.simulate(Windows.sensor(20, 300, 0, 0), 1);
        assertThat(SpinAxisFit.of(window.readings(), AttitudeSettings.DEFAULT).verdict())
                .isEqualTo(Verdict.OK);
        SpinAxisFit fit = SpinAxisFit.of(window.readings(), choosing(null, Hemisphere.SOUTH));
        assertThat(fit.flags()).containsExactly(AttitudeFlag.PRIOR_CONTRADICTED);
        assertThat(fit.best().eclipticLatitudeDeg()).isPositive();
    }

    @Test
    void theOutlineIsTheContourOfTheCost() {
        SpinAxisFit fit = SpinAxisFit.of(READINGS, Windows.NORTH);
        // Half of chi-squared's 5.991, to the precision of the bisections.
        assertThat(fit.best().region95().outline())
                .allSatisfy(point ->
                        assertThat(fit.cost().at(point) - fit.best().cost()).isCloseTo(2.9957, within(0.01)));
    }

    @Test
    void theOutlineOfManyConesIsTheContourOfTheirFullCost() {
        var window = Windows.simulate(new AttitudeSimulator(0.5, 60, 1, 0, 0.001, 0, 0, 0), 1);
        SpinAxisFit fit = SpinAxisFit.of(window.readings(), Windows.settings(Estimator.EDGES, 0, 0));
        // 0.05 in cost is 0.25% in coverage.
        assertThat(fit.best().region95().outline())
                .allSatisfy(point ->
                        assertThat(fit.cost().at(point) - fit.best().cost()).isCloseTo(2.9957, within(0.05)));
    }

    @Test
    void gaussAndPaperGiveNoErrors() {
        for (Estimator estimator : List.of(Estimator.GAUSS, Estimator.PAPER)) {
            SpinAxisFit fit = SpinAxisFit.of(READINGS, Windows.settings(estimator, 0.125, 0.001));
            assertThat(fit.verdict()).isEqualTo(Verdict.UNCHECKED);
            assertThat(fit.solutions()).allSatisfy(each -> {
                assertThat(each.semiMajor95Deg()).isNaN();
                assertThat(each.relativeLikelihood()).isNaN();
                assertThat(each.region95()).isNull();
            });
        }
    }

    @Test
    void roundedReadingsPassedOffAsGaussianGetNoRegion() {
        var settings =
                new AttitudeSettings(Estimator.EDGES, Likelihood.GAUSSIAN, 0, 0.04, 0, 4e5, null, Hemisphere.NORTH);
        var random = new RandomStream(1, "jitter", 0);
        SunReadings jittered = Windows.withAngles(READINGS, i -> ANGLES.value(i, 0) + 0.001 * random.gaussian());
        for (SunReadings readings : List.of(READINGS, READINGS.between(0, ANGLES.time(100)), jittered)) {
            SpinAxisFit fit = SpinAxisFit.of(readings, settings);
            assertThat(fit.flags()).contains(AttitudeFlag.NO_ERROR_REGION);
            assertThat(fit.best().region95()).isNull();
        }
    }

    @Test
    void aFitSurvivesSerialisation() throws IOException, ClassNotFoundException {
        for (SunReadings readings : List.of(READINGS, READINGS.between(0, ANGLES.time(100)))) {
            SpinAxisFit fit = SpinAxisFit.of(readings, Windows.NORTH);
            var bytes = new ByteArrayOutputStream();
            try (var out = new ObjectOutputStream(bytes)) {
                out.writeObject(fit);
            }
            var copy = (SpinAxisFit) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
            assertThat(copy.best().region95().outline())
                    .isEqualTo(fit.best().region95().outline());
            assertThat(copy.cost().at(WINDOW.axisJ2000())).isEqualTo(fit.cost().at(WINDOW.axisJ2000()));
        }
    }

    @Test
    void anEdgeCrossedTwiceIsTwoTransitionsAndStillTooFew() {
        var random = new RandomStream(1, "turn", 0);
        Vector3 axis = Windows.direction(10, 82.05);
        SunReadings readings = shaped(
                20 * 1440,
                i -> 0.02
                        + 0.125
                                * Math.rint((Windows.direction(i / 1440.0, 0).angleDeg(axis)
                                                + 0.001 * random.gaussian()
                                                - 0.02)
                                        / 0.125));
        SpinAxisFit fit = SpinAxisFit.of(readings, AttitudeSettings.DEFAULT);
        assertThat(fit.transitions()).extracting(Transition::direction).containsExactly(-1, 1);
        // The bins are centred on 82.02 and 82.145.
        assertThat(fit.transitions())
                .allSatisfy(each -> assertThat(each.angleDeg()).isCloseTo(82.0825, within(1e-9)));
        assertThat(fit.verdict()).isEqualTo(Verdict.UNDERDETERMINED);
        assertThat(fit.solutions()).anyMatch(each -> each.region95().contains(axis));
    }

    @Test
    void aTransitionInAGapIsAsUncertainAsTheGapIsLong() {
        Transition hidden =
                SpinAxisFit.of(READINGS, Windows.NORTH).transitions().get(1);
        Series kept = Windows.keep(ANGLES, i -> Math.abs(ANGLES.time(i) - hidden.time() - Utc.HOUR) > 4 * Utc.HOUR);
        SpinAxisFit fit = SpinAxisFit.of(new SunReadings(kept, READINGS.positionKm(), null, null, null), Windows.NORTH);
        Series truth = new SunlitReadings(READINGS).predictedDeg(WINDOW.axisJ2000(), Integer.MAX_VALUE);
        double change =
                truth.interpolate(hidden.time() + 5 * Utc.HOUR, 0) - truth.interpolate(hidden.time() - 3 * Utc.HOUR, 0);
        // The edge's own error and the dither add a percent or two.
        assertThat(fit.transitions().get(1).sigmaDeg())
                .isCloseTo(Math.abs(change) / Math.sqrt(12), withinPercentage(3));
        assertThat(fit.best().region95().contains(WINDOW.axisJ2000())).isTrue();
    }

    @Test
    void outliersAreCountedAndChangeNothing() {
        SunReadings spiky = Windows.withAngles(READINGS, i -> ANGLES.value(i, 0) + (i % 1000 == 0 ? 0.5 : 0));
        SpinAxisFit fit = SpinAxisFit.of(spiky, Windows.NORTH);
        assertThat(fit.outliers()).isEqualTo(8);
        assertThat(fit.used() + fit.inShadow()).isEqualTo(7200);
        assertThat(fit.verdict()).isEqualTo(Verdict.OK);
        assertThat(new SunlitReadings(spiky).manoeuvres(Windows.NORTH)).isEmpty();
    }

    @Test
    void aFastDriftIsFlaggedAndASlowOneIsBoundedByTheGain() {
        double worst = 0;
        for (int trial = 0; trial < 30; trial++) {
            var fast = Windows.simulate(new AttitudeSimulator(5, 300, 82, 0.125, 0.001, 0, 0, 1), trial);
            assertThat(SpinAxisFit.of(fast.readings(), Windows.NORTH).verdict()).isNotEqualTo(Verdict.OK);
            var slow = Windows.simulate(new AttitudeSimulator(5, 300, 82, 0.125, 0.001, 0, 0, 0.01), trial);
            SpinAxisFit fit = SpinAxisFit.of(slow.readings(), Windows.NORTH);
            double error = fit.best().axisJ2000().angleDeg(slow.axisJ2000());
            assertThat(error).isLessThan(0.01 * fit.driftGainDays() + fit.best().radius95Deg());
            worst = Math.max(worst, error / (0.01 * fit.driftGainDays()));
        }
        // Some of 30 random directions are nearly the worst.
        assertThat(worst).isGreaterThan(0.9);
    }

    @Test
    void aJumpIsAManoeuvreAndSpoilsAWindowThatSpansIt() {
        SunReadings jumped = Windows.withAngles(READINGS, i -> ANGLES.value(i, 0) + (i >= 7100 ? 1 : 0));
        assertThat(new SunlitReadings(jumped).manoeuvres(Windows.NORTH))
                .containsExactly(new Manoeuvre(ANGLES.time(7099), ANGLES.time(7100), 1));
        assertThat(SpinAxisFit.of(jumped, Windows.NORTH).verdict()).isEqualTo(Verdict.DRIFTING);
    }

    @Test
    void aSlowTurnIsOneManoeuvre() {
        SunReadings turned = Windows.withAngles(
                READINGS, i -> ANGLES.value(i, 0) + 0.125 * Math.max(0, Math.min(16, (i - 3000) / 4)));
        assertThat(new SunlitReadings(turned).manoeuvres(Windows.NORTH))
                .singleElement()
                .satisfies(found -> {
                    assertThat(found.start()).isBetween(ANGLES.time(2900), ANGLES.time(3003));
                    assertThat(found.end()).isBetween(ANGLES.time(3064), ANGLES.time(3164));
                });
    }

    @Property(tries = 20, seed = "1")
    void gapsAndBurstsOfBadReadingsAreNotManoeuvres(@ForAll long seed) {
        SunReadings all = Windows.simulate(new AttitudeSimulator(10, 120, 10, 0.125, 0.001, 0.001, 0.001, 0), seed)
                .readings();
        SunReadings burst = Windows.withAngles(all, i -> all.anglesDeg().value(i, 0) + (i / 6 == 100 ? 2 : 0));
        Series kept = Windows.keep(burst.anglesDeg(), i -> i < 2000 || i > 5000);
        assertThat(new SunlitReadings(new SunReadings(kept, all.positionKm(), null, null, null))
                        .manoeuvres(Windows.NORTH))
                .isEmpty();
    }

    @Test
    void theExpectedWaitIsTheRealOneButForParallax() {
        var window = Windows.simulate(Windows.sensor(10, 60, 0, 0), 1);
        long end = window.readings().anglesDeg().time(7199);
        SpinAxisFit fit = SpinAxisFit.of(window.readings().between(0, end), Windows.NORTH);
        List<Transition> later = SpinAxisFit.of(window.readings().between(end, end + 5 * Utc.DAY), Windows.NORTH)
                .transitions();
        // Parallax changes the angle by up to 0.025 degree, a fifth of a day's change.
        assertThat(fit.daysToOneTransition()).isCloseTo((double) (later.get(0).time() - end) / Utc.DAY, within(0.25));
        assertThat(fit.daysToTwoTransitions()).isCloseTo((double) (later.get(1).time() - end) / Utc.DAY, within(0.25));
        assertThat(Sun.daysToTransitions(2, Sun.ECLIPTIC_POLE, end, 0.125, 90)).isInfinite();
    }

    @Test
    void readingsWithTheirOwnUncertaintiesAreGeneralCones() {
        Vector3 axis = Windows.direction(70, 50);
        SunReadings plain = shaped(3000, i -> Windows.direction(i / 1440.0, 0).angleDeg(axis));
        var sigmas = new Series(
                Windows.times(plain.anglesDeg()),
                DoubleStream.generate(() -> 0.01).limit(3000).toArray(),
                1);
        SpinAxisFit fit = SpinAxisFit.of(
                new SunReadings(plain.anglesDeg(), null, null, plain.referencesJ2000(), sigmas), choosing(axis, null));
        // The angles are exact, so only convergence is allowed for.
        assertThat(fit.best().axisJ2000().angleDeg(axis)).isLessThan(1e-5);
        assertThat(fit.verdict()).isEqualTo(Verdict.OK);
    }

    @Test
    void refusesAnglesOutsideTheirRange() {
        refuses("bad_angle", Windows.withAngles(READINGS, i -> i == 9 ? -1 : ANGLES.value(i, 0)), Windows.NORTH);
        refuses("bad_angle", Windows.withAngles(READINGS, i -> 180.5), Windows.NORTH);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.1, 0.12, 0.0625})
    void refusesAWrongBinWidth(double widthDeg) {
        refuses("bad_bin_width", READINGS, Windows.settings(Estimator.EDGES, widthDeg, 0.001));
    }

    @Test
    void refusesAnOrbitThatMissesMostReadingsAndFlagsOneThatMissesSome() {
        Series orbit = READINGS.positionKm();
        refuses(
                "no_orbit_coverage",
                new SunReadings(ANGLES, Windows.keep(orbit, i -> i < 1000), null, null, null),
                Windows.NORTH);
        refuses("no_orbit_coverage", new SunReadings(ANGLES, Series.empty(3), null, null, null), Windows.NORTH);
        SpinAxisFit fit = SpinAxisFit.of(
                new SunReadings(ANGLES, Windows.keep(orbit, i -> i / 100 != 30), null, null, null), Windows.NORTH);
        assertThat(fit.withoutOrbit()).isEqualTo(100);
        assertThat(fit.flags()).contains(AttitudeFlag.ORBIT_GAPS);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1 / 6378.0, 1000})
    void refusesAnOrbitInOtherUnits(double factor) {
        Series orbit = READINGS.positionKm();
        double[] values = IntStream.range(0, 3 * orbit.size())
                .mapToDouble(k -> factor * orbit.value(k / 3, k % 3))
                .toArray();
        refuses(
                "bad_orbit",
                new SunReadings(ANGLES, new Series(Windows.times(orbit), values, 3), null, null, null),
                Windows.NORTH);
    }

    @Test
    void refusesReadingsThatAreAllInShadow() {
        var behind = new double[3 * ANGLES.size()];
        for (int i = 0; i < ANGLES.size(); i++) {
            Vectors3.put(
                    behind,
                    i,
                    Sun.directionJ2000(ANGLES.time(i), Vector3.ZERO, Vector3.ZERO)
                            .times(-7000));
        }
        refuses(
                "all_in_shadow",
                new SunReadings(ANGLES, new Series(Windows.times(ANGLES), behind, 3), null, null, null),
                Windows.NORTH);
    }

    @Test
    void refusesReferencesThatAreParallelOrZero() {
        Series two = Windows.keep(ANGLES, i -> i < 2);
        var opposed = new Series(Windows.times(two), new double[] {1, 2, 3, -2, -4, -6}, 3);
        refuses("parallel_references", new SunReadings(two, null, null, opposed, null), Windows.NORTH);
        refuses(
                "bad_reference",
                new SunReadings(two, null, null, new Series(Windows.times(two), new double[6], 3), null),
                Windows.NORTH);
    }

    @Test
    void refusesTooFewReadingsAndExactWithoutAnOrbit() {
        refuses("too_few_samples", READINGS.between(0, ANGLES.time(0)), Windows.NORTH);
        refuses("needs_position", Windows.withoutOrbit(READINGS), Windows.settings(Estimator.EXACT, 0.125, 0));
    }

    @Property(tries = 150, seed = "1")
    void aShortOrWildWindowIsRefusedOrNotOk(@ForAll long seed) {
        var random = new RandomStream(seed, "wild", 0);
        double wild = random.uniform(0, 1) < 0.5 ? 0 : Math.pow(10, random.uniform(-1, 2.8));
        SunReadings readings = Windows.withAngles(
                READINGS.between(0, ANGLES.time((int) random.uniform(1, 40))),
                i -> 90 + 0.125 * Math.rint(wild * random.uniform(-1, 1)));
        var settings = Windows.settings(
                Estimator.values()[(int) random.uniform(0, 4)], random.uniform(0, 1) < 0.3 ? 0 : 0.125, 0);
        try {
            SpinAxisFit fit = SpinAxisFit.of(readings, settings);
            assertThat(fit.verdict()).isNotEqualTo(Verdict.OK);
            assertThat(fit.best().axisJ2000().norm()).isCloseTo(1, within(1e-9));
        } catch (UnfittableException e) {
            assertThat(e.status()).isIn("bad_bin_width", "too_few_samples");
        }
    }

    @Test
    void rejectsSettingsOutOfRange() {
        assertThatIllegalArgumentException().isThrownBy(() -> Windows.settings(Estimator.EDGES, -1, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> Windows.settings(Estimator.EDGES, 0.125, Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> choosing(Vector3.ZERO, null));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new SunReadings(ANGLES, null, null, Series.empty(3), null));
        assertThatIllegalArgumentException().isThrownBy(() -> Windows.sensor(0, 60, 0, 0));
    }

    @Test
    void theCostTellsHowManyConesItSumsOver() {
        SpinAxisFit edges = SpinAxisFit.of(READINGS, Windows.NORTH);
        SpinAxisFit gauss = SpinAxisFit.of(READINGS, Windows.settings(Estimator.GAUSS, 0.125, 0.001));
        assertThat(edges.cost().size()).isEqualTo(edges.transitions().size());
        assertThat(gauss.cost().size()).isEqualTo(gauss.used());
    }
}
