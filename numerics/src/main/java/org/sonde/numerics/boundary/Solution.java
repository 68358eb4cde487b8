package org.sonde.numerics.boundary;

import java.util.List;
import java.util.stream.Stream;

/** Where a solver ended, and how it got there. */
record Solution(Problem.State state, List<BoundaryTrack.Step> history, boolean converged, int iterations) {
    /** The least F. The likelihood starts from the banded solver's. */
    static Solution of(Problem problem, BoundarySettings.Solver solver) {
        Solution solution = switch (solver) {
            case BANDED, LIKELIHOOD, AUTOMATIC -> new BandedSolver(problem).solve();
            case NESTED_SEARCH -> new NestedSearch(problem).solve();
            case INTEGRATION -> {
                Problem.State state = settle(problem, problem.integratedProxy());
                yield new Solution(state, List.of(new BoundaryTrack.Step("integration", state.target())), true, 0);
            }
        };
        if (!Double.isFinite(solution.total())) {
            throw Observations.refusal(
                    "solver_failed", "the target function is not finite; look for fill values among the samples");
        }
        return solution;
    }

    /** Puts the half level at distance 0 without changing the motion's shape. Each shift moves the profile a little. */
    static Problem.State settle(Problem problem, double[] c) {
        double[] centred = problem.centred(problem.at(c));
        for (int i = 0; i < 3; i++) {
            centred = Problem.shifted(
                    centred, new Layer(problem.grid(), problem.at(centred).f()[0]).centreKm());
        }
        return problem.pinned().at(centred);
    }

    double total() {
        return state.total();
    }

    /** The same end, reached after some earlier steps. */
    Solution after(List<BoundaryTrack.Step> earlier) {
        return new Solution(
                state, Stream.concat(earlier.stream(), history.stream()).toList(), converged, iterations);
    }
}
