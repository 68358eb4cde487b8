package org.sonde.internal.io;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A set of times, as stretches that hold their start and not their end. Times are microseconds since 1970 UTC. */
public final class Periods implements Serializable {
    /** Beyond any time, and far enough from overflow to be widened. */
    public static final long FAR = 1L << 61;

    private static final long serialVersionUID = 1L;

    private final TreeMap<Long, Long> ends = new TreeMap<>();

    /** One stretch. */
    public record Period(long from, long to) {}

    public static Periods of(long from, long to) {
        return new Periods().add(from, to);
    }

    public static Periods always() {
        return of(-FAR, FAR);
    }

    /** Adds a stretch to these, and returns them. */
    public Periods add(long from, long to) {
        if (from < to) {
            long first = from;
            long last = to;
            for (Map.Entry<Long, Long> near = ends.floorEntry(last);
                    near != null && near.getValue() >= first;
                    near = ends.floorEntry(last)) {
                first = Math.min(first, near.getKey());
                last = Math.max(last, near.getValue());
                ends.remove(near.getKey());
            }
            ends.put(first, last);
        }
        return this;
    }

    /** Adds others to these, and returns them. */
    public Periods add(Periods others) {
        others.ends.forEach(this::add);
        return this;
    }

    public boolean isEmpty() {
        return ends.isEmpty();
    }

    public boolean contains(long time) {
        return overlaps(time, time + 1);
    }

    public boolean overlaps(long from, long to) {
        Map.Entry<Long, Long> last = ends.lowerEntry(to);
        return last != null && last.getValue() > from;
    }

    public long length() {
        return stream().mapToLong(period -> period.to - period.from).sum();
    }

    /** In order. */
    public Stream<Period> stream() {
        return ends.entrySet().stream().map(entry -> new Period(entry.getKey(), entry.getValue()));
    }

    /** The start of the first, which must be there. */
    public long from() {
        return ends.firstKey();
    }

    /** The end of the last. */
    public long to() {
        return ends.lastEntry().getValue();
    }

    public Periods widened(long before, long after) {
        var wider = new Periods();
        ends.forEach((from, to) -> wider.add(from - before, to + after));
        return wider;
    }

    /** Out to whole multiples of a step. */
    public Periods rounded(long step) {
        var whole = new Periods();
        ends.forEach((from, to) -> whole.add(Math.floorDiv(from, step) * step, -Math.floorDiv(-to, step) * step));
        return whole;
    }

    public Periods within(Periods others) {
        var both = new Periods();
        ends.forEach((from, to) -> others.ends
                .subMap(Objects.requireNonNullElse(others.ends.floorKey(from), from), to)
                .forEach((first, last) -> both.add(Math.max(from, first), Math.min(to, last))));
        return both;
    }

    public Periods without(Periods others) {
        var rest = new Periods();
        long from = Long.MIN_VALUE;
        for (Map.Entry<Long, Long> other : others.ends.entrySet()) {
            rest.add(from, other.getKey());
            from = other.getValue();
        }
        return within(rest.add(from, Long.MAX_VALUE));
    }

    /** Those of these stretches, whole, that the others touch. */
    public Periods touchedBy(Periods others) {
        var touched = new Periods();
        stream()
                .filter(period -> others.overlaps(period.from, period.to))
                .forEach(period -> touched.add(period.from, period.to));
        return touched;
    }

    @Override
    public String toString() {
        return ends.toString();
    }
}
