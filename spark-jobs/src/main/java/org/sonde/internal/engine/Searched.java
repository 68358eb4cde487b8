package org.sonde.internal.engine;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.internal.io.Periods;
import org.sonde.internal.io.Words;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.StoredRows;
import org.sonde.internal.table.Table;
import org.sonde.numerics.time.Utc;

/**
 * A stretch of one platform's time, and whether it was searched.
 *
 * @param status {@link #SEARCHED}, or why not
 */
public record Searched(String platform, long start, long end, String status, String message) implements Serializable {
    public static final String SEARCHED = "searched";

    public static final Table<Searched> TABLE = new Table<>(
            "searched",
            "From a search: each platform's time from its first data to its last, or from --from to --to, in stretches"
                    + " that were searched and that were not. Events over the searched hours give a rate.",
            new Columns<Searched>()
                    .text("platform", "The spacecraft or float", Searched::platform)
                    .time("start", "UTC", Searched::start)
                    .time("end", "The first time after it", Searched::end)
                    .number("duration_h", "Its length", row -> (double) (row.end - row.start) / Utc.HOUR)
                    .text(
                            "status",
                            "searched; no_data, no_field, no_plasma, no_window or missing_quantity; or"
                                    + " the status of a search that failed",
                            Searched::status)
                    .text("message", "The cause of any other status", Searched::message));

    private static final String NO_DATA = "no_data";
    private static final int MOST_TOLD = 6;

    /** Those of an earlier output, but for the stretches without data, which {@link #joined} finds again. */
    public static List<Searched> of(Earlier earlier) throws IOException {
        var rows = new ArrayList<Searched>();
        earlier.read(TABLE.name(), column -> true, row -> rows.add(of(row)));
        rows.removeIf(row -> row.status.equals(NO_DATA));
        return rows;
    }

    public static Searched of(StoredRows.Row row) {
        return new Searched(
                row.text("platform"),
                row.whole("start", 0),
                row.whole("end", 0),
                row.text("status"),
                row.text("message"));
    }

    public Periods periods() {
        return Periods.of(start, end);
    }

    /** Its parts within some times. */
    public Stream<Searched> within(Periods periods) {
        return periods().within(periods).stream()
                .map(part -> new Searched(platform, part.from(), part.to(), status, message));
    }

    /**
     * One platform's rows: its pieces joined where they meet, and no_data between them.
     *
     * @param data from its first sample to its last, which a range's ends replace
     */
    public static List<Searched> joined(String platform, Periods data, Periods range, Stream<Searched> pieces) {
        Periods whole = Periods.of(
                range.from() > -Periods.FAR ? range.from() : data.isEmpty() ? Periods.FAR : data.from(),
                range.to() < Periods.FAR ? range.to() : data.isEmpty() ? -Periods.FAR : data.to());
        var byReason = new LinkedHashMap<List<String>, Periods>();
        var told = new Periods();
        pieces.forEach(piece -> {
            byReason.computeIfAbsent(List.of(piece.status, piece.message), key -> new Periods())
                    .add(piece.start, piece.end);
            told.add(piece.start, piece.end);
        });
        byReason.put(List.of(NO_DATA, "no input has data here"), whole.without(told));
        return byReason.entrySet().stream()
                .flatMap(reason -> reason.getValue().within(whole).stream()
                        .map(part -> new Searched(
                                platform,
                                part.from(),
                                part.to(),
                                reason.getKey().get(0),
                                reason.getKey().get(1))))
                .sorted(Comparator.comparingLong(Searched::start))
                .toList();
    }

    /** Writes the table, and says how much was searched. */
    public static void write(Run run, List<Searched> rows) throws IOException {
        run.write(rows, TABLE);
        Map<String, Map<String, Long>> lengths = rows.stream()
                .collect(Collectors.groupingBy(
                        Searched::platform,
                        TreeMap::new,
                        Collectors.groupingBy(
                                Searched::status, TreeMap::new, Collectors.summingLong(row -> row.end - row.start))));
        if (lengths.size() > MOST_TOLD) {
            var all = new TreeMap<String, Long>();
            lengths.values().forEach(each -> each.forEach((status, length) -> all.merge(status, length, Long::sum)));
            lengths = Map.of(Words.count(lengths.size(), "platform") + " together", all);
        }
        run.searched(lengths.entrySet().stream()
                .map(each -> summary(each.getKey(), each.getValue()))
                .toList());
    }

    private static String summary(String platform, Map<String, Long> lengths) {
        String missed = lengths.entrySet().stream()
                .filter(each -> !each.getKey().equals(SEARCHED))
                .map(each -> length(each.getValue()) + " " + each.getKey())
                .collect(Collectors.joining(", "));
        return length(lengths.getOrDefault(SEARCHED, 0L)) + " of " + Words.printable(platform)
                + (missed.isEmpty() ? "" : " (not searched: " + missed + ")");
    }

    /** For a reader. */
    public static String length(long micros) {
        return micros < 6 * Utc.MINUTE && micros > 0
                ? TextGrid.rounded((double) micros / Utc.SECOND, 3) + " s"
                : micros < 3 * Utc.DAY
                        ? String.format(Locale.ROOT, "%.1f h", (double) micros / Utc.HOUR)
                        : String.format(Locale.ROOT, "%.1f days", (double) micros / Utc.DAY);
    }
}
