package org.sonde.internal.methods.mhd;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.numerics.mhd.ErrorBars;
import org.sonde.numerics.mhd.FlowMethod;
import org.sonde.numerics.mhd.FlowProblem;
import org.sonde.numerics.mhd.FlowRun;
import org.sonde.numerics.mhd.NoiseLevels;

/** The options that estimate the noise, and that give error bars to filters which have none of their own. */
final class ErrorOptions {
    /** Past so many states in all snapshots, 64 runs take too long, so they must be asked for. */
    private static final long MOST_UNASKED = 2_000_000;

    private static final Option<List<NoiseLevels.Sought>> ESTIMATE = Option.choice(
                    "estimate",
                    "Q,R",
                    Map.of(
                            "Q", NoiseLevels.Sought.PROCESS,
                            "process-noise", NoiseLevels.Sought.PROCESS,
                            "R", NoiseLevels.Sought.READING,
                            "noise", NoiseLevels.Sought.READING),
                    null,
                    "Find the process noise (Q), the readings' noise (R) or both by likelihood, and filter with them.")
            .several(Option.Arity.COMMAS);

    static final Option<Integer> ERROR_RUNS = Option.whole(
                    "error-runs",
                    0,
                    10_000,
                    null,
                    "Simulated runs that give error bars to a filter whose own are not exact; 0 for none. Default: 64.")
            .map(runs -> {
                if (runs == 1) {
                    throw new IllegalArgumentException("give 0, or 2 or more");
                }
                return runs;
            });

    static final List<Option<?>> ALL = List.of(ESTIMATE, ERROR_RUNS);

    private ErrorOptions() {}

    /** Null for neither. */
    static NoiseLevels.@Nullable Sought sought(Options given) {
        Set<NoiseLevels.Sought> named = Set.copyOf(given.get(ESTIMATE));
        return named.size() > 1
                ? NoiseLevels.Sought.BOTH
                : named.stream().findFirst().orElse(null);
    }

    /** The reduced-rank filters are there to be seen failing, so they get none unasked. */
    static int runs(Options given, FlowMethod method, FlowProblem problem, int snapshots) {
        boolean unasked =
                !method.filter().isReducedRank() && (long) problem.channel().states() * snapshots <= MOST_UNASKED;
        return method.errorBars(problem) == ErrorBars.EXACT
                ? 0
                : given.find(ERROR_RUNS).orElse(unasked ? FlowRun.DEFAULT_RUNS : 0);
    }
}
