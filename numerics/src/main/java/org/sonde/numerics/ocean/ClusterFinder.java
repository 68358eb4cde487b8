package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.sonde.internal.ocean.grid.Neighbours;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.numerics.time.Utc;

/** Finds floats that drift together, by looking every hour at which are near which. */
public final class ClusterFinder {
    private static final long TICK = Utc.HOUR;
    /** A cluster is cut into parts of at most this many fixes or hours, so that its scales may change. */
    private static final int LONGEST_PART = 150;

    private static final int BRIDGED_CADENCES = 3;

    private final List<FloatTrack> floats;
    private final FloatSettings settings;
    private final long from;
    private final long to;
    private final long[] gaps;
    private final double[] depthsM;
    private final Company[] company;
    /**
     * When each float's last cluster ended. Its next gets only the track from there on, so that no fix is fitted twice.
     */
    private final long[] freeSince;

    private final Map<Integer, Life> lives = new HashMap<>();
    private final List<Cluster> clusters = new ArrayList<>();

    /** The best that a float ever had, the worst first. */
    public enum Company {
        /** No other float reported at the same time. */
        ALONE,
        /** None in the same water was within the link. */
        TOO_FAR,
        /** Some were, but too few for a cluster. */
        TOO_FEW,
        /** Never given: floats near a pole form clusters like any others. */
        NEAR_POLE,
        CLUSTERED
    }

    /** Floats that were together for some of the time from start to end, in microseconds since 1970 UTC. */
    public record Cluster(List<FloatTrack> floats, long start, long end) implements Serializable {}

    /** The clusters in time order, and each float's company by platform. */
    public record Found(List<Cluster> clusters, Map<String, Company> company) {}

    private record Sighting(int index, Place place) {}

    private static final class Life {
        final Set<Integer> members = new TreeSet<>();
        final long first;
        long last;

        Life(long first) {
            this.first = first;
            last = first;
        }
    }

    private ClusterFinder(List<FloatTrack> floats, long from, long to, FloatSettings settings) {
        this.floats = floats.stream().sorted(FloatTrack.BY_NAME).toList();
        this.settings = settings;
        this.from = from;
        this.to = to;
        gaps = this.floats.stream()
                .mapToLong(track -> Math.max(TICK, BRIDGED_CADENCES * track.cadence()))
                .toArray();
        depthsM = this.floats.stream().mapToDouble(FloatTrack::medianDepthM).toArray();
        company = new Company[floats.size()];
        Arrays.fill(company, Company.ALONE);
        freeSince =
                LongStream.generate(() -> Long.MIN_VALUE).limit(floats.size()).toArray();
    }

    /**
     * Searches from one time to another. Where the tracks go on, a cluster ends at the fix at which the search of the
     * next span would start it.
     */
    public static Found find(List<FloatTrack> floats, long from, long to, FloatSettings settings) {
        var finder = new ClusterFinder(floats, from, to, settings);
        for (long time = from; time <= to; time += TICK) {
            finder.look(time);
        }
        finder.close(life -> true);
        var company = new TreeMap<String, Company>();
        for (int i = 0; i < floats.size(); i++) {
            company.put(finder.floats.get(i).platform(), finder.company[i]);
        }
        return new Found(
                finder.clusters.stream()
                        .sorted(Comparator.comparingLong(Cluster::start))
                        .toList(),
                company);
    }

    private void look(long time) {
        var seen = new ArrayList<Sighting>();
        for (int i = 0; i < floats.size(); i++) {
            Place place = floats.get(i).at(time, gaps[i]);
            if (place != null) {
                seen.add(new Sighting(i, place));
            }
        }
        for (List<Sighting> group : Neighbours.linked(
                seen,
                Sighting::place,
                settings.linkM(),
                (a, b) -> FloatWindow.sameWater(depthsM[a.index()], depthsM[b.index()]))) {
            List<Integer> members = group.stream().map(Sighting::index).toList();
            if (group.size() == 1) {
                note(members, seen.size() == 1 ? Company.ALONE : Company.TOO_FAR);
            } else {
                note(members, Company.TOO_FEW);
                if (group.size() >= settings.leastFloats()) {
                    gather(members, time);
                }
            }
        }
        close(life -> life.last < time);
    }

    /** Floats that are free join the cluster that has most of their group, or start one. */
    private void gather(List<Integer> group, long time) {
        var counts = new LinkedHashMap<Life, Integer>();
        group.stream().map(lives::get).filter(Objects::nonNull).forEach(life -> counts.merge(life, 1, Integer::sum));
        Life host = counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElseGet(() -> new Life(time));
        for (int index : group) {
            if (lives.putIfAbsent(index, host) == null) {
                host.members.add(index);
                counts.merge(host, 1, Integer::sum);
            }
        }
        counts.forEach((life, count) -> life.last = count >= settings.leastFloats() ? time : life.last);
    }

    private void close(Predicate<Life> over) {
        List<Life> ended =
                new TreeMap<>(lives).values().stream().distinct().filter(over).toList();
        for (Life life : ended) {
            life.members.forEach(lives::remove);
            List<FloatTrack> members = life.members.stream()
                    .map(i -> floats.get(i).between(freeSince[i], Long.MAX_VALUE - 1))
                    .toList();
            long start = firstFixes(members, Math.max(from, life.first - TICK + 1));
            long end = life.last + TICK > to ? firstFixes(members, to) : lastFixes(members, life.last + TICK - 1);
            end = end == Long.MAX_VALUE ? lastFixes(members, to) : end;
            if (start < end) {
                long cadence = FloatPlan.cadence(members, start, end);
                long steps = (end - start) / cadence;
                long parts = 1 + (end - start - 1) / (LONGEST_PART * Math.max(cadence, TICK));
                for (long k = 0; k < parts; k++) {
                    clusters.add(new Cluster(
                            members,
                            start + k * steps / parts * cadence,
                            k + 1 == parts ? end : start + (k + 1) * steps / parts * cadence));
                }
                note(life.members, Company.CLUSTERED);
                for (int member : life.members) {
                    freeSince[member] = Math.max(freeSince[member], end);
                }
            }
        }
    }

    /** When enough floats have had a fix since a time; the largest long if they never do. */
    private long firstFixes(List<FloatTrack> members, long since) {
        return members.stream()
                .filter(track -> track.firstFrom(since) < track.size())
                .mapToLong(track -> track.time(track.firstFrom(since)))
                .sorted()
                .skip(settings.leastFloats() - 1)
                .findFirst()
                .orElse(Long.MAX_VALUE);
    }

    /** The same backwards. */
    private long lastFixes(List<FloatTrack> members, long until) {
        return -members.stream()
                .filter(track -> track.firstFrom(until + 1) > 0)
                .mapToLong(track -> -track.time(track.firstFrom(until + 1) - 1))
                .sorted()
                .skip(settings.leastFloats() - 1)
                .findFirst()
                .orElse(Long.MAX_VALUE);
    }

    private void note(Collection<Integer> members, Company found) {
        members.forEach(i -> company[i] = found.compareTo(company[i]) > 0 ? found : company[i]);
    }
}
