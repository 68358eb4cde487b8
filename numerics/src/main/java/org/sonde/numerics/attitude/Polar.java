package org.sonde.numerics.attitude;

import java.io.Serializable;
import org.sonde.numerics.geometry.Vector3;

/** Polar angle and azimuth, in radians, about a pole. A cone about the pole is a straight line in them. */
record Polar(Vector3 pole, Vector3 x, Vector3 y) implements Serializable {
    /** With azimuth 0 towards a direction. */
    static Polar about(Vector3 pole, Vector3 towards) {
        Vector3 normal = pole.cross(towards);
        Vector3 y = normal.norm() > 1e-12 ? normal.unit() : pole.perpendicular();
        Vector3 x = y.cross(pole).unit();
        return new Polar(pole, x, pole.cross(x));
    }

    Vector3 at(double theta, double phi) {
        return pole.times(Math.cos(theta)).plus(outward(phi).times(Math.sin(theta)));
    }

    Vector3 outward(double phi) {
        return x.times(Math.cos(phi)).plus(y.times(Math.sin(phi)));
    }

    double theta(Vector3 direction) {
        return Angles.of(pole.cross(direction).norm(), pole.dot(direction));
    }

    double phi(Vector3 direction) {
        double across = direction.dot(y);
        return Math.copySign(Angles.of(Math.abs(across) + Double.MIN_NORMAL, direction.dot(x)), across);
    }
}
