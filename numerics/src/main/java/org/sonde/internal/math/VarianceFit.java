package org.sonde.internal.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.UnfittableException;

/**
 * The variances of greatest likelihood, with limits from its profile.
 *
 * <p>The likelihood is flat in the logarithm of a variance that is too small to matter, and a search there would stall.
 * So each is first moved by powers of ten. It is then sought as t, where v = 4 v₀ sinh²(t / 2) and v₀ is about the
 * least that matters. Above v₀ that is the logarithm. Below, it is the standard deviation, in which the likelihood is
 * smooth even where correlations are kept.
 *
 * <p>The search is local. A limit is therefore confirmed by a second search from the start that was given.
 */
public final class VarianceFit {

    /** A variance that does not matter over so many powers of ten is taken never to. */
    private static final int FLAT_DECADES = 14;

    private static final int MOST_DECADES = 60;
    private static final int MOST_ROUNDS = 10;
    private static final int MOST_TRIES = 40;

    /** Of the log-likelihood, where a standard error is worth 0.5. */
    private static final double NEGLIGIBLE = 1e-3;

    /** A search starts no nearer to zero than this t, since it may have no slope there. */
    private static final double LIFT = 0.3;

    /** How near a limit must be, in standard errors. */
    private static final double CLOSE = 2e-3;

    private final ToDoubleFunction<double[]> logLikelihood;
    private final double[] start;
    private final double[] floors;
    private double[] variances;
    private double best;

    /** The start, times the power of ten that suits it. */
    private double[] rough;

    /** The variances that matter at all. The others keep their start. */
    private int[] sought = new int[0];

    /** A variance and its 95% limits. If the data set no upper one, that is infinite. */
    public record Limits(double value, double low95, double high95) {}

    private VarianceFit(ToDoubleFunction<double[]> logLikelihood, double[] start) {
        this.logLikelihood = logLikelihood;
        this.start = start.clone();
        floors = start.clone();
        variances = start.clone();
        rough = variances;
        best = at(variances);
    }

    /**
     * Fits them.
     *
     * @param logLikelihood of variances that may be 0; NaN or −∞ where they are impossible
     * @param start all positive and possible
     * @throws UnfittableException as not_converged, if no maximum is found
     */
    public static List<Limits> of(ToDoubleFunction<double[]> logLikelihood, double[] start) {
        var fit = new VarianceFit(logLikelihood, start);
        fit.climb(i -> true);
        fit.rough = fit.variances;
        fit.climbEach();
        for (int round = 0; round < MOST_ROUNDS && Double.isFinite(fit.best); round++) {
            QuasiNewton top = fit.refine();
            double reached = fit.best;
            fit.climbEach();
            List<Limits> limits = fit.best > reached ? List.of() : fit.limits(top);
            if (fit.best == reached) {
                return limits;
            }
        }
        throw new UnfittableException(
                "not_converged",
                "the likelihood has no maximum that could be found, as when the model fits some readings exactly;"
                        + " estimate less, or start from other values");
    }

    private void climbEach() {
        IntStream.range(0, variances.length).forEach(index -> climb(i -> i == index));
    }

    /** Multiplies some variances by the best power of ten: upwards across any flat stretch, or else downwards. */
    private void climb(IntPredicate chosen) {
        double from = best;
        for (double factor : new double[] {10, 0.1}) {
            double[] trial = variances;
            int flat = 0;
            for (int decades = 0; decades < MOST_DECADES && flat < (factor > 1 ? FLAT_DECADES : 1); decades++) {
                double[] last = trial;
                trial = IntStream.range(0, last.length)
                        .mapToDouble(i ->
                                !chosen.test(i) ? last[i] : last[i] == 0 && factor > 1 ? floors[i] : last[i] * factor)
                        .toArray();
                double value = at(trial);
                flat = keepIfBetter(trial, value) ? 0 : value > best - NEGLIGIBLE ? flat + 1 : FLAT_DECADES;
            }
            if (best > from) {
                return;
            }
        }
    }

    private boolean keepIfBetter(double[] trial, double value) {
        if (!(value > best + NEGLIGIBLE)) {
            return false;
        }
        variances = trial;
        best = value;
        return true;
    }

    private QuasiNewton refine() {
        double[] found =
                IntStream.range(0, variances.length).mapToDouble(this::floor).toArray();
        sought = IntStream.range(0, found.length).filter(i -> found[i] > 0).toArray();
        Arrays.setAll(floors, i -> found[i] > 0 ? found[i] : floors[i]);
        variances = IntStream.range(0, found.length)
                .mapToDouble(i -> found[i] > 0 ? variances[i] : start[i])
                .toArray();
        var search = new QuasiNewton(arguments -> -at(variancesAt(arguments)), lifted(argumentsOf(variances), -1));
        search.descend(-1, 1e-10);
        if (search.noise() > 10 * NEGLIGIBLE) {
            throw new UnfittableException(
                    "ill_conditioned",
                    "rounding hides the likelihood's maximum; subtract any large offset from the measurements and x0");
        }
        for (int place = 0; place < sought.length; place++) {
            double[] without = search.at();
            without[place] = 0;
            if (search.at()[place] < LIFT && -at(variancesAt(without)) < search.value() + 1e-7) {
                search.moveTo(without);
            }
        }
        variances = variancesAt(search.at());
        best = -search.value();
        return search;
    }

