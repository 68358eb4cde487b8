package org.sonde.internal.io.model;

import java.util.Arrays;

/** Values that archives use for "missing" without always saying so. */
public final class Fills {
    private static final float[] NINES = {
        999.9f, 999.99f, 999.999f, 9999f, 9999.9f, 9999.99f, 9999.999f, 99999f, 99999.9f, 99999.99f, 999999f, 999999.9f,
        9999999f
    };

    private Fills() {}

    public static boolean isFill(double value) {
        return isAbsurd(value) || isNines(value);
    }

    /** NaN, or as large as ISTP's -1e31 and Cluster's -1e30 and -1e28. */
    public static boolean isAbsurd(double value) {
        return !(Math.abs(value) < 0.99e28);
    }

    /** A run of nines of either sign, from 999.9 up, or -999. */
    public static boolean isNines(double value) {
        float size = (float) Math.abs(value);
        // Most numbers are nowhere near a power of ten, and are told so without a search.
        float scaled =
                size * (size < 5e3f ? 1e-3f : size < 5e4f ? 1e-4f : size < 5e5f ? 1e-5f : size < 5e6f ? 1e-6f : 1e-7f);
        return Math.abs(scaled - 0.9995f) < 0.001f && (value == -999 || Arrays.binarySearch(NINES, size) >= 0);
    }
}
