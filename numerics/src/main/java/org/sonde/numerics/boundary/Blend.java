package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/**
 * The best prediction of the first guide: interpolation in time, plus a share of how the track's prediction departs
 * from its own interpolation. A share of 0 is interpolation, so it can lose only by the noise in that share.
 *
 * @param share from all withheld minutes
 * @param error the root mean square in those, each with the share that the other folds give
 */
record Blend(double share, double error, double trackError, double interpolationError) {
    private static final int FOLDS = 4;
    /** A share from fewer is noise, and then interpolation is the safer guess. */
    private static final int FEWEST_MINUTES = 8;

    /** A withheld sample's error by interpolation and by the track, and the track's departure from a straight line. */
    private record Miss(long minute, double interpolated, double tracked, double departure) {
        int fold() {
            return (int) (minute % FOLDS);
        }
    }

    /** Each fold is solved afresh, since the full track knows the answers. */
    static Blend of(Setup setup) {
        var misses = new ArrayList<Miss>();
        for (int fold = 0; fold < FOLDS; fold++) {
            addMisses(setup, fold, misses);
        }
        double[] shares = IntStream.range(0, FOLDS)
                .mapToDouble(fold -> share(
                        misses.stream().filter(miss -> miss.fold() != fold).toList()))
                .toArray();
        return new Blend(
                misses.isEmpty() ? Double.NaN : share(misses),
                rms(misses, miss -> miss.interpolated - shares[miss.fold()] * miss.departure),
                rms(misses, Miss::tracked),
                rms(misses, Miss::interpolated));
    }

    private static void addMisses(Setup setup, int fold, List<Miss> misses) {
        Observations data = setup.data;
        LongPredicate withheld = time -> (time - data.from) / Utc.MINUTE % FOLDS == fold;
        double[] times = setup.problem.guides().get(0).points().t();
        long count = Arrays.stream(times).mapToLong(data::time).filter(withheld).count();
        if (count == 0 || count == times.length) {
            return;
        }
        Problem.State state = QualityChecks.solve(setup, setup.problem.withGuides(guide -> {
            Points all = guide.points();
            return guide.with(
                    all.withWeights(i -> withheld.test(data.time(all.t()[i])) ? 0 : all.w()[i]), guide.curvature());
        }));
        for (int k = 0; k < data.craft.size(); k++) {
            Series all = data.guides.get(0).series(k);
            Series kept = all.filter(i -> !withheld.test(all.time(i)));
            LongToDoubleFunction track = track(setup, state, k);
            Series straight = Numbers.map(kept, i -> track.applyAsDouble(kept.time(i)));
            for (int i = 0; i < all.size(); i++) {
                long time = all.time(i);
                if (withheld.test(time) && kept.size() > 0) {
                    misses.add(new Miss(
                            (time - data.from) / Utc.MINUTE,
                            all.value(i, 0) - kept.interpolate(time, 0),
                            all.value(i, 0) - track.applyAsDouble(time),
                            track.applyAsDouble(time) - straight.interpolate(time, 0)));
                }
            }
        }
    }

    private static LongToDoubleFunction track(Setup setup, Problem.State state, int craft) {
        return time -> setup.data.grid.valueAt(state.f()[0], setup.distanceKm(state.c(), craft, time));
    }

    private static double share(List<Miss> misses) {
        double both = misses.stream()
                .mapToDouble(miss -> miss.departure * miss.interpolated)
                .sum();
        double own = misses.stream()
                .mapToDouble(miss -> miss.departure * miss.departure)
                .sum();
        long minutes = misses.stream().mapToLong(Miss::minute).distinct().count();
        return both > 0 && minutes >= FEWEST_MINUTES ? Math.min(both / own, 1) : 0;
    }

    private static double rms(List<Miss> misses, ToDoubleFunction<Miss> error) {
        return Math.sqrt(
                Numbers.mean(misses.stream().mapToDouble(error).map(e -> e * e).toArray()));
    }

    /** The prediction at the time nodes that lie between a spacecraft's samples, but over 10 s from all. */
    List<BoundaryAnalysis.GapFill> fills(LayerFit fit) {
        Observations data = fit.setup().data;
        Observations.Channel guide = data.guides.get(0);
        var fills = new ArrayList<BoundaryAnalysis.GapFill>();
        for (int k = 0; k < data.craft.size() && !Double.isNaN(share); k++) {
            Series seen = guide.series(k);
            LongToDoubleFunction track = track(fit.setup(), fit.solution().state(), k);
            Series rest = Numbers.map(seen, i -> seen.value(i, 0) - share * track.applyAsDouble(seen.time(i)));
            long[] times = IntStream.range(0, data.grid.nodes())
                    .mapToLong(node -> data.time(node * data.grid.stepS()))
                    .filter(time -> seen.indexFrom(time) > 0
                            && seen.indexFrom(time) < seen.size()
                            && !Numbers.near(seen, time, Observations.REACH))
                    .toArray();
            double[] values = Arrays.stream(times)
                    .mapToDouble(time -> guide.unscaled(rest.interpolate(time, 0) + share * track.applyAsDouble(time)))
                    .toArray();
            if (times.length > 0) {
                fills.add(new BoundaryAnalysis.GapFill(data.craft.get(k).name(), new Series(times, values, 1)));
            }
        }
        return fills;
    }
}
