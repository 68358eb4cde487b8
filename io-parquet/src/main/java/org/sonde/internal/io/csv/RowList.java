package org.sonde.internal.io.csv;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.model.Chunk;
import org.sonde.internal.io.model.Heading;
import org.sonde.internal.io.model.ReadOptions;
import org.sonde.internal.io.text.Cells;
import org.sonde.internal.io.text.Grid;
import org.sonde.internal.io.text.Rows;
import org.sonde.internal.io.text.Spelling;
import org.sonde.internal.io.text.SpellingSurvey;
import org.sonde.internal.io.text.TextFile;
import org.sonde.internal.io.text.TimeColumns;
import org.sonde.internal.io.text.TimeText;

/** A list with a time and named cells in each row, such as events. It is spelled as freely as a table of samples. */
public final class RowList {
    private final List<Heading> headings;
    private final Grid grid;
    private final Spelling spelling;

    /** {@code numeric} takes a {@link Heading#key} and says whether that column holds numbers. */
    public RowList(List<Heading> headings, Grid grid, ReadOptions options, Predicate<String> numeric)
            throws IOException {
        this.headings = headings;
        this.grid = grid;
        this.spelling = SpellingSurvey.of(
                grid,
                options,
                i -> i < headings.size()
                        && (grid.time().uses(i) || numeric.test(headings.get(i).key())));
    }

    private RowList(List<Heading> headings, Grid grid, Spelling spelling) {
        this.headings = headings;
        this.grid = grid;
        this.spelling = spelling;
    }

    public RowList renamed(UnaryOperator<Heading> name) {
        return new RowList(headings.stream().map(name).toList(), grid, spelling);
    }

    /** Finds the header. A bare list of times needs none. */
    public static RowList open(TextFile text, Predicate<String> numeric) throws IOException {
        if (text.isBinary()) {
            throw new BadInputException("this is not text; save the list as CSV");
        }
        HeaderRow header = HeaderRow.find(text).orElseGet(() -> bareTimes(text));
        return new RowList(header.headings(), header.grid(), text.context().options(), numeric);
    }

    private static HeaderRow bareTimes(TextFile text) {
        var anyOrder = List.of(new TimeText("dmy", 0), new TimeText("mdy", 0));
        String first = text.head().stream()
                .filter(line -> !line.isBlank() && !Rows.isComment(line))
                .findFirst()
                .orElse("");
        if (anyOrder.stream().allMatch(times -> times.parse(first.replace("\"", "")) == Chunk.NO_TIME)) {
            throw new BadInputException(
                    first.isEmpty()
                            ? "the list is empty; give a header 'time' and a time in each row"
                            : "no column of times was found (the list starts " + BadInputException.quote(first)
                                    + "); head one 'time' and write times like 2012-06-16T09:03:33");
        }
        return new HeaderRow(List.of(new Heading("time", "")), Grid.of(text, 0, '\t', 1, TimeColumns.at(0)));
    }

    /** The headings, with those of the time made empty. */
    public List<Heading> headings() {
        return IntStream.range(0, headings.size())
                .mapToObj(i -> grid.time().uses(i) ? new Heading("", "") : headings.get(i))
                .toList();
    }

    public Rows rows() throws IOException {
        return grid.rows();
    }

    public char decimal() {
        return spelling.decimal();
    }

    /**
     * The time of the current row.
     *
     * @throws BadInputException if the row is malformed or has no time
     */
    public long time(Rows rows) {
        Cells cells = rows.cells();
        if (cells.filled() > grid.width()) {
            throw new BadInputException("it has " + cells.filled() + " cells under " + grid.width()
                    + " headings; quote any cell that holds the separator");
        }
        long time = grid.time().read(cells::text, spelling);
        if (time == Chunk.NO_TIME) {
            throw new BadInputException(BadInputException.quote(grid.time().text(cells::text))
                    + " is not a time; write it like 2012-06-16T09:03:33");
        }
        return time;
    }
}
