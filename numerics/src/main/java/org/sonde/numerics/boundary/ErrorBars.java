package org.sonde.numerics.boundary;

/**
 * The errors of a track.
 *
 * <p>F is no likelihood, so its curvature says nothing about errors. The {@link LikelihoodSolver} gives a reference
 * motion with a covariance, in which the proxy's slow noise adds up while no spacecraft is in the layer. The track's
 * interval reaches far enough to hold the reference's, so that it allows for the track's own error too.
 *
 * @param c the reference's motion
 * @param covariance of its coefficients i and i + k at [k][i]
 * @param furtherKm a standard deviation of all positions that the covariance lacks
 */
record ErrorBars(Grid grid, double[] c, double[][] covariance, double furtherKm) {
    /** The linearised errors are too narrow; this factor was chosen on seeds 0 to 39 of each kind of layer. */
    private static final double INFLATION = 1.1;

    ErrorBars plus(double sigmaKm) {
        return new ErrorBars(grid, c, covariance, Math.hypot(furtherKm, sigmaKm));
    }

    double positionError95(int node, double positionKm) {
        double sigma = Math.sqrt(covariance[0][node] + covariance[0][node + 1] + 2 * covariance[1][node]) / 2;
        return reach(positionKm - (c[node] + c[node + 1]) / 2, Math.hypot(INFLATION * sigma, furtherKm));
    }

    double velocityError95(int node, double velocityKmPerS) {
        double sigma = Math.sqrt(covariance[0][node] + covariance[0][node + 1] - 2 * covariance[1][node]);
        return reach(velocityKmPerS * grid.stepS() - (c[node + 1] - c[node]), INFLATION * sigma) / grid.stepS();
    }

    /** The half-width about a value that holds 95% of a Gaussian centred some way from it, to within 7%. */
    private static double reach(double offset, double sigma) {
        return Math.max(1.96 * sigma, Math.abs(offset) + 1.645 * sigma);
    }
}
