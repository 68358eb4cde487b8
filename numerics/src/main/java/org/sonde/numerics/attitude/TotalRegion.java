package org.sonde.numerics.attitude;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Vector3;

/**
 * A solution's 95% region, with all that a bounded drift and bias can add. They are added and not summed as squares,
 * since they are bounds.
 *
 * @param radius95Deg the region's radius, plus the drift times its gain, plus the bias; NaN without a region
 * @param outline unit vectors in order round the boundary; empty without a region, or if it reaches over 60 degrees
 */
public record TotalRegion(double radius95Deg, List<Vector3> outline) implements Serializable {
    private static final int CORNERS = 96;
    private static final double LONGEST_DEG = 60;

    public TotalRegion {
        outline = List.copyOf(outline);
    }

    static TotalRegion of(
            AxisSolution solution, DriftResponse response, double gainDays, double driftDegPerDay, double biasDeg) {
        double moveDeg = driftDegPerDay > 0 ? driftDegPerDay * gainDays : 0;
        double radiusDeg = Math.min(180, solution.radius95Deg() + moveDeg + biasDeg);
        AxisRegion region = solution.region95();
        if (region == null || !(radiusDeg < LONGEST_DEG)) {
            return new TotalRegion(radiusDeg, List.of());
        }
        Chart chart = Chart.about(solution.axisJ2000(), response.reference(), Math.toRadians(radiusDeg));
        List<double[]> own = region.outline().stream().map(chart::of).toList();
        // The farthest point of a sum of shapes in a direction is the sum of their farthest points. A long shape has
        // its sides in few directions, so they are spread by the shape's own proportions.
        double width =
                own.stream().mapToDouble(point -> Math.abs(point[0])).max().orElseThrow() + Math.toRadians(biasDeg);
        List<Vector3> outline = IntStream.range(0, CORNERS)
                .mapToObj(k -> {
                    double x = Math.toRadians(radiusDeg) * Math.cos(2 * Math.PI * k / CORNERS);
                    double y = width * Math.sin(2 * Math.PI * k / CORNERS);
                    double[] point = own.stream()
                            .max(Comparator.comparingDouble(p -> p[0] * x + p[1] * y))
                            .orElseThrow();
                    double[] drifted = driftDegPerDay > 0 ? response.farthest(x, y) : new double[2];
                    double disc = biasDeg / Math.hypot(x, y);
                    return chart.at(
                            point[0] + Math.toRadians(driftDegPerDay * drifted[0] + disc * x),
                            point[1] + Math.toRadians(driftDegPerDay * drifted[1] + disc * y));
                })
                .toList();
        return new TotalRegion(radiusDeg, outline);
    }
}
