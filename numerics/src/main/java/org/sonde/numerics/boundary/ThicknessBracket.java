package org.sonde.numerics.boundary;

import java.io.Serializable;

/**
 * Bounds on the layer's thickness that depend on no grid, smoothing or solve. All are NaN if the data give none.
 *
 * <p>Inside the layer, changes of the first guide are set against the distance that the proxy says was covered. The low
 * end is right if the proxy has all the error, and the high end if the guide has. One spacecraft cannot tell which, so
 * this is a bracket and no standard error. Each end is moved outward by a factor of 1.3, for the noise of few pairs.
 *
 * @param motionCorrelation between those changes and distances; near 0.9 for a smooth, rigid layer
 */
public record ThicknessBracket(double lowKm, double highKm, double motionCorrelation) implements Serializable {
    static final double WIDENING = 1.3;
    /** Under this the layer is not smooth and rigid. */
    static final double LEAST_CORRELATION = 0.7;

    boolean exists() {
        return !Double.isNaN(lowKm);
    }
}
