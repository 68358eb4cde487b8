package org.sonde.numerics.ocean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.fixtures.RealData;
import org.sonde.internal.ocean.grid.Displacement;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.grid.Plane;
import org.sonde.internal.ocean.prior.Prediction;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

class PathKrigingTest {
    private static final FloatSettings SETTINGS = FloatSettings.DEFAULT;
    private static final long WINDOW = RandomFlow.WINDOW;
    private static final Plane EQUATOR = Plane.at(new Place(0, 0));
    private static final double[][] FOUR = {
        {0, 0, 700, 100, 1350, 260, 1950, 500},
        {2000, 0, 2760, 200, 3480, 450, 4150, 760},
        {0, 2000, 560, 2060, 1100, 2170, 1600, 2340},
        {2000, 2000, 2620, 2170, 3200, 2390, 3760, 2650}
    };

    /** The values are an independent program's. */
    @Test
    void fourFloatsAtThePriorsMean() {
        FloatWindow window = FloatWindow.of(
                Arrays.stream(FOUR)
                        .map(xy -> Clusters.track(
                                "f",
                                WINDOW / 3,
                                IntStream.range(0, 4)
                                        .mapToObj(k -> EQUATOR.place(new Displacement(xy[2 * k], xy[2 * k + 1])))
                                        .toList()))
                        .toList(),
                0,
                WINDOW,
                WINDOW / 3,
                SETTINGS);
        var search = new PathSearch(List.of(window), 21_600, Double.NaN);
        List<Leg> legs = Leg.of(window.tracks(), EQUATOR, 7200, 0, 3);
        var field = new PathField(legs, search.scales(new double[12]), 7200, 3);
        double[] first = field.among(legs)[0];
        var start = new Displacement(1000, 1000);
        Prediction end = field.carry(4, 0, start, 21_600).get(0);
        PathField.Gradients gradients = field.gradients(start, 0, 1000, new double[][] {{1, 0}, {0, 1}});

        assertThat(search.units().relativeMPerS()).isCloseTo(0.00989837, within(1e-8));
        assertThat(search.units().commonMPerS()).isCloseTo(0.0640050, within(1e-7));
        assertThat(search.units().spreadM()).isCloseTo(2309.401, within(1e-3));
        assertThat(new double[] {first[0], first[2], first[7], first[8]})
                .containsExactly(new double[] {4.356116e-3, 4.218232e-3, 3.856636e-5, 4.068848e-3}, within(1e-9));
        assertThat(search.cost(new double[12]).cost()).isCloseTo(-98.822746 + 5.447906 / 2, within(2e-6));
        assertThat(new double[] {end.eastM(), end.northM()})
                .containsExactly(new double[] {2868.146, 1575.975}, within(1e-3));
        assertThat(new double[] {end.eastEast(), end.eastNorth(), end.northNorth()})
                .containsExactly(new double[] {21_972, 535, 12_862}, within(3.0));
        assertThat(gradients.values())
                .containsExactly(new double[] {1.336e-6, 13.100e-6, 5.596e-6, -1.404e-6}, within(1e-9));
        assertThat(gradients.sds())
                .containsExactly(new double[] {2.719e-6, 3.029e-6, 2.793e-6, 2.958e-6}, within(1e-9));
    }

    /** Likewise. */
    @Test
    @Tag("data")
    void theLeastCostOfSixLatMixDrifters() throws IOException {
        var places = new TreeMap<String, List<Place>>();
        Files.readAllLines(RealData.path("floats/converted/latmix_site2.txt")).stream()
                .map(line -> line.strip().split("\\s+"))
                .filter(cells -> cells[0].matches("[234678]"))
                .forEach(cells -> places.computeIfAbsent(cells[0], name -> new ArrayList<>())
                        .add(Place.ofDegrees(Double.parseDouble(cells[2]), Double.parseDouble(cells[3]))));
        List<FloatTrack> floats = places.values().stream()
                .map(fixes -> Clusters.track("f", Utc.HOUR / 2, fixes))
                .toList();
        var search = new PathSearch(
                IntStream.range(0, 12)
                        .mapToObj(k -> FloatWindow.of(
                                floats, Utc.HOUR + k * WINDOW, Utc.HOUR + (k + 1) * WINDOW, Utc.HOUR / 2, SETTINGS))
                        .toList(),
                21_600,
                Double.NaN);

        assertThat(search.units().relativeMPerS()).isCloseTo(0.01855, within(1e-5));
        assertThat(search.units().commonMPerS()).isCloseTo(0.28071, within(1e-5));
        assertThat(search.units().spreadM()).isCloseTo(3451, within(1.0));
        assertThat(search.least().value().cost()).isCloseTo(-1559.0, within(0.5));
    }

