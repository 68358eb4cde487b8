package org.sonde.numerics.boundary;

/**
 * The two splines' nodes. The motion has one more coefficient than time nodes: a quadratic B-spline for position is the
 * paper's linear spline for velocity, in unknowns that act locally and so give banded equations.
 */
record Grid(double stepS, int nodes, int profileNodes, double spacingKm) {
    static Grid of(double durationS, BoundarySettings settings) {
        int nodes = (int) Math.ceil(durationS / settings.timeStepS() - 1e-9) + 1;
        return new Grid(settings.timeStepS(), nodes, settings.profileNodes(), settings.nodeSpacingKm());
    }

    double widthKm() {
        return (profileNodes - 1) * spacingKm;
    }

    double distanceKm(int profileNode) {
        return profileNode * spacingKm - widthKm() / 2;
    }

    /** A distance counted in spacings from the first profile node. */
    double index(double distanceKm) {
        return distanceKm * (1 / spacingKm) + 0.5 * (profileNodes - 1);
    }

    /** Beyond the grid a profile keeps its end value. */
    double valueAt(double[] profile, double distanceKm) {
        return valueAtIndex(profile, index(distanceKm));
    }

    static double valueAtIndex(double[] profile, double index) {
        if (!(index > 0)) {
            return profile[0];
        }
        int j = (int) index;
        return j >= profile.length - 1
                ? profile[profile.length - 1]
                : profile[j] + (index - j) * (profile[j + 1] - profile[j]);
    }

    int cell(double timeS) {
        return Math.min((int) (timeS / stepS), nodes - 2);
    }

    static double position(double[] c, int cell, double s) {
        return 0.5 * (c[cell] * (1 - s) * (1 - s) + c[cell + 2] * s * s) + c[cell + 1] * (0.5 + s - s * s);
    }

    double position(double[] c, double timeS) {
        return position(c, cell(timeS), timeS / stepS - cell(timeS));
    }

    double velocity(double[] c, double timeS) {
        return velocity(c, cell(timeS), timeS / stepS - cell(timeS));
    }

    double velocity(double[] c, int cell, double s) {
        return ((c[cell + 1] - c[cell]) * (1 - s) + (c[cell + 2] - c[cell + 1]) * s) / stepS;
    }

    /** The time that a coefficient of the motion stands for. */
    double coefficientTimeS(int coefficient) {
        return (coefficient - 0.5) * stepS;
    }
}
