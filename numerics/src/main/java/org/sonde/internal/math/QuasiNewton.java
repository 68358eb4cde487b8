package org.sonde.internal.math;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Minimises a smooth cost over arguments that are 0 or more, by BFGS with differences for the gradient. The arguments
 * should be like logarithms, so that a step of 1 is a large one. An impossible point costs infinity.
 */
final class QuasiNewton {
    private static final double LONGEST_STEP = 2;
    private static final int MOST_STEPS = 200;
    private static final int MOST_HALVINGS = 12;
    private static final double LEAST_STEP = 1e-5;

    private final ToDoubleFunction<double[]> cost;
    private final double[][] curvature;

    /** The rounding in the cost, which sets the steps of the differences. */
    private final double noise;

    private double[] at;
    private double value;
    private double[] gradient;

    /** Starts from a possible point, with the curvature there. */
    QuasiNewton(ToDoubleFunction<double[]> cost, double[] start) {
        this.cost = cost;
        at = start.clone();
        value = cost.applyAsDouble(at);
        // Over so short steps a second difference is all rounding.
        noise = IntStream.rangeClosed(1, at.length == 0 ? 0 : 4)
                .mapToDouble(k -> Math.abs(finite(rise(k % at.length, k % at.length, k * 1e-6)
                        - 2 * rise(k % at.length, k % at.length, k * 5e-7))))
                .max()
                .orElse(0);
        curvature = curvatureByDifferences();
        gradient = slopes();
    }

    QuasiNewton(QuasiNewton other) {
        cost = other.cost;
        noise = other.noise;
        curvature = Dense.copy(other.curvature);
        at = other.at;
        value = other.value;
        gradient = other.gradient;
    }

    double[] at() {
        return at.clone();
    }

    double value() {
        return value;
    }

    double noise() {
        return noise;
    }

    double slope(int index) {
        return gradient[index];
    }

    /** How far an argument can go before the cost rises by a half, by the curvature, with the others following. */
    double reach(int index) {
        double[] pull = new double[at.length];
        pull[index] = -1;
        return Math.sqrt(newton(pull, IntStream.range(0, at.length).filter(i -> i == index || at[i] > 0))[index]);
    }

    /** Where the curvature suggests that the others go, if one argument is set. */
    double[] following(int index, double target) {
        double[] pull = Arrays.stream(curvature[index])
                .map(entry -> entry * (target - at[index]))
                .toArray();
        double[] next = moved(newton(pull, IntStream.range(0, at.length).filter(i -> i != index && at[i] > 0)), 1);
        next[index] = target;
        return next;
    }

    /** Goes to a point. False, with no move, if that is impossible. */
    boolean moveTo(double[] point) {
        double there = cost.applyAsDouble(point);
        if (Double.isFinite(there)) {
            at = point.clone();
            value = there;
            gradient = slopes();
        }
        return Double.isFinite(there);
    }

