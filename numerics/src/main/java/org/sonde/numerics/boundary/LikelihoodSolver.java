package org.sonde.numerics.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Deadline;
import org.sonde.internal.math.Dense;
import org.sonde.internal.math.Tilt;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Estimate;

/**
 * Finds the parameters of a {@link LikelihoodModel} that are likeliest once its unknowns are integrated out.
 *
 * <p>By Laplace's approximation the cost is half the squared residuals at their minimum over the unknowns, plus half
 * the log-determinant of the equations there, plus the logarithm of every row's standard deviation, plus the priors.
 * Its slopes come from the band of the equations' inverse, and its curvature from the average information (Gilmour,
 * Thompson and Cullis 1995), so that about ten Newton steps suffice.
 */
final class LikelihoodSolver {
    private static final int MOST_STEPS = 15;
    private static final int MOST_INNER_STEPS = 6;
    private static final int MOST_HALVINGS = 4;
    /** Costs are log-likelihoods, so that 0.5 is one standard deviation. */
    private static final double NEGLIGIBLE_GAIN = 0.05;
    /** In the {@link #unit} of each parameter. */
    private static final double LONGEST_STEP = 0.7;

    /** Of the errors of the thickness and the normal, for layers that the model's shapes only come near. */
    private static final double INFLATION = 1.5;
    /** Keeps the parameters' responses, the largest array, within 160 MB. */
    private static final long MOST_RESPONSES = 20_000_000;

    private static final double DIFFERENCE = 1e-5;
    private static final double RIDGE = 1e-12;

    private final LikelihoodModel model;
    private final Grid grid;
    private final Envelope matrix;
    private final LikelihoodModel.Row row = new LikelihoodModel.Row();

    /**
     * A fit.
     *
     * @param cone95Deg NaN if the normal was held
     */
    record Fit(ErrorBars motion, Vector3 normal, double cone95Deg, Estimate thicknessKm, boolean converged) {}

    private record Point(double[] parameters, double[] x, double cost) {}

    /** The cost's slopes and the upper factor of its curvature; and how fast each parameter lowers the unknowns. */
    private record Local(double[] slopes, double[][] upper, double[][] response, Envelope covariance) {}

    private LikelihoodSolver(LikelihoodModel model, Grid grid) {
        this.model = model;
        this.grid = grid;
        matrix = model.envelope();
    }

    /** From a start such as the banded solver gives. Null if the equations are singular or too large. */
    static @Nullable Fit solve(Setup setup, double[] c, double thicknessKm, boolean tilts) {
        var model = new LikelihoodModel(setup, tilts);
        double[] parameters = model.priorMeans.clone();
        parameters[LikelihoodModel.THICKNESS] = Math.log(thicknessKm);
        if ((long) parameters.length * model.place(c.length) > MOST_RESPONSES) {
            return null;
        }
        var x = new double[model.place(c.length - 1) + 1];
        for (int i = 0; i < c.length; i++) {
            x[model.place(i)] = c[i];
        }
        return new LikelihoodSolver(model, setup.data.grid).descend(parameters, x, tilts);
    }

    private @Nullable Fit descend(double[] parameters, double[] x, boolean tilts) {
        Point point = settle(parameters, x);
        for (int step = 0; Double.isFinite(point.cost()); step++) {
            Local local = local(point);
            if (local == null) {
                return null;
            }
            double[] change = Dense.solve(local.upper(), Dense.solveTransposed(local.upper(), local.slopes()));
            double promised = Dense.dot(change, local.slopes()) / 2;
            Point next = promised < NEGLIGIBLE_GAIN || step == MOST_STEPS ? null : lower(point, local, change);
            if (next == null) {
                // The slopes leave out the bend of the rows in how the unknowns respond, so a promise may not be kept.
                return fit(point, local, tilts, promised < 1);
            }
            point = next;
        }
        return null;
    }

