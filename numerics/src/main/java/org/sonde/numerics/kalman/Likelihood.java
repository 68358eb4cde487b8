package org.sonde.numerics.kalman;

/** The log-likelihood of a series under the exact filter, and how many values entered it. */
record Likelihood(double value, long used) {
    static Likelihood of(LinearModel model, double[][] measurements) {
        Likelihood quick = new CovarianceForm(model).likelihood(measurements);
        if (quick != null) {
            return quick;
        }
        var filter = KalmanFilter.squareRoot(model);
        double value = 0;
        long used = 0;
        for (double[] measurement : measurements) {
            FilterStep step = filter.step(measurement);
            value += step.logLikelihood();
            used += step.sensorsUsed();
        }
        return new Likelihood(value, used);
    }
}
