package org.sonde.numerics.ocean;

import java.io.Serializable;

/**
 * How floats are assimilated. NaN stands for a value that the data decide.
 *
 * @param scales those that are known
 * @param waveSpeedMPerS of the layer's gravity waves
 * @param linkM floats this close to each other belong to one cluster
 * @param leastFloats in a cluster
 * @param windowS the length of windows that are not listed
 * @param fixesPerWindow of each float that the inverse and kriging use
 * @param folds into which the floats are dealt, to be held out in turn; 0 for none
 * @param forecastS how far to run past a window's end
 * @param layerThicknessM of the layer at rest
 * @param thicknessErrorM standard deviation of a measured thickness; by default 1% of the layer's
 */
public record FloatSettings(
        FloatScales scales,
        double waveSpeedMPerS,
        double linkM,
        int leastFloats,
        double windowS,
        int fixesPerWindow,
        int folds,
        double forecastS,
        double layerThicknessM,
        double thicknessErrorM,
        Edge edge,
        Solver solver)
        implements Serializable {
    public static final FloatSettings DEFAULT = new FloatSettings(
            FloatScales.UNKNOWN,
            2,
            100e3,
            3,
            Double.NaN,
            3,
            4,
            0,
            Double.NaN,
            Double.NaN,
            Edge.PERIODIC,
            Solver.DIRECT);

    /** What happens at the edge of the patch of ocean that is modelled. */
    public enum Edge {
        /** It joins the opposite edge. */
        PERIODIC,
        /** It moves with the water, along a path that is estimated too. */
        OPEN
    }

    /** How each linear problem is solved. Both give the same fit. */
    public enum Solver {
        /** With the whole matrix of representers, which the error bars need in any case. */
        DIRECT,
        /** By conjugate gradients, preconditioned by kriging. */
        CG
    }

    /** Refuses values that are out of range, with {@link IllegalArgumentException}. */
    public FloatSettings {
        if (Double.isNaN(waveSpeedMPerS + linkM + forecastS)) {
            throw new IllegalArgumentException("the wave speed, the link and the forecast must be numbers");
        }
        FloatScales.require("wave speed", waveSpeedMPerS, 0.05, 20, "m/s");
        FloatScales.require("link", linkM / 1e3, 0.01, 1000, "km");
        FloatScales.require("least number of floats", leastFloats, 2, 20, "");
        FloatScales.require("window", windowS / 3600, 0.01, 1440, "hours");
        FloatScales.require("number of fixes in a window", fixesPerWindow, 1, 48, "");
        FloatScales.require("number of folds", folds, folds == 1 ? 2 : 0, 100, "");
        FloatScales.require("forecast", forecastS / 3600, 0, 1440, "hours");
        FloatScales.require("layer's thickness", layerThicknessM, 0.01, 11_000, "m");
        FloatScales.require("error of a thickness", thicknessErrorM, 1e-6, 11_000, "m");
    }
}
