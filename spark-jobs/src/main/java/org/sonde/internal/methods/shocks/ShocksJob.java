package org.sonde.internal.methods.shocks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.commit.Digest;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.SearchOptions;
import org.sonde.internal.engine.TimeLimit;
import org.sonde.internal.engine.events.EventList;
import org.sonde.internal.engine.events.EventRunner;
import org.sonde.internal.engine.events.SampleOptions;
import org.sonde.internal.engine.events.SpanSearch;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Usage;
import org.sonde.internal.scan.InputOptions;

/** {@code sonde shocks}. */
final class ShocksJob {
    private static final List<String> PREVIEW = List.of(
            "event_id",
            "status",
            "type",
            "frame",
            "normal_x",
            "normal_y",
            "normal_z",
            "cone95_deg",
            "theta_bn_deg",
            "speed_km_s",
            "chi2",
            "flags");

    /** From this many platforms with positions, timing needs no plasma data. */
    private static final int TIMING_ALONE = 4;

    private static final Option<String> EVENTS = SampleOptions.events(
            "The shocks to fit: a time, and optionally event_id, platform and any option from --type on as a column;"
                    + " or an IPShocks export. Without it they are searched for.");
    private static final Option<String> SUMMARIES = Option.table(
            "summaries", "In place of INPUT: a catalogue's means and spreads, as CSV or an IPShocks export.");

    static final Job JOB = Job.of(
            new Usage(
                            "shocks",
                            "Find and fit shocks: normals with 95% error cones, speeds and Mach numbers.",
                            new Usage.Arguments(
                                    "INPUT",
                                    false,
                                    "Field and plasma files, folders, globs, or outputs of ingest or simulate."),
                            EVENTS,
                            SUMMARIES,
                            ShockOptions.NO_POSTERIOR,
                            ShockOptions.TARGETS,
                            SampleOptions.DETECT,
                            SampleOptions.PREFER,
                            TimeLimit.OPTION)
                    .plus(SearchOptions.ALL)
                    .plus(InputOptions.ALL)
                    .plus(ShockOptions.ALL),
            ShocksJob::run);

    private ShocksJob() {}

    private static void run(Run run) throws IOException {

        boolean summaries = run.options().has(SUMMARIES);
        if (run.input().isEmpty() != summaries || (summaries && run.options().has(EVENTS))) {
            throw new BadInputException("give INPUT files, with or without --events, or else"
                    + " --summaries FILE alone; see 'sonde shocks --help'");
        }

        ShockSettings settings = run.options().build(ShockSettings::of);
        var sinks = new ArrayList<>(List.of(Sink.of(ShockTables.SHOCKS)));
        sinks.addAll(settings.wantsPosterior() ? PosteriorTables.SINKS : List.of());
        sinks.addAll(ShockTables.DETAILS);
        sinks.addAll(summaries ? List.of(ShockTables.PUBLISHED) : List.of());
        // Whoever asks for the paper's solver wants to see what it gave.
        boolean leads = settings.wantsPosterior() && !settings.solver().byPaper();
        Digest digest = run.write(
                summaries ? fromSummaries(run, settings) : fromSamples(run),
                sinks,
                leads ? PosteriorTables.PLAIN : ShockTables.SHOCKS.columns(),
                PREVIEW);
        if (run.options().has(ShockOptions.TARGETS)) {
            run.host()
                    .say("Arrivals are given for the shocks that have a position in GSE,"
                            + " from their files or as r_x, r_y, r_z");
        }
        if (leads && !digest.counts().isEmpty()) {
            run.host()
                    .say("Shown: the posterior with no prior, from shock_posteriors. The counts are of the paper's"
                            + " fit, in shocks");
        }
    }

    private static JavaRDD<Outcome<ShockResult>> fromSummaries(Run run, ShockSettings settings) throws IOException {
        List<String> measured = Stream.of(
                        SummaryColumns.NAMES,
                        MagnitudeColumns.NAMES,
                        Site.POSITION,
                        Helsinki.EXTRA_COLUMNS,
                        List.of("frame", "type", "velocity_frame"))
                .flatMap(List::stream)
                .toList();
        var list = new EventList(
                run,
                run.input().listFile(SUMMARIES, measured).orElseThrow(),
                SummaryColumns::open,
                ShockOptions.ALL,
                Stream.concat(measured.stream(), Published.NAMES.stream()).toList());
        var job = new SummarySolver(
                run.input().options().frame(),
                Helsinki.isExport(list.head()),
                run.seed(),
                settings.wantsPosterior(),
                list.setsOptions() ? null : settings);
        return EventRunner.selfContained(run, job, list);
    }

    private static JavaRDD<Outcome<ShockResult>> fromSamples(Run run) throws IOException {
        Optional<Path> path = SampleOptions.list(run);
        run.input().list(path.stream().toList());
        EventList list = path.isEmpty()
                ? null
                : new EventList(
                        run,
                        path.get(),
                        (text, numeric) -> Helsinki.open(text, numeric).toTheMinute(),
                        ShockOptions.ALL,
                        Stream.of(Site.POSITION, ClockWindows.COLUMNS, List.of("frame"))
                                .flatMap(List::stream)
                                .toList());
        var job = new SeriesSolver(run.options(), run.seed());
        if (list == null) {
            return new SpanSearch<>(run, job, ShockTables.SHOCKS.name()).events(found -> Grouping.related(run, found));
        }
        var runner = new EventRunner<>(run, job, list);
        long placed = runner.coverages().stream()
                .filter(coverage -> coverage.quantities().containsKey("position"))
                .count();
        return (list.hasIds() && placed >= TIMING_ALONE ? runner : runner.requireWholePlatform()).listed(list);
    }
}
