package org.sonde.numerics.ocean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.internal.ocean.grid.Displacement;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.grid.Plane;
import org.sonde.numerics.ocean.FloatStretch.Reason;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** What one track tells by itself: where it was not adrift, and its velocity. */
class LoneTrackTest {
    private static final long STEP = Utc.HOUR / 6;
    private static final double NAN = Double.NaN;

    /** Eastward at a speed that depends on the hour, with a fix every ten minutes. */
    private static FloatTrack track(double hours, double errorM, long seed, DoubleUnaryOperator speed) {
        var random = new RandomStream(seed, "fixes", 0);
        var places = new ArrayList<Place>();
        double eastM = 0;
        for (int i = 0; i <= 6 * hours; i++) {
            places.add(new Place(0, 0).moved(eastM + errorM * random.gaussian(), errorM * random.gaussian()));
            eastM += 600 * speed.applyAsDouble((i + 0.5) / 6);
        }
        return Clusters.track("f", STEP, places);
    }

    private static List<FloatStretch> stretches(FloatTrack track) {
        return FloatStretch.find(track, List.of(), FloatStretch.USUAL_FASTEST_M_PER_S);
    }

    @Property(tries = 20, seed = "1")
    void aQuayARideAndABeachAreFoundAndTheDriftBetweenIsKept(
            @ForAll @LongRange(min = 0, max = 1000) long seed, @ForAll @DoubleRange(min = 0, max = 25) double errorM) {
        FloatTrack track = track(80, errorM, seed, hour -> hour < 4 ? 0 : hour < 6 ? 4 : hour < 50 ? 0.2 : 0);

        assertThat(stretches(track))
                .extracting(
                        FloatStretch::reason,
                        stretch -> Math.round((double) stretch.start() / Utc.HOUR),
                        stretch -> Math.round((double) stretch.end() / Utc.HOUR))
                .containsExactly(
                        tuple(Reason.AGROUND, 0L, 4L), tuple(Reason.ON_SHIP, 4L, 6L), tuple(Reason.AGROUND, 50L, 80L));
    }

    @ParameterizedTest
    @CsvSource({"0.0005, 3", "0.002, 10", "0.005, 20", "0.001, 300", "0.02, 800"})
    void aFloatInStillWaterIsNotAground(double speed, double errorM) {
        assertThat(stretches(track(240, errorM, 1, hour -> speed))).isEmpty();
    }

    @Test
    void slackWaterAndAStrongCurrentAreAdriftButALongVoyageIsNot() {
        assertThat(stretches(track(100, 5, 1, hour -> 0.3 * Math.sin(hour / 2))))
                .isEmpty();
        assertThat(stretches(track(100, 5, 1, hour -> 2.6 * Math.sin(Math.PI * hour / 100))))
                .isEmpty();
        assertThat(stretches(track(100, 5, 1, hour -> hour < 40 ? 3 : 0.2)))
                .containsExactly(new FloatStretch(0, 40 * Utc.HOUR, Reason.ON_SHIP));
    }

    @Test
    void aListOfDeploymentsOutweighsTheRule() {
        List<FloatStretch.Deployment> twice = List.of(
                new FloatStretch.Deployment(2 * Utc.HOUR, 5 * Utc.HOUR),
                new FloatStretch.Deployment(8 * Utc.HOUR, Long.MAX_VALUE));

        assertThat(FloatStretch.find(track(20, 5, 1, hour -> hour < 1 ? 4 : 0.2), twice, 2))
                .containsExactly(
                        new FloatStretch(0, 2 * Utc.HOUR - STEP, Reason.NOT_DEPLOYED),
                        new FloatStretch(5 * Utc.HOUR + STEP, 8 * Utc.HOUR - STEP, Reason.NOT_DEPLOYED));
    }

