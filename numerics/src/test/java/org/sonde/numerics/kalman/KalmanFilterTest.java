package org.sonde.numerics.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.statistics.RandomStream;

class KalmanFilterTest {
    /** Two routes to one result, in problems that magnify rounding by 1e4 at most. */
    private static final double ROUNDING = 1e-10;

    private static final double[][] ONE = {{1}};

    private static LinearModel waves(Dynamics dynamics, double noise) {
        int states = dynamics.states();
        return new LinearModel(
                dynamics,
                Trial.gaussian(new RandomStream(1, "sensors", 0), 2, states, 1),
                Trial.diagonal(states, noise),
                new double[][] {{0.5, 0.2}, {0.2, 0.3}},
                new double[states],
                Dense.identity(states));
    }

    private static LinearModel waves(double noise) {
        return waves(Dynamics.rotations(new double[] {0.1, 0.35, -0.8}), noise);
    }

    private static void assertSame(LinearModel model, KalmanFilter first, KalmanFilter second) {
        var simulator = new ModelSimulator(model, new RandomStream(1, "same", 0));
        for (int k = 0; k < 20; k++) {
            double[] y = simulator.step();
            Arrays.fill(y, 0, k % 3, Double.NaN);
            FilterStep one = first.step(y);
            FilterStep other = second.step(y);
            assertThat(one.mean()).containsExactly(other.mean(), within(ROUNDING));
            assertThat(Matrices.largest(Matrices.add(one.covariance(), -1, other.covariance())))
                    .isLessThan(ROUNDING);
            assertThat(Matrices.largest(Matrices.add(one.gain(), -1, other.gain())))
                    .isLessThan(ROUNDING);
            assertThat(one.logLikelihood()).isCloseTo(other.logLikelihood(), within(ROUNDING));
        }
    }

    @Test
    void rotationsActAsTheirMatrix() {
        assertThat(Dynamics.rotations(new double[] {Math.PI / 2}).apply(new double[] {1, 0}))
                .containsExactly(new double[] {0, -1}, within(1e-15));
        LinearModel model = waves(0.01);
        assertSame(
                model,
                KalmanFilter.covariance(model),
                KalmanFilter.covariance(waves(Dynamics.dense(model.dynamics().matrix()), 0.01)));
    }

    @Test
    void atFullRankEveryFormIsTheKalmanFilter() {
        LinearModel noisy = waves(0.01);
        assertSame(noisy, KalmanFilter.covariance(noisy), KalmanFilter.squareRoot(noisy));
        assertSame(noisy, KalmanFilter.covariance(noisy), KalmanFilter.rrsqrt(noisy, 6, Dense.identity(6)));
        assertSame(waves(0), KalmanFilter.covariance(waves(0)), KalmanFilter.ssqrt(waves(0), Dense.identity(6)));
    }

    @Test
    void withoutNoiseTheReducedRankFiltersAgreeAndKeepTheErrorOutsideTheirSpan() {
        LinearModel model = waves(0);
        double[][] start = Matrices.columns(Dense.identity(6), 0, 2);
        assertSame(model, KalmanFilter.rrsqrt(model, 2, start), KalmanFilter.ssqrt(model, start));
        var filter = KalmanFilter.ssqrt(model, start);
        var error = new ExactError(model);
        IntStream.range(0, 300).forEach(k -> error.advance(filter.step(new double[2])));
        assertThat(error.rms()).isBetween(Math.sqrt(1 - 2.0 / 6), 0.83);
        assertThat(error.nis()).isGreaterThan(2);
        assertThat(error.nees()).isNaN();
    }

    @Test
    void theShortCutForIsotropicNoiseIsTheGeneralTruncation() {
        LinearModel model = waves(0.01);
        double[][] q = Trial.diagonal(6, 0.01);
        q[0][0] = Math.nextUp(0.01);
        var general = new LinearModel(
                model.dynamics(), model.base.c(), q, model.base.r().matrix(), model.x0, model.p0.matrix());
        double[][] start = Matrices.columns(Dense.identity(6), 0, 3);
        assertSame(model, KalmanFilter.rrsqrt(model, 3, start), KalmanFilter.rrsqrt(general, 3, start));
    }

    @Test
    void theSteadyGainOfARandomWalkIsTheGoldenSection() {
        var walk = new LinearModel(Dynamics.dense(ONE), ONE, ONE, ONE, new double[1], ONE);
        assertThat(KalmanFilter.steady(walk).step(new double[walk.sensors()]).gain()[0][0])
                .isCloseTo((Math.sqrt(5) - 1) / 2, within(1e-14));
    }

