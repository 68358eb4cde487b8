package org.sonde.internal.drawing;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sonde.internal.io.Words;

/** Subscripts and superscripts. They are marked by control characters, so nothing that a user can print is one. */
public final class Label {
    private static final char LOWERED = '\u000e';
    private static final char RAISED = '\u000f';
    private static final char LEVEL = '\u0010';
    private static final Pattern RUN = Pattern.compile(
            "([" + LOWERED + RAISED + "])([^" + LEVEL + "]*)" + LEVEL + "|[^" + LOWERED + RAISED + "]+");

    public static final String PER_CM3 = "cm" + raised("−3");
    public static final String THETA_BN = "θ" + lowered("Bn");
    public static final String MACH_ALFVEN = "M" + lowered("A");

    private Label() {}

    /** A stretch of text on one level: -1 for a subscript, 1 for a superscript, and otherwise 0. */
    public record Run(String text, int level) {}

    public static String lowered(String text) {
        return LOWERED + text + LEVEL;
    }

    public static String raised(String text) {
        return RAISED + text + LEVEL;
    }

    public static List<Run> runs(String label) {
        return RUN.matcher(label)
                .results()
                .map(run -> run.group(1) == null
                        ? new Run(Words.printable(run.group()), 0)
                        : new Run(Words.printable(run.group(2)), run.group(1).charAt(0) == RAISED ? 1 : -1))
                .toList();
    }

    /** All on one level. */
    public static String plain(String label) {
        return runs(label).stream().map(Run::text).collect(Collectors.joining());
    }
}
