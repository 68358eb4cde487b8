package org.sonde.numerics.ocean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.internal.ocean.grid.Neighbours;
import org.sonde.internal.ocean.grid.Particle;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.model.Datum;
import org.sonde.internal.ocean.model.Model;
import org.sonde.internal.ocean.model.Probe;
import org.sonde.internal.ocean.model.Trajectory;
import org.sonde.internal.ocean.prior.PriorCovariance;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** Fits of floats in a free run of shallow water, which is not drawn from the inverse's prior. */
class FloatFitTest {
    private static final double POINT_95 = 5.991;
    private static final FloatSimulator.Simulated CLUSTER = Clusters.simulate(8, 4, 1);
    private static final FloatSettings GIVEN = Clusters.settings(Clusters.SCALES, 0);
    private static final FloatFit FIT = Clusters.fit(CLUSTER.observed(), GIVEN);

    @Test
    void followsTheTrueTracksBetterThanTheFixesDo() {
        assertThat(FIT.freedom()).isEqualTo(8 * 6 * 2);
        assertThat(FIT.pValue()).isBetween(0.001, 0.999);
        assertThat(missM(FIT, TrackPoint::estimate)).isLessThan(missM(FIT, TrackPoint::observed));
        assertThat(missM(FIT, TrackPoint::fitted)).isLessThan(missM(FIT, TrackPoint::guess) / 5);
    }

    @Test
    void theFlowIsThatWhichMovesTheFloats() {
        for (FloatTrack track : CLUSTER.truth()) {
            FlowPoint nearest = FIT.flow().stream()
                    .filter(point -> point.time() == track.time(3))
                    .min(Comparator.comparingDouble(
                            point -> place(point.lonDeg(), point.latDeg()).distanceM(track.place(3))))
                    .orElseThrow();
            // A node is up to 0.28 length scales from the float, over which eddies of 0.03 m/s change by 0.015.
            assertThat(Math.hypot(
                            nearest.eastMPerS() - track.place(2).eastM(track.place(4)) / 86_400,
                            nearest.northMPerS() - track.place(2).northM(track.place(4)) / 86_400))
                    .isLessThan(0.025);
        }
    }

    @Test
    void aClusterMovedOntoTheDatelineGivesTheSameAnswer() {
        double shift = Math.PI
                - Neighbours.centre(CLUSTER.observed().stream()
                                .map(track -> track.place(0))
                                .toList())
                        .lonRad();
        List<FloatTrack> moved = CLUSTER.observed().stream()
                .map(track -> Clusters.moved(
                        track,
                        i -> new Place(
                                track.place(i).lonRad() + shift, track.place(i).latRad())))
                .toList();
        FloatFit here = Clusters.fit(CLUSTER.observed(), FloatSettings.DEFAULT);
        FloatFit there = Clusters.fit(moved, FloatSettings.DEFAULT);

        assertThat(moved).anyMatch(track -> track.lonDeg(0) > 0).anyMatch(track -> track.lonDeg(0) < 0);
        assertThat(there.chi2()).isCloseTo(here.chi2(), withinPercentage(1e-5));
        for (int k = 0; k < here.tracks().size(); k++) {
            Place first = place(here.tracks().get(k).fitted());
            assertThat(place(there.tracks().get(k).fitted())
                            .distanceM(new Place(first.lonRad() + shift, first.latRad())))
                    .isLessThan(1e-3);
        }
    }

    @ParameterizedTest
    @CsvSource({"PERIODIC, CG, 0.01", "OPEN, DIRECT, 10"})
    void theSolverMakesNoDifferenceAndTheBoundaryLittle(
            FloatSettings.Edge edge, FloatSettings.Solver solver, double percent) {
        FloatFit other = Clusters.fit(CLUSTER.observed(), Clusters.settings(Clusters.SCALES, 0, edge, solver));

        assertThat(other.chi2()).isCloseTo(FIT.chi2(), withinPercentage(percent));
        assertThat(missM(other, TrackPoint::estimate))
                .isCloseTo(missM(FIT, TrackPoint::estimate), withinPercentage(percent));
    }

