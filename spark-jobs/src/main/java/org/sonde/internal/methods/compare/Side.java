package org.sonde.internal.methods.compare;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.engine.Catalogued;
import org.sonde.internal.engine.Searched;
import org.sonde.internal.formats.Chunk;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.formats.Heading;
import org.sonde.internal.formats.Labels;
import org.sonde.internal.formats.csv.RowList;
import org.sonde.internal.formats.text.Cells;
import org.sonde.internal.formats.text.Rows;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Periods;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.Words;
import org.sonde.internal.match.Products;
import org.sonde.internal.options.ListRow;
import org.sonde.internal.scan.Channel;
import org.sonde.internal.table.StoredRows;

/**
 * One of the two things that are compared.
 *
 * @param searched by platform key; null if it does not say what time it covers
 */
record Side(List<Catalogued> events, @Nullable Map<String, Periods> searched) {
    private static final int MOST_EVENTS = 1_000_000;

    /**
     * A column that gives another's error bar: a 95% half-width, a standard deviation, or the lower end of a bracket.
     */
    private static final Pattern BAR = Pattern.compile("(.+)_(err95|sd|low)((?:_.+)?)");

    /** A direction's columns start so, and the first of the others that a table has is its cone. */
    private static final List<String> DIRECTIONS = List.of("normal", "axis");

    private static final List<String> CONES =
            List.of("cone95_deg", "normal_cone95_deg", "radius95_total_deg", "radius95_deg");

    static Side ofOutput(Path folder, Manifest manifest, Catalogued.Kind kind, Configuration conf) throws IOException {
        var events = new LinkedHashMap<List<String>, Catalogued>();
        // By event, for the tables that name none.
        var platforms = new HashMap<String, String>();
        for (String table :
                kind.tables().stream().filter(manifest.tables()::containsKey).toList()) {
            requireFew(manifest.tables().getOrDefault(kind.tables().get(0), 0L), folder);
            long[] rows = {0};
            StoredRows.read(Storage.child(folder, table), column -> true, conf, row -> {
                rows[0]++;
                String platform =
                        row.has("platform") ? row.text("platform") : platforms.getOrDefault(row.text("event_id"), "");
                platforms.put(row.text("event_id"), platform);
                long time = row.time(Chunk.NO_TIME);
                // Of an event's several rows, the one that the manual says to use.
                if (time != Chunk.NO_TIME
                        && row.whole("solution", 1) == 1
                        && row.text("prior").matches("|none")) {
                    events.computeIfAbsent(
                                    List.of(row.text("event_id"), platform),
                                    key -> new Catalogued(
                                            key.get(0),
                                            key.get(1),
                                            time,
                                            row.whole("end", time),
                                            row.text("status"),
                                            new ArrayList<>()))
                            .figures()
                            .addAll(figures(
                                    table,
                                    row,
                                    row.has("end")
                                                    && !table.equals(
                                                            kind.tables().get(0))
                                            ? time
                                            : null));
                }
            });
            if (rows[0] != manifest.tables().getOrDefault(table, 0L)) {
                throw new BadInputException(Storage.display(folder) + " has lost rows of " + table + "; copy it again");
            }
        }
        Map<String, Periods> searched = manifest.tables().containsKey(Searched.TABLE.name()) ? new HashMap<>() : null;
        if (searched != null) {
            StoredRows.read(Storage.child(folder, Searched.TABLE.name()), column -> true, conf, stored -> {
                Searched row = Searched.of(stored);
                if (row.status().equals(Searched.SEARCHED)) {
                    searched.computeIfAbsent(key(row.platform()), key -> new Periods())
                            .add(row.periods());
                }
            });
        }
        return new Side(List.copyOf(events.values()), searched);
    }

