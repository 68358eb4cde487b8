package org.sonde.numerics.boundary;

import java.util.Arrays;
import org.sonde.internal.math.Dense;

/**
 * The Gauss-Newton equations [A C; C' D] (dc, df) = (g, h). A, for the motion, is banded; the border holds the
 * profiles. Eliminating the motion makes a step's cost linear in the length of the pass.
 */
final class StepEquations {
    private static final double[] THIRD_DIFFERENCE = {-1, 3, -3, 1};
    /** Stands in for zero in the sweeps, whose decaying tails would otherwise turn into slow subnormal numbers. */
    private static final double NEGLIGIBLE = 1e-140;

    private final int size;
    /** The profiles' values, but for their fixed ends. */
    private final int border;
    // C by rows, without its zeros.
    private final int[][] columns;
    private final double[][] entries;
    private final int[] counts;
    /** The inverse of A times C. */
    private final double[][] y;

    private final double[][] schur;
    private final double[] g;
    private final double[] h;
    private Band band;

    /** Cholesky's upper factor of the border's matrix, once the motion is eliminated. */
    private double[][] upper = {};

    /** Room for the equations of any problem of this one's shape. */
    StepEquations(Problem problem) {
        size = problem.grid().nodes() + 1;
        border = problem.guides().size() * (problem.grid().profileNodes() - 2);
        columns = new int[size][8];
        entries = new double[size][8];
        counts = new int[size];
        y = new double[size][border];
        schur = new double[border][border];
        g = new double[size];
        h = new double[border];

        band = new Band(size);
    }

    /** Linearises and factors; false if the equations are singular. */
    boolean prepare(Problem problem, Problem.State state, double damping) {
        band = new Band(size);
        Arrays.fill(counts, 0);
        Arrays.fill(g, 0);
        Arrays.fill(h, 0);
        for (double[] row : schur) {
            Arrays.fill(row, 0);
        }
        for (int l = 0; l < problem.guides().size(); l++) {
            addGuide(problem, state, l);
        }
        addMotion(problem, state);
        if (!band.factor(damping)) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            Arrays.fill(y[i], NEGLIGIBLE);
            for (int k = 0; k < counts[i]; k++) {
                y[i][columns[i][k]] = entries[i][k];
            }
            band.forward(y, i);
        }
        for (int i = size - 1; i >= 0; i--) {
            band.backward(y, i);
            for (int k = 0; k < counts[i]; k++) {
                addTimes(schur[columns[i][k]], -entries[i][k], y[i]);
            }
        }
        double[][] factor = Dense.cholesky(schur);
        if (factor != null) {
            upper = factor;
        }
        return factor != null;
    }

    /** The change of the motion. That of the profiles is not needed, as they are solved for afresh. */
    double[] solve() {
        double[] dc = g.clone();
        band.solve(dc);
        double[] right = h.clone();
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < counts[i]; k++) {
                right[columns[i][k]] -= entries[i][k] * dc[i];
            }
        }
        double[] df = Dense.solve(upper, Dense.solveTransposed(upper, right));
        for (int i = 0; i < size; i++) {
            dc[i] = g[i];
            for (int k = 0; k < counts[i]; k++) {
                dc[i] -= entries[i][k] * df[columns[i][k]];
            }
        }
        band.solve(dc);
        return dc;
    }

    private void addGuide(Problem problem, Problem.State state, int l) {
        Grid grid = problem.grid();
        Guide guide = problem.guides().get(l);
        Points points = guide.points();
        double[] f = state.f()[l];
        int last = f.length - 1;
        int offset = l * (last - 1) - 1;
        var system = ProfileSystem.of(grid, guide, state.c(), l == 0 ? problem.pin() : 0);
        for (int j = 1; j < last; j++) {
            h[offset + j] = system.descent(f, j);
            for (int left = 0; left <= Math.min(2, j - 1); left++) {
                schur[offset + j][offset + j - left] = system.element(j, left);
                schur[offset + j - left][offset + j] = system.element(j, left);
            }
        }
        var row = new double[3];
        for (int i = 0; i < points.size(); i++) {
            double index = grid.index(points.distance(state.c(), i));
            if (index > 0 && index < last) {
                int j = (int) index;
                double right = index - j;
                double slope = (f[j + 1] - f[j]) / grid.spacingKm();
                double s = points.s()[i];
                double w = points.w()[i];
                int cell = points.cell()[i];
                row[0] = -slope * (1 - s) * (1 - s) / 2;
                row[1] = -slope * (0.5 + s - s * s);
                row[2] = -slope * s * s / 2;
                addRow(cell, row, w, points.y()[i] - Grid.valueAtIndex(f, index));
                if (j > 0) {
                    couple(cell, row, offset + j, w * (1 - right));
                }
                if (j + 1 < last) {
                    couple(cell, row, offset + j + 1, w * right);
                }
            }
        }
    }

    private void addMotion(Problem problem, Problem.State state) {
        Points proxy = problem.proxy();
        double stepS = problem.grid().stepS();
        var row = new double[3];
        for (int i = 0; i < proxy.size(); i++) {
            double s = proxy.s()[i];
            double w = proxy.w()[i];
            double residual = problem.proxyResidual(state.c(), i);
            row[0] = (s - 1) / stepS;
            row[1] = (1 - 2 * s) / stepS;
            row[2] = s / stepS;
            addRow(proxy.cell()[i], row, w, residual);
        }
        for (int i = 0; i + 3 < size; i++) {
            addRow(i, THIRD_DIFFERENCE, problem.jerk(), -Problem.thirdDifference(state.c(), i));
        }
    }

    private void addRow(int first, double[] derivatives, double weight, double residual) {
        band.addOuter(first, derivatives, weight);
        for (int p = 0; p < derivatives.length; p++) {
            g[first + p] += weight * derivatives[p] * residual;
        }
    }

    private void couple(int first, double[] derivatives, int column, double factor) {
        for (int p = 0; p < derivatives.length; p++) {
            int i = first + p;
            int k = counts[i] - 1;
            while (k >= 0 && columns[i][k] != column) {
                k--;
            }
            if (k < 0) {
                k = counts[i]++;
                if (k == columns[i].length) {
                    columns[i] = Arrays.copyOf(columns[i], 2 * k);
                    entries[i] = Arrays.copyOf(entries[i], 2 * k);
                }
                columns[i][k] = column;
                entries[i][k] = 0;
            }
            entries[i][k] += factor * derivatives[p];
        }
    }

    private static void addTimes(double[] sum, double factor, double[] row) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += factor * row[j];
        }
    }
}
