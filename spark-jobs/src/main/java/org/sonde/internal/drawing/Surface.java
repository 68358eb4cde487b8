package org.sonde.internal.drawing;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;

/** What a figure is drawn on. Lengths are points, from the top left corner. */
interface Surface {
    /** Lengths of a dash and of the gap after it. */
    float DASH = 3;

    float GAP = 2.4f;

    void fill(Shape shape, Color colour);

    /** With round ends and joins, so that a very short line is a dot. */
    void stroke(Shape shape, Color colour, double width, boolean dashed);

    /** From the start of its baseline. Turned text reads upward. */
    void text(List<Typeface.Piece> pieces, double x, double y, boolean turned, Color colour);

    void clipped(Rectangle2D box, Runnable drawing);

    /** Ends the drawing. */
    byte[] file() throws IOException;

    default void line(double x1, double y1, double x2, double y2, Color colour, double width) {
        stroke(new Line2D.Double(x1, y1, x2, y2), colour, width, false);
    }

    /** {@code y} is the middle of its digits, and {@code x} lies a share {@code align} along it. */
    default void label(String label, double x, double y, double size, double align, Color colour) {
        if (!label.isEmpty()) {
            text(
                    Typeface.set(label, size),
                    x - align * Typeface.width(label, size),
                    y + Typeface.CAPITAL * size / 2,
                    false,
                    colour);
        }
    }

    /** Reading upward, and centred on the point. */
    default void turnedLabel(String label, double x, double y, double size) {
        text(
                Typeface.set(label, size),
                x + Typeface.CAPITAL * size / 2,
                y + Typeface.width(label, size) / 2,
                true,
                Color.BLACK);
    }
}
