package org.sonde.internal.figures;

import static org.sonde.internal.engine.Queries.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Ink;
import org.sonde.internal.drawing.Label;
import org.sonde.internal.drawing.Marker;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Events;

/** The figures of all of a method's events that are ok. What they fetch is small however many there are. */
final class SurveyFigures {
    private static final int MOST_POINTS = 3000;

    /** Beyond so many, bars would hide the points. */
    private static final int MOST_WITH_BARS = 300;

    private static final int MOST_PLATFORMS = 8;
    private static final int BINS = 18;
    private static final String THETA = "θ" + Label.lowered("Bn");
    private static final String MACH = "M" + Label.lowered("A");

    private SurveyFigures() {}

    /** A quantity against time: each row's value, and the ends of its bar. */
    private record Trend(
            Axis axis, ToDoubleFunction<Row> value, ToDoubleFunction<Row> low, ToDoubleFunction<Row> high) {
        static Trend of(Axis axis, String stem, String ending, double least, double most) {
            ToDoubleFunction<Row> value = row -> number(row, stem + ending);
            ToDoubleFunction<Row> error = row -> number(row, stem + "_err95" + ending);
            return new Trend(
                    axis,
                    value,
                    row -> Math.max(least, value.applyAsDouble(row) - error.applyAsDouble(row)),
                    row -> Math.min(most, value.applyAsDouble(row) + error.applyAsDouble(row)));
        }
    }

    /** A column's range for a histogram. */
    private record Bins(String column, Axis axis, double low, double high) {}

    static Optional<Figure> shocks(Events shocks) {
        double far = Double.POSITIVE_INFINITY;
        return trends(
                shocks,
                "Each shock's angle to the upstream field, speed along its normal, compression and Alfvén Mach number.",
                "95% intervals",
                row -> number(row, "time"),
                rows -> List.of(
                        Trend.of(Axis.degrees(THETA).range(0, 90), "theta_bn", "_deg", 0, 90),
                        Trend.of(Axis.of("Speed", "km/s"), "speed", "_km_s", -far, far),
                        Trend.of(Axis.of("Compression", ""), "compression", "", 1, far),
                        Trend.of(Axis.of(MACH, ""), "mach_alfven", "", 0, far)));
    }

    static Optional<Figure> passes(Events passes) {
        return trends(
                passes,
                "The thickness of the boundary in each pass.",
                "the brackets that the data allow",
                SurveyFigures::middle,
                rows -> List.of(new Trend(
                        Axis.logarithmic("Thickness", "km"),
                        row -> number(row, "thickness_km"),
                        row -> number(row, "thickness_low_km"),
                        row -> number(row, "thickness_high_km"))));
    }

    static Optional<Figure> axes(Events windows) {
        return trends(
                windows,
                "The spin axis window by window, in J2000.",
                "95% radii",
                SurveyFigures::middle,
                rows -> Stream.of("ra_deg", "dec_deg")
                        .map(angle -> {
                            ToDoubleFunction<Row> value =
                                    row -> AxisFigures.unwrapped(List.of(row), angle, rows.get(0))[0];
                            double bound = angle.equals("dec_deg") ? 90 : Double.POSITIVE_INFINITY;
                            return new Trend(
                                    AxisFigures.axis(angle),
                                    value,
                                    row -> Math.max(-bound, value.applyAsDouble(row) - AxisFigures.reach(row, angle)),
                                    row -> Math.min(bound, value.applyAsDouble(row) + AxisFigures.reach(row, angle)));
                        })
                        .toList());
    }

    static Optional<Figure> shockHistograms(Events shocks) {
        return histograms(
                shocks,
                new Bins("cone95_deg", Axis.degrees("95% cone"), 0, 90),
                new Bins("theta_bn_deg", Axis.degrees(THETA), 0, 90),
                new Bins("speed_km_s", Axis.of("Speed", "km/s"), -600, 1200),
                new Bins("compression", Axis.of("Compression", ""), 1, 5.5),
                new Bins("mach_alfven", Axis.of(MACH, ""), 0, 9),
                new Bins("chi2", Axis.of("The fit's χ" + Label.raised("2"), ""), 0, 18));
    }

    static Optional<Figure> passHistograms(Events passes) {
        return histograms(
                passes,
                new Bins("thickness_km", Axis.of("Thickness", "km"), 0, 9000),
                new Bins("control_ratio", Axis.of("Control ratio", ""), 0.5, 5),
                new Bins("crossing_count", Axis.count("Crossings"), 0, 90));
    }

