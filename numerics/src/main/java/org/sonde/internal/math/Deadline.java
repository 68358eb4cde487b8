package org.sonde.internal.math;

import java.util.function.Supplier;

/** Lets a caller bound the time that a method takes on its thread. The methods' long loops look at it. */
public final class Deadline {
    /** By {@link System#nanoTime}; null where there is no limit. */
    private static final ThreadLocal<Long> END = new ThreadLocal<>();

    /** Is no {@code UnfittableException}, so that a method which recovers from those does not carry on. */
    public static final class Passed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Passed() {
            super(null, null, false, false);
        }
    }

    private Deadline() {}

    /** Throws {@link Passed} if the work takes longer, whether or not it noticed. An outer limit stays in force. */
    public static <T> T within(double seconds, Supplier<T> work) {
        if (END.get() != null) {
            return work.get();
        }
        END.set(System.nanoTime() + (long) (seconds * 1e9));
        try {
            T result = work.get();
            check();
            return result;
        } finally {
            END.remove();
        }
    }

    /** Throws {@link Passed} if it has. */
    public static void check() {
        Long end = END.get();
        if (end != null && System.nanoTime() - end > 0) {
            throw new Passed();
        }
    }
}
