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
        return size >= 999 && (value == -999 || Arrays.binarySearch(NINES, size) >= 0);
    }
}
