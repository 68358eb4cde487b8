package org.sonde.internal.formats.matrix;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.internal.formats.text.Cells;
import org.sonde.internal.formats.text.Numbers;
import org.sonde.internal.formats.text.Rows;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;

/**
 * Where a table of measurements has its rows, its step and its sensors.
 *
 * @param skipped the lines above the first row
 * @param header empty if there is none
 * @param step the column headed k or step, or else the first
 */
record StepLayout(StepKind kind, char separator, int skipped, List<String> header, int step, List<String> firstRow) {
    /** A comma comes late, as it may be a decimal mark. */
    static final String SEPARATORS = "\t;|," + Cells.BLANKS;

    private static final Pattern STEP = Pattern.compile("(?i)([#%!]\\s*)?(k|step)\\s*([\\[(].*)?");

    private static final Pattern UNIT = Pattern.compile("\\[.*\\]|\\(.*\\)");

    /** From a file's first lines. */
    static StepLayout find(StepKind kind, List<String> head) {
        List<StepLayout> found = SEPARATORS
                .chars()
                .mapToObj(separator -> with(kind, (char) separator, head))
                .flatMap(Optional::stream)
                .toList();
        StepLayout chosen = found.stream()
                .filter(layout -> Numbers.parse(layout.firstRow.get(layout.step).replace(',', '.'), '.') == 1)
                .min(Comparator.comparingInt(StepLayout::skipped))
                .or(() -> found.stream().findFirst())
                .orElseThrow(() -> new BadInputException(("no row was found with a step and a measurement;"
                                + " write a header like k,%1$c1,%1$c2 and rows like 1,0.52,-1.3")
                        .formatted(kind.letter)));
        if (kind.count(chosen.header) == 0) {
            head.subList(0, chosen.skipped).forEach(line -> requireRisingSensors(kind, line));
        }
        return chosen;
    }

    /** The columns are about to be taken in order, so no line that could not be matched to them may say otherwise. */
    private static void requireRisingSensors(StepKind kind, String line) {
        List<Integer> numbers = kind.heading
                .matcher(line)
                .results()
                .map(name -> Integer.valueOf(name.group(1)))
                .distinct()
                .toList();
        if (!numbers.equals(numbers.stream().sorted().toList())) {
            throw new BadInputException(BadInputException.quote(line)
                    + (" names the %1$ss out of order, but does"
                                    + " not match the columns; write a header like k,%2$c2,%2$c1"
                                    + " with the separator of the rows")
                            .formatted(kind.noun, kind.letter));
        }
    }

    private static Optional<StepLayout> with(StepKind kind, char separator, List<String> head) {
        List<String> header = List.of();
        int step = -1;
        for (int line = 0; line < head.size(); line++) {
            List<String> cells = Cells.split(head.get(line), separator);
            int column = Math.max(0, step);
            if (cells.size() > column
                    && Numbers.isNumber(cells.get(column))
                    && (cells.size() > 1 || (header.size() > 1 && step >= 0))) {
                List<String> names = step >= 0 && kind.count(header) > 0
                        ? header
                        : namingSensors(kind, head.subList(0, line), separator, column, cells.size(), header);
                return Optional.of(new StepLayout(kind, separator, line, names, column, cells));
            }
            List<String> names = names(head.get(line), separator);
            int named = IntStream.range(0, names.size())
                    .filter(i -> STEP.matcher(names.get(i)).matches())
                    .findFirst()
                    .orElse(-1);
            boolean comment = Rows.isComment(head.get(line));
            if (named >= 0 && (named == 0 || !comment)) {
                header = names;
                step = named;
            } else if (step < 0 && !comment && cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                header = names;
            }
        }
        return Optional.empty();
    }

    /** Of the lines as wide as the rows, the one that names most sensors, even if it is a comment or units follow. */
    private static List<String> namingSensors(
            StepKind kind, List<String> above, char separator, int step, int width, List<String> otherwise) {
        List<String> best = otherwise;
        for (int line = above.size() - 1; line >= 0; line--) {
            List<String> names = names(above.get(line), separator);
            if (names.size() == width && kind.number(names.get(step)) < 0 && kind.count(names) > kind.count(best)) {
                best = names;
            }
        }
        return best;
    }

    /** Between blanks, a comment mark and a unit in brackets stand alone but head no column. */
    static List<String> names(String line, char separator) {
        List<String> cells = Cells.split(line, separator);
        return separator != Cells.BLANKS
                ? cells
                : cells.stream()
                        .skip(!cells.isEmpty() && cells.get(0).matches("[#%;!]+|//") ? 1 : 0)
                        .filter(cell -> !UNIT.matcher(cell).matches())
                        .toList();
    }

    /**
     * The column of each sensor: by name if they are headed y1, y2 and so on, and otherwise in order.
     *
     * @throws BadInputException if their number is not that of the sensors, or only some are so headed
     */
    int[] sensorColumns(int sensors) {
        var numbered = new TreeMap<Integer, Integer>();
        for (int i = 0; i < header.size(); i++) {
            int sensor = kind.number(header.get(i));
            if (sensor >= 0 && numbered.put(sensor, i) != null) {
                throw new BadInputException(headerLine() + "two columns are headed "
                        + BadInputException.quote(header.get(i)) + "; give each " + kind.noun + " one");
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
            throw new BadInputException(headerLine()
                    + "it has %s beside the step, but %s has %s; give the step k, then a column for each %s of %s"
                            .formatted(
                                    Words.count(columns.length, "column"),
                                    kind.matrix,
                                    Words.count(sensors, kind.side),
                                    kind.side,
                                    kind.matrix));
        }
        if (!numbered.isEmpty()) {
            throw new BadInputException(headerLine()
                    + ("the columns headed like %ss are %s, but %s has %s; head them %c1"
                                    + " to %c%d, or give none such a name")
                            .formatted(
                                    kind.noun,
                                    Words.list(numbered.keySet().stream()
                                            .map(n -> kind.letter + n.toString())
                                            .toList()),
                                    kind.matrix,
                                    Words.count(sensors, kind.side),
                                    kind.letter,
                                    kind.letter,
                                    sensors));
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

    /** To begin a message about the columns. */
    private String headerLine() {
        return "line " + (isHeaded() ? skipped : skipped + 1) + ": ";
    }

    /** A lone cell above the rows is a title. */
    private boolean isHeaded() {
        return header.size() > 1 && header.stream().anyMatch(name -> !name.isEmpty());
    }
}
