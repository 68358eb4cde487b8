package org.sonde.numerics.mhd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.kalman.KalmanFilter;
import org.sonde.numerics.statistics.Estimate;

class ScalingFiltersTest {
    private static final FlowNoise NOISY = new FlowNoise(1.4, 0.05, 0.3);
    private static final FlowNoise STILL = new FlowNoise(1.4, 0, 0.3);

    @Property(tries = 25, seed = "1")
    void theBlockFilterIsTheKalmanFilterForAnyPattern(
            @ForAll @IntRange(min = 1, max = 3) int period,
            @ForAll @IntRange(min = 2, max = 7) int copies,
            @ForAll @IntRange(min = 1, max = 3) int modes,
            @ForAll long seed) {
        MhdChannel channel = Flows.odd(period * copies * (1 + period * copies % 2), modes);
        var problem = new FlowProblem(channel, NOISY, Flows.repeating(channel, period, 3, seed));
        for (Readings readings : List.of(
                Readings.simulated(problem, 12, seed, "twin"),
                Flows.withGaps(problem, 12, (step, sensor) -> step % 4 == 0))) {
            FlowEstimate block = Flows.run(FlowFilter.BLOCK, problem, readings);
            FlowEstimate dense = Flows.run(FlowFilter.KALMAN, problem, readings);
            assertSame(block, dense, channel);
            assertThat(block.steps())
                    .usingRecursiveComparison()
                    .withEqualsForType(ScalingFiltersTest::agree, Double.class)
                    .isEqualTo(dense.steps());
        }
    }

    @Property(tries = 15, seed = "1")
    void leastSquaresIsTheKalmanFilterForAnySensorsAndGaps(@ForAll long seed, @ForAll boolean gaps) {
        MhdChannel channel = Flows.odd(10, 2);
        var problem = new FlowProblem(channel, STILL, Flows.repeating(channel, 10, 7, seed));
        Readings readings = gaps
                ? Flows.withGaps(
                        problem,
                        150,
                        (step, sensor) ->
                                step < 2 || (step < 9 && (step + sensor) % 3 == 0) || (step > 70 && sensor == 2))
                : Readings.simulated(problem, 150, seed, "twin");
        FlowEstimate dense = Flows.run(FlowFilter.KALMAN, problem, readings);
        assertSame(Flows.run(FlowFilter.LEAST_SQUARES, problem, readings), dense, channel);
        FlowEstimate iterative = Flows.run(FlowFilter.CONJUGATE_GRADIENTS, problem, readings);
        assertThat(Flows.lastState(iterative)).containsExactly(Flows.lastState(dense), within(1e-6));
        assertThat(iterative.nis()).isCloseTo(dense.nis(), within(1e-6));
        assertThat(iterative.logLikelihood()).isNaN();
        assertThat(iterative
                        .snapshots()
                        .get(0)
                        .component(FlowField.U_X)
                        .at(0, 0.5)
                        .error95())
                .isNaN();
    }

    @Test
    void theyAllAgreeInTheStandardExperiment() {
        FlowProblem problem = Flows.standard(Layouts.lattice(Flows.STANDARD), 0);
        FlowEstimate dense = Flows.twin(FlowFilter.KALMAN, problem, 200);
        for (FlowFilter filter : List.of(FlowFilter.BLOCK, FlowFilter.LEAST_SQUARES)) {
            FlowEstimate estimate = Flows.twin(filter, problem, 200);
            assertThat(Flows.lastState(estimate)).containsExactly(Flows.lastState(dense), within(1e-10));
            assertThat(estimate.logLikelihood()).isCloseTo(dense.logLikelihood(), within(1e-7));
        }
        assertThat(Flows.lastState(Flows.twin(FlowFilter.CONJUGATE_GRADIENTS, problem, 200)))
                .containsExactly(Flows.lastState(dense), within(1e-5));
    }

    @Test
    void conjugateGradientsHoldOverManyTurnsOfTheWaves() {
        var problem = new FlowProblem(Flows.odd(6, 2), STILL, Flows.repeating(Flows.odd(6, 2), 6, 3, 1));
        assertThat(Flows.lastState(Flows.twin(FlowFilter.CONJUGATE_GRADIENTS, problem, 2500)))
                .containsExactly(Flows.lastState(Flows.twin(FlowFilter.KALMAN, problem, 2500)), within(1e-8));
    }

