package org.sonde.numerics.ocean;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sonde.internal.math.Dense;
import org.sonde.internal.ocean.grid.Loops;

/**
 * Minimises a cost within bounds by damped Newton steps.
 *
 * @param settled the gain of a step below which it stops; a standard error is worth 0.5
 */
record ScaleDescent(Function<double[], ScaleLikelihood.Value> cost, double[] low, double[] high, double settled) {
    private static final int MOST_STEPS = 60;
    private static final double LONGEST_STEP = 1.5;

    record Point(double[] at, ScaleLikelihood.Value value) {}

    /** The cost of the result is infinite if that of the start is. */
    Point from(double[] start) {
        Point point = at(start);
        double damping = 1;
        for (int step = 0;
                step < MOST_STEPS
                        && damping < 1e6
                        && Double.isFinite(point.value().cost());
                step++) {
            Point next = at(moved(point, damping));
            double gain = point.value().cost() - next.value().cost();
            if (gain >= 0) {
                point = next;
                if (gain < settled) {
                    break;
                }
            }
            damping = gain > 0 ? Math.max(0.01, damping / 4) : Math.max(1, damping * 8);
        }
        return point;
    }

    /** A parameter that presses on its bound stays there. */
    private double[] moved(Point point, double damping) {
        double[] at = point.at();
        double[] gradient = point.value().gradient();
        int[] free = IntStream.range(0, at.length)
                .filter(i -> gradient[i] > 0 ? at[i] > low[i] : at[i] < high[i])
                .toArray();
        double[][] system = Arrays.stream(free)
                .mapToObj(i -> Arrays.stream(free)
                        .mapToDouble(j -> point.value().curvature()[i][j] + (i == j ? damping : 0))
                        .toArray())
                .toArray(double[][]::new);
        double[][] factor = free.length == 0 ? null : Dense.cholesky(system);
        double[] moved = at.clone();
        if (factor != null) {
            double[] step = Dense.solve(
                    factor,
                    Dense.solveTransposed(
                            factor,
                            Arrays.stream(free).mapToDouble(i -> gradient[i]).toArray()));
            double shrink = Math.max(1, Loops.largestMagnitude(step) / LONGEST_STEP);
            for (int i = 0; i < free.length; i++) {
                moved[free[i]] -= step[i] / shrink;
            }
        }
        return moved;
    }

    private Point at(double[] wanted) {
        var within = new double[wanted.length];
        Arrays.setAll(within, i -> Math.max(low[i], Math.min(high[i], wanted[i])));
        return new Point(within, cost.apply(within));
    }
}
