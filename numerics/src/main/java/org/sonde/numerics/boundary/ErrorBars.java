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

    private static final double[] WINDOWS_S = {0, 15, 30, 60, 120};
    /** While the profiles are still too stiff, longer windows would mistake their misfit for noise. */
    private static final double SOLVING_WINDOW_S = 15;

    /** Null if the reference's equations are singular. */
    static @Nullable ErrorBars of(Setup setup, Problem.State track) {
        Problem problem = setup.problem;
        Problem.State state = track;
        BandedSolver solver = null;
        for (double length : BEND_LENGTHS_IN_SPACINGS) {
            problem = model(setup, problem, state, length, SOLVING_WINDOW_S);
            solver = solver == null ? new BandedSolver(problem) : solver;
            Problem.State start = problem.at(
                    state.c(), Arrays.copyOf(state.b(), problem.bias().size()));
            state = solver.descend(problem, start, "error bars", BandedSolver.MOST_STEPS, BandedSolver.TOLERANCE)
                    .state();
        }
        double last = BEND_LENGTHS_IN_SPACINGS[BEND_LENGTHS_IN_SPACINGS.length - 1];
        problem = model(setup, problem, state, last, Double.POSITIVE_INFINITY);
        double[][] covariance = solver == null ? null : solver.covariance(problem, state);
        return covariance == null ? null : new ErrorBars(problem.grid(), state.c(), covariance);
    }

    /** The reference's target function, with each series' noise taken from the residuals of the fit before. */
    static Problem model(
            Setup setup, Problem before, Problem.State state, double bendInSpacings, double longestWindowS) {
        Grid grid = before.grid();
        int craft = setup.data.craft.size();
        var guides = new ArrayList<Guide>();
        for (int l = 0; l < before.guides().size(); l++) {
            Guide guide = setup.problem.guides().get(l);
            Points points = guide.points();
            double[] f = state.f()[l];
            double[] w = precisions(
                    points, craft, longestWindowS, i -> points.y()[i] - grid.valueAt(f, points.distance(state.c(), i)));
            guides.add(guide.with(
                    points.withWeights(i -> w[i]), Math.pow(bendInSpacings, 4) / (guide.range() * guide.range())));
        }
        Points proxy = setup.problem.proxy();
        double[] w = precisions(proxy, craft, longestWindowS, i -> before.proxyResidual(state.c(), state.b(), i));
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
     * scatter between neighbours is a floor. Correlated residuals count as fewer samples.
     */
    private static double[] precisions(
            Points points, int spacecraft, double longestWindowS, IntToDoubleFunction residual) {
        var precisions = new double[points.size()];
        double least = 1e-3 * Numbers.range(points.y());
        for (int k = 0; k < spacecraft; k++) {
            int[] own = points.of(k);
            double meanWeight = Numbers.mean(Numbers.pick(points.w(), own));
            double[] scaled = Arrays.stream(own)
                    .mapToDouble(i -> residual.applyAsDouble(i) * Math.sqrt(points.w()[i] / meanWeight))
                    .toArray();
            double floor = Math.max(least, Numbers.whiteNoise(Numbers.pick(points.y(), own)));
            double variance =
                    Math.max(floor * floor, longRunVariance(Numbers.pick(points.t(), own), scaled, longestWindowS));
            for (int i : own) {
                precisions[i] = points.w()[i] / meanWeight / variance;
            }
        }
        return precisions;
    }

    /**
     * The variance that independent samples would need for their sums to scatter as these do. The greatest over several
     * lengths of window is taken, since the motion and the bias absorb part of the slowest fluctuations.
     */
    private static double longRunVariance(double[] t, double[] residuals, double longestWindowS) {
        double greatest = 0;
        for (double windowS :
                Arrays.stream(WINDOWS_S).filter(each -> each <= longestWindowS).toArray()) {
            double sum = 0;
            double squares = 0;
            long count = 0;
            int first = 0;
            for (int i = 0; i < t.length; i++) {
                sum += residuals[i];
                for (; t[i] - t[first] > windowS; first++) {
                    sum -= residuals[first];
                }
                squares += sum * sum;
                count += i - first + 1;
            }
            greatest = count > 0 ? Math.max(greatest, squares / count) : 0;
        }
        return greatest;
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
