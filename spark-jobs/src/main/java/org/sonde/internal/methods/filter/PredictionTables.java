package org.sonde.internal.methods.filter;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.math.Tails;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.kalman.Forecast;
import org.sonde.numerics.kalman.NoiseEstimate;

/** The tables that {@code filter} writes on request: estimated noise, and forecasts. */
public final class PredictionTables {

    public static final Table<Estimated> PARAMETERS = new Table<>(
            "filter_parameters",
            "With --estimate: one row for each variance, or factor, of greatest likelihood."
                    + " All other tables take these as known.",
            new Columns<Estimated>()
                    .text("event_id", "As in filter_runs", Estimated::id)
                    .include(
                            Estimated::parameter,
                            new Columns<NoiseEstimate.Parameter>()
                                    .text(
                                            "matrix",
                                            "Q or R",
                                            found -> found.matrix().name())
                                    .count(
                                            "entry",
                                            "The variance's row and column, from 1; null for a factor"
                                                    + " on the whole matrix",
                                            found -> found.entry() == 0 ? null : found.entry())
                                    .number("value", "The variance, or the factor", NoiseEstimate.Parameter::value)
                                    .number(
                                            "low95",
                                            "Its lower limit, by the profile likelihood",
                                            NoiseEstimate.Parameter::low95)
                                    .number(
                                            "high95",
                                            "Its upper limit; null if the measurements set none",
                                            found -> Double.isInfinite(found.high95()) ? null : found.high95())
                                    .number(
                                            "given",
                                            "The value that the search started from",
                                            NoiseEstimate.Parameter::given)));

    public static final Table<Ahead> FORECASTS = new Table<>(
            "filter_forecasts",
            "With --forecast: one row for each state and each sensor, at each step past the last of y.csv.",
            new Columns<Ahead>()
                    .text("event_id", "As in filter_runs", Ahead::id)
                    .count(
                            "step",
                            "Counted on from y.csv",
                            at -> at.solution.history().steps() + at.ahead + 1)
                    .count(
                            "state",
                            "The row of A, from 1; null in a sensor's row",
                            at -> at.isState() ? at.index + 1 : null)
                    .count(
                            "sensor",
                            "The row of C, from 1; null in a state's row",
                            at -> at.isState() ? null : at.sensor() + 1)
                    .number("forecast_mean", "From all measurements", Ahead::mean)
                    .number("forecast_var", "Its variance; a sensor's includes its own noise", Ahead::variance)
                    .number(
                            "low95",
                            "The mean less 1.96 standard deviations",
                            at -> at.mean() - Tails.SIGMAS_95 * Math.sqrt(at.variance()))
                    .number(
                            "high95",
                            "The mean plus as much",
                            at -> at.mean() + Tails.SIGMAS_95 * Math.sqrt(at.variance())));

    private PredictionTables() {}

    record Estimated(String id, NoiseEstimate.Parameter parameter) {}

    /** {@code index} runs over the states and then the sensors. */
    record Ahead(String id, ModelRun.Solution solution, int ahead, int index) {
        boolean isState() {
            return index < solution.states();
        }

        int sensor() {
            return index - solution.states();
        }

        double mean() {
            Forecast forecast = solution.forecasts().get(ahead);
            return isState() ? forecast.mean(index) : forecast.reading(sensor());
        }

        double variance() {
            Forecast forecast = solution.forecasts().get(ahead);
            return isState() ? forecast.variance(index) : forecast.readingVariance(sensor());
        }
    }

    static List<Sink<Outcome<ModelRun>>> sinks(ModelRequest request) {
        var sinks = new ArrayList<Sink<Outcome<ModelRun>>>();
        if (!request.estimated().isEmpty()) {
            sinks.add(Sink.of(PARAMETERS, PredictionTables::parameters));
        }
        if (request.forecast() > 0) {
            sinks.add(Sink.of(FORECASTS, PredictionTables::forecasts));
        }
        return sinks;
    }

    private static Iterable<Estimated> parameters(Outcome<ModelRun> outcome) {
        ModelRun.Solution solution = requireNonNull(outcome.result()).solution();
        return solution == null
                ? List.of()
                : solution.parameters().stream()
                        .map(parameter -> new Estimated(outcome.event().id(), parameter))
                        .toList();
    }

    private static Iterable<Ahead> forecasts(Outcome<ModelRun> outcome) {
        ModelRun.Solution solution = requireNonNull(outcome.result()).solution();
        if (solution == null) {
            return List.of();
        }
        int width = solution.states() + solution.sensors();
        return () -> LongStream.range(0, (long) width * solution.forecasts().size())
                .mapToObj(i -> new Ahead(outcome.event().id(), solution, (int) (i / width), (int) (i % width)))
                .iterator();
    }
}
