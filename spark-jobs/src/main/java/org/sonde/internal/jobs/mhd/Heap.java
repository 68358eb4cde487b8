package org.sonde.internal.jobs.mhd;

import java.util.Optional;
import org.sonde.internal.jobs.run.TextGrid;

/** The memory of this JVM that a run may use. */
final class Heap {
    /** The rest is for Spark and the collector. */
    private static final double SHARE = 0.75;

    private Heap() {}

    static double bytes() {
        return SHARE * (double) Runtime.getRuntime().maxMemory();
    }

    /** If so much is too much: how much that is, and what to do. */
    static Optional<String> shortage(double needed) {
        return needed <= bytes()
                ? Optional.empty()
                : Optional.of("a heap of about " + TextGrid.rounded(needed / SHARE / 1e9, 2) + " GB, and there are "
                        + TextGrid.rounded(bytes() / SHARE / 1e9, 2)
                        + " GB; give more with --driver-memory (and"
                        + " --executor-memory on a cluster), or make the problem smaller");
    }
}
