package org.sonde.numerics.kalman;

import java.util.ArrayList;
import java.util.List;

/**
 * The fixed-interval smoother, whose estimates are those of Rauch, Tung and Striebel. Neither of its forms inverts a
 * forecast covariance, so that may be singular.
 *
 * @param <T> what the backward pass needs of a step
 */
abstract class Smoother<T> {
    /** Steps are kept for the backward pass while they fit in this; past it they are computed twice. */
    static final long KEPT_BYTES = 64L << 20;

    /**
     * A step's estimate from all measurements.
     *
     * @param rounding an estimate of the relative error that rounding has put into it
     */
    record Smoothed(double[] mean, double[] variances, double rounding) {}

    abstract FilterStep start();

    abstract T forward(Stage stage, FilterStep last, double[] measurement);

    abstract FilterStep filtered(T kept);

    /** Called for each step from the last to the first. */
    abstract Smoothed backward(Stage stage, T kept);

    /** The bytes that either form keeps of a step, at most. */
    static double stepBytes(double states, double sensors) {
        return 8 * (3 * states * (states + 5) + sensors * (sensors + states + 10)) + 400;
    }

    /** The steps between checkpoints: at least √T, so that no more than 2√T are held unless they are small. */
    static int stride(int states, int sensors, int steps) {
        return (int) Math.max(Math.ceil(Math.sqrt(steps)), KEPT_BYTES / stepBytes(states, sensors));
    }

    final void run(LinearModel model, double[][] measurements, int stride, FilterHistory history) {
        List<FilterStep> checkpoints = new ArrayList<>();
        List<T> kept = new ArrayList<>();
        FilterStep last = start();
        for (int k = 0; k < measurements.length; k++) {
            if (k % stride == 0) {
                checkpoints.add(last);
                kept.clear();
            }
            Stage stage = model.at(k + 1);
            T step = forward(stage, last, measurements[k]);
            kept.add(step);
            last = filtered(step);
            history.add(stage, last, measurements[k]);
        }
        for (int k = measurements.length - 1; k >= 0; k--) {
            if (kept.isEmpty()) {
                last = checkpoints.get(k / stride);
                for (int again = k / stride * stride; again <= k; again++) {
                    kept.add(forward(model.at(again + 1), last, measurements[again]));
                    last = filtered(kept.get(kept.size() - 1));
                }
            }
            history.set(k, backward(model.at(k + 1), kept.remove(kept.size() - 1)));
        }
    }
}
