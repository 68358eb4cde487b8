package org.sonde.numerics.attitude;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Vector3;

/** Turns maxima into solutions with error regions, and chooses among them. */
final class Solutions {
    /** Half of the 95th percentile of chi-squared with two degrees of freedom. */
    static final double LEVEL_95 = -Math.log(0.05);
    /** Residuals that a fixed axis leaves less often than this are called a drift. */
    static final double FALSE_ALARM = 0.001;

    private static final int MANY = 300;
    private static final double UNCONSTRAINED_DEG = 30;

    private Solutions() {}

    static AxisSolution bare(Vector3 axis, double cost, double relativeLikelihood) {
        return new AxisSolution(axis, cost, relativeLikelihood, Double.NaN, Double.NaN, Double.NaN, Double.NaN, null);
    }

    /** The best two peaks of a cost that is no true likelihood, and so gives neither errors nor odds. */
    static List<AxisSolution> withoutErrors(List<Search.Peak> peaks, Set<AttitudeFlag> flags) {
        flags.add(AttitudeFlag.NO_ERROR_REGION);
        return peaks.stream()
                .limit(2)
                .map(peak -> bare(peak.axis(), peak.cost(), Double.NaN))
                .toList();
    }

    /** The same errors about a nearby axis. */
    static AxisSolution movedTo(AxisSolution solution, Vector3 axis) {
        AxisRegion region = solution.region95();
        return new AxisSolution(
                axis,
                solution.cost(),
                solution.relativeLikelihood(),
                solution.semiMajor95Deg(),
                solution.semiMinor95Deg(),
                solution.majorAngleDeg(),
                region == null ? Double.NaN : region.radiusDeg(axis),
                region);
    }

    /**
     * The variance to add to each of some cones whose angles may all be off by up to a bound, in any pattern. The
     * errors then add at most the 95% level to the cost, however they are correlated.
     */
    static double widening(int cones, double boundDeg) {
        return cones * boundDeg * boundDeg / (2 * LEVEL_95);
    }

    /** The plausible peaks and, so that a rejected mirror can be seen, at least the best two. */
    static List<AxisSolution> of(Cones cones, List<Search.Peak> peaks, Set<AttitudeFlag> flags) {
        double least = peaks.get(0).cost();
        List<AxisSolution> solutions = new ArrayList<>();
        for (Search.Peak peak : peaks) {
            if (solutions.size() < 2 || peak.cost() <= least + Search.PLAUSIBLE) {
                double relative = Math.exp(least - peak.cost());
                boolean credible = !flags.contains(AttitudeFlag.DRIFTING) && peak.cost() < least + 700;
                solutions.add(credible ? described(cones, peak, relative) : bare(peak.axis(), peak.cost(), relative));
            }
        }
        return solutions;
    }

    /** Puts the chosen solution first, and adds the flags that the choice and its region call for. */
    static List<AxisSolution> ranked(
            List<AxisSolution> byCost, AxisCost cost, AttitudeSettings settings, Set<AttitudeFlag> flags) {
        List<AxisSolution> ranked = ranked(byCost, settings, flags);
        if (ranked.get(0).region95() != null && !elliptical(ranked.get(0), cost)) {
            flags.add(AttitudeFlag.NOT_ELLIPTICAL);
        }
        return ranked;
    }

    /** The same without asking whether the region is an ellipse. */
    static List<AxisSolution> ranked(List<AxisSolution> byCost, AttitudeSettings settings, Set<AttitudeFlag> flags) {
        boolean drifting = flags.contains(AttitudeFlag.DRIFTING);
        // Where the model fails, or its likelihood is not one, a lower cost is no evidence against the mirror.
        List<AxisSolution> allowed = byCost.stream()
                .filter(each -> drifting || !(each.relativeLikelihood() < Math.exp(-Search.PLAUSIBLE)))
                .toList();
        Hemisphere hemisphere = settings.hemisphere();
        if (hemisphere != null) {
            double sign = hemisphere == Hemisphere.NORTH ? 1 : -1;
            List<AxisSolution> onSide = allowed.stream()
                    .filter(each -> sign * each.eclipticLatitudeDeg() >= 0)
                    .toList();
            if (!onSide.isEmpty()) {
                allowed = onSide;
            } else if (allowed.stream().noneMatch(each -> Math.abs(each.eclipticLatitudeDeg()) < each.radius95Deg())) {
                flags.add(AttitudeFlag.PRIOR_CONTRADICTED);
            }
        }
        Vector3 prior = settings.priorAxisJ2000();
        if (prior != null) {
            List<AxisSolution> rivals = allowed;
            allowed = rivals.stream()
                    .filter(each -> rivals.stream().noneMatch(rival -> favours(prior, rival, each)))
                    .toList();
            AxisSolution first = allowed.get(0);
            if (byCost.stream().anyMatch(rival -> favours(prior, rival, first))) {
                flags.add(AttitudeFlag.PRIOR_CONTRADICTED);
            }
        }
        if (allowed.size() > 1) {
            flags.add(AttitudeFlag.MIRROR_UNRESOLVED);
        }
        List<AxisSolution> ranked = new ArrayList<>(byCost);
        ranked.remove(allowed.get(0));
        ranked.add(0, allowed.get(0));
        if (drifting) {
            flags.removeAll(EnumSet.of(AttitudeFlag.DRIFT_UNTESTABLE, AttitudeFlag.PRIOR_CONTRADICTED));
            ranked.replaceAll(each -> bare(each.axisJ2000(), each.cost(), Double.NaN));
        }
        if (ranked.get(0).radius95Deg() > UNCONSTRAINED_DEG) {
            flags.add(AttitudeFlag.UNCONSTRAINED);
        }
        return ranked;
    }

