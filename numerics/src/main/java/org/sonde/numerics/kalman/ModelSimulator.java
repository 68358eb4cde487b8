package org.sonde.numerics.kalman;

import java.util.Arrays;
import org.sonde.numerics.statistics.RandomStream;

/** One random history of a model: its true states, and what the sensors read. */
public final class ModelSimulator {
    private final LinearModel model;
    private final RandomStream random;
    private double[] state;
    private int steps;

    /** Draws the state at time 0 from the prior. */
    public ModelSimulator(LinearModel model, RandomStream random) {
        this.model = model;
        this.random = random;
        state = draw(model.x0, model.p0, random);
    }

    /** Advances the state by one step and measures it with every sensor. */
    public double[] step() {
        Stage stage = model.at(++steps);
        state = draw(stage.forecast(state), stage.q(), random);
        return draw(stage.readings(state), stage.r(), random);
    }

    /** The true state at the latest step. */
    public double[] state() {
        return state.clone();
    }

    private static double[] draw(double[] mean, Covariance covariance, RandomStream random) {
        double[] deviates = new double[covariance.factor().length];
        Arrays.setAll(deviates, i -> random.gaussian());
        return Matrices.plusRows(mean, deviates, covariance.factor());
    }
}
