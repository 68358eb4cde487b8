package org.sonde.internal.math;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Vector3;

/**
 * The scatter of a direction: the principal axes of its 2 by 2 tilt covariance.
 *
 * @param majorAxis the unit vector, across the direction, towards which it is least certain
 * @param majorDeg the standard deviation of the tilt along that axis
 */
public record Tilt(Vector3 majorAxis, double majorDeg, double minorDeg) implements Serializable {
    /** Stands for the Gaussian limit of Student's distribution. */
    public static final double GAUSSIAN = Double.POSITIVE_INFINITY;

    private static final double TAIL = 0.05;
    private static final double[] SIN_SQUARED = IntStream.range(0, 32)
            .mapToDouble(i -> Math.pow(Math.sin((i + 0.5) * Math.PI / 64), 2))
            .toArray();
    private static final Map<Double, Double> HALF_WIDTHS = new ConcurrentHashMap<>();

    /** From the covariance, in square radians, of the tilts towards its perpendicular and across that. */
    public static Tilt of(Vector3 normal, double first, double both, double second) {
        double middle = (first + second) / 2;
        double radius = Math.hypot((first - second) / 2, both);
        double angle = Math.atan2(2 * both, first - second) / 2;
        Vector3 axis = normal.perpendicular();
        return new Tilt(
                axis.times(Math.cos(angle)).plus(normal.cross(axis).times(Math.sin(angle))),
                Math.toDegrees(Math.sqrt(middle + radius)),
                Math.toDegrees(Math.sqrt(Math.max(0, middle - radius))));
    }

    /** From independent displacements of the normal, in radians, each by one standard deviation. */
    public static Tilt of(Vector3 normal, List<Vector3> displacements) {
        Vector3 first = normal.perpendicular();
        Vector3 second = normal.cross(first);
        var sums = new double[3];
        for (Vector3 displacement : displacements) {
            sums[0] += displacement.dot(first) * displacement.dot(first);
            sums[1] += displacement.dot(first) * displacement.dot(second);
            sums[2] += displacement.dot(second) * displacement.dot(second);
        }
        return of(normal, sums[0], sums[1], sums[2]);
    }

    /** The 95% half-width of one number in standard deviations: the cone of a tilt with a single axis. */
    public static double halfWidth95(double freedom) {
        return HALF_WIDTHS.computeIfAbsent(freedom, f -> new Tilt(Vector3.ZERO, 1, 0).cone95Deg(f));
    }

    /** The 95% ellipse's semi-axes in standard deviations. */
    public static double ellipse95(double freedom) {
        return Math.sqrt(
                freedom == GAUSSIAN ? -2 * Math.log(TAIL) : freedom * Math.expm1(-2 * Math.log(TAIL) / freedom));
    }

    public Tilt times(double factor) {
        return new Tilt(majorAxis, factor * majorDeg, factor * minorDeg);
    }

    /**
     * The half-angle of the circular cone that holds 95%, at most 180. The tail is convex and falling in the squared
     * angle, so Newton's method climbs to the root from below without overshooting.
     */
    public double cone95Deg(double freedom) {
        if (!(majorDeg > 0) || Double.isInfinite(majorDeg)) {
            return majorDeg == 0 ? 0 : 180;
        }
        double ratio = minorDeg * minorDeg / (majorDeg * majorDeg);
        // No root lies below the Gaussian's for one axis, 1.96 squared, nor below that of the minor axis alone.
        double squared = Math.max(3.8, ratio * Math.pow(ellipse95(freedom), 2));
        for (double change = 1; change > 1e-5 * squared; squared += change) {
            double tail = 0;
            double slope = 0;
            for (double sinSquared : SIN_SQUARED) {
                double variance = sinSquared + ratio * (1 - sinSquared);
                double z = squared / variance;
                double term = Math.exp(freedom == GAUSSIAN ? -z / 2 : -freedom / 2 * Math.log(1 + z / freedom));
                tail += term;
                slope += term / (2 * variance * (1 + z / freedom));
            }
            change = (tail - TAIL * SIN_SQUARED.length) / slope;
        }
        return Math.min(180, majorDeg * Math.sqrt(squared));
    }
}
