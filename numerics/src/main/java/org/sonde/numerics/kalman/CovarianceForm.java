package org.sonde.numerics.kalman;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.UnfittableException;

/**
 * The quick form of the filter, P⁺ = P⁻ − WᵀW. It declines any step in which that difference would lose its digits. It
 * works in room that it keeps, so a step allocates only what the caller wants of it.
 */
final class CovarianceForm {
    /** With up to so many sensors, room is kept for each number of them that has been present. */
    private static final int FEW_SENSORS = 32;

    private final LinearModel model;
    private final int states;
    private final double[][] scratch;
    private final double[] terms;
    private final Conditioning conditioning;
    private final @Nullable Room[] rooms;

    private @Nullable Covariance noise;

    /** ‖R⁻¹‖ of that R scaled to a unit diagonal; dropping sensors cannot raise it. */
    private double noiseLoss;

    /** A mean, its covariance and that one's Cholesky factor; any factor for the prior. */
    private record Moments(double[] mean, double[][] covariance, double[][] upper) {
        Moments(int states) {
            this(new double[states], Dense.zeros(states, states), Dense.zeros(states, states));
        }
    }

    /** For the sensors present: their rows of C, its transpose, a value for each, and a correction to overwrite. */
    private record Room(double[][] rows, double[][] columns, double[] values, Correction spare) {}

    CovarianceForm(LinearModel model) {
        this.model = model;
        states = model.states();
        scratch = Dense.zeros(states, states);
        terms = new double[states];
        conditioning = new Conditioning(states);
        rooms = new Room[model.sensors() + 1];
    }

    FilterStep start() {
        return FilterStep.start(model, model.p0.factor(), model.p0.matrix());
    }

    /** The step after one that this form made, or null if it is too ill-conditioned. */
    @Nullable
    FilterStep next(Stage stage, FilterStep last, double[] measurement) {
        int count = stage.count(measurement);
        var from = new Moments(last.mean, requireNonNull(last.covariance), requireNonNull(last.factor));
        var to = new Moments(states);
        Correction correction = emptyCorrection(count);
        double[] innovations = measurement.clone();
        double loss = advance(stage, from, innovations, to, correction);
        return loss <= Conditioning.LIMIT
                ? new FilterStep(to.mean, innovations, correction, to.upper, to.covariance, loss * Matrices.EPSILON)
                : null;
    }

    /** Of a whole series, with no allocation for a step of a small constant model. Null if it declines any. */
    @Nullable
    Likelihood likelihood(double[][] measurements) {
        var from = new Moments(model.x0, model.p0.matrix(), model.p0.factor());
        Moments[] turns = {new Moments(states), new Moments(states)};
        double[] innovations = new double[model.sensors()];
        double squares = 0;
        double logRoots = 0;
        double roots = 1;
        long used = 0;
        for (int k = 0; k < measurements.length; k++) {
            Deadline.check();
            Stage stage = model.at(k + 1);
            Room room = room(stage.count(measurements[k]));
            System.arraycopy(measurements[k], 0, innovations, 0, innovations.length);
            if (!(advance(stage, from, innovations, turns[k % 2], room.spare) <= Conditioning.LIMIT)) {
                return null;
            }
            from = turns[k % 2];
            used += room.values.length;
            squares += Dense.dot(room.values, room.values);
            for (int j = 0; j < room.values.length; j++) {
                // A logarithm would cost a tenth of a small step.
                roots *= room.spare.upper()[j][j];
                if (roots > 1e100 || roots < 1e-100) {
                    logRoots += StrictMath.log(roots);
                    roots = 1;
                }
            }
        }
        double value = -0.5 * (used * StrictMath.log(2 * Math.PI) + squares) - logRoots - StrictMath.log(roots);
        return Double.isFinite(value) ? new Likelihood(value, used) : null;
    }

    static <T> T required(@Nullable T result) {
        if (result == null) {
            throw illConditioned();
        }
        return result;
    }

