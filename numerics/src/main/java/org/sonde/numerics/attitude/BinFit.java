package org.sonde.numerics.attitude;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.sonde.internal.math.Tails;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;

/** One fit of quantised readings. The transitions decide the verdict, whichever estimator gives the axis. */
final class BinFit {
    private static final int BOUNDING_READINGS = 120;
    /** This many readings in a row outside their predicted bin are a change of axis, not outliers. */
    private static final int LONGEST_MISFIT = 30;

    private final Sightlines lines;
    private final AttitudeSettings settings;
    private final Bins bins;
    private final double[] medians;
    private final List<Crossing> crossings;
    private final Map<Integer, Integer> crossingsOfEdge = new TreeMap<>();
    private final double parallaxDeg;
    private final Set<AttitudeFlag> flags;
    private final double[] timingVariances;

    BinFit(Sightlines lines, AttitudeSettings settings) {
        if (lines.geocentric() && settings.estimator() == Estimator.EXACT) {
            throw new UnfittableException(
                    "needs_position",
                    "the exact estimator cannot allow for an unknown parallax;"
                            + " give an orbit, or use the edges estimator");
        }
        Cones.checkSpread(lines.references());
        this.lines = lines;
        this.settings = settings;
        bins = Bins.of(lines.anglesDeg(), settings.binWidthDeg());
        medians = Medians.running(lines.anglesDeg());
        bins.checkSteps(medians);
        crossings = Crossing.find(lines, medians, bins);
        crossings.forEach(crossing -> crossingsOfEdge.merge(crossing.edge(), 1, Integer::sum));
        parallaxDeg = lines.parallaxDeg(settings);
        flags = lines.flags();
        timingVariances = new double[crossings.size()];
        // Until there is an axis to give the rate, each angle may have changed as much as its reference.
        for (int k = 0; k < crossings.size(); k++) {
            Crossing crossing = crossings.get(k);
            double step = Arrays.stream(crossing.flips())
                    .mapToDouble(i -> lines.angleTo(i, lines.reference(i + 1)))
                    .average()
                    .orElseThrow();
            timingVariances[k] = settings.ditherDeg() * settings.ditherDeg() + step * step / 12;
        }
    }

    /** Solutions, by cost, with the function that they minimise. */
    private record Found(List<AxisSolution> solutions, AxisCost cost) {}

    SpinAxisFit fit() {
        if (crossingsOfEdge.size() < 3) {
            flags.add(AttitudeFlag.DRIFT_UNTESTABLE);
        }
        boolean determined = crossingsOfEdge.size() >= 2;
        int freedom = Math.max(0, crossings.size() - 2);
        double chi2 = Double.NaN;
        Found found;
        if (determined) {
            retime(Search.peaks(edges(0)).get(0).axis());
            Cones cones = edges(Solutions.widening(crossings.size(), parallaxDeg));
            List<Search.Peak> peaks = Search.peaks(cones);
            chi2 = edges(parallaxDeg * parallaxDeg).chi2(peaks.get(0).axis());
            if (ConeFit.misfits(chi2, freedom)
                    || beyondAnyParallax()
                    || peaks.stream().limit(2).allMatch(peak -> leavesBins(time -> peak.axis(), 0, 0))) {
                flags.add(AttitudeFlag.DRIFTING);
            }
            found = new Found(Solutions.of(cones, peaks, flags), cones);
        } else {
            flags.add(AttitudeFlag.TOO_FEW_TRANSITIONS);
            Bounds bounds = bounds();
            found = new Found(bounds.solutions(), bounds);
            if (found.solutions.get(0).region95() == null) {
                flags.add(AttitudeFlag.DRIFTING);
            }
        }
        Vector3 fitting = found.solutions.get(0).axisJ2000();
        found = switch (settings.estimator()) {
            case EDGES -> found;
            case GAUSS -> withoutErrors(ReadingCones.gauss(lines, settings));
            case PAPER -> withoutErrors(ReadingCones.paper(lines, crossings, settings));
            case EXACT ->
                crossings.isEmpty() || flags.contains(AttitudeFlag.DRIFTING) ? found : exact(found, determined);
        };
        List<AxisSolution> solutions = Solutions.ranked(found.solutions, found.cost, settings, flags);
        Vector3 axis = solutions.get(0).axisJ2000();
        double gain = determined && !flags.contains(AttitudeFlag.DRIFTING)
                ? DriftResponse.of(List.of(cones(SensorErrors.NONE, 0)), axis).gainDays()
                : Double.NaN;
        return new SpinAxisFit(
                solutions,
                transitions(time -> axis, 0),
                lines.size(),
                lines.inShadow(),
                lines.withoutOrbit(),
                outliers(time -> fitting, 0),
                chi2,
                determined ? freedom : 0,
                Tails.ofChiSquared(chi2, freedom),
                gain,
                daysTo(1, axis),
                daysTo(2, axis),
                flags,
                found.cost);
    }

