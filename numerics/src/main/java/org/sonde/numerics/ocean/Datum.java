package org.sonde.numerics.ocean;

import java.io.Serializable;

/**
 * One measured number.
 *
 * @param release the float, as an index into the problem's releases
 * @param valueM the layer's thickness, or the distance from the release's given label as {@link Place#moved} reckons it
 */
record Datum(int release, double timeS, Kind kind, double valueM) implements Serializable {
    enum Kind {
        EAST,
        NORTH,
        THICKNESS
    }

    Datum {
        Checks.finite("a datum", valueM);
    }
}
