package org.sonde.numerics.attitude;

import java.util.Arrays;
import java.util.List;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

/**
 * The matrix [a b; c d], in days, that turns a steady drift into the error of a fixed axis half way through its cones.
 * Its coordinates run across and along the cone about the reference, as those of a {@link Chart} do.
 */
record DriftResponse(Vector3 reference, double middle, double a, double b, double c, double d) {
    static DriftResponse of(List<ConeSeries> sensors, Vector3 axis) {
        Cones cones = ConeSeries.joined(sensors);
        long[] times = ConeSeries.times(sensors);
        Vector3 reference = cones.reference(cones.tightest());
        Polar tangents = Polar.about(axis, reference);
        var span = Arrays.stream(times).summaryStatistics();
        double middle = (span.getMin() + span.getMax()) / 2.0;
        var h = new double[3];
        var m = new double[3];
        for (int i = 0; i < cones.size(); i++) {
            double x = cones.reference(i).dot(tangents.x());
            double y = cones.reference(i).dot(tangents.y());
            double weight = 1 / ((x * x + y * y) * cones.sigmasDeg()[i] * cones.sigmasDeg()[i]);
            double days = ((double) times[i] - middle) / Utc.DAY;
            for (int k = 0; k < 3; k++) {
                double product = weight * (k < 2 ? x : y) * (k < 1 ? x : y);
                h[k] += product;
                m[k] += product * days;
            }
        }
        double determinant = h[0] * h[2] - h[1] * h[1];
        return new DriftResponse(
                reference,
                middle,
                (h[2] * m[0] - h[1] * m[1]) / determinant,
                (h[2] * m[1] - h[1] * m[2]) / determinant,
                (h[0] * m[1] - h[1] * m[0]) / determinant,
                (h[0] * m[2] - h[1] * m[1]) / determinant);
    }

    /** For the error at another time, by which the true axis has moved on. */
    DriftResponse at(long time) {
        double days = ((double) time - middle) / Utc.DAY;
        return new DriftResponse(reference, (double) time, a - days, b, c, d - days);
    }

    /** The largest error for a unit of drift: the larger singular value. */
    double gainDays() {
        return (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2;
    }

    /** Of the errors that a unit of drift can cause, the one that goes farthest in a direction. */
    double[] farthest(double x, double y) {
        double first = a * x + c * y;
        double second = b * x + d * y;
        double size = Math.max(Double.MIN_NORMAL, Math.hypot(first, second));
        return new double[] {(a * first + b * second) / size, (c * first + d * second) / size};
    }
}
