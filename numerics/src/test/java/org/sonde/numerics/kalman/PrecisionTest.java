package org.sonde.numerics.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.statistics.RandomStream;

/** The filter and smoother against 150-digit arithmetic, on random problems whose variances span up to 2^64. */
class PrecisionTest {
    private static final int STRIDE = 3;

    @ParameterizedTest
    @EnumSource(Trial.Kind.class)
    void theDefaultIsRight(Trial.Kind kind) {
        check(kind, 0, 8);
    }

    @Tag("long")
    @ParameterizedTest
    @EnumSource(Trial.Kind.class)
    void theDefaultIsRightOnManyMore(Trial.Kind kind) {
        check(kind, 8, 200);
    }

    private static void check(Trial.Kind kind, int from, int to) {
        for (int seed = from; seed < to; seed++) {
            Trial trial = Trial.random(kind, seed);
            var history = FilterHistory.of(trial.model(), trial.y(), FilterSettings.DEFAULT, STRIDE);
            var exact = new Exact(trial);
            // A variance that is truly zero has no relative error, so there the error is taken against 1e-10.
            boolean zeros = kind == Trial.Kind.EXACT_SENSORS || kind == Trial.Kind.SINGULAR_Q_AND_P0;
            // The covariance form allows itself 1e7 ε. The square-root form loses √(2^64) ε = 1e-6, times a modest sum.
            double tolerance = history.method() == FilterMethod.COVARIANCE ? 1e-8 : 1e-4;
            assertThat(exact.error(history, zeros ? 1e-10 : 0))
                    .as("seed %d", seed)
                    .isLessThan(tolerance);
            long values = Arrays.stream(trial.y())
                    .flatMapToDouble(Arrays::stream)
                    .filter(Double::isFinite)
                    .count();
            // Where exact sensors repeat each other, the density depends on which of them is counted.
            if (history.valuesUsed() == values) {
                assertThat(history.logLikelihood())
                        .as("seed %d", seed)
                        .isCloseTo(exact.logLikelihood, within(tolerance));
            }
        }
    }

    @Test
    void aStateThatIsNeverSingledOutCanStillLoseItsDigits() {
        // Each state keeps a variance near 1/2, while that of their sum falls to 1e-14.
        var trial = new Trial(
                        Dense.identity(2),
                        new double[][] {{1, 1}},
                        new double[2][2],
                        new double[][] {{1e-14}},
                        new double[2],
                        Dense.identity(2),
                        new double[6][])
                .simulate(new RandomStream(1, "sum", 0), 0);
        assertThatThrownBy(() -> KalmanFilter.covariance(trial.model()).step(trial.y()[0]))
                .hasMessageContaining("square-root");
        var history = FilterHistory.of(trial.model(), trial.y(), FilterSettings.DEFAULT);
        assertThat(history.method()).isEqualTo(FilterMethod.SQUARE_ROOT);
        assertThat(history.logLikelihood()).isCloseTo(new Exact(trial).logLikelihood, within(1e-6));
    }

    @Test
    void theSmootherAloneCanCallForTheSquareRootForm() {
        // Growth without noise: late values fix the early states 1e11 times better than the filter knew them.
        double[][] one = {{1}};
        var trial = new Trial(new double[][] {{2}}, one, new double[1][1], one, new double[1], one, new double[20][])
                .simulate(new RandomStream(1, "growth", 0), 0);
        assertThat(FilterHistory.of(trial.model(), trial.y(), new FilterSettings(FilterMethod.AUTO, 0, false))
                        .method())
                .isEqualTo(FilterMethod.COVARIANCE);
        var history = FilterHistory.of(trial.model(), trial.y(), FilterSettings.DEFAULT);
        assertThat(history.method()).isEqualTo(FilterMethod.SQUARE_ROOT);
        assertThat(new Exact(trial).error(history, 0)).isLessThan(1e-8);
    }

    @Test
    void aProblemBeyondDoublePrecisionSaysSo() {
        Trial plain = Trial.random(Trial.Kind.PLAIN, 1);
        var trial = new Trial(
                plain.a(),
                plain.c(),
                plain.q(),
                plain.r(),
                plain.x0(),
                Trial.diagonal(plain.x0().length, 1e40),
                plain.y());
        assertThat(FilterHistory.of(trial.model(), trial.y(), FilterSettings.DEFAULT)
                        .roundingError())
                .isGreaterThan(1);
    }

    @Property(tries = 60, seed = "1")
    void theSteppedFilterAgreesWhereverItChangesForm(@ForAll Trial.Kind kind, @ForAll @IntRange(max = 1000) int seed) {
        Trial trial = Trial.random(kind, seed);
        var filter = KalmanFilter.exact(trial.model());
        var careful = KalmanFilter.squareRoot(trial.model());
        for (double[] y : trial.y()) {
            assertThat(filter.step(y).logLikelihood()).isCloseTo(careful.step(y).logLikelihood(), within(1e-4));
        }
    }

    @Property(tries = 40, seed = "2")
    void checkpointsChangeNothing(@ForAll Trial.Kind kind, @ForAll @IntRange(min = 1, max = 9) int stride) {
        Trial trial = Trial.random(kind, stride);
        var whole = FilterHistory.of(trial.model(), trial.y(), FilterSettings.DEFAULT);
        var parts = FilterHistory.of(trial.model(), trial.y(), FilterSettings.DEFAULT, stride);
        for (int k = 0; k < whole.steps(); k++) {
            assertThat(parts.smoothedMean(k, 1)).isEqualTo(whole.smoothedMean(k, 1));
            assertThat(parts.smoothedVariance(k, 1)).isEqualTo(whole.smoothedVariance(k, 1));
        }
    }
}
