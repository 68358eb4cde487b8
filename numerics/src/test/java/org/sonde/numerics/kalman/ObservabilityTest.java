package org.sonde.numerics.kalman;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.statistics.RandomStream;

class ObservabilityTest {
    private static int hidden(double[][] a, double[][] c, double[][] p0) {
        var model = new LinearModel(
                Dynamics.dense(a),
                c,
                new double[a.length][a.length],
                Dense.identity(c.length),
                new double[a.length],
                p0);
        return Observability.hiddenStates(model, new double[1][c.length]);
    }

    /** Slow waves in a random basis, where the stacked matrix has a numerical rank of a few. */
    private static int hiddenWaves(int sensors, int repeats, long seed) {
        var random = new RandomStream(seed, "waves", 0);
        double[] angles = IntStream.range(0, 30)
                .mapToDouble(j -> 1e-3 * (1 + Math.max(0, j - repeats)))
                .toArray();
        double[][] basis = Matrices.add(Trial.gaussian(random, 60, 60, 0.08), 1, Dense.identity(60));
        var inverse = new DMatrixRMaj(basis);
        CommonOps_DDRM.invert(inverse);
        return hidden(
                Dense.multiply(inverse.get2DData(), Dynamics.rotations(angles).apply(basis)),
                Trial.gaussian(random, sensors, 60, 1),
                Dense.identity(60));
    }

    @Property(tries = 8, seed = "1")
    void wavesOfOneFrequencyNeedASensorEach(
            @ForAll @IntRange(min = 1, max = 3) int sensors,
            @ForAll @IntRange(max = 3) int repeats,
            @ForAll long seed) {
        assertThat(hiddenWaves(sensors, repeats, seed)).isEqualTo(2 * Math.max(0, 1 + repeats - sensors));
    }

    @Test
    void positionTellsSpeedButNotTheReverse() {
        double[][] a = {{1, 1}, {0, 1}};
        assertThat(hidden(a, new double[][] {{1, 0}}, Dense.identity(2))).isZero();
        assertThat(hidden(a, new double[][] {{0, 1}}, Dense.identity(2))).isOne();
    }

    @Test
    void unitsHideNothing() {
        assertThat(hidden(
                        new double[][] {{1, 1e-15}, {0, 1}}, new double[][] {{1, 0}}, new double[][] {{1, 0}, {0, 1e30}
                        }))
                .isZero();
    }

    @Test
    void aSensorThatNeverReadsDoesNotCount() {
        double[][] unit = Dense.identity(2);
        var model = new LinearModel(Dynamics.dense(unit), unit, unit, unit, new double[2], unit);
        assertThat(Observability.hiddenStates(model, new double[][] {{1, Double.NaN}}))
                .isOne();
    }
}
