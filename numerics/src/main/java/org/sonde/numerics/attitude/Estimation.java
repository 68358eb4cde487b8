package org.sonde.numerics.attitude;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Tails;

/** Chooses between a fixed and a drifting axis for some sensors, and gathers an {@link AxisEstimate}. */
record Estimation(AttitudeSettings settings, DriftSettings drift) {
    private static final int MOST_RESIDUALS = 1000;

    /** A fit, the cones that it rests on, and its motions if it has any. */
    private record Fitted(SpinAxisFit fit, List<ConeSeries> cones, List<AxisMotion> motions) {}

    AxisEstimate of(List<ConeSeries> given) {
        List<ConeSeries> sensors =
                given.stream().filter(each -> each.size() > 0).toList();
        Refusals.checkCount(sensors.stream().mapToInt(ConeSeries::size).sum());
        long epoch = middle(sensors);
        Fitted fitted = isFixed(sensors)
                ? new Fitted(ConeFit.of(sensors, settings), sensors, List.of())
                : drifting(rounded(sensors), epoch, EnumSet.noneOf(AttitudeFlag.class), null, 0, null);
        return estimate(fitted, epoch, sensors);
    }

    AxisEstimate of(Sightlines lines, SensorErrors errors, List<ConeSeries> given) {
        var readings = new ConeSeries(
                AxisEstimate.SUN, errors, lines.times(), lines.references(), lines.anglesDeg(), lines.sigmasDeg());
        List<ConeSeries> others = given.stream().filter(each -> each.size() > 0).toList();
        List<ConeSeries> measured = with(readings, others);
        long epoch = middle(measured);
        boolean fixed = others.isEmpty() && isFixed(measured);
        Set<AttitudeFlag> flags = lines.flags();
        Fitted fitted;
        if (lines.areCones(settings)) {
            ConeSeries kept = ConeFit.withoutSpikes(lines, errors, settings, flags);
            double widening = Solutions.widening(kept.size(), lines.parallaxDeg(settings));
            fitted = fixed
                    ? new Fitted(ConeFit.of(lines, kept, settings, flags), List.of(kept), List.of())
                    : drifting(
                            with(rounded(List.of(kept.widened(widening))).get(0), others),
                            epoch,
                            flags,
                            lines,
                            lines.size() - kept.size(),
                            null);
        } else {
            var bins = new BinFit(lines, settings);
            SpinAxisFit alone = bins.fit();
            ConeSeries edges = bins.cones(errors);
            fitted = fixed || (others.isEmpty() && alone.flags().contains(AttitudeFlag.TOO_FEW_TRANSITIONS))
                    ? new Fitted(alone, List.of(edges), List.of())
                    : drifting(with(edges, others), epoch, flags, lines, 0, bins);
        }
        return estimate(fitted, epoch, measured);
    }

    private boolean isFixed(List<ConeSeries> sensors) {
        return drift.driftDegPerDay() == 0 && sensors.stream().allMatch(each -> each.errors.isNone());
    }

    private static List<ConeSeries> with(ConeSeries first, List<ConeSeries> others) {
        return Stream.concat(Stream.of(first).filter(each -> each.size() > 0), others.stream())
                .toList();
    }

    /** The drifting model is Gaussian, and so takes rounding as noise. */
    private List<ConeSeries> rounded(List<ConeSeries> sensors) {
        double width = settings.likelihood() == Likelihood.QUANTISED ? settings.binWidthDeg() : 0;
        return sensors.stream().map(each -> each.widened(width * width / 12)).toList();
    }

    private static long middle(List<ConeSeries> sensors) {
        LongSummaryStatistics ends = sensors.stream()
                .flatMapToLong(each -> LongStream.of(each.times[0], each.times[each.size() - 1]))
                .summaryStatistics();
        return ends.getMin() + (ends.getMax() - ends.getMin()) / 2;
    }

