package org.sonde.numerics.ocean;

/** A reason to doubt a fit of floats. */
public enum FloatFlag {
    /** The floats stray from the fit more than the scales allow: a chance below 0.001. */
    HIGH_CHI2,
    /** They keep closer to it than the scales expect, by the same measure, so the errors are too large. */
    LOW_CHI2,
    /** The scales are estimated from fewer than six floats, and their errors are less sure. */
    FEW_FLOATS,
    /** The window lasts more than 0.35 of an eddy's turnover. */
    LONG_WINDOW,
    /** Some cell is stretched more than threefold, and no longer resolves the flow. */
    STRETCHED,
    /** The floats are at different depths, or only some have a drogue. */
    MIXED_DEPTHS,
    /** The grid would have tangled, so the forecast ends early or is left out. */
    FORECAST_CUT_SHORT
}
