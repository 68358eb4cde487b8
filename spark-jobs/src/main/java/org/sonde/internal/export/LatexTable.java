package org.sonde.internal.export;

import static org.sonde.internal.engine.Queries.text;
import static org.sonde.internal.engine.Queries.texts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Label;
import org.sonde.internal.engine.Version;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Events;
import org.sonde.internal.listing.Field;
import org.sonde.internal.listing.Listing;

/** A method's table of events for a paper, with its flags as notes. */
public final class LatexTable {
    private static final int MOST_ROWS = 20_000;

    /** A longer table goes over several pages. */
    private static final int MOST_ON_A_PAGE = 40;

    private static final Pattern MADE_ID = Pattern.compile("(.*)_\\d{8}T\\d{6}(\\.\\d+)?");

    /** Braces keep a character from joining the next into a dash or a quotation mark, or from being an argument. */
    private static final Map<Character, String> SPELLINGS = Map.ofEntries(
            Map.entry('\\', "\\textbackslash{}"),
            Map.entry('^', "\\textasciicircum{}"),
            Map.entry('~', "\\textasciitilde{}"),
            Map.entry('<', "\\textless{}"),
            Map.entry('>', "\\textgreater{}"),
            Map.entry('|', "\\textbar{}"),
            Map.entry('"', "\\texttt{\\char34}"),
            Map.entry('`', "\\textasciigrave{}"),
            Map.entry('[', "{[}"),
            Map.entry(']', "{]}"),
            Map.entry('*', "{*}"),
            Map.entry('±', "$\\pm$"),
            Map.entry('°', "$^\\circ$"),
            Map.entry('θ', "$\\theta$"));

    private final Listing listing;
    private final List<Row> rows;
    private final List<String> flags;
    private final List<Field> fields;

    /** Fields that are the same in all rows are said once, in the caption. */
    private final List<Field> common;

    private LatexTable(Listing listing, List<Row> rows) {
        this.listing = listing;
        this.rows = rows;
        flags = rows.stream()
                .flatMap(row -> texts(row, "flags").stream())
                .distinct()
                .toList();
        var filled = new ArrayList<>(Field.filled(listing.fields(), rows));
        filled.remove(Field.STATUS);
        if (!tellApart(filled)) {
            Field.output(rows).ifPresent(field -> filled.add(0, field));
        }
        if (filled.stream().anyMatch(field -> field.unit().equals("UT"))
                && rows.stream().allMatch(LatexTable::hasMadeId)
                && tellApart(filled.stream()
                        .filter(field -> !field.equals(Field.EVENT))
                        .toList())) {
            filled.remove(Field.EVENT);
        }
        common = filled.stream()
                .filter(field ->
                        field.kind() == Field.Kind.TEXT && field.unit().isEmpty() && !field.equals(Field.EVENT))
                .filter(field -> rows.stream().map(field.cell()).distinct().count() == 1)
                .toList();
        filled.removeAll(common);
        filled.remove(Field.FLAGS);
        fields = filled;
    }

    public static Exported of(Events events, RowChoice choice) {
        RowChoice.Solved solved = choice.solved(events, MOST_ROWS);
        return Exported.of(new LatexTable(events.listing(), solved.rows()).source(), solved.summary());
    }

    /** Any text, as LaTeX that prints it. Letters beyond ASCII stay as they are, in UTF-8. */
    static String escaped(String text) {
        var source = new StringBuilder();
        for (char character : Words.printable(text).toCharArray()) {
            source.append(
                    "#$%&_{}".indexOf(character) >= 0
                            ? "\\" + character
                            : SPELLINGS.getOrDefault(character, String.valueOf(character)));
        }
        return source.toString().replaceAll("([-',])(?=\\1)", "$1{}");
    }

    /** One that only repeats the platform, or the first of several, and the time. */
    private static boolean hasMadeId(Row row) {
        Matcher id = MADE_ID.matcher(text(row, "event_id"));
        return id.matches()
                && text(row, "platform")
                        .regionMatches(true, 0, id.group(1), 0, id.group(1).length());
    }

