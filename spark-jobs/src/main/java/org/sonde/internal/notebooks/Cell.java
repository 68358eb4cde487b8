package org.sonde.internal.notebooks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.io.BadInputException;

/**
 * A notebook's cell: lines that start with a percent sign, and then at most one SQL statement.
 *
 * @param open the folders of {@code %open}, if it has that line
 * @param needs the tables without which it is passed over
 * @param figure the words of {@code %figure}; none without that line
 * @param chart how to draw its rows; null for a table
 */
record Cell(
        @Nullable List<String> open,
        List<String> needs,
        List<String> figure,
        @Nullable Chart chart,
        String query) {
    static final String OPEN = "%open";

    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

    @SuppressWarnings("OrphanedFormatString") // %figure is a directive.
    static Cell parse(String text) {
        List<String> lines = text.strip().lines().toList();
        List<String> open = null;
        var needs = new ArrayList<String>();
        List<String> figure = List.of();
        Chart chart = null;
        int at = 0;
        for (; at < lines.size() && lines.get(at).strip().startsWith("%"); at++) {
            String[] parts = lines.get(at).strip().split("\\s+", 2);
            String rest = parts.length > 1 ? parts[1] : "";
            switch (parts[0].toLowerCase(Locale.ROOT)) {
                case OPEN -> open = words(rest);
                case "%needs" -> needs.addAll(words(rest.toLowerCase(Locale.ROOT)));
                case "%plot" -> chart = Chart.parse(rest);
                case "%figure" -> {
                    figure = words(rest);
                    if (figure.size() < 2 || figure.size() > 4) {
                        throw new BadInputException("write %figure METHOD NAME, as in %figure shocks series,"
                                + " and then an event's id and its platform if you wish");
                    }
                }
                default ->
                    throw new BadInputException(BadInputException.quote(parts[0])
                            + " is not one of %open, %needs, %plot and %figure; a cell is otherwise Spark SQL");
            }
        }
        String query = String.join("\n", lines.subList(at, lines.size()));
        boolean empty =
                query.lines().allMatch(line -> line.isBlank() || line.strip().startsWith("--"));
        if (chart != null && empty) {
            throw new BadInputException("%plot needs a query on the lines below it");
        }
        if (!figure.isEmpty() && !empty) {
            throw new BadInputException("%figure takes no query; give that a cell of its own");
        }
        return new Cell(open, needs, figure, chart, empty ? "" : query);
    }

    private static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
                .toList();
    }
}
