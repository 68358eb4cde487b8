package org.sonde.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.engine.Results;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Events;
import org.sonde.internal.listing.Listings;
import org.sonde.internal.listing.Subject;
import org.sonde.internal.methods.Methods;
import org.sonde.internal.methods.Reproduction;

/** The report's sections, in their order: each method's results, then what was read, and the settings last. */
public final class Report {
    private static final int MOST_FILES = 20;

    private Report() {}

    /** It shows the events with these ids one by one, or if there are none, at most so many of each method. */
    public static Page of(Results results, List<String> ids, int most) {
        var page = new Page();
        var unseen = new TreeSet<>(ids);
        page.each(Listings.ALL.stream().filter(listing -> listing.isIn(results)).toList(), listing -> {
            var events = new Events(results, listing);
            List<Subject> shown = ids.isEmpty() ? events.foremost(most) : events.named(ids);
            shown.forEach(subject -> unseen.remove(subject.id()));
            new MethodReport(events, shown, page).write(!ids.isEmpty());
        });
        if (!unseen.isEmpty()) {
            throw Events.noSuch(unseen.first());
        }
        if (results.tableNames().contains(Reproduction.TABLE.name())) {
            page.each(List.of(results), all -> reproduction(all, page));
        }
        statuses(results, page);
        settings(results, page);
        return page;
    }

    private static void reproduction(Results results, Page page) {
        List<String> columns = Reproduction.TABLE.columnNames();
        page.section("The papers, reproduced");
        page.table(
                columns,
                results.table(Reproduction.TABLE.name()).collectAsList().stream()
                        .map(row -> columns.stream()
                                .map(column -> row.getAs(column) instanceof Double number
                                        ? TextGrid.number(number)
                                        : Queries.text(row, column))
                                .toList())
                        .toList());
    }

    private static void statuses(Results results, Page page) {
        var rows = new ArrayList<List<String>>();
        for (String name : results.tableNames()) {
            if (name.equals("files")
                    || Methods.tables().stream()
                            .anyMatch(table -> table.name().equals(name)
                                    && table.columnNames().contains("status"))) {
                Queries.counts(results.table(name), "status")
                        .forEach(count -> rows.add(List.of(name, count.get(0), count.get(1))));
            }
        }
        page.section("Counts by status");
        page.table(List.of("table", "status", "rows"), rows);
        if (rows.stream()
                .anyMatch(row -> row.get(0).equals("files") && row.get(1).matches("partial|refused"))) {
            List<String> columns = List.of("path", "status", "message");
            page.warn("Some files were not wholly read.");
            page.paragraph("Files that were not wholly read, the first " + MOST_FILES + " by name:");
            page.table(
                    columns,
                    results
                            .table("files")
                            .where("status IN ('partial', 'refused')")
                            .orderBy("path")
                            .takeAsList(MOST_FILES)
                            .stream()
                            .map(row -> columns.stream()
                                    .map(column -> Queries.text(row, column))
                                    .toList())
                            .toList());
        }
    }

    private static void settings(Results results, Page page) {
        page.section("Settings");
        page.table(
                List.of("command", "version", "run at", "seed", "settings", "inputs"),
                results.outputs().values().stream()
                        .map(manifest -> List.of(
                                manifest.command(),
                                manifest.programVersion(),
                                manifest.created(),
                                Long.toString(manifest.seed()),
                                manifest.settings().entrySet().stream()
                                        .filter(setting -> !Objects.toString(setting.getValue(), "")
                                                .matches("|\\[\\]|false"))
                                        .map(setting -> setting.getKey() + " = " + setting.getValue())
                                        .collect(Collectors.joining(", ")),
                                Words.list(manifest.inputs())))
                        .toList());
    }
}
