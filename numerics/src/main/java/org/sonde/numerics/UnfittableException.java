package org.sonde.numerics;

/** An event that a method cannot solve. This is a result, not a bug: surveys turn it into a status row. */
public final class UnfittableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String status;

    /**
     * Names the reason and explains it.
     *
     * @param status the reason as a lower-case word that a query can group by
     * @param message what was found, what was needed and, where known, the remedy
     */
    public UnfittableException(String status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    public String status() {
        return status;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
