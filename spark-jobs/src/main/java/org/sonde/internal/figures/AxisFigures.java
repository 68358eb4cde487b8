package org.sonde.internal.figures;

import static org.sonde.internal.engine.Queries.column;
import static org.sonde.internal.engine.Queries.number;
import static org.sonde.internal.engine.Queries.numbers;
import static org.sonde.internal.engine.Queries.text;
import static org.sonde.internal.engine.Queries.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Ink;
import org.sonde.internal.drawing.Marker;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.drawing.Shades;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Digits;
import org.sonde.internal.listing.Subject;
import org.sonde.internal.math.Vectors3;
import org.sonde.internal.methods.attitude.AxisTables;
import org.sonde.numerics.geometry.Sky;
import org.sonde.numerics.geometry.Vector3;

/** The figures of one window of attitude data. */
final class AxisFigures {
    private static final int MOST_POINTS = 2000;
    private static final int MOST_NAMED = 6;
    private static final int MOST_SOLUTIONS = 4;
    private static final String TOTAL = "radius95_total_deg";

    private AxisFigures() {}

    static Optional<Figure> readings(Subject window) {
        List<Row> readings = Queries.sorted(window.rows("sun_readings"), "time");
        List<Row> cones = Queries.sorted(
                window.rows("cone_residuals", rows -> Queries.thinned(rows, MOST_POINTS, "time", "sensor")), "time");
        NavigableMap<String, List<Row>> sensors = Queries.grouped(cones, "sensor");
        if (!readings.isEmpty()) {
            sensors.put("sun", readings);
        }
        Axis clock = Axis.time();
        var angles = new Plot(clock, Axis.of(cones.isEmpty() ? "Sun angle" : "Angle to the axis", "°"));
        var residuals = new Plot(clock, Axis.of("Residual", "°")).height(70).level(0);
        int place = 0;
        for (Map.Entry<String, List<Row>> sensor : sensors.entrySet()) {
            List<Row> rows = sensor.getValue();
            double[] times = column(rows, "time");
            Ink ink = Ink.of(place++);
            angles.dots(
                            sensors.size() <= MOST_NAMED ? Words.printable(sensor.getKey()) : "",
                            times,
                            column(rows, "observed_deg"),
                            ink)
                    .curve("solution 1", times, column(rows, "predicted_deg"), Ink.BLACK, 0.6);
            residuals.dots(
                    "",
                    times,
                    Quantities.each(rows, row -> number(row, "observed_deg") - number(row, "predicted_deg")),
                    ink);
        }
        List<Row> transitions =
                Queries.sorted(window.rows("bin_transitions", rows -> Queries.thinned(rows, 500, "time")), "time");
        angles.points(
                "bin transitions",
                column(transitions, "time"),
                column(transitions, "angle_deg"),
                Ink.ORANGE,
                Marker.DIAMOND);
        return Optional.of(Figure.wide(
                        "The measured angles with those that the axis"
                                + " predicts, and the residuals: measured less predicted."
                                + Quantities.thinning(cones, MOST_POINTS),
                        List.of(angles, residuals)))
                .filter(figure -> !sensors.isEmpty());
    }

    static Optional<Figure> history(Subject window) {
        List<Row> rows = Queries.sorted(window.rows("axis_history"), "time");
        if (rows.size() < 2) {
            return Optional.empty();
        }
        Axis clock = Axis.time().tight();
        double[] times = column(rows, "time");
        var plots = new ArrayList<Plot>();
        for (String angle : List.of("ra_deg", "dec_deg")) {
            boolean first = plots.isEmpty();
            double[] values = unwrapped(rows, angle, rows.get(0));
            plots.add(new Plot(clock, axis(angle))
                    .height(85)
                    .band(
                            first ? "95% radius" : "",
                            times,
                            values,
                            Quantities.each(rows, row -> reach(row, angle)),
                            Ink.BLUE)
                    .line(first ? "solution 1" : "", times, values, Ink.BLUE, 1.1)
                    .dashed(
                            first ? "reference" : "",
                            times,
                            unwrapped(rows, "reference_" + angle, rows.get(0)),
                            Ink.BLACK));
        }
        return Optional.of(Figure.wide(
                "The spin axis through the window, in J2000, with its 95% region."
                        + (isBounded(window.row()) ? " That leaves out the bounds on drift and bias." : ""),
                plots));
    }

    static Axis axis(String angle) {
        return Axis.of(angle.equals("ra_deg") ? "Right ascension" : "Declination", "°");
    }

    /** Right ascensions are brought within half a turn of the first row's. */
    static double[] unwrapped(List<Row> rows, String column, Row first) {
        double origin = number(first, "ra_deg");
        return Quantities.each(
                column(rows, column),
                deg -> column.endsWith("ra_deg") ? origin + Math.IEEEremainder(deg - origin, 360) : deg);
    }

    /** How far a row's 95% radius, with its bounds if it has them, goes in one of the two angles. */
    static double reach(Row row, String angle) {
        double shrinking = angle.equals("ra_deg") ? Math.cos(Math.toRadians(number(row, "dec_deg"))) : 1;
        return Math.min(180, number(row, isBounded(row) ? TOTAL : "radius95_deg") / shrinking);
    }

    private static boolean isBounded(Row row) {
        return Double.isFinite(number(row, TOTAL));
    }

