package org.sonde.numerics.shock;

import java.io.Serializable;

/**
 * How the spread of a window becomes the error of its mean.
 *
 * @param fieldNt an instrument term added to each field spread; likewise the other two
 */
public record Noise(Model model, double fieldNt, double velocityKmPerS, double densityPerCm3) implements Serializable {
    public static final Noise SD = new Noise(Model.SD, 0, 0, 0);
    public static final Noise IID = new Noise(Model.IID, 0, 0, 0);

    /** The two noise models. */
    public enum Model {
        /** The spread itself, since solar-wind fluctuations do not average down. For real data. */
        SD,
        /** The spread over the root of the count, as in the paper. Right only for independent noise. */
        IID
    }

    public Noise {
        if (!(fieldNt >= 0 && velocityKmPerS >= 0 && densityPerCm3 >= 0)
                || !Double.isFinite(fieldNt + velocityKmPerS + densityPerCm3)) {
            throw new IllegalArgumentException("an instrument error must be 0 or more");
        }
    }
}
