package org.sonde.numerics.mhd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.internal.math.Tails;
import org.sonde.numerics.statistics.Estimate;

/** Error bars from simulated runs, and noise levels by likelihood. */
class ErrorRunsTest {
    /** Simulated readings less some, and their truth. */
    private record Event(FlowProblem problem, Readings readings, List<FlowSnapshot> truths) {
        static Event of(FlowProblem problem, int steps, double gapShare, long seed, List<Integer> snapshots) {
            Readings whole = Readings.simulated(problem, steps, seed, "event");
            var random = new Random(seed);
            var rows = new ArrayList<double[]>();
            whole.values()
                    .forEachRemaining(row -> rows.add(Arrays.stream(row)
                            // Also a quarter of the run in which nothing reads.
                            .map(value ->
                                    random.nextDouble() < gapShare || (gapShare > 0 && 4 * rows.size() / steps == 1)
                                            ? Double.NaN
                                            : value)
                            .toArray()));
            return new Event(problem, Readings.measured(rows.toArray(double[][]::new)), whole.truth(snapshots));
        }

        FlowRun.WithErrors filter(FlowFilter filter, FlowNoise assumed, long seed) {
            return FlowMethod.of(filter)
                    .run(
                            problem.with(assumed),
                            readings,
                            truths.stream().map(FlowSnapshot::step).toList(),
                            Spreader.SERIAL)
                    .withErrors(FlowRun.DEFAULT_RUNS, seed, Spreader.SERIAL);
        }

        double coverage(FlowEstimate estimate, int snapshot, FlowField field) {
            FlowSnapshot.Component found = estimate.snapshots().get(snapshot).component(field);
            FlowSnapshot.Component truth = truths.get(snapshot).component(field);
            return IntStream.range(0, problem.channel().columns() * Layouts.HEIGHTS)
                    .mapToDouble(i -> {
                        double y = Layouts.y(problem.channel(), i % Layouts.HEIGHTS);
                        Estimate at = found.at(i / Layouts.HEIGHTS, y);
                        return Math.abs(at.value() - truth.truthAt(i / Layouts.HEIGHTS, y)) <= at.error95() ? 1 : 0;
                    })
                    .average()
                    .orElseThrow();
        }
    }

    private static FlowProblem scattered(int columns, double process) {
        MhdChannel channel = MhdChannel.standard(columns);
        return new FlowProblem(channel, new FlowNoise(1, process, 0.35), Layouts.random(channel, 5 * columns / 2, 1));
    }

    private static void assertCovers(FlowFilter filter, FlowProblem problem, int steps, double gapShare, int events) {
        double[][] sums = new double[2][FlowField.values().length];
        for (int seed = 0; seed < events; seed++) {
            Event event = Event.of(problem, steps, gapShare, seed, List.of(steps / 5, steps));
            FlowEstimate estimate = event.filter(filter, problem.noise(), seed).estimate();
            for (FlowField field : FlowField.values()) {
                sums[0][field.ordinal()] += event.coverage(estimate, 0, field) / events;
                sums[1][field.ordinal()] += event.coverage(estimate, 1, field) / events;
            }
        }
        assertThat(Arrays.stream(sums).flatMapToDouble(Arrays::stream)).allMatch(share -> share > 0.93 && share < 0.97);
    }

