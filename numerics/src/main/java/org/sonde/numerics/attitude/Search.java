package org.sonde.numerics.attitude;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.geometry.Vector3;

/** Finds the maxima of the likelihood of cones. */
final class Search {
    /** The cost of a likelihood ratio of 1,000. */
    static final double PLAUSIBLE = 6.9;

    private static final int RING = 8;
    private static final int MANY = 2000;
    private static final int STEPS = 200;
    private static final double LONGEST_STEP = 0.7;

    private Search() {}

    /** A local minimum of the cost. */
    record Peak(Vector3 axis, double cost) {}

    /** The distinct maxima of Gaussian cones, the best first. */
    static List<Peak> peaks(Cones cones) {
        List<Vector3> starts = seeds(cones);
        // The seeds solve a linear problem. Points round the tightest cone guard against its missing a maximum.
        Polar polar = Polar.about(cones.reference(cones.tightest()), starts.get(0));
        double theta = Math.toRadians(cones.anglesDeg()[cones.tightest()]);
        List<Vector3> ring = new ArrayList<>();
        for (int k = 0; k < RING; k++) {
            ring.add(polar.at(theta, 2 * Math.PI * (k + 0.5) / RING));
        }
        if (cones.size() > MANY) {
            from(thinned(cones), ring).forEach(peak -> starts.add(peak.axis()));
        } else {
            starts.addAll(ring);
        }
        return from(cones, starts);
    }

    /** The distinct maxima uphill from some starts, the best first. */
    static List<Peak> from(Cones cones, List<Vector3> starts) {
        List<Peak> found = new ArrayList<>();
        for (Vector3 start : starts) {
            Peak peak = climb(cones, start, found);
            if (!found.contains(peak)) {
                found.add(peak);
            }
        }
        found.sort(Comparator.comparingDouble(Peak::cost));
        List<Peak> distinct = new ArrayList<>();
        for (Peak peak : found) {
            if (distinct.stream().allMatch(better -> barrier(cones, better, peak))) {
                distinct.add(peak);
            }
        }
        return distinct;
    }

    /**
     * Newton's method in polar coordinates about the tightest cone, which straighten the ridge. Gauss-Newton alone
     * stalls where cones touch without crossing. It stops early on coming to a maximum that is already known.
     */
    static Peak climb(Cones cones, Vector3 start, List<Peak> known) {
        Vector3 pole = cones.reference(cones.tightest());
        double coneDeg = cones.anglesDeg()[cones.tightest()];
        // A cone that is hardly wider than its own blur makes no ridge, and its pole would be in the way.
        boolean ridge = Math.min(coneDeg, 180 - coneDeg) > Math.min(20, 6 * cones.sigmasDeg()[cones.tightest()]);
        Point here = Point.at(cones, pole, ridge, start);
        for (int step = 0; step < STEPS; step++) {
            Deadline.check();
            Cones.Slope s = here.slope;
            double cot = here.cos / here.sin;
            double h11 = s.h11;
            double h12 = s.h12 + cot * s.g2;
            double h22 = s.h22 - cot * s.g1;
            boolean convex = h11 > 0 && h11 * h22 > h12 * h12;
            if (!convex) {
                double damping = 1e-14 * (s.f11 + s.f22) + 1e-30;
                h11 = s.f11 + damping;
                h12 = s.f12;
                h22 = s.f22 + damping;
            }
            double along = -(s.g2 - s.g1 * h12 / h11) / Math.max(h22 - h12 * h12 / h11, 1e-30);
            along = clamp(along, LONGEST_STEP * here.sin);
            double across = clamp(-(s.g1 + h12 * along) / h11, LONGEST_STEP);
            double gain = -(s.g1 * across + s.g2 * along);
            double enough = 1e-10 + 1e-12 * Math.abs(s.cost);
            if (!(gain > enough)) {
                break;
            }
            Vector3 goal = here.moved(across, along);
            for (Peak peak : known) {
                // A Newton step that lands ten times nearer to a known maximum is converging on it.
                if (convex
                        && s.cost >= peak.cost
                        && 10 * goal.minus(peak.axis).norm()
                                < here.axis.minus(peak.axis).norm()) {
                    return peak;
                }
            }
            Point next = Point.at(cones, pole, ridge, goal);
            for (double share = 0.3; !(next.slope.cost < s.cost) && share * gain > enough; share *= 0.3) {
                next = Point.at(cones, pole, ridge, here.moved(share * across, share * along));
            }
            if (!(next.slope.cost < s.cost)) {
                break;
            }
            here = next;
        }
        return new Peak(here.axis, here.slope.cost);
    }

    private static double clamp(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }

