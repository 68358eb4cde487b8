package org.sonde.internal.engine;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;

/** The table that traces each event to its files. */
public final class EventFiles {
    private record Link(Event event, String path) {}

    public static final Table<?> TABLE = table();

    private EventFiles() {}

    /** Finds an event's files, on executors. */
    public interface Tracer extends Serializable {
        Stream<String> paths(Event event);
    }

    static <R> Sink<Outcome<R>> sink(Tracer tracer) {
        return Sink.of(
                table(),
                outcome ->
                        outcome.knownTime() == null || !outcome.event().fault().isEmpty()
                                ? List.of()
                                : tracer.paths(outcome.event())
                                        .distinct()
                                        .sorted()
                                        .map(path -> new Link(outcome.event(), path))
                                        .toList());
    }

    private static Table<Link> table() {
        return new Table<>(
                "event_files",
                "The files whose data reach each event or its margins. Join them to"
                        + " files for their versions and checksums.",
                new Columns<Link>()
                        .text("event_id", "As in the job's own table", link -> link.event.id())
                        .text("platform", "Likewise", link -> link.event.platform())
                        .text("path", "As in files", Link::path));
    }
}
