package org.sonde.internal.jobs.run;

import java.util.List;
import java.util.Set;

/**
 * What a method that works on samples supplies to the {@link EventRunner}: pure functions of an event and its samples.
 */
public interface EventJob<R> extends EventSolver<R> {
    /** The quantities to read. */
    Set<String> quantities();

    /** Those of them without which there is no result. */
    List<String> required();

    /**
     * How far either side of an event it needs samples of a quantity, in microseconds.
     *
     * @throws BadInputException if a setting is bad
     */
    long reach(Settings settings, String quantity);

    /** Finds and solves the events from one time up to another. The samples go {@link #searchReach} beyond both. */
    List<Outcome<R>> search(Samples samples, long from, long to);

    long searchReach();
}
