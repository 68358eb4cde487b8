package org.sonde.internal.methods.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.commit.Digest;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Catalogued;
import org.sonde.internal.engine.Host;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Method;
import org.sonde.internal.engine.OutputOptions;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.Stores;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Usage;
import org.sonde.internal.scan.InputOptions;
import org.sonde.internal.table.Column;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.time.Utc;

/** {@code sonde compare}. It starts Spark only to write its tables. */
public final class CompareJob {
    private static final Option<Double> WITHIN = Option.number(
            "within",
            "MINUTES",
            "min",
            Double.NaN,
            "How far apart one event's times may be. Default: 5 for shocks, 30 for passes, else 60.");

    private static final Columns<Pairing> KEY = new Columns<Pairing>()
            .text("platform", "As A spells it, or else B", pair -> pair.either().platform())
            .time(
                    "time",
                    "The event's time or start in A, or else in B",
                    pair -> pair.either().time())
            .include(
                    Pairing::a,
                    new Columns<Catalogued>()
                            .text("a_event_id", "Its id in A; a catalogue's line if it has none", Catalogued::id))
            .include(Pairing::b, new Columns<Catalogued>().text("b_event_id", "Likewise in B", Catalogued::id));

    public static final Table<?> EVENTS = events();
    public static final Table<?> VALUES = values();

    private CompareJob() {}

    public static Job of(List<Method> methods) {
        return new Job(
                new Usage(
                                "compare",
                                "Match the events of two outputs, or of an output and a catalogue:"
                                        + " gained, lost and changed.",
                                new Usage.Arguments(
                                        "A B",
                                        true,
                                        "Outputs of one command. One may be a catalogue: a list with"
                                                + " times, or an IPShocks export."),
                                OutputOptions.withOptionalOut("Also write the tables there."))
                        .plus(List.of(
                                WITHIN,
                                InputOptions.PLATFORM.explained("NAME", "For a catalogue that names none."),
                                InputOptions.DATE_ORDER,
                                InputOptions.DECIMAL,
                                InputOptions.ENCODING)),
                run -> run(run, methods));
    }

    private static void run(Run run, List<Method> methods) throws IOException {
        List<String> names = run.input().arguments();
        if (names.size() != 2) {
            throw new BadInputException("give two things to compare, as in 'sonde compare earlier later'");
        }
        Host host = run.host();
        List<Path> paths = names.stream().map(host::path).toList();
        var outputs = new HashMap<Path, Manifest>();
        for (Path path : paths) {
            if (Stores.of(host.hadoop()).find(path).map(Stores.Found::isFolder).orElse(true)) {
                outputs.put(path, Manifest.read(path, host.hadoop()));
            }
        }
        Catalogued.Kind kind = kind(outputs.values(), methods);
        double minutes = run.options().find(WITHIN).orElse(kind.nearMinutes());
        if (!(minutes >= 0 && minutes <= 1e6)) {
            throw new BadInputException("--within must be from 0 to a million minutes");
        }
        Side a = side(run, paths.get(0), outputs.get(paths.get(0)), kind);
        Side b = side(run, paths.get(1), outputs.get(paths.get(1)), kind);
        List<Pairing> pairs = Pairing.of(a, b, Math.round(minutes * Utc.MINUTE));
        if (run.options().has(OutputOptions.OUT)) {
            run.input().reads(paths);
            run.write(
                    "Writing",
                    run.cluster().parallelize(pairs, 1 + pairs.size() / 5000),
                    List.of(Sink.of(events()), Sink.of(values(), Pairing::differences)),
                    Digest.Tally.none());
        }
        print(pairs, names, host);
        noteDates(a, names.get(0), "gained", pairs, host);
        noteDates(b, names.get(1), "lost", pairs, host);
    }

