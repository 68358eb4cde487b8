package org.sonde.numerics.attitude;

import java.io.Serializable;
import java.util.List;
import org.sonde.numerics.geometry.Vector3;

/** The maxima of a product of Gaussian cones, without the error regions that {@link SpinAxisFit#ofCones} adds. */
public final class Fuzzycones implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Cones cones;

    /** Throws {@link UnfittableException} for under two cones or parallel reference vectors. */
    public Fuzzycones(List<Cone> cones) {
        this.cones = Cones.of(cones);
    }

    /** The classical solution: the two lines in which cones about different axes meet, or none if they do not. */
    static List<Vector3> intersect(Cone first, Cone second) {
        Vector3 x = first.reference();
        Vector3 normal = x.cross(second.reference());
        Vector3 z = normal.unit();
        double along = Math.cos(Math.toRadians(first.angleDeg()));
        double across =
                (Math.cos(Math.toRadians(second.angleDeg())) - along * x.dot(second.reference())) / normal.norm();
        double squared = 1 - along * along - across * across;
        // Cones that just touch must not be lost to rounding.
        if (squared < -1e-14 / normal.norm()) {
            return List.of();
        }
        Vector3 inPlane = x.times(along).plus(z.cross(x).times(across));
        Vector3 out = z.times(Math.sqrt(Math.max(0, squared)));
        return List.of(inPlane.plus(out).unit(), inPlane.minus(out).unit());
    }

    /** Minus the logarithm of the likelihood, up to a constant. */
    public double cost(Vector3 axis) {
        return cones.at(axis);
    }

    /** Every maximum within 6.9 of the least cost, which is a likelihood ratio of 1,000; the best first. */
    public List<Vector3> maxima() {
        List<Search.Peak> peaks = Search.peaks(cones);
        return peaks.stream()
                .filter(peak -> peak.cost() <= peaks.get(0).cost() + Search.PLAUSIBLE)
                .map(Search.Peak::axis)
                .toList();
    }

    /** The maximum that lies uphill from a direction. */
    public Vector3 maximumFrom(Vector3 start) {
        return Search.climb(cones, start.unit(), List.of()).axis();
    }
}
