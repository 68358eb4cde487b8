package org.sonde.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.figures.Gallery;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Events;
import org.sonde.internal.listing.Field;
import org.sonde.internal.listing.FloatRows;
import org.sonde.internal.listing.Listing;
import org.sonde.internal.listing.Listings;
import org.sonde.internal.listing.Subject;

/**
 * One method's part of a report: the table of its events, what its flags mean, its overview, and some events in full.
 */
final class MethodReport {
    private static final int MOST_LINES = 20_000;
    private static final int MOST_DETAILS = 30;
    private static final int FEWEST_FOR_HISTOGRAMS = 5;

    private final Events events;
    private final Listing listing;
    private final List<Subject> shown;
    private final Page page;
    private final Gallery gallery;
    private final ResultTables tables;

    /** Of the events that are shown in full. They are numbered, so no id of a user's is ever part of a link. */
    private final Map<List<String>, String> anchors = new HashMap<>();

    MethodReport(Events events, List<Subject> shown, Page page) {
        this.events = events;
        this.shown = shown;
        this.page = page;
        listing = events.listing();
        gallery = Gallery.of(listing);
        tables = new ResultTables(listing.flags());
        shown.forEach(subject -> anchors.put(events.key(subject.row()), listing.method() + "-" + (anchors.size() + 1)));
    }

    void write(boolean askedFor) {
        Events.Counts counts = events.counts();
        boolean isWhole = counts.total() <= shown.size() || events.distinct().count() <= shown.size();
        List<Row> first = events.lines(events.all(), MOST_LINES);
        String table = page.section(listing.title());
        page.paragraph(String.format(
                Locale.ROOT,
                "%s: %,d ok, %,d of them with no flag. Any ± is a 95%% interval, as is a range in parentheses. %s",
                Words.count(counts.total(), listing.noun()),
                counts.ok(),
                counts.sound(),
                listing.note().apply(first) + (shown.isEmpty() || isWhole ? "" : " Events with figures come first.")));
        List<Field> fields = table(first);
        overview();
        if (shown.isEmpty()) {
            return;
        }
        page.part("events");
        page.paragraph((askedFor
                        ? "Shown: the events that were asked for."
                        : isWhole
                                ? "Shown: all events."
                                : "Shown: the " + shown.size() + " of " + counts.total() + " with the "
                                        + listing.ranking().words() + ". Choose others with --event or --most.")
                + " For a figure in print, give its event and its name to sonde plot, as --event and --figure.");
        page.each(shown, subject -> event(subject, fields, table));
    }

    /** Returns its fields. */
    private List<Field> table(List<Row> first) {
        var lines = new ArrayList<>(first);
        if (events.counts().total() > MOST_LINES) {
            page.paragraph(String.format(
                    Locale.ROOT,
                    "The table has the first %,d, and those that are shown below; sonde sql has them all.",
                    MOST_LINES));
            Set<List<String>> listed = lines.stream().map(events::key).collect(Collectors.toSet());
            shown.stream()
                    .map(Subject::row)
                    .filter(row -> !listed.contains(events.key(row)))
                    .forEach(lines::add);
        }
        // Otherwise the first page of a long table would have no link.
        lines.sort(Comparator.comparing(row -> !anchors.containsKey(events.key(row))));
        var fields = new ArrayList<>(listing.fields());
        fields.add(Field.MESSAGE);
        Field.output(lines).ifPresent(field -> fields.add(1, field));
        List<Field> filled = Field.filled(fields, lines);
        if (!lines.isEmpty()) {
            page.add(tables.sortable(filled, listing.tables(), lines, row -> anchors.get(events.key(row))));
        }
        if (filled.contains(Field.FLAGS)) {
            page.part("flags");
            page.table(
                    List.of("flag", "count", "meaning"),
                    Queries.counts(events.all(), "explode(flags)").stream()
                            .map(count -> List.of(count.get(0), count.get(1), tables.meaning(count.get(0))))
                            .toList());
        }
        return filled;
    }

    private void overview() {
        long ok = events.counts().ok();
        var figures = new LinkedHashMap<String, Figure>();
        page.each(gallery.ofSurvey(), entry -> {
            long fewest = entry.name().equals("histograms")
                    ? FEWEST_FOR_HISTOGRAMS
                    : entry.name().equals("map") ? 0 : 2;
            if (ok >= fewest) {
                entry.draw().apply(events).ifPresent(figure -> figures.put(entry.name(), figure));
            }
        });
        if (!figures.isEmpty()) {
            page.part("overview");
            page.figures(figures);
        }
        if (listing.details().contains(Listings.SCORES) && ok > 1) {
            detail(Listings.SCORES, ", over all windows", FloatRows.pooledScores(events.results()));
        }
    }

    private void event(Subject subject, List<Field> fields, String table) {
        Row row = subject.row();
        page.heading(subject.id(), requireNonNull(anchors.get(events.key(row))), table);
        List<Field> own = fields.stream()
                .filter(field ->
                        !List.of(Field.EVENT, Field.MESSAGE, Field.FLAGS).contains(field))
                .toList();
        page.add(tables.plain("", Field.filled(own, List.of(row)), listing.tables(), List.of(row)));
        page.paragraph(Queries.text(row, "message"));
        Queries.texts(row, "flags").forEach(flag -> page.caution(flag + ": " + tables.meaning(flag)));
        var figures = new LinkedHashMap<String, Figure>();
        page.each(
                gallery.ofEvent(),
                entry -> entry.draw().apply(subject).ifPresent(figure -> figures.put(entry.name(), figure)));
        page.figures(figures);
        page.each(listing.details(), detail -> detail(detail, "", subject.rows(detail.table())));
    }

    private void detail(Listing.Detail detail, String scope, List<Row> rows) {
        List<Field> fields = Field.filled(detail.fields(), rows);
        if (fields.size() > 1) {
            Field first = fields.get(0);
            Comparator<Row> byText = Comparator.comparing(row -> fields.stream()
                    .map(field -> field.cell().apply(row))
                    .toList()
                    .toString());
            List<Row> sorted = rows.stream()
                    .sorted(Comparator.<Row>comparingDouble(
                                    row -> Queries.number(row, first.columns().get(0)))
                            .thenComparing(byText))
                    .limit(MOST_DETAILS)
                    .toList();
            String title = detail.title()
                    + scope
                    + (rows.size() > MOST_DETAILS ? ": the first " + MOST_DETAILS + " of " + rows.size() : "");
            page.add(tables.plain(title, fields, List.of(detail.table()), sorted));
        }
    }
}
