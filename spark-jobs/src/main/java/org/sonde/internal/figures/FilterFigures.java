package org.sonde.internal.figures;

import static org.sonde.internal.engine.Queries.column;
import static org.sonde.internal.engine.Queries.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Ink;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.listing.Subject;
import org.sonde.internal.math.Tails;

/** The figures of one filtered model. */
final class FilterFigures {
    private static final int MOST_STEPS = 1000;

    /** Of the states, and of the sensors. */
    private static final int MOST_SERIES = 4;

    private FilterFigures() {}

    static Optional<Figure> states(Subject model) {
        Axis steps = Axis.count("Step").tight();
        List<Row> states = first(model, "filter_states", "state");
        List<Row> forecasts = first(model, "filter_forecasts", "state");
        var plots = new ArrayList<Plot>();
        Queries.grouped(states, "state").forEach((state, rows) -> {
            UnaryOperator<String> named = name -> plots.isEmpty() ? name : "";
            double[] x = column(rows, "step");
            boolean smoothed = !Double.isNaN(number(rows.get(0), "smoothed_mean"));
            String best = smoothed ? "smoothed" : "filtered";
            double[] means = column(rows, best + "_mean");
            Plot plot = new Plot(steps, Axis.of("State " + state, ""))
                    .height(rows.size() == states.size() ? 130 : 75)
                    .band(named.apply("95%"), x, means, errors(rows, best), Ink.BLUE)
                    .line(
                            named.apply("filtered"),
                            x,
                            column(rows, "filtered_mean"),
                            smoothed ? Ink.RED : Ink.BLUE,
                            smoothed ? 0.5 : 1)
                    .line(named.apply("smoothed"), x, column(rows, "smoothed_mean"), Ink.BLUE, 1);
            List<Row> ahead = Queries.where(forecasts, "state", state);
            plots.add(plot.band(
                            "",
                            column(ahead, "step"),
                            column(ahead, "forecast_mean"),
                            errors(ahead, "forecast"),
                            Ink.GREEN)
                    .line(
                            named.apply("forecast"),
                            column(ahead, "step"),
                            column(ahead, "forecast_mean"),
                            Ink.GREEN,
                            1));
        });
        return Optional.of(Figure.wide(
                        (number(model.row(), "state_count") > plots.size() ? "The first states" : "The state")
                                + " against the step, with 95% intervals." + Quantities.thinning(states, MOST_STEPS),
                        plots))
                .filter(figure -> !plots.isEmpty());
    }

    static Optional<Figure> checks(Subject model) {
        List<Row> rows =
                Queries.sorted(model.rows("filter_steps", all -> Queries.thinned(all, MOST_STEPS, "step")), "step");
        Axis steps = Axis.count("Step").tight();
        double[] x = column(rows, "step");
        Plot innovations =
                new Plot(steps, Axis.of("Innovation / σ", "")).height(75).level(0);
        Queries.grouped(first(model, "filter_innovations", "sensor"), "sensor")
                .forEach((sensor, own) -> innovations.dots(
                        "sensor " + sensor,
                        column(own, "step"),
                        Quantities.each(
                                own, row -> number(row, "innovation") / Math.sqrt(number(row, "innovation_var"))),
                        Ink.of(Integer.parseInt(sensor) - 1)));
        return Optional.of(Figure.wide(
                        "The error that the filter claims; the normalised"
                                + " innovation squared (NIS), whose mean should be 1;"
                                + " and the first sensors' innovations, which"
                                + " should look like white noise of variance 1."
                                + Quantities.thinning(rows, MOST_STEPS),
                        List.of(
                                new Plot(steps, Axis.logarithmic("Claimed RMS error", ""))
                                        .height(75)
                                        .line("filtered", x, column(rows, "filtered_rms"), Ink.RED, 0.8)
                                        .line("smoothed", x, column(rows, "smoothed_rms"), Ink.BLUE, 1),
                                new Plot(steps, Axis.of("NIS", ""))
                                        .height(75)
                                        .level(1)
                                        .dots("", x, column(rows, "nis"), Ink.BLACK),
                                innovations)))
                .filter(figure -> !rows.isEmpty());
    }

    private static List<Row> first(Subject model, String table, String series) {
        return Queries.sorted(
                model.rows(
                        table,
                        rows -> Queries.thinned(rows.where(series + " <= " + MOST_SERIES), MOST_STEPS, "step", series)),
                "step");
    }

    private static double[] errors(List<Row> rows, String estimate) {
        return Quantities.each(column(rows, estimate + "_var"), variance -> Tails.SIGMAS_95 * Math.sqrt(variance));
    }
}