    /** The likelihood falls by millions of powers of ten over the sphere, so its logarithm has a logarithmic scale. */
    static Optional<Figure> sphere(Subject window) {
        return window.rows("axis_maps").stream().findFirst().map(map -> {
            double[] costs = numbers(map, "cost");
            List<Row> solutions = solutions(window);
            int[] best = solutions.stream()
                    .limit(2)
                    .mapToInt(row -> AxisTables.cellOf(number(row, "ra_deg"), number(row, "dec_deg")))
                    .toArray();
            double cell = 2 * AxisTables.cellRaDeg(0);
            Plot plot = new Plot(
                            Axis.degrees("Right ascension").range(0, 360),
                            Axis.degrees("Declination").range(-90, 90))
                    .aspect(1)
                    .cells(
                            IntStream.range(0, costs.length)
                                    .mapToDouble(AxisTables::cellRaDeg)
                                    .toArray(),
                            IntStream.range(0, costs.length)
                                    .mapToDouble(AxisTables::cellDecDeg)
                                    .toArray(),
                            cell,
                            cell,
                            falls(costs, best),
                            Shades.falling(Axis.logarithmic("Fall in log likelihood", "")));
            for (int i = 0; i < solutions.size(); i++) {
                List<Row> one = solutions.subList(i, i + 1);
                plot.points(
                        "solution " + (i + 1),
                        column(one, "ra_deg"),
                        column(one, "dec_deg"),
                        i == 0 ? Ink.RED : Ink.ORANGE,
                        i == 0 ? Marker.STAR : Marker.of(i - 1));
            }
            return Figure.wide(
                    "The likelihood of a fixed axis over the sphere, in J2000, at the centres of cells and against the"
                            + " best of those. Darker is likelier, but the cells are too coarse to rank the solutions."
                            + " The darkest shade also takes every lesser fall."
                            + (solutions.size() < 2
                                    ? ""
                                    : " Their relative likelihoods are "
                                            + solutions.stream()
                                                    .map(row ->
                                                            Digits.significant(number(row, "relative_likelihood"), 2))
                                                    .map(text -> text.isEmpty() ? "unknown" : text)
                                                    .collect(Collectors.joining(", ", "", "."))),
                    List.of(plot));
        });
    }

    /**
     * Each cell's cost above the least. A valley is far narrower than a cell, so which of the cells of the {@code best}
     * solutions is lowest is chance: no fall is less than the greatest of theirs.
     */
    static double[] falls(double[] costs, int... best) {
        double least = Arrays.stream(costs).filter(Double::isFinite).min().orElse(0);
        double resolved = Arrays.stream(best)
                .filter(place -> place < costs.length)
                .mapToDouble(place -> costs[place] - least)
                .filter(Double::isFinite)
                .reduce(1, Math::max);
        return Quantities.each(costs, cost -> Math.max(resolved, cost - least));
    }

    static Optional<Figure> regions(Subject window) {
        List<Plot> plots = solutions(window).stream()
                .limit(2)
                .filter(row -> numbers(row, "region_ra_deg").length > 0)
                .map(AxisFigures::region)
                .toList();
        return Optional.of(Figure.narrow(
                        "The 95% region about the axis, turned so that it lies level. The two scales differ."
                                + (isBounded(window.row())
                                        ? " The dashed outline adds the most that the allowed drift and bias can do."
                                        : Double.isNaN(number(window.row(), "drift_east_deg_day"))
                                                ? " It is for a fixed axis."
                                                : " It is for the axis half way through the readings.")
                                + (plots.size() > 1
                                        ? " The second panel is of the next solution, however unlikely that is."
                                        : ""),
                        plots))
                .filter(figure -> !plots.isEmpty());
    }

    private static List<Row> solutions(Subject window) {
        return Queries.sorted(window.rows("spin_axes"), "solution").stream()
                .filter(row -> Double.isFinite(number(row, "ra_deg")))
                .limit(MOST_SOLUTIONS)
                .toList();
    }

    /** A closed outline, as tilts from its solution; empty if the row has none. */
    private static List<Vector3> outline(Row solution, String name) {
        Vector3 axis = vector(solution, "axis_*");
        double[] ra = numbers(solution, name + "_ra_deg");
        double[] dec = numbers(solution, name + "_dec_deg");
        return IntStream.range(0, ra.length == 0 ? 0 : ra.length + 1)
                .mapToObj(i -> Vectors3.tiltDeg(axis, Sky.direction(ra[i % ra.length], dec[i % ra.length])))
                .toList();
    }

    /** In an equidistant projection about the solution. */
    private static Plot region(Row solution) {
        Vector3 axis = vector(solution, "axis_*");
        List<Vector3> offsets = outline(solution, "region");
        List<Vector3> total = outline(solution, "total");
        Vector3 along = Collections.max(offsets, Comparator.comparingDouble(Vector3::norm))
                .unit();
        double[] x = Quantities.each(offsets, along::dot);
        double[] y = Quantities.each(offsets, axis.cross(along)::dot);
        return new Plot(Axis.of("Along the region", "°"), Axis.of("Across it", "°"))
                .height(90)
                .area("95% region", x, y, Ink.BLUE)
                .line("", x, y, Ink.BLUE, 0.9)
                .dashed(
                        total.isEmpty() ? "" : "with bounds",
                        Quantities.each(total, along::dot),
                        Quantities.each(total, axis.cross(along)::dot),
                        Ink.BLACK)
                .points(
                        "solution " + text(solution, "solution"),
                        Quantities.at(0),
                        Quantities.at(0),
                        Ink.RED,
                        Marker.STAR);
    }
}
