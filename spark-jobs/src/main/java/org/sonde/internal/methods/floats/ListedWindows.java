package org.sonde.internal.methods.floats;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Shared;
import org.sonde.internal.engine.Attempt;
import org.sonde.internal.engine.Batching;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Gathering;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Iterators;
import org.sonde.internal.io.Words;
import org.sonde.numerics.ocean.FloatPlan;
import org.sonde.numerics.ocean.FloatSettings;
import org.sonde.numerics.ocean.FloatTrack;
import org.sonde.numerics.time.Utc;
import scala.Tuple2;

/** Brings each row of an event list together with its floats. */
final class ListedWindows {
    private static final long LONGEST = 366 * Utc.DAY;
    private static final int POOLED = 2 * FloatPlan.CONTEXT_WINDOWS;

    /** {@code names} are empty if the row leaves the choice of floats open. */
    private record Wish(Event event, List<String> names, List<String> flags, FloatSettings settings, String pool)
            implements Serializable {
        FloatTrack cut(FloatTrack track) {
            long reach = (FloatPlan.CONTEXT_WINDOWS + 1) * (event.end() - event.time());
            return track.between(
                    event.time() - reach, event.end() + reach + Math.round(settings.forecastS() * Utc.SECOND));
        }

        /** A float's own name may hold a plus sign. */
        boolean names(String platform) {
            return key(platform).equals(key(event.platform())) || names.contains(key(platform));
        }
    }

    private ListedWindows() {}

    static JavaRDD<ClusterPlan> plans(Cluster cluster, JavaRDD<FloatTrack> tracks, List<Event> rows) {
        var wishes = new ArrayList<Wish>();
        var failed = new ArrayList<ClusterPlan>();
        var ids = new HashSet<String>();
        for (Event row : rows) {
            String id = row.id().isEmpty()
                    ? row.on(row.platform().replaceFirst("\\+.*", "").strip())
                            .named()
                            .id()
                    : row.id();
            boolean repeated = !ids.add(id);
            Event event = row.withId(repeated ? id + "_line" + row.line() : id);
            Outcome.<FloatPlan>checked(event, () -> {
                        wishes.add(wish(event, repeated));
                        return List.of();
                    })
                    .forEach(failure -> failed.add(new ClusterPlan(failure, FloatSettings.DEFAULT, "")));
        }
        Shared<ArrayList<Wish>> shared = cluster.broadcast(new ArrayList<>(pooled(wishes)));
        // A head under each number, so that a row which no float serves gets its answer too.
        JavaPairRDD<Gathering.Key, Gathering.Parcel<Integer, FloatTrack>> heads = cluster.parallelize(
                        IntStream.range(0, wishes.size()).boxed().toList(), 1)
                .mapToPair(index -> Gathering.head(index.toString(), index, index));
        return Gathering.map(
                        heads.union(tracks.flatMapToPair(track -> serve(track, shared.value()))),
                        Gathering.mixed(Batching.batches(wishes.size(), ClusterPlan.PER_BATCH, cluster)),
                        TrackParcels.GROWTH,
                        window -> {
                            Wish wish = shared.value().get((int) window.number());
                            return Attempt.of(() -> plan(wish, window.pieces().get()))
                                    .orElse(failure ->
                                            ClusterPlan.failed(wish.event(), failure.status(), failure.getMessage()));
                        })
                .union(cluster.parallelize(failed, 1));
    }

    private static Wish wish(Event event, boolean repeated) {
        if (event.end() <= event.time() || event.end() - event.time() > LONGEST) {
            throw new BadInputException("a window must end after it starts, and within a year");
        }
        return new Wish(
                event,
                Arrays.stream(event.platform().split("\\+", -1))
                        .map(ListedWindows::key)
                        .filter(name -> !name.isEmpty())
                        .toList(),
                repeated ? List.of("repeated_id") : List.of(),
                FloatOptions.read(event.options()),
                "");
    }

    /** Rows pool their misses in runs of up to twelve that follow each other with the same floats and settings. */
    private static List<Wish> pooled(List<Wish> wishes) {
        var runs = new ArrayList<List<Wish>>();
        var open = new HashMap<List<?>, List<Wish>>();
        for (Wish wish : wishes.stream()
                .sorted(Comparator.comparingLong(one -> one.event().time()))
                .toList()) {
            long length = wish.event().end() - wish.event().time();
            open.compute(List.of(Set.copyOf(wish.names()), length, wish.settings()), (key, run) -> {
                        if (run != null
                                && wish.event().time()
                                                - run.get(run.size() - 1)
                                                        .event()
                                                        .end()
                                        <= FloatPlan.CONTEXT_WINDOWS * length) {
                            return run;
                        }
                        runs.add(new ArrayList<>());
                        return runs.get(runs.size() - 1);
                    })
                    .add(wish);
        }
        var pooled = new ArrayList<Wish>();
        for (List<Wish> run : runs) {
            long pools = (run.size() + POOLED - 1L) / POOLED;
            for (int i = 0; i < run.size(); i++) {
                Wish wish = run.get(i);
                String pool = run.get(0).event().line() + "/" + i * pools / run.size();
                pooled.add(new Wish(wish.event(), wish.names(), wish.flags(), wish.settings(), pool));
            }
        }
        return pooled;
    }

    /** A float that is named is sent even with no fixes, to show that it exists. */
    private static Iterator<Tuple2<Gathering.Key, Gathering.Parcel<Integer, FloatTrack>>> serve(
            FloatTrack track, List<Wish> wishes) {
        return Iterators.flatMap(
                IntStream.range(0, wishes.size())
                        .filter(index -> wishes.get(index).names().isEmpty()
                                || wishes.get(index).names(track.platform()))
                        .iterator(),
                index -> {
                    FloatTrack piece = wishes.get(index).cut(track);
                    return piece.size() == 0 && wishes.get(index).names().isEmpty()
                            ? Collections.emptyIterator()
                            : TrackParcels.of(index, piece);
                });
    }

    private static ClusterPlan plan(Wish wish, List<FloatTrack> tracks) {
        Event event = wish.event();
        Set<String> found = tracks.stream().map(track -> key(track.platform())).collect(Collectors.toSet());
        List<String> absent =
                wish.names().stream().filter(name -> !found.contains(name)).toList();
        if (!absent.isEmpty() && !found.contains(key(event.platform()))) {
            return ClusterPlan.failed(
                    event,
                    "no_data",
                    "no input has the float " + Words.list(absent) + "; correct the platform, or add its files");
        }
        return ClusterPlan.of(
                event,
                wish.settings(),
                wish.pool(),
                wish.flags(),
                () -> wish.names().isEmpty()
                        ? FloatPlan.ofLargestCluster(tracks, event.time(), event.end(), wish.settings())
                        : FloatPlan.ofWindow(tracks, event.time(), event.end(), wish.settings()));
    }

    /** Lists may spell a float's name in any case. */
    static String key(String platform) {
        return platform.strip().toLowerCase(Locale.ROOT);
    }
}
