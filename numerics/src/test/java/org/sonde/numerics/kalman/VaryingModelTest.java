package org.sonde.numerics.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.statistics.RandomStream;

/** Inputs and changing matrices, against the textbook recursions in 150 digits. */
class VaryingModelTest {
    /** A random problem in which every step has an input, and most change some of the six matrices. */
    private record Varying(Trial base, double[][] b, double[][] d, double[][] inputs, List<Change> changes) {
        static Varying random(Trial.Kind kind, long seed, int steps) {
            Trial base = Trial.random(kind, seed);
            var random = new RandomStream(seed, "changes", 0);
            var varying = new Varying(
                    base,
                    Trial.gaussian(random, base.a().length, 2, 1),
                    Trial.gaussian(random, base.c().length, 2, 1),
                    Trial.gaussian(random, steps, 2, 1),
                    new ArrayList<>());
            for (int step = steps; step >= 1; step--) {
                for (Change.Matrix matrix : Change.Matrix.values()) {
                    double[][] usual = varying.matrix(matrix, 0);
                    int row = (int) random.uniform(0, usual.length);
                    int column = matrix.isCovariance() ? row : (int) random.uniform(0, usual[0].length);
                    if (random.uniform(0, 1) < 0.5) {
                        varying.changes.add(new Change(
                                step, matrix, row + 1, column + 1, usual[row][column] + random.uniform(0, 1)));
                    }
                }
            }
            return varying;
        }

        double[][] matrix(Change.Matrix matrix, int step) {
            double[][] entries = Dense.copy(
                    List.of(base.a(), b, base.c(), d, base.q(), base.r()).get(matrix.ordinal()));
            changes.stream()
                    .filter(change -> change.step() == step && change.matrix() == matrix)
                    .forEach(change -> entries[change.row() - 1][change.column() - 1] = change.value());
            return entries;
        }

        LinearModel model() {
            return base.model().withInputs(b, d, inputs).withChanges(changes);
        }

        double[][] simulate(long seed) {
            var random = new RandomStream(seed, "series", 0);
            var simulator = new ModelSimulator(model(), random);
            return Stream.generate(simulator::step)
                    .limit(inputs.length)
                    .map(row -> Arrays.stream(row)
                            .map(value -> random.uniform(0, 1) < 0.2 ? Double.NaN : value)
                            .toArray())
                    .toArray(double[][]::new);
        }

        Exact exact(double[][] y) {
            var steps = new ArrayList<Exact.Step>();
            for (int k = 0; k < y.length; k++) {
                double[] values = y[k].clone();
                Matrices.add(values, -1, Dense.multiply(matrix(Change.Matrix.D, k + 1), inputs[k]));
                steps.add(new Exact.Step(
                        matrix(Change.Matrix.A, k + 1),
                        Dense.multiply(matrix(Change.Matrix.B, k + 1), inputs[k]),
                        matrix(Change.Matrix.C, k + 1),
                        matrix(Change.Matrix.Q, k + 1),
                        matrix(Change.Matrix.R, k + 1),
                        values));
            }
            return new Exact(base.x0(), base.p0(), steps);
        }
    }

    @Property(tries = 60, seed = "1")
    void bothFormsAndTheirSmoothersTakeEachStepsOwnMatrices(@ForAll long seed, @ForAll boolean squareRoot) {
        var varying = Varying.random(Trial.Kind.PLAIN, seed, 10);
        double[][] y = varying.simulate(seed);
        Exact exact = varying.exact(y);
        var settings = new FilterSettings(squareRoot ? FilterMethod.SQUARE_ROOT : FilterMethod.AUTO, 0, true);
        // Checkpoints every three steps, so that stretches are filtered again.
        FilterHistory history = FilterHistory.of(varying.model(), y, settings, 3);

        assertThat(exact.error(history, 0)).isLessThan(1e-8);
        assertThat(history.logLikelihood()).isCloseTo(exact.logLikelihood, within(1e-8));
        assertThat(KalmanFilter.logLikelihood(varying.model(), y)).isCloseTo(exact.logLikelihood, within(1e-8));
    }

    @Property(tries = 40, seed = "2")
    void sensorsMayBeExactAtSomeStepsOnly(@ForAll long seed) {
        var varying = Varying.random(Trial.Kind.EXACT_SENSORS, seed, 8);
        double[][] y = varying.simulate(seed);

        assertThat(varying.exact(y).error(FilterHistory.of(varying.model(), y, FilterSettings.DEFAULT), 1e-12))
                .isLessThan(1e-4);
    }

    @Test
    void inputsAndChangesMayComeStepByStep() {
        var varying = Varying.random(Trial.Kind.PLAIN, 3, 10);
        double[][] y = varying.simulate(3);
        var whole = KalmanFilter.exact(varying.model());
        var singly = KalmanFilter.exact(varying.base.model().withInputs(varying.b, varying.d, new double[0][]));
        for (int k = 0; k < y.length; k++) {
            int step = k + 1;
            List<Change> now = varying.changes.stream()
                    .filter(change -> change.step() == step)
                    .toList();
            assertThat(singly.step(y[k], varying.inputs[k], now).mean())
                    .containsExactly(whole.step(y[k]).mean());
        }
        assertThatThrownBy(() -> whole.step(y[0])).hasMessageContaining("step 11 has no input");
    }

