package org.sonde.numerics.ocean;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sonde.internal.ocean.grid.Neighbours;
import org.sonde.internal.ocean.grid.Plane;
import org.sonde.internal.ocean.model.InverseProblem;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.time.Utc;

/** A group of floats over a time for which their flow is estimated at once. */
public final class FloatWindow implements Serializable {
    /** The widest group, in length scales, for which a search or an estimate of the scales makes a grid. */
    static final double WIDEST_LENGTHS = 14;
    /** Floats this many length scales apart tell nothing of each other. */
    static final double REACH_LENGTHS = 4;

    /** The eddies' turnovers after which some cell is usually stretched threefold. */
    static final double SAFE_TURNOVERS = 0.35;

    private static final double MOST_TURNOVERS = 2 * SAFE_TURNOVERS;

    private static final int MOST_FLOATS = 2000;
    private static final int ENOUGH_FLOATS = 6;
    private static final int MOST_FORECAST_INTERVALS = 48;
    private static final long serialVersionUID = 1L;

    private final long start;
    private final long end;
    private final long interval;
    private final long longestGap;
    private final int legCount;
    private final List<WindowTrack> tracks;

    private FloatWindow(long start, long end, long interval, long longestGap, int legCount, List<WindowTrack> tracks) {
        this.start = start;
        this.end = end;
        this.interval = interval;
        this.longestGap = longestGap;
        this.legCount = legCount;
        this.tracks = tracks;
    }

    /** With those of the floats that have a displacement in it, which may be none. Each keeps its index as its rank. */
    static FloatWindow of(List<FloatTrack> floats, long start, long end, long cadence, FloatSettings settings) {
        long spacing = (end - start) / settings.fixesPerWindow();
        long interval = Math.max(1, Math.max(spacing, Math.min(cadence, end - start)));
        long longestGap = Math.max(spacing, Math.min(cadence * 3 / 2, end - start));
        long from = start - interval - longestGap;
        long to = end + Math.round(settings.forecastS() * Utc.SECOND) + longestGap;
        long reach = Math.max(to - end, (LegEnds.CONTEXT + 1) * (end - start));
        var tracks = new ArrayList<WindowTrack>();
        for (int rank = 0; rank < floats.size(); rank++) {
            FloatTrack adrift = floats.get(rank).unbroken(start, end, reach);
            WindowTrack track = WindowTrack.of(
                    adrift.between(from, to),
                    rank,
                    start,
                    end,
                    settings.fixesPerWindow(),
                    longestGap,
                    () -> LegEnds.of(adrift, start, end, cadence));
            if (track != null) {
                tracks.add(track);
            }
        }
        return new FloatWindow(
                start, end, interval, longestGap, LegEnds.legs(end - start, cadence), List.copyOf(tracks));
    }

    /** In microseconds since 1970 UTC. */
    public long start() {
        return start;
    }

    public long end() {
        return end;
    }

    /** Of its floats, in their natural order. */
    public List<String> platforms() {
        return tracks.stream().map(track -> track.whole().platform()).toList();
    }

    /** How many coordinates of fixes are fitted. */
    int positionCount() {
        return 2 * tracks.stream().mapToInt(WindowTrack::size).sum();
    }

    /** Those of {@code count} folds that hold a float which can be scored, and leave another. */
    List<Integer> folds(int count) {
        return IntStream.range(0, count)
                .filter(fold ->
                        !scored(fold, count).isEmpty() && !without(fold, count).isEmpty())
                .boxed()
                .toList();
    }

    List<WindowTrack> tracks() {
        return tracks;
    }

    List<WindowTrack> without(int fold, int count) {
        return tracks.stream().filter(track -> track.rank() % count != fold).toList();
    }

    /** The floats of a fold that are there from the start and have a fix within an interval of the end. */
    List<WindowTrack> scored(int fold, int count) {
        return tracks.stream()
                .filter(track -> track.rank() % count == fold
                        && !track.late()
                        && !track.originShowsEnd()
                        && lengthS() - track.timeS(track.size() - 1) < intervalS())
                .toList();
    }

    double lengthS() {
        return (double) (end - start) / Utc.SECOND;
    }

    /** Between the fixes that are used. */
    long interval() {
        return interval;
    }

    double intervalS() {
        return (double) interval / Utc.SECOND;
    }

    /** That a position may be interpolated across. */
    long longestGap() {
        return longestGap;
    }

    FloatWindow with(List<WindowTrack> some) {
        return new FloatWindow(start, end, interval, longestGap, legCount, List.copyOf(some));
    }

    /** The plane of path kriging. */
    Plane plane() {
        return Plane.around(tracks.stream()
                .flatMap(track -> Stream.of(track.origin(), track.place(track.size() - 1)))
                .toList());
    }

    /** Itself, or near a pole its {@link #plane} laid on the equator, where east is the same for all floats. */
    FloatWindow level() {
        if (!polar()) {
            return this;
        }
        Plane plane = plane();
        return with(tracks.stream().map(track -> track.mapped(plane::onEquator)).toList());
    }

    int legCount() {
        return legCount;
    }

    double legS() {
        return lengthS() / legCount;
    }

    /** The time at which a leg begins. */
    long knot(int step) {
        return start + step * (end - start) / legCount;
    }

    /** Its own, without those on either side. */
    List<Leg> legs() {
        return Leg.of(tracks, plane(), legS(), 0, legCount);
    }

    /** Without the steps that no float has. */
    List<List<Leg>> legsByStep() {
        return List.copyOf(legs().stream()
                .collect(Collectors.groupingBy(Leg::step, TreeMap::new, Collectors.toList()))
                .values());
    }