    private @Nullable Point lower(Point point, Local local, double[] change) {
        double length = IntStream.range(0, change.length)
                .mapToDouble(a -> LONGEST_STEP * unit(a) / Math.abs(change[a]))
                .reduce(1, Math::min);
        for (int halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
            double[] x = point.x();
            for (int a = 0; a < change.length; a++) {
                x = Numbers.plus(x, length * change[a], local.response()[a]);
            }
            Point trial = settle(Numbers.plus(point.parameters(), -length, change), x);
            if (trial.cost() < point.cost()) {
                return trial;
            }
        }
        return null;
    }

    private double unit(int parameter) {
        return parameter == LikelihoodModel.THICKNESS ? 1 : model.priorSigmas[parameter];
    }

    /** Gauss-Newton over the unknowns. It leaves the matrix factored at the point that it returns. */
    private Point settle(double[] parameters, double[] start) {
        List<LikelihoodModel.Rows> rows = model.blocks.stream()
                .map(block -> block.source().at(parameters))
                .toList();
        double[] x = start;
        for (int step = 0; ; step++) {
            Deadline.check();
            matrix.clear(RIDGE);
            var slope = new double[x.length];
            double cost = cost(rows, x, slope);
            double halfLog = matrix.factor();
            matrix.forward(slope);
            double[] next = null;
            if (step < MOST_INNER_STEPS && Dense.dot(slope, slope) / 2 > NEGLIGIBLE_GAIN) {
                matrix.backward(slope);
                for (int halving = 0; halving < MOST_HALVINGS && next == null; halving++) {
                    double[] trial = Numbers.plus(x, -Math.pow(0.5, halving), slope);
                    next = cost(rows, trial, null) < cost ? trial : null;
                }
            }
            if (next == null) {
                for (int a = 0; a < parameters.length; a++) {
                    cost += Math.pow((parameters[a] - model.priorMeans[a]) / model.priorSigmas[a], 2) / 2;
                }
                return new Point(parameters, x, cost + halfLog);
            }
            x = next;
        }
    }

    /** The rows' part of the cost. With an array for its slope, it also adds up the matrix. */
    private double cost(List<LikelihoodModel.Rows> rows, double[] x, double @Nullable [] slope) {
        double cost = 0;
        for (int b = 0; b < rows.size(); b++) {
            for (int i = 0; i < model.blocks.get(b).size(); i++) {
                rows.get(b).fill(i, x, row);
                cost += row.residual * row.residual / 2 + row.logSigma;
                if (slope != null) {
                    matrix.addOuter(row.places, row.slopes, row.count);
                    addRow(slope, row.residual);
                }
            }
        }
        return cost;
    }

    private void addRow(double[] sums, double factor) {
        for (int p = 0; p < row.count; p++) {
            sums[row.places[p]] += factor * row.slopes[p];
        }
    }

