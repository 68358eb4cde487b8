package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The errors of a track.
 *
 * <p>F is no likelihood, so its curvature says nothing about errors. The pass is solved again with weights from the
 * noise and with a bias in the proxy. That reference solution has a covariance, and the track's interval reaches far
 * enough to hold the reference's, so that it allows for the track's own systematic error too.
 *
 * @param c the reference's motion
 * @param covariance of its coefficients i and i + k at [k][i]
 */
record ErrorBars(Grid grid, double[] c, double[][] covariance) {
    /** The linearised errors are too narrow; this factor was chosen on twin seeds 1 to 20. */
    static final double INFLATION = 1.5;

    /** 4000 to 1500 km at the default spacing. */
    private static final double[] BEND_LENGTHS_IN_SPACINGS = {8, 6, 4, 3};

    private static final double MOST_CORRELATION = 0.9;

    /** Null if the reference's equations are singular. */
    static @Nullable ErrorBars of(Setup setup, Problem.State track) {
        Problem problem = setup.problem;
        Problem.State state = track;
        BandedSolver solver = null;
        for (double length : BEND_LENGTHS_IN_SPACINGS) {
            problem = model(setup, problem, state, length);
            solver = solver == null ? new BandedSolver(problem) : solver;
            Problem.State start = problem.at(
                    state.c(), Arrays.copyOf(state.b(), problem.bias().size()));
            state = solver.descend(problem, start, "error bars", BandedSolver.MOST_STEPS, BandedSolver.TOLERANCE)
                    .state();
        }
        double[][] covariance = solver == null ? null : solver.covariance(problem, state);
        return covariance == null ? null : new ErrorBars(problem.grid(), state.c(), covariance);
    }

    /** The reference's target function, with each series' noise taken from the residuals of the fit before. */
    static Problem model(Setup setup, Problem before, Problem.State state, double bendInSpacings) {
        Grid grid = before.grid();
        int craft = setup.data.craft.size();
        var guides = new ArrayList<Guide>();
        for (int l = 0; l < before.guides().size(); l++) {
            Guide guide = setup.problem.guides().get(l);
            Points points = guide.points();
            double[] f = state.f()[l];
            double[] w = precisions(points, craft, i -> points.y()[i] - grid.valueAt(f, points.distance(state.c(), i)));
            guides.add(guide.with(
                    points.withWeights(i -> w[i]), Math.pow(bendInSpacings, 4) / (guide.range() * guide.range())));
        }
        Points proxy = setup.problem.proxy();
        double[] w = precisions(proxy, craft, i -> before.proxyResidual(state.c(), state.b(), i));
        double mean = Arrays.stream(w).filter(each -> each > 0).average().orElseThrow();
        return new Problem(
                        grid,
                        guides,
                        proxy.withWeights(i -> w[i] > 0 ? w[i] : Setup.fillerShare(grid) * mean),
                        mean,
                        1 / (setup.tauS * Math.pow(grid.stepS(), 6)),
                        0,
                        Bias.of(grid, proxy, craft))
                .pinned();
    }

    /**
     * One over each sample's variance; 0 for fillers. Residuals understate noise that the motion has absorbed, so the
     * scatter between neighbours is a floor. Correlated residuals count as fewer samples, as in a first-order process.
     */
    private static double[] precisions(Points points, int spacecraft, IntToDoubleFunction residual) {
        var precisions = new double[points.size()];
        double least = 1e-3 * Numbers.range(points.y());
        for (int k = 0; k < spacecraft; k++) {
            int[] own = points.of(k);
            double meanWeight = Numbers.mean(Numbers.pick(points.w(), own));
            double squares = 0;
            double products = 0;
            double last = 0;
            for (int i : own) {
                double scaled = residual.applyAsDouble(i) * Math.sqrt(points.w()[i] / meanWeight);
                squares += scaled * scaled;
                products += scaled * last;
                last = scaled;
            }
            double rho = squares > 0 ? Math.max(0, Math.min(products / squares, MOST_CORRELATION)) : 0;
            double floor = Math.max(least, Numbers.whiteNoise(Numbers.pick(points.y(), own)));
            double variance = Math.max(floor * floor, squares / own.length * (1 + rho) / (1 - rho));
            for (int i : own) {
                precisions[i] = points.w()[i] / meanWeight / variance;
            }
        }
        return precisions;
    }

    double positionSigmaKm(int node) {
        return Math.sqrt(covariance[0][node] + covariance[0][node + 1] + 2 * covariance[1][node]) / 2;
    }

    double positionError95(int node, double positionKm) {
        return reach(positionKm - (c[node] + c[node + 1]) / 2, positionSigmaKm(node));
    }

    /** A linear spline overshoots a curve at its nodes by a twelfth of its second difference, which is added. */
    double velocityError95(int node, double velocityKmPerS) {
        double sigma = Math.sqrt(covariance[0][node] + covariance[0][node + 1] - 2 * covariance[1][node]);
        double overshoot = Problem.thirdDifference(c, Math.max(0, Math.min(node - 1, c.length - 4))) / 12;
        double offset = Math.abs(velocityKmPerS * grid.stepS() - (c[node + 1] - c[node])) + Math.abs(overshoot);
        return reach(offset, sigma) / grid.stepS();
    }

    /** The half-width about a value that holds 95% of a Gaussian centred some way from it, to within 7%. */
    private static double reach(double offset, double sigma) {
        return Math.max(1.96 * INFLATION * sigma, Math.abs(offset) + 1.645 * INFLATION * sigma);
    }
}