    private void retime(Vector3 roughAxis) {
        List<Crossing> detected = List.copyOf(crossings);
        double cadence = lines.cadence();
        for (int k = 0; k < detected.size(); k++) {
            Crossing crossing = detected.get(k);
            // Two crossings of one edge share out the readings between them. Other edges have other flips.
            int lowest = k == 0
                    ? 0
                    : limit(
                            crossing,
                            detected.get(k - 1),
                            crossing.first(),
                            detected.get(k - 1).last());
            int highest = k == detected.size() - 1
                    ? lines.size() - 1
                    : limit(
                            crossing,
                            detected.get(k + 1),
                            crossing.last(),
                            detected.get(k + 1).first());
            crossings.set(k, crossing.retimed(lines, bins, roughAxis, settings.ditherDeg(), lowest, highest));
        }
        crossings.sort(Comparator.comparingLong(Crossing::time));
        Arrays.setAll(
                timingVariances, k -> crossings.get(k).timingVariance(lines, roughAxis, settings.ditherDeg(), cadence));
    }

    private static int limit(Crossing crossing, Crossing neighbour, int ownEnd, int neighboursEnd) {
        return crossing.edge() == neighbour.edge() ? (ownEnd + neighboursEnd) / 2 : neighboursEnd;
    }

    /** Crossings of one edge share its error. Giving each of k crossings k times its variance counts it only once. */
    private ConeSeries cones(SensorErrors errors, double addedVariance) {
        return ConeSeries.of(
                AxisEstimate.SUN,
                errors,
                crossings.stream().mapToLong(Crossing::time).toArray(),
                IntStream.range(0, crossings.size())
                        .mapToObj(k ->
                                crossings.get(k).cone(Math.min(180, Math.sqrt(addedVariance + sharedVariance(k)))))
                        .toList());
    }

    /** One for each transition, as the fit has timed it. */
    ConeSeries cones(SensorErrors errors) {
        return cones(errors, Solutions.widening(crossings.size(), parallaxDeg));
    }

    private Cones edges(double addedVariance) {
        return ConeSeries.joined(List.of(cones(SensorErrors.NONE, addedVariance)));
    }

    int outliers(LongFunction<Vector3> axis, double biasDeg) {
        return (int) IntStream.range(0, lines.size())
                .filter(i -> isOutside(
                        Math.abs(lines.anglesDeg()[i] - biasDeg - lines.angleTo(i, axis.apply(lines.times()[i])))))
                .count();
    }

    private double sharedVariance(int k) {
        int sharing = crossingsOfEdge.getOrDefault(crossings.get(k).edge(), 1);
        return Math.max(1e-17, sharing * settings.edgeSigmaDeg() * settings.edgeSigmaDeg() + timingVariances[k]);
    }

