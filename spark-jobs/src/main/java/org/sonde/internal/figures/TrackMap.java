package org.sonde.internal.figures;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.grid.Plane;

/** A window's fixes and estimated tracks over its flow, in kilometres from its first float. */
public final class TrackMap {
    private static final int SIZE = 610;
    private static final int MOST_ARROWS = 500;

    private final Row window;
    private final List<List<Row>> tracks;
    private final List<Row> flow;
    private final Plane plane;
    private final double[] driftKmPerS;

    /** {@code fields} are rows of float_fields, or those of float_flow with their start as the time. */
    public TrackMap(Row window, List<Row> points, List<Row> fields) {
        this.window = window;
        tracks = List.copyOf(points.stream()
                .sorted(Comparator.comparingDouble(this::seconds))
                .collect(Collectors.groupingBy(row -> Queries.text(row, "float"), TreeMap::new, Collectors.toList()))
                .values());
        Row first = tracks.get(0).get(0);
        Row second = tracks.get(0).get(1);
        plane = Plane.at(place(first, "guess_").orElse(new Place(0, 0)));
        driftKmPerS = IntStream.range(0, 2)
                .mapToDouble(axis -> kilometres(second, "guess_", axis, false) / (seconds(second) - seconds(first)))
                .toArray();
        double middleS = Queries.secondsBetween(window, "start", window, "end") / 2;
        double shownS = fields.stream()
                .map(this::seconds)
                .min(Comparator.comparingDouble(s -> Math.abs(s - middleS)))
                .orElse(0.0);
        List<Row> nodes = fields.stream().filter(row -> seconds(row) == shownS).toList();
        int stride = (int) Math.ceil(Math.sqrt((double) nodes.size() / MOST_ARROWS));
        flow = nodes.stream()
                .filter(row -> index(row, "i", "lon") % stride == 0 && index(row, "j", "lat") % stride == 0)
                .toList();
    }

    public Figure overGround() {
        return figure("Tracks, and the flow in mid-window", false);
    }

    /** A quick common drift hides the eddies. */
    public Figure relativeToDrift() {
        return figure("The same, less the mean drift", true);
    }

    private Figure figure(String title, boolean relative) {
        var plot = new Plot(SIZE, SIZE + 16, title, "east (km)", "north (km)");
        var box = new DoubleSummaryStatistics[] {new DoubleSummaryStatistics(), new DoubleSummaryStatistics()};
        double[][] nodes = both(axis -> flow.stream()
                .mapToDouble(row -> kilometres(row, "", axis, relative))
                .toArray());
        double[][] guess = paths("guess_", false, relative);
        double[][] best = paths("", false, relative);
        double[][] fitted = paths("fitted_", false, relative);
        double[][] ahead = paths("", true, relative);
        double[][] observed = paths("observed_", false, relative);
        for (int axis = 0; axis < 2; axis++) {
            for (double[][] set : List.of(guess, best, fitted, ahead, observed)) {
                Arrays.stream(set[axis]).filter(Double::isFinite).forEach(box[axis]);
            }
        }
        double half = 0.6 * Math.max(box[0].getMax() - box[0].getMin(), box[1].getMax() - box[1].getMin());
        double east = (box[0].getMax() + box[0].getMin()) / 2;
        double north = (box[1].getMax() + box[1].getMin()) / 2;
        arrows(plot, nodes, relative);
        if (!relative) {
            plot.line("mean drift", guess[0], guess[1], 2, 1.2f);
        }
        plot.dots("fixes", observed[0], observed[1], 0)
                .line("inverse's flow", fitted[0], fitted[1], 1, 1.2f)
                .line("estimate", best[0], best[1], 6, 1.6f)
                .line("forecast", ahead[0], ahead[1], 3, 2)
                .range(east - half, east + half, north - half, north + half);
        return new Figure(title, plot);
    }

