package org.sonde.internal.methods.filter;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.SerializableConfiguration;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Shared;
import org.sonde.internal.commit.Digest;
import org.sonde.internal.engine.Batching;
import org.sonde.internal.engine.Heap;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.TimeLimit;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;
import org.sonde.internal.scan.InputOptions;
import org.sonde.internal.scan.Inputs;
import org.sonde.numerics.kalman.Change;
import org.sonde.numerics.kalman.FilterMethod;
import org.sonde.numerics.kalman.FilterSettings;

/** {@code sonde filter}. */
final class FilterJob {
    private static final List<String> PREVIEW =
            List.of("event_id", "status", "method", "state_count", "step_count", "log_likelihood", "nis", "flags");
    /** Models differ in cost, so each core gets several tasks. */
    private static final int MODELS_PER_BATCH = 8;

    private static final Option<FilterMethod> METHOD = Option.choice(
            "method",
            "NAME",
            FilterMethod.class,
            "auto",
            "auto (covariance, or square_root where that would lose digits), covariance, square_root, rrsqrt, ssqrt "
                    + "or steady.");
    private static final Option<Integer> RANK =
            Option.whole("rank", null, "").explained("Q", "For rrsqrt and ssqrt, which need it.");
    private static final Option<Boolean> NO_SMOOTHER =
            Option.flag("no-smoother", "Only filter, in less time and memory.");
    private static final Option<List<Change.Matrix>> ESTIMATE = Option.choice(
                    "estimate",
                    "Q,R",
                    Map.of("Q", Change.Matrix.Q, "R", Change.Matrix.R),
                    null,
                    "Find the variances of Q, R or both by likelihood, starting from"
                            + " the files' own, and filter with them.")
            .several(Option.Arity.COMMAS);
    private static final Option<Boolean> ONE_FACTOR =
            Option.flag("one-factor", "Estimate one factor for each matrix, as is done anyway above 20 variances.");
    private static final Option<Integer> FORECAST =
            Option.whole("forecast", 0, 1_000_000, 0, "Forecast so many steps past the last of y.csv.");
    private static final Option<String> DECIMAL =
            InputOptions.DECIMAL.explained("MARK", "For numbers such as 1,234 in the CSV files: point or comma.");

    static final Job JOB = Job.of(
            new Usage(
                    "filter",
                    "Run a Kalman filter and smoother on your own linear models.",
                    new Usage.Arguments(
                            "MODEL_DIR",
                            true,
                            "A folder with A.mtx, C.mtx, Q.mtx, R.mtx, x0.mtx, P0.mtx and y.csv, and perhaps"
                                    + " u.csv, B.mtx, D.mtx and changes.csv; or a parent or glob of such folders."),
                    METHOD,
                    RANK,
                    NO_SMOOTHER,
                    ESTIMATE,
                    ONE_FACTOR,
                    FORECAST,
                    DECIMAL,
                    TimeLimit.OPTION),
            FilterJob::run);

    private FilterJob() {}

    private static void run(Run run) throws IOException {

        ModelRequest request = request(run.options());
        Inputs listed = run.input().files();
        // The listing takes a file once however many links lead to it, and models may share a matrix by links.
        List<ModelFolder> folders = ModelFolder.find(listed.roots(), run.host().hadoop());
        if (folders.isEmpty()) {
            throw new BadInputException(
                    "there is no model in " + Words.list(run.input().arguments()) + "; give a folder with "
                            + String.join(", ", ModelFolder.NAMES));
        }
        var stamped = new HashSet<>(listed.files());
        run.input()
                .alsoReads(folders.stream()
                        .flatMap(folder -> folder.files().stream())
                        .filter(file -> file.size() > 0 && !stamped.contains(file))
                        .map(InputFile::path)
                        .toList());
        Cluster cluster = run.cluster();
        run.host().say("Filtering " + Words.count(folders.size(), "model"));
        List<String> unused = folders.stream()
                .flatMap(folder -> folder.others().stream())
                .distinct()
                .toList();
        if (!unused.isEmpty()) {
            run.host()
                    .say("Not used, since no file of a model has such a name: " + Words.list(unused)
                            + " (see the table files)");
        }
        var job = new ModelSolver(
                request, run.input().options(), Heap.ofTask(cluster, folders.size()), TimeLimit.of(run.options()));
        Shared<SerializableConfiguration> conf = cluster.broadcastHadoop();
        JavaRDD<Outcome<ModelRun>> outcomes = cluster.parallelize(
                        folders, Batching.batches(folders.size(), MODELS_PER_BATCH, cluster))
                .map(folder -> job.solve(folder, conf.value().value()));
        Digest digest = run.write(
                outcomes,
                FilterTables.RUNS,
                Stream.of(FilterTables.DETAILS, PredictionTables.sinks(request), List.of(FilterTables.FILES))
                        .flatMap(List::stream)
                        .toList(),
                PREVIEW);
        if (!digest.counts().containsKey(Outcome.OK)) {
            run.draft().abandon();
            throw new BadInputException("no model could be filtered, so nothing was written");
        }
        if (!request.estimated().isEmpty()) {
            run.host().say("The estimated noise is in filter_parameters. The states' variances take it as known");
        }
    }

    private static ModelRequest request(Options given) {
        if (given.get(ONE_FACTOR) && given.get(ESTIMATE).isEmpty()) {
            throw new BadInputException("--one-factor needs --estimate Q, R or Q,R");
        }
        return new ModelRequest(
                settings(given), Set.copyOf(given.get(ESTIMATE)), given.get(ONE_FACTOR), given.get(FORECAST));
    }

    private static FilterSettings settings(Options given) {
        FilterMethod chosen = given.get(METHOD);
        Integer rank = given.find(RANK).orElse(null);
        if (chosen.reducedRank() ? rank == null || rank < 1 : rank != null) {
            throw new BadInputException(
                    chosen.reducedRank()
                            ? "--method " + Words.label(chosen) + " needs a --rank of 1 or more"
                            : "--rank goes only with --method rrsqrt or ssqrt");
        }
        return new FilterSettings(chosen, rank == null ? 0 : rank, !given.get(NO_SMOOTHER) && chosen.exact());
    }
}
