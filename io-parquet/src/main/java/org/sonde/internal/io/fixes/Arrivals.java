package org.sonde.internal.io.fixes;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sonde.internal.io.Pull;
import org.sonde.internal.io.model.Drop;
import org.sonde.internal.io.model.Limits;
import org.sonde.internal.io.samples.FileReport;
import scala.Tuple2;

/** What the shuffle brings under one key: a platform's legs, or a file's report. */
final class Arrivals {
    private final long limit;
    private final List<Leg> legs = new ArrayList<>();
    private final List<Leg> spares = new ArrayList<>();
    private final List<FileReport> reports = new ArrayList<>();
    private final Map<String, FileReport> leftOut = new HashMap<>();
    private long fixes;

    /**
     * A leg of a file that gives samples too. It may be a spacecraft's ground track, second by second, so too many are
     * left out, where too many other legs end the run.
     */
    record Spare(Leg leg) implements Serializable {}

    Arrivals(long limit) {
        this.limit = limit;
    }

    /** The tracks and reports of each run of one key. */
    static Iterator<Merged> merge(Iterator<Tuple2<String, Serializable>> sorted, SpeedRule rule) {
        Pull<Tuple2<String, Serializable>> items = new Pull<>(() -> sorted.hasNext() ? sorted.next() : null);
        return new Pull<>(() -> {
            if (!items.hasNext()) {
                return null;
            }
            var arrivals = new Arrivals(Limits.FIXES);
            String key = items.peek()._1();
            while (items.hasNext() && items.peek()._1().equals(key)) {
                arrivals.add(items.next()._2());
            }
            return arrivals.merged(rule);
        });
    }

    void add(Serializable item) {
        if (item instanceof FileReport report) {
            reports.add(report);
            return;
        }
        Leg leg = item instanceof Spare spare ? spare.leg : (Leg) item;
        (item instanceof Spare ? spares : legs).add(leg);
        fixes += leg.fixes().size();
        if (fixes > limit) {
            spares.forEach(spare -> leftOut.computeIfAbsent(spare.path(), FileReport::new)
                    .withdraw(Drop.TOO_MANY, spare.fixes().size()));
            spares.clear();
        }
    }

    Merged merged(SpeedRule rule) {
        List<Leg> all = Stream.concat(legs.stream(), spares.stream()).toList();
        Merged cleaned = all.isEmpty() ? new Merged(List.of(), List.of()) : Merged.of(all, rule);
        return new Merged(
                cleaned.tracks(),
                Stream.of(cleaned.reports(), reports, leftOut.values())
                        .flatMap(Collection::stream)
                        .toList());
    }
}