    /** A catalogue does not say what it covers, so its first and last events are the only hint. */
    private static void noteDates(Side side, String name, String change, List<Pairing> pairs, Host host) {
        long first = side.events().stream().mapToLong(Catalogued::time).min().orElse(0);
        long last = side.events().stream().mapToLong(Catalogued::end).max().orElse(0);
        long outside = pairs.stream()
                .filter(pair -> pair.change().equals(change)
                        && (pair.either().time() < first || pair.either().time() > last))
                .count();
        if (side.searched() == null && !side.events().isEmpty() && outside > 0) {
            host.say("Warning: " + outside + " of the " + change + " lie outside the dates of " + name + ", "
                    + Utc.format(first) + " to " + Utc.format(last));
        }
    }

    private static Catalogued.Kind kind(Collection<Manifest> outputs, List<Method> methods) {
        List<String> commands =
                outputs.stream().map(Manifest::command).distinct().toList();
        if (commands.size() != 1) {
            throw new BadInputException(
                    commands.isEmpty()
                            ? "both are files, and one must be an output of Sonde"
                            : "they are outputs of different commands: " + Words.list(commands));
        }
        return methods.stream()
                .filter(method -> method.name().equals(commands.get(0)))
                .flatMap(method -> method.events().stream())
                .findFirst()
                .orElseThrow(() -> new BadInputException("an output of 'sonde " + commands.get(0)
                        + "' has no events to match; compare takes those of shocks, boundary, attitude and floats"));
    }

    private static Side side(Run run, Path path, @Nullable Manifest output, Catalogued.Kind kind) throws IOException {
        Configuration conf = run.host().hadoop();
        if (output != null) {
            return Side.ofOutput(path, output, kind, conf);
        }
        try {
            var file = new FileContext(
                    InputFile.of(Stores.of(conf).find(path).orElseThrow()),
                    conf,
                    run.input().options());
            return Side.ofCatalogue(file, kind, line -> {
                run.host().say(line);
                run.skip();
            });
        } catch (BadInputException e) {
            throw new BadInputException(Storage.display(path) + ": " + e.getMessage());
        }
    }

    private static void print(List<Pairing> pairs, List<String> names, Host host) {
        List<Column<Pairing>> shown = events().columns().list().stream()
                .filter(column -> !column.name().endsWith("event_id"))
                .toList();
        List<Pairing> news = pairs.stream()
                .filter(pair -> !pair.change().equals(Pairing.NOT_SEARCHED))
                .sorted(Comparator.comparingDouble(CompareJob::interest).reversed())
                .limit(Digest.SHOWN)
                .sorted(Comparator.comparingLong(pair -> pair.either().time()))
                .toList();
        if (!news.isEmpty()) {
            host.show(
                    shown.stream().map(Column::name).toList(),
                    news.stream()
                            .map(pair -> shown.stream()
                                    .map(column -> TextGrid.cell(column, pair))
                                    .toList())
                            .iterator());
        }
        var byFigure = new LinkedHashMap<List<String>, List<double[]>>();
        pairs.forEach(pair -> pair.differences()
                .forEach(each -> byFigure.computeIfAbsent(List.of(each.table(), each.name()), key -> new ArrayList<>())
                        .add(new double[] {Math.abs(each.change()), Math.abs(each.bars())})));
        String unchanged = byFigure.isEmpty() ? " (no figure to compare)" : " (none of the compared figures differs)";
        byFigure.values().removeIf(sizes -> sizes.stream().allMatch(size -> size[0] == 0));
        if (!byFigure.isEmpty()) {
            host.show(
                    List.of("table", "figure", "pairs", "median_change", "median_in_bars", "beyond_bars"),
                    byFigure.entrySet().stream()
                            .map(each -> List.of(
                                    each.getKey().get(0),
                                    each.getKey().get(1),
                                    Integer.toString(each.getValue().size()),
                                    median(each.getValue(), 0),
                                    median(each.getValue(), 1),
                                    beyond(each.getValue())))
                            .iterator());
        }
        Map<String, Long> counts =
                pairs.stream().collect(Collectors.groupingBy(Pairing::change, Collectors.counting()));
        long unsearched = counts.getOrDefault(Pairing.NOT_SEARCHED, 0L);
        host.say("Events: " + counts.getOrDefault(Pairing.MATCHED, 0L) + " matched"
                + (counts.containsKey(Pairing.MATCHED) && byFigure.isEmpty() ? unchanged : "") + ", "
                + counts.getOrDefault("lost", 0L) + " lost (only in " + names.get(0) + "), "
                + counts.getOrDefault("gained", 0L) + " gained (only in " + names.get(1) + ")"
                + (unsearched == 0 ? "" : "; " + unsearched + " more lie where the other did not search")
                + (pairs.size() - unsearched > news.size()
                        ? "; the " + news.size() + " that differ most are shown, and --out writes all"
                        : ""));
    }

