package org.sonde.numerics.boundary;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.internal.math.Quantiles;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** The book's own values are among the rows of {@code reproduce}. */
class CrossingAnalysesTest {
    private static final Vector3 X = new Vector3(1, 0, 0);
    private static final List<Vector3> TETRAHEDRON =
            List.of(Vector3.ZERO, new Vector3(600, 0, 100), new Vector3(250, 550, 0), new Vector3(300, 200, 500));

    private static CrossingAnalyses analyse(BoundaryPass pass) {
        return CrossingAnalyses.of(pass, NormalChoice.automatic(), BoundarySettings.AUTOMATIC, Double.NaN, null);
    }

    private static long[] clock(int samples, double stepS) {
        return LongStream.range(0, samples)
                .map(i -> Math.round(i * stepS * 1e6))
                .toArray();
    }

    @Test
    void sixteenSamplesThatCannotBeTrackedGiveThePrototypesValues() {
        var craft = new BoundaryPass.Spacecraft(
                "irm",
                List.of(Passes.density(AmpteCrossing.DENSITY)),
                AmpteCrossing.DENSITY,
                AmpteCrossing.VELOCITY,
                AmpteCrossing.FIELD,
                Passes.NO_VECTORS);
        CrossingAnalyses found = analyse(new BoundaryPass(0, 66 * Utc.SECOND, List.of(craft)));
        // Each within the last printed digit.
        LmnAxes axes = requireNonNull(found.axes());
        assertThat(axes.l().minus(new Vector3(-0.4061, -0.6845, 0.6054)).norm()).isLessThan(2e-4);
        assertThat(axes.l().cross(axes.m()).minus(axes.n()).norm()).isLessThan(1e-12);
        assertThat(axes.turned(AmpteCrossing.FIELD).mean(2)).isCloseTo(-0.577, within(1e-3));
        StandardAnalysis.HoffmannTeller frame =
                requireNonNull(found.intervals().get(0).analysis().frame());
        assertThat(frame.sigmaKmPerS().minus(new Vector3(4.33, 4.95, 7.04)).norm())
                .isLessThan(0.01);
        assertThat(frame.residual()).isCloseTo(0.0119, within(1e-4));
        assertThat(frame.correlation()).isCloseTo(0.9940, within(1e-4));
        assertThat(frame.walenSlope()).isCloseTo(0.001, within(1e-3));
        assertThat(frame.walenCorrelation()).isCloseTo(0.007, within(1e-3));
    }

    @Property(tries = 20, seed = "1")
    void aRotationalDiscontinuityPassesTheWalenTest(@ForAll @IntRange(max = 1000) int seed, @ForAll boolean along) {
        Vector3 moving = Site.noise(100, new RandomStream(seed, "frame", 0));
        DoubleUnaryOperator angle = t -> 1.5 * Math.tanh((t - 30) / 10);
        DoubleFunction<Vector3> field =
                t -> new Vector3(4, 40 * Math.sin(angle.applyAsDouble(t)), 40 * Math.cos(angle.applyAsDouble(t)));
        double sign = along ? 1 : -1;
        Series velocity =
                Numbers.vectors(clock(60, 1), i -> moving.plus(field.apply(i).times(sign * 21.812 / 3)));
        // The field is on a faster clock. Averaging it over a second changes it by a thousandth.
        StandardAnalysis found = StandardAnalysis.of(
                Numbers.vectors(clock(600, 0.1), i -> field.apply(i / 10.0)),
                velocity,
                Numbers.map(velocity, i -> 9),
                X);
        StandardAnalysis.HoffmannTeller frame = requireNonNull(found.frame());
        assertThat(frame.velocityKmPerS().minus(moving).norm()).isLessThan(0.5);
        assertThat(frame.walenSlope()).isCloseTo(sign, within(0.005));
        assertThat(frame.walenCorrelation()).isCloseTo(sign, within(1e-4));
        assertThat(requireNonNull(found.variance()).normalFieldNt()).isCloseTo(4, within(1e-6));
    }

