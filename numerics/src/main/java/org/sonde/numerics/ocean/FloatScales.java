package org.sonde.numerics.ocean;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * The statistics of the flow that a cluster of floats drifts in. NaN stands for a scale that is to be estimated.
 *
 * @param velocityMPerS standard deviation of each component of the eddies' velocity
 * @param lengthM over which the eddies are correlated
 * @param memoryS for which a float keeps its eddy velocity
 * @param driftMPerS standard deviation of each component of the velocity that all floats share
 * @param driftMemoryS for which that lasts
 * @param unresolvedMPerS the same for each float's own velocity, from eddies too small to resolve
 * @param fixErrorM standard deviation of each component of a fix
 */
public record FloatScales(
        double velocityMPerS,
        double lengthM,
        double memoryS,
        double driftMPerS,
        double driftMemoryS,
        double unresolvedMPerS,
        double fixErrorM)
        implements Serializable {
    /** All to be estimated. */
    public static final FloatScales UNKNOWN =
            of(DoubleStream.generate(() -> Double.NaN).limit(7).toArray());

    /** Refuses values that no ocean has, with {@link IllegalArgumentException}. */
    public FloatScales {
        require("velocity scale", velocityMPerS, 1e-6, 10, "m/s");
        require("length scale", lengthM / 1e3, 0.001, 2000, "km");
        require("memory", memoryS / 3600, 1e-4, 1e6, "hours");
        require("drift scale", driftMPerS, 0, 10, "m/s");
        require("drift memory", driftMemoryS / 3600, 1e-4, 1e6, "hours");
        require("unresolved speed", unresolvedMPerS, 0, 10, "m/s");
        require("fix error", fixErrorM, 0.01, 1e5, "m");
    }

    /** In the order of the components. */
    static FloatScales of(double[] values) {
        return new FloatScales(values[0], values[1], values[2], values[3], values[4], values[5], values[6]);
    }

    double[] values() {
        return new double[] {velocityMPerS, lengthM, memoryS, driftMPerS, driftMemoryS, unresolvedMPerS, fixErrorM};
    }

    boolean complete() {
        return Arrays.stream(values()).noneMatch(Double::isNaN);
    }

    /** The time in which an eddy moves a float by its own size. */
    double turnoverS() {
        return lengthM / velocityMPerS;
    }

    static void require(String name, double value, double low, double high, String unit) {
        if (value < low || value > high) {
            throw new IllegalArgumentException("the " + name + " is " + (plain(value) + " " + unit).strip()
                    + "; it must be from " + plain(low) + " to " + plain(high));
        }
    }

    private static String plain(double value) {
        return String.format(Locale.ROOT, "%.6g", value).replaceFirst("(\\.\\d*?[1-9])0+(?=e|$)|\\.0+(?=e|$)", "$1");
    }
}
