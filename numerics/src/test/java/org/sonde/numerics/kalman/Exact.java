package org.sonde.numerics.kalman;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The textbook filter and the Rauch–Tung–Striebel smoother in 150 digits, sharing no code with the product. */
final class Exact {
    private static final MathContext DIGITS = new MathContext(150);

    final double[][] filteredMeans;
    final double[][] filteredVariances;
    final double[][] smoothedMeans;
    final double[][] smoothedVariances;
    final double logLikelihood;

    /** One step's matrices, its B·u, and its measurement less D·u. */
    record Step(double[][] a, double[] drive, double[][] c, double[][] q, double[][] r, double[] y) {}

    Exact(Trial trial) {
        this(
                trial.x0(),
                trial.p0(),
                Arrays.stream(trial.y())
                        .map(y -> new Step(trial.a(), new double[trial.a().length], trial.c(), trial.q(), trial.r(), y))
                        .toList());
    }

    Exact(double[] x0, double[][] p0, List<Step> series) {
        int steps = series.size();
        var x = transpose(big(new double[][] {x0}));
        var p = big(p0);
        List<BigDecimal[][][]> kept = new ArrayList<>();
        double sum = 0;
        for (Step trial : series) {
            double[] y = trial.y();
            var a = big(trial.a());
            var forecast = x = plus(times(a, x), 1, transpose(big(new double[][] {trial.drive()})));
            var spread = p = plus(times(times(a, p), transpose(a)), 1, big(trial.q()));
            int[] seen = IntStream.range(0, y.length)
                    .filter(j -> !Double.isNaN(y[j]))
                    .toArray();
            if (seen.length > 0) {
                var c = big(Arrays.stream(seen).mapToObj(j -> trial.c()[j]).toArray(double[][]::new));
                var r = big(Arrays.stream(seen)
                        .mapToObj(i -> Arrays.stream(seen)
                                .mapToDouble(j -> trial.r()[i][j])
                                .toArray())
                        .toArray(double[][]::new));
                var e = plus(
                        big(Arrays.stream(seen)
                                .mapToObj(j -> new double[] {y[j]})
                                .toArray(double[][]::new)),
                        -1,
                        times(c, x));
                var cp = times(c, p);
                var s = plus(times(cp, transpose(c)), 1, r);
                double[] logDeterminant = new double[1];
                var pull = solve(s, e, logDeterminant);
                sum -= (logDeterminant[0] + times(transpose(e), pull)[0][0].doubleValue()) / 2;
                x = plus(x, 1, times(transpose(cp), pull));
                p = plus(p, -1, times(transpose(cp), solve(s, cp, new double[1])));
            }
            kept.add(new BigDecimal[][][] {x, p, forecast, spread});
        }
        logLikelihood = sum;
        filteredMeans = kept.stream().map(step -> numbers(step[0])).toArray(double[][]::new);
        filteredVariances = kept.stream().map(step -> numbers(step[1])).toArray(double[][]::new);
        smoothedMeans = filteredMeans.clone();
        smoothedVariances = filteredVariances.clone();
        for (int k = steps - 2; k >= 0; k--) {
            var now = kept.get(k);
            var next = kept.get(k + 1);
            var gain = transpose(solve(next[3], times(big(series.get(k + 1).a()), now[1]), new double[1]));
            x = plus(now[0], 1, times(gain, plus(x, -1, next[2])));
            p = plus(now[1], 1, times(times(gain, plus(p, -1, next[3])), transpose(gain)));
            smoothedMeans[k] = numbers(x);
            smoothedVariances[k] = numbers(p);
        }
    }

    /** The largest error of a history: of a mean in standard deviations, and of a variance as a share of it. */
    double error(FilterHistory history, double floor) {
        double worst = 0;
        for (int k = 0; k < history.steps(); k++) {
            for (int i = 0; i < filteredMeans[k].length; i++) {
                double filtered = filteredVariances[k][i] + floor;
                double smoothed = smoothedVariances[k][i] + floor;
                worst = DoubleStream.of(
                                worst,
                                (history.filteredMean(k, i) - filteredMeans[k][i]) / Math.sqrt(filtered),
                                (history.filteredVariance(k, i) - filteredVariances[k][i]) / filtered,
                                (history.smoothedMean(k, i) - smoothedMeans[k][i]) / Math.sqrt(smoothed),
                                (history.smoothedVariance(k, i) - smoothedVariances[k][i]) / smoothed)
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
            }
        }
        return worst;
    }

    /** A column, or the diagonal of a square matrix. */
    private static double[] numbers(BigDecimal[][] a) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> a[i][a[i].length == 1 ? 0 : i].doubleValue())
                .toArray();
    }

    private static BigDecimal[][] big(double[][] a) {
        return fill(a.length, a[0].length, (i, j) -> new BigDecimal(a[i][j]));
    }

    private static BigDecimal[][] transpose(BigDecimal[][] a) {
        return fill(a[0].length, a.length, (i, j) -> a[j][i]);
    }

    private static BigDecimal[][] plus(BigDecimal[][] a, int sign, BigDecimal[][] b) {
        return fill(a.length, a[0].length, (i, j) -> a[i][j].add(sign > 0 ? b[i][j] : b[i][j].negate(), DIGITS));
    }

    private static BigDecimal[][] times(BigDecimal[][] a, BigDecimal[][] b) {
        return fill(
                a.length,
                b[0].length,
                (i, j) -> IntStream.range(0, b.length)
                        .mapToObj(k -> a[i][k].multiply(b[k][j]))
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .round(DIGITS));
    }

    /** Gauss–Jordan, adding up ln det(2πS). Passing over a vanishing pivot gives a generalised inverse. */
    private static BigDecimal[][] solve(BigDecimal[][] covariance, BigDecimal[][] b, double[] logDeterminant) {
        int size = b.length;
        var m = fill(size, size + b[0].length, (i, j) -> j < size ? covariance[i][j] : b[i][j - size]);
        for (int k = 0; k < size; k++) {
            BigDecimal pivot = m[k][k];
            if (pivot.doubleValue() < 1e-90) {
                Arrays.fill(m[k], BigDecimal.ZERO);
                continue;
            }
            logDeterminant[0] += Math.log(2 * Math.PI * pivot.doubleValue());
            BigDecimal[] top = m[k];
            Arrays.setAll(top, j -> top[j].divide(pivot, DIGITS));
            for (BigDecimal[] row : m) {
                BigDecimal weight = row == top ? BigDecimal.ZERO : row[k];
                Arrays.setAll(row, j -> row[j].subtract(weight.multiply(top[j]), DIGITS));
            }
        }
        return fill(size, b[0].length, (i, j) -> m[i][size + j]);
    }

    private static BigDecimal[][] fill(int rows, int columns, BiFunction<Integer, Integer, BigDecimal> entry) {
        return IntStream.range(0, rows)
                .mapToObj(i -> IntStream.range(0, columns)
                        .mapToObj(j -> entry.apply(i, j))
                        // A zero keeps its scale, which doubles with each product and soon makes every sum crawl.
                        .map(value -> value.signum() == 0 ? BigDecimal.ZERO : value)
                        .toArray(BigDecimal[]::new))
                .toArray(BigDecimal[][]::new);
    }
}
