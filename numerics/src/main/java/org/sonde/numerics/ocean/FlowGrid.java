package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sonde.internal.ocean.grid.Displacement;
import org.sonde.internal.ocean.grid.Earth;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.grid.Plane;
import org.sonde.internal.ocean.prior.Prediction;

/** Path kriging's flow at whole multiples of a step in longitude and in latitude, where the floats tell of it. */
final class FlowGrid {
    /** Nodes are given within this share of the scales' spread from a float. */
    private static final double REACH_SPREADS = 0.5;
    /** And only if the floats have taken away half the variance that is left far from them. */
    private static final double MOST_VARIANCE_LEFT = 0.5;

    private static final int USUAL_NODES_A_SIDE = 12;
    private static final int MOST_NODES_A_SIDE = 200;
    private static final double LONGEST_STEP_DEG = 30;

    private final FloatWindow window;
    private final Plane plane;
    private final double reachM;
    private final double latStepDeg;
    private final double lonStepDeg;
    /** By step and neighbourhood. */
    private final List<List<List<Place>>> nodes = new ArrayList<>();

    /** {@code stepDeg} is NaN for one that suits the cluster. */
    FlowGrid(FloatWindow window, List<Neighbourhood> parts, PathScales scales, double stepDeg) {
        this.window = window;
        plane = window.plane();
        List<List<Leg>> steps = window.legsByStep();
        double extentM = steps.stream().mapToDouble(FlowGrid::extentM).max().orElse(0);
        // Scales that come from other windows may not suit this one's size.
        reachM = Math.min(REACH_SPREADS * scales.spreadM(), extentM > 0 ? extentM : Double.POSITIVE_INFINITY);
        double sideDeg = Math.toDegrees((extentM + 2 * reachM) / Earth.RADIUS_M);
        // The parallel that is farthest from the pole decides, since the nearest may have no length.
        double cosine = Math.cos(Math.max(
                0, Math.abs(plane.place(new Displacement(0, 0)).latRad()) - Math.toRadians(sideDeg / 2)));
        latStepDeg = step(stepDeg, sideDeg);
        lonStepDeg = step(stepDeg, sideDeg / cosine);
        for (int step = 0; step < window.legCount(); step++) {
            int knot = step;
            List<List<Place>> cores = parts.stream()
                    .map(part -> Leg.of(part.core(), plane, window.legS(), knot, knot + 1).stream()
                            .map(leg -> plane.place(leg.start()))
                            .toList())
                    .toList();
            List<List<Place>> shares = new ArrayList<>();
            parts.forEach(part -> shares.add(new ArrayList<>()));
            cores.stream()
                    .flatMap(List::stream)
                    .flatMap(place -> around(place).stream())
                    .distinct()
                    .forEach(node ->
                            shares.get(Neighbourhood.nearest(cores, node)).add(node));
            nodes.add(shares);
        }
    }

    double lonStepDeg() {
        return lonStepDeg;
    }

    double latStepDeg() {
        return latStepDeg;
    }

    /** At the nodes that are nearest to the floats of one neighbourhood. */
    List<PathFit.Flow> flow(int part, PathField field) {
        var flow = new ArrayList<PathFit.Flow>();
        for (int step = 0; step < nodes.size(); step++) {
            List<Place> places = nodes.get(step).get(part);
            List<Prediction> velocities =
                    field.velocities(places.stream().map(plane::point).toList(), step);
            double most = MOST_VARIANCE_LEFT * field.farVariance(step);
            for (int i = 0; i < places.size(); i++) {
                Prediction kriged = velocities.get(i);
                if ((kriged.eastEast() + kriged.northNorth()) / 2 < most) {
                    Place node = places.get(i);
                    flow.add(new PathFit.Flow(
                            window.knot(step),
                            window.knot(step + 1),
                            FloatVelocity.of(
                                    tidy(node.lonDeg()), tidy(node.latDeg()), kriged.turned(plane.toLocal(node)))));
                }
            }
        }
        return flow;
    }

    /** The nodes within reach of a place, each spelled in only one way. */
    private List<Place> around(Place place) {
        double reachDeg = Math.toDegrees(reachM / Earth.RADIUS_M);
        double sine = Math.sin(Math.toRadians(reachDeg)) / Math.cos(place.latRad());
        double widthDeg = sine < 1 ? Math.toDegrees(Math.asin(sine)) : 180;
        double[] lons = IntStream.of(-360, 0, 360)
                .boxed()
                .flatMapToDouble(turn -> multiples(
                        lonStepDeg,
                        Math.max(-180, place.lonDeg() + turn - widthDeg),
                        Math.min(180, place.lonDeg() + turn + widthDeg)))
                .filter(lon -> lon < 180)
                .toArray();
        return multiples(latStepDeg, place.latDeg() - reachDeg, place.latDeg() + reachDeg)
                .filter(lat -> Math.abs(lat) < 90)
                .boxed()
                .flatMap(lat -> DoubleStream.of(lons).mapToObj(lon -> Place.ofDegrees(lon, lat)))
                .filter(node -> node.distanceM(place) <= reachM)
                .toList();
    }

    private static DoubleStream multiples(double step, double from, double to) {
        return LongStream.rangeClosed((long) Math.ceil(from / step), (long) Math.floor(to / step))
                .mapToDouble(k -> tidy(k * step));
    }

    /** A given step is multiplied if it is too fine. Any other is 1, 2 or 5 times a power of ten. */
    private static double step(double givenDeg, double sideDeg) {
        if (!Double.isNaN(givenDeg)) {
            return tidy(givenDeg * Math.ceil(Math.min(360, sideDeg) / MOST_NODES_A_SIDE / givenDeg));
        }
        double wanted = sideDeg / USUAL_NODES_A_SIDE;
        double power = Math.pow(10, Math.floor(Math.log10(wanted)));
        double digit = wanted / power;
        return tidy(Math.min(LONGEST_STEP_DEG, power * (digit < 1.4 ? 1 : digit < 3.2 ? 2 : digit < 7 ? 5 : 10)));
    }

    /** The double that is nearest to a short decimal, so that equal nodes of different windows compare equal. */
    private static double tidy(double degrees) {
        return Math.rint(degrees * 1e9) / 1e9 + 0.0;
    }

    private static double extentM(List<Leg> legs) {
        return IntStream.range(0, 2)
                .mapToDouble(axis -> {
                    DoubleSummaryStatistics range = legs.stream()
                            .mapToDouble(leg -> leg.start().get(axis))
                            .summaryStatistics();
                    return range.getMax() - range.getMin();
                })
                .max()
                .orElseThrow();
    }
}
