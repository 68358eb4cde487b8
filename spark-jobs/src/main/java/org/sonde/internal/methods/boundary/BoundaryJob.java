package org.sonde.internal.methods.boundary;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.commit.Digest;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.SearchOptions;
import org.sonde.internal.engine.TimeLimit;
import org.sonde.internal.engine.events.EventList;
import org.sonde.internal.engine.events.EventRunner;
import org.sonde.internal.engine.events.SampleOptions;
import org.sonde.internal.engine.events.SpanSearch;
import org.sonde.internal.formats.Mapping;
import org.sonde.internal.formats.csv.RowList;
import org.sonde.internal.io.Words;
import org.sonde.internal.match.Quantity;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Usage;
import org.sonde.internal.scan.InputOptions;
import org.sonde.numerics.boundary.BoundaryFinder;
import org.sonde.numerics.boundary.NormalChoice;
import scala.Tuple2;

/** {@code sonde boundary}. */
final class BoundaryJob {
    private static final List<String> PREVIEW = List.of(
            "event_id",
            "status",
            "normal_x",
            "normal_y",
            "normal_z",
            "thickness_km",
            "thickness_low_km",
            "thickness_high_km",
            "crossing_count",
            "control_ratio",
            "flags");

    private static final int MOST_EXPLAINED = 10;

    private static final Option<String> EVENTS = SampleOptions.events(
            "The passes: start and end, and optionally event_id, platform (several joined by +) and any option from "
                    + "--guides on as a column. Without it they are searched for.");

    static final Job JOB = Job.of(
            new Usage(
                            "boundary",
                            "Track the magnetopause and reconstruct its profile.",
                            new Usage.Arguments(
                                    "INPUT",
                                    true,
                                    "Plasma, field and orbit files, folders, globs, or outputs of ingest or simulate."),
                            EVENTS,
                            SampleOptions.DETECT,
                            SampleOptions.PREFER,
                            TimeLimit.OPTION)
                    .plus(SearchOptions.ALL)
                    .plus(InputOptions.ALL)
                    .plus(BoundaryOptions.ALL),
            BoundaryJob::run);

    private BoundaryJob() {}

    private static void run(Run run) throws IOException {

        List<String> mapped = run.input().options().maps().stream()
                .filter(map ->
                        !map.isTime() && Quantity.labelled(map.quantity()).isEmpty())
                .map(Mapping::quantity)
                .distinct()
                .toList();
        var job = new PassSolver(run.options(), mapped);
        NormalChoice.Method normal = run.options().build(job::settings).normal().method();

        Optional<Path> path = SampleOptions.list(run);
        run.input().list(path.stream().toList());
        EventList list = path.isEmpty()
                ? null
                : new EventList(
                        run, path.get(), RowList::openIntervals, BoundaryOptions.ALL, PassSettings.NORMAL_COLUMNS);
        if ((list == null || !list.setsOptions())
                && normal != NormalChoice.Method.FIELD_FRAME
                && run.options().has(BoundaryOptions.FRAME_ANGLE)) {
            run.host().say(BoundaryOptions.FRAME_ANGLE + " is not used: it goes with --normal field_frame");
        }
        if (list != null) {
            run.write(new EventRunner<>(run, job, list).listed(list), PassTables.PASSES, PassDetails.ALL, PREVIEW);
            return;
        }
        var search = new SpanSearch<>(run, job, PassTables.PASSES.name());
        Digest digest = run.write(search.events(found -> found), PassTables.PASSES, PassDetails.ALL, PREVIEW);
        if (digest.counts().isEmpty() && search.isWhole()) {
            sayWhyNone(run, search, job);
        }
    }

    /** For each platform, the nearest that any of its data came to a pass. */
    private static void sayWhyNone(Run run, SpanSearch<PassResult> search, PassSolver job) throws IOException {
        JavaPairRDD<String, BoundaryFinder.Shortfall> misses = JavaPairRDD.fromJavaRDD(search.inSpans(
                (samples, from, to) -> new Tuple2<>(samples.platform(), job.shortfall(samples, from, to)),
                (span, failure) -> new Tuple2<>(span.platform(), BoundaryFinder.Shortfall.NO_PLASMA)));
        Rdds.collect(Rdds.reduced(misses, (one, other) -> one.compareTo(other) > 0 ? one : other, 1)
                        .map(miss -> "  " + Words.printable(miss._1()) + ": "
                                + miss._2().reason()))
                .stream()
                .limit(MOST_EXPLAINED)
                .forEach(run.host()::say);
        run.host().say("To analyse an interval all the same, list its start and end with --events");
    }
}
