package org.sonde.numerics.ocean;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.internal.math.Dense;
import org.sonde.internal.ocean.grid.Displacement;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.prior.Ellipse;
import org.sonde.internal.ocean.prior.Prediction;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** Path kriging's error bars against a known flow, from both sides. */
class PathCoverageTest {
    private static final int WINDOWS = 12;
    private static final double LEG_S = 7200;
    private static final FloatSettings SETTINGS = new FloatSettings(
            FloatScales.UNKNOWN,
            2,
            100e3,
            3,
            6 * 3600,
            3,
            4,
            4 * 3600,
            Double.NaN,
            Double.NaN,
            FloatSettings.Edge.PERIODIC,
            FloatSettings.Solver.DIRECT);

    private final Map<String, DoubleSummaryStatistics> means = new TreeMap<>();

    @Test
    @Tag("long")
    void withTwelveFloatsEveryErrorBarCoversAndTheGradientsBeatAPlane() {
        IntStream.range(100, 140).forEach(seed -> survey(seed, 12, 12 * Utc.HOUR));

        for (int rate = 0; rate < 4; rate++) {
            assertThat(mean("rate covered " + rate)).isBetween(0.90, 0.98);
            assertThat(Math.sqrt(mean("rate error " + rate) / mean("plane error " + rate)))
                    .isLessThan(0.6);
        }
        assertThat(mean("plane covered")).isBetween(0.85, 0.98);
        assertThat(mean("flow sd")).isBetween(0.90, 0.98);
        assertThat(mean("at fixes")).isBetween(0.92, 0.98);
        // These misses are Gaussian, of which ellipses that are made for heavy tails hold 99%.
        for (String ellipse : List.of("path_kriging", "forecast", "flow")) {
            assertThat(mean(ellipse)).as(ellipse).isBetween(0.97, 0.999);
        }
    }

    /** No validation, but a pin on the manual's warning. */
    @Test
    @Tag("long")
    void eddiesThatOutlastTheRecordGiveGradientsErrorsThatAreTooSmall() {
        IntStream.range(100, 140).forEach(seed -> survey(seed, 5, 3 * Utc.DAY));

        for (int rate = 0; rate < 4; rate++) {
            assertThat(mean("rate covered " + rate)).isBetween(0.80, 0.93);
        }
        assertThat(mean("path_kriging")).isBetween(0.93, 0.99);
    }

