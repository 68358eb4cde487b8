package org.sonde.numerics.ocean;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.sonde.internal.math.Dense;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.model.EddyHistory;
import org.sonde.internal.ocean.model.Wander;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

class ScalesTest {
    private static final double WINDOW_S = 3 * 86_400;

    @Property(tries = 100, seed = "1")
    void aWanderIsBallisticAtFirstAndDiffusiveAtLast(@ForAll @DoubleRange(min = 1, max = 1e8) double memoryS) {
        var wander = new Wander(memoryS);
        double brief = 1e-6 * memoryS;
        double lasting = 1e6 * memoryS;
        // The next terms of Taylor's two limits are a millionth of these.
        assertThat(wander.covariance(0, brief, 0, brief)).isCloseTo(brief * brief, withinPercentage(1e-3));
        assertThat(wander.covariance(0, lasting, 0, lasting)).isCloseTo(2 * memoryS * lasting, withinPercentage(1e-3));
    }

    @Property(tries = 10, seed = "1")
    void theGradientIsThatOfTheCost(@ForAll @LongRange(min = 0, max = 1000) long seed) {
        var random = new RandomStream(seed, "scales", 0);
        List<WindowTrack> tracks = drawn(5, random).tracks();
        var covariance = new KrigingCovariance(KrigingCovariance.Leg.of(tracks), WINDOW_S);
        Function<double[], ScaleLikelihood.Value> likelihood = at ->
                ScaleLikelihood.of(List.of(covariance.at(at, KrigingCovariance.displacementsM(tracks))), at.length);
        double[] scales = Arrays.stream(Clusters.SCALES.values())
                .map(scale -> scale * Math.exp(random.gaussian() / 2))
                .toArray();
        double[] gradient = likelihood.apply(scales).gradient();
        for (int i = 0; i < scales.length; i++) {
            double[] up = scales.clone();
            double[] down = scales.clone();
            up[i] *= Math.exp(1e-4);
            down[i] *= Math.exp(-1e-4);
            // A central difference is good to the square of its step, and rounding adds about as much.
            assertThat(gradient[i])
                    .isCloseTo(
                            (likelihood.apply(up).cost()
                                            - likelihood.apply(down).cost())
                                    / 2e-4,
                            within(1e-4 * (1 + Math.abs(gradient[i]))));
        }
    }

    @Test
    void theLikelihoodFindsTheScalesThatTheTracksWereDrawnWith() {
        var random = new RandomStream(1, "scales", 0);
        List<FloatWindow> windows =
                Stream.generate(() -> drawn(12, random)).limit(12).toList();

        FloatScales found = ScaleSearch.estimate(windows, WINDOW_S, FloatScales.UNKNOWN, Double.POSITIVE_INFINITY);

        // Some three standard errors each, for about 100 independent eddies and 1,700 data.
        assertThat(found.velocityMPerS()).isCloseTo(0.03, withinPercentage(25));
        assertThat(found.lengthM()).isCloseTo(30e3, withinPercentage(15));
        assertThat(found.unresolvedMPerS()).isCloseTo(0.002, withinPercentage(35));
        assertThat(found.fixErrorM()).isCloseTo(200, withinPercentage(8));
    }

    @Test
    void aScaleThatIsGivenIsKeptAndAFoldsScalesOweNothingToItsFloats() {
        double nan = Double.NaN;
        FloatSettings settings = Clusters.settings(new FloatScales(nan, nan, nan, nan, nan, nan, 212.34), 0);
        List<FloatTrack> floats = Clusters.simulate(8, 3, 1).observed();
        var spoiled = new ArrayList<>(floats);
        for (int held : new int[] {1, 5}) {
            FloatTrack track = floats.get(held);
            spoiled.set(held, Clusters.moved(track, i -> track.place(i).moved(700.0 * i, i % 2 * 900)));
        }

        FloatPlan plan = FloatPlan.ofWindow(floats, 0, Clusters.WINDOW, settings);
        FloatPlan other = FloatPlan.ofWindow(spoiled, 0, Clusters.WINDOW, settings);

        assertThat(plan.scales().fixErrorM()).isEqualTo(212.34);
        assertThat(other.scalesWithout(1)).isEqualTo(plan.scalesWithout(1));
        assertThat(other.scalesWithout(2)).isNotEqualTo(plan.scalesWithout(2));
    }

    @Property(tries = 20, seed = "1")
    void theEddiesHistoryGivesTheDisplacementsOfTheirMemory(
            @ForAll @IntRange(min = 1, max = 12) int intervals,
            @ForAll @DoubleRange(min = 0.1, max = 100) double memory) {
        double[][] history = EddyHistory.of(1, memory, 1, intervals, 1).covariance();
        // The displacement at each knot from the initial velocity, and from a forcing that is linear between knots.
        var response = new double[intervals][intervals + 2];
        for (int t = 1; t <= intervals; t++) {
            response[t - 1][0] = t;
            for (int k = 0; k <= t; k++) {
                response[t - 1][1 + k] = k == 0 ? t / 2.0 - 1.0 / 6 : k == t ? 1.0 / 6 : t - k;
            }
        }
        double[][] found = Dense.multiply(Dense.multiply(response, history), Dense.transpose(response));
        for (int i = 0; i < intervals * intervals; i++) {
            assertThat(found[i / intervals][i % intervals])
                    .isCloseTo(new Wander(memory).covariance(0, i / intervals + 1, 0, i % intervals + 1), within(1e-8));
        }
    }

    /** Floats whose displacements are drawn from the kriging covariance itself. */
    private static FloatWindow drawn(int count, RandomStream random) {
        var centre = new Place(0, 0.7);
        var labels = new ArrayList<Place>();
        var legs = new ArrayList<KrigingCovariance.Leg>();
        for (int k = 0; k < count; k++) {
            labels.add(centre.moved(random.uniform(-45e3, 45e3), random.uniform(-45e3, 45e3)));
            for (int fix = 1; fix <= 6; fix++) {
                legs.add(new KrigingCovariance.Leg(k, labels.get(k), 0, fix * WINDOW_S / 6));
            }
        }
        double[][] root = Dense.transpose(
                requireNonNull(Dense.cholesky(new KrigingCovariance(legs, WINDOW_S).matrix(Clusters.SCALES.values()))));
        double[] moves = Dense.multiply(
                root, DoubleStream.generate(random::gaussian).limit(root.length).toArray());
        List<FloatTrack> tracks = IntStream.range(0, count)
                .mapToObj(k -> Clusters.moved(
                        Clusters.steady("f" + k, 0, 0, 0, 3, Double.NaN),
                        i -> i < 2
                                ? labels.get(k)
                                : labels.get(k).moved(moves[12 * k + i / 2 * 2 - 2], moves[12 * k + i / 2 * 2 - 1])))
                .toList();
        return FloatWindow.of(tracks, 0, Clusters.WINDOW, 6 * Utc.HOUR, Clusters.settings(FloatScales.UNKNOWN, 0));
    }
}
