package org.sonde.numerics.attitude;

import java.io.Serializable;
import org.sonde.numerics.geometry.Vector3;

/** Minus the logarithm of the likelihood of an axis, up to a constant. */
public sealed interface AxisCost extends Serializable permits Cones, Bounds {
    /** The cost of a direction of any length. It takes time in proportion to {@link #size}. */
    double at(Vector3 axis);

    /** The number of cones: one for each transition or for each reading, as the estimator has it. */
    int size();
}
