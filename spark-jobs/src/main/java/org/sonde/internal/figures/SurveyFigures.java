package org.sonde.internal.figures;

import static org.sonde.internal.engine.Queries.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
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
import org.sonde.internal.listing.Field;

/** All of a method's events that are ok, against time. What is fetched is small however many there are. */
final class SurveyFigures {
    private static final int MOST_POINTS = 3000;

    /** Beyond so many, bars would hide the points. */
    private static final int MOST_WITH_BARS = 300;

    private static final int MOST_PLATFORMS = 8;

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

    static Optional<Figure> shocks(Events shocks) {
        double far = Double.POSITIVE_INFINITY;
        return trends(
                shocks,
                "Each shock's angle to the upstream field, speed along its normal, compression and Alfvén Mach number."
                        + Quantities.whose(shocks),
                "95% intervals",
                row -> number(row, "time"),
                rows -> List.of(
                        Trend.of(Axis.degrees(Label.THETA_BN).range(0, 90), "theta_bn", "_deg", 0, 90),
                        Trend.of(Axis.of("Speed", "km/s"), "speed", "_km_s", -far, far),
                        Trend.of(Axis.of("Compression", ""), "compression", "", 1, far),
                        Trend.of(Axis.of(Label.MACH_ALFVEN, ""), "mach_alfven", "", 0, far)));
    }

    static Optional<Figure> passes(Events passes) {
        return trends(
                passes,
                "The thickness of the boundary in each pass.",
                "the brackets that the data allow, and may miss the fit. A pass with no bar has no bracket",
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
                "95% radii, widened by any bounds that were given for drift and bias",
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
        Optional<Field> output = events.repeatAcrossOutputs() ? Field.output(rows) : Optional.empty();
        SortedMap<String, List<Row>> platforms = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> output.map(field -> field.cell().apply(row) + ":")
                                        .orElse("")
                                + Queries.text(row, "platform"),
                        TreeMap::new,
                        Collectors.toList()));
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
                        + (output.isPresent() ? " An event is drawn once for each output that has it." : "")
                        + Quantities.flagged(events),
                plots));
    }
}
