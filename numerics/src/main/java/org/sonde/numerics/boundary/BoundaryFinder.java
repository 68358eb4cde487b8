package org.sonde.numerics.boundary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sonde.internal.math.Quantiles;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/**
 * Finds magnetopause passes in one platform's plasma data.
 *
 * <p>The data are reduced to medians over half minutes. A half minute is marked if it looks like the magnetosheath (2
 * per cm^3 or more, flowing at 50 km/s or more) and another within 10 minutes looks like the magnetosphere beside it: a
 * fifth as dense or less, slower than 200 km/s, either twice as hot or half as fast, and with at least half the field.
 * No shock compresses fivefold, and the thin side of an interplanetary or bow shock is the fast solar wind. Densities
 * under 0.1 per cm^3 count for nothing, since a detector that is not yet at its voltage reports those.
 *
 * <p>Marks up to 30 minutes apart form a pass, which takes in 15 more minutes on each side unless it meets such dead
 * readings. One of its marks must have four such others, so that a brief dip can prolong a pass but not make one. A
 * chain of marks that has lasted 3 hours is cut at the next whole multiple of 3 hours. Every step is local and the
 * grids are fixed to the epoch, so searching a series in parts, each with {@link #MARGIN} to spare, finds what one
 * search of the whole would.
 */
public final class BoundaryFinder {
    /** How much data a search needs beyond each end of its interval, in microseconds. */
    public static final long MARGIN = 8 * Utc.HOUR;

    private static final long BIN = 30 * Utc.SECOND;
    // In bins.
    private static final int REACH = 20;
    private static final int PADDING = 30;
    private static final int JOIN = 60;
    private static final int CUT = 360;
    private static final int FEWEST_INSIDE = 4;

    private static final double LEAST_LIVE_PER_CM3 = 0.1;
    private static final double LEAST_SHEATH_PER_CM3 = 2;
    private static final double LEAST_SHEATH_KM_PER_S = 50;
    private static final double MOST_INSIDE_KM_PER_S = 200;
    private static final double LEAST_DENSITY_RATIO = 5;

    /**
     * A pass that was found. Times are microseconds since 1970 UTC.
     *
     * @param anchor its first mark; the search whose interval holds this time reports the pass
     */
    public record Detection(long anchor, long from, long to) implements Serializable {}

    /** The first test of a pass that some data fail. Later ones are nearer misses. */
    public enum Shortfall {
        NO_PLASMA("no half minute has both a density and a velocity"),
        NO_SHEATH("no half minute is like the magnetosheath, with 2 per cm^3 and 50 km/s or more"),
        NO_THIN_SIDE("the density never falls to a fifth of the magnetosheath's within 10 minutes of it"),
        NO_MAGNETOSPHERE("the thin plasma is too fast, too cold or in too weak a field, as it is ahead of a shock"),
        TOO_BRIEF("plasma like the magnetosphere's lies beside the magnetosheath's for under the 2 minutes needed"),
        NONE("nothing is lacking");

        private final String reason;

        Shortfall(String reason) {
            this.reason = reason;
        }

        public String reason() {
            return reason;
        }
    }

    /** Medians; NaN for what was not measured. */
    private record Bin(double density, double speed, double temperature, double field) {
        boolean live() {
            return density >= LEAST_LIVE_PER_CM3;
        }

        boolean sheathLike() {
            return density >= LEAST_SHEATH_PER_CM3 && speed >= LEAST_SHEATH_KM_PER_S;
        }

        boolean thinBeside(Bin sheath) {
            return live() && density * LEAST_DENSITY_RATIO <= sheath.density;
        }

        boolean insideOf(Bin sheath) {
            return thinBeside(sheath)
                    && speed < MOST_INSIDE_KM_PER_S
                    && (temperature >= 2 * sheath.temperature || speed <= sheath.speed / 2)
                    && !(field < sheath.field / 2);
        }
    }

    private BoundaryFinder() {}

