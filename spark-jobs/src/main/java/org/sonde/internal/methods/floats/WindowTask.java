package org.sonde.internal.methods.floats;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Attempt;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.TimeLimit;
import org.sonde.internal.io.Words;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.ocean.FloatFit;
import org.sonde.numerics.ocean.FloatFold;
import org.sonde.numerics.ocean.FloatMiss;
import org.sonde.numerics.ocean.FloatScales;
import org.sonde.numerics.ocean.FloatSettings;
import org.sonde.numerics.ocean.FloatWindow;
import org.sonde.numerics.ocean.PathFit;
import org.sonde.numerics.ocean.PathScales;
import org.sonde.numerics.ocean.RepresenterRunner;

/**
 * A window's fit, or one of its folds. Each method is tried by itself, so that one's failure costs the others nothing.
 *
 * @param pool names the windows whose misses calibrate each other's ellipses
 * @param inverse whether it is wanted and, for a fold, whether the window suits it
 */
record WindowTask(
        Event event,
        List<String> flags,
        String pool,
        FloatWindow window,
        int fold,
        Attempt<FloatScales> scales,
        Attempt<PathScales> pathScales,
        boolean inverse,
        FloatSettings settings)
        implements Serializable {
    /** The fold that holds no float out. */
    static final int WHOLE = -1;

    /** What a task found: a whole fit with no scores yet, or the misses of a fold and why some methods have none. */
    record Part(
            String window,
            int fold,
            @Nullable Outcome<WindowResult> whole,
            List<FloatMiss> misses,
            List<UnfittableException> failures)
            implements Serializable {}

    boolean large() {
        return inverse && FloatFit.sharesRepresenters(window);
    }

    /** Of its window. */
    String key() {
        return event.id() + "\0" + event.line() + "\0" + event.platform() + "\0";
    }

    Part solve(RepresenterRunner runner) {
        return fold == WHOLE ? new Part(key(), WHOLE, whole(runner), List.of(), List.of()) : held(runner);
    }

    private Outcome<WindowResult> whole(RepresenterRunner runner) {
        double stepDeg = event.options().number(FloatOptions.GRID_STEP);
        Attempt<PathFit> kriged = attempt(() -> PathFit.of(window, pathScales.get(), settings, stepDeg));
        Attempt<FloatFit> modelled = inverse
                ? attempt(() -> FloatFit.of(window, scales.get(), settings, runner))
                : new Attempt<>(null, null);
        PathFit path = kriged.result();
        FloatFit fit = modelled.result();
        UnfittableException noPath = kriged.failure();
        UnfittableException noInverse = modelled.failure();
        var result = new WindowResult(
                window.platforms(),
                scales.get(),
                pathScales.result(),
                path,
                fit,
                !inverse ? "skipped" : noInverse == null ? Outcome.OK : noInverse.status(),
                path == null ? List.of() : FloatMiss.ofForecast(window, path, fit),
                WindowResult.Factors.of(List.of()));
        UnfittableException fatal = Stream.of(noPath, noInverse)
                .filter(Objects::nonNull)
                .filter(failure -> failure.status().equals(Attempt.INTERNAL_ERROR))
                .findFirst()
                .orElse(fit == null ? noPath : null);
        if (fatal != null) {
            return Outcome.failed(event, fatal, result);
        }
        List<String> doubts = Stream.concat(
                        flags.stream(),
                        Stream.concat(
                                        path == null ? Stream.empty() : path.flags().stream(),
                                        fit == null ? Stream.empty() : fit.flags().stream())
                                .distinct()
                                .sorted()
                                .map(Words::label))
                .toList();
        if (noPath != null) {
            return new Outcome<>(event, Outcome.OK, without("path kriging", noPath), doubts, result)
                    .flagged("no_path_kriging");
        }
        return noInverse == null
                ? Outcome.ok(event, doubts, result)
                : new Outcome<>(event, Outcome.OK, without("inverse", noInverse), doubts, result).flagged("no_inverse");
    }

    private static String without(String method, UnfittableException failure) {
        return "there is no " + method + ", for " + failure.status() + ": " + failure.getMessage();
    }

    private Part held(RepresenterRunner runner) {
        var misses = new ArrayList<FloatMiss>();
        var failures = new ArrayList<UnfittableException>();
        var held = new FloatFold(window, fold, settings);
        Attempt<List<FloatMiss>> kriging = attempt(() -> held.kriging(scales.get()));
        List<FloatMiss> kriged = kriging.orElse(failure -> List.of());
        for (Attempt<List<FloatMiss>> method : List.of(
                attempt(() -> held.pathKriging(pathScales.get(), kriged)),
                attempt(() -> inverse ? held.inverse(scales.get(), kriged, runner) : List.<FloatMiss>of()),
                kriging,
                attempt(held::baselines))) {
            misses.addAll(method.orElse(failure -> {
                failures.add(failure);
                return List.of();
            }));
        }
        return new Part(key(), fold, null, misses, failures);
    }

    private <T> Attempt<T> attempt(Supplier<T> work) {
        return Attempt.of(() -> TimeLimit.of(event.options()).within(work));
    }
}
