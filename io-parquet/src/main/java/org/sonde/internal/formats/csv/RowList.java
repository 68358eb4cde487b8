package org.sonde.internal.formats.csv;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.internal.formats.Chunk;
import org.sonde.internal.formats.Heading;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.formats.text.Cells;
import org.sonde.internal.formats.text.Grid;
import org.sonde.internal.formats.text.Numbers;
import org.sonde.internal.formats.text.Rows;
import org.sonde.internal.formats.text.Spelling;
import org.sonde.internal.formats.text.SpellingSurvey;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.formats.text.TimeColumns;
import org.sonde.internal.io.BadInputException;
import org.sonde.numerics.time.Utc;

/**
 * A list with a time or an interval, and named cells, in each row: events, say. It is spelled as freely as a table of
 * samples.
 */
public final class RowList {

    /** Each with what its column holds, if the key says, as its first group or its second. */
    private static final Pattern START = side("start|begin|tstart|from");

    private static final Pattern END = side("end|stop|tend|tstop|to");

    private static final Pattern NO_TIME = Pattern.compile("(?i)\\s*(|-+|na|n/a|nan|nat|null|none)\\s*");
    private static final Ends INTERVAL = new Ends(START, END, false);
    private static final Ends DEPLOYMENT = new Ends(
            side("start|begin|from|deploy|deployed|deployment|launch|launched|release|released"),
            side("end|stop|to|recover|recovered|recovery|retrieved|retrieval"),
            true);

    private final List<Heading> headings;
    /** As it is written; empty if that is not known. */
    private final String header;

    private final Grid grid;
    private final Clock start;
    private final Clock end;

    /** The headings of an interval's two times, and whether a list may leave those out or empty. */
    private record Ends(Pattern start, Pattern end, boolean open) {
        OptionalLong ifEmpty(long time) {
            return open ? OptionalLong.of(time) : OptionalLong.empty();
        }

        boolean head(List<Heading> headings) {
            return open ? has(start, headings) || has(end, headings) : has(start, headings) && has(end, headings);
        }

        /** The names of the columns under which rows of times are looked for, the start's first. */
        Stream<String> anchors(List<Heading> headings) {
            return (open ? Stream.of(start, end) : Stream.of(start))
                    .flatMap(side -> headings.stream()
                            .filter(heading -> side.matcher(heading.key()).matches()))
                    .map(Heading::name);
        }

        static boolean has(Pattern side, List<Heading> headings) {
            return headings.stream()
                    .anyMatch(heading -> side.matcher(heading.key()).matches());
        }
    }

    /** {@code ifEmpty} is the time of an empty cell, if that is no fault; {@code absent} makes every cell so. */
    private record Clock(
            TimeColumns columns, Spelling spelling, boolean toTheMinute, OptionalLong ifEmpty, boolean absent) {
        Clock unread() {
            return new Clock(columns, spelling, toTheMinute, ifEmpty, true);
        }

        long read(Cells cells) {
            if (ifEmpty.isPresent()
                    && (absent || NO_TIME.matcher(cells.text(columns.main())).matches())) {
                return ifEmpty.getAsLong();
            }
            long time = columns.read(cells::text, spelling);
            if (time == Chunk.NO_TIME) {
                throw new BadInputException(BadInputException.quote(columns.text(cells::text))
                        + " is not a time; write it like 2012-06-16T09:03:33");
            }
            if (toTheMinute && !columns.showsMinutes(cells::text, time)) {
                throw new BadInputException(BadInputException.quote(columns.text(cells::text))
                        + " has no hour and minute; if another column has them, head it 'time'");
            }
            return time;
        }
    }

    private RowList(List<Heading> headings, Grid grid, Clock start, Clock end, String header) {
        this.header = header;
        this.headings = headings;
        this.grid = grid;
        this.start = start;
        this.end = end;
    }

    /** A list of instants. {@code numeric} takes a {@link Heading#key} and says whether that column holds numbers. */
    public static RowList of(List<Heading> headings, Grid grid, ReadOptions options, Predicate<String> numeric)
            throws IOException {
        return of(new HeaderRow(headings, grid, ""), options, numeric);
    }

    private static RowList of(HeaderRow header, ReadOptions options, Predicate<String> numeric) throws IOException {
        Clock clock =
                clock(header.headings(), header.grid(), header.grid().time(), options, numeric, OptionalLong.empty());
        return new RowList(header.headings(), header.grid(), clock, clock, header.line());
    }

    /** Finds the header of a list of instants. A bare list of times needs none. */
    public static RowList open(TextFile text, Predicate<String> numeric) throws IOException {
        requireText(text);
        ReadOptions options = text.context().options();
        return of(HeaderRow.find(text, options).orElseGet(() -> BareList.instants(text)), options, numeric);
    }