    static UnfittableException illConditioned() {
        return new UnfittableException(
                "ill_conditioned",
                "a covariance is singular, or so nearly that the covariance"
                        + " form would lose its digits; use the square-root form");
    }

    /**
     * One step. The measurement is turned into its innovations, and the room's values into their whitened form.
     *
     * @return how far rounding is magnified; past the limit, or NaN, the outputs are undefined
     */
    private double advance(Stage stage, Moments from, double[] measurement, Moments to, Correction correction) {
        double[][] p = to.covariance;
        stage.a().spread(from.covariance, from.upper, p, scratch);
        Matrices.completeUpper(p, stage.q().matrix());
        stage.a().uncancelled(from.covariance, terms);
        for (int i = 0; i < states; i++) {
            terms[i] = Math.max(terms[i], p[i][i]);
        }

        int[] sensors = Stage.present(measurement, correction.sensors());
        Room room = room(sensors.length);
        double loss = gather(stage, correction, room);
        double[][] weights = correction.weights();
        Dense.clear(weights);
        Dense.addProduct(weights, 1, room.rows, p);
        Dense.addProduct(correction.upper(), 1, weights, room.columns);
        if (!(loss <= Conditioning.LIMIT) || !Dense.choleskyInPlace(correction.upper())) {
            return Double.NaN;
        }
        Dense.addGram(p, -1, Dense.solveTransposedInPlace(correction.upper(), weights));
        for (int i = 0; i < states; i++) {
            System.arraycopy(p[i], 0, to.upper[i], 0, states);
        }
        if (!Dense.choleskyInPlace(to.upper)) {
            return Double.NaN;
        }

        stage.forecast(from.mean, to.mean);
        for (int j = 0; j < sensors.length; j++) {
            measurement[sensors[j]] -= Dense.dot(room.rows[j], to.mean) + stage.offset(sensors[j]);
            room.values[j] = measurement[sensors[j]];
        }
        Dense.addRows(to.mean, 1, Dense.solveTransposedInPlace(correction.upper(), room.values), weights);
        return Math.max(loss, conditioning.loss(to.upper, terms));
    }

    /**
     * Puts C of the sensors present into the room, and their R into the correction.
     *
     * @return the loss from rounding in C·P·Cᵀ, which acts as an error in R and so must be small beside it
     */
    @SuppressWarnings("ReferenceEquality")
    private double gather(Stage stage, Correction correction, Room room) {
        double[][] r = stage.r().matrix();
        if (stage.r() != noise) {
            noise = stage.r();
            double[][] upper = noise.singular() ? null : Dense.cholesky(r);
            noiseLoss = upper == null
                    ? Double.POSITIVE_INFINITY
                    : new Conditioning(r.length).loss(upper, Matrices.diagonal(r));
        }
        int[] sensors = correction.sensors();
        for (int j = 0; j < sensors.length; j++) {
            room.rows[j] = stage.c()[sensors[j]];
            for (int i = 0; i < sensors.length; i++) {
                correction.upper()[j][i] = r[sensors[j]][sensors[i]];
            }
        }
        Dense.transpose(room.rows, room.columns);
        Arrays.fill(room.values, 0);
        for (int i = 0; i < states; i++) {
            Matrices.addSquares(room.values, terms[i], room.columns[i]);
        }
        double loss = 1;
        for (int j = 0; j < sensors.length; j++) {
            loss = Math.max(loss, noiseLoss * (1 + room.values[j] / r[sensors[j]][sensors[j]]));
        }
        return loss;
    }

    private Room room(int count) {
        Room room = rooms[count];
        if (room == null) {
            if (model.sensors() > FEW_SENSORS) {
                Arrays.fill(rooms, null);
            }
            room = new Room(new double[count][], Dense.zeros(states, count), new double[count], emptyCorrection(count));
            rooms[count] = room;
        }
        return room;
    }

    private Correction emptyCorrection(int count) {
        return new Correction(new int[count], Dense.zeros(count, count), Dense.zeros(count, states));
    }
}
