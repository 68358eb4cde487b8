package org.sonde.internal.methods.floats;

import java.io.IOException;
import java.io.Serializable;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.cluster.Shared;
import org.sonde.internal.engine.Earlier;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.EventFiles;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.RunInput;
import org.sonde.internal.engine.Search;
import org.sonde.internal.engine.SearchOptions;
import org.sonde.internal.engine.Searched;
import org.sonde.internal.engine.Update;
import org.sonde.internal.io.Periods;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.Options;
import org.sonde.internal.scan.Span;
import org.sonde.internal.scan.fixes.SpeedRule;
import org.sonde.internal.scan.fixes.Track;
import org.sonde.numerics.ocean.ClusterFinder;
import org.sonde.numerics.ocean.FloatTrack;

/**
 * What a search of tracks must do, given its range and any earlier output.
 *
 * <p>A track is cleaned whole, and a span's clusters depend on all its floats. So the unit of reading is an era: a run
 * of spans that floats and files tie together. Within an era that is read again, a cluster whose tracks are unchanged
 * keeps its rows.
 */
final class TrackSearch {
    private final Run run;
    private final Periods range;
    private final Search search;
    private final Periods redone;
    private final List<Earlier.Found> events;
    private final RunInput.Tracks tracks;
    private List<Earlier.Found> reused = List.of();

    /** A cluster, without its tracks. */
    private record Outline(String checksum, List<String> floats, long start, long end) implements Serializable {}

    TrackSearch(Run run, SpeedRule rule, long reach) throws IOException {
        this.run = run;
        range = SearchOptions.range(run.options());
        search = Search.ofTracks(run, rule);
        Update update = search.update();
        events = update == null ? List.of() : update.earlier().events(FloatTables.WINDOWS.name());
        redone = update == null ? Periods.always() : touchedEras(update, reach);
        tracks = run.input().tracks(rule, search.part(entry -> entry.overlaps(redone)));
    }

    RunInput.Tracks tracks() {
        return tracks;
    }

    /** The earlier windows that stay, in the eras that were read. */
    List<Earlier.Found> reused() {
        return reused;
    }

    private Periods touchedEras(Update update, long reach) {
        var hulls = new HashMap<List<String>, Span>();
        Stream.concat(update.before().entries(), update.after().entries()).forEach(entry -> {
            hulls.merge(List.of("float", entry.channel().platformKey()), entry.span(), Span::plus);
            hulls.merge(List.of("file", entry.input()), entry.span(), Span::plus);
        });
        var lives = new Periods();
        hulls.values().forEach(hull -> lives.add(hull.first(), hull.last() + 1));
        var touched = new Periods();
        update.touched().forEach(entry -> touched.add(entry.periods()));
        events.stream()
                .filter(Earlier.Found::isWorthRetrying)
                .forEach(event -> touched.add(event.time(), event.time() + 1));
        return lives.widened(reach, reach).rounded(FoundClusters.SPAN).touchedBy(touched);
    }

    /** Those of the clusters that must be fitted. {@code clusters} are gone through several times. */
    JavaRDD<ClusterFinder.Cluster> toFit(JavaRDD<ClusterFinder.Cluster> clusters, EventFiles.Tracer tracer)
            throws IOException {
        Periods own = range;
        JavaRDD<ClusterFinder.Cluster> wanted =
                clusters.filter(cluster -> own.overlaps(cluster.start(), cluster.end() + 1));
        List<Outline> outlines = Rdds.collect(wanted.map(cluster -> outline(cluster, tracer)));
        var finished = new HashMap<>(search.finished());
        finished.values().removeIf(redone::contains);
        outlines.forEach(outline -> finished.put(outline.checksum, outline.start));
        search.close(finished);
        if (search.update() == null) {
            return wanted;
        }
        NavigableMap<Long, List<Earlier.Found>> byStart =
                events.stream().collect(Collectors.groupingBy(Earlier.Found::time, TreeMap::new, Collectors.toList()));
        var unchanged = new HashSet<String>();
        reused = new ArrayList<>();
        for (Outline outline : outlines) {
            List<Earlier.Found> windows =
                    byStart.subMap(outline.start, Math.max(outline.start + 1, outline.end)).values().stream()
                            .flatMap(List::stream)
                            .filter(window -> outline.floats.stream()
                                    .anyMatch(name -> (window.platform() + "+").startsWith(name + "+")))
                            .toList();
            // The earlier output lacks the windows beyond the range, which the stretches within it depend on.
            if (search.finished().containsKey(outline.checksum)
                    && range.contains(outline.start)
                    && range.contains(outline.end)
                    && windows.stream().noneMatch(Earlier.Found::isWorthRetrying)) {
                unchanged.add(outline.checksum);
                reused.addAll(windows);
            }
        }
        search.keep(
                Stream.concat(events.stream().filter(event -> !redone.contains(event.time())), reused.stream())
                        .toList(),
                redone,
                Words.count(outlines.size() - unchanged.size(), "cluster"));
        Shared<HashSet<String>> shared = run.cluster().broadcast(unchanged);
        return wanted.filter(cluster -> !shared.value().contains(outline(cluster, tracer).checksum));
    }

    /** The checksum takes in the files' names, which are in the windows' rows of event_files. */
    private static Outline outline(ClusterFinder.Cluster cluster, EventFiles.Tracer tracer) {
        List<String> names = cluster.floats().stream().map(FloatTrack::platform).toList();
        MessageDigest digest = DigestUtils.getSha256Digest();
        cluster.floats().forEach(track -> digest.update(SerializationUtils.serialize(track)));
        DigestUtils.updateDigest(digest, cluster.start() + " " + cluster.end());
        tracer.paths(Event.found(String.join("+", names), cluster.start(), cluster.end(), Options.NONE))
                .sorted()
                .forEach(path -> DigestUtils.updateDigest(digest, path + "\0"));
        return new Outline(HexFormat.of().formatHex(digest.digest(), 0, 16), names, cluster.start(), cluster.end());
    }

    /** Writes what time was searched: each float's, from its first fix to its last, but for spans that failed. */
    void writeTime(JavaRDD<Track> read, JavaRDD<Outcome<WindowResult>> windows) throws IOException {
        List<Searched> failed = Rdds.collect(windows.filter(
                        window -> window.event().platform().isEmpty())
                .map(span -> new Searched("", span.event().time(), span.event().end(), span.status(), span.message())));
        var unsearched = new Periods();
        failed.forEach(span -> unsearched.add(span.periods()));
        var rows = new ArrayList<Searched>();
        Update update = search.update();
        if (update != null) {
            Searched.of(update.earlier()).stream()
                    .filter(row -> !redone.contains(row.start()))
                    .forEach(rows::add);
        }
        for (Searched life : Rdds.collect(read.filter(track -> track.size() > 0)
                .map(track -> new Searched(
                        track.platform(),
                        track.time()[0],
                        track.time()[track.size() - 1] + 1,
                        Searched.SEARCHED,
                        "")))) {
            life.within(range.without(unsearched)).forEach(rows::add);
            failed.forEach(
                    span -> new Searched(life.platform(), span.start(), span.end(), span.status(), span.message())
                            .within(life.periods().within(range))
                            .forEach(rows::add));
        }
        rows.sort(Comparator.comparingLong(Searched::start).thenComparing(Searched::platform));
        Searched.write(run, rows);
    }
}
