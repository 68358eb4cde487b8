package org.sonde.numerics.attitude;

/** How the error of a {@link Cone}'s angle is distributed. */
public enum Likelihood {
    /** Normal, folded back at 0 and 180 degrees. */
    GAUSSIAN,
    /** Uniform, with the cone's standard deviation: over a width of sqrt(12) sigma. */
    UNIFORM,
    /** Normal with the cone's standard deviation, and then rounded to the centre of a bin. */
    QUANTISED
}
