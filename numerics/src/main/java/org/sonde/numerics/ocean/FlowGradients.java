package org.sonde.numerics.ocean;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Dense;
import org.sonde.internal.ocean.grid.Displacement;
import org.sonde.internal.ocean.grid.Earth;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.grid.Plane;

/** Divergence, vorticity and strain at the scale of a cluster: path kriging's, and those of the usual plane. */
final class FlowGradients {
    private static final int FEWEST_FOR_PLANE = 4;
    private static final double LEAST_SMOOTHING_M = 1;

    private FlowGradients() {}

    /** For each leg that two floats have. */
    static List<PathFit.Gradient> of(FloatWindow window, PathField field) {
        Plane plane = window.plane();
        return window.legsByStep().stream()
                .filter(legs -> legs.size() > 1)
                .map(legs -> over(legs, window, plane, field))
                .filter(Objects::nonNull)
                .toList();
    }

    private static PathFit.@Nullable Gradient over(List<Leg> legs, FloatWindow window, Plane plane, PathField field) {
        List<Displacement> starts = legs.stream().map(Leg::start).toList();
        int count = legs.size();
        double overM = Math.sqrt(Dispersions.varianceM2(starts) * (count - 1) / count / 2);
        if (overM < LEAST_SMOOTHING_M) {
            return null;
        }
        var centroid = new Displacement(
                starts.stream().mapToDouble(Displacement::eastM).sum() / count,
                starts.stream().mapToDouble(Displacement::northM).sum() / count);
        Place place = plane.place(centroid);
        double[][] toLocal = plane.toLocal(place);
        int step = legs.get(0).step();
        PathField.Gradients kriged = field.gradients(centroid, step, overM, toLocal);
        double[] fitted = leastSquares(legs, centroid, toLocal);
        return new PathFit.Gradient(
                window.knot(step),
                window.knot(step + 1),
                place.lonDeg(),
                place.latDeg(),
                count,
                overM,
                Earth.coriolisPerS(place.latRad()),
                rates(kriged.values()),
                rates(kriged.sds()),
                rates(fitted),
                fitted[4]);
    }

    /** The four rates and then half their 95% interval; NaN for too few floats, or floats in a line. */
    private static double[] leastSquares(List<Leg> legs, Displacement centroid, double[][] toLocal) {
        double[][] design = legs.stream()
                .map(leg -> Dense.multiply(toLocal, new double[] {
                    leg.start().eastM() - centroid.eastM(), leg.start().northM() - centroid.northM()
                }))
                .map(offset -> new double[] {offset[0], offset[1], 1})
                .toArray(double[][]::new);
        var normal = new double[3][3];
        Dense.addGram(normal, 1, design);
        double[][] factor = legs.size() < FEWEST_FOR_PLANE ? null : Dense.cholesky(normal);
        if (factor == null) {
            return IntStream.range(0, 5).mapToDouble(i -> Double.NaN).toArray();
        }
        double[][] velocities = legs.stream()
                .map(leg -> Dense.multiply(toLocal, new double[] {leg.eastMPerS(), leg.northMPerS()}))
                .toArray(double[][]::new);
        double[][] inverse = Dense.solve(factor, Dense.solveTransposed(factor, Dense.identity(3)));
        // By direction and component.
        double[][] slopes = Dense.multiply(inverse, Dense.multiply(Dense.transpose(design), velocities));
        Dense.addProduct(velocities, -1, design, slopes);
        int freedom = 2 * legs.size() - 6;
        double variance = Arrays.stream(velocities)
                        .mapToDouble(left -> Dense.dot(left, left))
                        .sum()
                / freedom;
        return new double[] {
            slopes[0][0] + slopes[1][1],
            slopes[0][1] - slopes[1][0],
            slopes[0][0] - slopes[1][1],
            slopes[0][1] + slopes[1][0],
            Dispersions.student95(freedom) * Math.sqrt(variance * (inverse[0][0] + inverse[1][1]))
        };
    }

    private static PathFit.Rates rates(double[] values) {
        return new PathFit.Rates(values[0], values[1], values[2], values[3]);
    }
}
