package org.sonde.numerics.kalman;

/** A {@link Change} that does not fit its model, contradicts another, or leaves Q or R no covariance. */
public final class BadChangeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final int index;

    BadChangeException(int index, String fault) {
        super(fault);
        this.index = index;
    }

    /** Its place in the list that was given, from 0. */
    public int index() {
        return index;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
