package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.List;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/**
 * One spacecraft's way from one side of the layer to the other, as its data show it. It needs no fit.
 *
 * @param from with {@code to}, when it passed the two levels that bound the layer, by straight lines between samples
 * @param time when it passed the level in between; the middle one of several such times
 * @param stepS from the sample before the first such time to that after the last
 * @param samples how many lie between the two levels
 */
record Passage(long from, long to, long time, double stepS, int samples, BoundaryTrack.Direction direction) {
    static final long LONGEST_GAP = 30 * Utc.SECOND;

    /** Those from 20% to 80% or back, in time order. */
    static List<Passage> all(Series levels) {
        return all(levels, 0.5);
    }

    /** The same, timed at a level. If that lies outside the layer, a passage must go as far. */
    static List<Passage> all(Series levels, double timed) {
        double low = Math.min(Layer.INNER_LEVEL, timed);
        double high = Math.max(Layer.OUTER_LEVEL, Math.nextUp(timed));
        var passages = new ArrayList<Passage>();
        int last = -1;
        for (int i = 0; i < levels.size(); i++) {
            if (i > 0 && levels.time(i) - levels.time(i - 1) >= LONGEST_GAP) {
                last = -1;
            }
            boolean outside = levels.value(i, 0) >= high;
            if (outside || levels.value(i, 0) <= low) {
                if (last >= 0 && outside != (levels.value(last, 0) >= high)) {
                    List<Integer> steps = steps(levels, last, i, timed);
                    passages.add(new Passage(
                            passing(levels, last, outside ? low : high),
                            passing(levels, i - 1, outside ? high : low),
                            passing(levels, steps.get(steps.size() / 2), timed),
                            (levels.time(steps.get(steps.size() - 1) + 1) - levels.time(steps.get(0))) / 1e6,
                            i - last - 1,
                            outside ? BoundaryTrack.Direction.OUTWARD : BoundaryTrack.Direction.INWARD));
                }
                last = i;
            }
        }
        return passages;
    }

    double durationS() {
        return (to - from) / 1e6;
    }

    /** The first sample of each step that passes a level. */
    private static List<Integer> steps(Series levels, int first, int last, double level) {
        var steps = new ArrayList<Integer>();
        for (int i = first; i < last; i++) {
            if ((levels.value(i, 0) > level) != (levels.value(i + 1, 0) > level)) {
                steps.add(i);
            }
        }
        return steps;
    }

    private static long passing(Series levels, int i, double level) {
        double share = (level - levels.value(i, 0)) / (levels.value(i + 1, 0) - levels.value(i, 0));
        return levels.time(i) + Math.round(share * (double) (levels.time(i + 1) - levels.time(i)));
    }
}
