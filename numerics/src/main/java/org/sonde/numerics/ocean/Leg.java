package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.List;
import org.sonde.internal.ocean.grid.Displacement;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.grid.Plane;

/**
 * A datum of path kriging: a float's mean velocity from one knot to the next, placed where that leg began.
 *
 * @param rank of the float
 * @param step the knot at which it began
 */
record Leg(int rank, int step, Displacement start, double eastMPerS, double northMPerS) {
    /** Those from one knot up to another that have both ends, in the order of time. */
    static List<Leg> of(List<WindowTrack> tracks, Plane plane, double legS, int firstKnot, int lastKnot) {
        var legs = new ArrayList<Leg>();
        for (int step = firstKnot; step < lastKnot; step++) {
            for (WindowTrack track : tracks) {
                Place from = track.knots().at(step);
                Place to = track.knots().at(step + 1);
                if (from != null && to != null) {
                    Displacement start = plane.point(from);
                    Displacement end = plane.point(to);
                    legs.add(new Leg(
                            track.rank(),
                            step,
                            start,
                            (end.eastM() - start.eastM()) / legS,
                            (end.northM() - start.northM()) / legS));
                }
            }
        }
        return legs;
    }

    /** Entry 2k is leg k eastward, and 2k + 1 northward. */
    static double[] velocities(List<Leg> legs) {
        var velocities = new double[2 * legs.size()];
        for (int i = 0; i < velocities.length; i++) {
            velocities[i] = legs.get(i / 2).velocity(i % 2);
        }
        return velocities;
    }

    double velocity(int axis) {
        return axis == 0 ? eastMPerS : northMPerS;
    }
}
