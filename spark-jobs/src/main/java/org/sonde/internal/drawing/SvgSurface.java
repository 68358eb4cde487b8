package org.sonde.internal.drawing;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.sonde.internal.io.Words;

/** SVG 1.1, with text that stays text. */
final class SvgSurface implements Surface {
    private final StringBuilder svg = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    private int clips;

    SvgSurface(double width, double height, String description) {
        svg.append("<svg xmlns=\"http://www.w3.org/2000/svg\" xml:space=\"preserve\" width=\"%spt\" height=\"%spt\""
                        .formatted(number(width), number(height)))
                .append(" viewBox=\"0 0 %s %s\" font-family=\"%s\""
                        .formatted(number(width), number(height), Typeface.FAMILIES))
                .append(" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<desc>")
                .append(escaped(description))
                .append("</desc>\n");
    }

    @Override
    public void fill(Shape shape, Color colour) {
        path(shape, paint("fill", colour));
    }

    @Override
    public void stroke(Shape shape, Color colour, double width, boolean dashed) {
        path(
                shape,
                " fill=\"none\"" + paint("stroke", colour) + " stroke-width=\"" + number(width) + "\""
                        + (dashed ? " stroke-dasharray=\"" + DASH + " " + GAP + "\"" : ""));
    }

    @Override
    public void text(List<Typeface.Piece> pieces, double x, double y, boolean turned, Color colour) {
        svg.append("<text transform=\"translate(" + number(x) + " " + number(y) + ")" + (turned ? " rotate(-90)" : "")
                + "\"" + paint("fill", colour) + length(pieces) + ">");
        double drop = 0;
        for (Typeface.Piece piece : pieces) {
            svg.append("<tspan font-size=\"" + number(piece.size()) + "\""
                    + (piece.drop() == drop ? "" : " dy=\"" + number(piece.drop() - drop) + "\"") + ">"
                    + escaped(piece.text()) + "</tspan>");
            drop = piece.drop();
        }
        svg.append("</text>\n");
    }

    @Override
    public void clipped(Rectangle2D box, Runnable drawing) {
        String id = "clip" + ++clips;
        svg.append("<clipPath id=\"" + id + "\">");
        path(box, "");
        svg.append("</clipPath><g clip-path=\"url(#" + id + ")\">\n");
        drawing.run();
        svg.append("</g>\n");
    }

    @Override
    public byte[] file() {
        return (svg + "</svg>\n").getBytes(StandardCharsets.UTF_8);
    }

    private void path(Shape shape, String style) {
        svg.append("<path" + style + " d=\"");
        var at = new double[6];
        for (PathIterator steps = shape.getPathIterator(null, Figure.FLATNESS); !steps.isDone(); steps.next()) {
            int kind = steps.currentSegment(at);
            svg.append(
                    kind == PathIterator.SEG_CLOSE
                            ? "Z"
                            : (kind == PathIterator.SEG_MOVETO ? "M" : "L") + number(at[0]) + " " + number(at[1]));
        }
        svg.append("\"/>\n");
    }

    /** So that a viewer which has none of the fonts keeps its own within the room that was left. */
    private static String length(List<Typeface.Piece> pieces) {
        return pieces.stream().allMatch(piece -> Typeface.covered(piece.text()).equals(piece.text()))
                ? " textLength=\"" + number(Typeface.width(pieces)) + "\" lengthAdjust=\"spacingAndGlyphs\""
                : "";
    }

    private static String paint(String part, Color colour) {
        return String.format(Locale.ROOT, " %s=\"#%06x\"", part, colour.getRGB() & 0xffffff)
                + (colour.getAlpha() == 255
                        ? ""
                        : " " + part + "-opacity=\"" + number(colour.getAlpha() / 255.0) + "\"");
    }

    /** To a hundredth, which is finer than any printer. */
    private static String number(double value) {
        return Double.toString(Math.round(100 * value) / 100.0);
    }

    /** XML allows neither half of a surrogate pair nor the last two characters of the basic plane. */
    private static String escaped(String text) {
        return Words.markupFree(text).replaceAll("[\\p{Cs}\\uFFFE\\uFFFF]", "?");
    }
}
