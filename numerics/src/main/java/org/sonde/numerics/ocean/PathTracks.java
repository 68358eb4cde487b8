package org.sonde.numerics.ocean;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.internal.ocean.grid.Displacement;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.grid.Plane;
import org.sonde.internal.ocean.prior.Prediction;
import org.sonde.numerics.time.Utc;

/** Where path kriging puts a window's floats: at their fixes, and in a forecast that has seen no later leg. */
final class PathTracks {
    private final FloatWindow window;
    private final PathScales scales;
    private final long[] ahead;
    private final Plane plane;
    private final double[] driftMPerS;

    PathTracks(FloatWindow window, PathScales scales, long[] ahead) {
        this.window = window;
        this.scales = scales;
        this.ahead = ahead;
        plane = window.plane();
        driftMPerS = IntStream.range(0, 2)
                .mapToDouble(axis -> window.tracks().stream()
                        .mapToDouble(track ->
                                (plane.point(track.place(track.size() - 1)).get(axis)
                                                - plane.point(track.origin()).get(axis))
                                        / (track.timeS(track.size() - 1) - track.originS()))
                        .average()
                        .orElseThrow())
                .toArray();
    }

    /** Float by float, in time order. */
    List<PathFit.Point> of(Neighbourhood part, PathField field) {
        List<Leg> past = ahead.length == 0
                ? List.of()
                : Leg.of(part.used(), plane, window.legS(), -LegEnds.CONTEXT, window.legCount());
        PathField blind = past.isEmpty()
                ? null
                : new PathField(
                        past,
                        scales,
                        window.legS(),
                        LegEnds.CONTEXT + 2 + (int) (seconds(window.start(), ahead[ahead.length - 1]) / window.legS()));
        var points = new ArrayList<PathFit.Point>();
        for (WindowTrack track : part.core()) {
            points.addAll(atFixes(track, field));
            if (blind != null) {
                points.addAll(forecast(track, blind));
            }
        }
        return points;
    }

    /** A fix that is no knot is no datum either, and keeps its whole error. */
    private List<PathFit.Point> atFixes(WindowTrack track, PathField field) {
        long[] times = track.times().toArray();
        List<Prediction> corrections = field.corrections(
                track.rank(),
                Arrays.stream(times)
                        .mapToInt(time -> IntStream.rangeClosed(0, window.legCount())
                                .filter(knot -> window.knot(knot) == time)
                                .findFirst()
                                .orElse(Integer.MAX_VALUE / 2))
                        .toArray());
        return IntStream.range(0, times.length)
                .mapToObj(i -> {
                    Displacement fix = plane.point(i == 0 ? track.origin() : track.place(i - 1));
                    return point(
                            track, times[i], corrections.get(i).from(new Displacement(-fix.eastM(), -fix.northM())));
                })
                .toList();
    }

    /** From the float's last knot in the window. */
    private List<PathFit.Point> forecast(WindowTrack track, PathField blind) {
        int knot = IntStream.rangeClosed(0, window.legCount())
                .filter(k -> track.knots().at(k) != null)
                .max()
                .orElse(-1);
        if (knot < 0) {
            return List.of();
        }
        List<Prediction> carried = blind.carry(
                track.rank(),
                knot,
                plane.point(requireNonNull(track.knots().at(knot))),
                Arrays.stream(ahead)
                        .mapToDouble(time -> seconds(window.knot(knot), time))
                        .toArray());
        return IntStream.range(0, ahead.length)
                .mapToObj(i -> point(track, ahead[i], carried.get(i)))
                .toList();
    }

    private PathFit.Point point(WindowTrack track, long time, Prediction onPlane) {
        double sinceS = seconds(window.start(), time) - track.originS();
        Place observed = track.whole().at(time, window.longestGap());
        Place place = plane.place(onPlane.mean());
        return new PathFit.Point(
                track.whole().platform(),
                time,
                time > window.end(),
                observed == null ? null : TrackPoint.Position.of(observed),
                TrackPoint.Position.of(
                        plane.place(plane.point(track.origin()).plus(sinceS * driftMPerS[0], sinceS * driftMPerS[1]))),
                TrackPoint.Position.of(place, onPlane.from(onPlane.mean()).turned(plane.toLocal(place))));
    }

    private static double seconds(long from, long to) {
        return (double) (to - from) / Utc.SECOND;
    }
}
