package org.sonde.internal.formats.matrix;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.internal.formats.Limits;
import org.sonde.internal.formats.text.Cells;
import org.sonde.internal.formats.text.LineSource;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;

/** A real matrix in a Matrix Market file. Its size is known from the header before any room is made for it. */
public final class MatrixMarket {
    private static final String BANNER = "%%MatrixMarket matrix array real general";

    private final TextFile text;
    private final boolean coordinate;
    private final boolean pattern;
    /** The sign of the mirror image of each entry; 0 if the file lists both halves. */
    private final int mirror;

    private final int rows;
    private final int columns;
    private final long entries;
    private final long headerLines;

    /**
     * Reads the header.
     *
     * @throws BadInputException if it is not that of a real matrix within the limit of size
     */
    public MatrixMarket(TextFile text) throws IOException {
        this.text = text;
        try (LineSource lines = TextChecks.open(text)) {
            String line = lines.next();
            while (line != null && line.isBlank()) {
                line = lines.next();
            }
            List<String> banner = Cells.split(Objects.toString(line, "").toLowerCase(Locale.ROOT), Cells.BLANKS);
            if (banner.size() != 5 || !banner.get(0).matches("%%?matrixmarket")) {
                throw new BadInputException(
                        (line == null ? "the file is empty" : "the first line is " + BadInputException.quote(line))
                                + "; a Matrix Market file starts like '" + BANNER + "'");
            }
            oneOf("object", banner.get(1), "matrix");
            coordinate = oneOf("format", banner.get(2), "array", "coordinate") == 1;
            pattern = oneOf("field", banner.get(3), "pattern", "real", "double", "integer", "unsigned-integer") == 0;
            // A real matrix that is Hermitian is symmetric.
            mirror = Math.min(
                    1, oneOf("symmetry", banner.get(4), "skew-symmetric", "general", "symmetric", "hermitian") - 1);
            if (pattern && !coordinate) {
                throw new BadInputException("the field 'pattern' goes only with the format 'coordinate'");
            }
            var size = new Cells(Cells.BLANKS, false);
            if (!next(lines, size) || size.count() != (coordinate ? 3 : 2)) {
                throw new BadInputException("line %d must give the numbers of rows%s"
                        .formatted(lines.number(), coordinate ? ", columns and entries" : " and columns"));
            }
            rows = (int) whole(lines, size, 0, "the number of rows", 1, Limits.COLUMNS);
            columns = (int) whole(lines, size, 1, "the number of columns", 1, Limits.COLUMNS);
            if (mirror != 0 && rows != columns) {
                throw new BadInputException(
                        "a %s matrix must be square, but this is %s".formatted(banner.get(4), shape()));
            }
            long places = mirror == 0 ? (long) rows * columns : (long) rows * (rows + mirror) / 2;
            entries = coordinate
                    ? whole(lines, size, 2, "the number of entries", 0, places + (mirror < 0 ? rows : 0))
                    : places;
            headerLines = lines.number();
        }
    }

