package org.sonde.internal.figures;

import static org.apache.spark.sql.functions.col;
import static org.sonde.internal.engine.Queries.column;
import static org.sonde.internal.engine.Queries.number;
import static org.sonde.internal.engine.Queries.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Label;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.drawing.Shades;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Subject;
import org.sonde.numerics.mhd.Layouts;

/**
 * One field over the channel, by its best run: its truth if that is known, its estimate, and its error or error bar.
 */
final class FieldMaps {
    private static final int MOST_POINTS = 100;

    private FieldMaps() {}

    static Optional<Figure> of(Subject flow, String field) {
        Row run = flow.row();
        if (!Queries.isOk(run)) {
            return Optional.empty();
        }
        List<Row> points = flow.once(
                "fields", () -> last(flow.query("mhd_fields").where(col("run").equalTo(run.getAs("run"))), run));
        if (points.size() < 2) {
            return Optional.empty();
        }
        double[] x = column(points, "x");
        double[] y = column(points, "y");
        double spacing =
                x.length > Layouts.HEIGHTS ? x[Layouts.HEIGHTS] - x[0] : number(run, "length") / number(run, "points");
        double[] estimate = column(points, field);
        double[] truth = Double.isFinite(number(points.get(0), "true_" + field))
                ? column(points, "true_" + field)
                : column(flow.once("truth", () -> simulated(flow, x)), field);
        boolean known = truth.length > 0;
        String symbol = field.charAt(0) + Label.lowered(field.substring(2));
        var maps = new LinkedHashMap<String, double[]>();
        if (known) {
            maps.put("True " + symbol, truth);
        }
        maps.put("Estimated " + symbol, estimate);
        if (known) {
            maps.put(
                    "Error",
                    IntStream.range(0, x.length)
                            .mapToDouble(i -> estimate[i] - truth[i])
                            .toArray());
        } else if (Double.isFinite(number(points.get(0), field + "_err95"))) {
            maps.put("95% error bar", column(points, field + "_err95"));
        }
        Axis along = Axis.of("x, along the flow", "").tight();
        double shared = Math.max(largest(truth), largest(estimate));
        var plots = new ArrayList<Plot>();
        maps.forEach((name, values) ->
                plots.add(new Plot(along, Axis.of("y", "").tight())
                        .height(72)
                        .cells(
                                x,
                                y,
                                spacing,
                                y[1] - y[0],
                                values,
                                name.startsWith("95%")
                                        ? Shades.rising(Axis.of(name, "").range(0, Double.NaN))
                                        : Shades.signed(name, name.endsWith(symbol) ? shared : largest(values)))));
        return Optional.of(Figure.wide(
                "Maps of " + symbol + " over the channel at the last step of run " + text(run, "run") + " ("
                        + Words.printable(text(run, "filter")) + "), in the model's units."
                        + (points.size() < MOST_POINTS * Layouts.HEIGHTS
                                ? ""
                                : " They end at the " + MOST_POINTS + "th stored point along the flow."),
                plots));
    }

    /** The truth of {@code simulate}, if that output is given too and has the same points. */
    private static List<Row> simulated(Subject flow, double[] x) {
        if (!flow.results().tableNames().contains("truth")) {
            return List.of();
        }
        Dataset<Row> truth = flow.results().table("truth");
        List<Row> known = List.of(truth.columns()).contains("u_x")
                ? last(truth.where(col("event_id").equalTo(flow.id())), flow.row())
                : List.of();
        return Arrays.equals(column(known, "x"), x) ? known : List.of();
    }

    private static List<Row> last(Dataset<Row> points, Row run) {
        return points.where(col("step").equalTo(run.getAs("step_count")))
                .orderBy("point", "y")
                .takeAsList(MOST_POINTS * Layouts.HEIGHTS);
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}
