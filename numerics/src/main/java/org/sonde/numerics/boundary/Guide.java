package org.sonde.numerics.boundary;

/**
 * A variable's part in the target function.
 *
 * @param curvature the weight of each squared second difference of its profile
 * @param inner with {@code outer}, the profile's fixed end values; NaN to leave them free
 * @param range of the samples over all spacecraft
 */
record Guide(Points points, double curvature, double inner, double outer, double range) {
    double middle() {
        return (inner + outer) / 2;
    }

    Guide with(Points otherPoints, double otherCurvature) {
        return new Guide(otherPoints, otherCurvature, inner, outer, range);
    }

    /** The weighted squared residuals of the samples from one index up to another. */
    double misfit(Grid grid, double[] c, double[] profile, int first, int end) {
        double[] y = points.y();
        double[] w = points.w();
        double sum = 0;
        for (int i = first; i < end; i++) {
            double residual = y[i] - grid.valueAt(profile, points.distance(c, i));
            sum += w[i] * residual * residual;
        }
        return sum;
    }

    /** Includes the first and last slopes, without which the layer could slide off the grid for a falsely low F. */
    double roughness(double[] f) {
        int last = f.length - 1;
        double sum = (f[1] - f[0]) * (f[1] - f[0]) + (f[last] - f[last - 1]) * (f[last] - f[last - 1]);
        for (int j = 1; j < last; j++) {
            double bend = f[j - 1] - 2 * f[j] + f[j + 1];
            sum += bend * bend;
        }
        return curvature * sum;
    }
}
