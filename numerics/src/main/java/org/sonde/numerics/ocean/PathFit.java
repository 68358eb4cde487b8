package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The flow around a window's floats by path kriging: a Gaussian process for the velocity, fitted to the floats' mean
 * velocities where they really were. Times are microseconds since 1970 UTC.
 *
 * @param tracks at the times of {@link FloatFit#tracks}, with the process's own errors; for those of a forecast see
 *     {@link FloatMiss#factor}
 * @param flow at whole multiples of the two steps, where the floats tell of it
 */
public record PathFit(
        List<Point> tracks,
        double lonStepDeg,
        double latStepDeg,
        List<Flow> flow,
        List<Gradient> gradients,
        List<Dispersion> dispersion,
        List<FloatFlag> flags)
        implements Serializable {
    /** The most floats that are kriged together. */
    static final int MOST_TOGETHER = 40;

    /** One float at one time, as in {@link TrackPoint}. */
    public record Point(
            String platform,
            long time,
            boolean forecast,
            TrackPoint.@Nullable Position observed,
            TrackPoint.Position guess,
            TrackPoint.Position estimate)
            implements Serializable {}

    /** The mean velocity from start to end of the water that was at a node at the start. */
    public record Flow(long start, long end, FloatVelocity velocity) implements Serializable {}

    /** With x east and y north: ux + vy, vx - uy, ux - vy and vx + uy, each per second. */
    public record Rates(double divergence, double vorticity, double normalStrain, double shearStrain)
            implements Serializable {}

    /**
     * The flow's gradients from start to end, at the centroid that the floats had at the start.
     *
     * @param smoothingM the standard deviation of the Gaussian over which they are averaged
     * @param plane those of a least-squares plane through the floats' velocities; NaN under four floats
     * @param planeHalf95PerS half the 95% interval of each of those
     */
    public record Gradient(
            long start,
            long end,
            double lonDeg,
            double latDeg,
            int floatCount,
            double smoothingM,
            double coriolisPerS,
            Rates estimate,
            Rates sd,
            Rates plane,
            double planeHalf95PerS)
            implements Serializable {}

    /**
     * How far the floats have spread. The intervals are of 95%, and NaN for two floats.
     *
     * @param relativeM2 the mean squared distance of a pair
     * @param diffusivityM2PerS in one direction, since the window's start, with the effect of strain
     */
    public record Dispersion(
            long time,
            int floatCount,
            double relativeM2,
            double relativeLowM2,
            double relativeHighM2,
            double diffusivityM2PerS,
            double diffusivityLowM2PerS,
            double diffusivityHighM2PerS)
            implements Serializable {}

    /**
     * Fits all of a window's floats.
     *
     * @param scales from {@link FloatPlan#pathScales}
     * @param gridStepDeg in longitude and latitude; NaN for steps that suit the cluster
     * @throws org.sonde.numerics.UnfittableException if no float has fixes through a leg
     */
    public static PathFit of(FloatWindow window, PathScales scales, FloatSettings settings, double gridStepDeg) {
        FloatScales.require("grid's step", gridStepDeg, 1e-6, 30, "degrees");
        window.requireUsable();
        List<Neighbourhood> parts = Neighbourhood.of(window.tracks(), MOST_TOGETHER);
        var grid = new FlowGrid(window, parts, scales, gridStepDeg);
        var paths = new PathTracks(window, scales, window.ahead(settings));
        var tracks = new ArrayList<Point>();
        var flow = new ArrayList<Flow>();
        var gradients = new ArrayList<Gradient>();
        for (int i = 0; i < parts.size(); i++) {
            PathField field = window.field(parts.get(i).used(), scales);
            tracks.addAll(paths.of(parts.get(i), field));
            flow.addAll(grid.flow(i, field));
            if (i == 0) {
                gradients.addAll(FlowGradients.of(
                        window, parts.size() == 1 ? field : window.field(thinned(window.tracks()), scales)));
            }
        }
        return new PathFit(
                List.copyOf(tracks),
                grid.lonStepDeg(),
                grid.latStepDeg(),
                List.copyOf(flow),
                List.copyOf(gradients),
                Dispersions.of(window),
                window.flags(true, settings));
    }

    /** Gradients at the scale of the whole cluster need floats from all over it. */
    private static List<WindowTrack> thinned(List<WindowTrack> tracks) {
        return IntStream.range(0, MOST_TOGETHER)
                .mapToObj(i -> tracks.get(i * tracks.size() / MOST_TOGETHER))
                .toList();
    }
}
