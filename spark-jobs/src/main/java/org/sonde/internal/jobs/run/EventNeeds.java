package org.sonde.internal.jobs.run;

import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.match.Products;
import org.sonde.internal.io.samples.Needs;
import org.sonde.numerics.UnfittableException;

/**
 * What listed events may ask for, worked out before any input is read. It takes in every choice that {@link Platforms}
 * could make.
 */
final class EventNeeds {
    private EventNeeds() {}

    /** {@code fallback} is the platform of {@code --platform}. */
    static Needs of(JavaRDD<Event> events, EventJob<?> job, String fallback) {
        return events.aggregate(new Needs(), (needs, event) -> add(needs, event, job, fallback), Needs::plus);
    }

    private static Needs add(Needs needs, Event event, EventJob<?> job, String fallback) {
        if (!needs.isEverything() && event.fault().isEmpty()) {
            String named = Platforms.named(event, fallback, job.joinsPlatforms());
            var keys = new TreeSet<>(Set.of(named.isEmpty() ? Needs.ANY_PLATFORM : Products.platformKey(named)));
            if (job.joinsPlatforms() && named.contains("+")) {
                Platforms.parts(named).stream().map(Products::platformKey).forEach(keys::add);
            }
            try {
                for (String quantity : job.quantities()) {
                    long reach = job.reach(event, quantity);
                    keys.forEach(key -> needs.add(key, quantity, event.time() - reach, event.end() + reach));
                }
            } catch (UnfittableException | BadInputException e) {
                // It is refused again when its turn comes, before it asks for any samples.
            }
        }
        return needs;
    }
}
