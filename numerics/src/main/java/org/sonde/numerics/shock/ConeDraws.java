package org.sonde.numerics.shock;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.sonde.internal.math.Tilt;
import org.sonde.numerics.statistics.Estimate;

/** Monte Carlo normals, reduced to what their cones need. Its size does not grow with the number of draws. */
public final class ConeDraws implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int FEWEST_IN_TAIL = 5;

    private final Tilt shape;
    private final LogHistogram squaredAngles = new LogHistogram();
    private final LogHistogram squaredRadii = new LogHistogram();
    private final double byMajor;
    private final double byMinor;
    private long count;
    private long failures;

    /** The elliptical cone has the axes and proportions of {@code shape}. */
    ConeDraws(Tilt shape) {
        this.shape = shape;
        byMajor = 1 / (shape.majorDeg() * shape.majorDeg());
        byMinor = 1 / (shape.minorDeg() * shape.minorDeg());
    }

    public long count() {
        return count;
    }

    /** Draws that gave no normal. They count as outside every cone. */
    public long failures() {
        return failures;
    }

    /** These draws together with others from the same sampler. The order of adding makes no difference. */
    public ConeDraws plus(ConeDraws other) {
        var sum = new ConeDraws(shape);
        for (ConeDraws part : List.of(this, other)) {
            sum.squaredAngles.addAll(part.squaredAngles);
            sum.squaredRadii.addAll(part.squaredRadii);
            sum.count += part.count;
            sum.failures += part.failures;
        }
        return sum;
    }

    /**
     * The half-angle of the cone that holds a share of the draws, at most 180, with its sampling error: half the
     * distance between the order statistics that bracket it with 95% probability.
     *
     * @return NaN if fewer than 5 draws would lie outside the cone
     */
    public Estimate halfAngleDeg(double share) {
        if (!(share > 0 && count * (1 - share) >= FEWEST_IN_TAIL - 1e-9)) {
            return new Estimate(Double.NaN, Double.NaN);
        }
        double rank = share * count;
        double spread = 1.96 * Math.sqrt(rank * (1 - share));
        double[] angles = Arrays.stream(squaredAngles.valuesAt(rank - spread, rank, rank + spread))
                .map(squared -> Math.min(180, Math.sqrt(squared)))
                .toArray();
        return new Estimate(angles[1], (angles[2] - angles[0]) / 2);
    }

    /** The circular and the elliptical cone that each hold 95% of the draws. */
    public ErrorCone cone() {
        return ErrorCone.of(
                halfAngleDeg(0.95).value(), shape.times(Math.sqrt(squaredRadii.valuesAt(0.95 * count)[0])));
    }

    /** A draw, by its tilts along the shape's two axes. */
    void add(double majorDeg, double minorDeg) {
        squaredAngles.add(majorDeg * majorDeg + minorDeg * minorDeg);
        squaredRadii.add(byMajor * majorDeg * majorDeg + byMinor * minorDeg * minorDeg);
        count++;
    }

    void addFailure() {
        failures++;
        add(Double.POSITIVE_INFINITY, 0);
    }
}
