package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Quantiles;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.ocean.FloatStretch.Reason;
import org.sonde.numerics.time.Utc;

/** Tells from a track where its float was carried or aground, with no chart of the coast. */
final class StretchFinder {
    /** A run of fast fixes lasts while the speed is over this share of the fastest current. */
    private static final double RUN_SHARE = 0.5;
    /** A run this long is a strong current if its median speed and its peaks keep within the next two shares. */
    private static final long STRONG_CURRENT = 12 * Utc.HOUR;

    private static final double STRONG_MEDIAN_SHARE = 1.25;
    private static final double STRONG_PEAK_SHARE = 1.75;
    /** A step may be longer than the way by this many of the track's median zigzags. */
    private static final double SLACK_ZIGZAGS = 4;

    /** Speeds are taken over at least this time, in which the jitter of quick fixes is little. */
    private static final double LEAST_S = 60;

    private static final double REST_RADIUS_M = 100;
    /** A tide turns in this time. Beside a ride or an end of the track the next suffices. */
    private static final long REST = 12 * Utc.HOUR;

    private static final long BRIEF_REST = Utc.HOUR;
    /** A deep float may turn on the spot for a week of daily fixes. Beside another stretch the next suffice. */
    private static final int FIXES_AT_REST = 12;

    private static final int FEWEST_AT_REST = 6;
    /** Waves may nudge a beached float along so fast, but not steadily. */
    private static final double CREEP_M_PER_S = 2e-3;
    /** Progress is steady if three in four of this many periods bring at least half its mean. */
    private static final int PERIODS = 12;
    /** And is progress at all if it comes to this many steps between fixes. */
    private static final double STEADY_JITTERS = 2;
    /** A float that seems adrift for less between two stretches is being handled. */
    private static final long SHORTEST_DRIFT = 3 * Utc.HOUR;

    private final FloatTrack track;
    private final double fastestMPerS;
    /** In metres from the Earth's centre. */
    private final Vector3[] points;

    private final double slackM;
    private final @Nullable Reason[] reasons;

    /** The fixes from one index up to another. */
    private record Run(int first, int end) {}

    StretchFinder(FloatTrack track, double fastestMPerS) {
        FloatScales.require("fastest current", fastestMPerS, 0.01, 100, "m/s");
        this.track = track;
        this.fastestMPerS = fastestMPerS;
        points = IntStream.range(0, track.size()).mapToObj(track::pointM).toArray(Vector3[]::new);
        reasons = new Reason[points.length];
        slackM = SLACK_ZIGZAGS * zigzagM();
    }

    /** The fixes that it reached too fast, and from which it came straight back. */
    List<FloatStretch> strays() {
        return IntStream.range(1, points.length - 1)
                .filter(i -> Math.max(speed(i - 1, i), speed(i, i + 1)) > fastestMPerS
                        && speed(i - 1, i + 1) <= RUN_SHARE * fastestMPerS
                        && points[i + 1].minus(points[i - 1]).norm() < Math.min(stepM(i), stepM(i + 1)))
                .mapToObj(i -> new FloatStretch(track.time(i), track.time(i), Reason.STRAY))
                .toList();
    }

    /** The others, in no order. */
    List<FloatStretch> find(List<FloatStretch.Deployment> deployments) {
        if (points.length > 1) {
            markRides();
            markRests();
            if (deployments.isEmpty()) {
                markHandling();
            }
        }
        for (int i = 0; i < points.length && !deployments.isEmpty(); i++) {
            long time = track.time(i);
            if (deployments.stream().noneMatch(out -> out.start() <= time && time <= out.end())) {
                reasons[i] = Reason.NOT_DEPLOYED;
            }
        }
        var stretches = new ArrayList<FloatStretch>();
        for (int first = 0; first < points.length; first = endOfRun(first)) {
            Reason reason = reasons[first];
            if (reason != null) {
                stretches.add(new FloatStretch(track.time(first), track.time(endOfRun(first) - 1), reason));
            }
        }
        // It may have been switched off while it was moved.
        for (FloatStretch.Deployment out : deployments) {
            int next = out.end() == Long.MAX_VALUE ? 0 : track.firstFrom(out.end() + 1);
            if (next > 0
                    && next < points.length
                    && reasons[next - 1] == null
                    && reasons[next] == null
                    && track.time(next) > out.end() + 1
                    && deployments.stream().noneMatch(other -> other.start() <= out.end() && out.end() < other.end())) {
                stretches.add(new FloatStretch(out.end() + 1, track.time(next) - 1, Reason.NOT_DEPLOYED));
            }
        }
        return stretches;
    }

    private void markRides() {
        double[] speeds = IntStream.range(1, points.length)
                .mapToDouble(i -> speed(
                        i - 1,
                        Math.min(
                                points.length - 1, track.firstFrom(track.time(i - 1) + (long) (LEAST_S * Utc.SECOND)))))
                .toArray();
        var brief = new ArrayList<Run>();
        for (int first = 0, last = 0; last <= speeds.length; last++) {
            if (last == speeds.length || speeds[last] <= RUN_SHARE * fastestMPerS) {
                if (last > first) {
                    boolean current = track.time(last) - track.time(first) >= STRONG_CURRENT
                            && Quantiles.median(Arrays.copyOfRange(speeds, first, last))
                                    <= STRONG_MEDIAN_SHARE * fastestMPerS;
                    IntStream.range(first, last)
                            .filter(i -> speeds[i] > (current ? STRONG_PEAK_SHARE : 1) * fastestMPerS)
                            .forEach(i -> Arrays.fill(reasons, i, i + 2, Reason.ON_SHIP));
                    if (!current) {
                        brief.add(new Run(first, last + 1));
                    }
                }
                first = last + 1;
            }
        }
        // A ship that has stopped for a while between two fixes seems slower than it is.
        spread(brief, run -> nearStretch(run, SHORTEST_DRIFT), Reason.ON_SHIP);
    }

