package org.sonde.numerics.ocean;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.sonde.internal.ocean.grid.Displacement;
import org.sonde.internal.ocean.grid.Plane;

/** How a cluster spreads. Pairs of floats are not independent, so the errors are a jackknife's over floats. */
final class Dispersions {
    private static final int FEWEST_FOR_ERRORS = 3;

    private Dispersions() {}

    /** The variance of x plus that of y, which is half the mean squared distance of a pair. */
    static double varianceM2(List<Displacement> points) {
        return variance(points.stream().mapToDouble(Displacement::eastM).toArray())
                + variance(points.stream().mapToDouble(Displacement::northM).toArray());
    }

    /** At each knot, of the floats that are there throughout; nothing if there is no pair of them. */
    static List<PathFit.Dispersion> of(FloatWindow window) {
        List<WindowTrack> throughout = window.tracks().stream()
                .filter(track -> IntStream.rangeClosed(0, window.legCount())
                        .allMatch(knot -> track.knots().at(knot) != null))
                .toList();
        int count = throughout.size();
        if (count < 2) {
            return List.of();
        }
        Plane plane = window.plane();
        List<double[]> variances = IntStream.rangeClosed(0, window.legCount())
                .mapToObj(knot -> leavingOut(throughout.stream()
                        .map(track -> plane.point(requireNonNull(track.knots().at(knot))))
                        .toList()))
                .toList();
        return IntStream.rangeClosed(0, window.legCount())
                .mapToObj(knot -> {
                    double[] now = variances.get(knot);
                    double[] rates = IntStream.rangeClosed(0, count)
                            .mapToDouble(i -> (now[i] - variances.get(0)[i]) / (4 * knot * window.legS()))
                            .toArray();
                    double factor =
                            Math.exp(half95(Arrays.stream(now).map(Math::log).toArray()));
                    double half = half95(rates);
                    return new PathFit.Dispersion(
                            window.knot(knot),
                            count,
                            2 * now[count],
                            2 * now[count] / factor,
                            2 * now[count] * factor,
                            rates[count],
                            rates[count] - half,
                            rates[count] + half);
                })
                .toList();
    }

    /** Half the 95% interval of Student's distribution. */
    static double student95(int freedom) {
        return new TDistribution(freedom).inverseCumulativeProbability(0.975);
    }

    /** The variance without each point in turn, and last that of all. */
    private static double[] leavingOut(List<Displacement> points) {
        return IntStream.rangeClosed(0, points.size())
                .mapToDouble(left -> varianceM2(IntStream.range(0, points.size())
                        .filter(i -> i != left)
                        .mapToObj(points::get)
                        .toList()))
                .toArray();
    }

    private static double variance(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        return Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1);
    }

    /** From values in the order of {@link #leavingOut}. */
    private static double half95(double[] values) {
        int count = values.length - 1;
        return count < FEWEST_FOR_ERRORS
                ? Double.NaN
                : student95(count - 1) * (count - 1) * Math.sqrt(variance(Arrays.copyOf(values, count)) / count);
    }
}
