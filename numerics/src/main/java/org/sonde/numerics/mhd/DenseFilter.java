package org.sonde.numerics.mhd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.sonde.numerics.kalman.Dynamics;
import org.sonde.numerics.kalman.ExactError;
import org.sonde.numerics.kalman.FilterStep;
import org.sonde.numerics.kalman.KalmanFilter;
import org.sonde.numerics.kalman.LinearModel;

/** Runs a filter of the dense package on a channel. */
final class DenseFilter {
    private static final int MOST_EIGENVALUES = 400;

    private DenseFilter() {}

    static FlowEstimate run(FlowMethod method, FlowProblem problem, Readings readings, List<Integer> wanted) {
        MhdChannel channel = problem.channel();
        LinearModel model = problem.linearModel();
        KalmanFilter filter = method.dense(problem, model);
        ExactError actual = method.errorBars(problem) == ErrorBars.EXACT ? null : new ExactError(model);
        var steps = new ArrayList<FlowStep>();
        var snapshots = new ArrayList<FlowSnapshot>();
        Supplier<Readings.Moment> moments = readings.open();
        for (int number = 1; ; number++) {
            Readings.Moment moment = moments.get();
            double[] truth = moment.truth();
            FilterStep step = filter.step(moment.values());
            double claimed = Math.sqrt(step.trace() / channel.states());
            if (actual != null) {
                actual.advance(step);
            }
            // Only the Kalman filter's innovations factor the model's likelihood. A steady gain's claim does not hold
            // in its transient, which says nothing of the model; a reduced rank's never holds, which the NIS should
            // show.
            steps.add(new FlowStep(
                    number,
                    step.sensorsUsed(),
                    actual == null ? step.logLikelihood() : Double.NaN,
                    actual != null && method.filter() == FlowFilter.STEADY ? actual.observedNis() : step.nis(),
                    claimed,
                    actual == null ? claimed : actual.rms(),
                    FlowStep.rms(step.mean(), truth)));
            if (Collections.binarySearch(wanted, number) >= 0) {
                ModeErrors errors = actual == null ? ModeErrors.of(channel, step.covariance()) : null;
                snapshots.add(new FlowSnapshot(channel, number, step.mean(), truth, errors));
            }
            if (number == readings.steps()) {
                return FlowEstimate.of(
                        steps,
                        snapshots,
                        truth == null ? Double.NaN : step.nees(truth),
                        eigenvalues(problem, step.gain()));
            }
        }
    }

    /** Those of the error's dynamics under a gain; none for a problem so large that they would take long. */
    static List<Eigenvalue> eigenvalues(FlowProblem problem, double[][] gain) {
        return problem.channel().states() > MOST_EIGENVALUES
                ? List.of()
                : Eigenvalue.ofErrorDynamics(
                        Dynamics.rotations(problem.channel().stepAngles()).matrix(),
                        problem.operator().matrix(),
                        gain);
    }
}