    /** About the size at which a variance changes the likelihood by a half from that at zero; 0 if it never does. */
    private double floor(int index) {
        double size = variances[index] > 0 ? variances[index] : floors[index];
        double atZero = with(index, 0);
        if (atZero < best - 100) {
            return size / 1000;
        }
        if (Math.abs(with(index, size) - atZero) > 0.5) {
            for (int decades = 0; decades < 3 && Math.abs(with(index, size / 10) - atZero) > 0.5; decades++) {
                size /= 10;
            }
            return size / 3;
        }
        for (int decades = 0; decades < FLAT_DECADES; decades++, size *= 10) {
            if (Math.abs(with(index, size * 10) - atZero) > 0.5) {
                return size;
            }
        }
        return 0;
    }

    /** These are void if a profile passes over a higher likelihood, which then becomes the best. */
    private List<Limits> limits(QuasiNewton top) {
        var limits = new ArrayList<Limits>();
        double[] found = variances;
        for (int i = 0; i < found.length; i++) {
            int place = Arrays.binarySearch(sought, i);
            limits.add(
                    place < 0
                            ? new Limits(found[i], 0, Double.POSITIVE_INFINITY)
                            : new Limits(found[i], limit(top, place, -1), limit(top, place, 1)));
        }
        return limits;
    }

    /** Newton's method on the root of twice the drop, which is nearly straight, kept within what is known. */
    private double limit(QuasiNewton top, int place, int side) {
        double centre = top.at()[place];
        double furthest = side < 0 ? centre : FLAT_DECADES * StrictMath.log(10);
        var profile = new QuasiNewton(top);
        double inside = 0;
        double outside = Double.POSITIVE_INFINITY;
        double distance = Math.min(furthest, Math.min(2, Tails.SIGMAS_95 * top.reach(place)));
        for (int tries = 0; tries < MOST_TRIES && best <= -top.value(); tries++) {
            double target = centre + side * distance;
            boolean possible = profile.moveTo(lifted(profile.following(place, target), place));
            if (possible) {
                profile.descend(place, 1e-6);
            }
            double deviations = possible ? deviations(profile, top) : Double.POSITIVE_INFINITY;
            boolean near = Math.abs(deviations - Tails.SIGMAS_95) < CLOSE || outside - inside < 1e-4;
            if ((near || !possible) && sought.length > 1) {
                QuasiNewton other = fromStart(top, place, target);
                if (other != null && deviations(other, top) < deviations - CLOSE) {
                    profile = other;
                    deviations = deviations(other, top);
                    outside = Double.POSITIVE_INFINITY;
                    near = false;
                }
            }
            if (deviations < Tails.SIGMAS_95 && distance == furthest) {
                return side < 0 ? 0 : Double.POSITIVE_INFINITY;
            }
            inside = deviations < Tails.SIGMAS_95 ? distance : inside;
            outside = deviations < Tails.SIGMAS_95 ? outside : distance;
            double next = distance + (Tails.SIGMAS_95 - deviations) * deviations / (side * profile.slope(place));
            boolean within = next > inside && next < outside;
            if (near) {
                distance = within ? Math.min(furthest, next) : distance;
                break;
            }
            distance = Double.isFinite(outside)
                    ? within ? next : (inside + outside) / 2
                    : Math.min(furthest, Math.min(within ? next : outside, distance + Math.min(2 * distance, 4)));
        }
        return variance(place, centre + side * distance);
    }

    private @Nullable QuasiNewton fromStart(QuasiNewton top, int place, double target) {
        var search = new QuasiNewton(top);
        double[] point = lifted(argumentsOf(rough), place);
        point[place] = target;
        if (!search.moveTo(point)) {
            return null;
        }
        search.descend(place, 1e-5);
        return search;
    }

    /** The root of twice the drop. Also notes a likelihood above the best. */
    private double deviations(QuasiNewton profile, QuasiNewton top) {
        keepIfBetter(variancesAt(profile.at()), -profile.value());
        return Math.sqrt(2 * Math.max(0, profile.value() - top.value()));
    }

    private static double[] lifted(double[] arguments, int held) {
        Arrays.setAll(arguments, place -> place == held ? arguments[place] : Math.max(LIFT, arguments[place]));
        return arguments;
    }

    private double[] argumentsOf(double[] all) {
        return Arrays.stream(sought)
                .mapToDouble(i -> 2 * FastMath.asinh(Math.sqrt(all[i] / floors[i]) / 2))
                .toArray();
    }

    private double variance(int place, double argument) {
        double root = 2 * StrictMath.sinh(argument / 2);
        return floors[sought[place]] * root * root;
    }

    private double[] variancesAt(double[] arguments) {
        double[] all = variances.clone();
        for (int place = 0; place < sought.length; place++) {
            all[sought[place]] = variance(place, arguments[place]);
        }
        return all;
    }

    private double with(int index, double variance) {
        double[] trial = variances.clone();
        trial[index] = variance;
        return at(trial);
    }

    private double at(double[] trial) {
        Deadline.check();
        double value =
                Arrays.stream(trial).allMatch(Double::isFinite) ? logLikelihood.applyAsDouble(trial) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }
}
