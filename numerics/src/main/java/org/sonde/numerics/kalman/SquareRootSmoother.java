package org.sonde.numerics.kalman;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Dense;

/**
 * The smoother in square-root form, by orthogonal maps alone.
 *
 * <p>Write the state as x + Fᵀξ, so that ξ is standard normal given the measurements so far. The filter's reflections
 * and rotations turn one step's ξ and process noise into the next step's ξ, the innovations, and a rest that nothing
 * later sees. Carrying an identity matrix through them records that map, and the backward pass reads it the other way.
 * Nothing is inverted and no covariance is subtracted.
 */
final class SquareRootSmoother extends Smoother<SquareRootSmoother.Link> {
    private final LinearModel model;
    private final SquareRootUpdate update;
    /** The smoothed mean of ξ, and a factor of its covariance; null before the backward pass. */
    private double @Nullable [] shift;

    private double[][] spread = new double[0][];

    /** The ξ of the step before is offset + mapᵀ·ξ + restᵀ·η, with η standard normal and never observed. */
    record Link(FilterStep step, double[] offset, double[][] map, double[][] rest) {}

    SquareRootSmoother(LinearModel model) {
        this.model = model;
        update = new SquareRootUpdate(model);
    }

    @Override
    FilterStep start() {
        return FilterStep.start(model, model.p0.factor(), null);
    }

    @Override
    Link forward(Stage stage, FilterStep last, double[] measurement) {
        int states = model.states();
        double[][] moved = stage.a().applyToRows(Objects.requireNonNull(last.factor));
        int width = states + moved.length;
        double[][] rows = Matrices.columns(Matrices.stack(moved, stage.q().factor()), 0, width);
        for (int i = 0; i < moved.length; i++) {
            rows[i][states + i] = 1;
        }
        if (rows.length > states) {
            Factors.triangularise(rows, states);
        }
        int rank = Math.min(rows.length, states);
        double[] forecast = stage.forecast(last.mean);
        double[] innovations = stage.innovations(measurement, forecast);
        var updated = update.apply(stage, Arrays.copyOf(rows, rank), width, forecast, measurement);
        double[] both = updated.correction().correct(Arrays.copyOf(forecast, width), innovations);
        var step = new FilterStep(
                Arrays.copyOf(both, states),
                innovations,
                updated.correction().ofStates(states),
                Matrices.columns(updated.factor(), 0, states),
                null,
                updated.rounding());
        return new Link(
                step,
                Arrays.copyOfRange(both, states, width),
                Matrices.columns(updated.factor(), states, width),
                Matrices.columns(Arrays.copyOfRange(rows, rank, rows.length), states, width));
    }

    @Override
    FilterStep filtered(Link link) {
        return link.step();
    }

    @Override
    Smoothed backward(Stage stage, Link link) {
        FilterStep step = link.step();
        double[][] factor = Objects.requireNonNull(step.factor);
        if (shift == null) {
            shift = new double[factor.length];
            spread = Dense.identity(factor.length);
        }
        double[] variances = Matrices.columnSquares(times(factor, model.states()), model.states());
        double shrinkage = stage.r().singular() ? 1 : Matrices.largestRatio(step.variances(), variances);
        var smoothed = new Smoothed(
                Matrices.plusRows(step.mean, shift, factor), variances, Matrices.EPSILON * Math.sqrt(shrinkage));
        int before = link.offset().length;
        shift = Matrices.plusRows(link.offset(), shift, link.map());
        spread = Factors.compact(Matrices.stack(times(link.map(), before), link.rest()), before);
        return smoothed;
    }

    /** The width is given because a state that is known exactly has a factor without rows. */
    private double[][] times(double[][] b, int columns) {
        double[][] product = new double[spread.length][columns];
        Dense.addProduct(product, 1, spread, b);
        return product;
    }
}
