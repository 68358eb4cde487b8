package org.sonde.internal.scan.samples;

import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.formats.DataFile;
import org.sonde.internal.formats.Variable;
import org.sonde.internal.scan.Channel;
import org.sonde.internal.scan.Span;
import org.sonde.numerics.time.Utc;

/**
 * The hours of each platform and quantity that a job or query will ask for. They are whole hours because samples are
 * merged by the hour: one that is needed has all that could displace it read with it.
 */
public final class NeededHours implements Serializable {
    /** In place of a platform, for an event that may turn out to be on any. */
    public static final String ANY_PLATFORM = "";

    private static final long serialVersionUID = 1L;

    /** So many separate stretches leave little to skip, and the driver is not to hold an item for each event. */
    private static final int MOST_STRETCHES = 200_000;

    /** By platform key and quantity, the first and last hour of stretches that do not touch. */
    private final Map<String, TreeMap<Long, Long>> hours = new HashMap<>();

    private int stretches;
    private boolean everything;
    private boolean anonymous;
    private @Nullable QueryScope scope;

    /** What a query asks for. Unlike a job, it need not know what the rest of the inputs cover. */
    public static NeededHours of(QueryScope scope) {
        var needs = new NeededHours();
        needs.scope = scope;
        return needs;
    }

    /** The same for a query of samples, which has no use for the files' checksums. */
    public NeededHours anonymous() {
        anonymous = true;
        return this;
    }

    boolean identifiesFiles() {
        return !anonymous;
    }

    public static NeededHours everything() {
        var needs = new NeededHours();
        needs.everything = true;
        return needs;
    }

    /** A bound on the days that a query spans. */
    long mostDays() {
        return scope == null ? Long.MAX_VALUE : scope.to() / Utc.DAY - scope.from() / Utc.DAY + 1;
    }

    public boolean isEverything() {
        return everything;
    }

    /** Adds the samples from one time to another, both included. */
    public void add(String platformKey, String quantity, long from, long to) {
        if (!everything && from <= to) {
            addHours(key(platformKey, quantity), Block.bucket(from), Block.bucket(to));
        }
    }

    /** Adds others' to these. */
    public NeededHours plus(NeededHours other) {
        everything |= other.everything;
        other.hours.forEach((key, known) -> known.forEach((first, last) -> addHours(key, first, last)));
        return this;
    }

    /**
     * Whether a variable's values need not be decoded, since they could neither be selected nor displace any that are.
     */
    boolean rulesOut(DataFile file, Variable variable, String platformKey) throws IOException {
        return scope != null
                && ((!file.labelsPlatforms() && !scope.hasPlatform(platformKey))
                        || (scope.limitsTime() && !file.mayReach(variable, scope.from(), scope.to())));
    }

    boolean rulesOut(PlatformHour hour) {
        return scope != null
                && !scope.touches(hour.platform(), hour.bucket() * Block.BUCKET, hour.bucket() * Block.BUCKET);
    }

    boolean touches(Channel channel, Span span) {
        if (scope != null) {
            return scope.touches(channel.platformKey(), span.first(), span.last());
        }
        return everything
                || Stream.of(ANY_PLATFORM, channel.platformKey())
                        .map(platform -> hours.get(key(platform, channel.quantity())))
                        .filter(Objects::nonNull)
                        .map(known -> known.floorEntry(Block.bucket(span.last())))
                        .anyMatch(stretch -> stretch != null && stretch.getValue() >= Block.bucket(span.first()));
    }

    private void addHours(String key, long from, long to) {
        TreeMap<Long, Long> known = hours.computeIfAbsent(key, absent -> new TreeMap<>());
        long first = from;
        long last = to;
        for (Map.Entry<Long, Long> near = known.floorEntry(last + 1);
                near != null && near.getValue() >= first - 1;
                near = known.floorEntry(last + 1)) {
            first = Math.min(first, near.getKey());
            last = Math.max(last, near.getValue());
            known.remove(near.getKey());
            stretches--;
        }
        known.put(first, last);
        if (++stretches > MOST_STRETCHES) {
            everything = true;
            hours.clear();
        }
    }

    private static String key(String platformKey, String quantity) {
        return platformKey + '\0' + quantity;
    }
}