    @Test
    void aLateFloatIsUsedFromItsFirstFix() {
        var floats = new ArrayList<>(CLUSTER.observed());
        floats.set(2, floats.get(2).between(Utc.DAY, Clusters.WINDOW));
        FloatFit fit = Clusters.fit(floats, GIVEN);

        assertThat(fit.freedom()).isEqualTo(FIT.freedom() - 4);
        assertThat(fit.tracks())
                .filteredOn(point -> point.platform().equals("f-03"))
                .hasSize(5)
                // The 99.9% point.
                .allSatisfy(point -> assertThat(Clusters.chi2(point.estimate(), Clusters.truth(CLUSTER, point)))
                        .isLessThan(13.8));
    }

    @Test
    void measuredThicknessesOfALayerImproveTheFlowsThickness() {
        var model = new Model(Twins.problem(Twins.PERIODIC, List.of(), List.of()));
        var random = new RandomStream(1, "thickness", 0);
        Trajectory truth = model.run(new PriorCovariance(model).draw(random));
        List<Place> labels = Twins.lattice(11.5, 3);
        double[] times = IntStream.rangeClosed(0, 12)
                .mapToDouble(k -> k * Twins.DAY_S / 4)
                .toArray();
        List<Datum> data = Twins.observe(truth, labels, List.of(Datum.Kind.values()), times);
        double perM = 400 / Twins.DYNAMICS.depthM();
        var measured = new ArrayList<FloatTrack>();
        for (int k = 0; k < labels.size(); k++) {
            List<Datum> own = data.subList(39 * k, 39 * k + 39);
            List<Place> fixes = IntStream.range(0, 13)
                    .mapToObj(i -> labels.get(own.get(0).release())
                            .moved(
                                    own.get(3 * i).valueM() + 200 * random.gaussian(),
                                    own.get(3 * i + 1).valueM() + 200 * random.gaussian()))
                    .toList();
            measured.add(Clusters.changed(
                    Clusters.steady("f" + k, 0, 0, 0, 3, 0),
                    fixes::get,
                    i -> perM * own.get(3 * i + 2).valueM() + 2 * random.gaussian(),
                    0));
        }
        var settings = new FloatSettings(
                Clusters.SCALES,
                2,
                100e3,
                3,
                Double.NaN,
                6,
                4,
                0,
                400,
                2,
                FloatSettings.Edge.PERIODIC,
                FloatSettings.Solver.DIRECT);

        FloatFit with = Clusters.fit(measured, settings);
        FloatFit without = Clusters.fit(
                measured.stream()
                        .map(track -> Clusters.moved(track, track::place))
                        .toList(),
                settings);

        ToDoubleFunction<FloatFit> miss = fit -> Math.sqrt(fit.flow().stream()
                .filter(point -> point.time() == 0 && point.floatDistanceM() < 15e3)
                .mapToDouble(point -> point.thicknessRatio() * 400
                        - perM
                                * truth.values(List.of(new Probe(
                                        Particle.at(place(point.lonDeg(), point.latDeg()), 0), Datum.Kind.THICKNESS)))[
                                        0])
                .map(error -> error * error)
                .average()
                .orElseThrow());
        assertThat(with.freedom()).isEqualTo(9 * 6 * 3);
        assertThat(with.flags()).doesNotContain(FloatFlag.HIGH_CHI2);
        assertThat(miss.applyAsDouble(with))
                .isLessThan(miss.applyAsDouble(without))
                .isLessThan(2);
        assertThat(Clusters.fit(measured, GIVEN).layerThicknessM()).isCloseTo(400, withinPercentage(5));
    }

