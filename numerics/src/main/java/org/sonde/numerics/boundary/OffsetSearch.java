package org.sonde.numerics.boundary;

import java.util.Arrays;
import org.sonde.internal.math.Deadline;

/**
 * Dynamic programming over an offset to the integrated proxy, one for each block of time. For known profiles it finds
 * the global minimum on its lattice, however far the integral has drifted.
 */
final class OffsetSearch {
    private static final double BLOCK_S = 20;
    /** 200 km at the default spacing. */
    private static final double LATTICE_IN_SPACINGS = 0.4;

    private final Problem problem;
    private final double[] integral;
    private final double latticeKm;
    private final int blocks;
    private final int states;
    /** The lattice point of each block's first state. A block's states keep the spacecraft on the profile's grid. */
    private final long[] base;

    private final double[] moveWeights;
    private final int[][] starts;
    private final short[][] previous;

    OffsetSearch(Problem problem) {
        this.problem = problem;
        Grid grid = problem.grid();
        integral = problem.integratedProxy();
        latticeKm = LATTICE_IN_SPACINGS * grid.spacingKm();
        blocks = (int) Math.ceil((grid.nodes() - 1) * grid.stepS() / BLOCK_S);
        states = (int) (grid.widthKm() / latticeKm) + 1;
        starts = problem.guides().stream()
                .map(guide -> guide.points().starts(BLOCK_S, blocks))
                .toArray(int[][]::new);
        previous = new short[blocks][states];
        base = new long[blocks];
        moveWeights = new double[blocks];
        int[] proxyStarts = problem.proxy().starts(BLOCK_S, blocks);
        double distanceKm = problem.guides().get(0).points().distance(integral, 0);
        // A block without samples of its own must still resist moves, if only as weakly as a gap does.
        double leastWeight = 0.01 * problem.proxyWeight();
        for (int b = 0; b < blocks; b++) {
            Deadline.check();
            double sum = 0;
            int count = 0;
            for (int l = 0; l < starts.length; l++) {
                for (int i = starts[l][b]; i < starts[l][b + 1]; i++) {
                    sum += problem.guides().get(l).points().distance(integral, i);
                    count++;
                }
            }
            distanceKm = count > 0 ? sum / count : distanceKm;
            base[b] = Math.round(distanceKm / latticeKm) - states / 2;
            double weight = Arrays.stream(problem.proxy().w(), proxyStarts[b], proxyStarts[b + 1])
                    .sum();
            moveWeights[b] = Math.max(weight, leastWeight) * Math.pow(latticeKm / BLOCK_S, 2);
        }
    }

    /** The best motion for these profiles. */
    double[] motion(double[][] profiles) {
        var cost = new double[states];
        addMisfit(cost, profiles, 0);
        for (int b = 1; b < blocks; b++) {
            cost = advance(cost, b);
            addMisfit(cost, profiles, b);
        }
        var offsets = new double[blocks];
        int state = cheapest(cost);
        for (int b = blocks - 1; b >= 0; b--) {
            offsets[b] = (base[b] + state) * latticeKm;
            state = previous[b][state];
        }
        var c = new double[integral.length];
        Arrays.setAll(
                c, j -> integral[j] + Grid.valueAtIndex(offsets, problem.grid().coefficientTimeS(j) / BLOCK_S - 0.5));
        return c;
    }

    /**
     * The cheapest way into each state of a block. A move's cost is a parabola, so this is the lower envelope of one
     * parabola for each earlier state (Felzenszwalb and Huttenlocher 2012): linear in the states, for moves of any
     * size.
     */
    private double[] advance(double[] cost, int b) {
        double weight = moveWeights[b];
        var lowest = new int[states];
        var takesOver = new double[states];
        takesOver[0] = Double.NEGATIVE_INFINITY;
        int top = 0;
        for (int p = 1; p < states; p++) {
            double meets = meeting(cost, weight, lowest[top], p);
            while (top > 0 && meets <= takesOver[top]) {
                meets = meeting(cost, weight, lowest[--top], p);
            }
            lowest[++top] = p;
            takesOver[top] = meets;
        }
        var next = new double[states];
        int k = 0;
        for (int s = 0; s < states; s++) {
            double same = (double) (s + base[b] - base[b - 1]);
            while (k < top && takesOver[k + 1] < same) {
                k++;
            }
            next[s] = cost[lowest[k]] + weight * (same - lowest[k]) * (same - lowest[k]);
            previous[b][s] = (short) lowest[k];
        }
        return next;
    }

    private static double meeting(double[] cost, double weight, int p, int q) {
        return (cost[q] - cost[p]) / (2 * weight * (q - p)) + 0.5 * (p + q);
    }

    private void addMisfit(double[] cost, double[][] profiles, int b) {
        for (int l = 0; l < profiles.length; l++) {
            Points points = problem.guides().get(l).points();
            double[] profile = profiles[l];
            for (int i = starts[l][b]; i < starts[l][b + 1]; i++) {
                double index = problem.grid().index(points.distance(integral, i) - base[b] * latticeKm);
                double y = points.y()[i];
                double w = points.w()[i];
                for (int s = 0; s < states; s++) {
                    double residual = y - Grid.valueAtIndex(profile, index);
                    cost[s] += w * residual * residual;
                    index -= LATTICE_IN_SPACINGS;
                }
            }
        }
    }

    private static int cheapest(double[] cost) {
        int best = 0;
        for (int s = 1; s < cost.length; s++) {
            best = cost[s] < cost[best] ? s : best;
        }
        return best;
    }
}
