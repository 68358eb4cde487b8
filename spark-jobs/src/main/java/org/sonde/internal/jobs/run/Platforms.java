package org.sonde.internal.jobs.run;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sonde.internal.io.Words;
import org.sonde.internal.io.match.Products;
import org.sonde.internal.io.samples.Channel;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.time.Utc;

/** Settles which platform's samples an event is to use. */
record Platforms(Map<String, Coverage> byKey, String fallback, List<String> required) implements Serializable {

    /** An event that names no platform takes that of {@code --platform}, else the only one that could be meant. */
    Event settle(Event event) {
        String named = event.platform().isEmpty() ? fallback : event.platform();
        if (!named.isEmpty() || !event.fault().isEmpty()) {
            return event.on(named);
        }
        List<Coverage> covering = byKey.values().stream()
                .filter(coverage -> coverage.covers(event.time()))
                .toList();
        List<Coverage> whole = covering.stream()
                .filter(coverage -> coverage.missing(required).isEmpty())
                .toList();
        List<Coverage> candidates =
                !whole.isEmpty() ? whole : byKey.size() == 1 ? List.copyOf(byKey.values()) : covering;
        if (candidates.size() == 1) {
            return event.on(candidates.get(0).platform());
        }
        return candidates.isEmpty()
                ? event.failing(
                        "outside_data",
                        "no input covers " + Utc.format(event.time()) + "; check the time, or add files that cover it")
                : event.failing(
                        "ambiguous_platform",
                        Words.list(candidates.stream().map(Coverage::platform).toList())
                                + " all have data at this time; say which with a platform column or --platform");
    }

    /** The coverage of an event's platform; one with no quantities if no input has that platform. */
    Coverage of(Event event) {
        return byKey.getOrDefault(Products.platformKey(event.platform()), new Coverage(event.platform(), Map.of()));
    }

    /** A line for each platform that lacks something, and one if files that name no platform might hold it. */
    List<String> lacks() {
        List<String> lacks = byKey.values().stream()
                .filter(coverage -> !coverage.missing(required).isEmpty())
                .map(coverage -> coverage.lack(required))
                .collect(Collectors.toList());
        if (!lacks.isEmpty() && byKey.size() > 1 && byKey.containsKey(Channel.UNNAMED)) {
            lacks.add(
                    "some files name no platform; if they belong with" + " the others, give that name with --platform");
        }
        return lacks;
    }

    boolean anyIsWhole() {
        return byKey.values().stream()
                .anyMatch(coverage -> coverage.missing(required).isEmpty());
    }

    /** For an event on a platform of which there is nothing. */
    UnfittableException absence(Event event) {
        return new UnfittableException(
                "no_data",
                "no input is from " + event.platform() + "; the inputs are from "
                        + Words.list(
                                byKey.values().stream().map(Coverage::platform).toList())
                        + (byKey.containsKey(Channel.UNNAMED)
                                ? "; name files that do not say with --platform"
                                : "; correct the platform, or add its files"));
    }
}
