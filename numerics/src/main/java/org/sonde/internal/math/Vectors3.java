package org.sonde.internal.math;

import java.util.List;
import org.sonde.numerics.geometry.Vector3;

/** Operations on vectors that several methods share, and that users do not need. */
public final class Vectors3 {
    private Vectors3() {}

    /** Stores the vector with this index in an array of three numbers to a vector. */
    public static void put(double[] vectors, int index, Vector3 vector) {
        vectors[3 * index] = vector.x();
        vectors[3 * index + 1] = vector.y();
        vectors[3 * index + 2] = vector.z();
    }

    public static Vector3 mean(List<Vector3> vectors) {
        return vectors.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / vectors.size());
    }

    /** A vector's components along the rows of a rotation matrix. */
    public static Vector3 rotated(double[][] rows, Vector3 v) {
        return new Vector3(
                Vector3.of(rows[0], 0).dot(v),
                Vector3.of(rows[1], 0).dot(v),
                Vector3.of(rows[2], 0).dot(v));
    }

    /** The reverse of {@link #rotated}. */
    public static Vector3 rotatedBack(double[][] rows, Vector3 v) {
        return Vector3.of(rows[0], 0)
                .times(v.x())
                .plus(Vector3.of(rows[1], 0).times(v.y()))
                .plus(Vector3.of(rows[2], 0).times(v.z()));
    }

    /**
     * A direction's place on an equidistant map about a unit vector: across that centre, and as long as the angle from
     * it in degrees, up to 180. It is not finite for the zero vector.
     */
    public static Vector3 tiltDeg(Vector3 centre, Vector3 direction) {
        Vector3 across = direction.across(centre);
        boolean onAxis = across.norm() == 0 && direction.norm() > 0;
        return (onAxis ? centre.perpendicular() : across.unit()).times(centre.angleDeg(direction));
    }
}
