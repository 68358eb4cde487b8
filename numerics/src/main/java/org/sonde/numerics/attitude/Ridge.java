package org.sonde.numerics.attitude;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.sonde.internal.math.Deadline;
import org.sonde.numerics.geometry.Vector3;

/**
 * A cost that is low only near one cone, seen as one slice across that cone at each azimuth. Regions of a spin axis can
 * be thousands of times as long as wide, and bent, so that rays from their centre would not trace them.
 *
 * @param lowest the least polar angle to look at
 */
record Ridge(ToDoubleFunction<Vector3> cost, Polar polar, double lowest, double highest) {
    private static final int SLICES = 41;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
    private static final double LONGEST_STEP = Math.toRadians(2);

    static Ridge round(ToDoubleFunction<Vector3> cost, Polar polar, double angleDeg, double reachDeg) {
        return new Ridge(
                cost,
                polar,
                Math.toRadians(Math.max(0, angleDeg - reachDeg)),
                Math.toRadians(Math.min(180, angleDeg + reachDeg)));
    }

    /** Where a function with one minimum has it, by golden sections. */
    static double minimum(DoubleUnaryOperator function, double from, double to) {
        double low = from;
        double high = to;
        double left = high - GOLDEN * (high - low);
        double right = low + GOLDEN * (high - low);
        double atLeft = function.applyAsDouble(left);
        double atRight = function.applyAsDouble(right);
        for (int i = 0; i < 30; i++) {
            if (atLeft < atRight) {
                high = right;
                right = left;
                atRight = atLeft;
                left = high - GOLDEN * (high - low);
                atLeft = function.applyAsDouble(left);
            } else {
                low = left;
                left = right;
                atLeft = atRight;
                right = low + GOLDEN * (high - low);
                atRight = function.applyAsDouble(right);
            }
        }
        return (low + high) / 2;
    }

    /** The best direction at an azimuth. */
    Vector3 crest(double phi) {
        return polar.at(minimum(slice(phi), lowest, highest), phi);
    }

    double height(double phi) {
        return cost.applyAsDouble(crest(phi));
    }

    /** The connected piece round an azimuth in which the cost is at most a level. */
    AxisRegion region(double phi, double level) {
        double ahead = reach(phi, 1, level, 2 * Math.PI);
        double behind = ahead >= 2 * Math.PI ? 0 : reach(phi, -1, level, 2 * Math.PI - ahead);
        // A long region needs more slices for its outline to follow the cone.
        int count = SLICES + 2 * (int) Math.toDegrees(ahead + behind);
        var phis = new double[count];
        var inner = new double[count];
        var outer = new double[count];
        for (int k = 0; k < count; k++) {
            // Slices crowd towards the ends, where the width changes fastest.
            phis[k] = phi - behind + (ahead + behind) * (1 - Math.cos(Math.PI * k / (count - 1))) / 2;
            DoubleUnaryOperator slice = slice(phis[k]);
            double best = minimum(slice, lowest, highest);
            inner[k] = boundary(theta -> slice.applyAsDouble(theta) <= level, best, lowest);
            outer[k] = boundary(theta -> slice.applyAsDouble(theta) <= level, best, highest);
        }
        return new AxisRegion(polar, phis, inner, outer);
    }

    private double reach(double phi, int direction, double level, double limit) {
        DoublePredicate inside = turn -> height(phi + direction * turn) <= level;
        double reached = 0;
        for (double step = 1e-6; reached < limit; step = Math.min(4 * step, LONGEST_STEP)) {
            Deadline.check();
            double next = Math.min(limit, reached + step);
            if (!inside.test(next)) {
                return boundary(inside, reached, next);
            }
            reached = next;
        }
        return limit;
    }

    private DoubleUnaryOperator slice(double phi) {
        Vector3 outward = polar.outward(phi);
        return theta -> cost.applyAsDouble(polar.pole().times(Math.cos(theta)).plus(outward.times(Math.sin(theta))));
    }

    /** By bisection, to a ten-thousandth of the way gone, and erring outwards. */
    private static double boundary(DoublePredicate inside, double from, double to) {
        double in = from;
        double out = to;
        for (int i = 0; i < 32 && Math.abs(out - in) > 1e-4 * Math.abs(in - from); i++) {
            double middle = (in + out) / 2;
            if (inside.test(middle)) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return out;
    }
}
