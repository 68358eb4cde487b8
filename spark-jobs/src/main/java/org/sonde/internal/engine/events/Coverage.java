package org.sonde.internal.engine.events;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Searched;
import org.sonde.internal.io.Periods;
import org.sonde.internal.scan.Channel;
import org.sonde.internal.scan.Span;

/** The span of time over which a platform's inputs have each quantity. It explains why an event has no data. */
public record Coverage(String platform, Map<String, Span> quantities) implements Serializable {

    /** By platform key. */
    public static Map<String, Coverage> of(Map<Channel, Span> channels) {
        var platforms = new TreeMap<String, Coverage>();
        channels.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().platform()))
                .forEach(entry -> platforms
                        .computeIfAbsent(
                                entry.getKey().platformKey(),
                                key -> new Coverage(entry.getKey().platform(), new TreeMap<>()))
                        .quantities()
                        .merge(entry.getKey().quantity(), entry.getValue(), Span::plus));
        return platforms;
    }

    /** Whether another has the same spelling and the same quantities. */
    public boolean isLike(@Nullable Coverage other) {
        return other != null
                && platform.equals(other.platform)
                && quantities.keySet().equals(other.quantities.keySet());
    }

    /** From the first sample of any of these quantities to the last. */
    public Periods extent(Collection<String> wanted) {
        return wanted.stream()
                .map(quantities::get)
                .filter(span -> span != null && span.count() > 0)
                .reduce(Span::plus)
                .map(span -> Periods.of(span.first(), span.last() + 1))
                .orElseGet(Periods::new);
    }

    /** Its rows of the table searched, if it lacks something. */
    public List<Searched> unsearched(List<String> required, Periods range) {
        return new Searched(platform, -Periods.FAR, Periods.FAR, Samples.MISSING, lack(required))
                .within(extent(quantities.keySet()).within(range))
                .toList();
    }

    boolean overlaps(Event event) {
        return quantities.values().stream()
                .anyMatch(span -> span.first() <= event.end() && event.time() <= span.last());
    }

    List<String> missing(List<String> required) {
        return required.stream()
                .filter(quantity -> !quantities.containsKey(quantity))
                .toList();
    }

    /** Says what is missing and how it might be had. */
    String lack(List<String> required) {
        List<String> missing = missing(required);
        return "the inputs" + (platform.equals(Channel.UNNAMED) ? "" : " of " + platform) + " have no "
                + String.join(" and no ", missing)
                + (missing.contains("velocity") ? " (a speed alone is not enough)" : "")
                + "; add a file that has " + (missing.size() > 1 ? "them" : "it") + ", or name the variable with --map";
    }
}
