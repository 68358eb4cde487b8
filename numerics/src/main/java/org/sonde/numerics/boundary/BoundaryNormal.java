package org.sonde.numerics.boundary;

import java.io.Serializable;
import java.util.List;
import org.sonde.numerics.geometry.Vector3;

/**
 * The outward unit normal that a pass was tracked along.
 *
 * @param from with {@code to}, the interval whose data gave it
 * @param eigenvalues greatest first: in nT^2 for minimum variance (the constrained form's last is 0), summing to 1 for
 *     the field frame, and empty otherwise
 * @param angleDeg of the field frame; otherwise NaN
 */
public record BoundaryNormal(
        NormalChoice.Method method, Vector3 directionGse, long from, long to, List<Double> eigenvalues, double angleDeg)
        implements Serializable {
    public BoundaryNormal {
        eigenvalues = List.copyOf(eigenvalues);
    }
}
