package org.sonde.internal.math;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;

class DenseTest {
    private static double[][] random(Random random, int rows, int columns) {
        var matrix = new double[rows][columns];
        Arrays.stream(matrix)
                .forEach(row -> Arrays.setAll(row, j -> random.nextInt(3) == 0 ? 0 : random.nextGaussian()));
        return matrix;
    }

    /** Sums of up to 400 products near 1 round to about 1e-13. */
    private static void assertClose(double[][] actual, DMatrixRMaj expected) {
        assertThat(NormOps_DDRM.normF(CommonOps_DDRM.subtract(new DMatrixRMaj(actual), expected, null)))
                .isLessThan(1e-11);
    }

    @Property(tries = 40, seed = "1")
    void productsAreThoseOfEjml(
            @ForAll @IntRange(min = 1, max = 9) int rows,
            @ForAll @IntRange(min = 1, max = 70) int inner,
            @ForAll @IntRange(min = 1, max = 400) int columns,
            @ForAll long seed) {
        var random = new Random(seed);
        double[][] a = random(random, rows, inner);
        double[][] b = random(random, inner, columns);
        assertClose(Dense.multiply(a, b), CommonOps_DDRM.mult(new DMatrixRMaj(a), new DMatrixRMaj(b), null));
        var gram = new double[columns][columns];
        Dense.addGram(gram, 1, b);
        assertClose(gram, CommonOps_DDRM.multTransA(new DMatrixRMaj(b), new DMatrixRMaj(b), null));
        assertThat(Arrays.deepEquals(gram, Dense.transpose(gram))).isTrue();
    }

    @Property(tries = 30, seed = "2")
    void theCholeskyFactorSolvesItsSystem(@ForAll @IntRange(min = 1, max = 40) int size, @ForAll long seed) {
        var random = new Random(seed);
        double[][] a = Dense.identity(size);
        Dense.addGram(a, 1, random(random, size, size));
        double[][] upper = requireNonNull(Dense.cholesky(a));
        double[][] b = random(random, size, 3);
        assertClose(Dense.multiply(a, Dense.solve(upper, Dense.solveTransposed(upper, b))), new DMatrixRMaj(b));
        double[] column = Dense.transpose(b)[0];
        assertThat(Dense.multiply(a, Dense.solve(upper, Dense.solveTransposed(upper, column))))
                .containsExactly(column, within(1e-11));
    }

    @Property(tries = 30, seed = "3")
    void eliminationSolvesAnySystem(@ForAll @IntRange(min = 6, max = 70) int size, @ForAll long seed) {
        var random = new Random(seed);
        // Its large entries are off the diagonal, so it must pivot.
        double[][] a = random(random, size, size);
        IntStream.range(0, size).forEach(i -> a[i][(i + 3) % size] += size);
        double[][] b = random(random, size, 9);

        assertClose(Dense.multiply(a, requireNonNull(Dense.solveGeneral(a, b))), new DMatrixRMaj(b));
        assertThat(Dense.solveGeneral(new double[size][size], b)).isNull();
    }

    @Test
    void aColumnOfAProductIsTheSameToTheBitWhateverLiesBesideIt() {
        var random = new Random(3);
        double[][] a = random(random, 7, 203);
        double[][] b = random(random, 203, 500);
        double[][] first = Arrays.stream(b).map(row -> new double[] {row[0]}).toArray(double[][]::new);
        assertThat(Dense.transpose(Dense.multiply(a, first))[0])
                .containsExactly(Dense.transpose(Dense.multiply(a, b))[0]);
    }

    /** Sizes run past every block and leave every kind of edge. */
    @Property(tries = 60, seed = "4")
    void theVectorAndThePlainProductHaveTheBitsOfAScalarLoop(
            @ForAll @IntRange(min = 1, max = 40) int rows,
            @ForAll @IntRange(min = 1, max = 300) int terms,
            @ForAll @IntRange(min = 40, max = 300) int columns,
            @ForAll boolean transposed,
            @ForAll boolean upperOnly,
            @ForAll long seed) {
        var random = new Random(seed);
        double[][] a = random(random, rows, terms);
        for (int i = 0; i < rows; i++) {
            Arrays.fill(a[i], 0, Math.min(terms, 3 * i), 0);
        }
        double[][] left = transposed ? Dense.transpose(a) : a;
        double[][] b = random(random, terms, columns);
        double[][] start = random(random, rows, columns);
        double[][] plain = Dense.copy(start);
        double[][] packed = Dense.copy(start);
        for (int i = 0; i < rows; i++) {
            Kernel.add(plain, 0.3, left, transposed, b, i, i + 1, 0, terms, upperOnly);
        }
        Tile tile = Processor.vectorTile();
        // The tests' JVM has config/jvm.options, so only a processor without fused multiply-adds has no tile.
        assertThat(tile != null).isEqualTo(Processor.FUSES);
        if (tile != null) {
            Panels.add(new Product(packed, 0.3, left, transposed, b, 0, rows, 0, terms, upperOnly), tile);
            for (int i = 0; i < rows; i++) {
                for (int k = 0; k < terms; k++) {
                    for (int j = 0; j < columns; j++) {
                        start[i][j] = Math.fma(0.3 * a[i][k], b[k][j], start[i][j]);
                    }
                }
                int from = upperOnly ? i : 0;
                assertThat(Arrays.equals(plain[i], from, columns, start[i], from, columns))
                        .isTrue();
                assertThat(Arrays.equals(packed[i], from, columns, start[i], from, columns))
                        .isTrue();
            }
        }
    }

    @Test
    void aFactorOfMoreRowsThanABlockHoldsGivesItsMatrixBack() {
        // Enough work to bring in the vectors, where there are any.
        Processor.tileFor(Long.MAX_VALUE / 2);
        double[][] a = Dense.identity(1100);
        Dense.addGram(a, 1e-3, random(new Random(5), 1100, 1100));
        double[][] upper = requireNonNull(Dense.cholesky(a));

        assertClose(Dense.solveTransposed(upper, a), new DMatrixRMaj(upper));
        assertClose(Dense.solve(upper, upper), CommonOps_DDRM.identity(1100));
    }

    @Test
    void refusesWhatHasNoAnswer() {
        assertThat(Dense.cholesky(new double[][] {{1, 2}, {2, 1}})).isNull();
        assertThat(Dense.cholesky(new double[][] {{Double.NaN}})).isNull();
        assertThatThrownBy(() -> Dense.multiply(new double[2][3], new double[2][3]))
                .hasMessageContaining("3 and 2");
    }

    @Test
    void conjugateGradientsSolveASystemEitherWayAndSayWhenTheyStopShort() {
        double[][] a = {{4, 1, 0}, {1, 3, 1}, {0, 1, 2}};
        double[] x = {1, -2, 4};
        double[] right = Dense.multiply(a, x);
        UnaryOperator<double[]> times = vector -> Dense.multiply(a, vector);
        // Three unknowns take three iterations, so only rounding is left.
        assertThat(ConjugateGradients.plain(times, right, 1e-24, 10).solution()).containsExactly(x, within(1e-12));
        assertThat(ConjugateGradients.orthogonal(times, double[]::clone, right, 1e-12)
                        .solution())
                .containsExactly(x, within(1e-12));
        assertThat(ConjugateGradients.plain(times, right, 1e-24, 2).converged()).isFalse();
    }
}
