package org.sonde.numerics.shock;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Constellation;
import org.sonde.internal.math.Tilt;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Estimate;
import org.sonde.numerics.time.Utc;

/**
 * A plane front seen by several spacecraft (Lepping and Argentiero 1970, section II). All positions and fits must be in
 * one frame. Errors are those of the times and of the plasma data; the front's curvature is not among them.
 */
public final class Timing {
    /** Spacecraft spread less than this, against their longest spread, do not count as spanning a direction. */
    private static final double FLATTEST = 0.01;
    /** The numbers taken from a fit's summary follow the times: B1, V1, V2, N1 and N2. */
    private static final int PLASMA = 11;

    private static final double SLOWEST_KM_PER_S = 20;
    private static final double SLACK_S = 600;

    private Timing() {}

    /**
     * One spacecraft's sighting.
     *
     * @param time microseconds since 1970 UTC
     * @param timeErrorS a standard deviation; NaN if unknown, and then so are the errors of the results
     * @param fit null if it has only the time
     */
    public record Crossing(
            long time,
            double timeErrorS,
            Vector3 positionKm,
            @Nullable ShockFit fit) implements Serializable {}

    /**
     * A front. Its normal points upstream if a fit tells which way that is, and otherwise the way that it moves.
     *
     * @param cone95Deg NaN if a time's error is unknown
     */
    public record Front(Vector3 normal, double cone95Deg, Estimate speedKmPerS) implements Serializable {}

    /**
     * The two-spacecraft test of a fit.
     *
     * @param speedKmPerS n . R / t, to compare with the fit's own speed
     * @param missKm how far ahead of the second spacecraft the fit puts the front when it was seen there
     */
    public record Check(double speedKmPerS, Estimate missKm) implements Serializable {
        /** Whether the miss is beyond its 95% error. It is not if that is unknown. */
        public boolean fails() {
            return Math.abs(missKm.value()) > missKm.error95();
        }
    }

    /** Whether one front can have made all these crossings: none lags another by more than the slowest front would. */
    public static boolean mayBeOneFront(List<Crossing> crossings) {
        return crossings.stream()
                .noneMatch(first -> crossings.stream()
                        .anyMatch(second -> (double) (second.time() - first.time()) / Utc.SECOND
                                > SLACK_S
                                        + second.positionKm()
                                                        .minus(first.positionKm())
                                                        .norm()
                                                / SLOWEST_KM_PER_S));
    }

    /**
     * The front from crossing times. Four or more spacecraft that span space fix it. Three, or more in one plane, give
     * only two equations, and the conservation of mass in the fit with the narrowest cone gives the third.
     *
     * @throws UnfittableException {@code bad_geometry} if these do not fix a front
     */
    public static Front front(List<Crossing> crossings) {
        int count = crossings.size();
        if (count < 3) {
            throw badGeometry("timing needs three spacecraft");
        }
        var constellation =
                new Constellation(crossings.stream().map(Crossing::positionKm).toList());
        int rank = (int) IntStream.range(0, 3)
                .filter(i -> constellation.share(i) > FLATTEST)
                .count();
        ShockFit fit = crossings.stream()
                .map(Crossing::fit)
                .filter(Objects::nonNull)
                .min(Comparator.comparingDouble(f -> f.cone().halfAngleDeg()))
                .orElse(null);
        if (rank < 2 || (rank == 2 && fit == null)) {
            throw badGeometry(
                    rank < 2
                            ? "the spacecraft lie on a line"
                            : "the spacecraft lie in a plane, and none has the plasma data to make up for it");
        }
        return propagate(crossings, fit, rank == 2, inputs -> {
            Vector3 slowness = constellation.slowness(inputs, rank);
            if (rank == 2) {
                Vector3 across = constellation.axis(2);
                Vector3 flux = massFlux(inputs, count);
                slowness = slowness.plus(across.times((1 - flux.dot(slowness)) / flux.dot(across)));
            }
            return new Plane(slowness.unit(), 1 / slowness.norm());
        });
    }

    /**
     * Olbert's method, which needs a fit's data at the first spacecraft and only the time at the second.
     *
     * @throws UnfittableException {@code bad_geometry} if the first has no fit or the vectors are degenerate
     */
    public static Front olbert(Crossing first, Crossing second) {
        if (first.fit() == null) {
            throw badGeometry("Olbert's method needs field and plasma data at the first spacecraft");
        }
        Vector3 separation = second.positionKm().minus(first.positionKm());
        return propagate(List.of(first, second), first.fit(), true, inputs -> {
            Vector3 flux = massFlux(inputs, 2);
            Vector3 jump = Vector3.of(inputs, 8).minus(Vector3.of(inputs, 5));
            // The paper's U times the delay, which may be zero.
            Vector3 inPlane = separation.minus(flux.times(inputs[1] - inputs[0]));
            Vector3 normal = Vector3.of(inputs, 2).cross(jump).cross(inPlane).unit();
            return new Plane(normal, flux.dot(normal));
        });
    }

