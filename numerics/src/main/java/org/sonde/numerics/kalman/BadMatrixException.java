package org.sonde.numerics.kalman;

/** A matrix that cannot be part of a model: of the wrong shape, not finite, or no covariance. */
public final class BadMatrixException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String matrix;

    BadMatrixException(String matrix, String fault) {
        super(matrix + " " + fault);
        this.matrix = matrix;
    }

    /** Its name, with which the message begins; in a model A, C, Q, R, x0 or P0. */
    public String matrix() {
        return matrix;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
