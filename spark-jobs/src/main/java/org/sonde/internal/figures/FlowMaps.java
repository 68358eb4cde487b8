package org.sonde.internal.figures;

import static org.sonde.internal.engine.Queries.column;
import static org.sonde.internal.engine.Queries.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Arrows;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Ink;
import org.sonde.internal.drawing.Marker;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.engine.Results;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.listing.Digits;
import org.sonde.internal.listing.Subject;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.grid.Plane;

/** A window's fixes and estimated tracks, over its flow in mid-window. */
final class FlowMaps {
    private final Row window;
    private final List<List<Row>> tracks;
    private final List<Row> flow;

    /** Where a map puts a row's place, whose columns start so, and how it turns a node's velocity. */
    private interface View {
        double[] point(Row row, String prefix);

        double[] velocity(Row node);
    }

    private FlowMaps(Subject subject, List<Row> points) {
        window = subject.row();
        tracks = List.copyOf(
                Queries.grouped(Queries.sorted(points, "time"), "platform").values());
        List<Row> gridded = subject.rows("float_flow", rows -> middle(rows.withColumnRenamed("start", "time")));
        flow = Queries.sorted(
                Queries.sorted(gridded.isEmpty() ? subject.rows("float_fields", FlowMaps::middle) : gridded, "lon_deg"),
                "lat_deg");
    }

    static Optional<FlowMaps> of(Subject window) {
        List<Row> points = window.rows("float_tracks");
        return points.isEmpty() ? Optional.empty() : Optional.of(new FlowMaps(window, points));
    }

    Figure overGround() {
        List<Row> all = Stream.concat(tracks.stream().flatMap(List::stream), flow.stream())
                .toList();
        var map = new Projection(column(all, "lon_deg"), column(all, "lat_deg"));
        return figure(map.plot(), "", new View() {
            @Override
            public double[] point(Row row, String prefix) {
                double lon = number(row, prefix + "lon_deg");
                double lat = number(row, prefix + "lat_deg");
                return new double[] {map.x(lon, lat), map.y(lon, lat)};
            }

            @Override
            public double[] velocity(Row node) {
                double turn = map.turn(number(node, "lon_deg"));
                double u = number(node, "u_m_s");
                double v = number(node, "v_m_s");
                return new double[] {u * Math.cos(turn) - v * Math.sin(turn), u * Math.sin(turn) + v * Math.cos(turn)};
            }
        });
    }

    /** The motion that all the floats share, such as a tide, hides the eddies. */
    Figure relativeToDrift() {
        Plane plane = Plane.around(tracks.stream()
                .flatMap(track -> place(track.get(0), "").stream())
                .toList());
        Function<Optional<Place>, double[]> kilometres = place -> both(
                axis -> place.map(known -> plane.point(known).get(axis) / 1e3).orElse(Double.NaN));
        List<double[]> times =
                tracks.stream().map(track -> column(track, "time")).toList();
        List<List<double[]>> paths = tracks.stream()
                .map(track -> track.stream()
                        .map(row -> kilometres.apply(place(row, "")))
                        .toList())
                .toList();
        // East and north turn away from the map's axes near a pole.
        Function<Row, double[]> turned = node -> both(axis -> place(node, "")
                .map(plane::toLocal)
                .map(turn -> turn[0][axis] * number(node, "u_m_s") + turn[1][axis] * number(node, "v_m_s"))
                .orElse(Double.NaN));
        double[] mean = both(axis -> flow.stream()
                .mapToDouble(node -> turned.apply(node)[axis])
                .average()
                .orElse(0));
        var drifts = new HashMap<Double, double[]>();
        Plot plot = new Plot(Axis.of("East", "km"), Axis.of("North", "km")).aspect(1);
        String remark = " The tracks are relative to their centre"
                + (flow.isEmpty()
                        ? "."
                        : ", and the flow to its mean of " + TextGrid.rounded(Math.hypot(mean[0], mean[1]), 2)
                                + " m/s.");
        return figure(plot, remark, new View() {
            @Override
            public double[] point(Row row, String prefix) {
                double[] drift = drifts.computeIfAbsent(
                        number(row, "time"),
                        time -> both(axis -> IntStream.range(0, paths.size())
                                .mapToDouble(i -> moved(times.get(i), paths.get(i), time, axis))
                                .average()
                                .orElse(0)));
                double[] point = kilometres.apply(place(row, prefix));
                return both(axis -> point[axis] - drift[axis]);
            }

            @Override
            public double[] velocity(Row node) {
                return both(axis -> turned.apply(node)[axis] - mean[axis]);
            }
        });
    }

