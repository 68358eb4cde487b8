package org.sonde.numerics.attitude;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Vector3;

/** A connected part of the sphere, which may be bent or even a whole ring. Immutable. */
public final class AxisRegion implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Polar polar;
    private final double[] phis;
    private final double[] inner;
    private final double[] outer;

    AxisRegion(Polar polar, double[] phis, double[] inner, double[] outer) {
        this.polar = polar;
        this.phis = phis;
        this.inner = inner;
        this.outer = outer;
    }

    /** Unit vectors in order round the boundary; the last joins the first. A ring is cut open at one place. */
    public List<Vector3> outline() {
        return IntStream.range(0, 2 * phis.length)
                .mapToObj(k -> k < phis.length
                        ? polar.at(outer[k], phis[k])
                        : polar.at(inner[2 * phis.length - 1 - k], phis[2 * phis.length - 1 - k]))
                .toList();
    }

    public boolean contains(Vector3 axis) {
        double turn = polar.phi(axis) - phis[0];
        double phi = phis[0] + turn - 2 * Math.PI * Math.floor(turn / (2 * Math.PI));
        double theta = polar.theta(axis);
        for (int k = 1; k < phis.length; k++) {
            if (phi <= phis[k]) {
                double share = (phi - phis[k - 1]) / (phis[k] - phis[k - 1]);
                return theta >= inner[k - 1] + share * (inner[k] - inner[k - 1])
                        && theta <= outer[k - 1] + share * (outer[k] - outer[k - 1]);
            }
        }
        return false;
    }

    double radiusDeg(Vector3 axis) {
        return contains(axis.times(-1))
                ? 180
                : outline().stream()
                        .mapToDouble(point -> Angles.betweenDeg(point, axis))
                        .max()
                        .orElseThrow();
    }

    /** Some points along the middle. */
    List<Vector3> spine() {
        return IntStream.range(1, 16)
                .map(k -> k * phis.length / 16)
                .mapToObj(k -> polar.at((inner[k] + outer[k]) / 2, phis[k]))
                .toList();
    }

    double middlePhi() {
        return phis[phis.length / 2];
    }
}