    @Test
    void aDeploymentIsNotTakenForHandlingAndAnUnseenMoveBetweenTwoBreaksTheTrack() {
        FloatTrack track = track(9, 5, 1, hour -> hour < 1 ? 4 : 0.2).between(0, 3 * Utc.HOUR);
        List<FloatStretch> stretches = FloatStretch.find(
                track,
                List.of(
                        new FloatStretch.Deployment(Utc.HOUR + 1, 2 * Utc.HOUR + 1),
                        new FloatStretch.Deployment(2 * Utc.HOUR + STEP / 2, Long.MAX_VALUE)),
                2);

        assertThat(stretches)
                .extracting(FloatStretch::reason)
                .containsExactly(Reason.NOT_DEPLOYED, Reason.NOT_DEPLOYED);
        assertThat(track.without(stretches).unbroken(0, 3 * Utc.HOUR, 0).size()).isEqualTo(6);
        assertThat(TrackVelocity.along(track, stretches, 60, NAN, NAN))
                .noneMatch(one -> one.time() > 2 * Utc.HOUR && one.time() < 2 * Utc.HOUR + STEP);
    }

    @Test
    void aStrayFixCostsOnlyItselfAndTheJitterOfQuickFixesIsNoRide() {
        FloatTrack clean = track(12, 0, 1, hour -> 0.2);
        FloatTrack track = Clusters.moved(clean, i -> clean.place(i).moved(0, i == 20 || i == 30 ? 2000 : 0));
        List<Place> quick = IntStream.range(0, 7200)
                .mapToObj(i -> new Place(0, 0).moved(0.3 * i, i == 100 ? 30 : 0))
                .toList();

        assertThat(stretches(track))
                .containsExactly(
                        new FloatStretch(20 * STEP, 20 * STEP, Reason.STRAY),
                        new FloatStretch(30 * STEP, 30 * STEP, Reason.STRAY));
        assertThat(track.without(stretches(track)).unbroken(0, 12 * Utc.HOUR, 0).size())
                .isEqualTo(71);
        assertThat(TrackVelocity.along(track, stretches(track), NAN, NAN, NAN))
                .hasSize(73)
                .allSatisfy(one -> assertThat(one.velocity().northMPerS()).isCloseTo(0, within(1e-6)));
        assertThat(stretches(Clusters.track("f", Utc.SECOND, quick))).isEmpty();
    }

    @Test
    void aTrackWhoseSamplingSlowsKeepsItsVelocities() {
        FloatTrack track = track(240, 5, 1, hour -> 0.2)
                .without(IntStream.range(48, 240)
                        .mapToObj(
                                hour -> new FloatStretch(hour * Utc.HOUR + 1, (hour + 1) * Utc.HOUR - 1, Reason.STRAY))
                        .toList());

        assertThat(TrackVelocity.along(track, List.of(), NAN, NAN, NAN))
                .hasSize(241)
                .allSatisfy(one -> assertThat(one.velocity().eastMPerS()).isCloseTo(0.2, within(0.01)));
    }

    @Test
    void noWindowTakesADisplacementAcrossARide() {
        FloatTrack track = track(12, 0, 1, hour -> hour > 4 && hour < 4.5 ? 4 : 0.2);
        WindowTrack kept = FloatWindow.of(
                        List.of(track.without(stretches(track))), 0, 12 * Utc.HOUR, STEP, FloatSettings.DEFAULT)
                .tracks()
                .get(0);

        assertThat(kept.late()).isTrue();
        assertThat(kept.velocityMPerS(0)).isCloseTo(0.2, within(1e-6));
        assertThat(kept.knots().at(1)).isNull();
    }

