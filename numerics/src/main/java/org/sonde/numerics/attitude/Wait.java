package org.sonde.numerics.attitude;

import java.util.function.DoubleUnaryOperator;

/** How long a slowly changing angle takes to cross bin edges. */
final class Wait {
    private static final double STEP_DAYS = 0.05;
    private static final double LONGEST_DAYS = 366;

    private Wait() {}

    /** Days until this many different edges are crossed by an angle in bins, whose centres are whole numbers. */
    static double days(int edges, DoubleUnaryOperator binsAfterDays) {
        double before = binsAfterDays.applyAsDouble(0);
        double lowest = Math.rint(before);
        double highest = lowest;
        for (int step = 1; step * STEP_DAYS <= LONGEST_DAYS; step++) {
            double now = binsAfterDays.applyAsDouble(step * STEP_DAYS);
            double goal = now > before ? lowest + edges - 0.5 : highest - edges + 0.5;
            if (now > before ? now >= goal : now <= goal) {
                return STEP_DAYS * (step - 1 + (goal - before) / (now - before));
            }
            lowest = Math.min(lowest, Math.rint(now));
            highest = Math.max(highest, Math.rint(now));
            before = now;
        }
        return Double.POSITIVE_INFINITY;
    }
}
