package org.sonde.internal.formats.matrix;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the columns of a {@link StepTable} hold. */
public enum StepKind {
    MEASUREMENTS('y', "sensor", "C", "row"),
    /** These have no gaps. */
    INPUTS('u', "input", "B or D", "column");

    final char letter;
    final String noun;

    /** The matrix that fixes their number, and by which of its sides. */
    final String matrix;

    final String side;

    /** A column's name, as in y2, y_2 or y[2]; a unit or a remark may follow it. */
    final Pattern heading;

    StepKind(char letter, String noun, String matrix, String side) {
        this.letter = letter;
        this.noun = noun;
        this.matrix = matrix;
        this.side = side;
        heading = Pattern.compile("(?i)(?<![\\p{L}\\d])" + letter + "[_ \\[(]?(\\d{1,6})(?![\\p{L}\\d]|\\.\\d)");
    }

    /** The number in a column's heading, or -1 for any other heading. */
    int number(String name) {
        Matcher found = heading.matcher(name.replaceFirst("^#\\s*", ""));
        return found.lookingAt() ? Integer.parseInt(found.group(1)) : -1;
    }

    long count(List<String> names) {
        return names.stream().filter(name -> number(name) >= 0).count();
    }
}