    /** Finds the header of a list of intervals. */
    public static RowList openIntervals(TextFile text, Predicate<String> numeric) throws IOException {
        return intervals(text, numeric, INTERVAL)
                .orElseThrow(() -> new BadInputException("no header with the columns 'start' and 'end' was found"
                        + " above rows of times like 2015-10-17T15:45:00"));
    }

    /** The same for times in the water. One that is left empty is the least or the greatest there is. */
    public static RowList openDeployments(TextFile text, Predicate<String> numeric) throws IOException {
        return intervals(text, numeric, DEPLOYMENT)
                .orElseThrow(() -> new BadInputException("no header with a column 'deployed' or 'recovered' was found"
                        + " above rows of times like 2015-10-17T15:45:00"));
    }

    /** Finds the header of a list of intervals or, failing that, of instants. */
    public static RowList openEither(TextFile text, Predicate<String> numeric) throws IOException {
        Optional<RowList> intervals = intervals(text, numeric, INTERVAL);
        return intervals.isPresent() ? intervals.get() : open(text, numeric);
    }

    /** Whether one of a text's first lines names a start and an end. */
    static boolean headsIntervals(TextFile text) {
        return text.head().stream()
                .limit(HeaderRow.LINES_TRIED)
                .flatMap(HeaderRow::splits)
                .anyMatch(INTERVAL::head);
    }

    private static Pattern side(String words) {
        return Pattern.compile("(?:" + words + ")(date|time|datetime|)(?:utc?|gmt)?|(date|time|datetime)(?:" + words
                + ")(?:utc?|gmt)?");
    }

    private static Optional<RowList> intervals(TextFile text, Predicate<String> numeric, Ends ends) throws IOException {
        requireText(text);
        ReadOptions options = text.context().options();
        HeaderRow header = text.head().stream()
                .limit(HeaderRow.LINES_TRIED)
                .flatMap(HeaderRow::splits)
                .filter(ends::head)
                .flatMap(ends::anchors)
                .distinct()
                .flatMap(first -> HeaderRow.find(text, options.timedBy(first)).stream())
                .filter(found -> ends.head(found.headings()))
                .findFirst()
                .or(() -> BareList.intervals(text))
                .orElse(null);
        if (header == null) {
            return Optional.empty();
        }
        // A side that is left out borrows the other's columns, and never reads them.
        boolean starts = Ends.has(ends.start(), header.headings());
        boolean stops = Ends.has(ends.end(), header.headings());
        TimeColumns first = starts
                ? side(header.headings(), ends.start(), ends.end(), options)
                : side(header.headings(), ends.end(), ends.start(), options);
        TimeColumns last = stops ? side(header.headings(), ends.end(), ends.start(), options) : first;
        if ((first.headingOffset() == 0) != (last.headingOffset() == 0)
                && header.headings()
                        .get((first.headingOffset() == 0 ? first : last).main())
                        .unit()
                        .isEmpty()) {
            throw new BadInputException(
                    "only one of its start and its end is headed with a zone; head both, as in 'end [UTC+2]'");
        }
        Grid found = header.grid();
        var grid = new Grid(
                found.opener(),
                found.separator(),
                found.joinsClock() && !first.isSplit(),
                found.width(),
                found.shortWidths(),
                first);
        Clock start = clock(header.headings(), grid, first, options, numeric, ends.ifEmpty(Chunk.NO_TIME + 1));
        Clock end = clock(header.headings(), grid, last, options, numeric, ends.ifEmpty(Long.MAX_VALUE));
        if (Set.of("dmymdy", "mdydmy")
                .contains(start.spelling().times().order()
                        + end.spelling().times().order())) {
            throw new BadInputException(
                    "its starts and its ends do not put day and month in one order; give --date-order dmy or mdy");
        }
        return Optional.of(new RowList(
                header.headings(), grid, starts ? start : start.unread(), stops ? end : end.unread(), header.line()));
    }

    /** The time of one end: its own date and clock, with a date that both share if it has none. */
    private static TimeColumns side(List<Heading> headings, Pattern own, Pattern other, ReadOptions options) {
        List<String> parts = headings.stream()
                .map(heading -> own.matcher(heading.key()))
                .map(name -> !name.matches()
                        ? ""
                        : "date".equals(name.group(1)) || "date".equals(name.group(2)) ? "date" : "time")
                .toList();
        List<Heading> renamed = IntStream.range(0, headings.size())
                .mapToObj(i -> {
                    Heading heading = headings.get(i);
                    boolean hidden = other.matcher(heading.key()).matches()
                            || heading.key().equals("time")
                            || parts.contains("date");
                    return parts.get(i).isEmpty()
                            ? hidden ? new Heading("", "") : heading
                            : new Heading(parts.get(i), heading.unit());
                })
                .toList();
        return TimeColumns.find(renamed, options.timedBy("time")).orElseThrow();
    }

