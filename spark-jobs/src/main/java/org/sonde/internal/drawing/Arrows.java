package org.sonde.internal.drawing;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import org.sonde.internal.engine.TextGrid;

/** A field of velocities. Their lengths are set on the page, so that none is giant and none hides another. */
public final class Arrows {
    /** In points: the length of the longest arrow, and the least distance between two. */
    private static final double LONGEST = 12;

    private static final double APART = 10.5;

    private final List<Arrow> arrows;
    private final double fastest;
    private final String unit;

    /** About a point, with {@code u} to the right and {@code v} upward. */
    public record Arrow(double x, double y, double u, double v, boolean faint) {}

    /** Where they crowd, the earlier ones are drawn. */
    public Arrows(List<Arrow> all, String unit) {
        this.unit = unit;
        arrows = all.stream()
                .filter(arrow -> Double.isFinite(arrow.x + arrow.y) && Math.hypot(arrow.u, arrow.v) < 1e100)
                .toList();
        fastest = arrows.stream()
                .mapToDouble(arrow -> Math.hypot(arrow.u, arrow.v))
                .filter(speed -> speed > 1e-100)
                .max()
                .orElse(1);
    }

    List<Arrow> list() {
        return arrows;
    }

    String scale() {
        return TextGrid.number(Axis.round(fastest)) + " " + unit;
    }

    void draw(Frame frame) {
        var drawn = new ArrayList<double[]>();
        var sure = new Path2D.Double();
        var faint = new Path2D.Double();
        for (Arrow arrow : arrows) {
            double x = frame.x(arrow.x);
            double y = frame.y(arrow.y);
            if (drawn.stream().noneMatch(other -> Math.abs(other[0] - x) < APART && Math.abs(other[1] - y) < APART)) {
                drawn.add(new double[] {x, y});
                (arrow.faint ? faint : sure)
                        .append(shape(x, y, LONGEST * arrow.u / fastest, -LONGEST * arrow.v / fastest), false);
            }
        }
        frame.surface().stroke(faint, new Color(0xb0b0b0), 0.5, false);
        frame.surface().stroke(sure, Color.BLACK, 0.5, false);
    }

    void drawKey(Surface surface, double x, double y) {
        surface.stroke(shape(x, y, LONGEST * Axis.round(fastest) / fastest, 0), Color.BLACK, 0.5, false);
    }

    /** A short one has a smaller head. */
    private static Shape shape(double x, double y, double right, double down) {
        double head = Math.min(0.45, 2.6 / Math.hypot(right, down));
        double tipX = x + right / 2;
        double tipY = y + down / 2;
        var path = new Path2D.Double();
        path.moveTo(tipX - right, tipY - down);
        path.lineTo(tipX, tipY);
        path.moveTo(tipX - head * (right + 0.4 * down), tipY - head * (down - 0.4 * right));
        path.lineTo(tipX, tipY);
        path.lineTo(tipX - head * (right - 0.4 * down), tipY - head * (down + 0.4 * right));
        return path;
    }
}
