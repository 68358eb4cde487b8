package org.sonde.numerics.attitude;

import org.sonde.numerics.UnfittableException;

/**
 * The angles that a quantised sensor can report.
 *
 * @param centreDeg any one of them
 */
record Bins(double widthDeg, double centreDeg) {
    /** A reading may be this share of a bin from its centre, which allows for printing and single precision. */
    private static final double TOLERANCE = 0.01;

    /** Finds the centres, which need not be multiples of the width. */
    static Bins of(double[] anglesDeg, double widthDeg) {
        int size = anglesDeg.length;
        var rough = new Bins(widthDeg, Medians.of(size, i -> anglesDeg[i]));
        var bins = new Bins(widthDeg, rough.centreDeg + Medians.of(size, i -> rough.offsetDeg(anglesDeg[i])));
        int strays = 0;
        double example = 0;
        for (double angle : anglesDeg) {
            if (Math.abs(bins.offsetDeg(angle)) > TOLERANCE * widthDeg) {
                strays++;
                example = angle;
            }
        }
        if (strays > size / 100) {
            throw new UnfittableException(
                    "bad_bin_width",
                    strays + " of " + size + " readings, such as " + example
                            + ", are not a whole number of bins of " + widthDeg
                            + " degrees from the rest; give the sensor's"
                            + " bin width, or 0 if the readings are not quantised");
        }
        return bins;
    }

    int index(double angleDeg) {
        return (int) Math.rint((angleDeg - centreDeg) / widthDeg);
    }

    double upperEdgeDeg(int index) {
        return centreDeg + (index + 0.5) * widthDeg;
    }

    /** Refuses readings that change several times, and only ever by multiples of a wider bin. */
    void checkSteps(double[] anglesDeg) {
        int divisor = 0;
        int steps = 0;
        for (int i = 1; i < anglesDeg.length && divisor != 1; i++) {
            int rest = Math.abs(index(anglesDeg[i]) - index(anglesDeg[i - 1]));
            steps += Math.min(1, rest);
            while (rest != 0) {
                int next = divisor % rest;
                divisor = rest;
                rest = next;
            }
        }
        if (divisor > 1 && steps >= 3) {
            throw new UnfittableException(
                    "bad_bin_width",
                    "the readings change only in steps of " + divisor * widthDeg + " degrees, not " + widthDeg
                            + "; give the sensor's bin width");
        }
    }

    private double offsetDeg(double angleDeg) {
        return angleDeg - centreDeg - index(angleDeg) * widthDeg;
    }
}
