package org.sonde.numerics.statistics;

import java.io.Serializable;

/**
 * A number that a paper prints, beside the same number computed again.
 *
 * @param note where the tolerance comes from, or why the two differ; may be empty
 */
public record Comparison(String quantity, double published, double computed, double tolerance, String note)
        implements Serializable {
    public boolean agrees() {
        return Math.abs(computed - published) <= tolerance;
    }
}
