package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sonde.internal.ocean.grid.Neighbours;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.time.Utc;

/** The windows of a cluster of floats, and the scales of its flow. One window alone says too little about those. */
public final class FloatPlan implements Serializable {
    /** A listed window's scales come from it and this many of its length on either side. */
    public static final int CONTEXT_WINDOWS = 6;

    /** Windows are chosen a little under the safe length, since each fold will find scales of its own. */
    private static final double CHOSEN_TURNOVERS = 0.3;

    private static final double FOLD_TURNOVERS = 0.5;
    private static final long USUAL_WINDOW = 12 * Utc.HOUR;
    private static final int MOST_ROUNDS = 4;
    private static final int USUAL_INTERVALS = 6;
    private static final int BLOCK_WINDOWS = 12;
    private static final long serialVersionUID = 1L;

    private final FloatSettings settings;
    private final List<FloatWindow> windows;
    private final List<FloatWindow> gaps;
    private final List<FloatWindow> context;
    private final double lengthS;
    private final FloatScales scales;

    private FloatPlan(
            FloatSettings settings,
            List<FloatWindow> windows,
            List<FloatWindow> gaps,
            List<FloatWindow> context,
            double lengthS,
            FloatScales scales) {
        this.settings = settings;
        this.windows = windows;
        this.gaps = gaps;
        this.context = context;
        this.lengthS = lengthS;
        this.scales = scales;
    }

    /**
     * One window with all of these floats that have fixes in it. Times are microseconds since 1970 UTC.
     *
     * @throws UnfittableException if they cannot be fitted, with the reason
     */
    public static FloatPlan ofWindow(List<FloatTrack> floats, long start, long end, FloatSettings settings) {
        return listed(floats, start, end, settings, false);
    }

    /** The same with only the largest cluster among the floats. */
    public static FloatPlan ofLargestCluster(List<FloatTrack> floats, long start, long end, FloatSettings settings) {
        return listed(floats, start, end, settings, true);
    }

    /**
     * Cuts the life of a cluster into consecutive windows, as long as the flow allows. Floats that have parted get
     * windows of their own, or none. The tracks may reach beyond the times.
     *
     * @throws UnfittableException if there is no window to be had
     */
    public static FloatPlan ofCluster(List<FloatTrack> floats, long start, long end, FloatSettings settings) {
        List<FloatTrack> sorted = floats.stream().sorted(FloatTrack.BY_NAME).toList();
        long cadence = cadence(sorted, start, end);
        boolean given = !Double.isNaN(settings.windowS());
        long length = given
                ? Math.round(settings.windowS() * Utc.SECOND)
                : multiple(
                        Math.max(USUAL_WINDOW, Math.max(USUAL_INTERVALS, settings.fixesPerWindow()) * cadence),
                        cadence);
        for (int round = 1; ; round++) {
            long[] edges = given ? edges(start, end, length) : evenEdges(start, end, length, cadence);
            long typical = edges[1] - edges[0];
            int lacking = Math.max(0, 2 * CONTEXT_WINDOWS - edges.length + 2) / 2;
            List<FloatWindow> own = between(sorted, edges, cadence, settings);
            List<FloatWindow> context = Stream.of(
                            between(sorted, edges(start - lacking * typical, start, typical), cadence, settings),
                            own,
                            between(sorted, edges(end, end + lacking * typical, typical), cadence, settings))
                    .flatMap(List::stream)
                    .toList();
            double lengthS = (double) typical / Utc.SECOND;
            if (own.stream().allMatch(window -> window.tracks().size() < 2)) {
                throw new UnfittableException(
                        "no_data",
                        String.format(
                                Locale.ROOT,
                                "no two floats have two fixes in a window of %.2f hours; lengthen it",
                                lengthS / 3600));
            }
            FloatScales scales = estimate(context, FloatWindow::tracks, lengthS, settings, Double.POSITIVE_INFINITY);
            long allowed = multiple(Math.round(CHOSEN_TURNOVERS * scales.turnoverS() * Utc.SECOND), cadence);
            if (given
                    || round == MOST_ROUNDS
                    || allowed >= typical
                    || lengthS <= FloatWindow.SAFE_TURNOVERS * scales.turnoverS()) {
                List<FloatWindow> windows = grouped(own, scales, settings);
                Set<Long> starts = windows.stream().map(FloatWindow::start).collect(Collectors.toSet());
                return new FloatPlan(
                        settings,
                        windows,
                        own.stream()
                                .filter(window -> !starts.contains(window.start()))
                                .toList(),
                        context,
                        lengthS,
                        scales);
            }
            length = Math.max(allowed, multiple(typical / 4, cadence));
        }
    }

