package org.sonde.numerics.attitude;

/** The gravest of a fit's flags, from best to worst. */
public enum Verdict {
    /** One solution with a region, and residuals that could have shown a fast drift and do not. */
    OK,
    /** DRIFT_UNTESTABLE, NO_POSITION or NO_ERROR_REGION. */
    UNCHECKED,
    /** MIRROR_UNRESOLVED or PRIOR_CONTRADICTED. */
    AMBIGUOUS,
    /** TOO_FEW_TRANSITIONS or UNCONSTRAINED. */
    UNDERDETERMINED,
    /** DRIFTING. */
    DRIFTING
}
