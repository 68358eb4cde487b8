package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Quantiles;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.grid.Plane;
import org.sonde.numerics.time.Utc;

/** Cuts a track at its gaps and stretches, finds how rough the pieces are, and reads them off at regular times. */
final class TrackClock {
    private static final long[] ROUND_MINUTES = {1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 7200, 14_400};
    /** Fixes that come a little late keep their round step. */
    private static final double LATE = 0.9;

    private static final int BRIDGED_INTERVALS = 3;
    /** The intervals on either side of one that show whether the sampling has changed there. */
    private static final int AROUND = 4;
    /** About so many fixes share their statistics, which change with the weather. */
    private static final int BATCH = 200;
    /** The fixes on either side of a piece that steady its ends. */
    private static final int OVERLAP = 20;
    /** The variance of the velocity's walk in an interval is tried within so many powers of ten of a fix's. */
    private static final int DECADES = 4;

    private static final int TRIED_PER_DECADE = 10;
    private static final int FEWEST_SURPRISES = 3;

    private final FloatTrack track;
    private final long step;
    /** Runs of pieces that have one reason, and together about a batch of fixes. */
    private final List<List<Piece>> batches = new ArrayList<>();

    /** Fixes with no gap, which answer for the times from one to another. */
    private record Piece(FloatTrack fixes, long from, long to, FloatStretch.@Nullable Reason reason) {}

    /** The variance of a fix is NaN if too few tell it. */
    private record Roughness(long unit, double walk, double fixVarianceM2, double cost) {}

    TrackClock(FloatTrack track, List<FloatStretch> stretches, double stepS, double longestGapS) {
        this.track = track;
        FloatStretch.@Nullable Reason[] reasons = new FloatStretch.Reason[track.size()];
        // Bit i says that the fixes i - 1 and i are not to be joined.
        var parted = new BitSet();
        for (FloatStretch stretch : stretches) {
            int first = track.firstFrom(stretch.start());
            int end = track.firstFrom(stretch.end() + 1);
            Arrays.fill(reasons, first, end, stretch.reason());
            parted.set(first);
            parted.set(end);
        }
        IntPredicate adrift = i -> reasons[i] == null && !parted.get(i);
        double usual = Quantiles.median(intervals(adrift));
        for (int i = 1; i < track.size(); i++) {
            double gap = (double) (track.time(i) - track.time(i - 1));
            if (Double.isNaN(longestGapS)
                    ? isLong(gap, usual) && isLong(gap, around(i))
                    : gap > longestGapS * Utc.SECOND) {
                parted.set(i);
            }
        }
        // By time and not by count, so that a burst of fixes does not set the pace of the rest.
        double[] bridged = intervals(adrift);
        double interval = Quantiles.weighted(bridged, bridged, 0.5);
        step = !Double.isNaN(stepS)
                ? Math.round(stepS * Utc.SECOND)
                : LongStream.of(ROUND_MINUTES)
                        .map(minutes -> minutes * 60 * Utc.SECOND)
                        .filter(round -> round >= LATE * interval)
                        .findFirst()
                        .orElse(10 * Utc.DAY);
        parted.set(track.size());
        for (int first = 0, end; first < track.size(); first = end) {
            end = parted.nextSetBit(first + 1);
            cut(first, end - 1, reasons[first]);
        }
    }

    /** {@code fixErrorM} is NaN to estimate it. */
    Stream<TrackVelocity> all(double fixErrorM) {
        return batches.stream().flatMap(batch -> {
            long unit = Math.round(Quantiles.median(batch.stream()
                    .mapToDouble(piece -> (double) piece.fixes().cadence())
                    .toArray()));
            Roughness coarse = best(batch, unit, 1, 10, DECADES, fixErrorM);
            Roughness best = best(
                    batch, unit, coarse.walk(), Math.pow(10, 1.0 / TRIED_PER_DECADE), TRIED_PER_DECADE / 2, fixErrorM);
            return batch.stream().flatMap(piece -> velocities(piece, best));
        });
    }

