package org.sonde.numerics.mhd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.kalman.ExactError;
import org.sonde.numerics.kalman.FilterStep;
import org.sonde.numerics.kalman.KalmanFilter;
import org.sonde.numerics.kalman.LinearModel;
import org.sonde.numerics.statistics.Comparison;

/** Regression values from a separate prototype in Python, good to a relative 1e-5. They are not from the paper. */
class StandardExperimentTest {
    private static final int[] STEPS = {1, 100, 1000, 2000, 5000};

    static Stream<Arguments> references() {
        return Stream.of(
                reference(FlowFilter.KALMAN, false, 0, 0.8887242, 0.6420512, 0.02565288, 0.01166675, 0.006696861),
                reference(FlowFilter.RRSQRT, false, 0, 1.052964, 1.425723, 0.9347131, 0.8943814, 0.8767044),
                reference(FlowFilter.SSQRT, false, 0, 1.052964, 1.425723, 0.9347131, 0.8943814, 0.8767044),
                reference(FlowFilter.SCALAR, false, 0, 0.9969601, 0.8795542, 0.4389877, 0.1983447, 0.02705115),
                reference(FlowFilter.KALMAN, false, 0.01, 0.8887678, 0.6629678, 0.1888396, 0.1791022, 0.1790221),
                reference(FlowFilter.RRSQRT, false, 0.01, 1.053021, 1.398156, 1.213055, 1.267875, 1.417902),
                reference(FlowFilter.SSQRT, false, 0.01, 1.053016, 1.433954, 0.9816647, 0.9861372, 1.091088),
                reference(FlowFilter.STEADY, false, 0.01, 0.9885822, 0.8345143, 0.2500604, 0.1800632, 0.1790221),
                reference(FlowFilter.SCALAR, false, 0.01, 0.9970099, 0.8843926, 0.4885730, 0.3082404, 0.2428144),
                reference(FlowFilter.KALMAN, true, 0, 0.8723645, 0.5808590, 0.01665445, 0.01001365),
                reference(FlowFilter.BLOCK, true, 0, 0.8723645, 0.5808590, 0.01665445, 0.01001365),
                reference(FlowFilter.KALMAN, true, 0.01, 0.8724075, 0.6105465, 0.1720385, 0.1664178),
                reference(FlowFilter.BLOCK, true, 0.01, 0.8724075, 0.6105465, 0.1720385, 0.1664178));
    }

    @ParameterizedTest
    @MethodSource("references")
    void theExpectedErrorsOfTheFirstHundredSteps(FlowFilter filter, boolean lattice, double process, double[] rms) {
        check(filter, lattice, process, Arrays.copyOf(rms, 2));
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("references")
    void theExpectedErrorsAndSpectraToTheEnd(FlowFilter filter, boolean lattice, double process, double[] rms) {
        FlowEstimate estimate = check(filter, lattice, process, rms);
        double radius = MhdPaper.radius(estimate.errorEigenvalues());
        if (filter == FlowFilter.KALMAN && !lattice) {
            assertThat(radius).isCloseTo(process == 0 ? 0.9998004 : 0.9979161, within(1e-6));
        } else if (filter == FlowFilter.SCALAR) {
            assertThat(radius).isCloseTo(0.9994120, within(1e-6));
        } else if (filter.isReducedRank()) {
            assertThat(estimate.errorEigenvalues())
                    .filteredOn(value -> Math.abs(value.modulus() - 1) < 1e-9)
                    .hasSize(150);
        }
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"KALMAN, 1.00, 0.0067", "SSQRT, 15.66, 0.0032"})
    void theExpectedNisAtTheEnd(FlowFilter filter, double nis, double claimedRms) {
        FlowProblem problem = Flows.standard(Layouts.scattered(Flows.STANDARD), 0);
        LinearModel model = problem.linearModel();
        KalmanFilter dense = FlowMethod.of(filter).dense(problem, model);
        var error = new ExactError(model);
        double trace = 0;
        for (int number = 0; number < 5000; number++) {
            FilterStep step = dense.step(new double[50]);
            error.advance(step);
            trace = step.trace();
        }
        assertThat(error.nis()).isCloseTo(nis, within(0.01));
        assertThat(Math.sqrt(trace / 200)).isCloseTo(claimedRms, within(5e-5));
    }

    @Tag("long")
    @Test
    void thePaperIsWrongWhereTheManualSaysSo() {
        List<Comparison> all = Stream.concat(MhdPaper.model().stream(), MhdPaper.filters().stream())
                .toList();
        assertThat(all).filteredOn(Comparison::agrees).hasSize(21);
        assertThat(all)
                .filteredOn(line -> !line.agrees())
                .hasSize(11)
                .allSatisfy(line -> assertThat(line.note()).isNotEmpty());
    }

    /** The steady covariance is summed by doubling, from the error's dynamics and what each step adds to it. */
    @Tag("long")
    @Test
    void theWindowedGainIsWithinThreePercentOfTheOptimum() {
        MhdChannel channel = MhdChannel.standard(60);
        var problem = new FlowProblem(
                channel, new FlowNoise(1, 0.01, FlowNoise.paperReading(5, 1)), Layouts.scattered(channel));
        LinearModel model = problem.linearModel();
        FixedGain fixed = WindowedGain.of(problem, Spreader.SERIAL);
        double[][] gain = fixed.matrix(problem);
        double[][] kept = Dense.identity(600);
        Dense.addProduct(kept, -1, gain, problem.operator().matrix());
        var covariance = new double[600][600];
        Dense.addGram(covariance, problem.noise().processVariance(), Dense.transpose(kept));
        Dense.addGram(covariance, problem.noise().readingVariance(), Dense.transpose(gain));
        double[][] decay = Dense.multiply(kept, model.dynamics().matrix());
        for (int round = 0; round < 15; round++) {
            Dense.addProduct(covariance, 1, Dense.multiply(decay, covariance), Dense.transpose(decay));
            decay = Dense.multiply(decay, decay);
        }
        double actual = Math.sqrt(
                IntStream.range(0, 600).mapToDouble(i -> covariance[i][i]).sum() / 600);
        double optimum =
                Math.sqrt(KalmanFilter.steady(model).step(new double[150]).trace() / 600);
        assertThat(actual / optimum).isBetween(1.0, 1.03);
        assertThat(fixed.claimedRms()).isCloseTo(actual, withinPercentage(3));
    }

    private static FlowEstimate check(FlowFilter filter, boolean lattice, double process, double[] rms) {
        FlowProblem problem =
                Flows.standard(lattice ? Layouts.lattice(Flows.STANDARD) : Layouts.scattered(Flows.STANDARD), process);
        FlowEstimate estimate = Flows.twin(filter, problem, STEPS[rms.length - 1]);
        for (int i = 0; i < rms.length; i++) {
            assertThat(estimate.steps().get(STEPS[i] - 1).expectedRms())
                    .as("step " + STEPS[i])
                    .isCloseTo(rms[i], withinPercentage(1e-3));
        }
        return estimate;
    }

    private static Arguments reference(FlowFilter filter, boolean lattice, double process, double... rms) {
        return Arguments.of(filter, lattice, process, rms);
    }
}
