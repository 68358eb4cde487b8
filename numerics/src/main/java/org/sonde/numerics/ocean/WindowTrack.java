package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.numerics.time.Utc;

/**
 * The part of a track that one window uses. Times are seconds from the window's start.
 *
 * @param whole with all its fixes near the window, also those before and after
 * @param rank its place among the cluster's floats, which decides its fold
 * @param originS 0, or the time of its first fix if it is late
 * @param origin where it was then
 * @param fixes the later fixes that are data, as indices into {@code whole}
 * @param knots the data of path kriging
 */
record WindowTrack(FloatTrack whole, int rank, long start, double originS, Place origin, int[] fixes, LegEnds knots)
        implements Serializable {
    /**
     * Keeps the fix nearest to each of {@code count} evenly spaced times, the last of which is the window's end.
     *
     * @return null if that leaves no displacement
     */
    static @Nullable WindowTrack of(
            FloatTrack track, int rank, long start, long end, int count, long longestGap, Supplier<LegEnds> knots) {
        Place origin = track.at(start, longestGap);
        int first = track.firstFrom(start + 1);
        int last = track.firstFrom(end + 1);
        long since = start;
        if (origin == null) {
            if (first == last) {
                return null;
            }
            origin = track.place(first);
            since = track.time(first++);
        }
        double spacing = (double) (end - start) / count;
        var nearest = new TreeMap<Long, Integer>();
        for (int fix = first; fix < last; fix++) {
            if (track.time(fix) - since >= spacing / 2) {
                long slot = Math.round((track.time(fix) - start) / spacing);
                ToDoubleFunction<Integer> miss = i -> Math.abs(track.time(i) - start - slot * spacing);
                nearest.merge(slot, fix, (a, b) -> miss.applyAsDouble(b) < miss.applyAsDouble(a) ? b : a);
            }
        }
        int[] fixes = nearest.values().stream().mapToInt(Integer::intValue).toArray();
        return fixes.length == 0
                ? null
                : new WindowTrack(
                        track, rank, start, (double) (since - start) / Utc.SECOND, origin, fixes, knots.get());
    }

    static List<Place> labels(List<WindowTrack> tracks) {
        return tracks.stream().map(WindowTrack::label).toList();
    }

    /** On another part of the globe. */
    WindowTrack mapped(UnaryOperator<Place> map) {
        return new WindowTrack(whole.mapped(map), rank, start, originS, map.apply(origin), fixes, knots.mapped(map));
    }

    int size() {
        return fixes.length;
    }

    boolean late() {
        return originS > 0;
    }

    /** Whether its origin was interpolated towards its last fix, which it would then give away. */
    boolean originShowsEnd() {
        int next = whole.firstFrom(start);
        return whole.time(next) > start && next == fixes[size() - 1];
    }

    double timeS(int datum) {
        return (double) (whole.time(fixes[datum]) - start) / Utc.SECOND;
    }

    Place place(int datum) {
        return whole.place(fixes[datum]);
    }

    /** NaN if it was not measured. */
    double thicknessM(int datum) {
        return whole.thicknessM(fixes[datum]);
    }

    DoubleStream thicknessesM() {
        return IntStream.range(0, size()).mapToDouble(this::thicknessM).filter(Double::isFinite);
    }

    /** Of its origin and its data, in microseconds since 1970 UTC. */
    LongStream times() {
        return LongStream.concat(
                LongStream.of(start + Math.round(originS * Utc.SECOND)),
                Arrays.stream(fixes).mapToLong(whole::time));
    }

    /** From its origin; axis 0 is east and 1 north. */
    double displacementM(int datum, int axis) {
        return axis == 0 ? origin.eastM(place(datum)) : origin.northM(place(datum));
    }

    /** Its mean over the window. */
    double velocityMPerS(int axis) {
        return displacementM(size() - 1, axis) / (timeS(size() - 1) - originS);
    }

    /** Where it was at the start, if it has kept its mean velocity. */
    Place label() {
        return origin.moved(-originS * velocityMPerS(0), -originS * velocityMPerS(1));
    }
}
