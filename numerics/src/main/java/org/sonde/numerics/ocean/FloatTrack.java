package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Quantiles;
import org.sonde.internal.ocean.grid.Earth;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

/** The fixes of one float or drifter. */
public final class FloatTrack implements Serializable {
    /** By platform, with runs of digits compared as numbers, so that float 10 follows float 9. */
    static final Comparator<FloatTrack> BY_NAME =
            Comparator.comparing((FloatTrack track) -> padded(track.platform)).thenComparing(FloatTrack::platform);

    private static final long serialVersionUID = 1L;
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private final String platform;
    private final long[] time;
    private final double[] lonDeg;
    private final double[] latDeg;
    private final double[] thicknessM;
    private final double[] depthM;
    /** The times, in order, at which it was out of the flow between two of its fixes. */
    private final long[] breaks;

    /**
     * Copies a track.
     *
     * @param time microseconds since 1970 UTC, strictly increasing
     * @param lonDeg in any range; jumps of 360 do no harm
     * @param thicknessM of the layer that the float is in; NaN where it was not measured
     * @param depthM of the water that it follows; NaN where unknown
     * @throws IllegalArgumentException if the lengths differ, times do not increase or a position is not on the globe
     */
    public FloatTrack(
            String platform, long[] time, double[] lonDeg, double[] latDeg, double[] thicknessM, double[] depthM) {
        this(platform, time, lonDeg, latDeg, thicknessM, depthM, new long[0]);
    }

    private FloatTrack(
            String platform,
            long[] time,
            double[] lonDeg,
            double[] latDeg,
            double[] thicknessM,
            double[] depthM,
            long[] breaks) {
        if (Stream.of(lonDeg, latDeg, thicknessM, depthM).anyMatch(values -> values.length != time.length)) {
            throw new IllegalArgumentException(platform + ": its arrays differ in length");
        }
        for (int i = 0; i < time.length; i++) {
            if (i > 0 && time[i] <= time[i - 1]) {
                throw new IllegalArgumentException(platform + ": time does not increase at " + Utc.format(time[i]));
            }
            if (thicknessM[i] <= 0) {
                throw new IllegalArgumentException(
                        platform + ": the thickness at " + Utc.format(time[i]) + " is not above 0");
            }
            if (!Double.isFinite(lonDeg[i]) || !(Math.abs(latDeg[i]) <= 90)) {
                throw new IllegalArgumentException(
                        platform + ": the fix at " + Utc.format(time[i]) + " is off the globe");
            }
        }
        this.platform = platform;
        this.time = time.clone();
        this.lonDeg = lonDeg.clone();
        this.latDeg = latDeg.clone();
        this.thicknessM = thicknessM.clone();
        this.depthM = depthM.clone();
        this.breaks = breaks;
    }

    public String platform() {
        return platform;
    }

    public int size() {
        return time.length;
    }

    public long time(int fix) {
        return time[fix];
    }

    public double lonDeg(int fix) {
        return lonDeg[fix];
    }

    public double latDeg(int fix) {
        return latDeg[fix];
    }

    public double thicknessM(int fix) {
        return thicknessM[fix];
    }

    /** The fixes from one time to another, both included. */
    public FloatTrack between(long from, long to) {
        int first = firstFrom(from);
        int end = Math.max(first, firstFrom(to + 1));
        return new FloatTrack(
                platform,
                Arrays.copyOfRange(time, first, end),
                Arrays.copyOfRange(lonDeg, first, end),
                Arrays.copyOfRange(latDeg, first, end),
                Arrays.copyOfRange(thicknessM, first, end),
                Arrays.copyOfRange(depthM, first, end),
                Arrays.copyOfRange(breaks, firstFrom(breaks, from), firstFrom(breaks, Math.max(from, to + 1))));
    }