    private static double interest(Pairing pair) {
        Catalogued a = pair.a();
        Catalogued b = pair.b();
        return a == null
                        || b == null
                        || !(a.status().isEmpty()
                                || b.status().isEmpty()
                                || a.status().equals(b.status()))
                ? Double.POSITIVE_INFINITY
                : largest(pair).map(most -> Math.abs(most.bars())).orElse(0.0);
    }

    private static Optional<Pairing.Difference> largest(Pairing pair) {
        return pair.differences().stream()
                .filter(each -> Double.isFinite(each.bars()) && each.bars() != 0)
                .max(Comparator.comparingDouble(each -> Math.abs(each.bars())));
    }

    /** Blank if none has an error bar. */
    private static String beyond(List<double[]> sizes) {
        return sizes.stream().allMatch(size -> Double.isNaN(size[1]))
                ? ""
                : Long.toString(sizes.stream().filter(size -> size[1] > 1).count());
    }

    private static String median(List<double[]> sizes, int place) {
        double[] sorted = sizes.stream()
                .mapToDouble(size -> size[place])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0
                ? ""
                : TextGrid.rounded((sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2, 3);
    }

    private static Table<Pairing> events() {
        return new Table<>(
                "compared_events",
                "From compare: one row for each event of A or B, and one for the two where they match.",
                KEY.text(
                                "change",
                                "matched; lost (only in A); gained (only in B); or not_searched,"
                                        + " if the other did not look there",
                                Pairing::change)
                        .number(
                                "delay_s",
                                "B's time less A's",
                                pair -> pair.a() == null || pair.b() == null
                                        ? null
                                        : (double) (pair.b().time() - pair.a().time()) / Utc.SECOND)
                        .include(Pairing::a, new Columns<Catalogued>().text("a_status", "In A", Catalogued::status))
                        .include(Pairing::b, new Columns<Catalogued>().text("b_status", "In B", Catalogued::status))
                        .include(
                                pair -> largest(pair).orElse(null),
                                new Columns<Pairing.Difference>()
                                        .text(
                                                "most_changed",
                                                "The figure that moved most, in units of its error bars",
                                                Pairing.Difference::name)
                                        .number(
                                                "change_in_bars",
                                                "By how many; see compared_values",
                                                Pairing.Difference::bars)));
    }

    private static Table<Pairing.Difference> values() {
        return new Table<>(
                "compared_values",
                "From compare: one row for each figure that a matched event has in both.",
                new Columns<Pairing.Difference>()
                        .include(Pairing.Difference::pair, KEY)
                        .text("source_table", "Where the output has it", Pairing.Difference::table)
                        .text("figure", "Its column there; normal or axis for a direction", Pairing.Difference::name)
                        .time(
                                "leg_start",
                                "For floats, of the leg that it is for",
                                each -> each.a().leg())
                        .include(Pairing.Difference::a, figure("a"))
                        .include(Pairing.Difference::b, figure("b"))
                        .number(
                                "change",
                                "B less A; for a direction, the angle between them in degrees",
                                Pairing.Difference::change)
                        .number(
                                "change_in_bars",
                                "That over the two 95% bars, added in quadrature",
                                Pairing.Difference::bars));
    }

    private static Columns<Catalogued.Figure> figure(String side) {
        return new Columns<Catalogued.Figure>()
                .number(
                        side + "_value",
                        "Null for a direction",
                        figure -> figure.values().length == 1 ? figure.values()[0] : null)
                .number(
                        side + "_err95",
                        "Its 95% half-width or cone, or else half its bracket. A catalogue's"
                                + " error is taken for one standard deviation",
                        Catalogued.Figure::error95);
    }
}
