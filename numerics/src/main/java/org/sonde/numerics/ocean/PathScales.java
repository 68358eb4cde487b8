package org.sonde.numerics.ocean;

import java.io.Serializable;

/**
 * The statistics of a flow, as path kriging sees it. Speeds are standard deviations of one component.
 *
 * @param spreadM the root-mean-square distance of two floats, which sets the eight lengths of the eddies
 * @param outerLengthM above which the eddies' energy falls off
 * @param slope below it, their speed grows as this power of their length
 * @param divergentShare of their energy
 * @param rotationalMemoryS of the rotational eddies whose length is the spread
 * @param memoryExponent memories grow as this power of the length
 * @param driftMPerS of the velocity that all floats share
 * @param slipMPerS of each float's own velocity
 * @param fixErrorM of each component of a position
 */
public record PathScales(
        double spreadM,
        double eddyMPerS,
        double outerLengthM,
        double slope,
        double divergentShare,
        double rotationalMemoryS,
        double memoryExponent,
        double divergentMemoryS,
        double driftMPerS,
        double driftMemoryS,
        double slipMPerS,
        double slipMemoryS,
        double fixErrorM)
        implements Serializable {}
