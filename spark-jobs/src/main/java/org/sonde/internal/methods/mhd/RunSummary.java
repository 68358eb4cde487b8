package org.sonde.internal.methods.mhd;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.math.Tails;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.mhd.Eigenvalue;
import org.sonde.numerics.mhd.ErrorBars;
import org.sonde.numerics.mhd.FlowFilter;
import org.sonde.numerics.mhd.FlowStep;
import org.sonde.numerics.mhd.NoiseLevels;

/**
 * A run's row.
 *
 * @param findings null unless the status is ok
 * @param place among its event's runs, from 1; null until they are ranked, and if it has no score
 */
record RunSummary(
        RunSetup setup,
        String status,
        String message,
        @Nullable Findings findings,
        @Nullable Integer place,
        String rankedBy)
        implements Serializable {

    private static final double OVERCONFIDENT = 1.5;

    /** {@code observable} and {@code singularValues} are null where they would take too long. */
    record Findings(
            ErrorBars errorBars,
            Simulation simulation,
            @Nullable NoiseLevels levels,
            @Nullable Integer observable,
            long readings,
            double logLikelihood,
            double nis,
            double nees,
            FlowStep last,
            @Nullable Trials trials,
            List<Eigenvalue> eigenvalues,
            double @Nullable [] singularValues)
            implements Serializable {
        boolean hasFieldErrors() {
            return errorBars == ErrorBars.EXACT || simulation.runs > 0;
        }
    }

    /**
     * What the runs for error bars gave.
     *
     * @param runs 0 if there were none, or they failed
     * @param failure empty unless they did
     */
    record Simulation(int runs, long nisFreedom, String failure) implements Serializable {}

    /** Means over Monte Carlo runs. */
    record Trials(int runs, double rms, double nis, double nees) implements Serializable {}

    static RunSummary ok(RunSetup setup, Findings findings) {
        return new RunSummary(setup, Outcome.OK, "", findings, null, "");
    }

    static RunSummary failed(RunSetup setup, UnfittableException failure) {
        return new RunSummary(setup, failure.status(), failure.getMessage(), null, null, "");
    }

    RunSummary placed(int newPlace, String score) {
        return new RunSummary(setup, status, message, findings, newPlace, score);
    }

    /** Each flag with its explanation. */
    Map<String, String> warnings() {
        var warnings = new LinkedHashMap<String, String>();
        if (findings == null) {
            return warnings;
        }
        int states = setup.channel().states();
        if (findings.observable == null) {
            warnings.put("observability_unknown", "too many waves share a frequency for the layout to be checked");
        } else if (findings.observable < states) {
            warnings.put(
                    "unobservable",
                    "the sensors can see only " + findings.observable + " of " + states
                            + " states; it takes a u_x sensor at an even point and one at an odd point"
                            + " (u_y misses the uniform and the shortest waves),"
                            + " and more where waves share a frequency");
        }
        if (Tails.isFarFromOne(findings.nis, findings.simulation.nisFreedom)) {
            warnings.put(
                    "nis_far_from_1",
                    "the mean NIS is " + TextGrid.rounded(findings.nis, 3) + ", not 1: "
                            + (setup.method().filter().isOptimal()
                                            || setup.method().filter() == FlowFilter.SCALAR
                                    ? "the noise levels or the model do not fit the readings"
                                    : "this filter's claims about its error do not hold, or the model does not fit"));
        }
        FlowStep last = findings.last;
        double actual = Double.isNaN(last.expectedRms()) ? last.trueRms() : last.expectedRms();
        if (actual > OVERCONFIDENT * last.claimedRms()) {
            warnings.put(
                    "overconfident",
                    "it claims an error of " + TextGrid.rounded(last.claimedRms(), 3) + ", but its "
                            + (Double.isNaN(last.expectedRms()) ? "true_rms" : "expected_rms") + " is "
                            + TextGrid.rounded(actual, 3)
                            + (findings.simulation.runs > 0
                                    ? "; the fields' error bars are simulated, and do not rest on the claim"
                                    : ""));
        }
        if (setup.method().filter() == FlowFilter.SSQRT && setup.noise().process() > 0) {
            warnings.put("ignores_process_noise", "this filter takes the process noise to be 0");
        }
        if (!findings.simulation.failure.isEmpty()) {
            warnings.put("no_error_bars", "the runs for the fields' error bars failed: " + findings.simulation.failure);
        }
        if (findings.levels != null) {
            warnOfLevel("--noise", findings.levels.reading(), warnings);
            warnOfLevel("--process-noise", findings.levels.process(), warnings);
        }
        return warnings;
    }

    private static void warnOfLevel(String name, NoiseLevels.@Nullable Limits limits, Map<String, String> warnings) {
        if (limits != null && Double.isInfinite(limits.high95())) {
            warnings.merge("noise_undetermined", "the readings set no upper limit on " + name, (a, b) -> a + "; " + b);
        } else if (limits != null && limits.least()) {
            warnings.merge(
                    "noise_at_zero",
                    "the likelihood is greatest with no " + name
                            + ", or the least that the filter takes; it may be up to "
                            + TextGrid.rounded(limits.high95(), 3),
                    (a, b) -> a + "; " + b);
        }
    }
}
