package org.sonde.internal.scan;

import java.io.Serializable;
import org.sonde.numerics.time.Utc;

/** How many samples a channel has, and from when to when. */
public record Span(long count, long first, long last) implements Serializable {
    /** One without samples has no times. */
    public Span plus(Span other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        return new Span(count + other.count, Math.min(first, other.first), Math.max(last, other.last));
    }

    @Override
    public String toString() {
        return Utc.format(first) + " to " + Utc.format(last);
    }
}