    @Test
    void velocitiesKeepToAClockAndOutOfGapsAndCarryTheirFlags() {
        FloatTrack whole = track(60, 0, 1, hour -> hour < 3 ? 4 : 0.2);
        FloatTrack track =
                whole.without(List.of(new FloatStretch(20 * Utc.HOUR + 1, 30 * Utc.HOUR - 1, Reason.AGROUND)));
        List<TrackVelocity> hourly =
                TrackVelocity.along(track, stretches(track), 3600, NAN, NAN).toList();

        assertThat(hourly)
                .extracting(one -> (int) (one.time() / Utc.HOUR))
                .containsExactlyElementsOf(IntStream.rangeClosed(0, 60)
                        .filter(hour -> hour <= 20 || hour >= 30)
                        .boxed()
                        .toList());
        assertThat(hourly)
                .allSatisfy(one -> assertThat(one.velocity().eastMPerS())
                        .isCloseTo(one.reason() == Reason.ON_SHIP ? 4 : 0.2, within(1e-3)));
        assertThat(TrackVelocity.along(track, List.of(), 3600, 11 * 3600, NAN)).hasSize(61);
        assertThat(TrackVelocity.along(whole, List.of(), NAN, NAN, NAN)).hasSize(whole.size());
        assertThat(TrackVelocity.along(whole.between(0, STEP), List.of(), NAN, NAN, NAN))
                .hasSize(2)
                .allSatisfy(one -> assertThat(one.velocity().eastMPerS()).isCloseTo(4, within(1e-3)))
                .allSatisfy(one -> assertThat(one.velocity().eastSdMPerS()).isNaN());
    }

    /**
     * The velocity has a memory, and the fixes come at odd times. A strong tide is smoother than the errors allow for,
     * as the manual warns. The last float starts at the pole.
     */
    @ParameterizedTest
    @CsvSource({"40, 5, 0, 0.92, 0.97", "40, 300, 0, 0.92, 0.97", "40, 50, 0.2, 0.99, 1", "90, 50, 0, 0.92, 0.97"})
    void theVelocitysErrorsCover(double latDeg, double errorM, double tide, double least, double most) {
        var random = new RandomStream(1, "walk", 0);
        Plane plane = Plane.at(Place.ofDegrees(0, latDeg));
        int count = 6 * 24 * 90;
        var path = new ArrayList<>(List.of(new Displacement(-2e3, 0)));
        var velocities = new ArrayList<double[]>();
        double[] wander = {0.1, 0};
        for (int i = 0; i <= count; i++) {
            double phase = 2 * Math.PI * i / 74.5;
            velocities.add(new double[] {wander[0] + tide * Math.cos(phase), wander[1] + tide * Math.sin(phase)});
            for (int axis = 0; axis < 2; axis++) {
                wander[axis] += -wander[axis] / 150 + 0.012 * random.gaussian();
            }
            if (i > 0) {
                path.add(path.get(i - 1)
                        .plus(
                                300 * (velocities.get(i - 1)[0] + velocities.get(i)[0]),
                                300 * (velocities.get(i - 1)[1] + velocities.get(i)[1])));
            }
        }
        FloatTrack track = Clusters.track(
                        "f",
                        STEP,
                        path.stream()
                                .map(at -> plane.place(at.plus(errorM * random.gaussian(), errorM * random.gaussian())))
                                .toList())
                .without(IntStream.range(0, count)
                        .filter(i -> i % 12 != 0 && random.uniform(0, 1) < 0.9)
                        .mapToObj(i -> new FloatStretch(i * STEP, i * STEP, Reason.AGROUND))
                        .toList());
        var covered = new DoubleSummaryStatistics();
        TrackVelocity.along(track, List.of(), 3600, NAN, NAN).forEach(one -> {
            FloatVelocity found = one.velocity();
            double[][] toLocal = plane.toLocal(Place.ofDegrees(found.lonDeg(), found.latDeg()));
            double[] truth = velocities.get((int) (one.time() / STEP));
            double east = toLocal[0][0] * truth[0] + toLocal[0][1] * truth[1];
            covered.accept(Math.abs(found.eastMPerS() - east) < 1.96 * found.eastSdMPerS() ? 1 : 0);
        });

        assertThat(covered.getCount()).isGreaterThan(2100);
        assertThat(covered.getAverage()).isBetween(least, most);
    }
}