    /** With under two edges crossed, what is known is that the angle stayed in its bins and met any one edge. */
    private Bounds bounds() {
        double sigma = Math.hypot(settings.ditherDeg(), settings.edgeSigmaDeg());
        int[] sound = IntStream.range(0, lines.size())
                .filter(i -> bins.index(medians[i]) == bins.index(lines.anglesDeg()[i]))
                .toArray();
        Refusals.checkCount(sound.length);
        int count = Math.min(sound.length, BOUNDING_READINGS);
        List<Cone> cones = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            int i = sound[(int) ((long) k * (sound.length - 1) / (count - 1))];
            cones.add(new Cone(lines.reference(i), medians[i], sigma));
        }
        // A graze of the edge gives many readings the chance to stray over it, hence the dither in the half-width.
        var halfWidths = new double[count + crossings.size()];
        Arrays.fill(halfWidths, 0, count, bins.widthDeg() / 2 + settings.ditherDeg() + parallaxDeg);
        Arrays.fill(halfWidths, count, halfWidths.length, parallaxDeg);
        for (int k = 0; k < crossings.size(); k++) {
            cones.add(crossings.get(k).cone(Math.sqrt(sharedVariance(k))));
        }
        return new Bounds(Cones.of(cones), halfWidths, false);
    }

    private Found withoutErrors(Cones cones) {
        return new Found(Solutions.withoutErrors(Search.peaks(cones), flags), cones);
    }

    private Found exact(Found edges, boolean determined) {
        Cones cones = ReadingCones.exact(lines, settings);
        Vector3 best = edges.solutions.get(0).axisJ2000();
        if (determined
                && settings.edgeSigmaDeg() == 0
                && crossings.stream().allMatch(crossing -> crossing.stepDeg(lines, best) < settings.ditherDeg())) {
            List<Vector3> starts =
                    edges.solutions.stream().map(AxisSolution::axisJ2000).toList();
            return new Found(Solutions.of(cones, Search.from(cones, starts), flags), cones);
        }
        List<AxisSolution> moved = new ArrayList<>();
        for (AxisSolution solution : edges.solutions) {
            AxisRegion region = solution.region95();
            if (region == null) {
                moved.add(solution);
                continue;
            }
            // Along the ridge of one transition only the length of the flicker tells axes apart, and it has false
            // peaks.
            Vector3 start = determined
                    ? solution.axisJ2000()
                    : Collections.min(region.spine(), Comparator.comparingDouble(cones::at));
            Vector3 axis = Search.climb(cones, start, List.of()).axis();
            moved.add(Solutions.movedTo(solution, determined || region.contains(axis) ? axis : start));
        }
        return new Found(moved, edges.cost);
    }

    /** With no orbit chi2 is a weak test. This asks whether any axis comes within the parallax of every transition. */
    private boolean beyondAnyParallax() {
        var halfWidths = new double[crossings.size()];
        Arrays.fill(halfWidths, parallaxDeg);
        return parallaxDeg > 0
                && new Bounds(edges(0), halfWidths, false).solutions().get(0).region95() == null;
    }

    /** Whether the readings between the transitions contradict an axis, as they do after a jump of several bins. */
    boolean leavesBins(LongFunction<Vector3> axis, double biasDeg, double slowNoiseDeg) {
        int run = 0;
        int total = 0;
        for (int i = 0; i < lines.size() && run < LONGEST_MISFIT; i++) {
            double predicted = lines.angleTo(i, axis.apply(lines.times()[i])) + biasDeg;
            double least = Math.min(Math.abs(medians[i] - predicted), Math.abs(lines.anglesDeg()[i] - predicted));
            run = isOutside(least - 6 * slowNoiseDeg) ? run + 1 : 0;
            total += Math.min(1, run);
        }
        return run >= LONGEST_MISFIT || total > Math.max(2, lines.size() / 20);
    }

    private boolean isOutside(double missDeg) {
        double slack = 6 * (settings.ditherDeg() + settings.edgeSigmaDeg()) + 2 * parallaxDeg;
        return missDeg > 0.6 * bins.widthDeg() + slack;
    }

    List<Transition> transitions(LongFunction<Vector3> axis, double biasDeg) {
        List<Transition> transitions = new ArrayList<>();
        for (int k = 0; k < crossings.size(); k++) {
            Crossing crossing = crossings.get(k);
            double sigma = Math.hypot(settings.edgeSigmaDeg(), Math.sqrt(timingVariances[k]));
            double residual =
                    crossing.cone(1).angleDeg() - biasDeg - crossing.reference().angleDeg(axis.apply(crossing.time()));
            transitions.add(new Transition(
                    crossing.time(),
                    crossing.angleDeg(),
                    sigma,
                    crossing.flips().length,
                    crossing.direction(),
                    residual));
        }
        return transitions;
    }

    private double daysTo(int count, Vector3 axis) {
        int last = lines.size() - 1;
        long time = lines.times()[last];
        Vector3 sun = Sun.directionJ2000(time, Vector3.ZERO, Vector3.ZERO);
        if (lines.angleTo(last, sun) > 1 || flags.contains(AttitudeFlag.DRIFTING)) {
            return Double.NaN;
        }
        // The bins are shifted by the present parallax, so that the wait starts in the bin that the sensor is in.
        double shift = sun.angleDeg(axis) - lines.angleTo(last, axis);
        return Sun.daysToTransitions(count, axis, time, bins.widthDeg(), bins.centreDeg() + shift);
    }
}
