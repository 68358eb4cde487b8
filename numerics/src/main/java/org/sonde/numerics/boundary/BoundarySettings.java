package org.sonde.numerics.boundary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Set;

/**
 * How a pass is tracked.
 *
 * @param timeStepS between the time nodes
 * @param profileNodes mu; even, or 0 to leave it to the data
 * @param nodeSpacingKm between the profile's nodes; NaN to leave it to the data
 * @param proxyConfidence alpha, the share of the target function that goes to the motion
 * @param profileSmoothing lambda; NaN to leave it to the data
 * @param motionSmoothing sigma
 * @param extras the optional stages to run
 */
public record BoundarySettings(
        double timeStepS,
        int profileNodes,
        double nodeSpacingKm,
        double proxyConfidence,
        double profileSmoothing,
        double motionSmoothing,
        Proxy proxy,
        Solver solver,
        Set<Extra> extras)
        implements Serializable {
    /** The paper's fixed grid and smoothing, which cannot give a layer under about 1,200 km. */
    public static final BoundarySettings DEFAULT = new BoundarySettings(
            5, 80, 500, 0.8, 1e-3, 1e-4, Proxy.VELOCITY, Solver.BANDED, Set.of(Extra.ERROR_BARS, Extra.QUALITY));

    /** The settings of the command: the grid follows the layer, and the solver the spacecraft. */
    public static final BoundarySettings AUTOMATIC = new BoundarySettings(
            5, 0, Double.NaN, 0.8, Double.NaN, 1e-4, Proxy.VELOCITY, Solver.AUTOMATIC, DEFAULT.extras());

    /** What stands in for the boundary's velocity. */
    public enum Proxy {
        VELOCITY,
        /** The part of the velocity at right angles to the field. Samples with no field within 10 s are left out. */
        PERPENDICULAR_VELOCITY
    }

    /** How the motion is found. */
    public enum Solver {
        /** Banded Levenberg-Marquardt from two starts. */
        BANDED,
        /** The paper's multi-level search on nested intervals. */
        NESTED_SEARCH,
        /** The integral of the proxy, which drifts. A baseline: it gets no error bars. */
        INTEGRATION,
        /**
         * Fits the noise, a smooth layer and an automatic normal's tilt together with the motion. It takes one guide,
         * on spacecraft that are spread along the normal by half the layer's thickness or more.
         */
        LIKELIHOOD,
        /**
         * The likelihood where it can be used and the motion correlation is 0.7 or more, and else the banded solver.
         */
        AUTOMATIC
    }

    /** Stages that add to a result and change nothing else in it. */
    public enum Extra {
        ERROR_BARS,
        /** Takes seven more solves. */
        QUALITY
    }

    public BoundarySettings {
        extras = Set.copyOf(extras);
        requireWithin("the time step in seconds", timeStepS, 0.01, 600);
        if (!Double.isNaN(nodeSpacingKm)) {
            requireWithin("the node spacing in km", nodeSpacingKm, 1, 20_000);
        }
        if (profileNodes != 0 && (profileNodes < 8 || profileNodes > 1000 || profileNodes % 2 != 0)) {
            throw new IllegalArgumentException(
                    "the number of profile nodes must be even and from 8 to 1000, not " + profileNodes);
        }
        requireShare("the proxy confidence alpha", proxyConfidence);
        if (!Double.isNaN(profileSmoothing)) {
            requireShare("the profile smoothing lambda", profileSmoothing);
        }
        requireShare("the motion smoothing sigma", motionSmoothing);
    }

    public BoundarySettings withSolver(Solver other) {
        return with(other, extras);
    }

    public BoundarySettings withExtras(Extra... others) {
        return with(solver, Set.copyOf(Arrays.asList(others)));
    }

    /** With these values in place of those that were left to the data. */
    BoundarySettings orElse(int nodes, double spacingKm, double smoothing) {
        return new BoundarySettings(
                timeStepS,
                profileNodes == 0 ? nodes : profileNodes,
                Double.isNaN(nodeSpacingKm) ? spacingKm : nodeSpacingKm,
                proxyConfidence,
                Double.isNaN(profileSmoothing) ? smoothing : profileSmoothing,
                motionSmoothing,
                proxy,
                solver,
                extras);
    }

    BoundarySettings orPapers() {
        return orElse(DEFAULT.profileNodes, DEFAULT.nodeSpacingKm, DEFAULT.profileSmoothing);
    }

    private BoundarySettings with(Solver otherSolver, Set<Extra> otherExtras) {
        return new BoundarySettings(
                timeStepS,
                profileNodes,
                nodeSpacingKm,
                proxyConfidence,
                profileSmoothing,
                motionSmoothing,
                proxy,
                otherSolver,
                otherExtras);
    }

    private static void requireWithin(String name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(name + " must be from " + least + " to " + most + ", not " + value);
        }
    }

    private static void requireShare(String name, double value) {
        if (!(value > 0 && value < 1)) {
            throw new IllegalArgumentException(name + " must lie strictly between 0 and 1, not " + value);
        }
    }
}
