package org.sonde.numerics.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.statistics.RandomStream;

/** The error bars against simulated truths. A mean of n values of χ²(1) has the deviation √(2/n); four are allowed. */
class CoverageTest {
    private static final int RUNS = 2000;
    private static final double ALLOWED = 4 * Math.sqrt(2.0 / RUNS);
    private static final Trial TRIAL = Trial.random(Trial.Kind.PLAIN, 5);

    private static SharedGainRuns runs(int from, int to) {
        return new SharedGainRuns(
                TRIAL.model(),
                IntStream.range(from, to)
                        .mapToObj(run -> new RandomStream(1, "runs", run))
                        .toList());
    }

    private static double mean(double[] values) {
        return Matrices.sum(values) / values.length;
    }

    @Test
    void neesAndNisAverageOneAndTheSmootherCovers() {
        LinearModel model = TRIAL.model();
        var nees = new double[RUNS];
        var nis = new double[RUNS];
        var covered = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            var simulator = new ModelSimulator(model, new RandomStream(1, "twin", run));
            var filter = KalmanFilter.exact(model);
            var y = new double[5][];
            double first = 0;
            for (int k = 0; k < y.length; k++) {
                y[k] = simulator.step();
                y[k][0] = k == 2 ? Double.NaN : y[k][0];
                first = k == 0 ? simulator.state()[0] : first;
                nees[run] += filter.step(y[k]).nees(simulator.state()) / y.length;
            }
            var history = FilterHistory.of(model, y, FilterSettings.DEFAULT);
            nis[run] = history.nis();
            covered[run] =
                    Math.abs(history.smoothedMean(0, 0) - first) < 1.96 * Math.sqrt(history.smoothedVariance(0, 0))
                            ? 1
                            : 0;
        }
        assertThat(mean(nees)).isCloseTo(1, within(ALLOWED / Math.sqrt(model.states())));
        assertThat(mean(nis)).isCloseTo(1, within(ALLOWED / 2));
        assertThat(mean(covered)).isCloseTo(0.95, within(4 * Math.sqrt(0.95 * 0.05 / RUNS)));
    }

    @Test
    void theKalmanFilterClaimsItsExactError() {
        var filter = KalmanFilter.squareRoot(TRIAL.model());
        var error = new ExactError(TRIAL.model());
        var runs = runs(0, RUNS);
        for (double[] y : TRIAL.y()) {
            FilterStep step = filter.step(y);
            error.advance(step);
            runs.advance(step);
            assertThat(error.variances()).containsExactly(step.variances(), within(1e-11));
            assertThat(error.nees()).isCloseTo(1, within(1e-11));
            assertThat(mean(runs.nees())).isCloseTo(1, within(ALLOWED));
            if (step.sensorsUsed() > 0) {
                assertThat(error.nis()).isCloseTo(1, within(1e-11));
                assertThat(mean(runs.nis())).isCloseTo(1, within(ALLOWED));
            }
        }
    }

    @Test
    void theExactErrorOfAPoorGainIsThatOfItsRunsAndOfItsOwnEstimates() {
        LinearModel model = TRIAL.model();
        double[][] gain =
                Matrices.add(new double[model.states()][model.sensors()], 0.05, Dense.transpose(model.base.c()));
        var filter = KalmanFilter.fixedGain(model, gain);
        var error = new ExactError(model);
        var runs = runs(0, RUNS);
        for (int k = 0; k < 3; k++) {
            FilterStep step = filter.step(new double[model.sensors()]);
            error.advance(step);
            runs.advance(step);
            assertThat(step.trace()).isNaN();
        }
        var squares = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            var simulator = new ModelSimulator(model, new RandomStream(1, "poor", run));
            var own = KalmanFilter.fixedGain(model, gain);
            own.step(simulator.step());
            own.step(simulator.step());
            double[] miss = own.step(simulator.step()).mean();
            Matrices.add(miss, -1, simulator.state());
            squares[run] = Dense.dot(miss, miss) / miss.length;
        }
        double expected = error.rms() * error.rms();
        assertThat(mean(runs.meanSquaredErrors()) / expected).isCloseTo(1, within(ALLOWED));
        assertThat(mean(squares) / expected).isCloseTo(1, within(ALLOWED));
    }

    @Test
    void aRunDoesNotDependOnItsGroup() {
        var filter = KalmanFilter.exact(TRIAL.model());
        var all = runs(0, 50);
        var one = runs(49, 50);
        for (double[] y : TRIAL.y()) {
            FilterStep step = filter.step(y);
            all.advance(step);
            one.advance(step);
        }
        assertThat(one.nees()[0]).isEqualTo(all.nees()[49]);
    }
}
