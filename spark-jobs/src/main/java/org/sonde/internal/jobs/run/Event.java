package org.sonde.internal.jobs.run;

import java.io.Serializable;
import org.sonde.internal.io.model.Chunk;
import org.sonde.internal.io.samples.Channel;
import org.sonde.numerics.time.Utc;

/**
 * One thing to estimate.
 *
 * @param id empty until the runner gives it one, if the list has none
 * @param platform empty until the runner settles it, if the list does not say
 * @param time microseconds since 1970 UTC; {@link Chunk#NO_TIME} if the row has none
 * @param line in its list; 0 if it was found and not listed
 * @param settings the cells of its row over the command's options
 * @param fault the status with which it failed before any data were looked at, or empty; {@code why} explains it
 */
public record Event(String id, String platform, long time, long line, Settings settings, String fault, String why)
        implements Serializable {

    /** One that the job found itself. */
    public static Event found(String platform, long time, Settings settings) {
        return new Event("", platform, time, 0, settings, "", "").named();
    }

    Event on(String newPlatform) {
        return new Event(id, newPlatform, time, line, settings, fault, why);
    }

    Event failing(String status, String message) {
        return new Event(id, platform, time, line, settings, status, message);
    }

    Event withId(String newId) {
        return new Event(newId, platform, time, line, settings, fault, why);
    }

    /** With an id from its platform and time, unless it has one. */
    Event named() {
        if (!id.isEmpty()) {
            return this;
        }
        String stamp = time == Chunk.NO_TIME ? "line" + line : Utc.format(time).replaceAll("[-:Z]", "");
        return withId(platform.isEmpty() || platform.equals(Channel.UNNAMED) ? stamp : platform + "_" + stamp);
    }

    /** Sorts by time, then id and platform. */
    String order() {
        return (time == Chunk.NO_TIME ? "" : Long.toHexString(time + (1L << 62) + (1L << 60))) + "\0" + id + "\0"
                + platform + "\0" + line;
    }
}
