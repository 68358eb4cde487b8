package org.sonde.internal.drawing;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;

/**
 * Plots in rows, lettered if there are several. Text keeps its size in points at any size of the figure, so the figure
 * is laid out for the size at which it will be printed.
 *
 * @param caption what it shows
 * @param title a line above it, or empty
 * @param widthMm one of a journal's columns, or two
 * @param heightMm NaN for the height that the plots ask for
 * @param columns of plots, as far as the width allows
 */
public record Figure(String caption, String title, double widthMm, double heightMm, int columns, List<Plot> plots) {
    public static final double SINGLE_MM = 85;
    public static final double DOUBLE_MM = 170;

    /** Sizes of text, in points. */
    static final double TEXT = 8;

    static final double SMALL_TEXT = 7;

    /** How far a drawn curve may be from the true one, in points. */
    static final double FLATNESS = 0.02;

    private static final double POINTS_PER_MM = 72 / 25.4;
    private static final double NARROWEST_COLUMN = 120;
    private static final double LOWEST_PLOT = 24;
    private static final double EDGE = 2;
    private static final double TITLE_LINE = 11;

    /** The files that a figure can be. */
    public enum Format {
        SVG,
        PDF,
        PNG
    }

    /** One plot above the other, two columns wide. */
    public static Figure wide(String caption, List<Plot> plots) {
        return new Figure(caption, "", DOUBLE_MM, Double.NaN, 1, plots);
    }

    /** The same, one column wide. */
    public static Figure narrow(String caption, List<Plot> plots) {
        return new Figure(caption, "", SINGLE_MM, Double.NaN, 1, plots);
    }

    public Figure inColumns(int count) {
        return new Figure(caption, title, widthMm, heightMm, count, plots);
    }

    public Figure titled(String text) {
        return new Figure(caption, text, widthMm, heightMm, columns, plots);
    }

    public Figure sized(double newWidthMm, double newHeightMm) {
        return new Figure(caption, title, newWidthMm, newHeightMm, columns, plots);
    }

    /** The title as a file of this format shows it. */
    public String titleIn(Format format) {
        return format == Format.SVG ? title : Typeface.covered(title);
    }

    /**
     * The resolution matters only for a PNG.
     *
     * @throws BadInputException if the height leaves no room for the plots
     */
    public byte[] file(Format format, int dotsPerInch) {
        Layout layout = layout();
        double width = widthMm * POINTS_PER_MM;
        double height = Double.isNaN(heightMm) ? layout.height() : heightMm * POINTS_PER_MM;
        try {
            Surface surface = switch (format) {
                case SVG -> new SvgSurface(width, height, Label.plain(caption));
                case PDF -> new PdfSurface(width, height, Label.plain(caption));
                case PNG -> new PngSurface(width, height, dotsPerInch);
            };
            surface.fill(new Rectangle2D.Double(0, 0, width, height), Color.WHITE);
            layout.draw(surface);
            return surface.file();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Margins depend on the ticks, and those on the room that the margins leave, so a few rounds settle both. */
    private Layout layout() {
        var layout = new Layout(this, 40, 10, 1);
        for (int round = 0; round < 4; round++) {
            double stretch = layout.stretch;
            if (!Double.isNaN(heightMm)) {
                double boxes = layout.sum(Panel::height);
                stretch *= (heightMm * POINTS_PER_MM - layout.height() + boxes) / boxes;
                if (stretch / layout.stretch * layout.least() < LOWEST_PLOT) {
                    throw new BadInputException(
                            "this figure's " + Words.count(plots.size(), "panel") + " cannot be drawn "
                                    + TextGrid.brief(heightMm) + " mm high; give a larger --height, or none");
                }
            }
            layout = new Layout(this, layout.most(Panel::left) + EDGE, layout.most(Panel::right) + EDGE, stretch);
        }
        return layout;
    }

    /** The panels at one choice of margins, which all share so that they line up. */
    private static final class Layout {
        private final List<List<Panel>> rows = new ArrayList<>();
        private final List<String> title;
        private final double left;
        private final double cell;
        private final double stretch;
        private final boolean lettered;

        Layout(Figure figure, double left, double right, double stretch) {
            this.left = left;
            this.stretch = stretch;
            List<Plot> plots = figure.plots;
            double width = figure.widthMm * POINTS_PER_MM;
            int columns =
                    Math.max(1, Math.min(Math.min(figure.columns, plots.size()), (int) (width / NARROWEST_COLUMN)));
            cell = width / columns;
            lettered = plots.size() > 1;
            title = Typeface.wrapped(figure.title, TEXT, width - left - EDGE, 2);
            for (int i = 0; i < plots.size(); i++) {
                if (i % columns == 0) {
                    rows.add(new ArrayList<>());
                }
                boolean shared = i + columns < plots.size()
                        && plots.get(i + columns).across.equals(plots.get(i).across);
                rows.get(i / columns)
                        .add(new Panel(plots.get(i), Math.max(LOWEST_PLOT, cell - left - right), stretch, !shared));
            }
        }

        double height() {
            return 2 * EDGE + TITLE_LINE * title.size() + sum(Panel::top) + sum(Panel::height) + sum(Panel::bottom);
        }

        double sum(ToDoubleFunction<Panel> length) {
            return rows.stream().mapToDouble(row -> most(row, length)).sum();
        }

        double most(ToDoubleFunction<Panel> length) {
            return rows.stream().mapToDouble(row -> most(row, length)).max().orElse(0);
        }

        double least() {
            return -most(panel -> -panel.height());
        }

        void draw(Surface surface) {
            double y = EDGE;
            for (String line : title) {
                surface.label(line, left, y + TITLE_LINE / 2, TEXT, 0, Color.BLACK);
                y += TITLE_LINE;
            }
            char letter = 'a';
            for (List<Panel> row : rows) {
                y += most(row, Panel::top);
                for (int i = 0; i < row.size(); i++) {
                    row.get(i).draw(surface, left + i * cell, y, lettered ? "(" + letter++ + ")" : "");
                }
                y += most(row, Panel::height) + most(row, Panel::bottom);
            }
        }

        private static double most(List<Panel> row, ToDoubleFunction<Panel> length) {
            return row.stream().mapToDouble(length).max().orElse(0);
        }
    }
}