    @Property(tries = 5, seed = "1")
    void theGradientIsThatOfTheCost(@ForAll @LongRange(min = 0, max = 1000) long seed) {
        FloatWindow window = plan(new RandomFlow(seed, 0, 40).floats(5, 1).get(0), SETTINGS)
                .windows()
                .get(0);
        var search = new PathSearch(List.of(window), 21_600, Double.NaN);
        double[] at = DoubleStream.generate(new RandomStream(seed, "sds", 0)::gaussian)
                .limit(12)
                .toArray();
        double[] gradient = search.cost(at).gradient();
        for (int i = 0; i < at.length; i++) {
            double[] up = at.clone();
            double[] down = at.clone();
            up[i] += 1e-3;
            down[i] -= 1e-3;
            assertThat(gradient[i])
                    .isCloseTo(
                            (search.cost(up).cost() - search.cost(down).cost()) / 2e-3,
                            within(1e-3 * (1 + Math.abs(gradient[i]))));
        }
    }

    @ParameterizedTest
    @CsvSource({"180, 40", "20, 85", "-70, 90", "0, -89.97"})
    void theDatelineAndThePolesArePlacesLikeAny(double lonDeg, double latDeg) {
        var flow = new RandomFlow(1, lonDeg, latDeg);
        FloatPlan there = plan(flow.floats(8, 3).get(0), SETTINGS);
        FloatPlan here = plan(new RandomFlow(1, 0, 0).floats(8, 3).get(0), SETTINGS);
        List<FloatScore> expected = FloatScore.of(misses(here, 1));
        List<FloatScore> scores = FloatScore.of(misses(there, 1));
        PathFit fit = fit(there, SETTINGS, Double.NaN);

        assertThat(scores).hasSameSizeAs(expected);
        for (int i = 0; i < scores.size(); i++) {
            assertThat(scores.get(i).rmsM()).isCloseTo(expected.get(i).rmsM(), withinPercentage(2));
        }
        assertThat(fit.gradients().get(0).estimate().vorticity())
                .isCloseTo(
                        fit(here, SETTINGS, Double.NaN)
                                .gradients()
                                .get(0)
                                .estimate()
                                .vorticity(),
                        withinPercentage(1));
        assertThat(fit.flow()).hasSizeGreaterThan(60).doesNotHaveDuplicates();
        // Eastward and northward are each node's own. The nodes differ, and so does their mean miss.
        assertThat(meanMiss(flow, fit))
                .isCloseTo(meanMiss(new RandomFlow(1, 0, 0), fit(here, SETTINGS, Double.NaN)), withinPercentage(10));
    }

    private static double meanMiss(RandomFlow flow, PathFit fit) {
        return fit.flow().stream()
                .mapToDouble(node -> PathCoverageTest.miss(flow, node).norm())
                .average()
                .orElseThrow();
    }

    @Test
    void nearAPoleOnlyTheInverseIsRefused() {
        FloatPlan plan = plan(new RandomFlow(1, 0, 85).floats(4, 3).get(0), SETTINGS);

        assertThatThrownBy(
                        () -> FloatFit.of(plan.windows().get(0), plan.scales(), SETTINGS, RepresenterRunner.IN_PLACE))
                .isInstanceOfSatisfying(
                        UnfittableException.class, e -> assertThat(e.status()).isEqualTo("near_pole"));
    }

    @Test
    void aHeldOutFloatGivesNothingButItsStart() {
        List<FloatTrack> floats = new RandomFlow(2, 0, 40).floats(8, 3).get(0);
        var spoiled = new ArrayList<>(floats);
        for (int held : new int[] {1, 5}) {
            FloatTrack track = floats.get(held);
            spoiled.set(held, Clusters.moved(track, i -> track.place(i).moved(0, i == 6 ? 0 : 300)));
        }
        List<FloatMiss> before = misses(plan(floats, SETTINGS), 1);
        List<FloatMiss> after = misses(plan(spoiled, SETTINGS), 1);

        assertThat(after.get(0).method()).isEqualTo("path_kriging");
        assertThat(after.get(0).northM()).isCloseTo(before.get(0).northM() - 300, within(0.1));
        assertThat(after.get(0).eastM()).isCloseTo(before.get(0).eastM(), within(0.1));
    }

