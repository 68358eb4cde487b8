package org.sonde.numerics.attitude;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sonde.internal.math.Tails;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;

/**
 * Cones in flat arrays, and their cost.
 *
 * @param binWidthDeg 0 for Gaussian cones
 * @param floor added to the likelihood of each quantised reading, so that an outlier costs a bounded amount
 * @param tightest the index of the cone with the least uncertainty
 */
record Cones(
        double[] references, double[] anglesDeg, double[] sigmasDeg, double binWidthDeg, double floor, int tightest)
        implements AxisCost {
    private static final double DEGREES = 180 / Math.PI;

    static Cones of(List<Cone> cones) {
        var references = new double[3 * cones.size()];
        var angles = new double[cones.size()];
        var sigmas = new double[cones.size()];
        int i = 0;
        for (Cone cone : cones) {
            Vectors3.put(references, i, cone.reference());
            angles[i] = cone.angleDeg();
            sigmas[i++] = cone.sigmaDeg();
        }
        return gaussian(references, angles, sigmas);
    }

    static Cones gaussian(double[] references, double[] anglesDeg, double[] sigmasDeg) {
        Refusals.checkCount(anglesDeg.length);
        checkSpread(references);
        // Among equals the middle one is nearest to the rest.
        int tightest = sigmasDeg.length / 2;
        for (int i = 0; i < sigmasDeg.length; i++) {
            tightest = sigmasDeg[i] < sigmasDeg[tightest] ? i : tightest;
        }
        return new Cones(references, anglesDeg, sigmasDeg, 0, 0, tightest);
    }

    static void checkSpread(double[] references) {
        for (int i = 3; i < references.length; i += 3) {
            if (Vector3.of(references, 0).cross(Vector3.of(references, i)).norm() > 1e-8) {
                return;
            }
        }
        throw new UnfittableException(
                "parallel_references",
                "all reference vectors are parallel, which fixes only the"
                        + " angle to them; use a longer window, or add cones about another direction");
    }

    Cones quantised(double widthDeg, double likelihoodFloor) {
        return new Cones(references, anglesDeg, sigmasDeg, widthDeg, likelihoodFloor, tightest);
    }

    /** Gaussian cones with more variance. */
    Cones widened(double varianceDeg2) {
        if (varianceDeg2 == 0) {
            return this;
        }
        double[] wider = Arrays.stream(sigmasDeg)
                .map(sigma -> Math.sqrt(sigma * sigma + varianceDeg2))
                .toArray();
        return new Cones(references, anglesDeg, wider, 0, 0, tightest);
    }

    @Override
    public int size() {
        return anglesDeg.length;
    }

    Vector3 reference(int index) {
        return Vector3.of(references, 3 * index);
    }

    double residualDeg(int index, Vector3 axis) {
        return anglesDeg[index] - Angles.betweenDeg(reference(index), axis);
    }

    double chi2(Vector3 axis) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            double scaled = residualDeg(i, axis) / sigmasDeg[i];
            sum += scaled * scaled;
        }
        return sum;
    }

    @Override
    public double at(Vector3 axis) {
        var term = new Term();
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            evaluate(i, Angles.betweenDeg(reference(i), axis), term);
            sum += term.cost;
        }
        return sum;
    }

    /** The cost at a unit axis with its derivatives, per radian, along two tangents at right angles. */
    Slope slope(Vector3 axis, Vector3 first, Vector3 second) {
        var term = new Term();
        var slope = new Slope();
        for (int i = 0; i < size(); i++) {
            Vector3 reference = reference(i);
            double x = reference.dot(first);
            double y = reference.dot(second);
            double cos = reference.dot(axis);
            double sin = Math.sqrt(x * x + y * y);
            evaluate(i, DEGREES * Angles.of(sin, cos), term);
            double inverse = 1 / Math.max(sin, 1e-150);
            double j1 = -x * inverse;
            double j2 = -y * inverse;
            double pull = DEGREES * term.first;
            double curve = DEGREES * DEGREES * term.second;
            double weight = DEGREES * DEGREES * term.weight;
            double bend = pull * cos * inverse;
            slope.cost += term.cost;
            slope.g1 += pull * j1;
            slope.g2 += pull * j2;
            slope.f11 += weight * j1 * j1;
            slope.f12 += weight * j1 * j2;
            slope.f22 += weight * j2 * j2;
            slope.h11 += curve * j1 * j1 + bend * j2 * j2;
            slope.h12 += (curve - bend) * j1 * j2;
            slope.h22 += curve * j2 * j2 + bend * j1 * j1;
        }
        return slope;
    }

    /**
     * A stand-in for the cost whose time does not grow with the number of cones. It expands each term in the cosine of
     * its angle, not in the axis, so it follows a long bent ridge, along which no angle changes much.
     */
    ToDoubleFunction<Vector3> expandedAbout(Vector3 axis, Vector3 first, Vector3 second) {
        var term = new Term();
        var gradient = new double[3];
        var curvature = new double[9];
        var j = new double[3];
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            Vector3 reference = reference(i);
            double sin = Math.max(reference.cross(axis).norm(), 1e-9);
            evaluate(i, Angles.betweenDeg(reference, axis), term);
            sum += term.cost;
            j[0] = -DEGREES * reference.dot(first) / sin;
            j[1] = -DEGREES * reference.dot(second) / sin;
            j[2] = -DEGREES * reference.dot(axis) / sin;
            for (int row = 0; row < 3; row++) {
                gradient[row] += term.first * j[row];
                for (int column = 0; column < 3; column++) {
                    curvature[3 * row + column] += term.second * j[row] * j[column];
                }
            }
        }
        double base = sum;
        return other -> {
            Vector3 move = other.minus(axis);
            var d = new Vector3(move.dot(first), move.dot(second), move.dot(axis));
            var pushed = new Vector3(
                    Vector3.of(curvature, 0).dot(d),
                    Vector3.of(curvature, 3).dot(d),
                    Vector3.of(curvature, 6).dot(d));
            return base + Vector3.of(gradient, 0).dot(d) + 0.5 * pushed.dot(d);
        };
    }

    private void evaluate(int index, double predictedDeg, Term term) {
        double measured = anglesDeg[index];
        double sigma = sigmasDeg[index];
        double offset = predictedDeg - measured;
        if (binWidthDeg > 0) {
            rounded(offset, sigma, term);
            return;
        }
        double weight = 1 / (sigma * sigma);
        term.cost = 0.5 * weight * offset * offset;
        term.first = weight * offset;
        term.second = weight;
        term.weight = weight;
        double toEnd = Math.min(measured, 180 - measured);
        if (toEnd < 6 * sigma) {
            boolean low = measured <= 90;
            double rate = 2 * toEnd * weight;
            double folded = Math.exp(-rate * (low ? predictedDeg : 180 - predictedDeg));
            double share = folded / (1 + folded);
            term.cost -= Math.log1p(folded);
            term.first += (low ? rate : -rate) * share;
            term.second -= rate * rate * share * (1 - share);
        }
    }

    private void rounded(double offsetDeg, double sigma, Term term) {
        double near = (binWidthDeg / 2 - Math.abs(offsetDeg)) / sigma;
        double far = near - binWidthDeg / sigma;
        if (near > 8.3) {
            term.cost = 0;
            term.first = 0;
            term.second = 0;
            term.weight = 0;
            return;
        }
        boolean wide = binWidthDeg > 16 * sigma;
        double log = Tails.logPhi(near);
        if (!wide) {
            log += Math.log(-Math.expm1(Tails.logPhi(far) - log));
        }
        if (floor > 0) {
            log = Math.log((Math.exp(log) + floor) / (1 + floor));
        }
        double atNear = Math.exp(Tails.logDensity(near) - log) / (1 + floor);
        double atFar = wide ? 0 : Math.exp(Tails.logDensity(far) - log) / (1 + floor);
        term.cost = -log;
        term.first = Math.signum(offsetDeg) * (atNear - atFar) / sigma;
        term.second = term.first * term.first + (near * atNear - far * atFar) / (sigma * sigma);
        term.weight = Math.max(0, term.second);
    }

    /** One cone's cost and its derivatives by the angle in degrees; the weight is a second that is never negative. */
    private static final class Term {
        double cost;
        double first;
        double second;
        double weight;
    }

    /** A cost with its gradient g, its Hessian h on the sphere, and the information f. */
    static final class Slope {
        double cost;
        double g1;
        double g2;
        double h11;
        double h12;
        double h22;
        double f11;
        double f12;
        double f22;
    }
}
