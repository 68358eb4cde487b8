package org.sonde.numerics.mhd;

/** Which readings are missing. Some filters cannot bear some kinds. */
public enum Gaps {
    /** Every sensor reads at every step. */
    NONE,
    /** At each step all read, or none. */
    WHOLE_STEPS,
    /** At some step only some read. */
    PARTIAL
}
