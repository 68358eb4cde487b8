package org.sonde.internal.drawing;

import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The names of a plot's series, in rows above it, where they hide no data. */
final class Legend {
    static final double SYMBOL = 12;

    private static final double ROW = 10;
    private static final double AFTER_SYMBOL = 3;
    private static final double AFTER_NAME = 8;

    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** Draws a sample of a series about a point. */
    interface Symbol {
        void draw(Surface surface, double x, double y);
    }

    private record Entry(double width, Symbol symbol) {}

    private record Placed(String name, Entry entry, double x, int row) {}

    /** A series with no name, or with one that is there already, adds nothing. */
    void add(String name, double width, Symbol symbol) {
        if (!name.isEmpty()) {
            entries.putIfAbsent(name, new Entry(width, symbol));
        }
    }

    double height(double width) {
        return ROW * placed(width).stream().mapToInt(item -> item.row + 1).max().orElse(0);
    }

    void draw(Surface surface, double left, double top, double width) {
        for (Placed item : placed(width)) {
            double y = top + ROW * (item.row + 0.5);
            item.entry.symbol.draw(surface, left + item.x + item.entry.width / 2, y);
            surface.label(
                    item.name, left + item.x + item.entry.width + AFTER_SYMBOL, y, Figure.SMALL_TEXT, 0, Color.BLACK);
        }
    }

    private List<Placed> placed(double width) {
        var placed = new ArrayList<Placed>();
        double x = 0;
        int row = 0;
        for (Map.Entry<String, Entry> named : entries.entrySet()) {
            double symbol = named.getValue().width + AFTER_SYMBOL;
            String name = Typeface.shortened(named.getKey(), Figure.SMALL_TEXT, width - symbol);
            double own = symbol + Typeface.width(name, Figure.SMALL_TEXT);
            if (x > 0 && x + own > width) {
                x = 0;
                row++;
            }
            placed.add(new Placed(name, named.getValue(), x, row));
            x += own + AFTER_NAME;
        }
        return placed;
    }
}
