package org.sonde.internal.formats.matrix;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.internal.formats.Heading;
import org.sonde.internal.formats.text.Cells;
import org.sonde.internal.formats.text.LineSource;
import org.sonde.internal.formats.text.Numbers;
import org.sonde.internal.formats.text.Rows;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;

/**
 * Entries that replace a model's at single steps: k, matrix, row, column and value. A first pass counts them, so that
 * the caller can check the memory before {@link #read} takes it.
 */
public final class ChangeTable {
    /** Each column's names, the best first. */
    private static final List<List<String>> HEADINGS = List.of(
            List.of("k", "step"),
            List.of("matrix"),
            List.of("row", "i"),
            List.of("column", "col", "j"),
            List.of("value"));

    private static final int MATRIX = 1;
    private static final int VALUE = 4;

    private final TextFile text;
    private final Layout layout;
    private final char decimal;
    private int rows;

    /** One row; {@code matrix} is a capital letter. */
    public record Entry(int step, String matrix, int row, int column, double value, long line) {}

    /** {@code columns} are in the order of {@link #HEADINGS}. */
    private record Layout(char separator, int skipped, int[] columns, List<String> header) {
        int width() {
            return Math.max(HEADINGS.size(), header.size());
        }
    }

    /** Throws {@link BadInputException} if there is no such table. */
    public ChangeTable(TextFile text) throws IOException {
        this.text = text;
        TextChecks.open(text).close();
        layout = find(text.head());
        var mark = new DecimalMark(text, layout.separator);
        visit((cells, line) -> {
            rows++;
            if (mark.isOpen()) {
                mark.survey(cells.text(layout.columns[VALUE]), line);
            }
        });
        decimal = mark.settled();
    }

    public int rows() {
        return rows;
    }

    /** Throws {@link BadInputException}, with its line, for a cell that is not what its column holds. */
    public List<Entry> read() throws IOException {
        var changes = new ArrayList<Entry>(rows);
        visit((cells, line) -> {
            double value = cells.number(layout.columns[VALUE], decimal);
            if (!Double.isFinite(value)) {
                throw fault(cells, line, VALUE, "value", "a finite number with a decimal " + DecimalMark.name(decimal));
            }
            changes.add(new Entry(
                    whole(cells, line, 0, "step"),
                    matrix(cells.text(layout.columns[MATRIX]))
                            .orElseThrow(() -> fault(cells, line, MATRIX, "matrix", "A, B, C, D, Q or R")),
                    whole(cells, line, 2, "row"),
                    whole(cells, line, 3, "column"),
                    value,
                    line));
        });
        return changes;
    }

    /** A header, or failing that a first row with its cells in the usual order. */
    private static Layout find(List<String> head) {
        for (int line = 0; line < head.size(); line++) {
            for (char separator : StepLayout.SEPARATORS.toCharArray()) {
                List<String> cells = StepLayout.names(head.get(line), separator);
                List<String> keys =
                        cells.stream().map(cell -> Heading.parse(cell).key()).toList();
                int[] columns = HEADINGS.stream()
                        .flatMapToInt(names -> names.stream()
                                .mapToInt(keys::indexOf)
                                .filter(i -> i >= 0)
                                .limit(1))
                        .toArray();
                if (columns.length == HEADINGS.size()) {
                    return new Layout(separator, line + 1, columns, cells);
                }
                if ((cells.size() >= HEADINGS.size()
                                || (cells.size() > MATRIX
                                        && matrix(cells.get(MATRIX)).isPresent()))
                        && !Rows.isComment(head.get(line))
                        && Numbers.isNumber(cells.get(0))) {
                    requireNoOtherHeader(head.subList(0, line), separator);
                    return new Layout(
                            separator, line, IntStream.range(0, HEADINGS.size()).toArray(), List.of());
                }
            }
        }
        throw new BadInputException("line 1: no header like k,matrix,row,column,value was found");
    }

    /** Other headings may stand in another order. */
    private static void requireNoOtherHeader(List<String> above, char separator) {
        for (int line = 0; line < above.size(); line++) {
            if (!Rows.isComment(above.get(line))
                    && new Cells(separator, false).of(above.get(line)).filled() >= HEADINGS.size()) {
                throw new BadInputException("line %d: %s must name the columns k, matrix, row, column and value"
                        .formatted(line + 1, BadInputException.quote(above.get(line))));
            }
        }
    }

    private void visit(ObjLongConsumer<Cells> visitor) throws IOException {
        var cells = new Cells(layout.separator, false);
        int least = Arrays.stream(layout.columns).max().orElseThrow() + 1;
        try (LineSource lines = text.linesFrom(layout.skipped)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (line.isBlank() || Rows.isComment(line) || cells.of(line).filled() == 0 || repeatsHeader(cells)) {
                    continue;
                }
                if (cells.count() < least || cells.filled() > layout.width()) {
                    throw new BadInputException(
                            "line %d has %s, but the table has %d columns; quote any cell that holds the separator"
                                    .formatted(lines.number(), Words.count(cells.count(), "cell"), layout.width()));
                }
                visitor.accept(cells, lines.number());
            }
        }
    }

    private boolean repeatsHeader(Cells cells) {
        return cells.text(layout.columns[MATRIX]).length() > 1 && cells.texts().equals(layout.header);
    }

    private int whole(Cells cells, long line, int column, String name) {
        double value = cells.number(layout.columns[column], decimal);
        if (!(value >= 1 && value <= Integer.MAX_VALUE && value == Math.rint(value))) {
            throw fault(cells, line, column, name, "a whole number, counted from 1");
        }
        return (int) value;
    }

    private static Optional<String> matrix(String cell) {
        return Stream.of("A", "B", "C", "D", "Q", "R")
                .filter(matrix -> cell.equalsIgnoreCase(matrix) || cell.equalsIgnoreCase(matrix + ".mtx"))
                .findFirst();
    }

    private BadInputException fault(Cells cells, long line, int column, String name, String wanted) {
        return new BadInputException("line %d: the %s is %s, but must be %s"
                .formatted(line, name, BadInputException.quote(cells.text(layout.columns[column])), wanted));
    }
}
