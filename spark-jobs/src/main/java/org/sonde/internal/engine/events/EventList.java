package org.sonde.internal.engine.events;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.SerializableConfiguration;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.cluster.Shared;
import org.sonde.internal.engine.Batching;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Host;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.SearchOptions;
import org.sonde.internal.engine.Timeline;
import org.sonde.internal.formats.Chunk;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.formats.FileLog;
import org.sonde.internal.formats.Heading;
import org.sonde.internal.formats.Labels;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.formats.csv.RowList;
import org.sonde.internal.formats.text.Cells;
import org.sonde.internal.formats.text.Rows;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Iterators;
import org.sonde.internal.io.Periods;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.ListRow;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import scala.Tuple2;

/** A file of events. The driver checks it before Spark starts and holds none of it; executors read it again. */
public final class EventList {
    /** Best name first. */
    private static final List<String> IDS = List.of("eventid", "id", "event");

    private static final int ROWS_PER_MARK = 20_000;
    /** Each task runs through the lines before its own, so more would gain little. */
    private static final int MOST_READERS = 8;

    private final Source source;
    /** The lines of every {@link #ROWS_PER_MARK}th row, at which a task can start. */
    private final List<Long> marks = new ArrayList<>();

    private final List<String> head;
    private final long count;
    private final Meaning meaning;
    private final boolean setsOptions;

    /** Finds the rows and headings of a list. */
    public interface Layout extends Serializable {
        RowList open(TextFile text, Predicate<String> numeric) throws IOException;
    }

    /** {@code used} holds the {@link Heading#key} of each column that the job reads. */
    private record Source(InputFile file, ReadOptions spelling, Layout layout, Set<String> used)
            implements Serializable {
        RowList open(TextFile text) throws IOException {
            return layout.open(text, used::contains);
        }
    }

    /**
     * What the cells of each row are.
     *
     * @param id the place of its column, or -1; likewise {@code platform}
     * @param kept the places of the cells that the job reads, which alone travel with an event
     * @param measured which of those hold measurements, where a value of {@code --fill} means that there is none
     * @param blank the command's options, under a row that has these columns and no cells
     */
    private record Meaning(int id, int platform, int[] kept, BitSet measured, ReadOptions fills, Options blank)
            implements Serializable {
        Options of(Cells cells) {
            var texts = new String[kept.length];
            for (int i = 0; i < kept.length; i++) {
                double value =
                        measured.get(i) ? cells.number(kept[i], blank.row().decimal()) : Double.NaN;
                texts[i] =
                        Double.isFinite(value) && !Double.isFinite(fills.unlessFill(value)) ? "" : cells.label(kept[i]);
            }
            return of(Arrays.asList(texts));
        }

        Options of(List<String> cells) {
            return blank.with(
                    new ListRow(blank.row().columns(), cells, blank.row().decimal()));
        }
    }

    /**
     * Checks a list and says what it will make of the columns.
     *
     * @param perEvent the options that columns of the same name override
     * @param columns the other columns that the job reads
     */
    public EventList(Run run, Path path, Layout layout, List<Option<?>> perEvent, Collection<String> columns)
            throws IOException {
        Host host = run.host();
        FileSystem system = Storage.fileSystem(path, host.hadoop());
        String name = run.input().display(path);
        if (!system.exists(path) || !system.getFileStatus(path).isFile()) {
            throw new BadInputException(name + ": no such file; check the path of the list");
        }
        run.input().reads(List.of(path));
        Set<String> overriding =
                perEvent.stream().map(Option::name).map(Heading::key).collect(Collectors.toSet());
        var used = new HashSet<>(overriding);
        columns.forEach(column -> used.add(Heading.key(column)));
        source =
                new Source(InputFile.of(system.getFileStatus(path)), run.input().spelling(path), layout, used);
        var context = new FileContext(source.file(), host.hadoop(), source.spelling());
        try {
            var text = new TextFile(context);
            head = text.head();
            RowList list = source.open(text);
            meaning = meaning(list, used, overriding, run);
            setsOptions = indexOf(list.headings(), overriding::contains) >= 0;
            count = count(list, marks, context.log());
            describe(list.headings(), overriding, context.log());
        } catch (BadInputException e) {
            throw new BadInputException(name + ": " + e.getMessage());
        }
        context.log().messages().forEach(message -> host.say(name + ": " + message));
        if (context.log().hasProblems()) {
            run.skip();
        }
    }

