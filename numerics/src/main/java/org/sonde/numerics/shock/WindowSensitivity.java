package org.sonde.numerics.shock;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.sonde.numerics.UnfittableException;

/**
 * How much a fit moves when each window is made 0.5, 0.75, 1, 1.5 and 2 times as long: 24 other fits. This is a check
 * on the choice of windows, not an error bar. With no fits, the figures are NaN.
 *
 * @param fits those of the 24 that had enough samples and a solution
 * @param normalRmsDeg the root mean square of their normals' angles from the fit's; the other spreads are alike
 */
public record WindowSensitivity(
        int fits, double normalRmsDeg, double normalMaxDeg, double thetaBnRmsDeg, double speedRmsKmPerS)
        implements Serializable {
    private static final double[] FACTORS = {0.5, 0.75, 1, 1.5, 2};

    /** How far from the ramp the longest of the windows end, in microseconds. */
    public static long reach(Windows windows) {
        return 2 * windows.reach();
    }

    /** Refits with the solver that gave {@code fit}. */
    public static WindowSensitivity of(
            ShockFit fit,
            ShockSeries series,
            long time,
            ShockType type,
            Windows windows,
            Function<ShockSummary, ShockFit> solver) {
        var others = new ArrayList<ShockFit>();
        for (double up : FACTORS) {
            for (double down : FACTORS) {
                if (up != 1 || down != 1) {
                    attempt(() -> solver.apply(windows.stretched(up, down).reduce(series, time, type)))
                            .ifPresent(others::add);
                }
            }
        }
        ToDoubleFunction<ShockFit> angle =
                other -> other.state().normal().angleDeg(fit.state().normal());
        double speed = fit.speedKmPerS().value();
        return new WindowSensitivity(
                others.size(),
                rms(others, angle),
                others.stream().mapToDouble(angle).max().orElse(Double.NaN),
                rms(others, other -> other.state().thetaBnDeg() - fit.state().thetaBnDeg()),
                rms(others, other -> other.speedKmPerS().value() - speed));
    }

    private static Optional<ShockFit> attempt(Supplier<ShockFit> fit) {
        try {
            return Optional.of(fit.get());
        } catch (UnfittableException e) {
            return Optional.empty();
        }
    }

    private static double rms(List<ShockFit> fits, ToDoubleFunction<ShockFit> departure) {
        return Math.sqrt(fits.stream()
                .mapToDouble(departure)
                .map(value -> value * value)
                .average()
                .orElse(Double.NaN));
    }
}