    /** The same list of instants, in which a time without its minutes is a fault of its row. */
    public RowList toTheMinute() {
        var clock = new Clock(start.columns(), start.spelling(), true, start.ifEmpty(), false);
        return new RowList(headings, grid, clock, clock, header);
    }

    public RowList renamed(UnaryOperator<Heading> name) {
        return new RowList(headings.stream().map(name).toList(), grid, start, end, header);
    }

    /** The headings, with those of the times made empty. */
    public List<Heading> headings() {
        return IntStream.range(0, headings.size())
                .mapToObj(i -> start.columns().uses(i) || end.columns().uses(i) ? new Heading("", "") : headings.get(i))
                .toList();
    }

    /** Those of these columns that it does not have. */
    public List<String> missing(List<String> names) {
        List<Heading> present = headings();
        return names.stream().filter(name -> !has(present, name)).toList();
    }

    public Rows rows() throws IOException {
        return grid.rows();
    }

    public char decimal() {
        return start.spelling().decimal();
    }

    /**
     * The time of the current row, or the start of its interval.
     *
     * @throws BadInputException if the row is malformed or has no time
     */
    public long time(Rows rows) {
        Cells cells = rows.cells();
        if (cells.filled() > grid.width()) {
            throw new BadInputException("it has " + cells.filled() + " cells under " + grid.width()
                    + " headings; quote any cell that holds the separator");
        }
        if (grid.separator() == Cells.BLANKS
                && cells.count() < grid.width()
                && cells.hasWideGap()
                && reachesFurther(cells)) {
            throw new BadInputException("it has " + cells.count() + " cells under " + grid.width()
                    + " headings, and blanks do not show which is empty; write NA in it");
        }
        return start.read(cells);
    }

    /** Whether a short row's last cell stands under a later heading than its own. */
    private boolean reachesFurther(Cells cells) {
        Cells names = new Cells(Cells.BLANKS, false).of(header.replaceFirst("^[#%;!]", " "));
        int last = cells.count() - 1;
        return names.count() != grid.width()
                || cells.start(last) + cells.text(last).length() > names.start(last + 1);
    }

    /**
     * Whether the current row is the header again, as in files that were joined.
     *
     * @throws BadInputException if it is another header
     */
    public boolean repeatsHeader(Rows rows) {
        // Nearly every row is told from a header by this alone.
        String main = rows.cells().text(start.columns().main());
        if (!main.isEmpty() && Character.isDigit(main.charAt(0))) {
            return false;
        }
        List<String> cells = rows.cells().texts();
        String time = headings.get(start.columns().main()).key();
        if (header.isEmpty()
                || cells.stream().noneMatch(cell -> Heading.parse(cell).key().equals(time))
                || cells.stream().anyMatch(Numbers::isNumber)) {
            return false;
        }
        Function<List<String>, String> spelling =
                names -> String.join("", names).replaceAll("[\\s\"]", "").toLowerCase(Locale.ROOT);
        if (!spelling.apply(cells).equals(spelling.apply(HeaderRow.names(header, grid.separator())))) {
            throw new BadInputException(
                    "another table starts at line " + rows.line() + "; put it in a file of its own");
        }
        return true;
    }

    /** The end of its interval, which must come after the start; for an instant, its time. */
    public long end(Rows rows, long startTime) {
        if (end.equals(start)) {
            return startTime;
        }
        long time = end.read(rows.cells());
        if (time <= startTime) {
            throw new BadInputException("its end, " + Utc.format(time) + ", is not after its start");
        }
        return time;
    }

    private static Clock clock(
            List<Heading> headings,
            Grid grid,
            TimeColumns time,
            ReadOptions options,
            Predicate<String> numeric,
            OptionalLong ifEmpty)
            throws IOException {
        var timed =
                new Grid(grid.opener(), grid.separator(), grid.joinsClock(), grid.width(), grid.shortWidths(), time);
        return new Clock(
                time,
                SpellingSurvey.of(
                        timed,
                        options,
                        i -> i < headings.size()
                                && (time.uses(i) || numeric.test(headings.get(i).key()))),
                false,
                ifEmpty,
                false);
    }

    private static boolean has(List<Heading> headings, String name) {
        return headings.stream().anyMatch(heading -> heading.key().equals(Heading.key(name)));
    }

    private static void requireText(TextFile text) {
        if (text.isBinary()) {
            throw new BadInputException("this is not text; save the list as CSV");
        }
    }
}