    long count() {
        return count;
    }

    /** The first lines of its file. */
    public List<String> head() {
        return head;
    }

    /** Whether events can share an id. */
    public boolean hasIds() {
        return meaning.id() >= 0;
    }

    /** Whether it has a column that overrides an option. */
    public boolean setsOptions() {
        return setsOptions;
    }

    /** The rows of a short list, on the driver. */
    public List<Event> all(Run run, int most) throws IOException {
        if (count > most) {
            throw new BadInputException(
                    source.file().name() + " has " + count + " rows and the limit is " + most + "; split it");
        }
        var all = new ArrayList<Event>();
        read(source, meaning, 0, Long.MAX_VALUE, run.host().hadoop()).forEachRemaining(all::add);
        return all;
    }

    JavaRDD<Event> events(Cluster cluster) {
        Shared<SerializableConfiguration> conf = cluster.broadcastHadoop();
        int tasks = Math.min(marks.size(), Math.min(MOST_READERS, cluster.cores()));
        long[] starts = IntStream.rangeClosed(0, tasks)
                .mapToLong(task -> task == tasks ? Long.MAX_VALUE : marks.get(marks.size() * task / tasks))
                .toArray();
        Source list = source;
        Meaning cells = meaning;
        return cluster.parallelize(IntStream.range(0, tasks).boxed().toList(), tasks)
                .flatMap(task -> read(
                        list,
                        cells,
                        starts[task],
                        starts[task + 1],
                        conf.value().value()));
    }

    /**
     * Groups events of this list by their keys, each group in the order of its lines. A row travels as one string: as
     * objects, its forty cells would cost Spark twice what a shock's fit does.
     */
    JavaRDD<List<Event>> grouped(JavaPairRDD<String, Event> events, int batches, Options given, boolean byTime) {
        Meaning cells = meaning;
        Periods range = SearchOptions.range(given);
        JavaPairRDD<String, List<String>> groups =
                Rdds.grouped(events.mapValues(EventList::pack), new Batching.Mixing(batches));
        if (SearchOptions.hasRange(given)) {
            groups = groups.filter(group -> owns(range, firstTime(group._2())));
        }
        if (byTime) {
            groups = Timeline.sorted(
                    groups.mapToPair(
                            group -> new Tuple2<>(Timeline.key(firstTime(group._2()), group._1()), group._2())),
                    batches);
        }
        return groups.map(group -> group._2().stream()
                .map(row -> unpack(row, cells))
                .sorted(Comparator.comparingLong(Event::line))
                .toList());
    }

    /** A row without a time is a fault that every range shows. */
    public static boolean owns(Periods range, long time) {
        return time == Chunk.NO_TIME || range.contains(time);
    }

    static long firstTime(LongStream times) {
        return times.filter(time -> time != Chunk.NO_TIME).min().orElse(Chunk.NO_TIME);
    }

    private static long firstTime(List<String> packed) {
        return firstTime(packed.stream().mapToLong(row -> Long.parseLong(row, 0, row.indexOf('\0'), 10)));
    }

    private static String pack(Event event) {
        var row = new StringBuilder(512)
                .append(event.time())
                .append('\0')
                .append(event.end())
                .append('\0')
                .append(event.line());
        for (List<String> texts : List.of(
                List.of(event.id(), event.platform(), event.fault(), event.why()),
                event.options().row().cells())) {
            texts.forEach(text -> row.append('\0').append(text.replace('\0', ' ')));
        }
        return row.toString();
    }

