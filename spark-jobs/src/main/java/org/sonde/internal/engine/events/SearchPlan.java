package org.sonde.internal.engine.events;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Earlier;
import org.sonde.internal.engine.Update;
import org.sonde.internal.io.Periods;
import org.sonde.internal.match.Products;
import org.sonde.internal.scan.FileIndex;
import org.sonde.internal.scan.samples.NeededHours;
import org.sonde.internal.scan.samples.QueryScope;
import org.sonde.numerics.time.Utc;

/** Which times of each platform a search in spans answers for, and which it must look at to do so. */
final class SearchPlan implements Serializable {
    static final long SPAN = 6 * Utc.HOUR;

    /** Related events beyond a range are followed through so many links. A longer chain of rival matches is not. */
    private static final int LINKS_BEYOND_RANGE = 4;

    private static final long serialVersionUID = 1L;

    private final Periods range;
    private final long reach;
    private final long lead;

    /** The range, with the margins in which related events are looked for. */
    private final Periods wide;

    /** By platform key; null if all is done. */
    private @Nullable Map<String, Periods> redone;

    private final Map<String, Periods> spans = new HashMap<>();

    SearchPlan(Periods range, SearchJob<?> job) {
        this.range = range;
        reach = job.searchReach();
        lead = job.lead();
        wide = range.widened(LINKS_BEYOND_RANGE * job.link(), LINKS_BEYOND_RANGE * job.link());
    }

    /** The samples that a search of the whole range can use. */
    NeededHours needs() {
        Periods hours = spansOf(wide).widened(reach, reach);
        return range.length() == 2 * Periods.FAR
                ? NeededHours.everything()
                : NeededHours.of(new QueryScope(Set.of(), hours.from(), hours.to()));
    }

    /** Confines it to what the changed files can alter. */
    void confine(Update update, List<Earlier.Found> events, long link) {
        Map<String, Coverage> before = Coverage.of(update.before().channels());
        Map<String, Coverage> after = Coverage.of(update.after().channels());
        var altered = new HashMap<String, Periods>();
        update.touchedHours().forEach((key, hours) -> {
            Periods all = hours;
            // What a platform has at all, and how it is spelled, bear on every one of its rows.
            if (before.containsKey(key) && !before.get(key).isLike(after.get(key))) {
                all = new Periods()
                        .add(hours)
                        .add(before.get(key).extent(before.get(key).quantities().keySet()));
            }
            altered.put(key, all.widened(reach + 1, reach).rounded(SPAN).widened(lead, 0));
        });
        events.stream()
                .filter(Earlier.Found::isWorthRetrying)
                .forEach(event -> altered.computeIfAbsent(Products.platformKey(event.platform()), key -> new Periods())
                        .add(Periods.of(event.time(), event.time() + 1).rounded(SPAN)));
        if (link > 0 && Math.max(before.size(), after.size()) > 1) {
            var any = new Periods();
            altered.values().forEach(any::add);
            // Each event stands for half a link to each side, so a stretch of these is a chain. Unknown ones may lie
            // anywhere in the margins.
            Periods chains = new Periods().add(wide.without(range)).add(any);
            events.forEach(event -> chains.add(event.time(), event.time() + 1));
            Periods linked = chains.widened(link / 2, link / 2).touchedBy(any).within(chains);
            Stream.concat(before.keySet().stream(), after.keySet().stream()).forEach(key -> altered.put(key, linked));
        }
        redone = altered;
    }

    /** The times of the events that are worked out, those that only relate to others included. */
    Periods worked(String platformKey) {
        return redone == null
                ? wide
                : redone.getOrDefault(platformKey, new Periods()).within(wide);
    }

    /** The times of the events that are written. */
    Periods owned(String platformKey) {
        return worked(platformKey).within(range);
    }

    synchronized Periods spans(String platformKey) {
        return spans.computeIfAbsent(platformKey, key -> spansOf(worked(key)));
    }

    boolean needs(FileIndex.Entry entry) {
        Periods hours = entry.periods().rounded(Utc.HOUR);
        return spans(entry.channel().platformKey()).overlaps(hours.from() - reach - 1, hours.to() + reach);
    }

    private Periods spansOf(Periods events) {
        return events.widened(0, lead).rounded(SPAN);
    }
}
