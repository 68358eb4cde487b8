package org.sonde.numerics.attitude;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Fits cones, or readings that are each a cone. */
final class ConeFit {
    private static final double OUTLIER_SIGMAS = 6;

    private ConeFit() {}

    static SpinAxisFit of(Cones cones, AttitudeSettings settings) {
        return fit(cones, 0, settings, EnumSet.noneOf(AttitudeFlag.class));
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
                Angles.put(references, kept, lines.reference(i));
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
        SpinAxisFit fit = fit(cones, lines.parallaxDeg(settings), settings, flags);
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
        return IntStream.range(first, first + 5)
                .allMatch(k -> excess
                        > lines.angleTo(k, lines.reference(index)) + OUTLIER_SIGMAS * lines.sigmaDeg(k, settings));
    }

    private static SpinAxisFit fit(
            Cones given, double parallaxDeg, AttitudeSettings settings, Set<AttitudeFlag> flags) {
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
            solutions = Solutions.of(cones, peaks, flags);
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
