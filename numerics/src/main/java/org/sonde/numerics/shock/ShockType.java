package org.sonde.numerics.shock;

/** Which side of a fast shock the spacecraft sees first. */
public enum ShockType {
    /** Upstream comes first. */
    FORWARD,
    /** Downstream comes first. */
    REVERSE
}