    private Fitted drifting(
            List<ConeSeries> sensors,
            long epoch,
            Set<AttitudeFlag> flags,
            @Nullable Sightlines lines,
            int spikes,
            @Nullable BinFit bins) {
        Refusals.require(
                !(drift.maxDriftDegPerDay() > 0),
                "beside a fitted bias or slow noise, or several sensors, the bound on the drift must be 0",
                drift.maxDriftDegPerDay());
        if (drift.driftDegPerDay() > 0 || sensors.size() > 1) {
            flags.remove(AttitudeFlag.DRIFT_UNTESTABLE);
        }
        var found = new DriftFit(
                new DriftModel(sensors, drift.driftDegPerDay(), epoch),
                settings,
                flags,
                each -> bins != null
                        && bins.leavesBins(
                                each::axisJ2000,
                                each.biasDeg(AxisEstimate.SUN),
                                sensors.get(0).errors.slowNoiseDeg()));
        AxisMotion motion = found.motions.get(0);
        int others = sensors.stream()
                .filter(each -> lines == null || !each.sensor.equals(AxisEstimate.SUN))
                .mapToInt(ConeSeries::size)
                .sum();
        var fit = new SpinAxisFit(
                found.solutions,
                bins == null ? List.of() : bins.transitions(motion::axisJ2000, motion.biasDeg(AxisEstimate.SUN)),
                others + (lines == null ? 0 : lines.size()),
                lines == null ? 0 : lines.inShadow(),
                lines == null ? 0 : lines.withoutOrbit(),
                bins == null ? spikes : bins.outliers(motion::axisJ2000, motion.biasDeg(AxisEstimate.SUN)),
                found.chi2,
                found.freedom,
                Tails.ofChiSquared(found.total, found.freedom),
                Double.NaN,
                Double.NaN,
                Double.NaN,
                flags,
                found.fixed);
        return new Fitted(fit, sensors, found.motions);
    }

    private AxisEstimate estimate(Fitted fitted, long epoch, List<ConeSeries> measured) {
        var bare = new AxisEstimate(fitted.fit(), epoch, fitted.motions(), List.of(), List.of());
        var residuals = new ArrayList<AxisEstimate.Residual>();
        for (ConeSeries sensor : measured) {
            double biasDeg =
                    fitted.motions().isEmpty() ? 0 : fitted.motions().get(0).biasDeg(sensor.sensor);
            int stride = 1 + (sensor.size() - 1) / MOST_RESIDUALS;
            for (int i = 0; i < sensor.size(); i += stride) {
                double angleDeg = Angles.betweenDeg(sensor.reference(i), bare.axisJ2000(0, sensor.times[i]));
                residuals.add(new AxisEstimate.Residual(
                        sensor.sensor, sensor.times[i], sensor.anglesDeg[i], angleDeg + biasDeg));
            }
        }
        return new AxisEstimate(fitted.fit(), epoch, fitted.motions(), totals(fitted, epoch), residuals);
    }

    private List<TotalRegion> totals(Fitted fitted, long epoch) {
        if (Double.isNaN(drift.maxDriftDegPerDay()) && Double.isNaN(drift.maxBiasDeg())) {
            return List.of();
        }
        boolean determined = !fitted.fit().flags().contains(AttitudeFlag.TOO_FEW_TRANSITIONS);
        return fitted.fit().solutions().stream()
                .map(solution -> determined ? total(fitted, solution, epoch) : new TotalRegion(Double.NaN, List.of()))
                .toList();
    }

    private TotalRegion total(Fitted fitted, AxisSolution solution, long epoch) {
        DriftResponse response = DriftResponse.of(fitted.cones(), solution.axisJ2000());
        return TotalRegion.of(
                solution,
                response.at(epoch),
                solution.equals(fitted.fit().best()) ? fitted.fit().driftGainDays() : response.gainDays(),
                orZero(drift.maxDriftDegPerDay()),
                orZero(drift.maxBiasDeg()));
    }

    private static double orZero(double bound) {
        return Double.isNaN(bound) ? 0 : bound;
    }
}