    @Test
    void aForecastIsTheFilterOverGapsAndCoversTheReadingsToCome() {
        var varying = Varying.random(Trial.Kind.PLAIN, 4, 10);
        double[][] y = varying.simulate(4);
        Forecast third = FilterHistory.of(varying.model(), Arrays.copyOf(y, 7), FilterSettings.DEFAULT)
                .forecast(3)
                .get(2);
        IntStream.range(7, 10).forEach(k -> Arrays.fill(y[k], Double.NaN));
        Exact exact = varying.exact(y);
        assertThat(third.mean(1)).isCloseTo(exact.filteredMeans[9][1], within(1e-9));
        assertThat(third.variance(1)).isCloseTo(exact.filteredVariances[9][1], within(1e-9));

        LinearModel model = varying.model();
        int covered = 0;
        for (int run = 0; run < 4000; run++) {
            var simulator = new ModelSimulator(model, new RandomStream(5, "run", run));
            double[][] all = Stream.generate(simulator::step).limit(10).toArray(double[][]::new);
            Forecast forecast = FilterHistory.of(
                            model, Arrays.copyOf(all, 7), new FilterSettings(FilterMethod.AUTO, 0, false))
                    .forecast(3)
                    .get(2);
            covered +=
                    Math.abs(all[9][0] - forecast.reading(0)) < 1.96 * Math.sqrt(forecast.readingVariance(0)) ? 1 : 0;
        }
        // Three standard errors.
        assertThat(covered / 4000.0).isBetween(0.939, 0.961);
    }

    @Test
    void theTrueErrorOfTheExactFilterIsItsClaim() {
        var varying = Varying.random(Trial.Kind.PLAIN, 6, 10);
        var filter = KalmanFilter.exact(varying.model());
        var error = new ExactError(varying.model());
        for (double[] measurement : varying.simulate(6)) {
            FilterStep step = filter.step(measurement);
            error.advance(step);
            assertThat(error.variances()).containsExactly(step.variances(), within(1e-9));
        }
    }

    @Test
    void theSteadyGainTakesInputsButRefusesChanges() {
        LinearModel level = scalar().withInputs(new double[][] {{2}}, null, new double[][] {{3}});
        assertThat(KalmanFilter.steady(level).step(new double[] {6}).mean()).containsExactly(6);
        assertThatThrownBy(
                        () -> KalmanFilter.steady(level.withChanges(List.of(new Change(7, Change.Matrix.R, 1, 1, 2)))))
                .isInstanceOf(UnfittableException.class)
                .hasMessageContaining("steady gain needs constant matrices, and R changes at step 7");
    }

    @Test
    void aSensorThatTurnsSeesWhatItsUsualRowHides() {
        double[][] unit = Dense.identity(3);
        var model = new LinearModel(
                Dynamics.dense(unit), new double[][] {{1, 0, 0}}, unit, Dense.identity(1), new double[3], unit);
        double[][] y = {{1}, {2}};

        assertThat(Observability.hiddenStates(model, y)).isEqualTo(2);
        assertThat(Observability.hiddenStates(model.withChanges(List.of(new Change(2, Change.Matrix.C, 1, 2, 1))), y))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 | A | 1 | 1 | 1 | steps count from 1",
                "2 | C | 3 | 1 | 1 | C has no row 3, column 1: it is 2 x 2",
                "2 | B | 1 | 1 | 1 | the model has no inputs",
                "2 | R | 2 | 2 | -1 | cannot be negative",
                "2 | A | 1 | 1 | NaN | must be finite",
                "1 | Q | 2 | 1 | 0.4 | the other triangle has 0.5",
                "1 | Q | 1 | 2 | 0.4 | already given as 0.5",
                "3 | Q | 2 | 1 | 1.5 | at step 3, Q has a negative eigenvalue"
            })
    void aChangeThatDoesNotFitIsNamed(int step, Change.Matrix matrix, int row, int column, double value, String fault) {
        double[][] unit = Dense.identity(2);
        var model = new LinearModel(Dynamics.dense(unit), unit, unit, unit, new double[2], unit);
        var changes = List.of(new Change(1, Change.Matrix.Q, 1, 2, 0.5), new Change(step, matrix, row, column, value));

        assertThatThrownBy(() -> model.withChanges(changes))
                .isInstanceOfSatisfying(
                        BadChangeException.class, e -> assertThat(e.index()).isEqualTo(1))
                .hasMessageContaining(fault);
    }

    @Test
    void theLikelihoodOfASmallModelAllocatesNothingForAStep() {
        Trial trial = Trial.random(Trial.Kind.PLAIN, 7);
        double[][] y =
                IntStream.range(0, 50_000).mapToObj(k -> trial.y()[k % 10]).toArray(double[][]::new);
        LinearModel model = trial.model();
        var thread = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        KalmanFilter.logLikelihood(model, trial.y());

        long before = thread.getCurrentThreadAllocatedBytes();
        assertThat(
                        Double.isFinite(KalmanFilter.logLikelihood(model, y))
                                ? thread.getCurrentThreadAllocatedBytes() - before
                                : -1)
                .isBetween(0L, (long) y.length);
    }

    private static LinearModel scalar() {
        double[][] one = {{1}};
        return new LinearModel(Dynamics.dense(one), one, one, one, new double[1], one);
    }
}
