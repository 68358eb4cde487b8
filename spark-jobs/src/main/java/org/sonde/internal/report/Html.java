package org.sonde.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import org.sonde.internal.drawing.Label;
import org.sonde.internal.io.Words;

/** Pieces of HTML. Every text passes through {@link Words#markupFree}, so none can become markup. */
public final class Html {
    private static final int LONGEST_UNBROKEN = 40;

    private Html() {}

    public static String table(List<String> header, List<List<String>> rows) {
        var html = new StringBuilder("<table>\n").append(row("th", header));
        rows.forEach(cells -> html.append(row("td", cells)));
        return html.append("</table>\n").toString();
    }

    static String element(String tag, String text) {
        return "<" + tag + wrapping(text) + ">" + Words.markupFree(text) + "</" + tag + ">";
    }

    /** The attribute that lets a long text break. */
    static String wrapping(String text) {
        return text.length() > LONGEST_UNBROKEN ? " class=\"long\"" : "";
    }

    /** A {@link Label}, with its subscripts and superscripts. */
    static String label(String label) {
        return Label.runs(label).stream()
                .map(run -> run.level() == 0
                        ? Words.markupFree(run.text())
                        : element(run.level() < 0 ? "sub" : "sup", run.text()))
                .collect(Collectors.joining());
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream().map(cell -> element(tag, cell)).collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }
}
