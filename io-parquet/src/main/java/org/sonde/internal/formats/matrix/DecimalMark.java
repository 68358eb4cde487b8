package org.sonde.internal.formats.matrix;

import org.sonde.internal.formats.text.Numbers;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.io.BadInputException;

/** Settles whether a table's numbers have a decimal point or a comma, from an option or from its cells. */
final class DecimalMark {
    private final char separator;

    /** 0 until an option or a cell settles it. */
    private char mark;

    private String ambiguous = "";

    DecimalMark(TextFile text, char separator) {
        this.separator = separator;
        String option = text.context().options().decimal();
        mark = option.isEmpty() ? 0 : option.equals("comma") ? ',' : '.';
    }

    boolean isOpen() {
        return mark == 0;
    }

    /** A cell that is a number with only one of the marks settles it. 1.234 is in doubt only between semicolons. */
    void survey(String cell, long line) {
        double point = Numbers.parse(cell, '.');
        double comma = Numbers.parse(cell, ',');
        if (Double.isFinite(point) != Double.isFinite(comma)) {
            mark = Double.isFinite(point) ? '.' : ',';
        } else if (Double.isFinite(point)
                && point != comma
                && ambiguous.isEmpty()
                && (cell.contains(",") || separator == ';')) {
            ambiguous = "line " + line + ": " + BadInputException.quote(cell);
        }
    }

    /** Throws {@link BadInputException} if the cells leave it in doubt. */
    char settled() {
        if (isOpen() && !ambiguous.isEmpty()) {
            throw new BadInputException(ambiguous
                    + " could have a decimal mark or a separator of thousands; give --decimal point or comma");
        }
        return isOpen() ? '.' : mark;
    }

    static String name(char mark) {
        return mark == '.' ? "point" : "comma";
    }
}
