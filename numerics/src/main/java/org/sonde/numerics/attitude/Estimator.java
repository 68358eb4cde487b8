package org.sonde.numerics.attitude;

/** How quantised Sun angles become a spin axis. */
public enum Estimator {
    /** Every reading, as if rounding were Gaussian noise. It is not, so this gives no error region. */
    GAUSS,
    /** The paper's: GAUSS, plus readings made up on straight lines between transitions. It gives no error region. */
    PAPER,
    /** One Gaussian cone for each bin transition. */
    EDGES,
    /**
     * The likelihood of every rounded reading. That takes the edges as known, so its own region is given only if the
     * edge uncertainty is 0 and the sampling resolves the flicker. Otherwise region and costs are those of EDGES.
     */
    EXACT
}
