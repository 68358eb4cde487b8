package org.sonde.numerics.attitude;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sonde.internal.math.Tails;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.geometry.Vector3;

/** Fits cones, or readings that are each a cone. */
final class ConeFit {
    private static final double OUTLIER_SIGMAS = 6;

    private ConeFit() {}

    static SpinAxisFit of(Cones cones, AttitudeSettings settings) {
        return fit(cones, 0, settings, EnumSet.noneOf(AttitudeFlag.class), axis -> false);
    }

    static SpinAxisFit of(Sightlines lines, AttitudeSettings settings) {
        int size = lines.size();
        double[] medians = Medians.running(lines.anglesDeg());
        var times = new long[size];
        var references = new double[3 * size];
        var angles = new double[size];
        var sigmas = new double[size];
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (!isSpike(lines, i, medians[i], settings)) {
                times[kept] = lines.times()[i];
                Vectors3.put(references, kept, lines.reference(i));
                angles[kept] = lines.anglesDeg()[i];
                sigmas[kept++] = lines.sigmaDeg(i, settings);
            }
        }
        Set<AttitudeFlag> flags = lines.flags();
        // So many spikes mean that the noise is understated, and dropping them would hide that from chi2.
        if (size - kept > Math.max(2, size / 10)) {
            flags.add(AttitudeFlag.DRIFTING);
        }
        Cones cones = Cones.gaussian(
                Arrays.copyOf(references, 3 * kept), Arrays.copyOf(angles, kept), Arrays.copyOf(sigmas, kept));
        double parallaxDeg = lines.parallaxDeg(settings);
        SpinAxisFit fit =
                fit(cones, parallaxDeg, settings, flags, axis -> areDependent(cones, axis, parallaxDeg, settings));
        double gain = fit.best().region95() == null
                ? Double.NaN
                : Solutions.driftGainDays(
                        cones, Arrays.copyOf(times, kept), fit.best().axisJ2000());
        return new SpinAxisFit(
                fit.solutions(),
                List.of(),
                size,
                lines.inShadow(),
                lines.withoutOrbit(),
                size - kept,
                fit.chi2(),
                fit.degreesOfFreedom(),
                fit.probability(),
                gain,
                Double.NaN,
                Double.NaN,
                fit.flags(),
                fit.cost());
    }

    /** The angle to a fixed axis cannot change by more than the reference does, whatever the axis is. */
    private static boolean isSpike(Sightlines lines, int index, double medianDeg, AttitudeSettings settings) {
        double excess = Math.abs(lines.anglesDeg()[index] - medianDeg)
                - (settings.likelihood() == Likelihood.QUANTISED ? settings.binWidthDeg() : 0);
        if (excess <= OUTLIER_SIGMAS * lines.sigmaDeg(index, settings)) {
            return false;
        }
        int first = Math.max(0, Math.min(lines.size() - 5, index - 2));
        // Two neighbours are enough, because the other two may lie beyond a gap.
        IntPredicate contradicts =
                k -> excess > lines.angleTo(k, lines.reference(index)) + OUTLIER_SIGMAS * lines.sigmaDeg(k, settings);
        return IntStream.range(first, first + 5)
                        .filter(k -> k != index)
                        .filter(contradicts)
                        .count()
                >= 2;
    }

    /**
     * Whether successive readings share their errors, as those of a slowly changing angle do once rounded. They then do
     * not average down, and chi2 does not show it.
     */
    private static boolean areDependent(Cones cones, Vector3 axis, double parallaxDeg, AttitudeSettings settings) {
        int pairs = cones.size() - 1;
        int repeats = 0;
        double shared = 0;
        double before = cones.residualDeg(0, axis);
        for (int i = 1; i <= pairs; i++) {
            double now = cones.residualDeg(i, axis);
            boolean near = Angles.betweenDeg(cones.reference(i), cones.reference(i - 1)) < cones.sigmasDeg()[i];
            repeats += near && cones.anglesDeg()[i] == cones.anglesDeg()[i - 1] ? 1 : 0;
            shared += (now * before - parallaxDeg * parallaxDeg) / (cones.sigmasDeg()[i] * cones.sigmasDeg()[i - 1]);
            before = now;
        }
        boolean repeating = repeats > Math.max(4, pairs / 2);
        if (settings.likelihood() == Likelihood.QUANTISED) {
            // This likelihood allows for the rounding, but not for an error that all readings at an edge share.
            return repeating && settings.edgeSigmaDeg() > 0;
        }
        // A correlation of 0.05 makes a 95% region a 93.5% one; the rest is 3.5 standard errors.
        return repeating || shared > 0.05 * pairs + 3.5 * Math.sqrt(pairs);
    }

    private static SpinAxisFit fit(
            Cones given,
            double parallaxDeg,
            AttitudeSettings settings,
            Set<AttitudeFlag> flags,
            Predicate<Vector3> dependentAt) {
        int freedom = given.size() - 2;
        if (freedom == 0) {
            flags.add(AttitudeFlag.DRIFT_UNTESTABLE);
        }
        AxisCost cost;
        List<AxisSolution> solutions;
        double chi2 = Double.NaN;
        if (settings.likelihood() == Likelihood.UNIFORM) {
            var bounds = new Bounds(
                    given,
                    Arrays.stream(given.sigmasDeg())
                            .map(sigma -> Math.sqrt(3) * sigma + parallaxDeg)
                            .toArray(),
                    true);
            cost = bounds;
            solutions = bounds.solutions();
            if (solutions.get(0).region95() == null) {
                flags.add(AttitudeFlag.DRIFTING);
            }
        } else {
            double width = settings.likelihood() == Likelihood.QUANTISED ? settings.binWidthDeg() : 0;
            double rounding = width * width / 12;
            Cones cones = given.widened(rounding + Solutions.widening(given.size(), parallaxDeg));
            List<Search.Peak> peaks = Search.peaks(cones);
            if (width > 0 && parallaxDeg == 0) {
                cones = given.quantised(width, 0);
                peaks = Search.from(cones, peaks.stream().map(Search.Peak::axis).toList());
            }
            // Rounding errors and parallax may all pull one way, so the test allows each its largest value.
            double bound = width / 2 + parallaxDeg;
            chi2 = given.widened(bound * bound).chi2(peaks.get(0).axis());
            if (misfits(chi2, freedom)) {
                flags.add(AttitudeFlag.DRIFTING);
            }
            cost = cones;
            solutions = dependentAt.test(peaks.get(0).axis())
                    ? Solutions.withoutErrors(peaks, flags)
                    : Solutions.of(cones, peaks, flags);
        }
        solutions = Solutions.ranked(solutions, cost, settings, flags);
        return new SpinAxisFit(
                solutions,
                List.of(),
                given.size(),
                0,
                0,
                0,
                chi2,
                freedom,
                Tails.ofChiSquared(chi2, freedom),
                Double.NaN,
                Double.NaN,
                Double.NaN,
                flags,
                cost);
    }

    /** Two cones have no freedom, but can still fail to meet, which counts as one degree. */
    static boolean misfits(double chi2, int freedom) {
        return Tails.ofChiSquared(chi2, Math.max(1, freedom)) < Solutions.FALSE_ALARM;
    }
}
