package org.sonde.internal.methods.floats;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.commit.Digest;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Batching;
import org.sonde.internal.engine.Earlier;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.SearchOptions;
import org.sonde.internal.engine.Summary;
import org.sonde.internal.engine.Timeline;
import org.sonde.internal.io.Periods;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.Options;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.ocean.FloatStretch;
import org.sonde.numerics.ocean.FloatTrack;
import org.sonde.numerics.ocean.TrackVelocity;
import scala.Tuple2;

/** The tables that every track gets, in a cluster or not: its velocities, and the stretches that are in no flow. */
final class TrackTables {
    private record Velocity(String platform, TrackVelocity at) {}

    private record Stretch(String platform, long start, long end, int fixes, Span why) implements Serializable {}

    /** A time in which a float has a status: that of a window, or the reason of a flag. */
    private record Span(long start, long end, String status, String message) implements Serializable {}

    /** A float, or one of the rows of float_windows that name it. */
    private record Item(@Nullable Drifter drifter, @Nullable Span span) implements Serializable {}

    private record Rows(Drifter drifter, List<Stretch> stretches, Options options) implements Serializable {}

    static final Table<Velocity> VELOCITIES = new Table<>(
            "float_velocities",
            "From floats: the velocity along each track on a regular clock, from its own fixes; none in gaps.",
            new Columns<Velocity>()
                    .text("platform", "The float", Velocity::platform)
                    .time("time", "UTC", row -> row.at().time())
                    .include(row -> row.at().velocity(), FlowTables.VELOCITY)
                    .texts(
                            "flags",
                            "aground, on_ship or not_deployed if this is no current; else empty",
                            row -> Stream.ofNullable(row.at().reason())
                                    .map(Words::label)
                                    .toList()));

    static final Table<Stretch> STRETCHES = new Table<>(
            "float_stretches",
            "From floats: each run of fixes that is flagged, or is in no window with a result, and why.",
            new Columns<Stretch>()
                    .text("platform", "The float", Stretch::platform)
                    .time("start", "Its first fix, UTC", Stretch::start)
                    .time("end", "Its last", Stretch::end)
                    .count("fix_count", "From one to the other", Stretch::fixes)
                    .text(
                            "reason",
                            "aground, on_ship, not_deployed, stray, no_window, or a status from float_windows",
                            row -> row.why().status())
                    .text(
                            "message",
                            "The cause, and the remedy",
                            row -> row.why().message()));

    private TrackTables() {}

    /** {@code noWindow} explains the fixes that no row of float_windows holds. */
    static void write(
            Run run,
            JavaRDD<Drifter> drifters,
            JavaRDD<Outcome<WindowResult>> fitted,
            List<Earlier.Found> kept,
            String noWindow)
            throws IOException {
        Options options = run.options();
        Periods range = SearchOptions.range(options);
        JavaRDD<Outcome<WindowResult>> windows = fitted.union(run.cluster()
                .parallelize(kept, 1)
                .map(window -> new Outcome<>(
                        new Event(window.id(), window.platform(), window.time(), window.end(), 0, Options.NONE, "", ""),
                        window.status(),
                        window.message(),
                        List.of(),
                        null)));
        JavaRDD<Rows> rows = Rdds.grouped(
                        drifters.mapToPair(one -> new Tuple2<>(one.track().platform(), new Item(one, null)))
                                .union(windows.flatMapToPair(TrackTables::spans)),
                        new Batching.Mixing(drifters.getNumPartitions()))
                .flatMap(items -> items._2().stream()
                        .map(Item::drifter)
                        .filter(Objects::nonNull)
                        .map(drifter -> new Rows(drifter, stretches(drifter, items._2(), noWindow, range), options))
                        .iterator());
        Digest digest = run.write(
                "Writing velocities",
                rows.getNumPartitions() == 1
                        ? rows
                        : Timeline.sorted(
                                        rows.keyBy(one -> Timeline.key(
                                                one.drifter.track().time(0),
                                                one.drifter.track().platform())),
                                        rows.getNumPartitions())
                                .values(),
                List.of(Sink.of(VELOCITIES, TrackTables::velocities), Sink.of(STRETCHES, Rows::stretches)),
                (one, into) -> one.stretches()
                        .forEach(stretch -> into.add(stretch.why().status(), "", List::of)));
        if (!digest.counts().isEmpty()) {
            run.host()
                    .say("Stretches of track that are flagged or in no window: " + Summary.counts(digest.counts())
                            + "; see float_stretches");
        }
    }

    private static Iterable<Velocity> velocities(Rows rows) {
        FloatTrack track = rows.drifter().track();
        Periods range = SearchOptions.range(rows.options());
        return () -> FloatOptions.velocities(track, rows.drifter().stretches(), rows.options())
                .filter(velocity -> range.contains(velocity.time()))
                .map(velocity -> new Velocity(track.platform(), velocity))
                .iterator();
    }

    private static Iterator<Tuple2<String, Item>> spans(Outcome<WindowResult> window) {
        WindowResult result = window.result();
        var item = new Item(
                null, new Span(window.event().time(), window.event().end(), window.status(), window.message()));
        String names = window.event().platform();
        return (result != null
                        ? result.platforms().stream()
                        : Stream.concat(Stream.of(names), Arrays.stream(names.split("\\+", -1))))
                .filter(name -> window.knownTime() != null)
                .map(name -> new Tuple2<>(name.strip(), item))
                .iterator();
    }

    /** A flag outweighs a window with a result, and that one without. */
    private static List<Stretch> stretches(Drifter drifter, List<Item> items, String noWindow, Periods range) {
        FloatTrack track = drifter.track();
        long[] times = IntStream.range(0, track.size())
                .mapToLong(track::time)
                .filter(range::contains)
                .toArray();
        var why = new Span[times.length];
        Arrays.fill(why, new Span(0, 0, "no_window", noWindow));
        Stream.concat(
                        items.stream()
                                .map(Item::span)
                                .filter(Objects::nonNull)
                                .sorted(Comparator.comparing(
                                                (Span span) -> span.status().equals(Outcome.OK))
                                        .thenComparingLong(Span::start)
                                        .thenComparingLong(Span::end)
                                        .thenComparing(Span::message)),
                        drifter.stretches().stream().map(TrackTables::span))
                .forEach(span -> {
                    int first = firstFrom(times, span.start());
                    Arrays.fill(why, first, Math.max(first, firstFrom(times, span.end() + 1)), span);
                });
        var stretches = new ArrayList<Stretch>();
        for (int first = 0, end = 1; end <= times.length; end++) {
            if (end == times.length || !why[end].status().equals(why[first].status())) {
                if (!why[first].status().equals(Outcome.OK)) {
                    stretches.add(new Stretch(track.platform(), times[first], times[end - 1], end - first, why[first]));
                }
                first = end;
            }
        }
        return stretches;
    }

    private static int firstFrom(long[] times, long time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 1;
    }

    private static Span span(FloatStretch stretch) {
        return new Span(
                stretch.start(),
                stretch.end(),
                Words.label(stretch.reason()),
                switch (stretch.reason()) {
                    case AGROUND -> "it stayed in one place; if it was afloat, give " + FloatOptions.KEEP_STRETCHES;
                    case ON_SHIP ->
                        "it moved faster than a current; if that was one, raise " + FloatOptions.MAX_CURRENT;
                    case STRAY -> "this fix is far off the line between its neighbours";
                    case NOT_DEPLOYED -> "it was not in the water, says " + Deployments.OPTION;
                });
    }
}
