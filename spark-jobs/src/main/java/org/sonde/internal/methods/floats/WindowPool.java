package org.sonde.internal.methods.floats;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.internal.engine.Attempt;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.io.Words;
import org.sonde.internal.methods.floats.WindowTask.Part;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.ocean.FloatMiss;

/** Joins the fits and folds of up to twelve windows of a cluster, and calibrates their ellipses on all their misses. */
final class WindowPool {
    private WindowPool() {}

    /** In the order of the windows and folds, so that the sums do not depend on which finished first. */
    static List<Outcome<WindowResult>> gather(List<Part> parts) {
        List<Outcome<WindowResult>> windows = parts.stream()
                .sorted(Comparator.comparingInt(Part::fold))
                .collect(Collectors.groupingBy(Part::window, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(WindowPool::window)
                .toList();
        List<FloatMiss> pool = windows.stream()
                .map(Outcome::result)
                .filter(Objects::nonNull)
                .flatMap(result -> result.misses().stream())
                .toList();
        List<FloatMiss> calibrated = FloatMiss.calibrated(pool);
        WindowResult.Factors factors = WindowResult.Factors.of(pool);
        var outcomes = new ArrayList<Outcome<WindowResult>>();
        int done = 0;
        for (Outcome<WindowResult> window : windows) {
            WindowResult result = window.result();
            if (result != null) {
                int first = done;
                done += result.misses().size();
                result = result.with(List.copyOf(calibrated.subList(first, done)), factors);
            }
            outcomes.add(new Outcome<>(window.event(), window.status(), window.message(), window.flags(), result));
        }
        return outcomes;
    }

    private static Outcome<WindowResult> window(List<Part> parts) {
        Outcome<WindowResult> whole = requireNonNull(parts.get(0).whole());
        List<Part> folds = parts.subList(1, parts.size());
        if (folds.stream().anyMatch(part -> part.fold() == WindowTask.WHOLE)) {
            throw new IllegalStateException(whole.event().id() + " was fitted twice");
        }
        WindowResult result = requireNonNull(whole.result());
        List<UnfittableException> failures =
                folds.stream().flatMap(part -> part.failures().stream()).toList();
        for (UnfittableException failure : failures) {
            if (failure.status().equals(Attempt.INTERNAL_ERROR)) {
                return Outcome.failed(whole.event(), failure, null);
            }
        }
        long failed = folds.stream().filter(part -> !part.failures().isEmpty()).count();
        var scored = new Outcome<>(
                whole.event(),
                whole.status(),
                failed == 0 || !whole.message().isEmpty()
                        ? whole.message()
                        : "some methods' scores leave out " + failed + " of " + Words.count(folds.size(), "fold")
                                + (failed > 1 ? ", the first for " : ", for ")
                                + failures.get(0).status() + ": "
                                + failures.get(0).getMessage(),
                whole.flags(),
                result.with(
                        Stream.concat(folds.stream().map(Part::misses), Stream.of(result.misses()))
                                .flatMap(List::stream)
                                .toList(),
                        result.factors()));
        return failed == 0 ? scored : scored.flagged("fold_failed");
    }
}