    /** How far a path has gone by a time, along straight lines between its points and beyond its ends. */
    private static double moved(double[] times, List<double[]> path, double time, int axis) {
        if (times.length < 2) {
            return 0;
        }
        int found = Arrays.binarySearch(times, time);
        int after = Math.max(1, Math.min(times.length - 1, found < 0 ? -found - 1 : found));
        double share = (time - times[after - 1]) / (times[after] - times[after - 1]);
        return (1 - share) * path.get(after - 1)[axis] + share * path.get(after)[axis] - path.get(0)[axis];
    }

    private Figure figure(Plot plot, String remark, View view) {
        List<double[]> nodes = flow.stream().map(node -> view.point(node, "")).toList();
        List<double[]> velocities = flow.stream().map(view::velocity).toList();
        List<Arrows.Arrow> arrows = IntStream.range(0, flow.size())
                .mapToObj(i -> {
                    double[] velocity = velocities.get(i);
                    boolean faint = Math.hypot(velocity[0], velocity[1]) < number(flow.get(i), "semi_major95_m_s");
                    return new Arrows.Arrow(nodes.get(i)[0], nodes.get(i)[1], velocity[0], velocity[1], faint);
                })
                .toList();
        plot.arrows(new Arrows(arrows, "m/s"));
        List<double[]> best = paths(view, "", false);
        List<double[]> ahead = paths(view, "", true);
        List<double[]> fixes = paths(view, "observed_", false);
        List<double[]> starts =
                tracks.stream().map(track -> view.point(track.get(0), "")).toList();
        plot.line("tracks", part(best, 0), part(best, 1), Ink.BLUE, 0.9)
                .dashed("forecast", part(ahead, 0), part(ahead, 1), Ink.GREEN)
                .dots("fixes", part(fixes, 0), part(fixes, 1), Ink.RED)
                .points("start", part(starts, 0), part(starts, 1), Ink.BLUE, Marker.CIRCLE);
        return Figure.narrow(
                "Tracks from " + Digits.time(number(window, "start")) + " to " + Digits.time(number(window, "end"))
                        + " UT"
                        + (flow.isEmpty() ? "." : ", and the flow in mid-window" + when(flow.get(0)))
                        + " Lines are straight between the fixes that the window keeps, which may be few."
                        + remark
                        + (arrows.stream().anyMatch(Arrows.Arrow::faint)
                                ? " A pale arrow is shorter than its 95% error."
                                : ""),
                List.of(plot));
    }

    private static String when(Row node) {
        double minutes = (number(node, "end") - number(node, "time")) / 60;
        String length = minutes < 120
                ? TextGrid.rounded(minutes, 3) + " minutes"
                : TextGrid.rounded(minutes / 60, 3) + " hours";
        return (Double.isNaN(minutes) ? ", at " : ": its mean for " + length + " from ")
                + Digits.time(number(node, "time")) + ".";
    }

    /** All floats' paths as one line with breaks. A forecast starts at the last fix. */
    private List<double[]> paths(View view, String prefix, boolean forecast) {
        var points = new ArrayList<double[]>();
        for (List<Row> track : tracks) {
            int fitted = track.size() - Queries.where(track, "forecast", "true").size();
            List<Row> part = !forecast
                    ? track.subList(0, fitted)
                    : fitted == track.size() ? List.of() : track.subList(Math.max(0, fitted - 1), track.size());
            part.forEach(row -> points.add(view.point(row, prefix)));
            points.add(new double[] {Double.NaN, Double.NaN});
        }
        return points;
    }

    /** Each window's rows at the middle one of its times. */
    private static Dataset<Row> middle(Dataset<Row> nodes) {
        String window = "OVER (PARTITION BY " + Results.OUTPUT + ", event_id";
        return nodes.selectExpr("*", "dense_rank() " + window + " ORDER BY time) AS place")
                .selectExpr("*", "max(place) " + window + ") AS places")
                .where("place = places DIV 2 + 1");
    }

    private static Optional<Place> place(Row row, String prefix) {
        double lonDeg = number(row, prefix + "lon_deg");
        double latDeg = number(row, prefix + "lat_deg");
        return Double.isFinite(lonDeg) && Double.isFinite(latDeg)
                ? Optional.of(Place.ofDegrees(lonDeg, latDeg))
                : Optional.empty();
    }

    private static double[] part(List<double[]> points, int axis) {
        return Quantities.each(points, point -> point[axis]);
    }

    private static double[] both(IntToDoubleFunction axis) {
        return new double[] {axis.applyAsDouble(0), axis.applyAsDouble(1)};
    }
}
