package org.sonde.internal.engine;

import java.util.List;
import org.sonde.internal.formats.Chunk;
import org.sonde.internal.formats.text.TimeText;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Periods;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;

/** The options that confine a job to a range of time, or to what has changed. */
public final class SearchOptions {
    public static final Option<Long> FROM =
            time("from", "Only events from this time on, such as 2012-06-16 or 2012-06-16T09:00, in UTC.");
    public static final Option<Long> TO =
            time("to", "Only events before this time. Runs on adjoining ranges add up to the whole.");
    static final Option<Boolean> UPDATE = Option.flag(
            "update",
            "Bring an earlier search in --out up to date, redoing only what new, changed or removed files touch.");

    public static final List<Option<?>> ALL = List.of(FROM, TO, UPDATE);

    private SearchOptions() {}

    /** All time where an end is not given. */
    public static Periods range(Options given) {
        Periods range =
                Periods.of(given.find(FROM).orElse(-Periods.FAR), given.find(TO).orElse(Periods.FAR));
        if (range.isEmpty()) {
            throw new BadInputException("--to must be later than --from; it is the first time that is left out");
        }
        return range;
    }

    public static boolean hasRange(Options given) {
        return given.has(FROM) || given.has(TO);
    }

    /** Refuses {@code --update} for a job that is given its events. */
    public static void requireNoUpdate(Options given) {
        if (given.get(UPDATE)) {
            throw new BadInputException("--update is for a search, and this run is given its events; use --overwrite");
        }
    }

    private static Option<Long> time(String name, String help) {
        return Option.text(name, "TIME", null, help).map(text -> {
            long time = TimeText.UTC.parse(text.strip());
            if (time == Chunk.NO_TIME) {
                throw new IllegalArgumentException("write a time like 2012-06-16 or 2012-06-16T09:00");
            }
            return time;
        });
    }
}
