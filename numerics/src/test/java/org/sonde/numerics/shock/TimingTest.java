package org.sonde.numerics.shock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.fixtures.PaperShock;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Estimate;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

class TimingTest {
    private static final double TIME_ERROR_S = 2;
    private static final List<Vector3> POSITIONS = List.of(
            new Vector3(1.5e6, 2e5, 0),
            new Vector3(1.3e6, -3e5, 1e5),
            new Vector3(2e5, 1e5, -2e4),
            new Vector3(1.1e6, 0, -3e5),
            new Vector3(0, -2e5, 1e5));

    /** With {@code noise} 0 all is exact; with 1, times and samples have their stated errors. */
    private static List<Timing.Crossing> crossings(
            ShockSimulator.Truth truth, int count, double noise, RandomStream random) {
        double[] exact = truth.state().observables();
        double[] sigmas = IntStream.range(0, 11)
                .mapToDouble(i -> i < 6 ? 0.3 : i < 9 ? 2 : 0.03 * exact[i])
                .toArray();
        var samples = new PaperShock(
                exact, sigmas, IntStream.range(0, 11).map(i -> 30).toArray());
        ShockFit fit = ShockFit.of(
                Shocks.summary(noise == 0 ? samples : Shocks.sampled(samples, random), truth.upstreamVelocityKmPerS()),
                Noise.IID);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double seconds = POSITIONS.get(i).dot(truth.state().normal()) / truth.speedKmPerS()
                            + noise * TIME_ERROR_S * random.gaussian();
                    return new Timing.Crossing(
                            Math.round(seconds * Utc.SECOND), TIME_ERROR_S, POSITIONS.get(i), i == 0 ? fit : null);
                })
                .toList();
    }

    private static Timing.Front front(List<Timing.Crossing> crossings) {
        return crossings.size() == 2 ? Timing.olbert(crossings.get(0), crossings.get(1)) : Timing.front(crossings);
    }

    @Property(tries = 200, seed = "1")
    void recoversAnExactFrontFromTwoToFiveSpacecraft(@ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int count) {
        ShockSimulator.Truth truth = Shocks.random(seed);
        List<Timing.Crossing> crossings = crossings(truth, count, 0, new RandomStream(0, "", 0));
        Timing.Front front = front(crossings);
        // Times are rounded to microseconds, in delays of about a thousand seconds.
        assertThat(front.normal().angleDeg(truth.state().normal())).isLessThan(1e-3);
        assertThat(front.speedKmPerS().value()).isCloseTo(truth.speedKmPerS(), within(0.01));
        assertThat(Timing.check(crossings.get(0), crossings.get(1)).missKm().value())
                .isCloseTo(0, within(200.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void itsErrorsCoverTheTruth(int count) {
        int trials = 2000;
        var inside = new double[3];
        for (int trial = 0; trial < trials; trial++) {
            ShockSimulator.Truth truth = Shocks.random(trial);
            List<Timing.Crossing> crossings = crossings(truth, count, 1, new RandomStream(1, "timing", trial));
            Timing.Front front = front(crossings);
            Estimate miss = Timing.check(crossings.get(0), crossings.get(1)).missKm();
            inside[0] += front.normal().angleDeg(truth.state().normal()) <= front.cone95Deg() ? 100.0 / trials : 0;
            inside[1] += Math.abs(front.speedKmPerS().value() - truth.speedKmPerS())
                            <= front.speedKmPerS().error95()
                    ? 100.0 / trials
                    : 0;
            inside[2] += Math.abs(miss.value()) <= miss.error95() ? 100.0 / trials : 0;
        }
        System.out.printf(
                "OUT %d spacecraft: cone %.1f%%, speed %.1f%%, two-spacecraft test %.1f%%%n",
                count, inside[0], inside[1], inside[2]);
        assertThat(Arrays.stream(inside))
                .allSatisfy(percent -> assertThat(percent).isBetween(93.0, 97.0));
    }

    @Test
    void refusesSpacecraftThatDoNotSpanSpace() {
        IntFunction<Timing.Crossing> onLine = i -> new Timing.Crossing(i, 1, new Vector3(i, 0, 0), null);
        IntFunction<Timing.Crossing> inPlane = i -> new Timing.Crossing(i, 1, new Vector3(i, i * i, 0), null);
        assertThatThrownBy(() ->
                        Timing.front(IntStream.range(0, 4).mapToObj(onLine).toList()))
                .hasMessageContaining("line");
        assertThatThrownBy(() ->
                        Timing.front(IntStream.range(0, 4).mapToObj(inPlane).toList()))
                .hasMessageContaining("plane");
    }
}
