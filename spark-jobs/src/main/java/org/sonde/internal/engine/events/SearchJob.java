package org.sonde.internal.engine.events;

import java.util.List;
import org.sonde.internal.engine.Outcome;

/** A job that can also find its events. */
public interface SearchJob<R> extends EventJob<R> {
    /** Finds and solves the events from one time up to another. The samples go {@link #searchReach} beyond both. */
    List<Outcome<R>> search(Samples samples, long from, long to);

    long searchReach();

    /** The longest gap in a quantity across which it still finds events. It is within its reach. */
    long longestGap();

    /** How long before the span that finds it an event may start. */
    default long lead() {
        return 0;
    }

    /** How far apart two platforms' events may be and still bear on each other; 0 if they never do. */
    default long link() {
        return 0;
    }
}
