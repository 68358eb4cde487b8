package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.internal.ocean.grid.Displacement;
import org.sonde.internal.ocean.grid.Particle;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.grid.Plane;
import org.sonde.internal.ocean.prior.Prediction;

/**
 * The floats of one fold, held out of a window. Each method predicts where they were at its end, from their starting
 * points and the other floats, and throws {@link org.sonde.numerics.UnfittableException} if it cannot.
 */
public final class FloatFold {
    /** With fewer floats path kriging's many scales are poorly known, and a share of kriging steadies it. */
    private static final int ENOUGH_FOR_PATHS = 8;

    private static final double KRIGING_SHARE = 1.0 / 3;
    /** Of displacements that are kriged together, which keeps the matrices to tens of megabytes. */
    private static final int MOST_KRIGED = 1000;

    private final FloatWindow window;
    private final FloatWindow level;
    private final Plane plane;
    private final int fold;
    private final FloatSettings settings;
    private final Map<Integer, WindowTrack> heldByRank;

    /** {@code fold} is one of {@link #folds}. */
    public FloatFold(FloatWindow window, int fold, FloatSettings settings) {
        if (!folds(window, settings).contains(fold)) {
            throw new IllegalArgumentException("the window has no fold " + fold);
        }
        this.window = window;
        this.fold = fold;
        this.settings = settings;
        level = window.level();
        plane = window.plane();
        heldByRank = held(window).stream().collect(Collectors.toMap(WindowTrack::rank, Function.identity()));
    }

    /** Those that hold a float which can be scored, and leave another. */
    public static List<Integer> folds(FloatWindow window, FloatSettings settings) {
        return window.folds(settings.folds());
    }

    /**
     * The methods {@code inverse_distance}, {@code mean_drift} and {@code no_motion}; and {@code persistence}, which
     * continues each float's own velocity from before the window, where it has one.
     */
    public List<FloatMiss> baselines() {
        List<WindowTrack> used = used(level);
        var misses = new ArrayList<FloatMiss>();
        for (WindowTrack track : held(level)) {
            double timeS = track.timeS(track.size() - 1);
            misses.add(miss("inverse_distance", track, Baselines.inverseDistance(used, track.origin(), timeS)));
            misses.add(miss("mean_drift", track, Baselines.meanDrift(used, timeS)));
            misses.add(miss("no_motion", track, Prediction.bare(0, 0)));
            Prediction kept =
                    Baselines.persistence(track.whole(), window.start(), window.interval(), window.longestGap(), timeS);
            if (kept != null) {
                misses.add(miss("persistence", track, kept));
            }
        }
        return misses;
    }

    /** The method {@code kriging}, with scales from {@link FloatPlan#scalesWithout}. */
    public List<FloatMiss> kriging(FloatScales scales) {
        int most = Math.max(PathFit.MOST_TOGETHER, MOST_KRIGED / settings.fixesPerWindow());
        return Neighbourhood.predict(used(level), most, held(level), (used, held) -> {
            List<Prediction> kriged = Kriging.predict(used, ends(held), scales, window.lengthS());
            return IntStream.range(0, held.size()).mapToObj(k -> miss("kriging", held.get(k), kriged.get(k)));
        });
    }

    /**
     * The method {@code path_kriging}, with scales from {@link FloatPlan#pathScalesWithout}.
     *
     * @param kriged from {@link #kriging}, or empty; under eight floats it gets a weight of a third
     */
    public List<FloatMiss> pathKriging(PathScales scales, List<FloatMiss> kriged) {
        List<FloatMiss> misses =
                Neighbourhood.predict(used(window), PathFit.MOST_TOGETHER, held(window), (used, held) -> {
                    PathField field = window.field(used, scales);
                    return held.stream().map(track -> {
                        Place end = track.place(track.size() - 1);
                        Prediction carried = field.carry(
                                        track.rank(), 0, plane.point(track.origin()), track.timeS(track.size() - 1))
                                .get(0);
                        return local(
                                "path_kriging",
                                track,
                                carried.from(plane.point(end)).turned(plane.toLocal(end)));
                    });
                });
        return window.tracks().size() >= ENOUGH_FOR_PATHS || kriged.isEmpty()
                ? misses
                : blended("path_kriging", misses, kriged, KRIGING_SHARE).toList();
    }

    /**
     * The method {@code inverse}, and {@code blend}, which is the mean of that and kriging.
     *
     * @param kriged from {@link #kriging}, or empty
     */
    public List<FloatMiss> inverse(FloatScales scales, List<FloatMiss> kriged, RepresenterRunner runner) {
        window.requireGridded();
        List<WindowTrack> held = held(window);
        var inverse = new FloatInverse(window, used(window), WindowTrack.labels(held), scales, settings);
        InverseFit fit = inverse.solve(0, runner);
        FloatInverse.requireConverged(fit);
        List<Particle> particles = ends(held).stream()
                .map(leg -> Particle.at(leg.label(), leg.toS()))
                .toList();
        List<Displacement> fitted = fit.fitted().positions(particles);
        List<Posterior.PositionError> errors = fit.posterior().of(particles);
        List<FloatMiss> misses = IntStream.range(0, held.size())
                .mapToObj(k -> {
                    double timeS = particles.get(k).timeS();
                    return miss(
                            "inverse",
                            held.get(k),
                            Prediction.of(fitted.get(k), errors.get(k).covariance())
                                    .widened(inverse.offsetCovariance(held.get(k), timeS, timeS)
                                            + inverse.fixVarianceM2()));
                })
                .toList();
        return Stream.concat(misses.stream(), blended("blend", misses, kriged, 0.5))
                .toList();
    }

    private List<WindowTrack> used(FloatWindow which) {
        return which.without(fold, settings.folds());
    }

    private List<WindowTrack> held(FloatWindow which) {
        return which.scored(fold, settings.folds());
    }

    private static List<KrigingCovariance.Leg> ends(List<WindowTrack> tracks) {
        return tracks.stream()
                .map(track -> KrigingCovariance.Leg.of(track, track.size() - 1))
                .toList();
    }

    private static Stream<FloatMiss> blended(String name, List<FloatMiss> misses, List<FloatMiss> with, double share) {
        Map<String, FloatMiss> others = with.stream()
                .collect(Collectors.toMap(FloatMiss::platform, Function.identity(), (first, second) -> first));
        return misses.stream()
                .flatMap(miss ->
                        Stream.ofNullable(others.get(miss.platform())).map(other -> miss.blended(name, other, share)));
    }

    /** Of a displacement from the origin of a track of the level window. */
    private FloatMiss miss(String method, WindowTrack track, Prediction predicted) {
        int last = track.size() - 1;
        Prediction miss = predicted.from(track.origin().to(track.place(last)));
        WindowTrack real = heldByRank.getOrDefault(track.rank(), track);
        return local(method, real, level.equals(window) ? miss : miss.turned(plane.toLocal(real.place(last))));
    }

    private FloatMiss local(String method, WindowTrack track, Prediction miss) {
        int last = track.size() - 1;
        return FloatMiss.of(
                method,
                track.whole().platform(),
                fold,
                track.whole().time(track.fixes()[last]),
                track.place(last),
                miss);
    }
}
