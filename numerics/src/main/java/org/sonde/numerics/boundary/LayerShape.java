package org.sonde.numerics.boundary;

/**
 * A rising profile of any skew or with two steps: the level is 1 / (1 + exp(-z)), and ln(du/dz) is linear between seven
 * values of z and constant beyond them.
 */
final class LayerShape {
    static final int STEPS = 6;

    private static final double[] KNOTS = {-2.4, -Math.log(4), -Math.log(2), 0, Math.log(2), Math.log(4), 2.4};
    private static final int CENTRE = 3;
    private static final double LEVEL_ERROR = 0.02;

    private final double[] distanceKm = new double[STEPS + 1];
    private final double[] kmPerLogit = new double[STEPS + 1];
    private final double[] growth = new double[STEPS];

    /** The steps are the changes of ln(du/dz) from each knot to the next. */
    LayerShape(double thicknessKm, double[] steps) {
        kmPerLogit[0] = 1;
        for (int j = 0; j < STEPS; j++) {
            double width = KNOTS[j + 1] - KNOTS[j];
            // The formulas have a limit at no change, which this stands in for.
            double step = Math.abs(steps[j]) < 1e-9 ? 1e-9 : steps[j];
            growth[j] = step / width;
            kmPerLogit[j + 1] = kmPerLogit[j] * Math.exp(step);
            distanceKm[j + 1] = distanceKm[j] + kmPerLogit[j] * Math.expm1(step) / growth[j];
        }
        double centre = distanceKm[CENTRE];
        double scale = thicknessKm / (distanceKm[CENTRE + 2] - distanceKm[CENTRE - 2]);
        for (int j = 0; j <= STEPS; j++) {
            distanceKm[j] = scale * (distanceKm[j] - centre);
            kmPerLogit[j] *= scale;
        }
    }

    /**
     * Where the half level lies on a shelf between two steps, a small error in the end values or in the shape moves it
     * far. This is that error, times the distance that a change of level takes there beyond what it takes in one step.
     */
    double originSigmaKm() {
        double evenKm = (distanceKm[CENTRE + 2] - distanceKm[CENTRE - 2]) / (2 * Math.log(4));
        return LEVEL_ERROR * 4 * Math.max(0, kmPerLogit[CENTRE] - evenKm);
    }

    /** A level, its change for each km, and that of the logarithm of this slope. */
    record Level(double value, double slope, double bend) {}

    Level at(double u) {
        int j = 0;
        while (j < STEPS && u >= distanceKm[j + 1]) {
            j++;
        }
        double logits = (u - distanceKm[j]) / kmPerLogit[j];
        boolean between = logits > 0 && j < STEPS;
        double stretch = between ? growth[j] * logits : 0;
        double level = 1 / (1 + Math.exp(-KNOTS[j] - (between ? Math.log1p(stretch) / growth[j] : logits)));
        double km = kmPerLogit[j] * (1 + stretch);
        return new Level(level, level * (1 - level) / km, (1 - 2 * level - (between ? growth[j] : 0)) / km);
    }
}
