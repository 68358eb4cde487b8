package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.stream.LongStream;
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
    private static final int ENOUGH_FLOATS = 6;
    private static final double MOST_STRETCH = 3;
    private static final int MOST_FORECAST_INTERVALS = 48;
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
        double forecastS = Math.min(
                Math.min(settings.forecastS(), MOST_FORECAST_INTERVALS * window.intervalS()),
                MOST_TURNOVERS * scales.turnoverS() - window.lengthS());
        for (; forecastS > 0; forecastS = forecastS > window.intervalS() ? forecastS / 2 : 0) {
            try {
                return of(window, scales, settings, inverse, inverse.solve(forecastS, runner), forecastS);
            } catch (UnfittableException e) {
                // A shorter forecast may do; if the window itself is at fault, the run without one will say so.
            }
        }
        return of(window, scales, settings, inverse, inverse.solve(0, runner), 0);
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
            InverseFit fit,
            double forecastS) {
        FloatInverse.requireConverged(fit);
        long[] ahead = spaced(window.end(), (long) (forecastS * Utc.SECOND), window.interval());
        long[] times = LongStream.concat(
                        LongStream.concat(
                                LongStream.of(window.start()),
                                Arrays.stream(
                                        spaced(window.start(), window.end() - window.start(), window.interval()))),
                        Arrays.stream(ahead))
                .toArray();
        var tracks = new FittedTracks(window, inverse, fit, ahead);
        double chance = Tails.ofChiSquared(fit.penalty(), inverse.freedom());
        double stretch = fit.fitted().largestStretch();
        var flags = new EnumMap<FloatFlag, Boolean>(FloatFlag.class);
        flags.put(FloatFlag.HIGH_CHI2, chance < UNLIKELY);
        flags.put(FloatFlag.LOW_CHI2, chance > 1 - UNLIKELY);
        flags.put(
                FloatFlag.FEW_FLOATS,
                !settings.scales().complete() && window.tracks().size() < ENOUGH_FLOATS);
        flags.put(FloatFlag.LONG_WINDOW, window.lengthS() > FloatWindow.SAFE_TURNOVERS * scales.turnoverS());
        flags.put(FloatFlag.STRETCHED, stretch > MOST_STRETCH);
        flags.put(FloatFlag.MIXED_DEPTHS, window.mixesDepths());
        flags.put(FloatFlag.FORECAST_CUT_SHORT, forecastS < settings.forecastS());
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

    /** Times after {@code from}, about {@code interval} apart, of which the last ends the span. */
    private static long[] spaced(long from, long span, long interval) {
        long count = span == 0 ? 0 : Math.max(1, Math.round((double) span / interval));
        return LongStream.rangeClosed(1, count)
                .map(k -> from + k * span / count)
                .toArray();
    }
}
