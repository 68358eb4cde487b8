package org.sonde.numerics.boundary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Set;

/**
 * How a pass is tracked.
 *
 * @param timeStepS between the time nodes
 * @param profileNodes mu; even
 * @param nodeSpacingKm between the profile's nodes; if it is halved, multiply the profile smoothing by 4
 * @param proxyConfidence alpha, the share of the target function that goes to the motion
 * @param profileSmoothing lambda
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
    public static final BoundarySettings DEFAULT = new BoundarySettings(
            5, 80, 500, 0.8, 1e-3, 1e-4, Proxy.VELOCITY, Solver.BANDED, Set.of(Extra.ERROR_BARS, Extra.QUALITY));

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
        INTEGRATION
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
        requireWithin("the node spacing in km", nodeSpacingKm, 1, 20_000);
        if (profileNodes < 8 || profileNodes > 1000 || profileNodes % 2 != 0) {
            throw new IllegalArgumentException(
                    "the number of profile nodes must be even and from 8 to 1000, not " + profileNodes);
        }
        requireShare("the proxy confidence alpha", proxyConfidence);
        requireShare("the profile smoothing lambda", profileSmoothing);
        requireShare("the motion smoothing sigma", motionSmoothing);
    }

    public BoundarySettings withSolver(Solver other) {
        return with(other, extras);
    }

    public BoundarySettings withExtras(Extra... others) {
        return with(solver, Set.copyOf(Arrays.asList(others)));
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