    @Test
    void aForecastSeesNoLaterFixAndItsErrorsGrow() {
        FloatSettings settings = Clusters.settings(FloatScales.UNKNOWN, 4 * 3600);
        List<FloatTrack> floats = new RandomFlow(3, 0, 40).floats(6, 3).get(0);
        FloatPlan plan = plan(floats, settings);
        PathScales scales = plan.pathScales(plan.windows());
        List<List<TrackPoint.Position>> forecasts = Stream.of(
                        plan,
                        plan(
                                floats.stream()
                                        .map(track -> track.between(0, 2 * WINDOW))
                                        .toList(),
                                settings))
                .map(one -> PathFit.of(one.windows().get(0), scales, settings, Double.NaN).tracks().stream()
                        .filter(point -> point.forecast() && point.platform().equals("f0"))
                        .map(PathFit.Point::estimate)
                        .toList())
                .toList();

        assertThat(forecasts.get(0)).hasSize(4).isEqualTo(forecasts.get(1));
        assertThat(forecasts.get(0)).extracting(TrackPoint.Position::eastSdM).isSorted();
    }

    @Test
    void theGridIsRegularAndEndsWhereTheFloatsSayNothing() {
        FloatPlan plan = plan(new RandomFlow(4, 10, 40).floats(8, 3).get(0), SETTINGS);
        PathFit fit = fit(plan, SETTINGS, 0.01);
        List<Place> floats = WindowTrack.labels(plan.windows().get(0).tracks());

        assertThat(fit.flow()).hasSizeGreaterThan(100).allSatisfy(node -> {
            FloatVelocity at = node.velocity();
            assertThat(at.lonDeg()).isEqualTo(Math.rint(at.lonDeg() * 100) / 100);
            assertThat(at.latDeg()).isEqualTo(Math.rint(at.latDeg() * 100) / 100);
            assertThat(floats).anyMatch(place -> place.distanceM(Place.ofDegrees(at.lonDeg(), at.latDeg())) < 5e3);
        });
        assertThat(fit(plan, SETTINGS, 1e-3).latStepDeg()).isEqualTo(1e-3);
    }

    @Test
    void aLargeClusterIsKrigedInPartsAndIsTheBetterForItsFloats() {
        List<FloatTrack> floats = new RandomFlow(5, 0, 40).floats(64, 2).get(0);
        FloatPlan many = plan(floats, SETTINGS);
        FloatPlan few = plan(floats.subList(0, 32), SETTINGS);
        PathFit fit = fit(many, SETTINGS, Double.NaN);

        assertThat(fit.tracks()).hasSize(64 * 4).doesNotHaveDuplicates();
        assertThat(fit.flow())
                .extracting(node -> List.of(
                        node.start(), node.velocity().lonDeg(), node.velocity().latDeg()))
                .doesNotHaveDuplicates();
        assertThat(FloatScore.of(misses(many, 0)).get(0))
                .satisfies(score -> assertThat(score.count()).isEqualTo(16))
                .satisfies(score -> assertThat(score.rmsM())
                        .isLessThan(FloatScore.of(misses(few, 0)).get(0).rmsM()));
    }

    @Test
    void floatsThatMoveAsOneGiveThatVelocity() {
        FloatPlan plan = FloatPlan.ofWindow(
                List.of(
                        Clusters.steady("a", 0, 0, 0, 3, 0),
                        Clusters.steady("b", 0.1, 0, 0, 3, 0),
                        Clusters.steady("c", 0.1, 0, 0, 3, 0)),
                0,
                Utc.DAY,
                SETTINGS);

        assertThat(fit(plan, SETTINGS, Double.NaN).flow())
                .isNotEmpty()
                .allSatisfy(node -> assertThat(node.velocity().eastMPerS()).isCloseTo(0.1, within(1e-3)));
    }

    private static FloatPlan plan(List<FloatTrack> floats, FloatSettings settings) {
        long start = floats.get(0).size() > 7 ? WINDOW : 0;
        return FloatPlan.ofWindow(floats, start, start + WINDOW, settings);
    }

    private static PathFit fit(FloatPlan plan, FloatSettings settings, double stepDeg) {
        return PathFit.of(plan.windows().get(0), plan.pathScales(plan.windows()), settings, stepDeg);
    }

    private static List<FloatMiss> misses(FloatPlan plan, int fold) {
        var held = new FloatFold(plan.windows().get(0), fold, SETTINGS);
        return Stream.of(
                        held.pathKriging(plan.pathScalesWithout(plan.windows(), fold), List.of()),
                        held.kriging(plan.scalesWithout(fold)),
                        held.baselines())
                .flatMap(List::stream)
                .toList();
    }
}