    /** A prior decides only if it is nearer to one solution by a quarter of the angle between the two. */
    private static boolean favours(Vector3 prior, AxisSolution one, AxisSolution other) {
        return prior.angleDeg(other.axisJ2000()) - prior.angleDeg(one.axisJ2000())
                > 0.25 * one.axisJ2000().angleDeg(other.axisJ2000());
    }

    private static AxisSolution described(Cones cones, Search.Peak peak, double relativeLikelihood) {
        Vector3 axis = peak.axis();
        Vector3 pole = cones.reference(cones.tightest());
        Polar tangents = Polar.about(axis, pole);
        double sigma = cones.sigmasDeg()[cones.tightest()];
        boolean smooth = cones.floor() > 0 || cones.binWidthDeg() <= 2 * sigma;
        double level = peak.cost() + LEVEL_95;
        Cones.Slope s = cones.slope(axis, tangents.x(), tangents.y());
        double largest = (s.f11 + s.f22) / 2 + Math.hypot((s.f11 - s.f22) / 2, s.f12);
        double smallest = Math.max(0, s.f11 * s.f22 - s.f12 * s.f12) / largest;
        double minorTurn = Math.atan2(2 * s.f12, s.f11 - s.f22) / 2;
        double majorAngle = Polar.about(axis, new Vector3(0, 0, 1)).phi(tangents.outward(minorTurn + Math.PI / 2));
        double semiMajor = Math.min(180, Math.toDegrees(Math.sqrt(2 * LEVEL_95 / smallest)));

        // The expansion in cosines fails where a cone is no wider than the region.
        boolean expand = smooth && cones.size() > MANY && clearOfReferences(cones, axis, largest);
        ToDoubleFunction<Vector3> cost = expand ? cones.expandedAbout(axis, tangents.x(), tangents.y()) : cones::at;
        // No one cone can cost more than all together, except that each folded one may give back ln 2.
        double reach = cones.binWidthDeg() / 2 + sigma * Math.sqrt(2 * (Math.abs(level) + cones.size()));
        if (cones.size() > MANY) {
            reach = Math.min(reach, cones.binWidthDeg() + 10 * sigma);
        }
        double centre = cones.size() > MANY ? Angles.betweenDeg(pole, axis) : cones.anglesDeg()[cones.tightest()];
        AxisRegion region =
                Ridge.round(cost, Polar.about(pole, axis), centre, reach).region(0, level);
        return new AxisSolution(
                axis,
                peak.cost(),
                relativeLikelihood,
                smooth ? semiMajor : Double.NaN,
                smooth ? Math.toDegrees(Math.sqrt(2 * LEVEL_95 / largest)) : Double.NaN,
                // Seen from inside the sphere, as the sky is, east lies the other way round.
                smooth ? (360 - Math.toDegrees(majorAngle)) % 180 : Double.NaN,
                region.radiusDeg(axis),
                region);
    }

    private static boolean clearOfReferences(Cones cones, Vector3 axis, double information) {
        double least = 30 / Math.sqrt(information);
        return IntStream.range(0, cones.size())
                        .filter(i -> cones.reference(i).cross(axis).norm() < least)
                        .count()
                <= cones.size() / 100;
    }

    /** Whether the region is as long as the ellipse, and the cost at the ellipse's tips is about that of its level. */
    private static boolean elliptical(AxisSolution solution, AxisCost cost) {
        if (!(solution.semiMajor95Deg() < UNCONSTRAINED_DEG)) {
            return false;
        }
        Polar sky = Polar.about(solution.axisJ2000(), new Vector3(0, 0, 1));
        double base = cost.at(solution.axisJ2000());
        double rise = 0;
        for (int side = 0; side < 2; side++) {
            double phi = side * Math.PI - Math.toRadians(solution.majorAngleDeg());
            rise += (cost.at(sky.at(Math.toRadians(solution.semiMajor95Deg()), phi)) - base) / 2;
        }
        Vector3 axis = solution.axisJ2000();
        // EXACT's axis is off the centre of the region that it borrows, which lengthens the radius and bends nothing.
        boolean centred = cost.at(axis) - solution.cost() < 1e-3;
        return Math.abs(rise - LEVEL_95) < 0.75
                && (!centred || solution.radius95Deg() < 1.15 * solution.semiMajor95Deg());
    }
}
