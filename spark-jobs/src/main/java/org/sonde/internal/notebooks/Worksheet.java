package org.sonde.internal.notebooks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Label;
import org.sonde.internal.engine.Host;
import org.sonde.internal.engine.Results;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.figures.FigureChoice;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Listing;
import org.sonde.internal.listing.Listings;
import org.sonde.internal.options.Options;
import org.sonde.internal.report.Html;
import org.sonde.internal.sql.Database;
import org.sonde.internal.sql.TextFormats;
import org.sonde.internal.table.Table;

/** Runs a notebook's cells, without knowing of Jupyter. */
public final class Worksheet {
    static final int MOST_SHOWN = 100;

    private static final int DOTS_PER_INCH = 120;

    private final Host host;
    private final List<String> usualFolders;
    private @Nullable Database database;
    private boolean failedToOpen;

    /** What a cell shows: the same as text and, unless that is empty, as HTML or a PNG. */
    record Shown(String text, String html, byte[] png) {
        static Shown text(String text) {
            return new Shown(text, "", new byte[0]);
        }
    }

    /** {@code usualFolders} are opened where a notebook names none. */
    public Worksheet(Host host, List<String> usualFolders) {
        this.host = host;
        this.usualFolders = usualFolders;
    }

    Optional<Shown> run(String text) throws IOException {
        Cell cell = Cell.parse(text);
        if (cell.open() == null && cell.query().isEmpty() && cell.figure().isEmpty()) {
            return Optional.empty();
        }
        Database tables = database == null || cell.open() != null ? open(cell.open()) : database;
        List<String> lacking = cell.needs().stream()
                .filter(name -> !tables.results().tableNames().contains(name))
                .toList();
        if (!lacking.isEmpty()) {
            return Optional.of(Shown.text("Passed over: these results have no table " + Words.list(lacking) + "."));
        }
        if (!cell.figure().isEmpty()) {
            // Figures set options of their own, which must not reach the cells' session.
            return Optional.of(figure(new Results(host, tables.results().folders()).forLightQueries(), cell.figure()));
        }
        if (cell.query().isEmpty()) {
            return Optional.of(
                    Shown.text("Opened " + Words.list(tables.results().folders()) + ", with the tables "
                            + String.join(", ", tables.results().tableNames()) + "."));
        }
        Chart chart = cell.chart();
        return tables.query(
                cell.query(),
                rows -> rows.schema().isEmpty()
                        ? Optional.empty()
                        : Optional.of(chart == null ? table(rows) : plot(chart, rows)));
    }

    /** The tables and columns whose names start so. */
    List<String> names(String start, List<Table<?>> declared) {
        Set<String> present = database == null ? Set.of() : database.results().tableNames();
        return declared.stream()
                .filter(table -> present.contains(table.name()))
                .flatMap(table -> Stream.concat(Stream.of(table.name()), table.columnNames().stream()))
                .filter(name -> name.startsWith(start.toLowerCase(Locale.ROOT)))
                .distinct()
                .sorted()
                .toList();
    }

    private Database open(@Nullable List<String> named) throws IOException {
        // Should this fail, the cells below must not go on to answer from the earlier results.
        List<String> folders =
                named == null && failedToOpen ? List.of() : named == null || named.isEmpty() ? usualFolders : named;
        database = null;
        failedToOpen = true;
        if (folders.isEmpty()) {
            throw new BadInputException("no results are open; run a cell with " + Cell.OPEN + " DIR");
        }
        var opened = new Database(new Results(host, folders));
        database = opened;
        failedToOpen = false;
        return opened;
    }

    /** A figure of an event that is not named is of the one that the report would show first. */
    private static Shown figure(Results results, List<String> words) {
        List<Listing> listing = Listings.in(results, Options.NONE.parse(Listings.METHOD, words.subList(0, 1)));
        String name = words.get(1);
        FigureChoice choice = words.size() == 2
                ? FigureChoice.foremost(results, listing.get(0), name)
                : FigureChoice.of(results, listing, Optional.of(words.get(2)), words.size() > 3 ? words.get(3) : "");
        return shown(choice.take(Optional.of(name)).figure());
    }

    private static Shown shown(Figure figure) {
        return new Shown(Label.plain(figure.caption()), "", figure.file(Figure.Format.PNG, DOTS_PER_INCH));
    }

    private static Shown table(Dataset<Row> rows) {
        List<Row> first = rows.takeAsList(MOST_SHOWN + 1);
        List<String> header = List.of(rows.columns());
        List<List<String>> cells =
                first.stream().limit(MOST_SHOWN).map(TextFormats::glance).toList();
        String note = first.isEmpty()
                ? "No rows."
                : first.size() > MOST_SHOWN
                        ? "The first " + MOST_SHOWN + " rows are shown; 'sonde sql' writes them all."
                        : "";
        var text = new ByteArrayOutputStream();
        TextGrid.print(new PrintStream(text, true, StandardCharsets.UTF_8), header, cells.iterator());
        // Without those classes Jupyter would typeset whatever stands between two dollar signs.
        return new Shown(
                text.toString(StandardCharsets.UTF_8) + note,
                "<div class=\"tex2jax_ignore mathjax_ignore\">" + Html.table(header, cells) + note + "</div>",
                new byte[0]);
    }

    private static Shown plot(Chart chart, Dataset<Row> query) {
        List<Row> rows = query.takeAsList(Chart.MOST_ROWS + 1);
        if (rows.isEmpty()) {
            return Shown.text("No rows, so there is nothing to plot.");
        }
        return shown(chart.draw(query.schema(), rows));
    }
}
