package org.sonde.internal.methods.mhd;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.SerializableConfiguration;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.cluster.Shared;
import org.sonde.internal.commit.Digest;
import org.sonde.internal.engine.Heap;
import org.sonde.internal.engine.Host;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.Summary;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.table.Column;
import org.sonde.numerics.mhd.Spreader;

/**
 * Runs the cases, ranks them and writes them. Whole cases go to the executors, except one that has parts of its own to
 * spread: the driver leads that.
 */
final class Sweep {
    static final int MOST_RUNS = 10_000;

    /** In order of preference; a lower value is better. */
    private static final List<Score> TWIN_SCORES = List.of(
            new Score("expected_rms", findings -> findings.last().expectedRms()),
            new Score("true_rms", findings -> findings.last().trueRms()));

    private static final Score LIKELIHOOD = new Score("log_likelihood", findings -> -findings.logLikelihood());

    private final Run run;
    private final Host host;
    private final boolean twin;

    private record Score(String column, ToDoubleFunction<RunSummary.Findings> cost) {
        double of(RunSummary summary) {
            RunSummary.Findings findings = summary.findings();
            return findings == null ? Double.NaN : cost.applyAsDouble(findings);
        }
    }

    Sweep(Run run, boolean twin) {
        this.run = run;
        this.twin = twin;
        host = run.host();
    }

    static BadInputException tooManyRuns() {
        return new BadInputException("that makes over 10,000 runs; give fewer files, levels, layouts or ranks");
    }

    void write(List<FlowCase> cases) throws IOException {
        var led = new ArrayList<RunPiece>();
        var whole = new ArrayList<FlowCase>();
        var spread = new ArrayList<FlowCase>();
        for (FlowCase each : cases) {
            each.obstacle(Heap.WHOLE)
                    .ifPresentOrElse(
                            obstacle -> led.addAll(each.failed(obstacle)),
                            () -> (each.spreads() ? spread : whole).add(each));
        }
        if (led.size() == cases.size()) {
            throw new BadInputException(requireNonNull(led.get(0).summary()).message());
        }
        run.dependsOn(
                "the runs that the heap or the filter refuses",
                led.size() + ", stamp "
                        + Integer.toHexString(led.stream()
                                .map(piece -> piece.setup().eventId())
                                .toList()
                                .hashCode()));
        Cluster cluster = run.cluster();
        announce(cases);
        for (FlowCase each : spread) {
            led.addAll(run.lead(
                    "Filtering",
                    () -> each.run(
                            host.hadoop(),
                            new SparkSpreader(cluster, each.limit(), false),
                            new SparkSpreader(cluster, each.limit(), true),
                            Heap.WHOLE)));
        }
        Shared<SerializableConfiguration> conf = cluster.broadcastHadoop();
        // On a cluster nothing keeps large cases from meeting on one executor.
        Heap heap = cluster.spark().isLocal() ? Heap.WHOLE : Heap.ofTask(cluster, whole.size());
        JavaRDD<RunPiece> computed = run.save(
                "Filtering",
                cluster.parallelize(whole, tasks(whole))
                        .flatMap(each -> each.run(conf.value().value(), Spreader.SERIAL, Spreader.SERIAL, heap)
                                .iterator()));
        var summaries = new ArrayList<>(Rdds.collect(
                computed.filter(piece -> piece.summary() != null).map(piece -> requireNonNull(piece.summary()))));
        led.stream().map(RunPiece::summary).filter(Objects::nonNull).forEach(summaries::add);
        List<RunSummary> ranked = ranked(summaries);
        run.write(
                "Writing",
                computed.union(cluster.parallelize(led, Math.max(1, led.size()))),
                MhdTables.DETAILS,
                Digest.Tally.none());
        run.write(ranked, MhdTables.RUNS);
        print(ranked);
    }

    /** Local tasks share one heap, so large cases must wait for each other. */
    private int tasks(List<FlowCase> whole) {
        double together = Heap.WHOLE.bytes()
                / whole.stream().mapToDouble(FlowCase::bytes).max().orElse(1);
        boolean crowded = host.spark().isLocal() && together < host.spark().defaultParallelism();
        return (int) Math.max(1, crowded ? Math.min(together, whole.size()) : whole.size());
    }

