package org.sonde.numerics.attitude;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Dense;
import org.sonde.internal.math.Halving;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/** Fits the spin tone in a magnetometer's samples, five spins at a time. */
final class SpinBlocks {
    private static final int SPINS = 5;
    /** The spin is found afresh in stretches of at most so many samples. */
    private static final int STRETCH = 16_384;

    private static final int FEWEST_SAMPLES = 20;
    private static final int TERMS = 6;
    private static final double LEAST_FILLED = 0.95;
    /** Of the amplitude. A field that leaves more is not turning steadily. */
    private static final double MOST_RESIDUAL = 0.1;

    /** The steady part and the coefficients of the cosine and the sine, at the block's mean time. */
    record Block(long time, double periodS, Vector3 steady, Vector3 cos, Vector3 sin, double residual) {
        /** The field turns backwards in a spinning frame, which fixes the sign. */
        Vector3 axis() {
            return sin.cross(cos).unit();
        }

        /** For a calibrated sensor. */
        double amplitude() {
            return Math.sqrt((cos.dot(cos) + sin.dot(sin)) / 2);
        }
    }

    private SpinBlocks() {}

    static List<Block> of(Series field) {
        var blocks = new ArrayList<Block>();
        int first = 0;
        while (first + FEWEST_SAMPLES <= field.size()) {
            int start = first;
            double step =
                    Medians.of(FEWEST_SAMPLES - 1, i -> (double) (field.time(start + i + 1) - field.time(start + i)));
            int end = first + 1;
            while (end < field.size() && end - first < STRETCH && field.time(end) - field.time(end - 1) < 10 * step) {
                end++;
            }
            if (end - first >= FEWEST_SAMPLES) {
                addBlocks(field, first, end, step, blocks);
            }
            first = end;
        }
        return blocks;
    }

    private static void addBlocks(Series field, int from, int to, double step, List<Block> blocks) {
        Deadline.check();
        double periodS = roughPeriodS(field, from, to, step);
        int first = from;
        while (first < to) {
            double length = SPINS * periodS * 1e6;
            int end = Math.max(first + 1, Math.min(to, field.indexFrom(field.time(first) + Math.round(length))));
            Block block = end - first >= Math.max(FEWEST_SAMPLES, LEAST_FILLED * length / step)
                    ? best(field, first, end, periodS)
                    : null;
            if (block != null
                    && block.residual() < MOST_RESIDUAL * block.amplitude()
                    && block.axis().isFinite()) {
                blocks.add(block);
            }
            first = end;
        }
    }

    /** The highest peak in the spectrum of the field's changes, which have lost its slow part. */
    private static double roughPeriodS(Series field, int from, int to, double step) {
        int count = (int) Math.min(2 * STRETCH, Math.round((double) (field.time(to - 1) - field.time(from)) / step));
        // Padding finds the peak to a fraction of its width.
        int size = 8 * Integer.highestOneBit(count);
        var power = new double[size / 2];
        var transform = new DoubleFFT_1D(size);
        for (int axis = 0; axis < 3; axis++) {
            var values = new double[size];
            for (int i = 0; i < count; i++) {
                long time = field.time(from) + Math.round(i * step);
                values[i] = Math.pow(Math.sin(Math.PI * (i + 0.5) / count), 2)
                        * (field.interpolate(time + Math.round(step), axis) - field.interpolate(time, axis));
            }
            transform.realForward(values);
            for (int k = 1; k < power.length; k++) {
                power[k] += values[2 * k] * values[2 * k] + values[2 * k + 1] * values[2 * k + 1];
            }
        }
        int peak = IntStream.range(1, power.length)
                .reduce((a, b) -> power[b] > power[a] ? b : a)
                .orElseThrow();
        return size * step / peak / 1e6;
    }

    /** At the period of least residual, within 2% of a rough one. */
    private static @Nullable Block best(Series field, int first, int end, double roughS) {
        double periodS = Halving.lastHolding(
                trial -> {
                    Block shorter = fit(field, first, end, trial * (1 - 1e-4));
                    Block longer = fit(field, first, end, trial * (1 + 1e-4));
                    return shorter != null && longer != null && longer.residual() < shorter.residual();
                },
                0.98 * roughS,
                1.02 * roughS,
                8);
        return fit(field, first, end, periodS);
    }

    /** Each component on 1, the cosine and the sine, and those three times the time. */
    private static @Nullable Block fit(Series field, int first, int end, double periodS) {
        long start = field.time(first);
        long mean = start
                + Math.round(IntStream.range(first, end)
                        .mapToDouble(i -> (double) (field.time(i) - start))
                        .average()
                        .orElseThrow());
        var matrix = new double[TERMS][TERMS];
        var right = new double[TERMS][3];
        double squares = 0;
        for (int i = first; i < end; i++) {
            double spins = (double) (field.time(i) - mean) / 1e6 / periodS;
            double cos = Math.cos(2 * Math.PI * spins);
            double sin = Math.sin(2 * Math.PI * spins);
            double[] terms = {1, cos, sin, spins, spins * cos, spins * sin};
            Vector3 b = field.vector(i);
            squares += b.dot(b);
            for (int a = 0; a < TERMS; a++) {
                for (int c = 0; c < TERMS; c++) {
                    matrix[a][c] += terms[a] * terms[c];
                }
                for (int axis = 0; axis < 3; axis++) {
                    right[a][axis] += terms[a] * b.get(axis);
                }
            }
        }
        double[][] upper = Dense.cholesky(matrix);
        if (upper == null) {
            return null;
        }
        double[][] half = Dense.solveTransposed(upper, right);
        for (double[] row : half) {
            squares -= Dense.dot(row, row);
        }
        double[][] solved = Dense.solve(upper, half);
        return new Block(
                mean,
                periodS,
                Vector3.of(solved[0], 0),
                Vector3.of(solved[1], 0),
                Vector3.of(solved[2], 0),
                Math.sqrt(Math.max(0, squares) / (end - first)));
    }
}