    @Test
    void aForecastGoesOnWithGrowingErrorsAndIsCutShortBeforeTheGridTangles() {
        FloatFit fit = Clusters.fit(CLUSTER.observed(), Clusters.settings(Clusters.SCALES, 86_400));
        List<TrackPoint> ahead = fit.tracks().stream()
                .filter(point -> point.platform().equals("f-01") && point.forecast())
                .toList();

        assertThat(fit.chi2()).isCloseTo(FIT.chi2(), withinPercentage(1));
        assertThat(ahead).extracting(TrackPoint::time).containsExactly(84 * Utc.HOUR, 96 * Utc.HOUR);
        assertThat(ahead.get(1).estimate().eastSdM())
                .isGreaterThan(ahead.get(0).estimate().eastSdM());
        assertThat(fit.forecastScores())
                .extracting(FloatScore::method, FloatScore::count)
                .containsExactly(tuple("forecast", 8), tuple("forecast_persistence", 8));
    }

    @Test
    @Tag("long")
    void aForecastThatNoGridSurvivesIsCutShortAndFlagged() {
        FloatFit fit = Clusters.fit(CLUSTER.observed().subList(0, 4), Clusters.settings(Clusters.SCALES, 60 * 86_400));

        assertThat(fit.flags()).contains(FloatFlag.FORECAST_CUT_SHORT);
        assertThat(fit.forecastS()).isBetween(86_400.0, 24 * 86_400.0);
    }

    /** As a user would run it, with the scales estimated from the window and the day after it. */
    @Test
    @Tag("long")
    void theErrorsCoverAndTheInverseBeatsKrigingWhereItsDynamicsHold() {
        var within = new DoubleSummaryStatistics();
        var ahead = new DoubleSummaryStatistics();
        var scores = new ArrayList<FloatScore>();
        FloatSettings settings = Clusters.settings(FloatScales.UNKNOWN, 86_400);
        for (int seed = 0; seed < 20; seed++) {
            FloatSimulator.Simulated cluster = Clusters.simulate(12, 6, 100 + seed);
            FloatPlan plan = FloatPlan.ofWindow(cluster.observed(), 0, Clusters.WINDOW, settings);
            FloatWindow window = plan.windows().get(0);
            FloatFit fit = FloatFit.of(window, plan.scales(), settings, RepresenterRunner.IN_PLACE);
            for (TrackPoint point : fit.tracks()) {
                (point.forecast() ? ahead : within)
                        .accept(Clusters.chi2(point.estimate(), Clusters.truth(cluster, point)) < POINT_95 ? 1 : 0);
            }
            scores.addAll(fit.forecastScores());
            for (int fold : new int[] {0, 1}) {
                scores.addAll(FloatScore.ofFold(
                        window, fold, plan.scalesWithout(fold), settings, RepresenterRunner.IN_PLACE));
            }
        }
        Map<String, FloatScore> pooled =
                FloatScore.pooled(scores).stream().collect(Collectors.toMap(FloatScore::method, score -> score));

        // Three binomial standard errors below 95%, for 240 independent tracks.
        assertThat(within.getAverage()).isBetween(0.908, 0.99);
        assertThat(ahead.getAverage()).isBetween(0.908, 0.99);
        // Three of them for 120 held-out floats.
        assertThat(pooled.get("inverse").coverage()).isBetween(0.89, 0.995);
        assertThat(pooled.get("inverse").rmsM())
                .isLessThan(pooled.get("kriging").rmsM());
        assertThat(pooled.get("forecast").rmsM())
                .isLessThan(pooled.get("forecast_persistence").rmsM());
    }

    private static double missM(FloatFit fit, Function<TrackPoint, TrackPoint.Position> which) {
        return Math.sqrt(fit.tracks().stream()
                .mapToDouble(point -> Math.pow(place(which.apply(point)).distanceM(Clusters.truth(CLUSTER, point)), 2))
                .average()
                .orElseThrow());
    }

    private static Place place(TrackPoint.Position position) {
        return place(position.lonDeg(), position.latDeg());
    }

    private static Place place(double lonDeg, double latDeg) {
        return new Place(Math.toRadians(lonDeg), Math.toRadians(latDeg));
    }
}
