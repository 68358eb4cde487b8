package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.ocean.grid.Place;

/** Where a float was at the ends of a window's legs, and of those on either side. Knot 0 is the window's start. */
record LegEnds(@Nullable Place[] places) implements Serializable {
    /** Legs before and after a window that its flow is estimated from too. */
    static final int CONTEXT = 6;

    private static final int USUAL_LEGS = 3;

    /** Three, unless so few fixes fall in the window that each interval had better be a leg. */
    static int legs(long length, long cadence) {
        long intervals = Math.max(1, Math.round((double) length / cadence));
        return intervals < 2 * USUAL_LEGS ? (int) intervals : USUAL_LEGS;
    }

    static LegEnds of(FloatTrack track, long start, long end, long cadence) {
        int legs = legs(end - start, cadence);
        long longestGap = Math.max((end - start) / legs / 2, Math.min(cadence * 3 / 2, end - start));
        return new LegEnds(IntStream.rangeClosed(-CONTEXT, legs + CONTEXT)
                .mapToObj(knot -> track.at(start + knot * (end - start) / legs, longestGap))
                .toArray(Place[]::new));
    }

    LegEnds mapped(UnaryOperator<Place> map) {
        return new LegEnds(Arrays.stream(places)
                .map(place -> place == null ? null : map.apply(place))
                .toArray(Place[]::new));
    }

    /** Null where its fixes do not tell. */
    @Nullable
    Place at(int knot) {
        return places[knot + CONTEXT];
    }
}
