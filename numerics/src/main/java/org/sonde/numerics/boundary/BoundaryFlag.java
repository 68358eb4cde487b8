package org.sonde.numerics.boundary;

/** Reasons to doubt a track. */
public enum BoundaryFlag {
    /** The first guide's profile passes its half level more than once: the fit may hold two copies of the layer. */
    FOLDED_PROFILE,
    /** Some time nodes are over 10 s from every velocity sample. The position there can be thousands of km off. */
    GAPS,
    /** The first guide has no samples at a node inside the layer, or between nodes that have some. */
    UNSAMPLED_NODES,
    /** The solver used all its steps. */
    NOT_CONVERGED,
    /** The layer reaches the outer tenth of the profile's grid, which may have cut it short. Use more nodes. */
    LAYER_AT_EDGE,
    /** The layer is less than two node spacings thick, so the grid and the smoothing set its thickness. */
    UNRESOLVED_LAYER,
    /** A guide's profile explains less than half of its variance. */
    POOR_GUIDE,
    /** The proxy shifted in time fits nearly as well, with F under 1.25 times the real one. */
    WEAK_CONTROL,
    /** Interpolation in time predicts withheld samples at least as well as the track does. */
    NO_BETTER_THAN_INTERPOLATION,
    /** Tilting the normal by 10 degrees changes the thickness by more than half. */
    TILT_SENSITIVE,
    /**
     * The eigenvalues that fix the normal are within a factor of 3, or it is over 45 degrees from the Shue model's, or
     * the automatic normal found no magnetosheath flow of 20 km/s to lean on.
     */
    UNCERTAIN_NORMAL,
    /** The given normal, or the field frame's at the given angle, pointed inward and was reversed. */
    REVERSED_NORMAL,
    /** The spacecraft has no positions over the pass, so positions and speeds are relative to it. */
    NO_POSITION,
    /** Samples were left out: values of zero or less on the log scale, or velocities with no field to go with them. */
    DROPPED_SAMPLES,
    /** Error bars were asked for, but the solver gives none or their stage failed. */
    NO_ERROR_BARS
}
