package org.sonde.numerics.ocean;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** Simulated clusters, and settings for them. */
final class Clusters {
    static final long WINDOW = 3 * Utc.DAY;
    /** Those that the simulator is given, with the memory of its eddies as the likelihood finds it. */
    static final FloatScales SCALES = new FloatScales(0.03, 30e3, 2e6, 0.03, 1e7, 0.002, 200);

    private Clusters() {}

    static FloatSimulator.Simulated simulate(int floats, double days, long seed) {
        return new FloatSimulator(floats, days, 43_200, 0.03, 30e3, 0.002, 200)
                .simulate("f", 0, new RandomStream(seed, "cluster", 0));
    }

    static FloatSettings settings(FloatScales scales, double forecastS) {
        return settings(scales, forecastS, FloatSettings.Edge.PERIODIC, FloatSettings.Solver.DIRECT);
    }

    static FloatSettings settings(
            FloatScales scales, double forecastS, FloatSettings.Edge edge, FloatSettings.Solver solver) {
        return new FloatSettings(
                scales, 2, 100e3, 3, Double.NaN, 6, 4, forecastS, Double.NaN, Double.NaN, edge, solver);
    }

    static FloatFit fit(List<FloatTrack> floats, FloatSettings settings) {
        FloatPlan plan = FloatPlan.ofWindow(floats, 0, WINDOW, settings);
        return FloatFit.of(plan.windows().get(0), plan.scales(), settings, RepresenterRunner.IN_PLACE);
    }

    /** The same float, with each fix moved and given a thickness and a depth. */
    static FloatTrack changed(
            FloatTrack track, IntFunction<Place> place, IntToDoubleFunction thicknessM, double depthM) {
        return new FloatTrack(
                track.platform(),
                IntStream.range(0, track.size()).mapToLong(track::time).toArray(),
                IntStream.range(0, track.size())
                        .mapToDouble(i -> place.apply(i).lonDeg())
                        .toArray(),
                IntStream.range(0, track.size())
                        .mapToDouble(i -> place.apply(i).latDeg())
                        .toArray(),
                IntStream.range(0, track.size()).mapToDouble(thicknessM).toArray(),
                IntStream.range(0, track.size()).mapToDouble(i -> depthM).toArray());
    }

    static FloatTrack moved(FloatTrack track, IntFunction<Place> place) {
        return changed(track, place, i -> Double.NaN, Double.NaN);
    }

    /** With a fix at each step from time 0. */
    static FloatTrack track(String name, long step, List<Place> places) {
        double[] unknown = places.stream().mapToDouble(place -> Double.NaN).toArray();
        return new FloatTrack(
                name,
                LongStream.range(0, places.size()).map(k -> k * step).toArray(),
                places.stream().mapToDouble(Place::lonDeg).toArray(),
                places.stream().mapToDouble(Place::latDeg).toArray(),
                unknown,
                unknown);
    }

    /** Eastward at 0.1 m/s, with a fix every six hours. */
    static FloatTrack steady(String name, double lonDeg, double latDeg, int firstDay, int lastDay, double depthM) {
        long[] times = LongStream.rangeClosed(4L * firstDay, 4L * lastDay)
                .map(k -> k * 6 * Utc.HOUR)
                .toArray();
        var blank = new double[times.length];
        double[] unknown = Arrays.stream(blank).map(zero -> Double.NaN).toArray();
        var start = new Place(Math.toRadians(lonDeg), Math.toRadians(latDeg));
        return changed(
                new FloatTrack(name, times, blank, blank, unknown, unknown),
                i -> start.moved(0.1 * times[i] / Utc.SECOND, 0),
                i -> Double.NaN,
                depthM);
    }

    /** The squared error of a position over its stated covariance, which is chi-squared with 2 degrees of freedom. */
    static double chi2(TrackPoint.Position position, Place truth) {
        var place = new Place(Math.toRadians(position.lonDeg()), Math.toRadians(position.latDeg()));
        double x = place.eastM(truth) / position.eastSdM();
        double y = place.northM(truth) / position.northSdM();
        double r = position.correlation();
        return (x * x - 2 * r * x * y + y * y) / (1 - r * r);
    }

    static Place truth(FloatSimulator.Simulated cluster, TrackPoint point) {
        return requireNonNull(cluster.truth().stream()
                .filter(track -> track.platform().equals(point.platform()))
                .findFirst()
                .orElseThrow()
                .at(point.time(), 0));
    }
}
