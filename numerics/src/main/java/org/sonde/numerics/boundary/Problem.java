package org.sonde.numerics.boundary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sonde.internal.math.Quantiles;

/**
 * The target function, with every constant folded into the weights.
 *
 * @param proxyWeight the mean weight of a real proxy sample
 * @param jerk the weight of each squared third difference of the motion
 * @param pin the weight that holds the first guide's half level at distance 0; 0 for a free origin
 */
record Problem(Grid grid, List<Guide> guides, Points proxy, double proxyWeight, double jerk, double pin) {
    private static final double PIN_IN_SAMPLES = 1e6;

    /** A motion {@code c} with the profiles {@code f} that are best for it. */
    record State(double[] c, double[][] f, BoundaryTrack.Target target, double merit) {
        double total() {
            return target.total();
        }
    }

    Problem withGuides(UnaryOperator<Guide> change) {
        return new Problem(grid, guides.stream().map(change).toList(), proxy, proxyWeight, jerk, pin);
    }

    Problem withProxy(Points other) {
        return new Problem(grid, guides, other, proxyWeight, jerk, pin);
    }

    Problem pinned() {
        double weight = PIN_IN_SAMPLES * Numbers.mean(guides.get(0).points().w());
        return new Problem(grid, guides, proxy, proxyWeight, jerk, weight);
    }

    /** The merit is F plus the pin's penalty, which is no part of it. */
    State at(double[] c) {
        var f = new double[guides.size()][];
        double misfit = 0;
        double roughness = 0;
        for (int l = 0; l < f.length; l++) {
            Guide guide = guides.get(l);
            f[l] = ProfileSystem.fit(grid, guide, c, l == 0 ? pin : 0);
            misfit += guide.misfit(grid, c, f[l], 0, guide.points().size());
            roughness += guide.roughness(f[l]);
        }
        var target = new BoundaryTrack.Target(
                misfit, proxyMisfit(c, 0, proxy.size()), roughness, motionRoughness(c, 0, c.length - 3));
        double offCentre = grid.valueAt(f[0], 0) - guides.get(0).middle();
        return new State(c, f, target, target.total() + pin * offCentre * offCentre);
    }

    double proxyResidual(double[] c, int i) {
        return proxy.y()[i] - grid.velocity(c, proxy.cell()[i], proxy.s()[i]);
    }

    double proxyMisfit(double[] c, int first, int end) {
        double sum = 0;
        for (int i = first; i < end; i++) {
            double residual = proxyResidual(c, i);
            sum += proxy.w()[i] * residual * residual;
        }
        return sum;
    }

    double motionRoughness(double[] c, int first, int end) {
        double sum = 0;
        for (int i = first; i < end; i++) {
            double third = thirdDifference(c, i);
            sum += third * third;
        }
        return jerk * sum;
    }

    static double thirdDifference(double[] c, int i) {
        return c[i + 3] - 3 * c[i + 2] + 3 * c[i + 1] - c[i];
    }

    /**
     * The same motion with the first guide's half level moved to distance 0. Of several half levels it takes the one
     * that best parts the low samples from the high, and so none of those that unsampled nodes make up.
     */
    double[] centred(State state) {
        Guide guide = guides.get(0);
        Points points = guide.points();
        ToDoubleFunction<Double> highInside = cutKm -> IntStream.range(0, points.size())
                .filter(i -> points.distance(state.c(), i) < cutKm)
                .mapToDouble(i -> points.w()[i] * (points.y()[i] - guide.middle()) / (guide.outer() - guide.inner()))
                .sum();
        return shifted(
                state.c(),
                new Layer(grid, state.f()[0])
                        .halfLevelsKm()
                        .boxed()
                        .min(Comparator.comparingDouble(highInside))
                        .orElse(0.0));
    }

    static double[] shifted(double[] c, double byKm) {
        return Arrays.stream(c).map(value -> value + byKm).toArray();
    }

    /** The integral of the proxy, at rest in gaps, placed so that the spacecraft's mean distance is 0. */
    double[] integratedProxy() {
        int[] real = IntStream.range(0, proxy.size())
                .filter(i -> proxy.craft()[i] != Points.FILLER)
                .toArray();
        double[] t = Numbers.pick(proxy.t(), real);
        double[] v = Numbers.pick(proxy.y(), real);
        double longestS = Math.max(2e-6 * Observations.REACH, 2.5 * usualStepS(t));
        var c = new double[grid.nodes() + 1];
        double sum = 0;
        int i = 0;
        for (int j = 0; j < c.length; j++) {
            double time = grid.coefficientTimeS(j);
            for (; i + 1 < t.length && t[i + 1] <= time; i++) {
                sum += t[i + 1] - t[i] > longestS ? 0 : (t[i + 1] - t[i]) * (v[i] + v[i + 1]) / 2;
            }
            double since = time - t[i];
            if (since < 0 || i + 1 == t.length) {
                c[j] = sum + (Math.abs(since) > longestS ? 0 : since * v[i]);
            } else {
                double step = t[i + 1] - t[i];
                c[j] = sum + (step > longestS ? 0 : since * (v[i] + (v[i + 1] - v[i]) * since / step / 2));
            }
        }
        Points first = guides.get(0).points();
        return shifted(
                c,
                IntStream.range(0, first.size())
                        .mapToDouble(k -> first.distance(c, k))
                        .average()
                        .orElseThrow());
    }

    private static double usualStepS(double[] t) {
        return Quantiles.median(
                IntStream.range(1, t.length).mapToDouble(i -> t[i] - t[i - 1]).toArray());
    }
}
