package org.sonde.numerics.shock;

import java.io.Serializable;
import org.sonde.numerics.geometry.Vector3;

/**
 * A pair of states that obeys the jump conditions which do not involve pressure.
 *
 * @param normal a unit vector that points upstream
 * @param compression N2 / N1
 * @param inflowKmPerS the upstream flow along the normal, in the shock's frame
 */
public record ShockState(
        Vector3 normal,
        Vector3 downstreamFieldNt,
        double upstreamDensityPerCm3,
        double compression,
        double inflowKmPerS)
        implements Serializable {

    /** The state with this upstream field. */
    public static ShockState fromUpstream(
            Vector3 normal, Vector3 upstreamFieldNt, double densityPerCm3, double compression, double inflowKmPerS) {
        double normalField = upstreamFieldNt.dot(normal);
        double k = Plasma.C * normalField * normalField / (densityPerCm3 * inflowKmPerS * inflowKmPerS);
        Vector3 along = normal.times(normalField);
        Vector3 across = upstreamFieldNt.minus(along).times(compression * (1 - k) / (1 - compression * k));
        return new ShockState(normal, along.plus(across), densityPerCm3, compression, inflowKmPerS);
    }

    public Vector3 upstreamFieldNt() {
        return downstreamFieldNt.minus(fieldJump());
    }

    public double downstreamDensityPerCm3() {
        return compression * upstreamDensityPerCm3;
    }

    /** W = V2 - V1. */
    public Vector3 velocityJumpKmPerS() {
        return velocityJump(fieldJump());
    }

    /** The angle between the normal and the upstream field, 0 to 90. */
    public double thetaBnDeg() {
        double angle = upstreamFieldNt().angleDeg(normal);
        return Math.min(angle, 180 - angle);
    }

    public double machAlfven() {
        return inflowKmPerS / alfvenSpeed();
    }

    /** The rise in thermal pressure, of all species, that balances the momentum along the normal. */
    public double pressureJumpNpa() {
        Vector3 upstream = upstreamFieldNt();
        double ram = upstreamDensityPerCm3 * inflowKmPerS * inflowKmPerS * (1 - 1 / compression) / Plasma.K;
        double magnetic = (downstreamFieldNt.dot(downstreamFieldNt) - upstream.dot(upstream)) / (8 * Math.PI);
        return 0.01 * (ram - magnetic);
    }

    double alfvenSpeed() {
        return Plasma.alfvenSpeed(upstreamFieldNt().norm(), upstreamDensityPerCm3);
    }

    /** Whether the state is compressive and the outflow no slower than the normal Alfven speed. */
    boolean isFast() {
        return compression > 1 && compression * alfvenRatio() <= 1;
    }

    /** This state with the slowest inflow that a fast shock can have: a switch-on shock, with B1 along the normal. */
    ShockState atFastLimit() {
        double slowest =
                Math.abs(downstreamFieldNt.dot(normal)) * Math.sqrt(compression * Plasma.C / upstreamDensityPerCm3);
        return new ShockState(normal, downstreamFieldNt, upstreamDensityPerCm3, compression, slowest * (1 + 1e-12));
    }

    boolean isAtFastLimit() {
        return compression * alfvenRatio() > 1 - 1e-9;
    }

    /** The 11 measurable numbers, in the order of {@link Measured}. */
    double[] observables() {
        Vector3 jump = fieldJump();
        Vector3 b1 = downstreamFieldNt.minus(jump);
        Vector3 b2 = downstreamFieldNt;
        Vector3 w = velocityJump(jump);
        return new double[] {
            b1.x(),
            b1.y(),
            b1.z(),
            b2.x(),
            b2.y(),
            b2.z(),
            w.x(),
            w.y(),
            w.z(),
            upstreamDensityPerCm3,
            downstreamDensityPerCm3()
        };
    }

    /**
     * The state after a step in the fit's 8 parameters: two tilts of the normal, B2, ln N1, ln r and ln u. The tilts
     * are along {@code normal.perpendicular()} and the normal's cross product with that.
     */
    ShockState moved(double[] step) {
        Vector3 first = normal.perpendicular();
        return new ShockState(
                normal.plus(first.times(step[0]))
                        .plus(normal.cross(first).times(step[1]))
                        .unit(),
                downstreamFieldNt.plus(Vector3.of(step, 2)),
                upstreamDensityPerCm3 * Math.exp(step[5]),
                compression * Math.exp(step[6]),
                inflowKmPerS * Math.exp(step[7]));
    }

    private double alfvenRatio() {
        double normalField = downstreamFieldNt.dot(normal);
        return Plasma.C * normalField * normalField / (upstreamDensityPerCm3 * inflowKmPerS * inflowKmPerS);
    }

    private Vector3 velocityJump(Vector3 fieldJump) {
        double drag = Plasma.C * downstreamFieldNt.dot(normal) / (upstreamDensityPerCm3 * inflowKmPerS);
        return normal.times(inflowKmPerS * (1 - 1 / compression)).minus(fieldJump.times(drag));
    }

    private Vector3 fieldJump() {
        Vector3 across = downstreamFieldNt.across(normal);
        return across.times((1 - 1 / compression) / (1 - alfvenRatio()));
    }
}
