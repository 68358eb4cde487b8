package org.sonde.internal.methods.filter;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.sonde.internal.engine.Attempt;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Heap;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.engine.TimeLimit;
import org.sonde.internal.formats.Chunk;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.io.Words;
import org.sonde.internal.math.Tails;
import org.sonde.internal.options.Options;
import org.sonde.numerics.kalman.FilterHistory;
import org.sonde.numerics.kalman.LinearModel;
import org.sonde.numerics.kalman.NoiseEstimate;
import org.sonde.numerics.kalman.Observability;

/** Filters one folder, and says why its result may be doubted. */
record ModelSolver(ModelRequest request, ReadOptions options, Heap heap, TimeLimit limit) implements Serializable {
    /** The estimate of rounding can be a hundred times too low; at this, the error may be 1% of an error bar. */
    private static final double ROUNDING_LIMIT = 1e-4;

    Outcome<ModelRun> solve(ModelFolder folder, Configuration conf) {
        var event = new Event(folder.id(), "", Chunk.NO_TIME, Chunk.NO_TIME, 0, Options.NONE, "", "");
        var reader = new ModelReader(folder, conf, options, request, heap);
        return Attempt.of(() -> limit.within(() -> solve(event, reader, folder)))
                .orElse(failure -> Outcome.failed(event, failure, new ModelRun(folder.path(), reader.files(), null)));
    }

    private Outcome<ModelRun> solve(Event event, ModelReader reader, ModelFolder folder) {
        ModelReader.Problem problem = reader.read();
        NoiseEstimate noise = request.estimated().isEmpty()
                ? new NoiseEstimate(problem.model(), List.of())
                : NoiseEstimate.of(problem.model(), problem.measurements(), request.estimated(), request.factors());
        LinearModel model = noise.model();
        FilterHistory history = FilterHistory.of(model, problem.measurements(), request.settings());
        var solution = new ModelRun.Solution(
                history,
                model.states(),
                model.sensors(),
                request.settings().rank(),
                Observability.hiddenStates(model, problem.measurements()),
                noise.parameters(),
                history.forecast(request.forecast()));
        Map<String, String> doubts = doubts(solution, problem.rowsMissing());
        if (!folder.lookalikes().isEmpty()) {
            doubts.put(
                    "unused_files",
                    Words.list(folder.lookalikes()) + " took no part; beside the seven files of every model, only "
                            + String.join(", ", ModelFolder.OPTIONAL) + " are read");
        }
        return new Outcome<>(
                event,
                Outcome.OK,
                String.join(". ", doubts.values()),
                List.copyOf(doubts.keySet()),
                new ModelRun(folder.path(), reader.files(), solution));
    }

    /** Each flag with its explanation. */
    private static Map<String, String> doubts(ModelRun.Solution solution, int rowsMissing) {
        FilterHistory history = solution.history();
        var doubts = new LinkedHashMap<String, String>();
        if (solution.hiddenStates() > 0) {
            doubts.put(
                    "unobservable",
                    "No sensor sees %d of the state's %s, whose estimates rest on x0, P0 and Q"
                            .formatted(solution.hiddenStates(), Words.count(solution.states(), "direction")));
        }
        double nis = history.nis();
        if (Tails.isFarFromOne(nis, history.valuesUsed())) {
            doubts.put(
                    nis > 1 ? "nis_high" : "nis_low",
                    "The NIS is " + TextGrid.brief(nis) + " and should be 1, so the error bars are "
                            + (nis > 1
                                    ? "too narrow; check Q, R and P0, and y.csv for fill values"
                                    : "too wide; check Q, R and P0"));
        }
        if (history.roundingError() > ROUNDING_LIMIT) {
            doubts.put(
                    "imprecise",
                    "Rounding may have spoilt the result even in square-root form; shrink a very wide"
                            + " P0, raise a tiny R or make it 0, or subtract a large offset from the states");
        }
        if (history.method().reducedRank() && solution.rank() < solution.states()) {
            doubts.put("reduced_rank", "The variances leave out all error beyond rank " + solution.rank());
        }
        if (history.arbitraryStart()) {
            doubts.put(
                    "arbitrary_start",
                    "P0 has no " + solution.rank()
                            + " leading directions, so those that the filter starts from are arbitrary");
        }
        if (rowsMissing > 0) {
            doubts.put("missing_rows", "y.csv has no row for " + Words.count(rowsMissing, "step") + ", taken as gaps");
        }
        List<String> zero = named(solution, parameter -> parameter.value() == 0);
        if (!zero.isEmpty()) {
            doubts.put(
                    "noise_at_zero",
                    "The likelihood is greatest with " + Words.list(zero)
                            + " at zero, and the error bars take that as known; see high95 in filter_parameters");
        }
        List<String> open = named(solution, parameter -> Double.isInfinite(parameter.high95()));
        if (!open.isEmpty()) {
            doubts.put(
                    "noise_undetermined",
                    "The measurements set no upper limit on " + Words.list(open)
                            + ", unless its start is many powers of ten too small");
        }
        return doubts;
    }

    private static List<String> named(ModelRun.Solution solution, Predicate<NoiseEstimate.Parameter> which) {
        return solution.parameters().stream()
                .filter(which)
                .map(found -> found.matrix() + (found.entry() == 0 ? "" : "(%1$d,%1$d)".formatted(found.entry())))
                .toList();
    }
}