    /** Cuts the track where it leaves the mean of the fixes since the last cut. Medians keep a stray from cutting. */
    private void markRests() {
        var still = new ArrayList<Run>();
        Vector3 sum = Vector3.ZERO;
        for (int first = 0, i = 0; i <= points.length; i++) {
            int half = Math.min(2, Math.min(i, points.length - 1 - i));
            Vector3 point = i == points.length ? Vector3.ZERO : median(i - half, i + half + 1);
            if (i > first && point.minus(sum.times(1.0 / (i - first))).norm() > REST_RADIUS_M) {
                var run = new Run(first, i);
                if (i - first >= FEWEST_AT_REST && length(run) >= BRIEF_REST && !getsAnywhere(run)) {
                    still.add(run);
                }
                first = i;
                sum = Vector3.ZERO;
            }
            sum = sum.plus(point);
        }
        spread(
                still,
                run -> nearStretch(run, 0)
                        || (run.end() - run.first() >= FIXES_AT_REST
                                && (length(run) >= REST || run.first() == 0 || run.end() == points.length)),
                Reason.AGROUND);
    }

    /** A float in still water does in the end, by more than its fixes jitter. One aground moves only in nudges. */
    private boolean getsAnywhere(Run run) {
        int count = Math.min(PERIODS, run.end() - run.first());
        int[] edges = IntStream.rangeClosed(0, count)
                .map(k -> run.first() + (int) ((long) k * (run.end() - run.first()) / count))
                .toArray();
        List<Vector3> places = IntStream.range(0, count)
                .mapToObj(k -> median(edges[k], edges[k + 1]))
                .toList();
        // The first period may hold its arrival, and the last its leaving.
        Vector3 way = places.get(count - 2).minus(places.get(1));
        double wayS = seconds((edges[1] + edges[2]) / 2, (edges[count - 2] + edges[count - 1]) / 2);
        double jitterM = Quantiles.median(IntStream.range(run.first() + 1, run.end())
                .mapToDouble(this::stepM)
                .toArray());
        double progress = Quantiles.of(
                IntStream.range(1, count - 2)
                        .mapToDouble(k -> places.get(k + 1).minus(places.get(k)).dot(way))
                        .toArray(),
                0.25);
        return way.norm() > STEADY_JITTERS * jitterM
                && (2 * (count - 3) * progress > way.dot(way) || way.norm() > CREEP_M_PER_S * wayS);
    }

    /** Gives a reason to the fixes of runs that have none. One run may qualify the next, in either direction. */
    private void spread(List<Run> runs, Predicate<Run> qualifies, Reason reason) {
        for (int k = 0; k < 2 * runs.size(); k++) {
            Run run = runs.get(k < runs.size() ? k : 2 * runs.size() - 1 - k);
            if (qualifies.test(run)) {
                IntStream.range(run.first(), run.end())
                        .filter(i -> reasons[i] == null)
                        .forEach(i -> reasons[i] = reason);
            }
        }
    }

    /** Whether a fix with a reason is in a run, next to it, or within some time of it. */
    private boolean nearStretch(Run run, long within) {
        int first = Math.min(run.first() - 1, track.firstFrom(track.time(run.first()) - within));
        int end = Math.max(run.end() + 1, track.firstFrom(track.time(run.end() - 1) + within));
        return IntStream.range(Math.max(0, first), Math.min(points.length, end)).anyMatch(i -> reasons[i] != null);
    }

    private long length(Run run) {
        return track.time(run.end() - 1) - track.time(run.first());
    }

    private void markHandling() {
        for (int first = 0, end; first < points.length; first = end) {
            end = endOfRun(first);
            Reason before = first == 0 ? null : reasons[first - 1];
            Reason after = end == points.length ? null : reasons[end];
            if (reasons[first] == null && track.time(end - 1) - track.time(first) < SHORTEST_DRIFT) {
                Arrays.fill(reasons, first, end, before == null || after == Reason.ON_SHIP ? after : before);
            }
        }
    }

    /** The median distance of a fix from the line between its neighbours, which bounds the fixes' errors. */
    private double zigzagM() {
        return points.length < 3
                ? 0
                : Quantiles.median(IntStream.range(1, points.length - 1)
                        .mapToDouble(i -> points[i]
                                .minus(points[i - 1])
                                .minus(points[i + 1]
                                        .minus(points[i - 1])
                                        .times(seconds(i - 1, i) / seconds(i - 1, i + 1)))
                                .norm())
                        .toArray());
    }

    private int endOfRun(int first) {
        int end = first;
        while (end < reasons.length && reasons[end] == reasons[first]) {
            end++;
        }
        return end;
    }

    private Vector3 median(int first, int end) {
        var middle = new double[3];
        Arrays.setAll(
                middle,
                axis -> Quantiles.median(Arrays.stream(points, first, end)
                        .mapToDouble(point -> point.get(axis))
                        .toArray()));
        return Vector3.of(middle, 0);
    }

    /** The least that the fixes' errors allow. */
    private double speed(int from, int to) {
        return (points[to].minus(points[from]).norm() - slackM) / Math.max(LEAST_S, seconds(from, to));
    }

    private double stepM(int to) {
        return points[to].minus(points[to - 1]).norm();
    }

    private double seconds(int from, int to) {
        return (double) (track.time(to) - track.time(from)) / Utc.SECOND;
    }
}
