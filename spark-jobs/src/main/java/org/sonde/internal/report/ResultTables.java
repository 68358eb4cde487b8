package org.sonde.internal.report;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Field;

/** Tables of results in HTML, whose headings and flags explain themselves. */
final class ResultTables {
    /** Rows after these are hidden until the page's script turns to them, since laying out thousands takes seconds. */
    private static final int FIRST_PAGE = 25;

    private final Map<String, String> flags;

    /** From what each flag means. */
    ResultTables(Map<String, String> flags) {
        this.flags = flags;
    }

    String meaning(String flag) {
        return flags.getOrDefault(flag, "Unknown to this version of Sonde.");
    }

    /** {@code declared} names the tables that explain its fields. The caption may be empty. */
    String plain(String caption, List<Field> fields, List<String> declared, List<Row> rows) {
        var html = new StringBuilder("<div class=\"scroll\"><table>\n")
                .append(caption.isEmpty() ? "" : Html.element("caption", caption))
                .append(head(fields, declared));
        rows.forEach(row -> html.append("<tr>").append(cells(fields, row, null)).append("</tr>\n"));
        return html.append("</tbody></table></div>\n").toString();
    }

    /**
     * One that report.js sorts and filters, with its columns' meanings below. A row's id links to its anchor, if any.
     */
    String sortable(List<Field> fields, List<String> declared, List<Row> rows, Function<Row, @Nullable String> anchor) {
        var html = new StringBuilder(
                        "<div class=\"scroll\"><table class=\"events\" data-page=\"" + FIRST_PAGE + "\">\n")
                .append(head(fields, declared));
        for (int i = 0; i < rows.size(); i++) {
            html.append(i < FIRST_PAGE ? "<tr>" : "<tr hidden>")
                    .append(cells(fields, rows.get(i), anchor.apply(rows.get(i))))
                    .append("</tr>\n");
        }
        html.append("</tbody></table></div>\n<details><summary>What the columns mean</summary><dl>\n");
        fields.forEach(field -> html.append("<dt>" + Html.label(field.heading()) + " ")
                .append(Html.element("code", field.columns().get(0)) + "</dt>")
                .append(Html.element("dd", field.meaning(declared)) + "\n"));
        return html.append("</dl></details>\n").toString();
    }

    private static String head(List<Field> fields, List<String> declared) {
        return fields.stream()
                .map(field -> "<th" + (isNumber(field) ? " class=\"n\"" : "") + " title=\""
                        + Words.markupFree(field.meaning(declared)) + "\">" + Html.label(field.heading()) + "</th>")
                .collect(Collectors.joining("", "<thead><tr>", "</tr></thead><tbody>\n"));
    }

    private String cells(List<Field> fields, Row row, @Nullable String anchor) {
        var html = new StringBuilder();
        for (Field field : fields) {
            String text = field.cell().apply(row);
            if (field.kind() == Field.Kind.FLAGS) {
                html.append(Queries.texts(row, "flags").stream()
                        .map(flag -> "<abbr title=\"" + Words.markupFree(meaning(flag)) + "\">" + Words.markupFree(flag)
                                + "</abbr>")
                        .collect(Collectors.joining(", ", "<td class=\"flags\">", "</td>")));
            } else if (field.equals(Field.EVENT) && anchor != null) {
                html.append("<td" + Html.wrapping(text) + "><a href=\"#" + anchor + "\">" + Words.markupFree(text)
                        + "</a></td>");
            } else {
                html.append(
                        isNumber(field)
                                ? "<td class=\"n\">" + Words.markupFree(text) + "</td>"
                                : Html.element("td", text));
            }
        }
        return html.toString();
    }

    private static boolean isNumber(Field field) {
        return field.kind() == Field.Kind.NUMBER || field.kind() == Field.Kind.ESTIMATE;
    }
}
