package org.sonde.numerics.ocean;

import java.io.Serializable;

/**
 * A float's label. For one that was not seen at the start, it is a prior that the inverse adjusts.
 *
 * @param sdM the prior's standard deviation in each direction; 0 for a label that is known
 */
record Release(Place label, double sdM) implements Serializable {
    Release {
        Checks.notNegative("a label's standard deviation", sdM);
    }

    static Release at(Place label) {
        return new Release(label, 0);
    }
}
