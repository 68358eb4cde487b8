package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.internal.math.Halving;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.Estimate;

/** Runs the stages of a track and gathers their results. */
final class Tracker {
    private static final double LEAST_R_SQUARED = 0.5;
    private static final double LEAST_CONTROL_RATIO = 1.25;
    private static final double MOST_TILT_CHANGE = 0.5;
    private static final double EDGE_IN_WIDTHS = 0.4;

    private final Observations data;
    private final Grid grid;
    private final Set<BoundaryFlag> flags = EnumSet.noneOf(BoundaryFlag.class);
    private final BoundaryNormal normal;
    private final Setup setup;
    private final Solution solution;
    private final double[] c;
    private final List<BoundaryTrack.Profile> profiles = new ArrayList<>();
    private final List<BoundaryTrack.Prediction> predictions = new ArrayList<>();

    private Tracker(Observations data, NormalChoice choice) {
        this.data = data;
        grid = data.grid;
        normal = Normals.find(data, choice, flags);
        setup = new Setup(data, normal.directionGse());
        solution = Solution.of(setup.problem, data.settings.solver());
        c = solution.state().c();
    }

    static BoundaryTrack track(BoundaryPass pass, NormalChoice normal, BoundarySettings settings) {
        return new Tracker(new Observations(pass, settings), normal).track();
    }

    private BoundaryTrack track() {
        Problem.State state = solution.state();
        List<BoundaryTrack.Node> nodes = nodes();
        var paths = new ArrayList<BoundaryTrack.Path>();
        var crossings = new ArrayList<BoundaryTrack.Crossing>();
        for (int k = 0; k < data.craft.size(); k++) {
            paths.add(path(k, nodes));
            addCrossings(k, nodes, paths.get(k), crossings);
        }
        if (crossings.isEmpty()) {
            throw Observations.refusal(
                    "no_crossing",
                    "in the best fit no spacecraft passes the first guide's half level, so the velocity does not"
                            + " explain its changes; check the normal, the interval and any end values given");
        }
        crossings.sort(Comparator.comparingLong(BoundaryTrack.Crossing::time));
        for (int l = 0; l < data.guides.size(); l++) {
            addVariable(data.guides.get(l), setup.problem.guides().get(l).points(), state.f()[l]);
        }
        for (Observations.Channel channel : data.followers) {
            Guide follower = setup.follower(channel);
            addVariable(channel, follower.points(), ProfileSystem.fit(grid, follower, c, 0));
        }
        var layer = new Layer(grid, state.f()[0]);
        flagFit(layer, nodes);
        BoundaryTrack.Quality quality = asks(BoundarySettings.Extra.QUALITY) ? quality() : null;
        return new BoundaryTrack(
                normal,
                data.positioned ? setup.originKm : Double.NaN,
                state.target(),
                solution.history(),
                solution.iterations(),
                nodes,
                paths,
                profiles,
                predictions,
                proxies(),
                layer.thicknessKm(),
                crossings,
                quality,
                List.copyOf(flags));
    }

    private boolean asks(BoundarySettings.Extra extra) {
        return data.settings.extras().contains(extra);
    }

    private void flag(boolean condition, BoundaryFlag flag) {
        if (condition) {
            flags.add(flag);
        }
    }

