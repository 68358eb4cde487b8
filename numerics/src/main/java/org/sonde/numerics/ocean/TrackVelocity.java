package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A float's velocity at a time, from its own fixes alone.
 *
 * @param time in microseconds since 1970 UTC
 * @param reason why it is no current; null if the float was adrift
 */
public record TrackVelocity(long time, FloatVelocity velocity, FloatStretch.@Nullable Reason reason)
        implements Serializable {
    /**
     * Along a track at whole multiples of a step, in time order, but not in gaps or across the ends of stretches.
     *
     * @param stretches from {@link FloatStretch#find}
     * @param stepS NaN for the round time that is next above the usual interval between fixes
     * @param longestGapS NaN for three of the intervals that are usual in the track, or around the gap
     * @param fixErrorM NaN to estimate it
     */
    public static Stream<TrackVelocity> along(
            FloatTrack track, List<FloatStretch> stretches, double stepS, double longestGapS, double fixErrorM) {
        FloatScales.require("step of the velocities", stepS, 1, 1e8, "seconds");
        FloatScales.require("longest gap", longestGapS, 1, 1e8, "seconds");
        FloatTrack sound = track.without(
                stretches.stream().filter(stretch -> !stretch.breaks()).toList());
        return sound.size() < 2
                ? Stream.empty()
                : new TrackClock(
                                sound,
                                stretches.stream().filter(FloatStretch::breaks).toList(),
                                stepS,
                                longestGapS)
                        .all(fixErrorM);
    }
}