    /** In time order. */
    public List<FloatWindow> windows() {
        return windows;
    }

    /** The times of a cluster's life in which too few floats had two fixes and were close enough for one grid. */
    public List<FloatWindow> gaps() {
        return gaps;
    }

    /** Those given, and the others as all the floats suggest. */
    public FloatScales scales() {
        return scales;
    }

    /** The windows in runs of up to twelve times, which share the scales of path kriging and pool their misses. */
    public List<List<FloatWindow>> blocks() {
        List<Long> starts = windows.stream().map(FloatWindow::start).distinct().toList();
        int count = (starts.size() + BLOCK_WINDOWS - 1) / BLOCK_WINDOWS;
        return List.copyOf(windows.stream()
                .collect(Collectors.groupingBy(
                        window -> Collections.binarySearch(starts, window.start()) * count / starts.size(),
                        TreeMap::new,
                        Collectors.toUnmodifiableList()))
                .values());
    }

    /**
     * Those of path kriging for one of the {@link #blocks}, from the twelve windows nearest to its middle.
     *
     * @throws UnfittableException if no two floats have a leg in common
     */
    public PathScales pathScales(List<FloatWindow> block) {
        return pathSearch(block, FloatWindow::tracks).estimate();
    }

    /** The same without any use of the floats of one fold. */
    public PathScales pathScalesWithout(List<FloatWindow> block, int fold) {
        return pathSearch(block, window -> window.without(fold, settings.folds()))
                .estimate();
    }

    /** The folds in which the inverse can be scored in a window; none if the window does not suit it. */
    public List<Integer> folds(FloatWindow window) {
        try {
            window.requireSuits(scales);
            return window.folds(settings.folds());
        } catch (UnfittableException e) {
            return List.of();
        }
    }

    /**
     * The scales without any use of the floats of one fold.
     *
     * @throws UnfittableException if too few floats are left
     */
    public FloatScales scalesWithout(int fold) {
        return estimate(context, window -> window.without(fold, settings.folds()), lengthS, settings, FOLD_TURNOVERS);
    }

    private static FloatPlan listed(
            List<FloatTrack> floats, long start, long end, FloatSettings settings, boolean largest) {
        if (end <= start) {
            throw new UnfittableException("bad_event", "the window must end after it starts");
        }
        List<FloatTrack> sorted = floats.stream().sorted(FloatTrack.BY_NAME).toList();
        long length = end - start;
        long cadence = cadence(sorted, start - length, end + length);
        FloatWindow all = FloatWindow.of(sorted, start, end, cadence, settings);
        FloatWindow window = all;
        if (largest && all.tracks().size() > 1) {
            List<WindowTrack> group = all.groups(link(settings)).stream()
                    .max(Comparator.comparingInt(List::size))
                    .orElseThrow();
            window = group.size() > 1 ? all.with(group) : all;
        }
        window.requireUsable();
        window.requireNeighbours(link(settings), "the link between floats");
        Set<Integer> ranks = window.tracks().stream().map(WindowTrack::rank).collect(Collectors.toSet());
        long reach = CONTEXT_WINDOWS * length;
        List<FloatWindow> context =
                between(sorted, edges(start - reach, end + reach, length), cadence, settings).stream()
                        .map(near -> near.with(near.tracks().stream()
                                .filter(track -> ranks.contains(track.rank()))
                                .toList()))
                        .toList();
        FloatScales scales =
                estimate(context, FloatWindow::tracks, window.lengthS(), settings, Double.POSITIVE_INFINITY);
        return new FloatPlan(settings, List.of(window), List.of(), context, window.lengthS(), scales);
    }