    /** The line that gives its size. */
    public long sizeLine() {
        return headerLines;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** As in "3 x 5". */
    public String shape() {
        return rows + " x " + columns;
    }

    /** How many the file lists. */
    public long entries() {
        return entries;
    }

    /**
     * The whole matrix, by rows.
     *
     * @throws BadInputException if an entry is missing, surplus, repeated or not a finite number
     */
    public double[][] read() throws IOException {
        var matrix = new double[rows][columns];
        // NaN marks a place that no line has filled, since none may hold it.
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, Double.NaN));
        var cells = new Cells(Cells.BLANKS, false);
        int width = (coordinate ? 2 : 0) + (pattern ? 0 : 1);
        try (LineSource lines = text.linesFrom(headerLines)) {
            int column = 0;
            int row = firstRow(column);
            for (long entry = 0; entry < entries; entry++, row++) {
                if (!next(lines, cells)) {
                    throw new BadInputException(("the file ends after %d of the %d entries that its"
                                    + " header promises; save or copy it again")
                            .formatted(entry, entries));
                }
                if (cells.count() != width) {
                    throw new BadInputException("line %d has %s, but each line must hold %s"
                            .formatted(
                                    lines.number(),
                                    Words.count(cells.count(), "field"),
                                    coordinate
                                            ? "a row, a column" + (pattern ? " and no value" : " and a value")
                                            : "one value, column after column"));
                }
                if (coordinate) {
                    row = (int) whole(lines, cells, 0, "the row", 1, rows) - 1;
                    column = (int) whole(lines, cells, 1, "the column", 1, columns) - 1;
                } else if (row == rows) {
                    row = firstRow(++column);
                }
                put(matrix, row, column, pattern ? 1 : number(cells, width - 1), lines, cells);
            }
            if (next(lines, cells)) {
                throw new BadInputException(
                        ("line %d lies past the %d entries that the header" + " promises; correct its size or symmetry")
                                .formatted(lines.number(), entries));
            }
        }
        Arrays.stream(matrix).forEach(row -> Arrays.setAll(row, j -> Double.isNaN(row[j]) ? 0 : row[j]));
        return matrix;
    }

    /** The lines of a file that lists the entries other than zero, with all their digits. */
    public static Stream<String> lines(double[][] matrix) {
        long count = Arrays.stream(matrix)
                .flatMapToDouble(Arrays::stream)
                .filter(value -> value != 0)
                .count();
        return Stream.concat(
                Stream.of(BANNER.replace("array", "coordinate"), matrix.length + " " + matrix[0].length + " " + count),
                IntStream.range(0, matrix.length)
                        .boxed()
                        .flatMap(i -> IntStream.range(0, matrix[i].length)
                                .filter(j -> matrix[i][j] != 0)
                                .mapToObj(j -> (i + 1) + " " + (j + 1) + " " + matrix[i][j])));
    }

    private int firstRow(int column) {
        return mirror == 0 ? 0 : mirror > 0 ? column : column + 1;
    }

    private void put(double[][] matrix, int row, int column, double value, LineSource lines, Cells cells) {
        String fault = !Double.isFinite(value)
                ? "is " + BadInputException.quote(cells.text(cells.count() - 1))
                        + "; every entry must be a finite number, with a point as its decimal mark"
                : !Double.isNaN(matrix[row][column])
                        ? "was given before"
                                + (mirror == 0 ? "; list each entry once" : "; list one triangle only, each entry once")
                        : mirror < 0 && row == column && value != 0
                                ? "is on the diagonal, which a skew-symmetric file leaves out"
                                : "";
        if (!fault.isEmpty()) {
            throw new BadInputException(
                    "line %d: row %d, column %d %s".formatted(lines.number(), row + 1, column + 1, fault));
        }
        matrix[row][column] = value;
        if (mirror != 0 && row != column) {
            matrix[column][row] = mirror * value;
        }
    }

    /** Moves to the next line that is neither empty nor a comment. */
    private static boolean next(LineSource lines, Cells cells) throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (!line.isBlank() && !line.stripLeading().startsWith("%")) {
                cells.of(line);
                return true;
            }
        }
        return false;
    }

    /** The format has no commas, and 1,234 could be either of two numbers. */
    private static double number(Cells cells, int index) {
        return cells.text(index).indexOf(',') < 0 ? cells.number(index, '.') : Double.NaN;
    }

    private static long whole(LineSource lines, Cells cells, int index, String what, long least, long most) {
        double value = number(cells, index);
        if (!(value >= least && value <= most && value == Math.rint(value))) {
            throw new BadInputException("line %d: %s is %s, but must be a whole number from %d to %d"
                    .formatted(lines.number(), what, BadInputException.quote(cells.text(index)), least, most));
        }
        return (long) value;
    }

    private static int oneOf(String what, String word, String... known) {
        int index = List.of(known).indexOf(word);
        if (index < 0) {
            throw new BadInputException("the %s %s is not read; save a real matrix whose %s is %s"
                    .formatted(what, BadInputException.quote(word), what, String.join(" or ", known)));
        }
        return index;
    }
}
