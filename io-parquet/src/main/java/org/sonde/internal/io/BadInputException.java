package org.sonde.internal.io;

import java.util.function.Supplier;

/** Something that the user can put right. The message says what was found and what to do. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message, null, false, false);
    }

    /** A user's text, quoted and cut to a length that a message can hold. */
    public static String quote(String text) {
        String shown = text.length() > 80 ? text.substring(0, 77) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** Builds something from the user's values, so that its complaints about them are the user's to hear. */
    public static <T> T checked(Supplier<T> builder) {
        try {
            return builder.get();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }
}
