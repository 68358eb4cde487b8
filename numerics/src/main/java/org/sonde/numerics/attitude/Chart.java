package org.sonde.numerics.attitude;

import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Vector3;

/**
 * A flat map, in radians, of the sphere near an axis. Its x runs away from a pole and its y round it, so that a long
 * region which bends along a cone about that pole is straight on the map.
 */
record Chart(Polar polar, double theta) {
    private static final int STRIPS = 48;

    /** About a reference direction, unless something that reaches so many radians would come near that. */
    static Chart about(Vector3 axis, Vector3 reference, double reach) {
        Polar near = Polar.about(axis, reference);
        Vector3 pole = axis.cross(reference).norm() > 2 * reach ? reference : near.x();
        Polar polar = Polar.about(pole, axis);
        return new Chart(polar, polar.theta(axis));
    }

    Vector3 x() {
        return polar.at(theta + Math.PI / 2, 0);
    }

    Vector3 y() {
        return polar.y();
    }

    Vector3 at(double x, double y) {
        return polar.at(theta + x, y / Math.sin(theta));
    }

    double[] of(Vector3 direction) {
        return new double[] {polar.theta(direction) - theta, polar.phi(direction) * Math.sin(theta)};
    }

    /** How far a straight line of some length along y departs from a great circle. */
    double bend(double length) {
        return Math.abs(length * length / Math.tan(theta)) / 2;
    }

    /** The ellipse at one standard deviation of a covariance. */
    AxisRegion ellipse(double xx, double xy, double yy) {
        double[] turns = IntStream.rangeClosed(0, STRIPS)
                .mapToDouble(k -> Math.PI * k / STRIPS)
                .toArray();
        var phis = new double[turns.length];
        var inner = new double[turns.length];
        var outer = new double[turns.length];
        for (int k = 0; k < turns.length; k++) {
            double y = -Math.sqrt(yy) * Math.cos(turns[k]);
            double half = Math.sqrt(Math.max(0, xx - xy * xy / yy)) * Math.sin(turns[k]);
            phis[k] = y / Math.sin(theta);
            inner[k] = theta + xy / yy * y - half;
            outer[k] = theta + xy / yy * y + half;
        }
        return new AxisRegion(polar, phis, inner, outer);
    }
}
