package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.grid.Plane;
import org.sonde.internal.ocean.prior.Prediction;
import org.sonde.numerics.time.Utc;

/** Compares the ends of forecasts with the fixes that came later. */
final class ForecastMisses {
    private ForecastMisses() {}

    /** Only floats for which persistence has a forecast too are scored. */
    static List<FloatMiss> of(FloatWindow window, PathFit path, @Nullable FloatFit inverse) {
        long end = path.tracks().stream().mapToLong(PathFit.Point::time).max().orElse(window.end());
        Map<String, TrackPoint.Position> kriged = new HashMap<>();
        Map<String, TrackPoint.Position> modelled = new HashMap<>();
        path.tracks().stream()
                .filter(point -> point.forecast() && point.time() == end)
                .forEach(point -> kriged.put(point.platform(), point.estimate()));
        if (inverse != null) {
            inverse.tracks().stream()
                    .filter(point -> point.time() == end)
                    .forEach(point -> modelled.put(point.platform(), point.estimate()));
        }
        var misses = new ArrayList<FloatMiss>();
        for (WindowTrack track : window.tracks()) {
            String platform = track.whole().platform();
            TrackPoint.Position best = kriged.get(platform);
            TrackPoint.Position other = modelled.get(platform);
            Place observed = track.whole().at(end, window.longestGap());
            FloatMiss kept = observed == null ? null : persistence(window, track, end, observed);
            if (best != null && observed != null && kept != null) {
                misses.add(miss("forecast", platform, end, observed, best));
                if (other != null) {
                    misses.add(miss("forecast_inverse", platform, end, observed, other));
                }
                misses.add(kept);
            }
        }
        return List.copyOf(misses);
    }

    /** From the last fix that the window used; null if the float has no velocity there. */
    static @Nullable FloatMiss persistence(FloatWindow window, WindowTrack track, long time, Place observed) {
        Plane plane = Plane.at(observed);
        WindowTrack level = observed.polar() ? track.mapped(plane::onEquator) : track;
        long last = track.whole().time(track.fixes()[track.size() - 1]);
        Prediction kept = Baselines.persistence(
                level.whole(), last, window.interval(), window.longestGap(), (double) (time - last) / Utc.SECOND);
        return kept == null
                ? null
                : FloatMiss.of(
                        "forecast_persistence",
                        track.whole().platform(),
                        FloatMiss.FORECAST,
                        time,
                        observed,
                        kept.from(level.place(track.size() - 1)
                                .to(observed.polar() ? plane.onEquator(observed) : observed)));
    }

    private static FloatMiss miss(
            String method, String platform, long time, Place observed, TrackPoint.Position forecast) {
        var miss = Plane.at(observed).point(Place.ofDegrees(forecast.lonDeg(), forecast.latDeg()));
        double east = forecast.eastSdM();
        double north = forecast.northSdM();
        return FloatMiss.of(
                method,
                platform,
                FloatMiss.FORECAST,
                time,
                observed,
                new Prediction(
                        miss.eastM(),
                        miss.northM(),
                        east * east,
                        forecast.correlation() * east * north,
                        north * north));
    }
}
