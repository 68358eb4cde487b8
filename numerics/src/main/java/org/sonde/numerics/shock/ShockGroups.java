package org.sonde.numerics.shock;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Tilt;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

/**
 * Groups the shocks that spacecraft near the Earth saw, by the front that made them.
 *
 * <p>Two sightings match if they are of one type and on different spacecraft, and if the front that one of them
 * measured gets to the other on time. Without positions, they match if they are within two hours and their normals are
 * alike. The best matches are joined first, and no two members of a group may contradict each other.
 */
public final class ShockGroups {
    /** In microseconds. A slow, oblique front needs four hours from L1 to the Earth. */
    public static final long LONGEST_DELAY = 6 * Utc.HOUR;

    private static final long LONGEST_UNPLACED_DELAY = 2 * Utc.HOUR;
    private static final double MOST_SIGMAS = 3;
    /** Normals may be this many times their cones, added in quadrature, apart. */
    private static final double MOST_CONES = 2;

    private static final int MOST_MEMBERS = 100;
    private static final int MOST_NEIGHBOURS = 500;

    private ShockGroups() {}

    /**
     * One spacecraft's shock, in GSE.
     *
     * @param time microseconds since 1970 UTC
     * @param front what it measured by itself; null if it has only the time
     * @param flowKmPerS the upstream wind. It and the front's speed are in the frame of the positions
     */
    public record Sighting(
            String platform,
            long time,
            ShockType type,
            @Nullable Vector3 positionKm,
            Timing.@Nullable Front front,
            Vector3 flowKmPerS)
            implements Serializable {}

    private record Match(int first, int second, double sigmas) {}

    /** The groups of two or more, each in the order of time. */
    public static List<List<Sighting>> of(List<Sighting> sightings) {
        List<Sighting> sorted = sightings.stream()
                .sorted(Comparator.comparingLong(Sighting::time).thenComparing(Sighting::platform))
                .toList();
        var matches = new ArrayList<Match>();
        var groups = new ArrayList<List<Integer>>();
        for (int i = 0; i < sorted.size(); i++) {
            groups.add(List.of(i));
            for (int j = i - 1; j >= Math.max(0, i - MOST_NEIGHBOURS); j--) {
                if (sorted.get(i).time() - sorted.get(j).time() > LONGEST_DELAY) {
                    break;
                }
                double sigmas = sigmas(sorted.get(j), sorted.get(i));
                if (sigmas <= MOST_SIGMAS) {
                    matches.add(new Match(j, i, sigmas));
                }
            }
        }
        matches.sort(Comparator.comparingDouble(Match::sigmas));
        for (Match match : matches) {
            List<Integer> one = groups.get(match.first());
            List<Integer> other = groups.get(match.second());
            if (one.size() + other.size() <= MOST_MEMBERS && !contradict(sorted, one, other)) {
                List<Integer> both =
                        Stream.concat(one.stream(), other.stream()).sorted().toList();
                both.forEach(member -> groups.set(member, both));
            }
        }
        return IntStream.range(0, sorted.size())
                .filter(i -> groups.get(i).size() > 1 && groups.get(i).get(0) == i)
                .mapToObj(i -> groups.get(i).stream().map(sorted::get).toList())
                .toList();
    }

    private static boolean contradict(List<Sighting> all, List<Integer> one, List<Integer> other) {
        return one.stream().anyMatch(i -> other.stream().anyMatch(j -> sigmas(all.get(i), all.get(j)) > MOST_SIGMAS));
    }

    /** How ill two sightings match: infinite if they cannot, and NaN if nothing speaks for or against it. */
    private static double sigmas(Sighting one, Sighting other) {
        long apart = Math.abs(other.time() - one.time());
        Timing.Front first = one.front();
        Timing.Front second = other.front();
        if (one.platform().equals(other.platform())
                || one.type() != other.type()
                || apart > LONGEST_DELAY
                || (first != null
                        && second != null
                        && first.normal().angleDeg(second.normal())
                                > MOST_CONES * Math.hypot(first.cone95Deg(), second.cone95Deg()))) {
            return Double.POSITIVE_INFINITY;
        }
        Vector3 here = one.positionKm();
        Vector3 there = other.positionKm();
        if (here == null || there == null) {
            // The nearer in time the better, but never as good as a fair match that was tested.
            return apart > LONGEST_UNPLACED_DELAY
                    ? Double.POSITIVE_INFINITY
                    : first == null || second == null
                            ? Double.NaN
                            : MOST_SIGMAS - 1 + (double) apart / LONGEST_UNPLACED_DELAY;
        }
        double delayS = (double) (other.time() - one.time()) / Utc.SECOND;
        double forth = miss(one, there.minus(here), delayS);
        double back = miss(other, here.minus(there), -delayS);
        return Double.isNaN(forth) ? back : Double.isNaN(back) ? forth : Math.sqrt((forth * forth + back * back) / 2);
    }

    /** How far the front is from the end of a baseline after a delay, in standard deviations. */
    private static double miss(Sighting from, Vector3 baselineKm, double delayS) {
        Timing.Front front = from.front();
        if (front == null) {
            return Double.NaN;
        }
        double speed = front.speedKmPerS().value();
        // A tilt turns the front about a point that the wind carries along.
        double lever = baselineKm
                .minus(from.flowKmPerS().times(delayS))
                .across(front.normal())
                .norm();
        double byShock = Math.hypot(
                lever * Math.toRadians(front.cone95Deg()) / Tilt.ellipse95(Tilt.GAUSSIAN),
                delayS * front.speedKmPerS().error95() / Tilt.halfWidth95(Tilt.GAUSSIAN));
        return Math.abs(front.normal().dot(baselineKm) - speed * delayS)
                / Math.hypot(byShock, RippledFront.slackKm(baselineKm, speed, Double.NaN));
    }
}
