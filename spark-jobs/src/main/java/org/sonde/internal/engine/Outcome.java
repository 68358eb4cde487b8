package org.sonde.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.formats.Chunk;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.UnfittableException;

/**
 * An event with its status, its flags and its result.
 *
 * @param result null if there is nothing to tell; an event that failed may still have part of one
 */
public record Outcome<R>(
        Event event,
        String status,
        String message,
        List<String> flags,
        @Nullable R result) implements Serializable {
    public static final String OK = "ok";

    public static <R> Outcome<R> ok(Event event, List<String> flags, R result) {
        return new Outcome<>(event, OK, "", flags, result);
    }

    public static <R> Outcome<R> failed(Event event, UnfittableException failure, @Nullable R result) {
        return new Outcome<>(event, failure.status(), failure.getMessage(), List.of(), result);
    }

    /** The row of a span of time in which events could not be looked for. */
    public static <R> Outcome<R> unsearched(Event span, UnfittableException failure) {
        return new Outcome<>(
                span, failure.status(), span.when() + " was not searched: " + failure.getMessage(), List.of(), null);
    }

    /**
     * Does an event's work within the time limit, and turns a failure of its row, its data or its arithmetic into a
     * status.
     */
    public static <R> List<Outcome<R>> guarded(Event event, Supplier<List<Outcome<R>>> work) {
        return checked(event, () -> TimeLimit.of(event.options()).within(work));
    }

    /** The same with no limit, for a check that may be made twice and must come out the same. */
    public static <R> List<Outcome<R>> checked(Event event, Supplier<List<Outcome<R>>> work) {
        try {
            if (!event.fault().isEmpty()) {
                throw new UnfittableException(event.fault(), event.why());
            }
            return Attempt.of(work).get();
        } catch (UnfittableException e) {
            return List.of(failed(event, e, null));
        } catch (BadInputException e) {
            return List.of(failed(
                    event,
                    new UnfittableException(
                            "bad_event",
                            (event.line() > 0 ? "line " + event.line() + " of the list: " : "") + e.getMessage()),
                    null));
        }
    }

    public Outcome<R> flagged(String flag) {
        return new Outcome<>(
                event,
                status,
                message,
                Stream.concat(flags.stream(), Stream.of(flag)).toList(),
                result);
    }

    /** The columns with which the table of a job on instants starts. */
    public static <R> Columns<Outcome<R>> columns() {
        return withStatus(Outcome.<R>key().time("time", "Of the event, UTC", Outcome::knownTime));
    }

    /** The same for a job on intervals. */
    public static <R> Columns<Outcome<R>> intervalColumns() {
        return withStatus(Outcome.<R>key()
                .time("start", "The start of the interval, UTC", Outcome::knownTime)
                .time("end", "The end of the interval, UTC", outcome -> known(outcome.event.end())));
    }

    /** The event's time or start; null if its row has none. */
    public @Nullable Long knownTime() {
        return known(event.time());
    }

    private static @Nullable Long known(long time) {
        return time == Chunk.NO_TIME ? null : time;
    }

    private static <R> Columns<Outcome<R>> withStatus(Columns<Outcome<R>> first) {
        return first.text("status", "ok, or why there is no result", Outcome::status)
                .text("message", "The cause of any other status, and the remedy", Outcome::message)
                .texts("flags", "Reasons to doubt the result; empty if none", Outcome::flags);
    }

    /** The columns that tie a row of a further table to its event. */
    public static <R> Columns<Outcome<R>> key() {
        return new Columns<Outcome<R>>()
                .text("event_id", "From the event list, or made of platform and time", outcome -> outcome.event.id())
                .text(
                        "platform",
                        "The spacecraft or floats. With event_id it identifies an event",
                        outcome -> outcome.event.platform());
    }

    /** One of several rows that an event gives to a further table. */
    public record Detail<R, D>(Outcome<R> outcome, D item) {
        /** A table of such rows, with the event's key before {@code columns}. */
        public static <R, D> Sink<Outcome<R>> sink(
                String name, String description, Columns<D> columns, Sink.RowsOf<R, D> items) {
            return sink(name, description, Outcome.<R>key(), columns, items);
        }

        /** The same with a key of the job's own. */
        public static <R, D> Sink<Outcome<R>> sink(
                String name, String description, Columns<Outcome<R>> key, Columns<D> columns, Sink.RowsOf<R, D> items) {
            var table = new Table<>(
                    name,
                    description,
                    new Columns<Detail<R, D>>().include(Detail::outcome, key).include(Detail::item, columns));
            return Sink.of(table, outcome -> {
                var rows = new ArrayList<Detail<R, D>>();
                R result = outcome.result();
                if (result != null) {
                    items.apply(result).forEach(item -> rows.add(new Detail<>(outcome, item)));
                }
                return rows;
            });
        }
    }
}
