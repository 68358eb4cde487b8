package org.sonde.internal.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.sonde.internal.math.Vectors3;
import org.sonde.internal.methods.attitude.AxisTables;
import org.sonde.numerics.geometry.Sky;
import org.sonde.numerics.geometry.Vector3;

/** The figures of one window. */
public final class AxisFigures {
    private static final int SHADES = 8;
    private static final int MOST_NAMED = 5;

    private AxisFigures() {}

    public static Figure sunAngle(Row window, List<Row> readings, List<Row> transitions) {
        ToDoubleFunction<Row> days = row -> Queries.secondsBetween(window, "start", row, "time") / 86_400;
        List<Row> ordered =
                readings.stream().sorted(Comparator.comparingDouble(days)).toList();
        double[] times = ordered.stream().mapToDouble(days).toArray();
        return new Figure(
                "The Sun angle against time, with its bin transitions",
                new Plot(
                                600,
                                380,
                                "Readings and the fit",
                                "days from " + Queries.text(window, "start"),
                                "Sun angle (\u00b0)")
                        .trace("readings", times, Queries.column(ordered, "observed_deg"), 2)
                        .line("solution 1", times, Queries.column(ordered, "predicted_deg"), 0, 1.2f)
                        .points(
                                "transitions",
                                transitions.stream().mapToDouble(days).toArray(),
                                Queries.column(transitions, "angle_deg"),
                                1));
    }

    /** Each sensor's measured less predicted angles. */
    public static Figure residuals(Row window, Map<String, List<Row>> bySensor) {
        var plot = new Plot(
                600,
                300,
                "Residuals of solution 1",
                "days from " + Queries.text(window, "start"),
                "measured - predicted (\u00b0)");
        int colour = 1;
        for (Map.Entry<String, List<Row>> sensor : bySensor.entrySet()) {
            plot.dots(
                    bySensor.size() <= MOST_NAMED ? sensor.getKey() : "",
                    days(window, sensor.getValue()),
                    sensor.getValue().stream()
                            .mapToDouble(
                                    row -> Queries.number(row, "observed_deg") - Queries.number(row, "predicted_deg"))
                            .toArray(),
                    colour++);
        }
        return new Figure("The residuals against time", plot);
    }

    /** From rows with a time, an axis and its radius, and perhaps a reference axis. Days count from a row's start. */
    public static Figure history(String title, Row origin, List<Row> unordered) {
        List<Row> rows = unordered.stream()
                .sorted(Comparator.comparingDouble(row -> Queries.secondsBetween(origin, "start", row, "time")))
                .toList();
        double[] days = days(origin, rows);
        double firstRa = Queries.number(rows.get(0), "ra_deg");
        var plots = new ArrayList<Plot>();
        for (String angle : List.of("ra", "dec")) {
            boolean ra = angle.equals("ra");
            Function<String, double[]> values = column -> Arrays.stream(Queries.column(rows, column))
                    .map(deg -> ra ? firstRa + Math.IEEEremainder(deg - firstRa, 360) : deg)
                    .toArray();
            double[] reach = rows.stream()
                    .mapToDouble(row -> Math.min(
                            180,
                            Queries.number(row, "radius95_deg")
                                    / (ra ? Math.cos(Math.toRadians(Queries.number(row, "dec_deg"))) : 1)))
                    .toArray();
            var plot = new Plot(
                            600,
                            230,
                            ra ? title : "",
                            ra ? "" : "days from " + Queries.text(origin, "start"),
                            (ra ? "right ascension" : "declination") + " (\u00b0)")
                    .roundTicks(0, days[days.length - 1])
                    .band(ra ? "95% radius" : "", days, values.apply(angle + "_deg"), reach, 7)
                    .line(ra ? "solution 1" : "", days, values.apply(angle + "_deg"), 0, 1.5f);
            if (rows.stream()
                    .anyMatch(row -> !Queries.text(row, "reference_ra_deg").isEmpty())) {
                plot.dashed(ra ? "reference" : "", days, values.apply("reference_" + angle + "_deg"), 1);
            }
            plots.add(plot);
        }
        return new Figure("The axis against time, with its 95% region", plots);
    }

    private static double[] days(Row window, List<Row> rows) {
        return rows.stream()
                .mapToDouble(row -> Queries.secondsBetween(window, "start", row, "time") / 86_400)
                .toArray();
    }

    /** The likelihood falls by millions of powers of ten over the sphere, so each shade halves the area left. */
    public static Figure sphere(double[] costs, List<Row> solutions) {
        var plot = new Plot(
                        600,
                        380,
                        "Likelihood on the sphere (darker is likelier)",
                        "right ascension (\u00b0)",
                        "declination (\u00b0)")
                .range(0, 360, -90, 90);
        int[] byCost = IntStream.range(0, costs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> costs[cell]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int shade = 1; shade < SHADES; shade++) {
            int[] ranked = Arrays.copyOfRange(
                    byCost, shade == SHADES - 1 ? 0 : costs.length >> (shade + 1), costs.length >> shade);
            // Uniform errors rule out nearly every cell, and cells that are ruled out have no order.
            int[] cells = Arrays.stream(ranked)
                    .filter(cell -> Double.isFinite(costs[cell]))
                    .toArray();
            plot.shade(
                    Arrays.stream(cells).mapToDouble(AxisTables::cellRaDeg).toArray(),
                    Arrays.stream(cells).mapToDouble(AxisTables::cellDecDeg).toArray(),
                    (double) shade / SHADES);
        }
        for (int i = 0; i < Math.min(solutions.size(), 4); i++) {
            double ra = Queries.number(solutions.get(i), "ra_deg");
            double dec = Queries.number(solutions.get(i), "dec_deg");
            plot.line(
                    "solution " + (i + 1),
                    new double[] {ra - 8, ra + 8, ra, ra, ra},
                    new double[] {dec, dec, dec, dec - 8, dec + 8},
                    i == 0 ? 0 : 2,
                    2);
        }
        return new Figure("The likelihood of the axis over the sphere, with the solution and its mirror", plot);
    }

    /** In an equidistant projection about the solution, turned so that the long, thin region lies level. */
    public static Figure region(Row solution) {
        Vector3 axis = Queries.vector(solution, "axis_*");
        double[] ra = Queries.numbers(solution, "region_ra_deg");
        double[] dec = Queries.numbers(solution, "region_dec_deg");
        List<Vector3> outline = IntStream.rangeClosed(0, ra.length)
                .mapToObj(i -> Sky.direction(ra[i % ra.length], dec[i % ra.length]))
                .toList();
        List<Vector3> offsets =
                outline.stream().map(point -> Vectors3.tiltDeg(axis, point)).toList();
        Vector3 along = offsets.stream()
                .max(Comparator.comparingDouble(Vector3::norm))
                .orElseGet(axis::perpendicular)
                .unit();
        Vector3 across = axis.cross(along);
        double[] x = offsets.stream().mapToDouble(along::dot).toArray();
        double[] y = offsets.stream().mapToDouble(across::dot).toArray();
        int colour = Queries.number(solution, "solution") == 1 ? 0 : 2;
        return new Figure(
                "The 95% region of a solution",
                new Plot(
                                600,
                                260,
                                "95% region of solution " + Queries.text(solution, "solution")
                                        + " (note the two scales)",
                                "along it (\u00b0)",
                                "across it (\u00b0)")
                        .area("", x, y, colour)
                        .line("", x, y, colour, 1.5f)
                        .points("", new double[] {0}, new double[] {0}, 0));
    }
}
