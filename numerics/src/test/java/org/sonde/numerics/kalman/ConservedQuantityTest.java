package org.sonde.numerics.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.statistics.RandomStream;

/** An exact sensor on the total of a ring that conserves it says nothing after its first reading. */
class ConservedQuantityTest {
    private static final int STEPS = 100;

    /** The tolerance is far above the 1e-10 by which rounding changes the model, and far below the fault's 0.1. */
    @ParameterizedTest
    @CsvSource({"17, 17, false", "15, 17, false", "11, 17, false", "10, 17, false", "12, 12, false", "11, 17, true"})
    void readingItAgainChangesNothing(int digitsOfQ, int digitsOfA, boolean sharedNoise) {
        for (int states = 3; states <= 7; states++) {
            Trial ring = ring(states, sharedNoise);
            double[][] once = Dense.copy(ring.y());
            Arrays.stream(once).skip(1).forEach(row -> row[1] = Double.NaN);
            var expected = FilterHistory.of(ring.model(), once, FilterSettings.DEFAULT);
            var saved = new LinearModel(
                    Dynamics.dense(rounded(ring.a(), digitsOfA)),
                    ring.c(),
                    rounded(ring.q(), digitsOfQ),
                    ring.r(),
                    ring.x0(),
                    ring.p0());
            var actual = FilterHistory.of(saved, ring.y(), FilterSettings.DEFAULT, 7);
            assertThat(actual.valuesUsed()).isEqualTo(STEPS + 1);
            assertThat(actual.logLikelihood()).isCloseTo(expected.logLikelihood(), within(1e-6));
            for (int k = 0; k < STEPS; k++) {
                assertThat(actual.filteredMean(k, 1)).isCloseTo(expected.filteredMean(k, 1), within(1e-6));
                assertThat(actual.smoothedMean(k, 1)).isCloseTo(expected.smoothedMean(k, 1), within(1e-6));
                assertThat(actual.smoothedVariance(k, 1)).isCloseTo(expected.smoothedVariance(k, 1), within(1e-6));
            }
        }
    }

    @Test
    void aTotalThatChangesIsAContradiction() {
        Trial ring = ring(4, false);
        ring.y()[50][1] += 1e-3;
        assertThatThrownBy(() -> FilterHistory.of(ring.model(), ring.y(), FilterSettings.DEFAULT))
                .hasMessageContaining("sensor 2 reads");
    }

    @Test
    void aSharpSensorDoesNotMakeAnExactOneARepeat() {
        double[][] c = {{1, 0}, {1, 0}, {0, 1}};
        double[][] r = new double[3][3];
        r[0][0] = 1e-14;
        var trial = new Trial(
                        Dense.identity(2),
                        c,
                        new double[][] {{1, 0}, {0, 0}},
                        r,
                        new double[2],
                        Dense.identity(2),
                        new double[5][])
                .simulate(new RandomStream(1, "sharp", 0), 0);
        assertThat(FilterHistory.of(trial.model(), trial.y(), FilterSettings.DEFAULT)
                        .valuesUsed())
                .isEqualTo(2 * 5 + 1);
    }

    /** With shared noise it is the difference of the two sensors that reads the total exactly. */
    private static Trial ring(int states, boolean sharedNoise) {
        var random = new RandomStream(states, "ring", 0);
        var a = new double[states][states];
        var flows = new double[states][states];
        var c = new double[2][states];
        for (int i = 0; i < states; i++) {
            int next = (i + 1) % states;
            a[next][i] = random.uniform(0.05, 0.3);
            a[i][i] = 1 - a[next][i];
            flows[i][i] = random.uniform(0.1, 0.5);
            flows[i][next] = -flows[i][i];
            c[1][i] = 1;
        }
        double shared = sharedNoise ? 1 : 0;
        c[0][0] = 1;
        c[1][0] += shared;
        double[][] r = Matrices.gram(new double[][] {{0.5, 0.5 * shared}}, 2);
        var ring = new Trial(
                        a,
                        c,
                        Matrices.gram(flows, states),
                        r,
                        new double[states],
                        Dense.identity(states),
                        new double[STEPS][])
                .simulate(random, 0);
        double total = ring.y()[0][1] - shared * ring.y()[0][0];
        Arrays.stream(ring.y()).forEach(row -> row[1] = total + shared * row[0]);
        return ring;
    }

    private static double[][] rounded(double[][] matrix, int digits) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row)
                        .map(value -> new BigDecimal(value, new MathContext(digits)).doubleValue())
                        .toArray())
                .toArray(double[][]::new);
    }
}
