package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.sonde.internal.math.Halving;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.Estimate;

/** The spacecraft's paths against a fitted boundary, and where they pass it. */
final class Crossings {
    final List<BoundaryTrack.Path> paths = new ArrayList<>();
    /** In time order. */
    final List<BoundaryTrack.Crossing> found = new ArrayList<>();

    private final Setup setup;
    private final Observations data;
    private final Grid grid;

    Crossings(Setup setup, List<BoundaryTrack.Node> nodes) {
        this.setup = setup;
        data = setup.data;
        grid = data.grid;
        for (int k = 0; k < data.craft.size(); k++) {
            paths.add(path(k, nodes));
            addCrossings(k, nodes, paths.get(k));
        }
        if (found.isEmpty()) {
            throw Observations.refusal(
                    "no_crossing",
                    "in the best fit no spacecraft passes the first guide's half level, so the velocity does not"
                            + " explain its changes; check the normal, the interval and any end values given");
        }
        found.sort(Comparator.comparingLong(BoundaryTrack.Crossing::time));
    }

    /** For each crossing, the thickness of the passage whose half level is nearest to it; NaN if it is in none. */
    List<Double> passageThicknessesKm() {
        var thicknesses = new ArrayList<>(Collections.nCopies(found.size(), Double.NaN));
        List<Course> courses = setup.courses();
        for (int k = 0; k < courses.size(); k++) {
            String name = data.craft.get(k).name();
            for (Passage passage : Passage.all(courses.get(k).levels())) {
                double thicknessKm = courses.get(k).thicknessKm(passage);
                IntStream.range(0, found.size())
                        .boxed()
                        .filter(i -> found.get(i).spacecraft().equals(name)
                                && found.get(i).direction() == passage.direction()
                                && found.get(i).time() > passage.from() - Observations.REACH
                                && found.get(i).time() < passage.to() + Observations.REACH)
                        .min(Comparator.comparingLong(i -> Math.abs(found.get(i).time() - passage.time())))
                        .ifPresent(i -> thicknesses.set(i, thicknessKm));
            }
        }
        return thicknesses;
    }

    private BoundaryTrack.Path path(int craft, List<BoundaryTrack.Node> nodes) {
        long[] times = nodes.stream().mapToLong(BoundaryTrack.Node::time).toArray();
        double[] r = Arrays.stream(times)
                .mapToDouble(time -> setup.positionKm(craft, time))
                .toArray();
        var position = new Series(times, r, 1);
        return new BoundaryTrack.Path(
                data.craft.get(craft).name(),
                position,
                Numbers.map(position, i -> r[i] - nodes.get(i).positionKm().value()));
    }

    /** Within a cell the distance is a parabola, so it is cut at its turning point and each part holds one root. */
    private void addCrossings(int craft, List<BoundaryTrack.Node> nodes, BoundaryTrack.Path path) {
        List<Series> seen =
                data.guides.stream().map(guide -> guide.series(craft)).toList();
        for (int i = 0; i + 1 < nodes.size(); i++) {
            BoundaryTrack.Node before = nodes.get(i);
            BoundaryTrack.Node after = nodes.get(i + 1);
            double own = (path.positionKm().value(i + 1, 0) - path.positionKm().value(i, 0)) / grid.stepS();
            double v0 = before.velocityKmPerS().value();
            double v1 = after.velocityKmPerS().value();
            double u0 = path.distanceKm().value(i, 0);
            double u1 = path.distanceKm().value(i + 1, 0);
            DoubleUnaryOperator u = s -> u0 * (1 - s) + u1 * s + grid.stepS() * (v1 - v0) * s * (1 - s) / 2;
            double turn = (own - v0) / (v1 - v0);
            double[] cuts = turn > 0 && turn < 1 ? new double[] {0, turn, 1} : new double[] {0, 1};
            for (int part = 0; part + 1 < cuts.length; part++) {
                boolean outside = u.applyAsDouble(cuts[part + 1]) > 0;
                if ((u.applyAsDouble(cuts[part]) > 0) == outside) {
                    continue;
                }
                double s =
                        Halving.lastHolding(at -> (u.applyAsDouble(at) > 0) != outside, cuts[part], cuts[part + 1], 40);
                long time = data.time((i + s) * grid.stepS());
                double velocity = v0 + s * (v1 - v0);
                double error = (1 - s) * before.velocityKmPerS().error95()
                        + s * after.velocityKmPerS().error95();
                if (time <= data.to) {
                    found.add(new BoundaryTrack.Crossing(
                            path.spacecraft(),
                            time,
                            outside ? BoundaryTrack.Direction.OUTWARD : BoundaryTrack.Direction.INWARD,
                            new Estimate(velocity, error),
                            Math.abs(own - velocity),
                            before.gap()
                                    || after.gap()
                                    || seen.stream().noneMatch(g -> Numbers.near(g, time, Observations.REACH))));
                }
            }
        }
    }
}
