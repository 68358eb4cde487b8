package org.sonde.internal.methods.floats;

import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.ocean.prior.Ellipse;
import org.sonde.numerics.ocean.FloatFit;
import org.sonde.numerics.ocean.PathFit;
import org.sonde.numerics.ocean.TrackPoint;
import org.sonde.numerics.ocean.TrackPoint.Position;

/**
 * A row of float_tracks: both methods' places for a float at one time. A forecast's errors are calibrated. Those at a
 * fix are not: they are mostly the fix's own, of which other floats' misses say nothing.
 *
 * @param best path kriging's, or the inverse's if there is no other
 */
record TrackRow(
        String platform,
        long time,
        boolean forecast,
        @Nullable Position observed,
        Position guess,
        Position best,
        @Nullable Position inverse,
        @Nullable Position fitted) {
    static List<TrackRow> of(WindowResult result) {
        PathFit path = result.path();
        FloatFit fit = result.fit();
        List<TrackRow> modelled = fit == null
                ? List.of()
                : fit.tracks().stream()
                        .map(point -> of(point, result.factors()))
                        .toList();
        if (path == null) {
            return modelled;
        }
        var byPlace = new HashMap<List<?>, TrackRow>();
        modelled.forEach(row -> byPlace.put(List.of(row.platform, row.time), row));
        return path.tracks().stream()
                .map(point -> {
                    TrackRow same = byPlace.get(List.of(point.platform(), point.time()));
                    return new TrackRow(
                            point.platform(),
                            point.time(),
                            point.forecast(),
                            point.observed(),
                            same == null ? point.guess() : same.guess,
                            scaled(
                                    point.estimate(),
                                    point.forecast() ? result.factors().path() : 1),
                            same == null ? null : same.inverse,
                            same == null ? null : same.fitted);
                })
                .toList();
    }

    Ellipse ellipse() {
        double perSd = forecast ? 1 / Math.sqrt(Ellipse.VARIANCE) : 1;
        return Ellipse.ofScales(perSd * best.eastSdM(), perSd * best.northSdM(), best.correlation());
    }

    private static TrackRow of(TrackPoint point, WindowResult.Factors factors) {
        double variance = point.forecast() ? factors.inverse() : 1;
        Position own = scaled(point.estimate(), variance);
        return new TrackRow(
                point.platform(),
                point.time(),
                point.forecast(),
                point.observed(),
                point.guess(),
                own,
                own,
                scaled(point.fitted(), variance));
    }

    private static Position scaled(Position position, double variance) {
        return new Position(
                position.lonDeg(),
                position.latDeg(),
                Math.sqrt(variance) * position.eastSdM(),
                Math.sqrt(variance) * position.northSdM(),
                position.correlation());
    }
}
