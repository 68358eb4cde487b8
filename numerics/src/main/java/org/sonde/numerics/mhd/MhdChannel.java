package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A uniform plasma flow along a periodic channel, across a uniform magnetic field, linearised and discretised by
 * Fourier collocation. Any consistent units will do.
 *
 * <p>A state is in Fourier wave coordinates: for each mode m and then each wavenumber index k, the real and imaginary
 * part of the unitary transform of U + iV. There U is the mode's amplitude of u_x and V, also a speed, fixes that of
 * b_x. One step turns each such pair by an angle of its own.
 *
 * @param columns grid points along the flow; even
 * @param modes standing waves kept across the channel
 * @param flowSpeed c1, along x
 * @param alfvenSpeed the square root of c2 c3
 * @param field B0 = c3, along y; it only scales the magnetic perturbation
 */
public record MhdChannel(
        int columns,
        int modes,
        double length,
        double width,
        double flowSpeed,
        double alfvenSpeed,
        double field,
        double timeStep)
        implements Serializable {
    private static final int MOST_STATES = 20_000_000;

    private static final int MOST_MODES = 100;
    private static final double VACUUM_PERMEABILITY = 1.25663706212e-6;

    /** Throws {@link IllegalArgumentException} for a value out of range. */
    public MhdChannel {
        if (columns < 2 || columns % 2 != 0) {
            throw new IllegalArgumentException(
                    "there are " + columns + " points along the flow; give an even number from 2");
        }
        if (modes < 1 || modes > MOST_MODES) {
            throw new IllegalArgumentException("there are " + modes + " modes; give from 1 to " + MOST_MODES);
        }
        if (2L * columns * modes > MOST_STATES) {
            throw new IllegalArgumentException(
                    "2 x points x modes is " + 2L * columns * modes + " states; the limit is 20 million");
        }
        requirePositive("the length", length);
        requirePositive("the width", width);
        requirePositive("the size of the field", Math.abs(field));
        requirePositive("the Alfven speed", alfvenSpeed);
        requirePositive("the time step", timeStep);
        if (!(Math.abs(flowSpeed) <= 1e30)) {
            throw new IllegalArgumentException("the flow speed is " + flowSpeed + "; give a finite number");
        }
    }

    /** The paper's channel, with all speeds 1. It has 20 columns; with more it is longer in proportion. */
    public static MhdChannel standard(int columns) {
        return new MhdChannel(columns, 5, 2 * Math.PI * columns / 20, 1, 1, 1, 1, 1e-3);
    }

    /** The Alfven speed in m/s. */
    public static double alfvenSpeedMPerS(double fieldTesla, double densityKgPerM3) {
        requirePositive("the density", densityKgPerM3);
        return Math.abs(fieldTesla) / Math.sqrt(VACUUM_PERMEABILITY * densityKgPerM3);
    }

    /** The size of a state. */
    public int states() {
        return 2 * columns * modes;
    }

    /** The place along the flow of a column, counted from 0. */
    public double x(int column) {
        return column * length / columns;
    }

    /** The angle in radians by which a step turns each wave. The step's eigenvalues are exp(+-i angle). */
    public double[] stepAngles() {
        var angles = new double[columns * modes];
        Arrays.setAll(angles, wave -> angle(wave / columns, wave % columns));
        return angles;
    }

    /** Modes are counted from 0 here. */
    double ky(int mode) {
        return (mode + 1) * Math.PI / width;
    }

    /** The collocation derivative of the Nyquist wave is zero. */
    double kx(int index) {
        return 2 * index == columns ? 0 : 2 * Math.PI / length * (2 * index < columns ? index : index - columns);
    }

    double angle(int mode, int index) {
        return (flowSpeed * kx(index) + alfvenSpeed * ky(mode)) * timeStep;
    }

    /** The index of the opposite wavenumber. */
    int mirror(int index) {
        return index == 0 ? 0 : columns - index;
    }

    /** Where a wave's real part is in a state. */
    int place(int mode, int index) {
        return 2 * (mode * columns + index);
    }

    MhdChannel window(int windowColumns) {
        return new MhdChannel(windowColumns, modes, x(windowColumns), width, flowSpeed, alfvenSpeed, field, timeStep);
    }

    /** The bounds keep squares and their sums far from overflow. */
    static void requirePositive(String name, double value) {
        if (!(value >= 1e-30 && value <= 1e30)) {
            throw new IllegalArgumentException(name + " is " + value + "; give a positive number, from 1e-30 to 1e30");
        }
    }
}
