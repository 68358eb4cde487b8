package org.sonde.numerics.boundary;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The standard analyses of a pass's crossings. They need no track, and each takes what data it can use: a few samples
 * of the field are enough for some.
 *
 * @param normal the track's, or else the chosen one; an automatic one that is in doubt gives way to minimum variance
 * @param normalFlags the doubts about a normal that is not the track's
 * @param intervals for each spacecraft the whole pass, and then each of its passages from one side to the other
 */
public record CrossingAnalyses(
        @Nullable BoundaryNormal normal,
        List<BoundaryFlag> normalFlags,
        @Nullable LmnAxes axes,
        List<Interval> intervals,
        List<TimedCrossing> timings)
        implements Serializable {
    /** More than the noise of one passage gives. */
    private static final double CONTRARY_KM = 100;

    public CrossingAnalyses {
        normalFlags = List.copyOf(normalFlags);
        intervals = List.copyOf(intervals);
        timings = List.copyOf(timings);
    }

    /**
     * Passages and timings are those of the first guide, or of the field along L where that guide is lacking.
     *
     * @param level the first guide's value at which spacecraft are timed; NaN for half way between its end values
     * @param tracked the normal of the pass's track, if it has one
     */
    public static CrossingAnalyses of(
            BoundaryPass pass,
            NormalChoice choice,
            BoundarySettings settings,
            double level,
            @Nullable BoundaryNormal tracked) {
        return new CrossingAnalyst(new Observations(pass, settings, true), choice, tracked).analyses(level);
    }

    /**
     * Whether on average the proxy says that the spacecraft went the other way. Then plasma flows through the layer, or
     * the normal is wrong.
     */
    public boolean flowsThroughLayer() {
        return intervals.stream()
                        .flatMap(interval -> Stream.ofNullable(interval.passage()))
                        .mapToDouble(Transit::thicknessKm)
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0)
                < -CONTRARY_KM;
    }

    /**
     * One spacecraft's interval. That of a passage takes in half its duration on each side, or 20 s if that is more, as
     * far as the passages beside it allow.
     *
     * @param passage null for the whole pass
     */
    public record Interval(
            String spacecraft, long from, long to, @Nullable Transit passage, StandardAnalysis analysis)
            implements Serializable {}

    /**
     * A variable's way from 20% to 80% of its jump, or back.
     *
     * @param time at the half level
     * @param direction null if neither a density, a velocity nor given end values tell inside from outside
     * @param thicknessKm the distance that the proxy says was covered; negative if it points the other way
     */
    public record Transit(
            String variable,
            long time,
            BoundaryTrack.@Nullable Direction direction,
            double durationS,
            double thicknessKm)
            implements Serializable {}
}
