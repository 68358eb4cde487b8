package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.List;

/**
 * What a filter made of the readings. What it cannot give is NaN or empty.
 *
 * @param logLikelihood of all the readings
 * @param nis the mean over all the readings
 * @param nees the true error squared in the metric of the claimed covariance, for each state, at the last step
 * @param errorEigenvalues of (I - K C) A at the last step, for small problems
 */
public record FlowEstimate(
        List<FlowStep> steps,
        List<FlowSnapshot> snapshots,
        double logLikelihood,
        double nis,
        double nees,
        List<Eigenvalue> errorEigenvalues)
        implements Serializable {
    /** Copies the lists. */
    public FlowEstimate {
        steps = List.copyOf(steps);
        snapshots = List.copyOf(snapshots);
        errorEigenvalues = List.copyOf(errorEigenvalues);
    }

    /** The last step. */
    public FlowStep last() {
        return steps.get(steps.size() - 1);
    }

    /** With the totals taken from the steps. */
    static FlowEstimate of(
            List<FlowStep> steps, List<FlowSnapshot> snapshots, double nees, List<Eigenvalue> errorEigenvalues) {
        List<FlowStep> read = steps.stream().filter(step -> step.readings() > 0).toList();
        return new FlowEstimate(
                steps,
                snapshots,
                read.stream().mapToDouble(FlowStep::logLikelihood).sum(),
                read.stream().mapToDouble(step -> step.nis() * step.readings()).sum()
                        / read.stream().mapToDouble(FlowStep::readings).sum(),
                nees,
                errorEigenvalues);
    }
}
