package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The fixes of a track from one time to another, both included, at which the float was not adrift. One between two
 * deployments may hold no fix.
 */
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
        NOT_DEPLOYED,
        /** One fix that is far off the line between its neighbours. It does not break the track. */
        STRAY
    }

    /** Whether a float may be somewhere else after it than the water would have taken it. */
    boolean breaks() {
        return reason != Reason.STRAY;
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
        List<FloatStretch> strays = new StretchFinder(track, fastestMPerS).strays();
        List<FloatStretch> others = new StretchFinder(track.without(strays), fastestMPerS).find(deployments);
        var all = new TreeMap<Long, FloatStretch>();
        others.forEach(stretch -> all.put(stretch.start(), stretch));
        for (FloatStretch stray : strays) {
            Map.Entry<Long, FloatStretch> before = all.floorEntry(stray.start());
            if (before == null || before.getValue().end() < stray.start()) {
                all.put(stray.start(), stray);
            }
        }
        return List.copyOf(all.values());
    }
}