    static Optional<Figure> axisHistograms(Events windows) {
        return histograms(
                windows,
                new Bins("semi_major95_deg", Axis.of("95% semi-major axis", "°"), 0, 0.36),
                new Bins("transition_count", Axis.count("Transitions"), 0, 18),
                new Bins("ecliptic_latitude_deg", Axis.degrees("Ecliptic latitude"), -90, 90));
    }

    static Optional<Figure> modelHistograms(Events models) {
        return histograms(models, new Bins("nis", Axis.of("NIS, which should be 1", ""), 0, 2.25));
    }

    static Optional<Figure> windowHistograms(Events windows) {
        return histograms(
                windows,
                new Bins("reduced_chi2", Axis.of("The inverse's reduced χ" + Label.raised("2"), ""), 0, 3),
                new Bins("max_stretch", Axis.of("Largest stretch of a cell", ""), 1, 4),
                new Bins("float_count", Axis.count("Floats"), 0, 36));
    }

    private static double middle(Row row) {
        return (number(row, "start") + number(row, "end")) / 2;
    }

    private static Optional<Figure> trends(
            Events events,
            String caption,
            String bars,
            ToDoubleFunction<Row> time,
            Function<List<Row>, List<Trend>> trends) {
        long every = 1 + events.counts().ok() / (MOST_POINTS + 1);
        List<Row> rows = events.inOrder(
                        events.all().where("status = 'ok' AND pmod(xxhash64(event_id), " + every + ") = 0"))
                .takeAsList(2 * MOST_POINTS);
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        SortedMap<String, List<Row>> platforms = Queries.grouped(rows, "platform");
        boolean few = rows.size() <= MOST_WITH_BARS;
        Axis clock = Axis.time();
        var plots = new ArrayList<Plot>();
        List<Trend> panels = trends.apply(rows);
        for (Trend trend : panels) {
            Plot plot = new Plot(clock, trend.axis).height(Math.max(70, 150.0 / panels.size()));
            int place = 0;
            for (Map.Entry<String, List<Row>> platform :
                    (platforms.size() <= MOST_PLATFORMS ? platforms : Map.of("", rows)).entrySet()) {
                List<Row> own = platform.getValue();
                String name = plots.isEmpty() ? Words.printable(platform.getKey()) : "";
                double[] x = Quantities.each(own, time);
                double[] y = Quantities.each(own, trend.value);
                if (few) {
                    plot.errorBars(x, Quantities.each(own, trend.low), Quantities.each(own, trend.high), Ink.of(place))
                            .points(name, x, y, Ink.of(place), Marker.of(place));
                } else {
                    plot.dots(name, x, y, Ink.of(place));
                }
                place++;
            }
            plots.add(plot);
        }
        return Optional.of(Figure.wide(
                caption
                        + (few ? " Bars are " + bars + "." : "")
                        + (every == 1 ? "" : " One in " + every + " is shown, at random.")
                        + flagged(events),
                plots));
    }

    /** From one pass over the table. */
    private static Optional<Figure> histograms(Events events, Bins... columns) {
        String places = Arrays.stream(columns)
                .map(bins -> String.format(
                        Locale.ROOT,
                        "if(isnull(%1$s), NULL, floor(least(%2$dD, greatest(0D, (%1$s - %3$sD) * %4$sD))))",
                        bins.column,
                        BINS - 1,
                        bins.low,
                        BINS / (bins.high - bins.low)))
                .collect(Collectors.joining(", "));
        var counts = new long[columns.length][BINS];
        events.all()
                .where("status = 'ok'")
                .selectExpr("posexplode(array(" + places + "))")
                .where("col IS NOT NULL")
                .groupBy("pos", "col")
                .count()
                .collectAsList()
                .forEach(row -> counts[row.getInt(0)][((Number) row.get(1)).intValue()] = row.getLong(2));
        List<Plot> plots = IntStream.range(0, columns.length)
                .filter(i -> Arrays.stream(counts[i]).sum() > 0)
                .mapToObj(i -> new Plot(columns[i].axis, Axis.count("Count"))
                        .height(80)
                        .histogram(columns[i].low, columns[i].high, counts[i]))
                .toList();
        String caption = "Histograms of the results. The end bars also hold what lies beyond them." + flagged(events);
        return Optional.of(
                        plots.size() == 1
                                ? Figure.narrow(caption, plots)
                                : Figure.wide(caption, plots).inColumns(3))
                .filter(figure -> !plots.isEmpty());
    }

    private static String flagged(Events events) {
        Events.Counts counts = events.counts();
        return counts.sound() == counts.ok()
                ? ""
                : String.format(
                        Locale.ROOT,
                        " Flagged results are included: %,d of %,d.",
                        counts.ok() - counts.sound(),
                        counts.ok());
    }
}