    /** At the edge of what they accept, rounding must stay far inside the error bars. */
    @ParameterizedTest
    @CsvSource({"BLOCK, 1e-4", "LEAST_SQUARES, 1e-3", "CONJUGATE_GRADIENTS, 1e-3"})
    void verySmallNoiseIsRightOrRefused(FlowFilter filter, double least) {
        MhdChannel channel = Flows.odd(8, 3);
        List<Sensor> sensors = Flows.repeating(channel, 2, 4, 3);
        double sensitivity = filter == FlowFilter.CONJUGATE_GRADIENTS
                ? 1
                : 1.001 * Assumptions.sensitivity(new FlowProblem(channel, STILL, sensors));
        var problem = new FlowProblem(channel, new FlowNoise(1, 0, least * sensitivity), sensors);
        FlowEstimate careful = Flows.twin(FlowFilter.SQUARE_ROOT, problem, 100);
        FlowEstimate quick = Flows.twin(filter, problem, 100);
        assertThat(FlowStep.rms(Flows.lastState(quick), Flows.lastState(careful)))
                .isLessThan(0.01 * careful.last().claimedRms());
        assertThat(quick.nis()).isCloseTo(careful.nis(), within(1e-3));
        var beyond = new FlowProblem(channel, new FlowNoise(1, 0, least / 100), sensors);
        assertThatThrownBy(() -> Flows.twin(filter, beyond, 1)).hasMessageContaining("lose its digits");
        assertThat(FlowFilter.choose(beyond, Gaps.NONE)).isEqualTo(FlowFilter.KALMAN);
    }

    /**
     * 20,000 states make the true error and the NEES good to about 1%, and 500,000 readings the NIS to 0.2%. The points
     * of a field are correlated across the channel, so its coverage has some 4,000 independent trials: 0.35%.
     */
    @Test
    void aLongChannelsErrorBarsCover() {
        MhdChannel channel = MhdChannel.standard(2000);
        var problem = new FlowProblem(channel, new FlowNoise(1, 0.01, 0.35), Layouts.lattice(channel));
        FlowEstimate estimate = Flows.twin(FlowFilter.BLOCK, problem, 100);
        assertThat(estimate.last().trueRms()).isCloseTo(estimate.last().claimedRms(), withinPercentage(3));
        assertThat(estimate.nees()).isCloseTo(1, within(0.04));
        assertThat(estimate.nis()).isCloseTo(1, within(0.008));
        for (FlowField field : FlowField.values()) {
            FlowSnapshot.Component component = estimate.snapshots().get(1).component(field);
            long covered = IntStream.range(0, 40_000)
                    .filter(point -> {
                        double y = Layouts.y(channel, point % 20);
                        Estimate value = component.at(point / 20, y);
                        return Math.abs(value.value() - component.truthAt(point / 20, y)) <= value.error95();
                    })
                    .count();
            assertThat(covered / 40_000.0).as(field.name()).isCloseTo(0.95, within(0.014));
        }
    }

