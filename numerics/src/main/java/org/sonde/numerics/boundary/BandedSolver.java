package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.sonde.internal.math.Deadline;

/** Levenberg-Marquardt on the banded equations, from two starts that avoid folded profiles in different ways. */
final class BandedSolver {
    private static final int MOST_STEPS = 200;
    private static final double TOLERANCE = 1e-5;

    private static final double[] STEP_LENGTHS = {1, 0.4, 0.15};
    private static final double[] WIDTHS_IN_SPACINGS = {1, 2, 4, 8};

    private final Problem problem;
    private final StepEquations equations;
    private int iterations;

    BandedSolver(Problem problem) {
        this.problem = problem;
        equations = new StepEquations(problem);
    }

    Solution solve() {
        Solution first = byContinuation();
        Solution second = byOffsetSearch();
        Solution best = second.total() < first.total() ? second : first;
        return new Solution(best.state(), best.history(), best.converged(), iterations);
    }

    /** Very stiff profiles leave only one minimum; it is followed as they are relaxed. */
    Solution byContinuation() {
        double[] c = problem.integratedProxy();
        var history = new ArrayList<BoundaryTrack.Step>();
        for (int power = 6; power >= 1; power--) {
            double factor = Math.pow(10, power);
            Problem stiff = problem.withGuides(guide -> guide.with(guide.points(), factor * guide.curvature()));
            Solution stage = descend(stiff, stiff.at(c), "continuation 1e" + power, 15, 1e-3);
            history.addAll(stage.history());
            c = stage.state().c();
        }
        return finish(c).after(history);
    }

    /** The best of all slowly changing offsets to the integrated proxy, for guessed and then for fitted profiles. */
    Solution byOffsetSearch() {
        var search = new OffsetSearch(problem);
        Solution trial = Arrays.stream(WIDTHS_IN_SPACINGS)
                .mapToObj(width -> {
                    Problem.State state = problem.at(search.motion(steps(width)));
                    for (int i = 0; i < 2; i++) {
                        state = problem.at(search.motion(state.f()));
                    }
                    return descend(problem, state, "offset search", 5, TOLERANCE);
                })
                .min(Comparator.comparingDouble(Solution::total))
                .orElseThrow();
        Solution best = finish(trial.state().c()).after(trial.history());
        for (int i = 0; i < 2; i++) {
            Solution again = finish(search.motion(best.state().f()));
            boolean worthwhile = again.total() < 0.999 * best.total();
            best = again.total() < best.total() ? again : best;
            if (!worthwhile) {
                break;
            }
        }
        return best;
    }

    /** Descends with a free origin, and then with the half level held at distance 0. */
    Solution finish(double[] c) {
        Solution free = descend(problem, problem.at(c), "free origin", MOST_STEPS, TOLERANCE);
        Problem pinned = problem.pinned();
        return descend(pinned, pinned.at(problem.centred(free.state())), "final", MOST_STEPS, TOLERANCE)
                .after(free.history());
    }

    /** Minimises any problem of this solver's shape. */
    private Solution descend(Problem target, Problem.State start, String stage, int mostSteps, double tolerance) {
        double unit = target.proxyWeight() / Math.pow(target.grid().stepS(), 2);
        var history = new ArrayList<BoundaryTrack.Step>();
        history.add(new BoundaryTrack.Step(stage, start.target()));
        Problem.State state = start;
        double damping = 1e-4;
        int smallGains = 0;
        for (int step = 0; step < mostSteps; step++) {
            Deadline.check();
            iterations++;
            double before = state.merit();
            double factor = 20;
            boolean solvable = equations.prepare(target, state, damping * unit);
            if (solvable) {
                double[] change = equations.solve();
                for (double length : STEP_LENGTHS) {
                    Problem.State trial = target.at(Numbers.plus(state.c(), length, change));
                    if (trial.merit() < before) {
                        state = trial;
                        factor = length < 1 ? 3 : 0.2;
                        smallGains = before - trial.merit() < tolerance * before ? smallGains + 1 : 0;
                        break;
                    }
                }
            }
            damping = Math.max(1e-9, damping * factor);
            history.add(new BoundaryTrack.Step(stage, state.target()));
            if (smallGains == 2 || damping > 1e4) {
                return new Solution(state, history, solvable, iterations);
            }
        }
        return new Solution(state, history, false, iterations);
    }

    /** Hyperbolic tangents between the end values. */
    private double[][] steps(double widthInSpacings) {
        Grid grid = problem.grid();
        return problem.guides().stream()
                .map(guide -> IntStream.range(0, grid.profileNodes())
                        .mapToDouble(j -> Math.tanh(grid.distanceKm(j) / (widthInSpacings * grid.spacingKm())))
                        .map(level -> guide.middle() + level * (guide.outer() - guide.inner()) / 2)
                        .toArray())
                .toArray(double[][]::new);
    }
}
