package org.sonde.numerics.attitude;

/** Tests whether successive residuals share their errors. They then do not average down, and chi2 does not show it. */
final class Correlation {
    /** Residuals under this share of their stated errors are rounding, or the data are made up. */
    private static final double LEAST_SIZE = 0.1;

    private int count;
    private double before;
    private double beforeSigma = Double.POSITIVE_INFINITY;
    private double shared;
    private double squares;
    private double weights;

    void add(double residualDeg, double sigmaDeg) {
        double scaled = residualDeg / sigmaDeg;
        shared += scaled * before;
        squares += scaled * scaled;
        weights += 1 / (sigmaDeg * beforeSigma);
        before = scaled;
        beforeSigma = sigmaDeg;
        count++;
    }

    /**
     * Against the stated errors or, if the residuals are smaller, against their own size: errors that are overstated
     * but shared can still favour the wrong mirror. A correlation of 0.05 makes a 95% region a 93.5% one; the rest of
     * the threshold is 3.5 standard errors.
     *
     * @param allowedDeg an error that all may share, and that the region allows for
     */
    boolean isSignificant(double allowedDeg) {
        int pairs = count - 1;
        double size = Math.max(LEAST_SIZE * LEAST_SIZE, Math.min(1, squares / count));
        return (shared - allowedDeg * allowedDeg * weights) / size > 0.05 * pairs + 3.5 * Math.sqrt(pairs);
    }
}
