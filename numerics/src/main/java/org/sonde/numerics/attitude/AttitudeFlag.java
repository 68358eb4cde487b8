package org.sonde.numerics.attitude;

/** Reasons to doubt a spin axis. */
public enum AttitudeFlag {
    /** No fixed axis fits: it moved, or the errors are larger than stated. No error region is given. */
    DRIFTING,
    /** Fewer than two bin edges were crossed. The axis is only some point of the region. */
    TOO_FEW_TRANSITIONS,
    /** The region reaches over 30 degrees from the axis. */
    UNCONSTRAINED,
    /** Another solution fits within 6.9 in cost, and neither a prior axis nor a hemisphere rules it out. */
    MIRROR_UNRESOLVED,
    /** The prior axis or hemisphere points away from the solutions that the readings allow. The readings prevail. */
    PRIOR_CONTRADICTED,
    /** Under three edges or cones, or the Sun moved under 1.5 degrees: a drift would leave no residual. */
    DRIFT_UNTESTABLE,
    /** There was no orbit. The region is widened to allow for any within the stated distance of the Earth. */
    NO_POSITION,
    /**
     * The formal errors would be far too small and are withheld: the estimator is GAUSS or PAPER, or readings that were
     * fitted as independent cones repeat themselves or have correlated residuals.
     */
    NO_ERROR_REGION,
    /** The region is bent or lopsided. Use its outline and radius, not the semi-axes. */
    NOT_ELLIPTICAL,
    /** Some readings were left out because the orbit does not reach them. */
    ORBIT_GAPS,
    /** In some direction the error of the fitted drift is over 0.7 of its prior, so the prior sets the region. */
    DRIFT_UNCONSTRAINED
}