    /** Four standard errors: sqrt(2 / 200 / 200) for the NEES and sqrt(2 / 50 / 200) for the NIS. */
    @Test
    void neesAndNisAverageOneOverSimulatedRuns() {
        FlowProblem problem = Flows.standard(Layouts.scattered(Flows.STANDARD), 0.01);
        FlowTrials trials =
                FlowTrials.simulate(problem, FlowMethod.of(FlowFilter.KALMAN), 100, 200, 1, Spreader.SERIAL);
        assertThat(trials.nees()).isCloseTo(1, within(0.03));
        assertThat(trials.nis(100)).isCloseTo(1, within(0.06));
        assertThat(IntStream.rangeClosed(1, 100)
                        .mapToDouble(trials::nis)
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.006));
        assertThat(trials.rms(100)).isCloseTo(0.6629678, withinPercentage(2.5));
    }

    @Test
    void aFixedGainAppliedByTransformsIsItsMatrix() {
        MhdChannel channel = new MhdChannel(22, 2, 7, 1, 1, 1, 1, 1e-3);
        var problem = new FlowProblem(channel, new FlowNoise(1, 0.01, 0.35), Layouts.scattered(channel));
        for (FlowFilter filter : List.of(FlowFilter.SCALAR, FlowFilter.WINDOWED)) {
            Readings readings =
                    Flows.withGaps(problem, 20, (step, sensor) -> filter == FlowFilter.SCALAR && step == sensor);
            KalmanFilter dense = FlowMethod.of(filter).dense(problem, problem.linearModel());
            var means = new ArrayList<double[]>();
            readings.values()
                    .forEachRemaining(values -> means.add(dense.step(values).mean()));
            FlowEstimate estimate = Flows.run(filter, problem, readings);
            assertThat(Flows.lastState(estimate)).containsExactly(means.get(19), within(1e-12));
            assertThat(estimate.snapshots()
                            .get(1)
                            .component(FlowField.B_X)
                            .at(0, 0.5)
                            .error95())
                    .isNaN();
            assertThat(estimate.logLikelihood()).isNaN();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "20, true, 0, NONE, BLOCK",
        "10000, true, 0.01, WHOLE_STEPS, BLOCK",
        "20, true, 0, PARTIAL, KALMAN",
        "20, false, 0, NONE, KALMAN",
        "200, false, 0, PARTIAL, LEAST_SQUARES",
        "200, false, 0.01, NONE, KALMAN",
        "2000, false, 0, NONE, CONJUGATE_GRADIENTS",
        "2000, false, 0.01, NONE, WINDOWED",
        "2000, false, 0.01, WHOLE_STEPS, SCALAR"
    })
    void theChoiceFollowsTheProblem(int columns, boolean lattice, double process, Gaps gaps, FlowFilter expected) {
        MhdChannel channel = MhdChannel.standard(columns);
        var problem = new FlowProblem(
                channel,
                new FlowNoise(1, process, 0.35),
                lattice ? Layouts.lattice(channel) : Layouts.scattered(channel));
        assertThat(FlowFilter.choose(problem, gaps)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "BLOCK, 0, NONE, pattern that repeats",
        "BLOCK, 0, PARTIAL, all sensors or none",
        "LEAST_SQUARES, 0.01, NONE, no process noise",
        "CONJUGATE_GRADIENTS, 0.01, NONE, no process noise",
        "STEADY, 0, NONE, dies away",
        "STEADY, 0.01, WHOLE_STEPS, gaps",
        "WINDOWED, 0.01, PARTIAL, gaps",
        "RRSQRT, 0, NONE, only 200 states",
        "SCALAR, 0, NONE, not safely stable"
    })
    void aFilterWhoseAssumptionsFailIsRefused(FlowFilter filter, double process, Gaps gaps, String reason) {
        FlowProblem problem = Flows.standard(Layouts.scattered(Flows.STANDARD), process);
        assertThatThrownBy(() -> new FlowMethod(filter, 201, 0.5).check(problem, gaps))
                .isInstanceOf(UnfittableException.class)
                .hasMessageContaining(reason);
    }

    private static void assertSame(FlowEstimate actual, FlowEstimate dense, MhdChannel channel) {
        assertThat(actual.logLikelihood()).isCloseTo(dense.logLikelihood(), within(1e-9));
        assertThat(actual.nis()).isCloseTo(dense.nis(), within(1e-9));
        assertThat(agree(actual.nees(), dense.nees())).isTrue();
        assertThat(actual.last().claimedRms()).isCloseTo(dense.last().claimedRms(), within(1e-9));
        for (int i = 0; i < 2; i++) {
            assertThat(actual.snapshots().get(i).state())
                    .containsExactly(dense.snapshots().get(i).state(), within(1e-10));
            for (FlowField field : FlowField.values()) {
                FlowSnapshot.Component first = actual.snapshots().get(i).component(field);
                FlowSnapshot.Component second = dense.snapshots().get(i).component(field);
                for (int column = 0; column < channel.columns(); column++) {
                    assertThat(first.at(column, 0.4).error95())
                            .isCloseTo(second.at(column, 0.4).error95(), within(1e-9));
                }
            }
        }
    }

    private static boolean agree(double first, double second) {
        return Math.abs(first - second) <= 1e-9 || (Double.isNaN(first) && Double.isNaN(second));
    }
}
