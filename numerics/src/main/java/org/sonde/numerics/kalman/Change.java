package org.sonde.numerics.kalman;

/**
 * An entry that replaces one of a model's at one step alone. Steps, rows and columns count from 1. An entry of Q or R
 * stands for both triangles.
 */
public record Change(int step, Matrix matrix, int row, int column, double value) {
    /** Those that may change. */
    public enum Matrix {
        A,
        B,
        C,
        D,
        Q,
        R;

        boolean isCovariance() {
            return this == Q || this == R;
        }
    }
}
