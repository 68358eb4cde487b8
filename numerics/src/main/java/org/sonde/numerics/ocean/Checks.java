package org.sonde.numerics.ocean;

import java.util.Locale;
import org.sonde.numerics.UnfittableException;

/** Refusals of arguments, and of problems that the model cannot run. */
final class Checks {
    private Checks() {}

    static void require(boolean holds, String rule, Object found) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", but found " + found);
        }
    }

    static void finite(String name, double value) {
        require(Double.isFinite(value), name + " must be finite", value);
    }

    static void positive(String name, double value) {
        require(value > 0 && Double.isFinite(value), name + " must be finite and above 0", value);
    }

    static void notNegative(String name, double value) {
        require(value >= 0 && Double.isFinite(value), name + " must be finite and at least 0", value);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static UnfittableException unfittable(String status, String format, Object... values) {
        return new UnfittableException(status, String.format(Locale.ROOT, format, values));
    }
}
