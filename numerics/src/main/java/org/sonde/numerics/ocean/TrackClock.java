package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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
    /** About so many fixes share their statistics, which change with the weather. */
    private static final int BATCH = 200;
    /** The fixes on either side of a piece that steady its ends. */
    private static final int OVERLAP = 20;
    /** The variance of the velocity's walk in an interval is tried within so many powers of ten of a fix's. */
    private static final int DECADES = 4;

    private static final int TRIED_PER_DECADE = 10;
    private static final int FEWEST_SURPRISES = 3;

    private final FloatTrack track;
    private final long usual;
    private final long step;
    /** Runs of pieces that have one reason, and together about a batch of fixes. */
    private final List<List<Piece>> batches = new ArrayList<>();

    /** Fixes with no gap, which answer for the times from one to another. */
    private record Piece(FloatTrack fixes, long from, long to, FloatStretch.@Nullable Reason reason) {}

    /** The variance of a fix is NaN if too few tell it. */
    private record Roughness(double walk, double fixVarianceM2, double cost) {}

    TrackClock(FloatTrack track, List<FloatStretch> stretches, double stepS, double longestGapS) {
        this.track = track;
        FloatStretch.@Nullable Reason[] reasons = new FloatStretch.Reason[track.size()];
        for (FloatStretch stretch : stretches) {
            Arrays.fill(
                    reasons, track.firstFrom(stretch.start()), track.firstFrom(stretch.end() + 1), stretch.reason());
        }
        double[] adrift =
                intervals(IntStream.range(1, track.size()).filter(i -> reasons[i - 1] == null && reasons[i] == null));
        usual = Math.round(Quantiles.median(adrift.length > 0 ? adrift : intervals(IntStream.range(1, track.size()))));
        step = !Double.isNaN(stepS)
                ? Math.round(stepS * Utc.SECOND)
                : LongStream.of(ROUND_MINUTES)
                        .map(minutes -> minutes * 60 * Utc.SECOND)
                        .filter(round -> round >= LATE * usual)
                        .findFirst()
                        .orElse(10 * Utc.DAY);
        double longestGap = Double.isNaN(longestGapS) ? BRIDGED_INTERVALS * usual / LATE : longestGapS * Utc.SECOND;
        for (int first = 0, end = 1; end <= track.size(); end++) {
            if (end == track.size()
                    || reasons[end] != reasons[first]
                    || track.time(end) - track.time(end - 1) > longestGap) {
                cut(first, end - 1, reasons[first]);
                first = end;
            }
        }
    }

    /** {@code fixErrorM} is NaN to estimate it. */
    Stream<TrackVelocity> all(double fixErrorM) {
        return batches.stream().flatMap(batch -> {
            Roughness coarse = best(batch, 1, 10, DECADES, fixErrorM);
            Roughness best =
                    best(batch, coarse.walk(), Math.pow(10, 1.0 / TRIED_PER_DECADE), TRIED_PER_DECADE / 2, fixErrorM);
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
    private Roughness best(List<Piece> batch, double walk, double factor, int reach, double fixErrorM) {
        return IntStream.rangeClosed(-reach, reach)
                .mapToObj(k -> roughness(batch, walk * Math.pow(factor, -k), fixErrorM))
                .min(Comparator.comparingDouble(Roughness::cost))
                .orElseThrow();
    }

    /** With minus the logarithm of its likelihood; too few fixes give the same for all. */
    private Roughness roughness(List<Piece> batch, double walk, double fixErrorM) {
        double squares = 0;
        double logs = 0;
        int count = 0;
        for (Piece piece : batch) {
            var filter = new TrackSmoother(piece.fixes(), usual, walk);
            squares += filter.squares();
            logs += filter.logs();
            count += piece.fixes().size() - 2;
        }
        if (count < FEWEST_SURPRISES) {
            return new Roughness(walk, Double.NaN, 0);
        }
        double variance = Double.isNaN(fixErrorM) ? Math.max(1e-12, squares / (2 * count)) : fixErrorM * fixErrorM;
        return new Roughness(walk, variance, logs + count * Math.log(variance) + squares / (2 * variance));
    }

    private Stream<TrackVelocity> velocities(Piece piece, Roughness roughness) {
        TrackSmoother.Smoothed smoothed = new TrackSmoother(piece.fixes(), usual, roughness.walk()).smooth();
        double perS = (double) Utc.SECOND / usual;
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

    private double[] intervals(IntStream ends) {
        return ends.mapToDouble(i -> (double) (track.time(i) - track.time(i - 1)))
                .toArray();
    }
}
