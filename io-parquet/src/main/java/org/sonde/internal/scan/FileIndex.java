package org.sonde.internal.scan;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.io.Periods;
import org.sonde.internal.match.Products;

/** Which files have which platform's quantities at which times. */
public final class FileIndex implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<Channel, Stretches> byChannel = new HashMap<>();
    private transient @Nullable Map<String, List<Channel>> byPlatform;

    /**
     * One channel of one file.
     *
     * @param input as in {@link FileIdentity}
     */
    public record Entry(String input, String path, Channel channel, Span span) implements Serializable {
        public boolean overlaps(Periods periods) {
            return periods.overlaps(span.first(), span.last() + 1);
        }

        public Periods periods() {
            return Periods.of(span.first(), span.last() + 1);
        }
    }

    /** A channel's entries, which are sorted by their start when they are first searched. */
    private static final class Stretches implements Serializable {
        private static final long serialVersionUID = 1L;

        private final List<Entry> entries = new ArrayList<>();

        /** The latest end of each entry and all before it. */
        private long[] reached = new long[0];

        synchronized Stream<Entry> during(long from, long to) {
            if (reached.length != entries.size()) {
                entries.sort(Comparator.comparingLong(entry -> entry.span.first()));
                reached = entries.stream().mapToLong(entry -> entry.span.last()).toArray();
                Arrays.parallelPrefix(reached, Math::max);
            }
            int found = Arrays.binarySearch(reached, from);
            int first = found < 0 ? -found - 1 : found;
            while (first > 0 && reached[first - 1] >= from) {
                first--;
            }
            return entries.subList(first, entries.size()).stream()
                    .takeWhile(entry -> entry.span.first() <= to)
                    .filter(entry -> entry.span.last() >= from);
        }
    }

    public static FileIndex of(Collection<FileReport> reports) {
        var index = new FileIndex();
        reports.forEach(index::add);
        return index;
    }

    public void add(FileReport report) {
        FileIdentity identity = report.identity();
        report.channels().forEach((channel, span) -> {
            List<Entry> entries = byChannel.computeIfAbsent(channel, key -> new Stretches()).entries;
            // All of a channel's entries share one object for it.
            Channel shared = entries.isEmpty() ? channel : entries.get(0).channel;
            entries.add(new Entry(identity == null ? report.path() : identity.input(), report.path(), shared, span));
        });
    }

    /** Those with samples. */
    public Stream<Entry> entries() {
        return byChannel.values().stream()
                .flatMap(stretches -> stretches.entries.stream())
                .filter(entry -> entry.span.count() > 0);
    }

    /** Each channel, over all its files. */
    public Map<Channel, Span> channels() {
        var channels = new HashMap<Channel, Span>();
        byChannel.forEach((channel, stretches) ->
                stretches.entries.forEach(entry -> channels.merge(channel, entry.span, Span::plus)));
        return channels;
    }

    /** The files with samples of a platform within each quantity's reach of an interval. */
    public Stream<String> paths(String platform, long from, long to, ToLongFunction<String> reach) {
        return channelsOf(Products.platformKey(platform)).stream()
                .flatMap(channel -> {
                    long either = reach.applyAsLong(channel.quantity());
                    return requireNonNull(byChannel.get(channel)).during(from - either, to + either);
                })
                .filter(entry -> entry.span.count() > 0)
                .map(Entry::path);
    }

    private synchronized List<Channel> channelsOf(String platformKey) {
        if (byPlatform == null) {
            byPlatform = byChannel.keySet().stream().collect(Collectors.groupingBy(Channel::platformKey));
        }
        return byPlatform.getOrDefault(platformKey, List.of());
    }
}