    @Test
    void aFieldThatNeverTurnsFixesNothing() {
        Series steady = Numbers.vectors(clock(30, 4), i -> new Vector3(3, 4, 50));
        Series flow = Numbers.vectors(clock(30, 4), i -> new Vector3(i, 100, 0));
        assertThat(StandardAnalysis.of(steady, flow, Passes.NO_SCALARS, X))
                .isEqualTo(new StandardAnalysis(null, null, null));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.9})
    void theConeOfMinimumVarianceCoversWhetherOrNotTheNoiseIsCorrelated(double memory) {
        int covered = 0;
        for (int seed = 0; seed < 400; seed++) {
            var random = new RandomStream(seed, "variance", 0);
            var noise = new Vector3[] {Site.noise(2, random)};
            Series field = Numbers.vectors(clock(300, 1), i -> {
                noise[0] = noise[0].times(memory).plus(Site.noise(2 * Math.sqrt(1 - memory * memory), random));
                return new Vector3(0, 30 / Math.cosh((i - 150) / 40.0), 40 * Math.tanh((i - 150) / 40.0))
                        .plus(noise[0]);
            });
            var found = requireNonNull(StandardAnalysis.of(field, Passes.NO_VECTORS, Passes.NO_SCALARS, X)
                    .variance());
            covered += found.normal().angleDeg(X) <= found.cone95Deg() ? 1 : 0;
        }
        assertThat(covered / 400.0).isBetween(0.90, 0.99);
    }

    @Test
    void eachPassageHasTheLayersThickness() {
        BoundarySimulator.Simulation truth = Passes.simulate(LayerKind.QUIET800, 1, 1001);
        List<CrossingAnalyses.Interval> passages = analyse(Passes.of(truth)).intervals().stream()
                .filter(interval -> interval.passage() != null)
                .toList();
        assertThat(passages).hasSizeGreaterThan(8);
        assertThat(Quantiles.median(passages.stream()
                        .mapToDouble(each -> each.passage().thicknessKm())
                        .toArray()))
                .isCloseTo(800, withinPercentage(5));
        assertThat(Quantiles.median(passages.stream()
                        .mapToDouble(each -> each.analysis().variance().normal().angleDeg(truth.normalGse()))
                        .toArray()))
                .isLessThan(1);
    }

    /** A layer of 400 km that moves in at 30 km/s, seen by magnetometers alone; each clock may be late. */
    private static BoundaryPass sweep(List<Vector3> offsets, Vector3 normal, DoubleSupplier lateS) {
        Vector3 north = Axes.NORTH.across(normal).unit();
        return new BoundaryPass(
                0,
                200 * Utc.SECOND,
                IntStream.range(0, offsets.size())
                        .mapToObj(k -> {
                            double late = lateS.getAsDouble();
                            Series field = Numbers.vectors(clock(50, 4), i -> {
                                double u = (normal.dot(offsets.get(k)) + 30 * (4 * i + late - 100)) * Math.log(4) / 400;
                                return north.times(-40 * Math.tanh(u))
                                        .plus(normal.cross(north).times(20 / Math.cosh(u)));
                            });
                            Series position = Numbers.vectors(
                                    clock(50, 4), i -> new Vector3(60_000, 20_000, 0).plus(offsets.get(k)));
                            return new BoundaryPass.Spacecraft(
                                    "c" + k, List.of(), Passes.NO_SCALARS, Passes.NO_VECTORS, field, position);
                        })
                        .toList());
    }

    @Test
    void fourMagnetometersTimeAFront() {
        Vector3 normal = new Vector3(0.8, 0.5, -0.2).unit();
        assertThat(analyse(sweep(TETRAHEDRON, normal, () -> 0)).timings())
                .singleElement()
                .satisfies(timed -> {
                    // Straight lines between samples 4 s apart misplace each time by under 0.05 s, in lags of 15 s.
                    assertThat(timed.normalGse().angleDeg(normal)).isLessThan(0.5);
                    assertThat(timed.speedKmPerS().value()).isCloseTo(-30, withinPercentage(1));
                    assertThat(timed.thicknessKm()).isCloseTo(400, withinPercentage(5));
                    assertThat(timed.variable()).isEqualTo("b_l");
                    assertThat(timed.unsteady()).isFalse();
                });
    }

    @Test
    void aFieldAloneDoesNotTellWhichWayASpacecraftCrossed() {
        assertThat(analyse(sweep(TETRAHEDRON, X, () -> 0)).intervals())
                .filteredOn(interval -> interval.passage() != null)
                .hasSize(4)
                .allMatch(interval -> interval.passage().direction() == null);
    }

    @Test
    void aNormalWithoutATrackKeepsItsFlags() {
        assertThat(CrossingAnalyses.of(
                                sweep(TETRAHEDRON, X, () -> 0),
                                NormalChoice.given(X.times(-1)),
                                BoundarySettings.AUTOMATIC,
                                Double.NaN,
                                null)
                        .normalFlags())
                .containsExactly(BoundaryFlag.REVERSED_NORMAL);
    }

    @Test
    void theErrorsOfTimingCoverClocksThatAreHalfASampleOff() {
        var random = new RandomStream(1, "clocks", 0);
        Vector3 normal = new Vector3(0.8, 0.5, -0.2).unit();
        List<TimedCrossing> all = IntStream.range(0, 300)
                .mapToObj(i -> analyse(sweep(TETRAHEDRON, normal, () -> random.uniform(-2, 2)))
                        .timings()
                        .get(0))
                .toList();
        assertThat(all.stream()
                                .filter(timed -> timed.normalGse().angleDeg(normal) <= timed.cone95Deg())
                                .count()
                        / 300.0)
                .isBetween(0.90, 0.99);
        assertThat(all.stream()
                                .map(TimedCrossing::speedKmPerS)
                                .filter(speed -> Math.abs(speed.value() + 30) <= speed.error95())
                                .count()
                        / 300.0)
                .isBetween(0.90, 0.99);
    }

    @Test
    void aFlatConstellationGivesNoNormalAndThreeSpacecraftNoRow() {
        List<Vector3> flat = TETRAHEDRON.stream()
                .map(v -> new Vector3(v.x(), v.y(), v.z() / 20))
                .toList();
        assertThat(analyse(sweep(flat, X, () -> 0)).timings()).singleElement().satisfies(timed -> {
            assertThat(timed.flatness()).isLessThan(0.1);
            assertThat(timed.normalGse().isFinite()).isFalse();
        });
        assertThat(analyse(sweep(TETRAHEDRON.subList(0, 3), X, () -> 0)).timings())
                .isEmpty();
    }
}
