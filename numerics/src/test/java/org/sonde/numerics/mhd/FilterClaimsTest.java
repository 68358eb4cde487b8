package org.sonde.numerics.mhd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;

/** A filter gives only the numbers that it can stand behind. */
class FilterClaimsTest {
    /** So short that a u_y sensor reads some hundred times what a u_x sensor does. */
    private static final MhdChannel SHORT = new MhdChannel(8, 3, 0.02, 1, 1, 1, 1, 0.0005);

    private static FlowProblem strongSensors(double noise) {
        return new FlowProblem(
                SHORT,
                new FlowNoise(1, 0, noise),
                Layouts.lattice(SHORT).stream()
                        .flatMap(sensor -> Stream.of(sensor, new Sensor(sensor.column(), sensor.y(), FlowField.U_Y)))
                        .toList());
    }

    @Test
    void conjugateGradientsDoNotStopAtTheStrongSensors() {
        FlowProblem problem = strongSensors(0.003);
        FlowEstimate careful = Flows.twin(FlowFilter.SQUARE_ROOT, problem, 100);
        FlowEstimate iterative = Flows.twin(FlowFilter.CONJUGATE_GRADIENTS, problem, 100);
        assertThat(FlowStep.rms(Flows.lastState(iterative), Flows.lastState(careful)))
                .isLessThan(0.01 * careful.last().claimedRms());
        assertThat(iterative.nis()).isCloseTo(careful.nis(), within(1e-3));
    }

    @Test
    void conjugateGradientsFailWhereRoundingHidesTheirError() {
        var tiny = new MhdChannel(4, 1, 1e-5, 1, 1, 1, 1, 0.0005);
        var problem = new FlowProblem(tiny, new FlowNoise(1, 0, 0.001), Flows.repeating(tiny, 1, 2, 1));
        assertThatThrownBy(() -> Flows.twin(FlowFilter.CONJUGATE_GRADIENTS, problem, 20))
                .isInstanceOf(UnfittableException.class)
                .hasMessageContaining("conjugate gradients");
    }

    @ParameterizedTest
    @EnumSource(names = {"BLOCK", "LEAST_SQUARES"})
    void theLeastNoiseGrowsWithTheRowsOfC(FlowFilter filter) {
        FlowProblem problem = strongSensors(0.001);
        double longest = Arrays.stream(problem.operator().matrix())
                .mapToDouble(row -> Dense.dot(row, row))
                .max()
                .orElseThrow();
        assertThat(Assumptions.sensitivity(problem)).isCloseTo(Math.sqrt(longest / SHORT.modes()), within(1e-9));
        assertThatThrownBy(() -> Flows.twin(filter, problem, 1)).hasMessageContaining("lose its digits");
    }

    /** One step's 50 readings give the NIS to 0.2, and the steps are correlated. */
    @ParameterizedTest
    @EnumSource(names = {"STEADY", "WINDOWED"})
    void aSteadyGainHasNoLikelihoodAndItsTransientIsNoMisfit(FlowFilter filter) {
        var channel = new MhdChannel(20, 2, 2 * Math.PI, 1, 1, 1, 1, 0.02);
        var problem = new FlowProblem(channel, new FlowNoise(1, 0.01, 0.1), Layouts.scattered(channel));
        FlowEstimate estimate = Flows.twin(filter, problem, 30);
        assertThat(estimate.logLikelihood()).isNaN();
        assertThat(estimate.last().logLikelihood()).isNaN();
        assertThat(estimate.nis()).isCloseTo(1, within(0.25));
    }

    @ParameterizedTest
    @EnumSource(names = {"RRSQRT", "SSQRT"})
    void aReducedRankHasALikelihoodOnlyIfNothingIsCut(FlowFilter filter) {
        MhdChannel channel = Flows.odd(4, 1);
        var problem = new FlowProblem(channel, new FlowNoise(1, 0, 0.3), Layouts.lattice(channel));
        Readings readings = Readings.simulated(problem, 5, 1, "twin");
        assertThat(new FlowMethod(filter, 4, 1)
                        .estimate(problem, readings, List.of(), Spreader.SERIAL)
                        .logLikelihood())
                .isNaN();
        assertThat(new FlowMethod(filter, 8, 1)
                        .estimate(problem, readings, List.of(), Spreader.SERIAL)
                        .logLikelihood())
                .isCloseTo(Flows.run(FlowFilter.KALMAN, problem, readings).logLikelihood(), within(1e-9));
    }
}
