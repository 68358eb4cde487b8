package org.sonde.numerics.attitude;

/** A side of the ecliptic. */
public enum Hemisphere {
    NORTH,
    SOUTH
}