    @Test
    void theRuleMendsEllipsesOfTheWrongSizeWithoutLookingAtTheirOwnFold() {
        var random = new RandomStream(1, "misses", 0);
        for (double size : new double[] {0.5, 1, 4, Double.NaN}) {
            var misses = new ArrayList<FloatMiss>();
            for (int i = 0; i < 4000; i++) {
                double tail = Math.sqrt(4
                        / IntStream.range(0, 4)
                                .mapToDouble(k -> Math.pow(random.gaussian(), 2))
                                .sum());
                misses.add(FloatMiss.of(
                        "m",
                        "f",
                        i % 4,
                        0,
                        new Place(0, 0),
                        new Prediction(tail * random.gaussian(), tail * random.gaussian(), size, 0, size)));
            }
            List<FloatMiss> calibrated = FloatMiss.calibrated(misses);
            misses.set(4, FloatMiss.of("m", "f", 0, 0, new Place(0, 0), new Prediction(900, 0, size, 0, size)));

            // Three binomial standard errors.
            assertThat(FloatScore.of(calibrated).get(0).coverage()).isCloseTo(0.95, within(0.011));
            assertThat(FloatMiss.calibrated(misses).get(0)).isEqualTo(calibrated.get(0));
            assertThat(FloatMiss.calibrated(misses).get(1)).isNotEqualTo(calibrated.get(1));
        }
        assertThat(Ellipse.POINT_95).isCloseTo(13.889, within(1e-3));
        assertThat(Ellipse.of(2.5, 1.5, 2.5))
                .isEqualTo(new Ellipse(Math.sqrt(4 * Ellipse.POINT_95), Math.sqrt(Ellipse.POINT_95), 45));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 20})
    void theJackknifeCoversTheDispersionOfRandomWalks(int count) {
        var random = new RandomStream(count, "walks", 0);
        double stepM = 100;
        for (int trial = 0; trial < 600; trial++) {
            var floats = new ArrayList<FloatTrack>();
            for (int k = 0; k < count; k++) {
                var path = new ArrayList<Place>();
                for (int knot = 0; knot < 4; knot++) {
                    path.add((knot == 0 ? new Place(0, 0) : path.get(knot - 1))
                            .moved(stepM * random.gaussian(), stepM * random.gaussian()));
                }
                floats.add(Clusters.track("f" + k, Utc.HOUR, path));
            }
            PathFit.Dispersion last = Dispersions.of(FloatWindow.of(floats, 0, 3 * Utc.HOUR, Utc.HOUR, SETTINGS))
                    .get(3);
            double relativeM2 = 2 * 2 * 4 * stepM * stepM;
            double diffusivity = stepM * stepM / 2 / 3600;
            note("dispersion", last.relativeLowM2() < relativeM2 && relativeM2 < last.relativeHighM2());
            note(
                    "diffusivity",
                    last.diffusivityLowM2PerS() < diffusivity && diffusivity < last.diffusivityHighM2PerS());
            note("ratio", last.diffusivityM2PerS() / diffusivity);
        }

        assertThat(mean("dispersion")).isBetween(0.92, 0.98);
        // An independent program's are 91 and 93%.
        assertThat(mean("diffusivity")).isBetween(0.875, 0.96);
        assertThat(mean("ratio")).isCloseTo(1, within(0.08));
    }

    /** Of a node's velocity, east and north. */
    static Vector3 miss(RandomFlow flow, PathFit.Flow node) {
        FloatVelocity given = node.velocity();
        Place place = Place.ofDegrees(given.lonDeg(), given.latDeg());
        Displacement from = flow.plane.point(place);
        Displacement to = flow.carry(from, (double) node.start() / Utc.SECOND, LEG_S);
        double[] moved = Dense.multiply(
                flow.plane.toLocal(place), new double[] {to.eastM() - from.eastM(), to.northM() - from.northM()});
        return new Vector3(given.eastMPerS() - moved[0] / LEG_S, given.northMPerS() - moved[1] / LEG_S, 0);
    }

    private void survey(int seed, int count, long memory) {
        var flow = new RandomFlow(seed, 0, 0, memory);
        List<List<FloatTrack>> floats = flow.floats(count, WINDOWS + 1);
        FloatPlan plan = FloatPlan.ofCluster(floats.get(0), 0, WINDOWS * RandomFlow.WINDOW, SETTINGS);
        PathScales scales = plan.pathScales(plan.windows());
        List<PathFit> fits = plan.windows().stream()
                .map(window -> PathFit.of(window, scales, SETTINGS, Double.NaN))
                .toList();
        var misses = new ArrayList<FloatMiss>();
        for (int fold = 0; fold < 4; fold++) {
            PathScales blind = plan.pathScalesWithout(plan.windows(), fold);
            for (FloatWindow window : plan.windows()) {
                misses.addAll(new FloatFold(window, fold, SETTINGS).pathKriging(blind, List.of()));
            }
        }
        for (int i = 0; i < fits.size(); i++) {
            misses.addAll(FloatMiss.ofForecast(plan.windows().get(i), fits.get(i), null));
        }
        FloatMiss.calibrated(misses).forEach(miss -> note(miss.method(), miss.covered()));
        for (PathFit fit : fits) {
            fit.gradients().forEach(leg -> compare(flow, leg));
            for (int i = 0; i < fit.flow().size(); i += 10) {
                Vector3 miss = miss(flow, fit.flow().get(i));
                FloatVelocity node = fit.flow().get(i).velocity();
                double x = miss.x() / node.eastSdMPerS();
                double y = miss.y() / node.northSdMPerS();
                double r = node.correlation();
                note("flow", (x * x - 2 * r * x * y + y * y) / (1 - r * r) < Ellipse.POINT_95);
                note("flow sd", Math.abs(x) < 1.96);
            }
            for (PathFit.Point point : fit.tracks()) {
                Place truth = requireNonNull(floats.get(1)
                        .get(Integer.parseInt(point.platform().substring(1)))
                        .at(point.time(), 0));
                if (!point.forecast()) {
                    note("at fixes", Clusters.chi2(point.estimate(), truth) < Ellipse.POINT_95);
                }
            }
        }
    }

    private void compare(RandomFlow flow, PathFit.Gradient leg) {
        double[] truth = flow.gradients(
                flow.plane.point(Place.ofDegrees(leg.lonDeg(), leg.latDeg())),
                (double) leg.start() / Utc.SECOND,
                LEG_S,
                leg.smoothingM());
        for (int rate = 0; rate < 4; rate++) {
            double error = value(leg.estimate(), rate) - truth[rate];
            double other = value(leg.plane(), rate) - truth[rate];
            note("rate covered " + rate, Math.abs(error) < 1.96 * value(leg.sd(), rate));
            note("plane covered", Math.abs(other) < leg.planeHalf95PerS());
            note("rate error " + rate, error * error);
            note("plane error " + rate, other * other);
        }
    }

    private static double value(PathFit.Rates rates, int which) {
        return new double[] {rates.divergence(), rates.vorticity(), rates.normalStrain(), rates.shearStrain()}[which];
    }

    private void note(String name, boolean holds) {
        note(name, holds ? 1 : 0);
    }

    private void note(String name, double value) {
        means.computeIfAbsent(name, key -> new DoubleSummaryStatistics()).accept(value);
    }

    private double mean(String name) {
        return requireNonNull(means.get(name)).getAverage();
    }
}