    private static Event unpack(String row, Meaning meaning) {
        String[] parts = row.split("\0", -1);
        return new Event(
                parts[3],
                parts[4],
                Long.parseLong(parts[0]),
                Long.parseLong(parts[1]),
                Long.parseLong(parts[2]),
                meaning.of(Arrays.asList(Arrays.copyOfRange(parts, 7, parts.length))),
                parts[5],
                parts[6]);
    }

    private static Meaning meaning(RowList list, Set<String> used, Set<String> overriding, Run run) {
        List<Heading> headings = list.headings();
        ListRow.columns(headings, key -> used.contains(key) || key.equals("eventid") || key.equals("platform"));
        int[] kept = IntStream.range(0, headings.size())
                .filter(i -> used.contains(headings.get(i).key()))
                .toArray();
        ReadOptions fills = run.input().options();
        var measured = new BitSet();
        IntStream.range(0, fills.fills().isEmpty() ? 0 : kept.length)
                .filter(i -> !overriding.contains(headings.get(kept[i]).key()))
                .forEach(measured::set);
        return new Meaning(
                IDS.stream()
                        .mapToInt(key -> indexOf(headings, key::equals))
                        .filter(i -> i >= 0)
                        .findFirst()
                        .orElse(-1),
                indexOf(headings, Labels::isPlatform),
                kept,
                measured,
                fills,
                run.options()
                        .with(new ListRow(
                                ListRow.columns(
                                        Arrays.stream(kept)
                                                .mapToObj(headings::get)
                                                .toList(),
                                        key -> true),
                                List.of(),
                                list.decimal())));
    }

    private static long count(RowList list, List<Long> marks, FileLog log) throws IOException {
        long count = 0;
        try (Rows rows = list.rows()) {
            while (rows.skip()) {
                if (count++ % ROWS_PER_MARK == 0) {
                    marks.add(rows.line());
                }
            }
            if (rows.comments() > 0) {
                log.note("passed over " + Words.count(rows.comments(), "line") + " starting with #");
            }
        }
        if (count == 0) {
            throw new BadInputException("it lists no events; add a row for each");
        }
        return count;
    }

    private void describe(List<Heading> headings, Set<String> options, FileLog log) {
        List<String> overriding = headings.stream()
                .filter(h -> options.contains(h.key()))
                .map(Heading::name)
                .toList();
        List<String> unused = headings.stream()
                .filter(h -> !h.key().isEmpty()
                        && !source.used().contains(h.key())
                        && !IDS.contains(h.key())
                        && !Labels.isPlatform(h.key()))
                .map(Heading::name)
                .toList();
        if (!overriding.isEmpty()) {
            log.note("columns that set options for their row: " + Words.list(overriding));
        }
        if (!unused.isEmpty()) {
            log.note("columns that are not used: " + Words.list(unused));
        }
    }

    /** The rows that start from one line up to another. */
    private static Iterator<Event> read(Source source, Meaning meaning, long from, long to, Configuration conf)
            throws IOException {
        RowList list = source.open(new TextFile(new FileContext(source.file(), conf, source.spelling())));
        Rows rows = list.rows();
        rows.skipTo(from);
        return Iterators.from(() -> {
            boolean more = rows.next();
            while (more && list.repeatsHeader(rows)) {
                more = rows.next();
            }
            if (!more || rows.line() >= to) {
                rows.close();
                return null;
            }
            Cells cells = rows.cells();
            var event = new Event(
                    meaning.id() < 0 ? "" : cells.label(meaning.id()),
                    meaning.platform() < 0 ? "" : cells.label(meaning.platform()),
                    Chunk.NO_TIME,
                    Chunk.NO_TIME,
                    rows.line(),
                    meaning.of(cells),
                    "",
                    "");
            try {
                long time = list.time(rows);
                return event.during(time, list.end(rows, time));
            } catch (BadInputException e) {
                return event.failing(
                        "bad_event",
                        "line " + rows.line() + " of " + source.file().name() + ": " + e.getMessage());
            }
        });
    }

    private static int indexOf(List<Heading> headings, Predicate<String> key) {
        return IntStream.range(0, headings.size())
                .filter(i -> key.test(headings.get(i).key()))
                .findFirst()
                .orElse(-1);
    }
}
