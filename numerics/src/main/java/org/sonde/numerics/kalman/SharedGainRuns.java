package org.sonde.numerics.kalman;

import java.util.List;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.statistics.RandomStream;

/**
 * Monte Carlo runs that share one filter's gains, advanced as the columns of one matrix. A linear filter's error does
 * not depend on the state, so only the errors are carried. A run's numbers depend on its own stream alone, however the
 * runs are grouped.
 */
public final class SharedGainRuns {
    private final LinearModel model;
    private final List<RandomStream> streams;
    private int steps;
    private double[][] errors;
    private double[][] whiteInnovations = new double[0][];
    private FilterStep step;

    /**
     * Draws each run's truth from the prior.
     *
     * @param model the true one, which may differ from the filter's in Q, R and P0
     * @param streams one for each run
     */
    public SharedGainRuns(LinearModel model, List<RandomStream> streams) {
        this.model = model;
        this.streams = List.copyOf(streams);
        errors = new double[model.states()][streams.size()];
        addNoise(errors, model.p0.factor());
        step = FilterStep.start(model, null, null);
    }

    /** Takes every run through the filter's next step. Pass every step, in order. */
    public void advance(FilterStep next) {
        step = next;
        Stage stage = model.changes.apply(model.base, ++steps);
        errors = stage.a().apply(errors);
        addNoise(errors, stage.q().factor());
        double[][] innovations = Dense.multiply(stage.c(), errors);
        addNoise(innovations, stage.r().factor());
        Correction correction = next.correction;
        whiteInnovations =
                Dense.solveTransposedInPlace(correction.upper(), Matrices.rows(innovations, correction.sensors()));
        Dense.addTransposedProduct(errors, -1, correction.weights(), whiteInnovations);
    }

    /** The truth less the estimate: a row for each run. */
    public double[][] errors() {
        return Dense.transpose(errors);
    }

    /** Each run's squared error, averaged over the states. */
    public double[] meanSquaredErrors() {
        return meanSquares(errors);
    }

    /** Each run's NEES, in O(N²) a run; NaN if the filter's P is singular or not claimed. */
    public double[] nees() {
        double[][] upper = step.upper();
        return upper == null ? Matrices.unknown(streams.size()) : meanSquares(Dense.solveTransposed(upper, errors));
    }

    /** Each run's NIS; NaN if no sensor was used or the filter claims no covariance. */
    public double[] nis() {
        return step.factor == null ? Matrices.unknown(streams.size()) : meanSquares(whiteInnovations);
    }

    private double[] meanSquares(double[][] columns) {
        double[] squares = Matrices.columnSquares(columns, streams.size());
        Matrices.scale(squares, 1.0 / columns.length);
        return squares;
    }

    private void addNoise(double[][] columns, double[][] factor) {
        double[][] draws = Dense.zeros(factor.length, streams.size());
        for (double[] row : draws) {
            for (int run = 0; run < row.length; run++) {
                row[run] = streams.get(run).gaussian();
            }
        }
        Dense.addTransposedProduct(columns, 1, factor, draws);
    }
}