    private void cut(int first, int last, FloatStretch.@Nullable Reason reason) {
        int count = last == first ? 0 : Math.max(1, (last - first) / BATCH);
        for (long k = 0; k < count; k++) {
            int from = first + (int) (k * (last - first) / count);
            int to = first + (int) ((k + 1) * (last - first) / count);
            List<Piece> open = batches.isEmpty() ? List.of() : batches.get(batches.size() - 1);
            boolean full = open.stream().mapToInt(piece -> piece.fixes().size()).sum() >= BATCH;
            if (open.isEmpty() || open.get(0).reason() != reason || (full && track.size() - from >= BATCH / 2)) {
                open = new ArrayList<>();
                batches.add(open);
            }
            open.add(new Piece(
                    track.between(
                            track.time(Math.max(first, from - OVERLAP)), track.time(Math.min(last, to + OVERLAP))),
                    track.time(from),
                    track.time(to) - (to == last ? 0 : 1),
                    reason));
        }
    }

    /** The likeliest of the walks within so many factors of one; of equals, the roughest. */
    private Roughness best(List<Piece> batch, long unit, double walk, double factor, int reach, double fixErrorM) {
        return IntStream.rangeClosed(-reach, reach)
                .mapToObj(k -> roughness(batch, unit, walk * Math.pow(factor, -k), fixErrorM))
                .min(Comparator.comparingDouble(Roughness::cost))
                .orElseThrow();
    }

    /** With minus the logarithm of its likelihood; too few fixes give the same for all. */
    private Roughness roughness(List<Piece> batch, long unit, double walk, double fixErrorM) {
        double squares = 0;
        double logs = 0;
        int count = 0;
        for (Piece piece : batch) {
            var filter = new TrackSmoother(piece.fixes(), unit, walk);
            squares += filter.squares();
            logs += filter.logs();
            count += piece.fixes().size() - 2;
        }
        if (count < FEWEST_SURPRISES) {
            return new Roughness(unit, walk, Double.NaN, 0);
        }
        double variance = Double.isNaN(fixErrorM) ? Math.max(1e-12, squares / (2 * count)) : fixErrorM * fixErrorM;
        return new Roughness(unit, walk, variance, logs + count * Math.log(variance) + squares / (2 * variance));
    }

    private Stream<TrackVelocity> velocities(Piece piece, Roughness roughness) {
        TrackSmoother.Smoothed smoothed = new TrackSmoother(piece.fixes(), roughness.unit(), roughness.walk()).smooth();
        double perS = (double) Utc.SECOND / roughness.unit();
        return LongStream.rangeClosed(-Math.floorDiv(-piece.from(), step), Math.floorDiv(piece.to(), step))
                .mapToObj(tick -> {
                    TrackSmoother.State state = smoothed.at(tick * step);
                    Place place = Place.of(state.at());
                    Plane local = Plane.at(place);
                    double sd = perS * Math.sqrt(roughness.fixVarianceM2() * state.velocityVelocity());
                    return new TrackVelocity(
                            tick * step,
                            new FloatVelocity(
                                    place.lonDeg(),
                                    place.latDeg(),
                                    perS * state.velocity().dot(local.east()),
                                    perS * state.velocity().dot(local.north()),
                                    sd,
                                    sd,
                                    0),
                            piece.reason());
                });
    }

    private static boolean isLong(double gap, double usual) {
        return LATE * gap > BRIDGED_INTERVALS * usual;
    }

    /** The median interval near the one that ends at a fix. */
    private double around(int end) {
        return Quantiles.median(
                intervals(IntStream.range(Math.max(1, end - AROUND), Math.min(track.size(), end + AROUND + 1))));
    }

    /** Those that end at the wanted fixes, or all if there are none. */
    private double[] intervals(IntPredicate wanted) {
        double[] some = intervals(IntStream.range(1, track.size()).filter(wanted));
        return some.length > 0 ? some : intervals(IntStream.range(1, track.size()));
    }

    private double[] intervals(IntStream ends) {
        return ends.mapToDouble(i -> (double) (track.time(i) - track.time(i - 1)))
                .toArray();
    }
}
