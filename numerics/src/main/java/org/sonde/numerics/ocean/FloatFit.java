package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.internal.math.Tails;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.time.Utc;

/**
 * The flow around a window's floats, by the weak-constraint inverse of Mead and Bennett (2000). It has converged.
 *
 * @param chi2 the penalty at its minimum
 * @param freedom its mean if the scales are right
 * @param leastJacobian the smallest ratio of a cell's area to its first
 * @param largestStretch the most that a line in any cell was lengthened
 * @param nodesASide of the square grid
 * @param layerThicknessM at rest, as given or as the mean of the measured ones; else NaN
 * @param forecastS how far the tracks and the flow go past the window's end
 * @param tracks float by float, in time order
 * @param flow near the floats, at the start and at intervals
 * @param forecastScores of the forecast and of persistence at the forecast's end, where floats had fixes
 */
public record FloatFit(
        double chi2,
        int freedom,
        int iterations,
        double leastJacobian,
        double largestStretch,
        int nodesASide,
        double stepS,
        double layerThicknessM,
        double forecastS,
        List<TrackPoint> tracks,
        List<FlowPoint> flow,
        List<FloatScore> forecastScores,
        List<FloatFlag> flags)
        implements Serializable {
    private static final double UNLIKELY = 1e-3;
    private static final double MOST_STRETCH = 3;
    /** No grid survives this many turnovers, so a longer forecast is not tried. */
    private static final double MOST_TURNOVERS = 2;

    /**
     * Fits all of a window's floats.
     *
     * @param scales from {@link FloatPlan#scales}
     * @param runner is asked for the representers if {@link #sharesRepresenters} says so
     * @throws UnfittableException if the window does not suit the flow or the inverse does not converge
     */
    public static FloatFit of(
            FloatWindow window, FloatScales scales, FloatSettings settings, RepresenterRunner runner) {
        window.requireSuits(scales);
        var inverse = new FloatInverse(window, window.tracks(), List.of(), scales, settings);
        long[] ahead = window.ahead(settings);
        int count = (int) Arrays.stream(ahead)
                .filter(time -> time - window.start() <= MOST_TURNOVERS * scales.turnoverS() * Utc.SECOND)
                .count();
        for (; count > 0; count /= 2) {
            try {
                return of(window, scales, settings, inverse, Arrays.copyOf(ahead, count), runner);
            } catch (UnfittableException e) {
                // A shorter forecast may do; if the window itself is at fault, the run without one will say so.
            }
        }
        return of(window, scales, settings, inverse, new long[0], runner);
    }

    /** Whether a window is so large that its representers are worth sharing among machines. */
    public static boolean sharesRepresenters(FloatWindow window) {
        return window.positionCount() >= FloatInverse.SHARED_FROM;
    }

    /** The chance of a larger penalty if the scales are right. */
    public double pValue() {
        return Tails.ofChiSquared(chi2, freedom);
    }

    private static FloatFit of(
            FloatWindow window,
            FloatScales scales,
            FloatSettings settings,
            FloatInverse inverse,
            long[] ahead,
            RepresenterRunner runner) {
        double forecastS = ahead.length == 0 ? 0 : (double) (ahead[ahead.length - 1] - window.end()) / Utc.SECOND;
        InverseFit fit = inverse.solve(forecastS, runner);
        FloatInverse.requireConverged(fit);
        long[] times = Stream.of(
                        new long[] {window.start()},
                        window.spaced(window.start(), window.end() - window.start()),
                        ahead)
                .flatMapToLong(Arrays::stream)
                .toArray();
        var tracks = new FittedTracks(window, inverse, fit, ahead);
        double chance = Tails.ofChiSquared(fit.penalty(), inverse.freedom());
        double stretch = fit.fitted().largestStretch();
        var flags = new EnumMap<FloatFlag, Boolean>(FloatFlag.class);
        flags.put(FloatFlag.HIGH_CHI2, chance < UNLIKELY);
        flags.put(FloatFlag.LOW_CHI2, chance > 1 - UNLIKELY);
        flags.put(FloatFlag.LONG_WINDOW, window.lengthS() > FloatWindow.SAFE_TURNOVERS * scales.turnoverS());
        flags.put(FloatFlag.STRETCHED, stretch > MOST_STRETCH);
        flags.put(FloatFlag.FORECAST_CUT_SHORT, ahead.length < window.ahead(settings).length);
        window.flags(!settings.scales().complete(), settings).forEach(flag -> flags.put(flag, true));
        return new FloatFit(
                fit.penalty(),
                inverse.freedom(),
                fit.iterations(),
                fit.fitted().leastJacobian(),
                stretch,
                fit.problem().patch().columns(),
                fit.problem().dynamics().stepS(),
                inverse.layerThicknessM(),
                forecastS,
                tracks.points(),
                FlowPoint.of(fit, window.start(), times),
                tracks.scores(),
                flags.keySet().stream().filter(flags::get).toList());
    }
}
