package org.sonde.internal.methods.floats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.cluster.Shared;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.EventFiles;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.RunInput;
import org.sonde.internal.engine.SearchOptions;
import org.sonde.internal.engine.TimeLimit;
import org.sonde.internal.engine.events.EventList;
import org.sonde.internal.engine.events.SampleOptions;
import org.sonde.internal.formats.csv.RowList;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Periods;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Usage;
import org.sonde.internal.scan.FileIndex;
import org.sonde.internal.scan.InputOptions;
import org.sonde.internal.scan.fixes.SpeedRule;
import org.sonde.internal.scan.fixes.Track;
import org.sonde.internal.scan.fixes.TrackOptions;
import org.sonde.numerics.ocean.FloatSettings;
import org.sonde.numerics.ocean.FloatTrack;

/** {@code sonde floats}. */
final class FloatsJob {
    private static final List<String> PREVIEW = List.of(
            "event_id",
            "status",
            "float_count",
            "window_h",
            "path_kriging_rms_m",
            "inverse_rms_m",
            "kriging_rms_m",
            "flags");
    private static final int MOST_LISTED = 100_000;

    private static final Option<String> EVENTS = SampleOptions.events(
            "The windows: start and end, and optionally event_id, platform (floats joined by +; default: the largest "
                    + "cluster) and any option from --velocity-scale on as a column. Without it clusters and windows "
                    + "are searched for.");

    static final Job JOB = Job.of(
            new Usage(
                            "floats",
                            "Find the velocities of ocean floats or drifters, and the flow around clusters of them.",
                            new Usage.Arguments(
                                    "INPUT", true, "Track files, folders, globs, or outputs of ingest or simulate."),
                            EVENTS,
                            Deployments.OPTION,
                            FloatOptions.WINDOW,
                            FloatOptions.MIN_FLOATS,
                            FloatOptions.NO_INVERSE,
                            FloatOptions.KEEP_STRETCHES,
                            FloatOptions.MAX_CURRENT,
                            FloatOptions.VELOCITY_STEP,
                            FloatOptions.MAX_GAP,
                            TimeLimit.OPTION)
                    .plus(SearchOptions.ALL)
                    .plus(TrackOptions.NAMING)
                    .plus(InputOptions.SPELLING)
                    .plus(TrackOptions.SPEED)
                    .plus(FloatOptions.ALL),
            FloatsJob::run);

    private FloatsJob() {}

    private static void run(Run run) throws IOException {
        FloatSettings settings = run.options().build(FloatOptions::read);
        SpeedRule rule = TrackOptions.rule(run.options());
        if (run.options().has(EVENTS) && run.options().has(FloatOptions.WINDOW)) {
            throw new BadInputException(
                    "--window sets the length of windows that are" + " searched for, so it does not go with --events");
        }

        Path path = run.input().listFile(EVENTS).orElse(null);
        Path deployed = run.input().listFile(Deployments.OPTION).orElse(null);
        run.input().list(Stream.of(path, deployed).filter(Objects::nonNull).toList());
        List<Event> listed = path == null
                ? null
                : new EventList(run, path, RowList::openIntervals, FloatOptions.ALL, List.of()).all(run, MOST_LISTED);
        Deployments deployments = Deployments.read(run, deployed);
        double fastest = run.options().number(FloatOptions.MAX_CURRENT);
        boolean keepStretches = run.options().get(FloatOptions.KEEP_STRETCHES);
        Periods range = SearchOptions.range(run.options());
        if (listed != null) {
            SearchOptions.requireNoUpdate(run.options());
        }
        TrackSearch search = listed == null ? new TrackSearch(run, rule, FoundClusters.reach(settings)) : null;
        RunInput.Tracks input = search == null ? run.input().tracks(rule, RunInput.Part.ALL) : search.tracks();
        EventFiles.Tracer tracer = tracer(run.cluster().broadcast(input.index()));
        run.trace(tracer);
        JavaRDD<Track> read = input.tracks();
        deployments.warnOfUnknown(run, read.map(Track::platform), input.index());
        JavaRDD<Drifter> drifters = read.map(track -> Drifter.of(track, deployments.of(track.platform()), fastest));
        JavaRDD<FloatTrack> tracks = drifters.map(drifter -> drifter.track().without(drifter.leftOut(keepStretches)));
        JavaRDD<ClusterPlan> plans = search != null
                ? FoundClusters.plans(run, tracks.filter(track -> track.size() > 0), settings, search, tracer)
                : ListedWindows.plans(run.cluster(), tracks, requireNonNull(listed));
        JavaRDD<ClusterPlan> saved = run.save("Choosing windows", plans);
        JavaRDD<Outcome<WindowResult>> windows = FloatSurvey.solve(run, saved);
        if (search != null) {
            search.writeTime(read, saved.flatMap(plan -> plan.failures().iterator()));
        }
        run.write(
                windows.filter(window -> EventList.owns(range, window.event().time())),
                FloatTables.WINDOWS,
                details(),
                PREVIEW);
        TrackTables.write(
                run,
                drifters,
                windows,
                search == null ? List.of() : search.reused(),
                listed == null
                        ? FoundClusters.unclustered(settings)
                        : "no row of " + EVENTS + " with a result holds it; add one, or leave out the list");
    }

    /** A float may be named after its file too, as FILE:NAME. */
    private static EventFiles.Tracer tracer(Shared<FileIndex> index) {
        return event -> Stream.concat(
                        Stream.of(event.platform()),
                        Arrays.stream(event.platform().split("\\+", -1)))
                .flatMap(name -> Stream.of(name, name.substring(name.lastIndexOf(':') + 1)))
                .distinct()
                .flatMap(
                        name -> index.value().paths(name, event.time(), event.end(), quantity -> FoundClusters.MARGIN));
    }

    static List<Sink<Outcome<WindowResult>>> details() {
        return Stream.concat(FlowTables.ALL.stream(), FloatTables.DETAILS.stream())
                .toList();
    }
}