    /** A row without a time is passed over, and told of. */
    static Side ofCatalogue(FileContext file, Catalogued.Kind kind, Consumer<String> say) throws IOException {
        RowList list = kind.layout().open(new TextFile(file));
        List<Heading> headings = list.headings();
        int platform = place(headings, Labels::isPlatform);
        int id = place(headings, Set.of("eventid", "id", "event")::contains);
        Map<String, ListRow.Place> columns = ListRow.columns(headings, key -> false);
        var events = new ArrayList<Catalogued>();
        var faults = new ArrayList<String>();
        try (Rows rows = list.rows()) {
            while (rows.next()) {
                requireFew(events.size() + faults.size(), file.file().path());
                try {
                    if (!list.repeatsHeader(rows)) {
                        long time = list.time(rows);
                        Cells cells = rows.cells();
                        List<String> texts = IntStream.range(0, headings.size())
                                .mapToObj(cells::label)
                                .toList();
                        String name = platform < 0 || texts.get(platform).isEmpty()
                                ? file.options().platform()
                                : texts.get(platform);
                        events.add(new Catalogued(
                                id < 0 || texts.get(id).isEmpty() ? "line" + rows.line() : texts.get(id),
                                name,
                                time,
                                list.end(rows, time),
                                "",
                                kind.figures().apply(new ListRow(columns, texts, list.decimal()))));
                    }
                } catch (BadInputException e) {
                    faults.add("line " + rows.line() + ": " + e.getMessage());
                }
            }
        }
        if (!faults.isEmpty()) {
            say.accept("Warning: " + Words.count(faults.size(), "row") + " of "
                    + file.file().display() + " left out; " + faults.get(0));
        }
        return new Side(events, null);
    }

    /** Empty for a platform that is not named, which matches any. */
    static String key(String platform) {
        return platform.equals(Channel.UNNAMED) ? "" : Products.platformKey(platform);
    }

    /** Of each of its platforms, where it has several. */
    static Set<String> keys(Catalogued event) {
        return Stream.concat(
                        Stream.of(event.platform()),
                        Stream.of(event.platform().split("\\+")).filter(name -> !name.isEmpty()))
                .map(Side::key)
                .collect(Collectors.toSet());
    }

    /** Whether it is known not to have looked where an event is. For several platforms, at none of them. */
    boolean passedOver(Catalogued event) {
        Map<String, Periods> known = searched;
        Predicate<String> looked = name -> requireNonNull(known).entrySet().stream()
                .anyMatch(each -> (name.isEmpty()
                                || each.getKey().isEmpty()
                                || each.getKey().equals(name))
                        && each.getValue().overlaps(event.time(), event.end() + 1));
        return known != null && keys(event).stream().noneMatch(looked);
    }

    private static List<Catalogued.Figure> figures(String table, StoredRows.Row row, @Nullable Long leg) {
        var figures = new ArrayList<Catalogued.Figure>();
        for (String name : DIRECTIONS) {
            double[] vector = Stream.of("_x", "_y", "_z")
                    .mapToDouble(axis -> row.number(name + axis))
                    .toArray();
            if (Double.isFinite(vector[0])) {
                double cone = CONES.stream()
                        .mapToDouble(row::number)
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(Double.NaN);
                figures.add(new Catalogued.Figure(table, name, vector, cone, true, row.text("frame")));
            }
        }
        var errors = new LinkedHashMap<String, Double>();
        for (String column : row.columns()) {
            Matcher bar = BAR.matcher(column);
            String name = bar.matches() ? bar.group(1) + bar.group(3) : "";
            if (row.has(name)) {
                double error = switch (bar.group(2)) {
                    case "sd" -> 1.96 * row.number(column);
                    case "low" -> (row.number(bar.group(1) + "_high" + bar.group(3)) - row.number(column)) / 2;
                    default -> row.number(column);
                };
                errors.merge(
                        name.intern(),
                        error,
                        (old, own) ->
                                Double.isNaN(old) || (bar.group(2).equals("err95") && !Double.isNaN(own)) ? own : old);
            }
        }
        errors.forEach((name, error) ->
                figures.add(new Catalogued.Figure(table, name, new double[] {row.number(name)}, error, true, "", leg)));
        return figures;
    }

    private static int place(List<Heading> headings, Predicate<String> key) {
        return IntStream.range(0, headings.size())
                .filter(i -> key.test(headings.get(i).key()))
                .findFirst()
                .orElse(-1);
    }

    private static void requireFew(long events, Path source) {
        if (events > MOST_EVENTS) {
            throw new BadInputException(
                    Storage.display(source) + " has over a million events; join such tables with 'sonde sql'");
        }
    }
}
