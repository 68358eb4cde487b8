package org.sonde.numerics.attitude;

import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Vector3;

/** Angles between vectors for the inner loops, where the library's arctangent would take most of the time. */
final class Angles {
    private static final int STEPS = 128;
    private static final double[] ARCTANGENTS = IntStream.rangeClosed(0, STEPS)
            .mapToDouble(k -> Math.atan((double) k / STEPS))
            .toArray();

    private Angles() {}

    static double betweenDeg(Vector3 a, Vector3 b) {
        return Math.toDegrees(of(a.cross(b).norm(), a.dot(b)));
    }

    /** The angle in radians with this sine, which is not negative, and cosine; right to rounding. */
    static double of(double sin, double cos) {
        double size = Math.abs(cos);
        double small = Math.min(sin, size);
        double large = Math.max(sin, size);
        int k = (int) (small / large * STEPS + 0.5);
        double node = (double) k / STEPS;
        double rest = (small - node * large) / (large + node * small);
        double square = rest * rest;
        double octant = ARCTANGENTS[k] + rest * (1 - square * (1.0 / 3 - square * 0.2));
        double quadrant = sin > size ? Math.PI / 2 - octant : octant;
        return cos < 0 ? Math.PI - quadrant : quadrant;
    }
}
