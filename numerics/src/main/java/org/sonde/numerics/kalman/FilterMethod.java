package org.sonde.numerics.kalman;

/** The filters that can be run over a whole series; {@link KalmanFilter} describes them. */
public enum FilterMethod {
    /** The covariance form; or the square-root form from the start, should any step of that lose its digits. */
    AUTO,
    COVARIANCE,
    SQUARE_ROOT,
    RRSQRT,
    SSQRT,
    STEADY;

    /** Whether it is the Kalman filter itself, which alone has a smoother. */
    public boolean exact() {
        return this == AUTO || this == COVARIANCE || this == SQUARE_ROOT;
    }

    public boolean reducedRank() {
        return this == RRSQRT || this == SSQRT;
    }
}