    private @Nullable Local local(Point point) {
        int size = point.parameters().length;
        var curvature = new double[size][size];
        var local = new Local(new double[size], curvature, new double[size][point.x().length], matrix.inverse());
        var determinantSlopes = new double[point.x().length];
        model.blocks.forEach(block -> addBlock(block, point, local, determinantSlopes));
        Arrays.stream(local.response()).forEach(matrix::forward);
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                // The information on the logarithm of a standard deviation is twice that of a least-squares fit.
                double factor = LikelihoodModel.isNoise(a) && LikelihoodModel.isNoise(b) ? 2 : 1;
                curvature[a][b] = factor * (curvature[a][b] - Dense.dot(local.response()[a], local.response()[b]));
                curvature[b][a] = curvature[a][b];
            }
            double precision = Math.pow(model.priorSigmas[a], -2);
            curvature[a][a] += precision;
            local.slopes()[a] += precision * (point.parameters()[a] - model.priorMeans[a]);
        }
        for (int a = 0; a < size; a++) {
            matrix.backward(local.response()[a]);
            local.slopes()[a] -= Dense.dot(determinantSlopes, local.response()[a]);
        }
        double[][] upper = Dense.cholesky(curvature);
        return upper == null ? null : new Local(local.slopes(), upper, local.response(), local.covariance());
    }

    /** Differences each row by the parameters on which it depends, into the sums that a {@link Local} is made of. */
    private void addBlock(LikelihoodModel.Block block, Point point, Local sums, double[] determinantSlopes) {
        int[] used = block.parameters();
        LikelihoodModel.Rows rows = block.source().at(point.parameters());
        double[] steps =
                Arrays.stream(used).mapToDouble(a -> DIFFERENCE * unit(a)).toArray();
        List<LikelihoodModel.Rows> moved = IntStream.range(0, used.length)
                .mapToObj(u -> {
                    double[] parameters = point.parameters().clone();
                    parameters[used[u]] += steps[u];
                    return block.source().at(parameters);
                })
                .toList();
        var other = new LikelihoodModel.Row();
        var spread = new double[row.places.length];
        var rates = new double[used.length];
        for (int i = 0; i < block.size(); i++) {
            rows.fill(i, point.x(), row);
            double ofMotion = 0;
            for (int p = 0; p < row.count; p++) {
                spread[p] = 0;
                for (int q = 0; q < row.count; q++) {
                    spread[p] += sums.covariance().get(row.places[p], row.places[q]) * row.slopes[q];
                }
                ofMotion += model.isMotion(row.places[p]) ? spread[p] * row.slopes[p] : 0;
            }
            for (int p = 0; p < row.count; p++) {
                determinantSlopes[row.places[p]] += ofMotion * row.bends[p];
            }
            for (int u = 0; u < used.length; u++) {
                moved.get(u).fill(i, point.x(), other);
                double rise = row.residual * (other.residual - row.residual) + other.logSigma - row.logSigma;
                for (int p = 0; p < row.count; p++) {
                    rise += spread[p] * (other.slopes[p] - row.slopes[p]);
                }
                sums.slopes()[used[u]] += rise / steps[u];
                rates[u] = (other.residual - row.residual) / steps[u];
                addRow(sums.response()[used[u]], rates[u]);
                for (int v = 0; v <= u; v++) {
                    sums.upper()[used[u]][used[v]] += rates[u] * rates[v];
                }
            }
        }
    }

    private Fit fit(Point point, Local local, boolean tilts, boolean converged) {
        int size = point.parameters().length;
        // The covariance of the parameters is this times its transpose.
        double[][] root = Dense.solve(local.upper(), Dense.identity(size));
        double[][] transposed = Dense.transpose(root);
        var c = new double[grid.nodes() + 1];
        var covariance = new double[2][c.length];
        var before = new double[size];
        for (int i = 0; i < c.length; i++) {
            int at = model.place(i);
            c[i] = point.x()[at];
            double[] moves = Dense.multiply(
                    transposed,
                    Arrays.stream(local.response())
                            .mapToDouble(each -> each[at])
                            .toArray());
            covariance[0][i] = local.covariance().get(at, at) + Dense.dot(moves, moves);
            if (i > 0) {
                covariance[1][i - 1] = local.covariance().get(at, model.place(i - 1)) + Dense.dot(moves, before);
            }
            before = moves;
        }
        Vector3 normal = model.normal(point.parameters());
        Tilt tilt = Tilt.of(
                normal,
                Arrays.stream(transposed)
                        .map(moves -> model.tilt(moves[LikelihoodModel.TILT], moves[LikelihoodModel.TILT + 1]))
                        .toList());
        double thicknessKm = Math.exp(point.parameters()[LikelihoodModel.THICKNESS]);
        double[] moves = root[LikelihoodModel.THICKNESS];
        return new Fit(
                new ErrorBars(
                        grid,
                        c,
                        covariance,
                        LikelihoodModel.shape(point.parameters()).originSigmaKm()),
                normal,
                tilts ? tilt.times(INFLATION).cone95Deg(Tilt.GAUSSIAN) : Double.NaN,
                new Estimate(thicknessKm, 1.96 * INFLATION * thicknessKm * Math.sqrt(Dense.dot(moves, moves))),
                converged);
    }
}
