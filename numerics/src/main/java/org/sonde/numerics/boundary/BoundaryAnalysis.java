package org.sonde.numerics.boundary;

import java.io.Serializable;
import java.util.List;
import org.sonde.numerics.series.Series;

/**
 * A track with all else that the command tells of a tracked pass. What could not be had is NaN.
 *
 * @param settings those that were used, with nothing left to the data
 * @param thicknessError95Km of the track's thickness; only the likelihood gives it
 * @param normalCone95Deg likewise, if it was free to tilt the normal
 * @param passageThicknessesKm for each of the track's crossings, the distance that the proxy says was covered from 20%
 *     to 80% in the passage which holds it; negative if the proxy points the other way
 * @param blend the track's share in the best prediction, from 0 to 1: that is interpolation in time, plus this share of
 *     how the track's own prediction departs from its interpolation. It needs the quality stage.
 * @param unblendedError as the quality's withheld error, for the track's own prediction
 * @param gapFills that best prediction of the first guide, at the time nodes in gaps between its samples
 */
public record BoundaryAnalysis(
        BoundaryTrack track,
        BoundarySettings settings,
        ThicknessBracket bracket,
        double thicknessError95Km,
        double normalCone95Deg,
        List<Double> passageThicknessesKm,
        double blend,
        double unblendedError,
        List<GapFill> gapFills)
        implements Serializable {
    public BoundaryAnalysis {
        passageThicknessesKm = List.copyOf(passageThicknessesKm);
        gapFills = List.copyOf(gapFills);
    }

    /** Tracks a pass, or refuses it as {@link BoundaryTrack#of} does. */
    public static BoundaryAnalysis of(BoundaryPass pass, NormalChoice normal, BoundarySettings settings) {
        return new Tracker(pass, normal, settings).analysis();
    }

    /** One spacecraft's predicted values, in the guide's unit. */
    public record GapFill(String spacecraft, Series predicted) implements Serializable {}
}