    /**
     * Descends until a step promises less than {@code settled}, or rounding hides its gain.
     *
     * @param held an argument that stays as it is, or −1
     */
    void descend(int held, double settled) {
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[] step = boundedStep(held);
            if (-Dense.dot(step, gradient) / 2 < settled || !take(step)) {
                return;
            }
        }
    }

    /** An argument at 0 stays there if its slope, or the step with it free, would take it below. */
    private double[] boundedStep(int held) {
        boolean[] free = new boolean[at.length];
        IntStream.range(0, at.length).forEach(i -> free[i] = i != held && (at[i] > 0 || gradient[i] < 0));
        while (true) {
            double[] step = newton(gradient, IntStream.range(0, at.length).filter(i -> free[i]));
            int blocked = IntStream.range(0, at.length)
                    .filter(i -> at[i] == 0 && step[i] < 0)
                    .findFirst()
                    .orElse(-1);
            if (blocked < 0) {
                return step;
            }
            free[blocked] = false;
        }
    }

    /** Goes no further than the first bound, past which the step need not lead down. */
    private boolean take(double[] step) {
        double share = Math.min(
                1, LONGEST_STEP / Arrays.stream(step).map(Math::abs).max().orElseThrow());
        for (int i = 0; i < at.length; i++) {
            share = step[i] < 0 ? Math.min(share, at[i] / -step[i] * (1 + 1e-12)) : share;
        }
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, share /= 2) {
            double[] next = moved(step, share);
            double there = cost.applyAsDouble(next);
            if (there <= value && !Arrays.equals(next, at)) {
                double[] went = next.clone();
                Kernel.addOne(went, -1, at, 0);
                double[] before = gradient;
                boolean gained = there < value || share < 1e-6;
                at = next;
                value = there;
                gradient = slopes();
                double[] turned = gradient.clone();
                Kernel.addOne(turned, -1, before, 0);
                learn(went, turned);
                return gained;
            }
        }
        return false;
    }

    /** With Powell's damping, which keeps the curvature positive where the cost is not convex. */
    private void learn(double[] went, double[] turned) {
        double[] expected = Dense.multiply(curvature, went);
        double promised = Dense.dot(went, expected);
        double found = Dense.dot(went, turned);
        if (Dense.dot(went, went) < Math.max(LEAST_STEP * LEAST_STEP, noise) || !(promised > 0)) {
            return;
        }
        double share = found >= 0.2 * promised ? 1 : 0.8 * promised / (promised - found);
        Arrays.setAll(turned, i -> share * turned[i] + (1 - share) * expected[i]);
        Dense.addGram(curvature, 1 / Dense.dot(went, turned), new double[][] {turned});
        Dense.addGram(curvature, -1 / promised, new double[][] {expected});
    }

    private double[] moved(double[] step, double share) {
        double longest = Arrays.stream(step).map(Math::abs).max().orElse(0);
        double length = Math.min(share, LONGEST_STEP / longest);
        double[] next = new double[at.length];
        Arrays.setAll(next, i -> Math.max(0, at[i] + length * step[i]));
        return next;
    }

    /** −H⁻¹·slopes over the chosen arguments, and 0 in the others. */
    private double[] newton(double[] slopes, IntStream chosen) {
        int[] free = chosen.toArray();
        double[][] system = Arrays.stream(free)
                .mapToObj(i ->
                        Arrays.stream(free).mapToDouble(j -> curvature[i][j]).toArray())
                .toArray(double[][]::new);
        double[][] upper = positiveFactor(system);
        double[] solved = Dense.solve(
                upper,
                Dense.solveTransposed(
                        upper, Arrays.stream(free).mapToDouble(i -> -slopes[i]).toArray()));
        double[] step = new double[at.length];
        IntStream.range(0, free.length).forEach(i -> step[free[i]] = solved[i]);
        return step;
    }

    /** Raises the diagonal, in place, until there is a factor. */
    private static double[][] positiveFactor(double[][] system) {
        double[][] upper = Dense.cholesky(system);
        for (double ridge = 1e-3; upper == null; ridge *= 4) {
            if (Double.isInfinite(ridge)) {
                throw new IllegalStateException("the curvature is not finite");
            }
            for (int i = 0; i < system.length; i++) {
                system[i][i] += ridge;
            }
            upper = Dense.cholesky(system);
        }
        return upper;
    }

    /** To one side where the cost is smooth enough for that, at half the price. */
    private double[] slopes() {
        double step = noise < 1e-8 ? LEAST_STEP : Math.cbrt(noise);
        double[] slopes = new double[at.length];
        Arrays.setAll(
                slopes,
                i -> finite(
                        noise < 1e-8 || at[i] < step
                                ? rise(i, i, step / 2) / step - curvature[i][i] * step / 2
                                : (rise(i, i, step / 2) - rise(i, i, -step / 2)) / (2 * step)));
        return slopes;
    }

    private double[][] curvatureByDifferences() {
        double step = Math.max(1e-2, Math.cbrt(10 * noise));
        double[] rises = new double[at.length];
        Arrays.setAll(rises, i -> rise(i, i, step / 2));
        double[][] second = Dense.zeros(at.length, at.length);
        for (int i = 0; i < at.length; i++) {
            for (int j = 0; j <= i; j++) {
                second[i][j] = finite((rise(i, j, step) - rises[i] - rises[j]) / (step * step));
                second[j][i] = second[i][j];
            }
        }
        double[][] positive = Dense.zeros(at.length, at.length);
        Dense.addGram(positive, 1, positiveFactor(second));
        return positive;
    }

    /** Of the cost, when a step is added to each of two arguments, which may be the same one. */
    private double rise(int first, int second, double step) {
        double[] there = at.clone();
        there[first] += step;
        there[second] += step;
        return cost.applyAsDouble(there) - value;
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : 0;
    }
}