    /** Path kriging of some of its floats, with their legs on either side too. */
    PathField field(List<WindowTrack> used, PathScales scales) {
        return new PathField(
                Leg.of(used, plane(), legS(), -LegEnds.CONTEXT, legCount + LegEnds.CONTEXT),
                scales,
                legS(),
                legCount + 2 * LegEnds.CONTEXT);
    }

    /** The times of the forecast. */
    long[] ahead(FloatSettings settings) {
        return spaced(end, Math.min(Math.round(settings.forecastS() * Utc.SECOND), MOST_FORECAST_INTERVALS * interval));
    }

    /** Times after {@code from}, about an interval apart, of which the last ends the span. */
    long[] spaced(long from, long span) {
        long count = span == 0 ? 0 : Math.max(1, Math.round((double) span / interval));
        return LongStream.rangeClosed(1, count)
                .map(k -> from + k * span / count)
                .toArray();
    }

    /** The doubts that hold for any method. */
    List<FloatFlag> flags(boolean scalesEstimated, FloatSettings settings) {
        var flags = new EnumMap<FloatFlag, Boolean>(FloatFlag.class);
        flags.put(FloatFlag.FEW_FLOATS, scalesEstimated && tracks.size() < ENOUGH_FLOATS);
        flags.put(FloatFlag.MIXED_DEPTHS, mixesDepths());
        flags.put(FloatFlag.FORECAST_CUT_SHORT, settings.forecastS() > MOST_FORECAST_INTERVALS * intervalS());
        return flags.keySet().stream().filter(flags::get).toList();
    }

    /** The groups of floats that follow the same water and are joined by steps of at most this length. */
    List<List<WindowTrack>> groups(double linkM) {
        var depths = new HashMap<Integer, Double>();
        tracks.forEach(track -> depths.put(track.rank(), track.whole().medianDepthM()));
        return Neighbours.linked(
                tracks,
                WindowTrack::label,
                linkM,
                (a, b) -> sameWater(requireNonNull(depths.get(a.rank())), requireNonNull(depths.get(b.rank()))));
    }

    /** True also if a depth is unknown. The margin parts a drogue at 15 m from the surface. */
    static boolean sameWater(double depthM, double otherM) {
        return !(Math.abs(depthM - otherM) > 5 + 0.3 * Math.max(depthM, otherM));
    }

    private boolean mixesDepths() {
        DoubleSummaryStatistics depths = tracks.stream()
                .mapToDouble(track -> track.whole().medianDepthM())
                .filter(Double::isFinite)
                .summaryStatistics();
        return depths.getCount() > 1 && !sameWater(depths.getMin(), depths.getMax());
    }

    private boolean polar() {
        return tracks.stream()
                .anyMatch(track -> track.origin().polar()
                        || IntStream.range(0, track.size())
                                .anyMatch(datum -> track.place(datum).polar()));
    }

    /** Refuses what no method could use. */
    void requireUsable() {
        if (tracks.isEmpty()) {
            throw new UnfittableException(
                    "no_data",
                    "no float has two fixes adrift that are a sixth of this window apart; check its times, its length,"
                            + " its platforms and float_stretches");
        }
        if (tracks.size() == 1) {
            throw new UnfittableException(
                    "lone_float",
                    "only " + platforms().get(0) + " has fixes in this window; add floats that were near it");
        }
        if (tracks.size() > MOST_FLOATS) {
            throw new UnfittableException(
                    "too_many_data",
                    "the window has " + tracks.size() + " floats and the limit is " + MOST_FLOATS + "; split them");
        }
    }

    /** Refuses what the inverse could not use at any scales. */
    void requireGridded() {
        requireUsable();
        if (polar()) {
            throw new UnfittableException(
                    "near_pole", "the floats are poleward of 80 degrees, where a grid of longitude and latitude fails");
        }
        if (positionCount() > InverseProblem.MOST_DATA) {
            throw new UnfittableException(
                    "too_many_data",
                    "the window has " + positionCount() + " data and the limit is " + InverseProblem.MOST_DATA
                            + "; use fewer floats, or fewer fixes of each");
        }
    }

    /** Refuses floats of which no two are this close; {@code what} says where the distance comes from. */
    void requireNeighbours(double withinM, String what) {
        double nearest = Arrays.stream(Neighbours.spacingsM(WindowTrack.labels(tracks)))
                .min()
                .orElseThrow();
        if (nearest > withinM) {
            throw new UnfittableException(
                    "too_far_apart",
                    String.format(
                            Locale.ROOT,
                            "the closest two floats are %.4g km apart, and %s is"
                                    + " %.4g km; raise it, or choose closer floats",
                            nearest / 1e3,
                            what,
                            withinM / 1e3));
        }
    }

    /** Refuses a window that does not suit the inverse in this flow. */
    void requireSuits(FloatScales scales) {
        requireGridded();
        requireNeighbours(REACH_LENGTHS * scales.lengthM(), "four times the length scale");
        if (lengthS() > MOST_TURNOVERS * scales.turnoverS()) {
            double advisedS = SAFE_TURNOVERS * scales.turnoverS();
            throw new UnfittableException(
                    "window_too_long",
                    String.format(
                            Locale.ROOT,
                            "in %.4g hours eddies of %.3g m/s and %.3g km would tangle the grid;"
                                    + " use windows of at most %.4g hours%s",
                            lengthS() / 3600,
                            scales.velocityMPerS(),
                            scales.lengthM() / 1e3,
                            advisedS / 3600,
                            advisedS < intervalS() ? ", with fixes at least as often" : ""));
        }
    }
}