    private static FloatScales estimate(
            List<FloatWindow> context,
            Function<FloatWindow, List<WindowTrack>> used,
            double lengthS,
            FloatSettings settings,
            double mostTurnovers) {
        return ScaleSearch.estimate(together(context, used, settings), lengthS, settings.scales(), mostTurnovers);
    }

    private PathSearch pathSearch(List<FloatWindow> block, Function<FloatWindow, List<WindowTrack>> used) {
        long middle = block.get(0).start() / 2 + block.get(block.size() - 1).start() / 2;
        List<FloatWindow> near = context.stream()
                .filter(window -> window.tracks().size() > 1)
                .sorted(Comparator.comparingLong(window -> Math.abs(window.start() - middle)))
                .limit(BLOCK_WINDOWS)
                .sorted(Comparator.comparingLong(FloatWindow::start))
                .toList();
        return new PathSearch(
                together(near, used, settings), lengthS, settings.scales().fixErrorM());
    }

    /** The groups of two or more among some floats of each window. */
    private static List<FloatWindow> together(
            List<FloatWindow> windows, Function<FloatWindow, List<WindowTrack>> used, FloatSettings settings) {
        return windows.stream()
                .flatMap(window ->
                        Neighbours.linked(used.apply(window), WindowTrack::label, link(settings), (a, b) -> true)
                                .stream()
                                .filter(group -> group.size() > 1)
                                .map(window::with))
                .toList();
    }

    private static List<FloatWindow> grouped(List<FloatWindow> windows, FloatScales scales, FloatSettings settings) {
        Predicate<List<WindowTrack>> fits = group -> group.size() <= PathFit.MOST_TOGETHER
                && Neighbours.extentM(WindowTrack.labels(group)) <= 2 * FloatWindow.WIDEST_LENGTHS * scales.lengthM();
        return windows.stream()
                .flatMap(window -> window.groups(settings.linkM()).stream()
                        .flatMap(group -> Neighbours.split(group, WindowTrack::label, fits).stream())
                        .filter(group -> group.size() >= settings.leastFloats())
                        .map(window::with))
                .toList();
    }

    /** A given length scale shows how far floats may be apart. */
    private static double link(FloatSettings settings) {
        double reach = FloatWindow.REACH_LENGTHS * settings.scales().lengthM();
        return reach > settings.linkM() ? reach : settings.linkM();
    }

    private static List<FloatWindow> between(
            List<FloatTrack> floats, long[] edges, long cadence, FloatSettings settings) {
        return IntStream.range(1, edges.length)
                .mapToObj(i -> FloatWindow.of(floats, edges[i - 1], edges[i], cadence, settings))
                .toList();
    }

    /** The last window may be shorter. */
    private static long[] edges(long start, long end, long length) {
        return LongStream.concat(
                        LongStream.iterate(start, edge -> edge < end, edge -> edge + length), LongStream.of(end))
                .toArray();
    }

    /** Windows of nearly one length, whose edges fall on fixes if those are regular. */
    private static long[] evenEdges(long start, long end, long longest, long cadence) {
        long steps = Math.max(1, Math.round((double) (end - start) / cadence));
        long count = (steps * cadence + longest - 1) / longest;
        return LongStream.rangeClosed(0, count)
                .map(k -> k == count ? end : start + (k * steps + count - 1) / count * cadence)
                .toArray();
    }

    private static long multiple(long length, long cadence) {
        return Math.max(1, length / cadence) * cadence;
    }

    /** The median float's; at least a second. */
    static long cadence(List<FloatTrack> floats, long from, long to) {
        long[] cadences = floats.stream()
                .mapToLong(track -> track.between(from, to).cadence())
                .filter(cadence -> cadence > 0)
                .sorted()
                .toArray();
        return Math.max(Utc.SECOND, cadences.length == 0 ? 0 : cadences[cadences.length / 2]);
    }
}
