package org.sonde.internal.formats.matrix;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.internal.formats.text.Cells;
import org.sonde.internal.formats.text.LineSource;
import org.sonde.internal.formats.text.Rows;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;

/**
 * Measurements or inputs by step: k from 1, then a column for each. Among measurements an empty cell is a gap, and so
 * is a step with no row. A first pass finds its length, so that the caller can check the memory before {@link #read}
 * takes it.
 */
public final class StepTable {
    private static final int MOST_STEPS = 100_000_000;

    private final TextFile text;
    private final StepLayout layout;
    private final int[] columns;
    private final int width;
    private int steps;
    private int rows;
    private long lastLine;
    private final char decimal;

    /** What to do with a row. */
    private interface Visitor {
        void row(int step, Cells cells, long line);
    }

    /**
     * Finds the layout and checks the steps.
     *
     * @throws BadInputException if the columns do not match the sensors, or the steps do not rise from 1
     */
    public StepTable(TextFile text, StepKind kind, int sensors) throws IOException {
        this.text = text;
        TextChecks.open(text).close();
        layout = StepLayout.find(kind, text.head());
        columns = layout.sensorColumns(sensors);
        width = layout.width(sensors);
        var mark = new DecimalMark(text, layout.separator());
        visit((step, cells, line) -> {
            if (kind == StepKind.INPUTS && step != steps + 1) {
                throw new BadInputException("line %d: the step is %d, but must be %d, since inputs have no gaps"
                        .formatted(line, step, steps + 1));
            }
            steps = step;
            lastLine = line;
            rows++;
            for (int j = 0; j < columns.length && mark.isOpen(); j++) {
                mark.survey(cells.text(columns[j]), line);
            }
        });
        decimal = mark.settled();
    }

    /** The line of the last row. */
    public long lastLine() {
        return lastLine;
    }

    /** The last step. */
    public int steps() {
        return steps;
    }

    public int rows() {
        return rows;
    }

    /**
     * A row for each step, with NaN in a gap.
     *
     * @throws BadInputException if a cell is neither a number nor a gap
     */
    public double[][] read() throws IOException {
        var values = new double[steps][columns.length];
        Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
        visit((step, cells, line) -> {
            for (int j = 0; j < columns.length; j++) {
                values[step - 1][j] = cells.number(columns[j], decimal);
                boolean input = layout.kind() == StepKind.INPUTS;
                if (Double.isInfinite(values[step - 1][j]) || (input && Double.isNaN(values[step - 1][j]))) {
                    throw new BadInputException("line %d: %s %d %s %s; give a finite number with a decimal %s%s"
                            .formatted(
                                    line,
                                    layout.kind().noun,
                                    j + 1,
                                    input ? "is" : "reads",
                                    BadInputException.quote(cells.text(columns[j])),
                                    DecimalMark.name(decimal),
                                    input ? ", since inputs have no gaps" : ", or nothing for a gap"));
                }
            }
        });
        return values;
    }

    /** The lines of such a file, with all the digits. */
    public static Stream<String> lines(double[][] values) {
        return Stream.concat(
                Stream.of(IntStream.rangeClosed(1, values[0].length)
                        .mapToObj(j -> ",y" + j)
                        .collect(Collectors.joining("", "k", ""))),
                IntStream.range(0, values.length)
                        .mapToObj(k -> Arrays.stream(values[k])
                                .mapToObj(value -> Double.isNaN(value) ? "," : "," + value)
                                .collect(Collectors.joining("", Integer.toString(k + 1), ""))));
    }

    private void visit(Visitor visitor) throws IOException {
        var cells = new Cells(layout.separator(), false);
        int last = 0;
        try (LineSource lines = text.linesFrom(layout.skipped())) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (!line.isBlank() && !Rows.isComment(line) && cells.of(line).filled() > 0) {
                    last = step(cells, last, lines.number());
                    // There is no telling which cell is left out. A step alone is a gap, unless the file was cut there.
                    boolean cut = cells.count() < width
                            && (cells.filled() > 1 || layout.separator() == Cells.BLANKS || !lines.terminated());
                    if (cut || cells.filled() > width) {
                        throw new BadInputException(("line %d has %s, but the table has %d columns; %squote any"
                                        + " cell that holds the separator")
                                .formatted(
                                        lines.number(),
                                        Words.count(cells.count(), "cell"),
                                        width,
                                        layout.kind() == StepKind.INPUTS ? "" : "write NaN for a gap, and "));
                    }
                    visitor.row(last, cells, lines.number());
                }
            }
        }
    }

    private int step(Cells cells, int last, long line) {
        double step = cells.number(layout.step(), '.');
        step = Double.isFinite(step) ? step : cells.number(layout.step(), ',');
        if (last == 0 ? step != 1 : !(step > last && step <= MOST_STEPS && step == Math.rint(step))) {
            throw new BadInputException("line %d: the step is %s, but must be %s"
                    .formatted(
                            line,
                            BadInputException.quote(cells.text(layout.step())),
                            last == 0
                                    ? "1, since x0 and P0 belong to step 0; number the rows 1, 2, 3 in a first column k"
                                    : "a whole number from " + (last + 1) + " to " + MOST_STEPS));
        }
        return (int) step;
    }
}
