package org.sonde.numerics.shock;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/**
 * Finds shocks in a time series.
 *
 * <p>The shock test is tried on a grid of times. Near each that passes, the ramp is put where one step best explains
 * field strength, density and speed together. A ramp is reported if it passes the test itself and no better one of its
 * type lies within the windows' reach. Every step is local and the grid is fixed to the epoch, so searching a series in
 * parts, each with {@link #margin} to spare, finds what one search of the whole would.
 */
public record ShockFinder(Windows windows, ShockTest test) implements Serializable {
    private static final int TRIALS_PER_REACH = 20;
    /** How far, in reaches, one step of the search for the ramp may move. */
    private static final double PULL = 0.6;
    /** A steady slope puts a fifth of its rise this near the middle of the default windows; a step puts all of it. */
    private static final double RAMP_REACHES = 0.2;

    private static final double LEAST_SHARP_SHARE = 0.5;

    /**
     * A shock that was found.
     *
     * @param time of the ramp, in microseconds since 1970 UTC
     * @param gradual whether less than half of the rise in field and density happens at the ramp
     */
    public record Detection(long time, ShockType type, boolean gradual) implements Serializable {}

    private record Ramp(long time, double score) {}

    /** How much data a search needs beyond each end of its interval, in microseconds. */
    public long margin() {
        return 4 * windows.reach();
    }

    /** The shocks with ramps from one time up to, but not including, another; in time order. */
    public List<Detection> find(ShockSeries series, long from, long to) {
        var levels = new ShockTest.Levels(series);
        long reach = windows.reach();
        long step = Math.max(Utc.SECOND / 10, reach / TRIALS_PER_REACH);
        Series density = series.densityPerCm3();
        var found = new ArrayList<Detection>();
        if (density.size() == 0) {
            return found;
        }
        long first = Math.max(from, density.time(0)) - 3 * reach;
        long last = Math.min(to, density.time(density.size() - 1)) + 3 * reach;
        for (ShockType type : ShockType.values()) {
            var ramps = new TreeMap<Long, Double>();
            var tried = new HashSet<Long>();
            for (long trial = Math.floorDiv(first, step) * step; trial <= last; trial += step) {
                long near = test.passes(levels, windows, trial, type)
                        ? bestStep(levels, trial, type).time()
                        : Long.MIN_VALUE;
                if (near != Long.MIN_VALUE && tried.add(near)) {
                    Ramp ramp = bestStep(levels, near, type);
                    if (test.passes(levels, windows, ramp.time(), type)) {
                        ramps.merge(ramp.time(), ramp.score(), Math::max);
                    }
                }
            }
            ramps.subMap(from, to).forEach((time, score) -> {
                boolean beaten = ramps.subMap(time - reach, true, time + reach, true).entrySet().stream()
                        .anyMatch(other ->
                                other.getValue() > score || (other.getValue() >= score && other.getKey() < time));
                if (!beaten) {
                    found.add(new Detection(time, type, sharpShare(levels, time, type) < LEAST_SHARP_SHARE));
                }
            });
        }
        found.sort(Comparator.comparingLong(Detection::time));
        return found;
    }

    /**
     * The time between two samples at which a step explains most, summing each quantity's explained share of variance.
     * A quantity with a clean step so outweighs a noisy one, and no scale has to be chosen.
     */
    private Ramp bestStep(ShockTest.Levels levels, long centre, ShockType type) {
        long reach = windows.reach();
        int sign = type == ShockType.FORWARD ? 1 : -1;
        List<Step> steps = List.of(
                new Step(levels.field(), centre, reach, sign),
                new Step(levels.density(), centre, reach, sign),
                new Step(levels.speed(), centre, reach, 1));
        long pull = Math.round(PULL * reach);
        long[] edges =
                steps.stream().flatMapToLong(Step::times).sorted().distinct().toArray();
        var best = new Ramp(centre, 0);
        for (int i = 1; i < edges.length; i++) {
            // Whole milliseconds, so that the time can be typed into an event list as it is printed.
            long time = Math.floorDiv(edges[i - 1] + edges[i] + 1000, 2000) * 1000;
            if (Math.abs(time - centre) <= pull) {
                double score = 0;
                for (Step step : steps) {
                    score += step.explained(edges[i]);
                }
                best = score > best.score() ? new Ramp(time, score) : best;
            }
        }
        return best;
    }

    /** The share of the rise between the windows that happens right at the ramp, averaged over field and density. */
    private double sharpShare(ShockTest.Levels levels, long time, ShockType type) {
        long near = Math.round(RAMP_REACHES * windows.reach());
        double sum = 0;
        for (WindowMeans means : List.of(levels.field(), levels.density())) {
            Series series = means.series;
            int split = series.indexFrom(time);
            double atRamp = means.of(split, Math.max(split + 1, series.indexFrom(time + near)))
                    - means.of(Math.min(split - 1, series.indexFrom(time - near)), split);
            double whole =
                    means.over(windows.downstreamSpan(time, type), 1) - means.over(windows.upstreamSpan(time, type), 1);
            sum += (type == ShockType.FORWARD ? atRamp : -atRamp) / whole;
        }
        return sum / 2;
    }

    /** One quantity's samples within a reach of a centre, to be split in two. */
    private record Step(WindowMeans means, int first, int end, double scatter, int sign) {
        Step(WindowMeans means, long centre, long reach, int sign) {
            this(means, means.series.indexFrom(centre - reach), means.series.indexFrom(centre + reach + 1), sign);
        }

        private Step(WindowMeans means, int first, int end, int sign) {
            this(means, first, end, means.scatter(first, end), sign);
        }

        LongStream times() {
            return IntStream.range(first, end).mapToLong(means.series::time);
        }

        /** By a step just before this time; 0 if it goes the wrong way. */
        double explained(long time) {
            int split = means.series.indexFrom(time);
            if (split <= first || split >= end || !(scatter > 0)) {
                return 0;
            }
            double rise = sign * (means.of(split, end) - means.of(first, split));
            return rise > 0 ? rise * rise * (split - first) * (end - split) / (end - first) / scatter : 0;
        }
    }
}
