package org.sonde.numerics.frames;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.sonde.numerics.geometry.Vector3;

/** The coordinate frames that Sonde knows. All but RTN are centred on the Earth and can be rotated to GSE. */
public enum Frame {
    GSE,
    GSM,
    RTN,
    J2000,
    GEI_TOD;

    /** The frame with this label, in any letter case. */
    public static Optional<Frame> labelled(String label) {
        return Arrays.stream(values())
                .filter(frame -> frame.name().equalsIgnoreCase(label))
                .findFirst();
    }

    /** Whether {@link #toGse} can rotate from it. */
    public boolean isEarthCentred() {
        return this != RTN;
    }

    /** The name in tables and options. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * Rotates a vector from this frame to GSE, to about 0.01 degree. This turns the axes only: a velocity gains no term
     * for the motion of one frame in the other.
     *
     * @param time microseconds since 1970 UTC
     * @throws IllegalStateException for RTN, whose axes depend on where the spacecraft is
     */
    public Vector3 toGse(long time, Vector3 vector) {
        return switch (this) {
            case GSE -> vector;
            case GSM -> EarthAxes.gsmToGse(time, vector);
            case GEI_TOD -> EarthAxes.equatorialToGse(time, vector);
            case J2000 -> EarthAxes.equatorialToGse(time, EarthAxes.precess(time, vector));
            case RTN -> throw new IllegalStateException("RTN cannot be rotated to GSE without the orbit");
        };
    }
}