    /** Without the fixes of some stretches. No window takes a displacement across one of them. */
    public FloatTrack without(List<FloatStretch> stretches) {
        var out = new BitSet();
        stretches.forEach(stretch -> out.set(firstFrom(stretch.start()), firstFrom(stretch.end() + 1)));
        int[] kept = IntStream.range(0, size()).filter(i -> !out.get(i)).toArray();
        UnaryOperator<double[]> left =
                values -> Arrays.stream(kept).mapToDouble(i -> values[i]).toArray();
        return new FloatTrack(
                platform,
                Arrays.stream(kept).mapToLong(i -> time[i]).toArray(),
                left.apply(lonDeg),
                left.apply(latDeg),
                left.apply(thicknessM),
                left.apply(depthM),
                LongStream.concat(
                                Arrays.stream(breaks),
                                stretches.stream().filter(FloatStretch::breaks).mapToLong(FloatStretch::start))
                        .sorted()
                        .distinct()
                        .toArray());
    }

    /** The part between two breaks that has most fixes from start to end, with at least {@code reach} either side. */
    FloatTrack unbroken(long start, long end, long reach) {
        FloatTrack near = breaks.length == 0 ? this : between(start - reach, end + reach);
        long[] edges = LongStream.concat(LongStream.of(start - reach, end + reach), Arrays.stream(near.breaks))
                .sorted()
                .toArray();
        return near.breaks.length == 0
                ? near
                : IntStream.range(1, edges.length)
                        .boxed()
                        .max(Comparator.comparingInt(
                                i -> firstFrom(Math.min(end, edges[i]) + 1) - firstFrom(Math.max(start, edges[i - 1]))))
                        .map(i -> near.between(edges[i - 1], edges[i]))
                        .orElseThrow();
    }

    FloatTrack mapped(UnaryOperator<Place> map) {
        List<Place> places =
                IntStream.range(0, size()).mapToObj(this::place).map(map).toList();
        return new FloatTrack(
                platform,
                time,
                places.stream().mapToDouble(Place::lonDeg).toArray(),
                places.stream().mapToDouble(Place::latDeg).toArray(),
                thicknessM,
                depthM,
                breaks);
    }

    Place place(int fix) {
        return Place.ofDegrees(lonDeg[fix], latDeg[fix]);
    }

    /** From the Earth's centre. */
    Vector3 pointM(int fix) {
        return place(fix).direction().times(Earth.RADIUS_M);
    }

    /** The first fix that is not before a time; {@link #size} if there is none. */
    int firstFrom(long when) {
        return firstFrom(time, when);
    }

    private static int firstFrom(long[] times, long when) {
        int found = Arrays.binarySearch(times, when);
        return found >= 0 ? found : -found - 1;
    }

    /** Between the fixes on either side; null if one is lacking or they are more than {@code longestGap} apart. */
    @Nullable
    Place at(long when, long longestGap) {
        int next = firstFrom(when);
        if (next < size() && time[next] == when) {
            return place(next);
        }
        if (next == 0 || next == size() || time[next] - time[next - 1] > longestGap) {
            return null;
        }
        return place(next - 1).towards(place(next), (double) (when - time[next - 1]) / (time[next] - time[next - 1]));
    }

    /**
     * The interval within which half of the track's time is spent; 0 if it has under two fixes. Unlike the median
     * interval it is not fooled by bursts of fixes, such as a profiling float gives at the surface.
     */
    long cadence() {
        long[] gaps = IntStream.range(1, size())
                .mapToLong(i -> time[i] - time[i - 1])
                .sorted()
                .toArray();
        // One long silence is not the cadence either.
        int counted = gaps.length > 2 ? gaps.length - 1 : gaps.length;
        long left = Arrays.stream(gaps, 0, counted).sum() / 2;
        for (long gap : gaps) {
            left -= gap;
            if (left <= 0) {
                return gap;
            }
        }
        return 0;
    }

    /** NaN if none is known. */
    double medianDepthM() {
        return Quantiles.median(Arrays.stream(depthM).filter(Double::isFinite).toArray());
    }

    private static String padded(String name) {
        return DIGITS.matcher(name)
                .replaceAll(run -> "0".repeat(Math.max(0, 20 - run.group().length())) + run.group());
    }
}