    private List<BoundaryTrack.Node> nodes() {
        boolean wanted = asks(BoundarySettings.Extra.ERROR_BARS);
        ErrorBars errors = wanted && data.settings.solver() != BoundarySettings.Solver.INTEGRATION
                ? ErrorBars.of(setup, solution.state())
                : null;
        flag(wanted && errors == null, BoundaryFlag.NO_ERROR_BARS);
        var nodes = new ArrayList<BoundaryTrack.Node>();
        for (int i = 0; i < grid.nodes(); i++) {
            double position = (c[i] + c[i + 1]) / 2;
            double velocity = (c[i + 1] - c[i]) / grid.stepS();
            nodes.add(new BoundaryTrack.Node(
                    data.time(i * grid.stepS()),
                    new Estimate(position, errors == null ? Double.NaN : errors.positionError95(i, position)),
                    new Estimate(velocity, errors == null ? Double.NaN : errors.velocityError95(i, velocity)),
                    setup.gaps[i]));
        }
        return nodes;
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
    private void addCrossings(
            int craft, List<BoundaryTrack.Node> nodes, BoundaryTrack.Path path, List<BoundaryTrack.Crossing> found) {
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

    private void addVariable(Observations.Channel channel, Points points, double[] f) {
        var counts = new int[f.length];
        var squares = new double[f.length];
        var predicted = new double[points.size()];
        double sum = 0;
        for (int i = 0; i < points.size(); i++) {
            double distance = points.distance(c, i);
            predicted[i] = grid.valueAt(f, distance);
            double square = Math.pow(points.y()[i] - predicted[i], 2);
            sum += square;
            long nearest = Math.round(grid.index(distance));
            if (nearest >= 0 && nearest < f.length) {
                counts[(int) nearest]++;
                squares[(int) nearest] += square;
            }
        }
        BoundaryPass.Variable variable = channel.variable();
        profiles.add(new BoundaryTrack.Profile(
                variable.name(),
                variable.scale(),
                variable.weight() > 0,
                Numbers.range(points.y()) > 0 ? 1 - sum / points.size() / Numbers.variance(points.y()) : Double.NaN,
                IntStream.range(0, f.length)
                        .mapToObj(j -> new BoundaryTrack.ProfileNode(
                                grid.distanceKm(j),
                                counts[j] > 0 ? channel.unscaled(f[j]) : Double.NaN,
                                counts[j],
                                counts[j] > 1 ? Math.sqrt(squares[j] / counts[j]) : Double.NaN))
                        .toList()));
        for (int k = 0; k < data.craft.size(); k++) {
            BoundaryPass.Variable own = channel.byCraft().get(k);
            if (own != null && own.samples().size() > 0) {
                Series observed = own.samples().component(0);
                predictions.add(prediction(k, variable.name(), observed, points, i -> channel.unscaled(predicted[i])));
            }
        }
    }

    private List<BoundaryTrack.Prediction> proxies() {
        Points proxy = setup.problem.proxy();
        var proxies = new ArrayList<BoundaryTrack.Prediction>();
        for (int k = 0; k < data.craft.size(); k++) {
            int[] own = proxy.of(k);
            if (own.length > 0) {
                Series observed = Numbers.map(data.proxy(k), i -> proxy.y()[own[i]]);
                proxies.add(
                        prediction(k, "proxy", observed, proxy, i -> grid.velocity(c, proxy.cell()[i], proxy.s()[i])));
            }
        }
        return proxies;
    }

    private BoundaryTrack.Prediction prediction(
            int craft, String variable, Series observed, Points points, IntToDoubleFunction predicted) {
        int[] own = points.of(craft);
        return new BoundaryTrack.Prediction(
                data.craft.get(craft).name(),
                variable,
                observed,
                Numbers.map(observed, i -> predicted.applyAsDouble(own[i])),
                Numbers.map(observed, i -> points.distance(c, own[i])));
    }

    private void flagFit(Layer layer, List<BoundaryTrack.Node> nodes) {
        List<BoundaryTrack.ProfileNode> first = profiles.get(0).nodes();
        IntPredicate sampled = j -> first.get(j).samples() > 0;
        var extent = IntStream.range(0, first.size())
                .filter(j -> sampled.test(j)
                        || (grid.distanceKm(j) > layer.innerKm() && grid.distanceKm(j) < layer.outerKm()))
                .summaryStatistics();
        flag(!IntStream.rangeClosed(extent.getMin(), extent.getMax()).allMatch(sampled), BoundaryFlag.UNSAMPLED_NODES);
        flag(layer.folded(sampled), BoundaryFlag.FOLDED_PROFILE);
        flag(nodes.stream().anyMatch(BoundaryTrack.Node::gap), BoundaryFlag.GAPS);
        flag(!solution.converged(), BoundaryFlag.NOT_CONVERGED);
        flag(Math.max(-layer.innerKm(), layer.outerKm()) > EDGE_IN_WIDTHS * grid.widthKm(), BoundaryFlag.LAYER_AT_EDGE);
        flag(layer.thicknessKm() < 2 * grid.spacingKm(), BoundaryFlag.UNRESOLVED_LAYER);
        flag(profiles.stream().anyMatch(p -> p.guide() && p.rSquared() < LEAST_R_SQUARED), BoundaryFlag.POOR_GUIDE);
        flag(!data.positioned, BoundaryFlag.NO_POSITION);
        flag(data.droppedSamples(), BoundaryFlag.DROPPED_SAMPLES);
    }

    private BoundaryTrack.Quality quality() {
        BoundaryTrack.Quality quality = QualityChecks.of(setup, solution.state());
        flag(quality.controlRatio() < LEAST_CONTROL_RATIO, BoundaryFlag.WEAK_CONTROL);
        flag(!(quality.withheldError() < quality.interpolationError()), BoundaryFlag.NO_BETTER_THAN_INTERPOLATION);
        flag(Math.abs(quality.tiltChange()) > MOST_TILT_CHANGE, BoundaryFlag.TILT_SENSITIVE);
        return quality;
    }
}
