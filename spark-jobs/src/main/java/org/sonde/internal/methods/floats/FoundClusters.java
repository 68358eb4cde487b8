package org.sonde.internal.methods.floats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.engine.Attempt;
import org.sonde.internal.engine.Batching;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.EventFiles;
import org.sonde.internal.engine.Gathering;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.io.Iterators;
import org.sonde.internal.options.Options;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.ocean.ClusterFinder;
import org.sonde.numerics.ocean.FloatPlan;
import org.sonde.numerics.ocean.FloatSettings;
import org.sonde.numerics.ocean.FloatTrack;
import org.sonde.numerics.time.Utc;
import scala.Tuple2;

/** Searches tracks for clusters in fixed spans of time, so that no task holds more than a season of the archive. */
final class FoundClusters {
    static final long SPAN = 64 * Utc.DAY;
    /** Fixes this far outside a span place the floats at its ends, and help with the scales of a short cluster. */
    static final long MARGIN = 16 * Utc.DAY;

    private record Life(ClusterFinder.Company company, long first, long last) implements Serializable {
        Life plus(Life other) {
            return new Life(
                    Collections.max(List.of(company, other.company)),
                    Math.min(first, other.first),
                    Math.max(last, other.last));
        }
    }

    private record Searched(
            List<ClusterFinder.Cluster> clusters, List<Tuple2<String, Life>> lives, List<ClusterPlan> failures)
            implements Serializable {}

    private FoundClusters() {}

    /** How far past a span its search looks. */
    static long reach(FloatSettings settings) {
        return MARGIN + Math.round(settings.forecastS() * Utc.SECOND);
    }

    /** A plan for each cluster, and a failed one for each float that was never in any. */
    static JavaRDD<ClusterPlan> plans(
            Run run, JavaRDD<FloatTrack> tracks, FloatSettings settings, TrackSearch search, EventFiles.Tracer tracer)
            throws IOException {
        Options given = run.options();
        long after = reach(settings);
        int tasks = Math.max(tracks.getNumPartitions(), run.cluster().cores());
        JavaRDD<Searched> spans = run.save(
                "Finding clusters",
                Gathering.map(
                        tracks.flatMapToPair(track -> pieces(track, after)),
                        Gathering.mixed(tasks),
                        TrackParcels.GROWTH,
                        span -> Attempt.of(() -> search(
                                        span.number() * SPAN, span.pieces().get(), settings))
                                .orElse(failure -> unsearched(span.number() * SPAN, failure))));
        JavaRDD<ClusterPlan> clustered = Batching.byKey(
                        search.toFit(spans.flatMap(span -> span.clusters().iterator()), tracer),
                        cluster -> cluster.floats().get(0).platform() + cluster.start(),
                        ClusterPlan.PER_BATCH,
                        run.cluster())
                .map(cluster -> ClusterPlan.of(
                        Event.found(cluster.floats().get(0).platform(), cluster.start(), cluster.end(), given)
                                .on(cluster.floats().stream()
                                        .map(FloatTrack::platform)
                                        .collect(Collectors.joining("+"))),
                        settings,
                        "",
                        List.of(),
                        () -> FloatPlan.ofCluster(cluster.floats(), cluster.start(), cluster.end(), settings)));
        return clustered
                .union(spans.flatMap(span -> span.failures().iterator()))
                .union(Rdds.reduced(spans.flatMapToPair(span -> span.lives().iterator()), Life::plus, 1)
                        .flatMap(life -> stray(life._1(), life._2(), settings).iterator()));
    }

    private static Iterator<Tuple2<Gathering.Key, Gathering.Parcel<Void, FloatTrack>>> pieces(
            FloatTrack track, long after) {
        return Iterators.flatMap(
                LongStream.rangeClosed(
                                Math.floorDiv(track.time(0), SPAN), Math.floorDiv(track.time(track.size() - 1), SPAN))
                        .iterator(),
                span -> {
                    FloatTrack piece = track.between(span * SPAN - MARGIN, (span + 1) * SPAN + after);
                    return piece.size() == 0 ? Collections.emptyIterator() : TrackParcels.of(span, piece);
                });
    }

    private static Searched unsearched(long from, UnfittableException failure) {
        Outcome<FloatPlan> row = Outcome.unsearched(Event.found("", from, from + SPAN, Options.NONE), failure);
        return new Searched(List.of(), List.of(), List.of(new ClusterPlan(row, FloatSettings.DEFAULT, "")));
    }

    private static Searched search(long from, List<FloatTrack> tracks, FloatSettings settings) {
        ClusterFinder.Found found = ClusterFinder.find(tracks, from, from + SPAN, settings);
        return new Searched(
                found.clusters(),
                tracks.stream()
                        .map(track -> new Tuple2<>(
                                track.platform(),
                                new Life(
                                        requireNonNull(found.company().get(track.platform())),
                                        track.time(0),
                                        track.time(track.size() - 1))))
                        .toList(),
                List.of());
    }

    private static List<ClusterPlan> stray(String platform, Life life, FloatSettings settings) {
        Event event = Event.found(platform, life.first(), life.last(), Options.NONE);
        String link = TextGrid.brief(settings.linkM() / 1e3) + " km";
        return switch (life.company()) {
            case ALONE ->
                List.of(ClusterPlan.failed(
                        event,
                        "lone_float",
                        "no other float reported at the same time; add the files of floats that were near it"));
            case TOO_FAR ->
                List.of(ClusterPlan.failed(
                        event,
                        "too_far_apart",
                        "no other float at its depth came within " + link
                                + "; raise --link if the eddies are that large"));
            case TOO_FEW, NEAR_POLE -> List.of(ClusterPlan.failed(event, "too_few_floats", unclustered(settings)));
            case CLUSTERED -> List.of();
        };
    }

    static String unclustered(FloatSettings settings) {
        return "it was not for two fixes in a cluster of " + settings.leastFloats() + " floats with "
                + TextGrid.brief(settings.linkM() / 1e3)
                + " km between neighbours; lower --min-floats, or raise --link";
    }
}