    /**
     * The passes with anchors from one time up to, but not including, another; in time order.
     *
     * @param temperature of the ions, in any unit; may be empty
     * @param fieldNt vectors or strengths; may be empty
     */
    public static List<Detection> find(
            Series densityPerCm3, Series velocityKmPerS, Series temperature, Series fieldNt, long from, long to) {
        NavigableMap<Long, Bin> bins = bins(densityPerCm3, velocityKmPerS, temperature, fieldNt);
        long[] marks = bins.keySet().stream()
                .mapToLong(Long::longValue)
                .filter(index -> insideBins(bins, index) > 0)
                .toArray();
        var found = new ArrayList<Detection>();
        int first = 0;
        int chain = 0;
        for (int i = 1; i <= marks.length; i++) {
            boolean breaks = i == marks.length || marks[i] - marks[i - 1] > JOIN;
            long cut = breaks ? 0 : Math.floorDiv(marks[i], CUT) * CUT;
            if (breaks || (marks[i - 1] < cut && marks[chain] <= cut - CUT)) {
                long anchor = marks[first] * BIN;
                if (anchor >= from
                        && anchor < to
                        && Arrays.stream(marks, first, i).anyMatch(mark -> insideBins(bins, mark) >= FEWEST_INSIDE)) {
                    // The two sides of a cut meet without overlap, so that no crossing is reported twice.
                    long start = first == chain ? pad(bins, marks[first], -1) : Math.floorDiv(marks[first], CUT) * CUT;
                    long end = breaks ? pad(bins, marks[i - 1], 1) + 1 : cut;
                    found.add(new Detection(anchor, start * BIN, end * BIN - 1));
                }
                first = i;
                chain = breaks ? i : chain;
            }
        }
        return List.copyOf(found);
    }

    /** Why {@link #find} finds nothing: the nearest miss from one time up to another. */
    public static Shortfall shortfall(
            Series densityPerCm3, Series velocityKmPerS, Series temperature, Series fieldNt, long from, long to) {
        NavigableMap<Long, Bin> bins = bins(densityPerCm3, velocityKmPerS, temperature, fieldNt);
        return bins.subMap(Math.floorDiv(from, BIN), Math.floorDiv(to - 1, BIN) + 1).entrySet().stream()
                .map(entry -> shortfall(bins, entry.getKey(), entry.getValue()))
                .max(Comparator.naturalOrder())
                .orElse(Shortfall.NO_PLASMA);
    }

    private static Shortfall shortfall(NavigableMap<Long, Bin> bins, long index, Bin bin) {
        if (!bin.sheathLike()) {
            return Double.isNaN(bin.density + bin.speed) ? Shortfall.NO_PLASMA : Shortfall.NO_SHEATH;
        }
        long inside = insideBins(bins, index);
        if (inside > 0) {
            return inside < FEWEST_INSIDE ? Shortfall.TOO_BRIEF : Shortfall.NONE;
        }
        return around(bins, index).anyMatch(other -> other.thinBeside(bin))
                ? Shortfall.NO_MAGNETOSPHERE
                : Shortfall.NO_THIN_SIDE;
    }

    private static NavigableMap<Long, Bin> bins(
            Series density, Series velocityKmPerS, Series temperature, Series fieldNt) {
        if (density.width() != 1
                || temperature.width() != 1
                || velocityKmPerS.width() != 3
                || (fieldNt.width() != 1 && fieldNt.width() != 3)) {
            throw new IllegalArgumentException("density and temperature are scalars; velocity and field are vectors");
        }
        Series speed = velocityKmPerS.magnitude();
        Series field = fieldNt.magnitude();
        var bins = new TreeMap<Long, Bin>();
        for (Series clock : List.of(density, speed)) {
            for (int i = 0; i < clock.size(); i++) {
                bins.computeIfAbsent(
                        Math.floorDiv(clock.time(i), BIN),
                        index -> new Bin(
                                median(density, index),
                                median(speed, index),
                                median(temperature, index),
                                median(field, index)));
            }
        }
        return bins;
    }

    /** An empty bin borrows from its neighbours, for series on slower clocks. */
    private static double median(Series series, long bin) {
        Series own = series.between(bin * BIN, (bin + 1) * BIN - 1);
        return Quantiles.median(
                Numbers.values(own.size() > 0 ? own : series.between((bin - 1) * BIN, (bin + 2) * BIN - 1)));
    }

    /** How many bins in reach look like the magnetosphere beside this one; 0 unless it looks like the magnetosheath. */
    private static long insideBins(NavigableMap<Long, Bin> bins, long index) {
        Bin bin = bins.get(index);
        return bin == null || !bin.sheathLike()
                ? 0
                : around(bins, index).filter(other -> other.insideOf(bin)).count();
    }

    private static Stream<Bin> around(NavigableMap<Long, Bin> bins, long index) {
        return bins.subMap(index - REACH, index + REACH + 1).values().stream();
    }

    /** The farthest bin with data in the padding. It stops a minute short of a dead one: voltages take time to ramp. */
    private static long pad(NavigableMap<Long, Bin> bins, long mark, int direction) {
        int farthest = 0;
        for (int step = 1; step <= PADDING; step++) {
            Bin bin = bins.get(mark + (long) direction * step);
            if (bin != null && !bin.live()) {
                farthest = Math.max(0, Math.min(farthest, step - 3));
                break;
            }
            farthest = bin == null ? farthest : step;
        }
        return mark + (long) direction * farthest;
    }
}
