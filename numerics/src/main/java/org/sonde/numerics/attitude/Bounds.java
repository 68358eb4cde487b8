package org.sonde.numerics.attitude;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.numerics.geometry.Vector3;

/**
 * Limits on angles to the axis. The cost is that of the one worst broken, because a thousand readings in one bin share
 * its two edges and are not a thousand independent tests of them.
 */
final class Bounds implements AxisCost {
    private static final long serialVersionUID = 1L;
    private static final int AZIMUTHS = 360;

    /** Five numbers a limit: the reference, the cosine of the limit, and the excess per unit of cosine. */
    private final double[] limits;

    private final Vector3 pole;
    private final double angleDeg;
    private final double reachDeg;
    private final boolean hard;

    /**
     * Each angle is within a half-width of its cone's. The cone's sigma is the uncertainty of that limit or, if the
     * limits are hard, only the scale on which the most central axis is sought.
     */
    Bounds(Cones cones, double[] halfWidthsDeg, boolean hard) {
        this.hard = hard;
        limits = new double[10 * cones.size()];
        int tightest = cones.size() / 2;
        for (int i = 0; i < cones.size(); i++) {
            tightest = halfWidthsDeg[i] < halfWidthsDeg[tightest] ? i : tightest;
            double sigma = Math.toRadians(cones.sigmasDeg()[i]);
            for (int side = 0; side < 2; side++) {
                int at = 10 * i + 5 * side;
                double sign = side == 0 ? -1 : 1;
                double limit = Math.toRadians(cones.anglesDeg()[i] + sign * halfWidthsDeg[i]);
                boolean binds = limit > 0 && limit < Math.PI;
                System.arraycopy(cones.references(), 3 * i, limits, at, 3);
                limits[at + 3] = binds ? Math.cos(limit) : -3 * sign;
                limits[at + 4] = -sign / (sigma * Math.max(binds ? Math.sin(limit) : 0, sigma));
            }
        }
        pole = cones.reference(tightest);
        angleDeg = cones.anglesDeg()[tightest];
        reachDeg = halfWidthsDeg[tightest] + (hard ? 0.1 : 8) * cones.sigmasDeg()[tightest];
    }

    @Override
    public double at(Vector3 axis) {
        double excess = Math.max(0, excess(axis.unit()));
        return hard && excess > 0 ? Double.POSITIVE_INFINITY : 0.5 * excess * excess;
    }

    @Override
    public int size() {
        return limits.length / 10;
    }

    /** The separate regions that the limits allow, each with a central axis; failing any, the least bad axis. */
    List<AxisSolution> solutions() {
        var ridge = Ridge.round(this::excess, Polar.about(pole, pole), angleDeg, reachDeg);
        double step = 2 * Math.PI / AZIMUTHS;
        double[] heights = IntStream.range(0, AZIMUTHS)
                .mapToDouble(k -> ridge.height(k * step))
                .toArray();
        List<Search.Peak> dips = new ArrayList<>();
        for (int k = 0; k < AZIMUTHS; k++) {
            if (heights[k] <= heights[(k + 1) % AZIMUTHS] && heights[k] <= heights[(k + AZIMUTHS - 1) % AZIMUTHS]) {
                // A dip that is inside already needs no refining, and a flat floor has many.
                double phi = heights[k] < 0.01 && !hard
                        ? k * step
                        : Ridge.minimum(ridge::height, (k - 1) * step, (k + 1) * step);
                Vector3 axis = ridge.crest(phi);
                dips.add(new Search.Peak(axis, excess(axis)));
            }
        }
        dips.sort(Comparator.comparingDouble(Search.Peak::cost));
        double least = at(dips.get(0).axis());
        List<AxisRegion> regions = new ArrayList<>();
        List<AxisSolution> solutions = new ArrayList<>();
        for (Search.Peak dip : dips) {
            double cost = at(dip.axis());
            if (cost <= Search.PLAUSIBLE && regions.stream().noneMatch(region -> region.contains(dip.axis()))) {
                double level = hard ? 0 : Math.sqrt(2 * (cost + Solutions.LEVEL_95));
                AxisRegion region = ridge.region(ridge.polar().phi(dip.axis()), level);
                Vector3 middle = ridge.crest(region.middlePhi());
                Vector3 axis = at(middle) <= cost + 0.5 ? middle : dip.axis();
                regions.add(region);
                solutions.add(new AxisSolution(
                        axis,
                        cost,
                        Math.exp(least - cost),
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        region.radiusDeg(axis),
                        region));
            }
        }
        return solutions.isEmpty() ? List.of(Solutions.bare(dips.get(0).axis(), least, 1)) : solutions;
    }

    /** By how many sigma the worst limit is broken; negative inside all. */
    private double excess(Vector3 axis) {
        double worst = Double.NEGATIVE_INFINITY;
        for (int at = 0; at < limits.length; at += 5) {
            double cos = limits[at] * axis.x() + limits[at + 1] * axis.y() + limits[at + 2] * axis.z();
            double excess = (cos - limits[at + 3]) * limits[at + 4];
            if (excess > worst) {
                worst = excess;
            }
        }
        return worst;
    }
}
