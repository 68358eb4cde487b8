package org.sonde.numerics.boundary;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.Estimate;

/**
 * The magnetopause's motion and its one-dimensional structure during a pass (De Keyser et al. 2005).
 *
 * <p>Positions and velocities are along the outward normal. The boundary is where the first guide is half way between
 * its end values, and a distance is a spacecraft's position less the boundary's: positive in the magnetosheath.
 *
 * @param originKm the spacecraft's mean position along the normal, from which all positions count; NaN if unknown
 * @param history the target function along the way that led to the result
 * @param iterations the solver's steps or scans in all, with those of the starts that lost
 * @param paths one for each spacecraft that has samples in the pass
 * @param profiles the guides', then the other variables'
 * @param predictions one for each variable on each spacecraft
 * @param proxies for each spacecraft with a velocity, its proxy beside the boundary's velocity, in km/s
 * @param thicknessKm over which the first guide goes from 20% to 80% of the way between its end values
 * @param crossings in time order
 * @param quality null unless the settings ask for it
 * @param flags in the order of their declaration
 */
public record BoundaryTrack(
        BoundaryNormal normal,
        double originKm,
        Target target,
        List<Step> history,
        int iterations,
        List<Node> nodes,
        List<Path> paths,
        List<Profile> profiles,
        List<Prediction> predictions,
        List<Prediction> proxies,
        double thicknessKm,
        List<Crossing> crossings,
        @Nullable Quality quality,
        List<BoundaryFlag> flags)
        implements Serializable {
    public BoundaryTrack {
        history = List.copyOf(history);
        nodes = List.copyOf(nodes);
        paths = List.copyOf(paths);
        profiles = List.copyOf(profiles);
        predictions = List.copyOf(predictions);
        proxies = List.copyOf(proxies);
        crossings = List.copyOf(crossings);
        flags = List.copyOf(flags);
    }

    /**
     * Tracks a pass. {@link BoundaryAnalysis} tells more of it, such as the bounds of its thickness.
     *
     * @throws UnfittableException with the status too_long, too_large, no_guide, too_few_samples, constant_guide,
     *     no_velocity, no_position, no_field, no_density, no_normal, no_crossing, too_close or solver_failed
     */
    public static BoundaryTrack of(BoundaryPass pass, NormalChoice normal, BoundarySettings settings) {
        return BoundaryAnalysis.of(pass, normal, settings).track();
    }

    /** The terms of the target function F: the paper's Ff, Fv, Fn and Fs. */
    public record Target(double guides, double proxy, double profileRoughness, double motionRoughness)
            implements Serializable {
        public double total() {
            return guides + proxy + profileRoughness + motionRoughness;
        }
    }

    /**
     * One step of a solver.
     *
     * @param stage such as "continuation" or "final"; F is comparable only within a stage
     */
    public record Step(String stage, Target target) implements Serializable {}

    /**
     * The boundary at one time. The errors leave out that of the normal, and are NaN without their stage.
     *
     * @param gap whether every velocity sample is over 10 s away
     */
    public record Node(long time, Estimate positionKm, Estimate velocityKmPerS, boolean gap) implements Serializable {}

    /** A spacecraft's position and its distance from the boundary, at the time nodes. */
    public record Path(String spacecraft, Series positionKm, Series distanceKm) implements Serializable {}

    /**
     * A variable against distance.
     *
     * @param rSquared the share of variance explained, on the variable's scale; NaN for a constant
     */
    public record Profile(
            String variable, BoundaryPass.Scale scale, boolean guide, double rSquared, List<ProfileNode> nodes)
            implements Serializable {
        public Profile {
            nodes = List.copyOf(nodes);
        }
    }

    /**
     * One node of a profile.
     *
     * @param value in the variable's own unit, also on the log scale; NaN without samples
     * @param samples how many lie within half a spacing
     * @param scatter their root mean square about the profile, of the natural logarithm on the log scale; NaN with
     *     fewer than two
     */
    public record ProfileNode(double distanceKm, double value, int samples, double scatter) implements Serializable {}

    /** Samples beside what the track predicts for them: three scalar series on one clock, in the variable's unit. */
    public record Prediction(String spacecraft, String variable, Series observed, Series predicted, Series distanceKm)
            implements Serializable {}

    /** Which way a spacecraft crosses: outward is into the magnetosheath. */
    public enum Direction {
        INWARD,
        OUTWARD
    }

    /**
     * A spacecraft passing the boundary.
     *
     * @param boundaryVelocityKmPerS positive outward, and so usually negative when the spacecraft crosses outward
     * @param relativeSpeedKmPerS of the spacecraft through the boundary; never negative
     * @param gap whether it falls in a gap of the velocity, or over 10 s from this spacecraft's guiding samples, and so
     *     was inferred and not seen
     */
    public record Crossing(
            String spacecraft,
            long time,
            Direction direction,
            Estimate boundaryVelocityKmPerS,
            double relativeSpeedKmPerS,
            boolean gap)
            implements Serializable {}

    /**
     * Checks that a high R^2 cannot pass by itself. A figure that could not be had is NaN.
     *
     * @param controlRatio F with the proxy rotated in time by a third of its samples, over the real F
     * @param withheldError root mean square error in the first guide, on its scale, when all guides are withheld in
     *     every fourth minute; each minute takes its turn. It is that of the blend of the track with interpolation,
     *     whose share comes from the other minutes.
     * @param interpolationError the same for straight lines in time across the withheld minutes
     * @param tiltChange the larger relative change in thickness, with its sign, when the normal is tilted by 10 degrees
     *     towards and away from the magnetosheath's flow
     */
    public record Quality(double controlRatio, double withheldError, double interpolationError, double tiltChange)
            implements Serializable {}
}