    @Test
    void theKalmanFilterSettlesToTheSteadyGain() {
        LinearModel model = waves(0.01);
        var filter = KalmanFilter.exact(model);
        IntStream.range(0, 1000).forEach(k -> filter.step(new double[2]));
        assertThat(Matrices.largest(Matrices.add(
                        filter.step(new double[2]).gain(),
                        -1,
                        KalmanFilter.steady(model)
                                .step(new double[model.sensors()])
                                .gain())))
                .isLessThan(ROUNDING);
    }

    @Test
    void refusesAFilterWhoseAssumptionsFail() {
        double[][] gap = {{1, 2}, {1, Double.NaN}};
        var steady = new FilterSettings(FilterMethod.STEADY, 0, false);
        assertThatThrownBy(() -> FilterHistory.of(waves(0.01), gap, steady)).hasMessageContaining("step 2");
        assertThatThrownBy(() -> KalmanFilter.steady(waves(0.01)).step(gap[1])).hasMessageContaining("gaps");
        var sharp = new LinearModel(Dynamics.dense(ONE), ONE, ONE, new double[][] {{1e-18}}, new double[1], ONE);
        assertThatThrownBy(() -> FilterHistory.of(sharp, ONE, steady)).hasMessageContaining("lose its digits");
        assertThatThrownBy(() -> KalmanFilter.steady(waves(0))).hasMessageContaining("Q is zero");
        assertThatThrownBy(() -> KalmanFilter.steady(
                        new LinearModel(Dynamics.dense(ONE), new double[1][1], ONE, ONE, new double[1], ONE)))
                .hasMessageContaining("no sensor");
        assertThatThrownBy(() -> FilterHistory.of(waves(0.01), gap, new FilterSettings(FilterMethod.SSQRT, 2, false)))
                .hasMessageContaining("ignores Q");
        assertThatThrownBy(() -> FilterHistory.of(waves(0), gap, new FilterSettings(FilterMethod.RRSQRT, 7, false)))
                .hasMessageContaining("only 6 states");
    }

    @Test
    void anExactSensorMayRepeatItselfButNotChangeItsMind() {
        var filter = KalmanFilter.exact(
                new LinearModel(Dynamics.dense(ONE), ONE, new double[1][1], new double[1][1], new double[1], ONE));
        assertThat(filter.step(new double[] {3}).trace()).isZero();
        assertThat(filter.step(new double[] {3}).sensorsUsed()).isZero();
        assertThatThrownBy(() -> filter.step(new double[] {3.001}))
                .isInstanceOf(UnfittableException.class)
                .hasMessageContaining("must read 3.0");
    }

    @Test
    void anOverflowIsAFailureAndNotANumber() {
        var model = new LinearModel(
                Dynamics.dense(new double[][] {{1e30}}), new double[1][1], ONE, ONE, new double[1], ONE);
        assertThatThrownBy(() -> FilterHistory.of(model, new double[20][1], FilterSettings.DEFAULT))
                .hasMessageContaining("range of double");
    }

    @Test
    void aCovarianceIsJudgedInItsOwnUnits() {
        Function<double[][], LinearModel> withPrior = p0 -> new LinearModel(
                Dynamics.dense(Dense.identity(3)), new double[1][3], new double[3][3], ONE, new double[3], p0);
        assertThat(withPrior
                        .apply(new double[][] {{1e20, 1, 0}, {1, 1e-20, 0}, {0, 0, 1e-30}})
                        .p0
                        .factor()
                        .length)
                .isEqualTo(2);
        assertThatThrownBy(() -> withPrior.apply(new double[][] {{1e20, 0, 0}, {0, 1, 0}, {0, 0, -1e-9}}))
                .hasMessageContaining("P0 has a negative eigenvalue");
        assertThatThrownBy(() -> withPrior.apply(new double[][] {{1, -0.6, -0.6}, {-0.6, 1, -0.6}, {-0.6, -0.6, 1}}))
                .hasMessageContaining("negative eigenvalue");
        assertThatThrownBy(() -> withPrior.apply(new double[][] {{1e20, 0, 0}, {0, 1, 0.5}, {0, 0.4, 1}}))
                .hasMessageContaining("not symmetric: row 3, column 2");
        assertThatThrownBy(() -> withPrior.apply(Trial.diagonal(3, Double.NaN))).hasMessageContaining("NaN in row 1");
        assertThatThrownBy(() -> withPrior.apply(ONE)).hasMessage("P0 is 1 x 1, but must be 3 x 3");
    }
}
