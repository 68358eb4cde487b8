package org.sonde.internal.math;

import java.util.function.DoublePredicate;

/** Bisection. */
public final class Halving {
    private Halving() {}

    /** The last point at which a test still holds, on the way from where it does to where it does not. */
    public static double lastHolding(DoublePredicate test, double holds, double fails, int halvings) {
        double in = holds;
        double out = fails;
        for (int i = 0; i < halvings; i++) {
            double middle = (in + out) / 2;
            if (test.test(middle)) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return in;
    }
}
