package org.sonde.internal.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.sonde.internal.commit.ReportSeal;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.engine.Attempt;
import org.sonde.internal.io.Words;
import org.sonde.numerics.UnfittableException;

/** An HTML page that needs no other file, with its contents at the top. Its policy lets only its own script run. */
public final class Page {
    private static final String TEMPLATE = """
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-@'">
            <link rel="icon" href="data:,"><title>Sonde report</title>
            <noscript><style>tr[hidden] { display: table-row; }</style></noscript>
            """;

    /** A figure on a screen is a quarter larger than in print. */
    private static final double PIXELS_PER_MM = 1.25 * 96 / 25.4;

    private final StringBuilder body = new StringBuilder();
    private final List<StringBuilder> contents = new ArrayList<>();
    private final Set<String> omissions = new LinkedHashSet<>();
    private String section = "";
    private int anchors;

    /** Starts one, with a line in the contents. Returns its anchor. */
    String section(String title) {
        section = title;
        contents.add(new StringBuilder());
        return linked(title, title);
    }

    /** Starts a part of the section, with a word on its line. */
    void part(String word) {
        line().append(" · ");
        linked(section + ": " + word, word);
    }

    /** Puts a warning on the section's line of the contents. */
    void warn(String text) {
        line().append(" ").append(Html.element("em", text));
    }

    /** Of an event, with a link back to its table. */
    void heading(String title, String anchor, String table) {
        add("<div class=\"event\" id=\"" + anchor + "\">" + Html.element("h3", title) + "<a href=\"#" + table
                + "\">back to the table</a></div>\n");
    }

    void paragraph(String text) {
        add(text.isBlank() ? "" : Html.element("p", text.strip()) + "\n");
    }

    void caution(String text) {
        add("<p class=\"caution\">" + Words.markupFree(text) + "</p>\n");
    }

    void table(List<String> header, List<List<String>> rows) {
        add("<div class=\"scroll\">" + Html.table(header, rows) + "</div>\n");
    }

    void add(String html) {
        body.append(html);
    }

    /** By their names, and side by side as far as the width allows. */
    void figures(Map<String, Figure> figures) {
        add("<div class=\"plots\">\n");
        each(List.copyOf(figures.entrySet()), named -> figure(named.getKey(), named.getValue()));
        add("</div>\n");
    }

    /** Writes a part for each item. One that fails is left out, with a note in its place. */
    <T> void each(List<T> items, Consumer<T> part) {
        for (T item : items) {
            UnfittableException failure = Attempt.of(() -> {
                        part.accept(item);
                        return item;
                    })
                    .failure();
            if (failure != null) {
                String note = "A part of the report is left out: " + failure.getMessage();
                omissions.add(note);
                caution(note);
            }
        }
    }

    /** What it lacks, and why. */
    public Set<String> omissions() {
        return omissions;
    }

    public byte[] file() throws IOException {
        String script = resource("report.js");
        String hash = Base64.getEncoder().encodeToString(DigestUtils.sha256(script));
        return ReportSeal.sealed(TEMPLATE.replace("@", hash) + "<style>\n" + resource("report.css")
                + "</style></head><body><h1>Sonde report</h1>\n<nav><ul>\n"
                + contents.stream().map(line -> "<li>" + line + "</li>\n").collect(Collectors.joining())
                + "</ul></nav>\n" + body + "<script>" + script + "</script></body></html>\n");
    }

    private void figure(String name, Figure figure) {
        add("<figure style=\"width: " + Math.round(PIXELS_PER_MM * figure.widthMm()) + "px\"><img alt=\"" + name
                + "\" src=\"data:image/svg+xml;base64,"
                + Base64.getEncoder().encodeToString(figure.file(Figure.Format.SVG, 0))
                + "\"><figcaption><code>" + name + "</code> " + Html.label(figure.caption())
                + "</figcaption></figure>\n");
    }

    private String linked(String title, String word) {
        String anchor = "part-" + ++anchors;
        add("<h2 id=\"" + anchor + "\">" + Words.markupFree(title) + "</h2>\n");
        line().append("<a href=\"#" + anchor + "\">" + Words.markupFree(word) + "</a>");
        return anchor;
    }

    private StringBuilder line() {
        return contents.get(contents.size() - 1);
    }

    /** With the ends of lines that a browser hashes, however the source was checked out. */
    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        }
    }
}
