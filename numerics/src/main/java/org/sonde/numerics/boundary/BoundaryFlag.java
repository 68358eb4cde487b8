package org.sonde.numerics.boundary;

/** Reasons to doubt a track. */
public enum BoundaryFlag {
    /** The first guide's profile passes its half level more than once: the fit may hold two copies of the layer. */
    FOLDED_PROFILE,
    /** Some time nodes are over 10 s from every velocity sample. The position there can be thousands of km off. */
    GAPS,
    /** The first guide has no samples at a node between its 5% and 95% levels. */
    UNSAMPLED_NODES,
    /** The solver used all its steps. */
    NOT_CONVERGED,
    /** The layer reaches the outer tenth of the profile's grid, which may have cut it short. Use more nodes. */
    LAYER_AT_EDGE,
    /** The layer is under two node spacings thick, or is crossed too fast for the samples to show its inside. */
    UNRESOLVED_LAYER,
    /** A guide's profile explains less than half of its variance. */
    POOR_GUIDE,
    /** The proxy shifted in time fits nearly as well, with F under 1.25 times the real one. */
    WEAK_CONTROL,
    /** The track adds little to interpolation in time: its share in the best prediction is under 0.3. */
    NO_BETTER_THAN_INTERPOLATION,
    /** Tilting the normal by 10 degrees changes the thickness by more than half. */
    TILT_SENSITIVE,
    /**
     * The eigenvalues that fix the normal are within a factor of 3; it is over 45 degrees from the Shue model's, or
     * without positions points from the Sun; or the automatic normal had under 3 passages or 20 km/s of flow.
     */
    UNCERTAIN_NORMAL,
    /** The given normal, or the field frame's at the given angle, pointed inward and was reversed. */
    REVERSED_NORMAL,
    /** The spacecraft has no positions over the pass, so positions and speeds are relative to it. */
    NO_POSITION,
    /** Samples were left out: values of zero or less on the log scale, or velocities with no field to go with them. */
    DROPPED_SAMPLES,
    /** Error bars were asked for, but the solver gives none or their stage failed. */
    NO_ERROR_BARS,
    /** The guide follows the proxy with a correlation under 0.7, so only the thickness's bracket can be trusted. */
    THICKNESS_UNCERTAIN,
    /** The fitted thickness is not within the bracket that the data alone give. */
    THICKNESS_OUTSIDE_BRACKET,
    /** The first guide is still changing at the farthest samples, so its end values and the thickness are short. */
    PLATEAU_NOT_REACHED,
    /** Dense plasma stands still inside the boundary for minutes, and is taken for a part of the layer. */
    COLD_IONS
}
