package org.sonde.numerics.boundary;

import java.io.Serializable;
import org.sonde.numerics.geometry.Vector3;

/**
 * How to find the boundary's normal. Use the factories; a method ignores the components that are not its own.
 *
 * @param angleDeg of the field frame; NaN to search for it
 * @param from with {@code to}, limits the data used for the normal to a part of the pass
 */
public record NormalChoice(
        Method method, Vector3 givenGse, double angleDeg, double pressureNPa, double imfBzNt, long from, long to)
        implements Serializable {
    /** The ways to find a normal. */
    public enum Method {
        AUTOMATIC,
        FIELD_FRAME,
        MINIMUM_VARIANCE,
        CONSTRAINED_VARIANCE,
        SHUE,
        GIVEN
    }

    public NormalChoice {
        if (method == Method.GIVEN && !(Double.isFinite(givenGse.norm()) && givenGse.norm() > 0)) {
            throw new IllegalArgumentException("a normal must be finite and not zero, but is " + givenGse);
        }
        if (method == Method.SHUE) {
            ShueModel.check(pressureNPa, imfBzNt);
        }
        if (Double.isInfinite(angleDeg)) {
            throw new IllegalArgumentException("the frame's angle must be finite");
        }
        if (to <= from) {
            throw new IllegalArgumentException("the normal's interval must end after it starts");
        }
    }

    /** From the velocity that goes with changes of density, at right angles to the magnetosheath's flow. */
    public static NormalChoice automatic() {
        return of(Method.AUTOMATIC, Vector3.ZERO, Double.NaN, Double.NaN, Double.NaN);
    }

    /**
     * The paper's frame of the local normals B x dB. Its z is their least eigenvector, pointing north, and its x their
     * greatest, pointing outward. The normal is x turned about z by the angle.
     */
    public static NormalChoice fieldFrame(double angleDeg) {
        return of(Method.FIELD_FRAME, Vector3.ZERO, angleDeg, Double.NaN, Double.NaN);
    }

    /** The same frame, at the angle that gives the lowest target function. */
    public static NormalChoice searchedFieldFrame() {
        return fieldFrame(Double.NaN);
    }

    /** The direction in which the field varies least (Sonnerup and Cahill 1967). */
    public static NormalChoice minimumVariance() {
        return of(Method.MINIMUM_VARIANCE, Vector3.ZERO, Double.NaN, Double.NaN, Double.NaN);
    }

    /** The same among the directions with no mean field along them (Sonnerup and Scheible 1998). */
    public static NormalChoice constrainedVariance() {
        return of(Method.CONSTRAINED_VARIANCE, Vector3.ZERO, Double.NaN, Double.NaN, Double.NaN);
    }

    /** The model of Shue et al. (1998), without aberration, in the direction of the spacecraft's mean position. */
    public static NormalChoice shue(double pressureNPa, double imfBzNt) {
        return of(Method.SHUE, Vector3.ZERO, Double.NaN, pressureNPa, imfBzNt);
    }

    /** A direction of any length. If positions show that it points inward, it is reversed, with a flag. */
    public static NormalChoice given(Vector3 normalGse) {
        return of(Method.GIVEN, normalGse, Double.NaN, Double.NaN, Double.NaN);
    }

    /** The same method on a part of the pass, both ends included. */
    public NormalChoice over(long start, long end) {
        return new NormalChoice(method, givenGse, angleDeg, pressureNPa, imfBzNt, start, end);
    }

    private static NormalChoice of(Method method, Vector3 given, double angleDeg, double pressureNPa, double bzNt) {
        return new NormalChoice(method, given, angleDeg, pressureNPa, bzNt, Long.MIN_VALUE, Long.MAX_VALUE);
    }
}
