package org.sonde.internal.export;

import java.nio.charset.StandardCharsets;

/**
 * A file's content.
 *
 * @param summary what is in it and what was left out, for the user
 */
public record Exported(byte[] bytes, String summary) {
    static Exported of(CharSequence text, String summary) {
        return new Exported(text.toString().getBytes(StandardCharsets.UTF_8), summary);
    }
}
