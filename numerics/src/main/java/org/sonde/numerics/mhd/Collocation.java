package org.sonde.numerics.mhd;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The paper's three ways to discretise along the flow. The filters use Fourier collocation. The Chebyshev forms are for
 * diagnosis only: they set no inflow condition, so their derivative is nilpotent and its computed eigenvalues are
 * noise.
 */
enum Collocation {
    /** Equal steps on [0, 2 pi), periodic; for an even number of points. */
    FOURIER,
    /** Gauss-Lobatto points on [-1, 1], ascending. */
    CHEBYSHEV,
    /** The same, spread more evenly by the arcsine map (Don and Solomonoff 1997). */
    MAPPED_CHEBYSHEV;

    /** The grid. */
    double[] points(int count) {
        if (count < 2 || (this == FOURIER && count % 2 != 0)) {
            throw new IllegalArgumentException(count + " points; give 2 or more, and an even number for FOURIER");
        }
        return IntStream.range(0, count)
                .mapToDouble(i -> switch (this) {
                    case FOURIER -> 2 * Math.PI * i / count;
                    case CHEBYSHEV -> lobatto(i, count);
                    case MAPPED_CHEBYSHEV -> Math.asin(alpha(count) * lobatto(i, count)) / Math.asin(alpha(count));
                })
                .toArray();
    }

    /** The matrix that differentiates values on that grid. */
    double[][] derivative(int count) {
        double[] x = (this == FOURIER ? FOURIER : CHEBYSHEV).points(count);
        var derivative = new DMatrixRMaj(count, count);
        double alpha = alpha(count);
        for (int i = 0; i < count; i++) {
            double stretch =
                    this == MAPPED_CHEBYSHEV ? Math.asin(alpha) * Math.sqrt(1 - Math.pow(alpha * x[i], 2)) / alpha : 1;
            for (int j = 0; j < count; j++) {
                double sign = (i + j) % 2 == 0 ? 1 : -1;
                if (i != j && this == FOURIER) {
                    derivative.set(i, j, sign / 2 / Math.tan((i - j) * Math.PI / count));
                } else if (i != j) {
                    double entry = stretch * sign * endWeight(i, count) / endWeight(j, count) / (x[i] - x[j]);
                    derivative.set(i, j, entry);
                    // A constant then has no slope even after rounding, which the closed form does not ensure.
                    derivative.add(i, i, -entry);
                }
            }
        }
        return derivative.get2DData();
    }

    /** The eigenvalues of the continuous-time model, mode by mode, with the grid stretched to the channel's length. */
    List<Eigenvalue> spectrum(MhdChannel channel) {
        return spectrum(channel, along(channel));
    }

    DMatrixRMaj along(MhdChannel channel) {
        var derivative = new DMatrixRMaj(derivative(channel.columns()));
        CommonOps_DDRM.scale((this == FOURIER ? 2 * Math.PI : 2) / channel.length(), derivative);
        return derivative;
    }

    static List<Eigenvalue> spectrum(MhdChannel channel, DMatrixRMaj derivative) {
        return IntStream.range(0, channel.modes())
                .mapToObj(mode -> Eigenvalue.of(generator(channel, mode, derivative)))
                .flatMap(List::stream)
                .toList();
    }

    /** Equation (4.16): [[0, I], [-(c1^2 D D + omega^2 I), -2 c1 D]]. */
    static DMatrixRMaj generator(MhdChannel channel, int mode, DMatrixRMaj derivative) {
        int n = derivative.numRows;
        double c1 = channel.flowSpeed();
        double omega = channel.alfvenSpeed() * channel.ky(mode);
        DMatrixRMaj second = CommonOps_DDRM.mult(derivative, derivative, null);
        var generator = new DMatrixRMaj(2 * n, 2 * n);
        for (int i = 0; i < n; i++) {
            generator.set(i, n + i, 1);
            for (int j = 0; j < n; j++) {
                generator.set(n + i, j, -c1 * c1 * second.get(i, j) - (i == j ? omega * omega : 0));
                generator.set(n + i, n + j, -2 * c1 * derivative.get(i, j));
            }
        }
        return generator;
    }

    private static double lobatto(int i, int count) {
        return -Math.cos(i * Math.PI / (count - 1));
    }

    private static double endWeight(int i, int count) {
        return i == 0 || i == count - 1 ? 2 : 1;
    }

    /** The strongest map whose error stays at the rounding level, 2^-52. */
    private static double alpha(int count) {
        return 1 / Math.cosh(52 * Math.log(2) / (count - 1));
    }
}
