package org.sonde.numerics.kalman;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;

/**
 * The measurement update of a factor: Givens rotations bring [[√R, 0], [F·Cᵀ, F]] to [[U, W], [0, F⁺]].
 *
 * <p>This gives the covariance of Potter's update, but never inverts R, so sensors may be exact; and it scales a row
 * where Potter's subtracts from it, so it keeps more digits when a measurement is far sharper than the forecast.
 */
final class SquareRootUpdate {
    /** A standard deviation this far below those that it was computed from is rounding. */
    private static final double NEGLIGIBLE = 1e-13;
    /** How closely an exact sensor must repeat what is known exactly, relative to the terms of its forecast. */
    private static final double AGREEMENT = 1e-8;

    /** The matrices for which the next three fields hold. */
    private Stage known;

    /** Whether S can be singular. It cannot if the step adds noise to every combination of the sensors. */
    private boolean mayRepeat;

    private Covariance noise;
    private int[] noiseSensors;

    private final double[] peakVariances;
    private final double[] peakSquares;

    /**
     * An update's outcome.
     *
     * @param correction its weights, like the rows of the factor, run on into any columns carried past the states
     */
    record Updated(Correction correction, double[][] factor, double rounding) {}

    SquareRootUpdate(LinearModel model) {
        known = model.base;
        mayRepeat = Repeats.possible(known);
        peakVariances = new double[model.states()];
        peakSquares = new double[model.states()];
        noise = known.r();
        noiseSensors = IntStream.range(0, model.sensors()).toArray();
    }

    /**
     * Updates a forecast.
     *
     * @param factor of the forecast's covariance; columns past the states are rotated with the rest
     * @param width the number of its columns
     */
    Updated apply(Stage stage, double[][] factor, int width, double[] forecast, double[] measurement) {
        int states = stage.states();
        int[] present = stage.present(measurement);
        boolean changed = !stage.hasGainOf(known);
        if (changed) {
            known = stage;
            mayRepeat = Repeats.possible(stage);
        }
        if (changed || !Arrays.equals(present, noiseSensors)) {
            noise = Covariance.of(Matrices.block(stage.r().matrix(), present));
            noiseSensors = present;
        }
        int count = present.length;
        int[] sensors = Arrays.stream(noise.order()).map(j -> present[j]).toArray();
        double[][] c = Matrices.rows(stage.c(), sensors);
        double[] variances = Matrices.columnSquares(factor, states);
        Arrays.setAll(peakVariances, i -> Math.max(peakVariances[i], variances[i]));
        Arrays.setAll(peakSquares, i -> Math.max(peakSquares[i], forecast[i] * forecast[i]));

        double[] floors = mayRepeat ? Matrices.uncancelled(c, peakVariances) : new double[count];
        Matrices.scale(floors, NEGLIGIBLE * NEGLIGIBLE);
        Repeats repeats = mayRepeat ? new Repeats(stage, noise, c, factor, floors) : null;
        double[][] clean = repeats == null ? factor : repeats.cleanFactor();

        double[][] seen = count == 0
                ? new double[clean.length][0]
                : Dense.multiply(Matrices.columns(clean, 0, states), Dense.transpose(c));
        double[][] bottom = Matrices.beside(seen, clean);
        double[][] top = new double[count][];
        for (int j = 0; j < count; j++) {
            boolean exact = j >= noise.factor().length;
            top[j] = Arrays.copyOf(
                    exact ? new double[0] : Matrices.entries(noise.factor()[j], noise.order()), count + width);
            boolean repeat = repeats != null && repeats.includes(j);
            if (!exact || (!repeat && Matrices.columnSquares(bottom, j + 1)[j] > floors[j])) {
                eliminate(top[j], bottom, j);
            }
        }

        int[] used = IntStream.range(0, count).filter(j -> top[j][j] > 0).toArray();
        var correction = new Correction(
                Arrays.stream(used).map(j -> sensors[j]).toArray(),
                Matrices.block(top, used),
                Matrices.columns(Matrices.rows(top, used), count, count + width));
        if (used.length < count) {
            requireAgreement(stage, correction, sensors, forecast, measurement);
        }
        double[][] updated = Matrices.columns(bottom, count, count + width);
        return new Updated(correction, updated, rounding(stage, correction, variances, updated));
    }

    /** From the last row up, which keeps a triangular factor triangular. */
    private static void eliminate(double[] top, double[][] bottom, int j) {
        for (int i = bottom.length - 1; i >= 0; i--) {
            double[] row = bottom[i];
            if (row[j] != 0) {
                double scale = Math.max(top[j], Math.abs(row[j]));
                double x = top[j] / scale;
                double y = row[j] / scale;
                double length = Math.sqrt(x * x + y * y);
                Factors.rotate(top, row, x / length, y / length, j + 1);
                top[j] = scale * length;
                row[j] = 0;
            }
        }
    }

    /** A sensor that was passed over must read what the others imply. */
    private void requireAgreement(
            Stage stage, Correction correction, int[] sensors, double[] forecast, double[] measurement) {
        double[] mean =
                correction.ofStates(forecast.length).correct(forecast, stage.innovations(measurement, forecast));
        Arrays.setAll(peakSquares, i -> Math.max(peakSquares[i], mean[i] * mean[i]));
        double[] residuals = stage.innovations(measurement, mean);
        // What is left of the noise of the sensors used, R·S⁻¹·e, fixes that of a sensor whose noise depends on theirs.
        double[] pull = Dense.solve(correction.upper(), correction.whiten(stage.innovations(measurement, forecast)));
        double[] sizes = Matrices.uncancelled(stage.c(), peakSquares);
        for (int sensor : sensors) {
            double miss = residuals[sensor]
                    - Dense.dot(Matrices.entries(stage.r().matrix()[sensor], correction.sensors()), pull);
            boolean passedOver = Arrays.stream(correction.sensors()).noneMatch(used -> used == sensor);
            if (passedOver
                    && Math.abs(miss)
                            > AGREEMENT
                                    * (Math.sqrt(sizes[sensor])
                                            + Math.abs(measurement[sensor])
                                            + Math.abs(stage.offset(sensor)))) {
                throw new UnfittableException(
                        "contradictory",
                        ("sensor %d reads %s, but the model leaves no doubt"
                                        + " that it must read %s; give it a variance in R")
                                .formatted(sensor + 1, measurement[sensor], measurement[sensor] - miss));
            }
        }
    }

    /** Standard deviations carry an error of ε times those of the forecast; exact sensors may rightly leave none. */
    private static double rounding(Stage stage, Correction correction, double[] variances, double[][] updated) {
        double[] terms = Matrices.uncancelled(Matrices.rows(stage.c(), correction.sensors()), variances);
        double loss = 1;
        for (int j = 0; j < terms.length; j++) {
            loss = Math.max(loss, Math.sqrt(terms[j]) / correction.upper()[j][j]);
        }
        if (!stage.r().singular()) {
            loss = Math.max(
                    loss,
                    Math.sqrt(Matrices.largestRatio(variances, Matrices.columnSquares(updated, variances.length))));
        }
        return loss * Matrices.EPSILON;
    }
}