    @Test
    void aScalarGainsBarsCoverWithGapsAndInTheTransient() {
        assertCovers(FlowFilter.SCALAR, scattered(1000, 0.01), 40, 0.2, 1);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "CONJUGATE_GRADIENTS, 400, 0, 0.2, 2",
        "WINDOWED, 120, 0.01, 0, 5",
        "STEADY, 20, 0.01, 0, 30",
        "RRSQRT, 20, 0, 0.2, 30"
    })
    void soDoThoseOfEveryOtherFilter(FlowFilter filter, int columns, double process, double gapShare, int events) {
        assertCovers(filter, scattered(columns, process), 40, gapShare, events);
    }

    @Test
    void theBarsOfConjugateGradientsAreTheKalmanFiltersButTwoPercentWider() {
        FlowProblem problem = scattered(20, 0);
        Event event = Event.of(problem, 300, 0.3, 1, List.of(300));
        FlowSnapshot exact = event.filter(FlowFilter.KALMAN, problem.noise(), 1)
                .estimate()
                .snapshots()
                .get(0);
        FlowSnapshot rough = event.filter(FlowFilter.CONJUGATE_GRADIENTS, problem.noise(), 1)
                .estimate()
                .snapshots()
                .get(0);

        assertThat(rough.state()).containsExactly(exact.state(), within(1e-5));
        double ratio = Arrays.stream(FlowField.values())
                .flatMapToDouble(field -> IntStream.range(0, 400).mapToDouble(i -> {
                    double y = Layouts.y(problem.channel(), i % 20);
                    return rough.component(field).at(i / 20, y).error95()
                            / exact.component(field).at(i / 20, y).error95();
                }))
                .average()
                .orElseThrow();
        // Some hundred independent values, each with a scatter of 9%.
        assertThat(ratio).isCloseTo(1.016, within(0.03));
    }

    /** The hole's few directions are nothing beside the 50,000 states, and have by far the largest errors. */
    @Tag("long")
    @Test
    void aHoleAmongTheSensorsOfALongChannelGetsItsFullBars() {
        double[] bars = IntStream.of(50, 5000)
                .mapToDouble(columns -> {
                    var channel = new MhdChannel(columns, 5, columns * Math.PI / 10, 1, 0.05, 1, 1, 0.05);
                    var problem = new FlowProblem(
                            channel,
                            new FlowNoise(1, 0, 0.1),
                            Layouts.lattice(channel).stream()
                                    .filter(sensor -> sensor.column() > 1)
                                    .toList());
                    FlowSnapshot.Component found = FlowMethod.of(
                                    columns == 50 ? FlowFilter.KALMAN : FlowFilter.CONJUGATE_GRADIENTS)
                            .run(problem, Readings.simulated(problem, 40, 1, "hole"), List.of(40), Spreader.SERIAL)
                            .withErrors(8, 1, Spreader.SERIAL)
                            .estimate()
                            .snapshots()
                            .get(0)
                            .component(FlowField.U_X);
                    return IntStream.range(0, 40)
                            .mapToDouble(i ->
                                    found.at(i / 20, Layouts.y(channel, i % 20)).error95())
                            .average()
                            .orElseThrow();
                })
                .toArray();

        // Eight runs widen a bar by 14%, and ten independent values leave it a scatter of 8%.
        assertThat(bars[1] / bars[0]).isBetween(0.88, 1.4);
    }

    @Test
    void aWrongPriorSpoilsTheBarsAndShowsInTheNis() {
        FlowProblem problem = scattered(200, 0.01);
        Event event = Event.of(problem, 40, 0.2, 2, List.of(40));
        FlowRun.WithErrors right = event.filter(FlowFilter.SCALAR, problem.noise(), 1);
        FlowRun.WithErrors wrong = event.filter(FlowFilter.SCALAR, new FlowNoise(0.6, 0.01, 0.35), 1);

        assertThat(Tails.isFarFromOne(right.estimate().nis(), right.nisFreedom()))
                .isFalse();
        assertThat(Tails.isFarFromOne(wrong.estimate().nis(), wrong.nisFreedom()))
                .isTrue();
        assertThat(event.coverage(wrong.estimate(), 0, FlowField.U_X)).isBetween(0.70, 0.82);
    }

    @Test
    @Tag("long")
    void theLevelsLimitsCoverTheirTruth() {
        MhdChannel channel = Flows.odd(8, 1);
        var truth = new FlowProblem(channel, new FlowNoise(1, 0.05, 0.3), Flows.repeating(channel, 2, 2, 1));
        FlowProblem guess = truth.with(new FlowNoise(1, 0, 2));
        FlowMethod judge = NoiseLevels.judge(NoiseLevels.Sought.BOTH.start(guess), Gaps.NONE, FlowFilter.SCALAR);
        int covered = 0;
        for (int seed = 0; seed < 100; seed++) {
            Readings readings = Readings.simulated(truth, 60, seed, "levels");
            NoiseLevels levels = NoiseLevels.of(guess, readings, NoiseLevels.Sought.BOTH, judge, Spreader.SERIAL);
            covered += levels.reading().low95() < 0.3 && 0.3 < levels.reading().high95() ? 1 : 0;
            covered +=
                    levels.process().low95() < 0.05 && 0.05 < levels.process().high95() ? 1 : 0;
            if (seed == 0) {
                NoiseLevels dense = NoiseLevels.of(
                        guess, readings, NoiseLevels.Sought.BOTH, FlowMethod.of(FlowFilter.KALMAN), Spreader.SERIAL);
                assertThat(dense.noise().process()).isCloseTo(levels.noise().process(), within(1e-5));
            }
        }
        assertThat(judge.filter()).isEqualTo(FlowFilter.BLOCK);
        assertThat(covered).isBetween(181, 198);
    }

    @Test
    void aLargeIrregularLayoutHasNoLikelihoodToEstimateFrom() {
        assertThatThrownBy(() -> NoiseLevels.judge(scattered(400, 0.01), Gaps.PARTIAL, FlowFilter.SCALAR))
                .hasMessageContaining("short piece of the channel");
    }
}