    private static boolean barrier(Cones cones, Peak better, Peak worse) {
        Polar polar = Polar.about(cones.reference(cones.tightest()), better.axis);
        double from = polar.theta(better.axis);
        double rise = polar.theta(worse.axis) - from;
        double turn = polar.phi(worse.axis);
        double level = worse.cost + 1e-7 + 1e-11 * Math.abs(worse.cost);
        for (double share : new double[] {0.5, 0.75, 0.25, 0.9, 0.97, 0.99}) {
            if (cones.at(polar.at(from + share * rise, share * turn)) > level) {
                return true;
            }
        }
        return false;
    }

    /**
     * The cosines are linear in the axis. Their two best-known components, with the unit length, give a mirror pair.
     * Rotations reduce the rows to a triangle one by one: normal equations would lose the second component.
     */
    private static List<Vector3> seeds(Cones cones) {
        var triangle = new DMatrixRMaj(3, 3);
        var right = new double[3];
        var row = new double[3];
        for (int i = 0; i < cones.size(); i++) {
            double angle = Math.toRadians(cones.anglesDeg()[i]);
            double weight = 1 / (cones.sigmasDeg()[i] * Math.max(Math.sin(angle), 1e-3));
            double value = weight * Math.cos(angle);
            for (int k = 0; k < 3; k++) {
                row[k] = weight * cones.references()[3 * i + k];
            }
            for (int k = 0; k < 3; k++) {
                double diagonal = triangle.data[4 * k];
                double length = Math.sqrt(diagonal * diagonal + row[k] * row[k]);
                if (length == 0) {
                    continue;
                }
                double cos = diagonal / length;
                double sin = row[k] / length;
                for (int column = k; column < 3; column++) {
                    double upper = triangle.data[3 * k + column];
                    triangle.data[3 * k + column] = cos * upper + sin * row[column];
                    row[column] = cos * row[column] - sin * upper;
                }
                double upper = right[k];
                right[k] = cos * upper + sin * value;
                value = cos * value - sin * upper;
            }
        }
        var svd = DecompositionFactory_DDRM.svd(3, 3, true, true, true);
        if (!svd.decompose(triangle)) {
            throw new IllegalStateException("the singular values of a 3 by 3 matrix did not converge");
        }
        DMatrixRMaj u = svd.getU(null, true);
        DMatrixRMaj v = svd.getV(null, true);
        double[] values = svd.getSingularValues();
        SingularOps_DDRM.descendingOrder(u, true, values, 3, v, true);
        Vector3 inPlane = Vector3.ZERO;
        for (int k = 0; k < 2 && values[k] > 0; k++) {
            double component = Vector3.of(u.data, 3 * k).dot(Vector3.of(right, 0)) / values[k];
            inPlane = inPlane.plus(Vector3.of(v.data, 3 * k).times(component));
        }
        Vector3 out = Vector3.of(v.data, 6).times(Math.sqrt(Math.max(1 - inPlane.dot(inPlane), 1e-6)));
        return new ArrayList<>(
                List.of(inPlane.plus(out).unit(), inPlane.minus(out).unit()));
    }

    private static Cones thinned(Cones cones) {
        int count = 256;
        var references = new double[3 * count];
        var angles = new double[count];
        var sigmas = new double[count];
        for (int k = 0; k < count; k++) {
            int i = k == 0 ? cones.tightest() : (int) ((k - 1L) * (cones.size() - 1) / (count - 2));
            Vectors3.put(references, k, cones.reference(i));
            angles[k] = cones.anglesDeg()[i];
            sigmas[k] = cones.sigmasDeg()[i];
        }
        return new Cones(references, angles, sigmas, 0, 0, 0);
    }

    /** An axis, as {@code cos pole + sin outward}, and the slope of the cost there. */
    private record Point(Vector3 axis, Vector3 pole, Vector3 outward, double sin, double cos, Cones.Slope slope) {
        static Point at(Cones cones, Vector3 conePole, boolean ridge, Vector3 axis) {
            Vector3 pole = ridge && conePole.cross(axis).norm() > 1e-9 ? conePole : axis.perpendicular();
            Vector3 normal = pole.cross(axis);
            double sin = normal.norm();
            Vector3 along = normal.times(1 / sin);
            return new Point(
                    axis, pole, along.cross(pole), sin, pole.dot(axis), cones.slope(axis, along.cross(axis), along));
        }

        /** Turns by twice the arctangent of half of each step: the same to second order, and without a sine. */
        Vector3 moved(double across, double along) {
            double t = across / 2;
            double p = along / (2 * sin);
            Vector3 turned = outward.times(1 - p * p).plus(pole.cross(outward).times(2 * p));
            double newSin = sin * (1 - t * t) + cos * 2 * t;
            double newCos = cos * (1 - t * t) - sin * 2 * t;
            return pole.times(newCos).plus(turned.times(newSin / (1 + p * p))).unit();
        }
    }
}
