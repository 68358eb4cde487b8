package org.sonde.numerics.boundary;

import java.util.List;
import java.util.function.IntPredicate;
import org.sonde.internal.math.Quantiles;
import org.sonde.numerics.geometry.Vector3;

/** A solution with the grid on which it was found. */
record LayerFit(Setup setup, Solution solution) {
    private static final double SPACINGS_IN_A_LAYER = 6;
    private static final double FINEST_KM = 25;
    private static final int FINE_NODES = 160;
    private static final double FINE_SMOOTHING = 1e-4;

    /**
     * Solves on a grid that follows the layer, as far as the settings leave it open. The paper's smoothing would make
     * any layer about 1,200 km thick or more. A fine profile that folds is solved again twice as coarse, and at last on
     * the paper's grid.
     *
     * @param papers the pass on that grid
     */
    static LayerFit of(Setup papers, BoundarySettings wanted, ThicknessBracket bracket) {
        double coarsestKm = BoundarySettings.DEFAULT.nodeSpacingKm();
        int nodes = Requirements.fits(papers.data, FINE_NODES) ? FINE_NODES : BoundarySettings.DEFAULT.profileNodes();
        double layerKm = bracket.exists() ? ThicknessBracket.WIDENING * bracket.lowKm() : passageKm(papers.courses());
        double spacingKm = Math.min(Math.max(FINEST_KM, layerKm / SPACINGS_IN_A_LAYER), coarsestKm);
        while (spacingKm <= coarsestKm) {
            BoundarySettings settings = wanted.orElse(nodes, spacingKm, FINE_SMOOTHING);
            LayerFit fit = of(new Setup(papers.data.with(settings), papers.normal));
            if (!fit.folded() || settings.equals(papers.data.settings)) {
                return fit;
            }
            spacingKm = Double.isNaN(wanted.nodeSpacingKm()) ? 2 * spacingKm : Double.POSITIVE_INFINITY;
        }
        return of(papers);
    }

    private static LayerFit of(Setup setup) {
        return new LayerFit(setup, Solution.of(setup.problem, setup.data.settings.solver()));
    }

    /** The median thickness of the passages; NaN without any. */
    private static double passageKm(List<Course> courses) {
        return Quantiles.median(courses.stream()
                .flatMapToDouble(course -> Passage.all(course.levels()).stream().mapToDouble(course::thicknessKm))
                .filter(km -> km > 0)
                .toArray());
    }

    /** The same grid with a motion that was found otherwise, along another normal. */
    LayerFit along(Vector3 normal, double[] c, boolean converged) {
        var moved = new Setup(setup.data, normal, setup.proxyAxis);
        Problem.State state = moved.problem.at(c);
        var last = new Solution(
                state, List.of(new BoundaryTrack.Step("likelihood", state.target())), converged, solution.iterations());
        return new LayerFit(moved, last.after(solution.history()));
    }

    double[] c() {
        return solution.state().c();
    }

    Layer layer() {
        return new Layer(setup.data.grid, solution.state().f()[0]);
    }

    /** Whether a node of the first guide's profile has samples within half a spacing. */
    IntPredicate sampled() {
        Points points = setup.problem.guides().get(0).points();
        var sampled = new boolean[setup.data.grid.profileNodes()];
        for (int i = 0; i < points.size(); i++) {
            long nearest = Math.round(setup.data.grid.index(points.distance(c(), i)));
            if (nearest >= 0 && nearest < sampled.length) {
                sampled[(int) nearest] = true;
            }
        }
        return node -> sampled[node];
    }

    boolean folded() {
        return layer().folded(sampled());
    }
}
