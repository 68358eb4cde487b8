package org.sonde.internal.figures;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/** One item for each span of time that has any. The spans double until they are few, so memory does not grow. */
final class TimeBins<T> {
    private final int most;
    private final BinaryOperator<T> merger;
    private Map<Long, T> bins = new HashMap<>();
    private int shift;

    /** {@code merger} makes one item of two that share a span. */
    TimeBins(int most, BinaryOperator<T> merger) {
        this.most = most;
        this.merger = merger;
    }

    void add(long time, T item) {
        bins.merge(time >> shift, item, merger);
        while (bins.size() > most) {
            var wider = new HashMap<Long, T>();
            bins.forEach((bin, held) -> wider.merge(bin >> 1, held, merger));
            bins = wider;
            shift++;
        }
    }

    boolean isThinned() {
        return shift > 0;
    }

    List<T> inOrder() {
        return List.copyOf(new TreeMap<>(bins).values());
    }
}
