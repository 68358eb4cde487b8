package org.sonde.numerics.mhd;

/**
 * A component of the perturbed velocity or magnetic field. Each is a sum over the modes of a profile across the channel
 * times an amplitude along it.
 */
public enum FlowField {
    /** Velocity along the flow. */
    U_X,
    /** Velocity across it. */
    U_Y,
    /** Magnetic field along the flow. */
    B_X,
    /** Magnetic field across it; this follows from div b = 0. */
    B_Y;

    double profile(MhdChannel channel, int mode, double y) {
        double ky = channel.ky(mode);
        double fieldPerSpeed = channel.field() / channel.alfvenSpeed();
        return switch (this) {
            case U_X -> Math.sin(ky * y);
            case U_Y -> Math.cos(ky * y) / ky;
            case B_X -> fieldPerSpeed * Math.cos(ky * y);
            case B_Y -> fieldPerSpeed * Math.sin(ky * y) / ky;
        };
    }

    /** The amplitude is the real part of the inverse transform of a mode's waves times this complex factor. */
    double factorRe(double kx) {
        return this == U_X ? 1 : this == B_Y ? kx : 0;
    }

    double factorIm(double kx) {
        return this == B_X ? 1 : this == U_Y ? kx : 0;
    }
}