    /** Tests the first spacecraft's fit, which it must have, against the time at the second. */
    public static Check check(Crossing first, Crossing second) {
        ShockFit fit = requireNonNull(first.fit(), "the first crossing needs a fit");
        Vector3 separation = second.positionKm().minus(first.positionKm());
        Vector3 flow = fit.summary().upstream().velocityKmPerS().mean();
        double delayS = (double) (second.time() - first.time()) / Utc.SECOND;
        double fromTimes = fit.speedKmPerS().value() * Math.hypot(first.timeErrorS(), second.timeErrorS());
        Estimate miss = fit.estimate(
                state -> (state.inflowKmPerS() + flow.dot(state.normal())) * delayS
                        - state.normal().dot(separation),
                fit.state().normal().times(delayS),
                fromTimes * fromTimes);
        return new Check(fit.state().normal().dot(separation) / delayS, miss);
    }

    private record Plane(Vector3 normal, double speed) {
        Plane towards(Vector3 direction) {
            return normal.dot(direction) < 0 ? new Plane(normal.times(-1), -speed) : this;
        }
    }

    /** Solves, then moves each input by a little of its error to carry the errors through. */
    private static Front propagate(
            List<Crossing> crossings, @Nullable ShockFit fit, boolean usesPlasma, Function<double[], Plane> solve) {
        int count = crossings.size();
        var inputs = new double[count + PLASMA];
        var sigmas = new double[count + PLASMA];
        for (int i = 0; i < count; i++) {
            inputs[i] = (double) (crossings.get(i).time() - crossings.get(0).time()) / Utc.SECOND;
            sigmas[i] = crossings.get(i).timeErrorS();
        }
        double freedom = Tilt.GAUSSIAN;
        if (fit != null && usesPlasma) {
            plasma(fit, count, inputs, sigmas);
            freedom = fit.measured().freedom();
        }
        Plane solved = solve.apply(inputs);
        if (!solved.normal().isFinite() || !Double.isFinite(solved.speed())) {
            throw badGeometry("these times and positions do not determine a front");
        }
        Plane plane = fit == null ? solved : solved.towards(fit.summary().velocityJumpKmPerS());
        if (Arrays.stream(sigmas).anyMatch(Double::isNaN)) {
            return new Front(plane.normal(), Double.NaN, new Estimate(plane.speed(), Double.NaN));
        }
        double small = 1e-4;
        double speedVariance = 0;
        var tilts = new ArrayList<Vector3>();
        for (int i = 0; i < inputs.length; i++) {
            double[] moved = inputs.clone();
            moved[i] += small * sigmas[i];
            Plane other = solve.apply(moved).towards(plane.normal());
            tilts.add(other.normal().minus(plane.normal()).times(1 / small));
            speedVariance += Math.pow((other.speed() - plane.speed()) / small, 2);
        }
        return new Front(
                plane.normal(),
                Tilt.of(plane.normal(), tilts).cone95Deg(freedom),
                new Estimate(plane.speed(), Tilt.halfWidth95(freedom) * Math.sqrt(speedVariance)));
    }

    private static void plasma(ShockFit fit, int offset, double[] inputs, double[] sigmas) {
        Measured measured = fit.measured();
        for (int axis = 0; axis < 3; axis++) {
            double upstream = measured.upstreamVelocityVariances[axis];
            inputs[offset + axis] = measured.values[Measured.B1 + axis];
            sigmas[offset + axis] = measured.sigmas[Measured.B1 + axis];
            inputs[offset + 3 + axis] =
                    fit.summary().upstream().velocityKmPerS().mean().get(axis);
            sigmas[offset + 3 + axis] = Math.sqrt(upstream);
            inputs[offset + 6 + axis] = inputs[offset + 3 + axis] + measured.values[Measured.W + axis];
            sigmas[offset + 6 + axis] =
                    Math.sqrt(Math.max(0, Math.pow(measured.sigmas[Measured.W + axis], 2) - upstream));
        }
        System.arraycopy(measured.values, Measured.N1, inputs, offset + 9, 2);
        System.arraycopy(measured.sigmas, Measured.N1, sigmas, offset + 9, 2);
        for (int i = offset; i < sigmas.length; i++) {
            sigmas[i] *= measured.inflation(fit.chi2());
        }
    }

    /** (N2 V2 - N1 V1) / (N2 - N1), whose normal component is the front's speed. */
    private static Vector3 massFlux(double[] inputs, int offset) {
        double n1 = inputs[offset + 9];
        double n2 = inputs[offset + 10];
        return Vector3.of(inputs, offset + 6)
                .times(n2)
                .minus(Vector3.of(inputs, offset + 3).times(n1))
                .times(1 / (n2 - n1));
    }

    private static UnfittableException badGeometry(String message) {
        return new UnfittableException("bad_geometry", message);
    }
}