    private void announce(List<FlowCase> cases) {
        RunSetup first = cases.get(0).setup();
        host.say(Words.count(cases.size(), twin ? "twin run" : "run") + " of "
                + Words.count(first.channel().states(), "state") + ", with "
                + Words.list(filters(cases, setup -> true)));
        List<String> chosen = filters(cases, RunSetup::automatic);
        if (!chosen.isEmpty()) {
            host.say("Chosen for the problem: " + Words.list(chosen) + "; --filter names another");
        }
        if (cases.stream().anyMatch(each -> each.setup().method().filter().isReducedRank())) {
            host.say("The prior has no leading directions, so the"
                    + " reduced-rank filters start from the longest waves");
        }
        if (cases.stream().anyMatch(each -> each.errorRuns() > 0 && each.spreads())) {
            host.say("Error bars take "
                    + Words.count(
                            cases.stream().mapToInt(FlowCase::errorRuns).max().orElseThrow(), "simulated run")
                    + " of the filter; --error-runs 0 leaves them out");
        }
        int stride = cases.stream()
                .mapToInt(each -> each.setup().sampling().stride())
                .max()
                .orElseThrow();
        if (stride > 1) {
            host.say("mhd_fields holds one point in " + stride + " along the flow; --stride 1 writes all");
        }
    }

    private static List<String> filters(List<FlowCase> cases, Predicate<RunSetup> which) {
        return cases.stream()
                .map(FlowCase::setup)
                .filter(which)
                .map(setup -> Words.label(setup.method().filter()))
                .distinct()
                .toList();
    }

    /** By event, then by place. */
    private List<RunSummary> ranked(List<RunSummary> summaries) {
        Score score = !twin
                ? LIKELIHOOD
                : TWIN_SCORES.stream()
                        .filter(candidate -> summaries.stream()
                                .noneMatch(each -> each.findings() != null && Double.isNaN(candidate.of(each))))
                        .findFirst()
                        .orElse(TWIN_SCORES.get(0));
        var places = new HashMap<String, Integer>();
        var ranked = new ArrayList<>(summaries);
        ranked.sort(
                Comparator.<RunSummary, String>comparing(each -> each.setup().eventId())
                        .thenComparingDouble(score::of)
                        .thenComparingInt(each -> each.setup().number()));
        ranked.replaceAll(each -> Double.isNaN(score.of(each))
                ? each
                : each.placed(places.merge(each.setup().eventId(), 1, Integer::sum), score.column));
        return ranked;
    }

    private void print(List<RunSummary> ranked) {
        List<Column<RunSummary>> shown = MhdTables.RUNS.columns().list().stream()
                .filter(column -> MhdTables.BRIEF.contains(column.name())
                        && ranked.stream()
                                .anyMatch(each -> !TextGrid.cell(column, each).isEmpty()))
                .sorted(Comparator.comparingInt(column -> MhdTables.BRIEF.indexOf(column.name())))
                .toList();
        var digest = new Digest();
        for (int i = 0; i < ranked.size(); i++) {
            RunSummary each = ranked.get(i);
            String order = String.format(Locale.ROOT, "%05d", i);
            String name = each.setup().name() + ": ";
            digest.add(
                    each.status(),
                    order,
                    () -> Stream.concat(
                                    Stream.of(name + each.message()),
                                    shown.stream().map(column -> cell(column, each)))
                            .toList());
            each.warnings().forEach((flag, warning) -> digest.warn(order + flag, name + warning + " (" + flag + ")"));
        }
        Summary.print("Runs", digest, shown.stream().map(Column::name).toList(), host);
        if (ranked.stream().anyMatch(each -> each.findings() == null)) {
            run.skip();
        }
        if (ranked.stream()
                .map(RunSummary::findings)
                .anyMatch(findings -> findings != null && !findings.hasFieldErrors())) {
            host.say("Where error_bars is neither exact nor simulated, the fields are written"
                    + " without errors; --error-runs 64 adds them");
        }
        if (ranked.stream()
                .map(RunSummary::findings)
                .anyMatch(findings -> findings != null && findings.levels() != null)) {
            host.say("The estimated levels have their 95% limits in mhd_runs. The error bars take them as known");
        }
    }

    /** Likelihoods are told apart by their last digits. */
    private static String cell(Column<RunSummary> column, RunSummary summary) {
        return column.name().equals(LIKELIHOOD.column) && column.value(summary) instanceof Double value
                ? MhdTables.likelihood(value)
                : TextGrid.cell(column, summary);
    }
}
