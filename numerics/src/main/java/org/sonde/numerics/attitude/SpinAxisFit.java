package org.sonde.numerics.attitude;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A spin axis from Sun angles alone, after Hashmall, Felikson and Sedlak, "Use of Fuzzycones for Sun-only attitude
 * determination: THEMIS becomes ARTEMIS".
 *
 * @param solutions at least one, the chosen one first: all within 6.9 of the least cost, or else the best two
 * @param used readings that are sunlit and have a direction to the Sun, outliers included
 * @param outliers of those, the ones far from what a fixed axis predicts
 * @param chi2 of the transitions or the cones; NaN where the readings only bound the axis
 * @param probability of so high a chi2 from a fixed axis, or more; NaN without degrees of freedom
 * @param driftGainDays an unseen drift of 1 degree a day, in the worst direction, puts the axis this many degrees from
 *     where it was in mid-window; the region does not allow for that. NaN if it cannot be given
 * @param daysToOneTransition from the last reading, by the first solution; infinite if over a year, NaN if the readings
 *     are not quantised Sun angles or the axis drifts
 * @param daysToTwoTransitions likewise, until two different edges have been crossed
 * @param cost the function whose contours the regions are
 */
public record SpinAxisFit(
        List<AxisSolution> solutions,
        List<Transition> transitions,
        int used,
        int inShadow,
        int withoutOrbit,
        int outliers,
        double chi2,
        int degreesOfFreedom,
        double probability,
        double driftGainDays,
        double daysToOneTransition,
        double daysToTwoTransitions,
        Set<AttitudeFlag> flags,
        AxisCost cost)
        implements Serializable {
    /** Copies the collections. The flags keep the order of their declaration. */
    public SpinAxisFit {
        solutions = List.copyOf(solutions);
        transitions = List.copyOf(transitions);
        var ordered = EnumSet.noneOf(AttitudeFlag.class);
        ordered.addAll(flags);
        flags = Collections.unmodifiableSet(ordered);
    }

    /**
     * Fits one fixed axis to a window of readings.
     *
     * @throws UnfittableException with the status bad_angle, bad_reference, bad_uncertainty, bad_bin_width, bad_orbit,
     *     no_orbit_coverage, all_in_shadow, parallel_references, too_few_samples or needs_position
     */
    public static SpinAxisFit of(SunReadings readings, AttitudeSettings settings) {
        return new SunlitReadings(readings).fit(settings);
    }

    /**
     * Fits a direction to any cones, such as the eyes of a coarse Sun sensor at one time. Of the settings it uses the
     * likelihood, the bin width if that is QUANTISED, the prior axis and the hemisphere. No cone is left out.
     *
     * @throws UnfittableException with the status parallel_references or too_few_samples
     */
    public static SpinAxisFit ofCones(List<Cone> cones, AttitudeSettings settings) {
        return ConeFit.of(Cones.of(cones), settings);
    }

    /** The chosen solution. */
    public AxisSolution best() {
        return solutions.get(0);
    }

    public Verdict verdict() {
        return flags.stream()
                .map(SpinAxisFit::verdictOf)
                .max(Comparator.naturalOrder())
                .orElse(Verdict.OK);
    }

    private static Verdict verdictOf(AttitudeFlag flag) {
        return switch (flag) {
            case DRIFTING -> Verdict.DRIFTING;
            case TOO_FEW_TRANSITIONS, UNCONSTRAINED -> Verdict.UNDERDETERMINED;
            case MIRROR_UNRESOLVED, PRIOR_CONTRADICTED -> Verdict.AMBIGUOUS;
            case DRIFT_UNTESTABLE, NO_POSITION, NO_ERROR_REGION -> Verdict.UNCHECKED;
            case NOT_ELLIPTICAL, ORBIT_GAPS, DRIFT_UNCONSTRAINED -> Verdict.OK;
        };
    }
}
