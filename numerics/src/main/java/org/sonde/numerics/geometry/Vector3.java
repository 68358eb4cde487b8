package org.sonde.numerics.geometry;

import java.io.Serializable;

/** A Cartesian vector. Its unit and frame are those of the name that holds it. */
public record Vector3(double x, double y, double z) implements Serializable {
    public static final Vector3 ZERO = new Vector3(0, 0, 0);

    /** Three consecutive elements of an array. */
    public static Vector3 of(double[] values, int offset) {
        return new Vector3(values[offset], values[offset + 1], values[offset + 2]);
    }

    /** The component along axis 0, 1 or 2. */
    public double get(int axis) {
        return switch (axis) {
            case 0 -> x;
            case 1 -> y;
            case 2 -> z;
            default -> throw new IndexOutOfBoundsException(axis);
        };
    }

    public Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    public Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, z - other.z);
    }

    public Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    /** This direction at length 1; not finite for the zero vector. */
    public Vector3 unit() {
        return times(1 / norm());
    }

    public boolean isFinite() {
        return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
    }

    /** The angle to another vector, 0 to 180. An arctangent keeps the small angles that an arccosine loses. */
    public double angleDeg(Vector3 other) {
        return Math.toDegrees(Math.atan2(cross(other).norm(), dot(other)));
    }

    /** The part of this vector at right angles to a unit vector. */
    public Vector3 across(Vector3 unit) {
        return minus(unit.times(dot(unit)));
    }

    /** Some unit vector at right angles to this one. */
    public Vector3 perpendicular() {
        return (Math.abs(x) > Math.abs(z) ? new Vector3(-y, x, 0) : new Vector3(0, -z, y)).unit();
    }
}
