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

    /** Cones of different times may share errors, and hide a drift. */
    static SpinAxisFit of(List<ConeSeries> sensors, AttitudeSettings settings) {
        Cones cones = ConeSeries.joined(sensors);
        if (Arrays.stream(ConeSeries.times(sensors)).allMatch(time -> time == sensors.get(0).times[0])) {
            return of(cones, settings);
        }
        SpinAxisFit fit = fit(
                cones,
                0,
                settings,
                EnumSet.noneOf(AttitudeFlag.class),
                axis -> sensors.stream().anyMatch(sensor -> areDependent(sensor, axis, 0, settings)));
        return counted(fit, sensors, cones.size(), 0, 0);
    }

    static SpinAxisFit of(Sightlines lines, AttitudeSettings settings) {
        Set<AttitudeFlag> flags = lines.flags();
        return of(lines, withoutSpikes(lines, SensorErrors.NONE, settings, flags), settings, flags);
    }

    static ConeSeries withoutSpikes(
            Sightlines lines, SensorErrors errors, AttitudeSettings settings, Set<AttitudeFlag> flags) {
        int size = lines.size();
        double[] medians = Medians.running(lines.anglesDeg());
        var times = new long[size];
        var references = new double[3 * size];
        var angles = new double[size];
        var sigmas = new double[size];
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (!isSpike(lines, i, medians[i], errors, settings)) {
                times[kept] = lines.times()[i];
                Vectors3.put(references, kept, lines.reference(i));
                angles[kept] = lines.anglesDeg()[i];
                sigmas[kept++] = lines.sigmaDeg(i, settings);
            }
        }
        // So many spikes mean that the noise is understated, and dropping them would hide that from chi2.
        if (size - kept > Math.max(2, size / 10)) {
            flags.add(AttitudeFlag.DRIFTING);
        }
        return kept == size
                ? new ConeSeries(AxisEstimate.SUN, errors, times, references, angles, sigmas)
                : new ConeSeries(
                        AxisEstimate.SUN,
                        errors,
                        Arrays.copyOf(times, kept),
                        Arrays.copyOf(references, 3 * kept),
                        Arrays.copyOf(angles, kept),
                        Arrays.copyOf(sigmas, kept));
    }

    /** Of the readings that were kept. */
    static SpinAxisFit of(Sightlines lines, ConeSeries kept, AttitudeSettings settings, Set<AttitudeFlag> flags) {
        double parallaxDeg = lines.parallaxDeg(settings);
        SpinAxisFit fit = fit(
                ConeSeries.joined(List.of(kept)),
                parallaxDeg,
                settings,
                flags,
                axis -> areDependent(kept, axis, parallaxDeg, settings));
        return counted(fit, List.of(kept), lines.size(), lines.inShadow(), lines.withoutOrbit());
    }

    /** With the gain of a drift, and the numbers of readings. */
    private static SpinAxisFit counted(
            SpinAxisFit fit, List<ConeSeries> kept, int used, int inShadow, int withoutOrbit) {
        double gain = fit.best().region95() == null
                ? Double.NaN
                : DriftResponse.of(kept, fit.best().axisJ2000()).gainDays();
        return new SpinAxisFit(
                fit.solutions(),
                List.of(),
                used,
                inShadow,
                withoutOrbit,
                used - kept.stream().mapToInt(ConeSeries::size).sum(),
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
    private static boolean isSpike(
            Sightlines lines, int index, double medianDeg, SensorErrors errors, AttitudeSettings settings) {
        double excess = Math.abs(lines.anglesDeg()[index] - medianDeg)
                - OUTLIER_SIGMAS * errors.slowNoiseDeg()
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

    /** Whether successive readings share their errors, as those of a slowly changing angle do once rounded. */
    private static boolean areDependent(ConeSeries cones, Vector3 axis, double parallaxDeg, AttitudeSettings settings) {
        int pairs = cones.size() - 1;
        int repeats = 0;
        var correlation = new Correlation();
        for (int i = 0; i <= pairs; i++) {
            correlation.add(cones.anglesDeg[i] - Angles.betweenDeg(cones.reference(i), axis), cones.sigmasDeg[i]);
            if (i > 0
                    && cones.anglesDeg[i] == cones.anglesDeg[i - 1]
                    && Angles.betweenDeg(cones.reference(i), cones.reference(i - 1)) < cones.sigmasDeg[i]) {
                repeats++;
            }
        }
        boolean repeating = repeats > Math.max(4, pairs / 2);
        if (settings.likelihood() == Likelihood.QUANTISED) {
            // This likelihood allows for the rounding, but not for an error that all readings at an edge share.
            return repeating && settings.edgeSigmaDeg() > 0;
        }
        return repeating || correlation.isSignificant(parallaxDeg);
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
