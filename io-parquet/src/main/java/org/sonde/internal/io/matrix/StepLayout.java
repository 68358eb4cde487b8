package org.sonde.internal.io.matrix;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.io.text.Cells;
import org.sonde.internal.io.text.Numbers;
import org.sonde.internal.io.text.Rows;

/**
 * Where a table of measurements has its rows, its step and its sensors.
 *
 * @param skipped the lines above the first row
 * @param header empty if there is none
 * @param step the column headed k or step, or else the first
 */
record StepLayout(char separator, int skipped, List<String> header, int step, List<String> firstRow) {
    /** A comma comes late, as it may be a decimal mark. */
    private static final String SEPARATORS = "\t;|," + Cells.BLANKS;

    private static final Pattern STEP = Pattern.compile("(?i)(#\\s*)?(k|step)");

    /** From a file's first lines. */
    static StepLayout find(List<String> head) {
        List<StepLayout> found = SEPARATORS
                .chars()
                .mapToObj(separator -> with((char) separator, head))
                .flatMap(Optional::stream)
                .toList();
        return found.stream()
                .filter(layout -> Numbers.parse(layout.firstRow.get(layout.step).replace(',', '.'), '.') == 1)
                .min(Comparator.comparingInt(StepLayout::skipped))
                .or(() -> found.stream().findFirst())
                .orElseThrow(() -> new BadInputException("no row was found with a step and a measurement;"
                        + " write a header like k,y1,y2 and rows like 1,0.52,-1.3"));
    }

    private static Optional<StepLayout> with(char separator, List<String> head) {
        List<String> header = List.of();
        int step = -1;
        for (int line = 0; line < head.size(); line++) {
            List<String> cells = Cells.split(head.get(line), separator);
            int column = Math.max(0, step);
            if (cells.size() > column
                    && Numbers.isNumber(cells.get(column))
                    && (cells.size() > 1 || (header.size() > 1 && step >= 0))) {
                return Optional.of(new StepLayout(separator, line, header, column, cells));
            }
            // A blank-separated header may start with a comment mark, which heads no column.
            List<String> names =
                    separator == Cells.BLANKS && cells.indexOf("#") == 0 ? cells.subList(1, cells.size()) : cells;
            int named = IntStream.range(0, names.size())
                    .filter(i -> STEP.matcher(names.get(i)).matches())
                    .findFirst()
                    .orElse(-1);
            boolean comment = Rows.isComment(head.get(line));
            if (named >= 0 && (named == 0 || !comment)) {
                header = names;
                step = named;
            } else if (step < 0 && !comment && cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                header = cells;
            }
        }
        return Optional.empty();
    }

    /**
     * The column of each sensor: by name if they are headed y1, y2 and so on, and otherwise in order.
     *
     * @throws BadInputException if their number is not that of the sensors
     */
    int[] sensorColumns(int sensors) {
        var numbered = new TreeMap<Integer, Integer>();
        for (int i = 0; i < header.size(); i++) {
            if (header.get(i).matches("(?i)y_?\\d{1,6}")
                    && numbered.put(Integer.valueOf(header.get(i).replaceAll("\\D", "")), i) != null) {
                throw new BadInputException(
                        "two columns are headed " + BadInputException.quote(header.get(i)) + "; give each sensor one");
            }
        }
        if (numbered.size() == sensors
                && !numbered.containsValue(step)
                && numbered.firstKey() <= 1
                && numbered.lastKey() - numbered.firstKey() == sensors - 1) {
            return numbered.values().stream().mapToInt(Integer::intValue).toArray();
        }
        // An unheaded column before the step is the index that pandas and R add.
        int[] columns = isHeaded()
                ? IntStream.range(0, header.size())
                        .filter(i -> i != step && !header.get(i).isEmpty())
                        .toArray()
                : IntStream.range(1, firstRow.size())
                        .filter(i -> i <= sensors || !firstRow.get(i).isEmpty())
                        .toArray();
        if (columns.length != sensors) {
            throw new BadInputException(
                    ("it has %s beside the step, but C has %s; give the" + " step k, then a column for each row of C")
                            .formatted(Words.count(columns.length, "column"), Words.count(sensors, "row")));
        }
        return columns;
    }

    /** The cells that a row may fill. */
    int width(int sensors) {
        int width = isHeaded() ? header.size() : sensors + 1;
        while (isHeaded() && header.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** A lone cell above the rows is a title. */
    private boolean isHeaded() {
        return header.size() > 1 && header.stream().anyMatch(name -> !name.isEmpty());
    }
}