    /** The longest is about as long as the nodes are apart. */
    private void arrows(Plot plot, double[][] nodes, boolean relative) {
        double[][] velocity = both(axis -> flow.stream()
                .mapToDouble(row -> velocity(row, axis) - (relative ? 1e3 * driftKmPerS[axis] : 0))
                .toArray());
        double fastest = IntStream.range(0, flow.size())
                .mapToDouble(i -> Math.hypot(velocity[0][i], velocity[1][i]))
                .max()
                .orElse(0);
        double spacingKm = IntStream.range(1, flow.size())
                .mapToDouble(i -> Math.hypot(nodes[0][i] - nodes[0][0], nodes[1][i] - nodes[1][0]))
                .min()
                .orElse(0);
        var x = DoubleStream.builder();
        var y = DoubleStream.builder();
        // Tail, tip, one barb, tip, the other barb, and a break: each as so much along the arrow and so much across.
        double[][] shape = {{0, 0}, {1, 0}, {0.7, 0.14}, {1, 0}, {0.7, -0.14}};
        for (int i = 0; i < flow.size(); i++) {
            double u = velocity[0][i] * spacingKm / fastest;
            double v = velocity[1][i] * spacingKm / fastest;
            for (double[] point : shape) {
                x.add(nodes[0][i] + point[0] * u - point[1] * v);
                y.add(nodes[1][i] + point[0] * v + point[1] * u);
            }
            x.add(nodes[0][i]);
            y.add(Double.NaN);
        }
        if (fastest > 0) {
            plot.line(
                    String.format(Locale.ROOT, "flow, to %.2g m/s", fastest),
                    x.build().toArray(),
                    y.build().toArray(),
                    7,
                    0.8f);
        }
    }

    /** All floats' paths as one line with breaks. A forecast starts at the last fix. */
    private double[][] paths(String prefix, boolean forecast, boolean relative) {
        return both(axis -> tracks.stream()
                .flatMapToDouble(track -> {
                    int fitted = (int) track.stream()
                            .filter(row -> !row.<Boolean>getAs("forecast"))
                            .count();
                    List<Row> part = !forecast
                            ? track.subList(0, fitted)
                            : track.subList(fitted - 1, fitted < track.size() ? track.size() : fitted - 1);
                    return DoubleStream.concat(
                            part.stream().mapToDouble(row -> kilometres(row, prefix, axis, relative)),
                            DoubleStream.of(axis == 0 ? kilometres(track.get(0), prefix, 0, relative) : Double.NaN));
                })
                .toArray());
    }

    /** NaN if the row has no such place. */
    private double kilometres(Row row, String prefix, int axis, boolean relative) {
        return place(row, prefix)
                        .map(place -> plane.point(place).get(axis) / 1e3)
                        .orElse(Double.NaN)
                - (relative ? driftKmPerS[axis] * seconds(row) : 0);
    }

    /** Along an axis of the map, from which east and north turn away near a pole. */
    private double velocity(Row node, int axis) {
        return place(node, "")
                .map(plane::toLocal)
                .map(turn ->
                        turn[0][axis] * Queries.number(node, "u_m_s") + turn[1][axis] * Queries.number(node, "v_m_s"))
                .orElse(Double.NaN);
    }

    private double index(Row node, String letter, String coordinate) {
        return Queries.has(node, "node_" + letter)
                ? Queries.number(node, "node_" + letter)
                : Math.rint(Queries.number(node, coordinate + "_deg")
                        / Queries.number(window, "grid_" + coordinate + "_step_deg"));
    }

    private static Optional<Place> place(Row row, String prefix) {
        double lonDeg = Queries.number(row, prefix + "lon_deg");
        double latDeg = Queries.number(row, prefix + "lat_deg");
        return Double.isFinite(lonDeg) && Double.isFinite(latDeg)
                ? Optional.of(Place.ofDegrees(lonDeg, latDeg))
                : Optional.empty();
    }

    private double seconds(Row row) {
        return Queries.secondsBetween(window, "start", row, "time");
    }

    private static double[][] both(IntFunction<double[]> axis) {
        return new double[][] {axis.apply(0), axis.apply(1)};
    }
}
