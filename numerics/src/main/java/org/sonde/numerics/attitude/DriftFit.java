package org.sonde.numerics.attitude;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;

/** Finds and ranks the solutions of a {@link DriftModel}, from each maximum of a fixed axis. */
final class DriftFit {
    /** So many cones of each sensor find the maxima; all of them then finish each. */
    private static final int SEARCHED = 2000;

    private static final double UNCONSTRAINED_SHARE = 0.7;

    /** The chosen one first. */
    final List<AxisSolution> solutions;

    final List<AxisMotion> motions;
    /** Of the cones, for the solution that fits best. */
    final double chi2;
    /** The same with the priors, which has two degrees of freedom fewer than there are cones. */
    final double total;

    final int freedom;
    /** That of a fixed axis, for maps. */
    final Cones fixed;

    /** Readings that the cones were made from may contradict a motion which the cones allow. */
    DriftFit(DriftModel model, AttitudeSettings settings, Set<AttitudeFlag> flags, Predicate<AxisMotion> contradicted) {
        List<ConeSeries> thinned =
                model.sensors().stream().map(each -> each.thinned(SEARCHED)).toList();
        fixed = ConeSeries.joined(thinned.stream()
                .map(each -> each.widened(Math.pow(each.errors.biasDeg(), 2) + Math.pow(each.errors.slowNoiseDeg(), 2)))
                .toList());
        var rough = new DriftModel(thinned, model.driftDegPerDay(), model.epoch());
        Stream<DriftModel.State> starts = Stream.of(ConeSeries.joined(thinned), fixed)
                .flatMap(cones -> Search.peaks(cones).stream())
                .map(peak -> DriftModel.State.fixed(peak.axis(), thinned.size()));
        List<DriftModel.Local> found = distinct(rough, starts);
        if (found.size() == 1) {
            found = distinct(
                    rough, Stream.of(found.get(0).state(), mirror(found.get(0).state(), fixed)));
        }
        List<DriftModel.Local> best = distinct(model, found.stream().map(DriftModel.Local::state));
        if (best.isEmpty()) {
            throw new UnfittableException(
                    "underdetermined", "these cones fix no drifting axis; add cones about other directions");
        }
        chi2 = best.get(0).chi2();
        total = best.get(0).total();
        freedom = model.sensors().stream().mapToInt(ConeSeries::size).sum() - 2;
        List<AxisMotion> byCost = best.stream().map(model::motion).toList();
        if (ConeFit.misfits(total, freedom) || byCost.stream().limit(2).allMatch(contradicted)) {
            flags.add(AttitudeFlag.DRIFTING);
        }
        boolean dependent = best.get(0).dependent();
        if (dependent) {
            flags.add(AttitudeFlag.NO_ERROR_REGION);
        }
        double least = best.get(0).cost();
        var all = new ArrayList<AxisSolution>();
        for (int i = 0; i < best.size(); i++) {
            double cost = best.get(i).cost();
            all.add(
                    dependent
                            ? Solutions.bare(best.get(i).state().axis(), cost, Double.NaN)
                            : byCost.get(i).at(model.epoch(), cost, Math.exp(least - cost)));
        }
        solutions = Solutions.ranked(all, settings, flags);
        List<Double> costs = all.stream().map(AxisSolution::cost).toList();
        motions = solutions.stream()
                .map(each -> byCost.get(costs.indexOf(each.cost())))
                .toList();
        if (solutions.get(0).region95() != null && motions.get(0).bends(solutions.get(0))) {
            flags.add(AttitudeFlag.NOT_ELLIPTICAL);
        }
        if (motions.get(0).worstRateSigma() > UNCONSTRAINED_SHARE * model.driftDegPerDay()) {
            flags.add(AttitudeFlag.DRIFT_UNCONSTRAINED);
        }
    }

    /** By cost: the best two, and any other that is plausible. One inside the region of a better is the same. */
    private static List<DriftModel.Local> distinct(DriftModel model, Stream<DriftModel.State> starts) {
        var kept = new ArrayList<DriftModel.Local>();
        starts.map(model::descend)
                .filter(Objects::nonNull)
                .sorted(Comparator.comparingDouble(DriftModel.Local::cost))
                .forEachOrdered(local -> {
                    if ((kept.size() < 2 || local.cost() <= kept.get(0).cost() + Search.PLAUSIBLE)
                            && kept.stream()
                                    .noneMatch(better ->
                                            holds(model, better, local.state().axis()))) {
                        kept.add(local);
                    }
                });
        return kept;
    }

    private static boolean holds(DriftModel model, DriftModel.Local local, Vector3 axis) {
        AxisRegion region = model.motion(local).at(model.epoch()).region95();
        return region == null || region.contains(axis);
    }

    /**
     * In the plane of the references that lie farthest apart, where a drift can make a maximum that a fixed axis lacks.
     */
    private static DriftModel.State mirror(DriftModel.State state, Cones cones) {
        Vector3 widest = Vector3.ZERO;
        for (int i = 1; i < cones.size(); i++) {
            Vector3 across = cones.reference(0).cross(cones.reference(i));
            widest = across.norm() > widest.norm() ? across : widest;
        }
        Vector3 axis = state.axis().across(widest.unit()).times(2).minus(state.axis());
        return DriftModel.State.fixed(axis.unit(), state.biasesDeg().length);
    }
}