    private boolean tellApart(List<Field> candidates) {
        List<Field> names = candidates.stream()
                .filter(field -> field.kind() == Field.Kind.TEXT)
                .toList();
        return rows.stream()
                        .map(row -> names.stream()
                                .map(field -> field.cell().apply(row))
                                .toList())
                        .distinct()
                        .count()
                == rows.size();
    }

    private String source() {
        String start = fields.stream()
                .map(field -> field.kind() == Field.Kind.TEXT ? "l" : "r")
                .collect(Collectors.joining("", "{", flags.isEmpty() ? "}\n" : "l}\n"));
        String head = "\\hline\n" + line(field -> heading(field.name()), "Flags")
                + (fields.stream().allMatch(field -> field.unit().isEmpty())
                        ? ""
                        : line(field -> field.unit().isEmpty() ? "" : "(" + label(field.unit()) + ")", ""))
                + "\\hline\n";
        String body = rows.stream()
                .map(row -> line(
                        field -> cell(field, row),
                        texts(row, "flags").stream().map(this::letter).sorted().collect(Collectors.joining(","))))
                .collect(Collectors.joining());
        String caption = "\\caption{" + escaped(caption()) + "}";
        String notes = flags.stream()
                .map(flag -> "(" + letter(flag) + ")~"
                        + escaped(flag + ": " + listing.flags().getOrDefault(flag, "")) + "\n")
                .collect(Collectors.joining());
        String small = "\\scriptsize\\setlength{\\tabcolsep}{3pt}\\renewcommand{\\arraystretch}{1.25}\n";
        // A table that is wider than the text goes equally into both margins, and not off the page.
        String centred = "\\setlength{\\LTleft}{-20cm plus 1fill}\\setlength{\\LTright}{\\LTleft}\n";
        String from = "% From Sonde " + Version.program() + ". ";
        return rows.size() <= MOST_ON_A_PAGE
                ? from + "It needs no package.\n\\begin{table*}\n" + caption + "\n" + small
                        + "\\begin{center}\n\\centerline{\\begin{tabular}" + start + head + body
                        + "\\hline\n\\end{tabular}}\n\\end{center}\n" + notes + "\\end{table*}\n"
                : from + "It needs \\usepackage{longtable}.\n\\begingroup" + small + centred + "\\begin{longtable}"
                        + start
                        + caption + "\\\\\n" + head + "\\endfirsthead\n" + head + "\\endhead\n" + body
                        + "\\hline\n\\end{longtable}\n" + notes + "\\par\\endgroup\n";
    }

    private String caption() {
        boolean estimates = fields.stream()
                .filter(field -> field.kind() == Field.Kind.ESTIMATE)
                .flatMap(field -> rows.stream().map(field.cell()))
                .anyMatch(cell -> cell.contains("±") || cell.contains("("));
        return Stream.of(
                        listing.title() + ".",
                        common.stream()
                                .map(field -> field.name() + ": " + field.cell().apply(rows.get(0)) + ".")
                                .collect(Collectors.joining(" ")),
                        estimates ? "Each ± is a 95% interval, as is a range in parentheses." : "",
                        listing.note().apply(rows))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private String line(Function<Field, String> cell, String last) {
        return Stream.concat(fields.stream().map(cell), flags.isEmpty() ? Stream.empty() : Stream.of(last))
                .collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private String letter(String flag) {
        int place = flags.indexOf(flag);
        return Character.toString('a' + place % 26).repeat(1 + place / 26);
    }

    private static String cell(Field field, Row row) {
        String source = escaped(field.cell().apply(row));
        return field.kind() == Field.Kind.TEXT ? source : source.replace("-", "$-$");
    }

    /** A long one is broken at its last blank, to keep its column narrow. */
    private static String heading(String name) {
        int blank = name.lastIndexOf(' ');
        return blank < 0 || name.length() < 10
                ? label(name)
                : "\\shortstack{" + label(name.substring(0, blank)) + "\\\\" + label(name.substring(blank + 1)) + "}";
    }

    private static String label(String label) {
        return Label.runs(label).stream()
                .map(run -> run.level() == 0
                        ? escaped(run.text())
                        : (run.level() < 0 ? "\\textsubscript{" : "\\textsuperscript{") + escaped(run.text()) + "}")
                .collect(Collectors.joining());
    }
}
