package org.sonde.internal.jobs.run;

import java.io.Serializable;
import java.util.List;

/** Solves events one by one, then together if they share an id. */
public interface EventSolver<R> extends Serializable {
    /** An {@link UnfittableException} or a {@link BadInputException} becomes the event's status row. */
    Outcome<R> solve(Event event, Samples samples);

    /** Adds what follows from events that share an id. There are at least two, on different platforms. */
    List<Outcome<R>> relate(List<Outcome<R>> outcomes);
}
