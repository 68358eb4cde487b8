package org.sonde.numerics.mhd;

/** What a filter's claims about its own error are worth. */
public enum ErrorBars {
    /** Right, if the model is. The fields of any other filter get their error bars from a {@link FlowRun}. */
    EXACT,
    /** Those of the steady state: too small until the transient has passed. */
    APPROXIMATE,
    /** They leave out the directions that the filter ignores. */
    TOO_SMALL,
    /** It makes none. */
    NONE
}
