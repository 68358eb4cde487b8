package org.sonde.numerics.attitude;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Estimate;
import org.sonde.numerics.time.Utc;

/** One solution for an axis that drifts steadily, with each sensor's bias. Immutable. */
public final class AxisMotion implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Vector3 NORTH_POLE = new Vector3(0, 0, 1);
    /** A region that reaches farther, in radians, is no ellipse on any map. */
    private static final double LONGEST = 1.2;

    private final long epoch;
    private final DriftModel.State state;
    /** Of the two steps of the axis, the two of its rate, and the biases; in degrees and days. */
    private final double[][] covariance;

    private final List<String> sensors;
    private final Vector3 reference;

    /** The regions bend round the reference. */
    AxisMotion(long epoch, DriftModel.State state, double[][] covariance, List<String> sensors, Vector3 reference) {
        this.epoch = epoch;
        this.state = state;
        this.covariance = covariance;
        this.sensors = List.copyOf(sensors);
        this.reference = reference;
    }

    /** Towards rising right ascension, as an angle on the sphere, in the middle of the window. */
    public Estimate eastDegPerDay() {
        return rate(Polar.about(state.axis(), NORTH_POLE).y().times(-1));
    }

    public Estimate northDegPerDay() {
        return rate(Polar.about(state.axis(), NORTH_POLE).x());
    }

    /** What each sensor adds to the true angle, in the order in which they were given. */
    public Map<String, Estimate> biasesDeg() {
        var biases = new LinkedHashMap<String, Estimate>();
        for (int k = 0; k < sensors.size(); k++) {
            int at = DriftModel.BIASES + k;
            biases.put(sensors.get(k), new Estimate(state.biasesDeg()[k], 1.96 * Math.sqrt(covariance[at][at])));
        }
        return biases;
    }

    public Vector3 axisJ2000(long time) {
        return state.at(days(time));
    }

    /** The axis with its 95% region at a time. Its cost and relative likelihood are NaN. */
    public AxisSolution at(long time) {
        return at(time, Double.NaN, Double.NaN);
    }

    AxisSolution at(long time, double cost, double relativeLikelihood) {
        Vector3 axis = axisJ2000(time);
        Polar sky = Polar.about(axis, NORTH_POLE);
        double[] c = spread(time, sky.x(), sky.y().times(-1));
        double radius = Math.hypot((c[0] - c[2]) / 2, c[1]);
        double major = Math.sqrt((c[0] + c[2]) / 2 + radius);
        double minor = Math.sqrt(Math.max(0, c[0] * c[2] - c[1] * c[1])) / major;
        double angleDeg = (Math.toDegrees(Math.atan2(2 * c[1], c[0] - c[2]) / 2) + 180) % 180;
        AxisRegion region = null;
        if (major < LONGEST) {
            Chart chart = Chart.about(axis, reference, major);
            double[] onChart = spread(time, chart.x(), chart.y());
            region = chart.ellipse(onChart[0], onChart[1], onChart[2]);
        }
        return new AxisSolution(
                axis,
                cost,
                relativeLikelihood,
                Math.min(180, Math.toDegrees(major)),
                Math.min(180, Math.toDegrees(minor)),
                angleDeg,
                region == null ? 180 : region.radiusDeg(axis),
                region);
    }

    /** Whether a solution's region bends away from its ellipse by more than its own width. */
    boolean bends(AxisSolution solution) {
        double major = Math.toRadians(solution.semiMajor95Deg());
        return Chart.about(solution.axisJ2000(), reference, major).bend(major)
                > Math.toRadians(solution.semiMinor95Deg());
    }

    /** The standard deviation of the rate in the direction in which it is least certain. */
    double worstRateSigma() {
        double first = covariance[DriftModel.RATES][DriftModel.RATES];
        double second = covariance[DriftModel.RATES + 1][DriftModel.RATES + 1];
        return Math.sqrt((first + second) / 2
                + Math.hypot((first - second) / 2, covariance[DriftModel.RATES][DriftModel.RATES + 1]));
    }

    double biasDeg(String sensor) {
        return sensors.contains(sensor) ? state.biasesDeg()[sensors.indexOf(sensor)] : 0;
    }

    private double days(long time) {
        return (double) (time - epoch) / Utc.DAY;
    }

    private Estimate rate(Vector3 direction) {
        double[] row = {0, 0, direction.dot(state.first()), direction.dot(state.second())};
        return new Estimate(direction.dot(state.rateDegPerDay()), 1.96 * Math.sqrt(product(row, row)));
    }

    /** The covariance along two tangents, in square radians, scaled so that one standard deviation holds 95%. */
    private double[] spread(long time, Vector3 one, Vector3 other) {
        double[] a = row(one, days(time));
        double[] b = row(other, days(time));
        double scale = 2 * Solutions.LEVEL_95 * Math.pow(Math.toRadians(1), 2);
        return new double[] {scale * product(a, a), scale * product(a, b), scale * product(b, b)};
    }

    private double[] row(Vector3 tangent, double days) {
        double first = tangent.dot(state.first());
        double second = tangent.dot(state.second());
        return new double[] {first, second, days * first, days * second};
    }

    private double product(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j++) {
                sum += a[i] * covariance[i][j] * b[j];
            }
        }
        return sum;
    }
}
