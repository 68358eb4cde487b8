package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.List;

/** The fixes of a track from one time to another, both included, at which the float was not adrift. */
public record FloatStretch(long start, long end, Reason reason) implements Serializable {
    /** Only the cores of the fastest currents, and tidal races, exceed it. */
    public static final double USUAL_FASTEST_M_PER_S = 2;

    /** Why a float did not follow the water. */
    public enum Reason {
        /** Or lying on a quay. */
        AGROUND,
        /** Or otherwise carried. */
        ON_SHIP,
        /** Before its deployment or after its recovery. */
        NOT_DEPLOYED
    }

    /** A time in the water, in microseconds since 1970 UTC. An end that is not known is the least or greatest long. */
    public record Deployment(long start, long end) implements Serializable {}

    /**
     * Finds them from the fixes alone, in time order.
     *
     * @param deployments empty if they are not known
     * @param fastestMPerS a float that is faster for a short time is being carried
     */
    public static List<FloatStretch> find(FloatTrack track, List<Deployment> deployments, double fastestMPerS) {
        return new StretchFinder(track, fastestMPerS).find(deployments);
    }
}
