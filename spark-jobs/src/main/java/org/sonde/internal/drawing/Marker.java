package org.sonde.internal.drawing;

import java.awt.Shape;
import java.awt.geom.Path2D;

/** The shapes of single points, which tell series apart in grey print too. */
public enum Marker {
    CIRCLE(24, 0, 0.5, 0.5),
    SQUARE(4, 45, 0.62, 0.62),
    DIAMOND(4, 0, 0.66, 0.66),
    TRIANGLE(3, 0, 0.72, 0.72),
    WEDGE(3, 180, 0.72, 0.72),
    STAR(10, 0, 0.9, 0.38);

    private final int corners;
    private final double turnDeg;
    private final double outer;
    private final double inner;

    Marker(int corners, double turnDeg, double outer, double inner) {
        this.corners = corners;
        this.turnDeg = turnDeg;
        this.outer = outer;
        this.inner = inner;
    }

    /** For a series with no shape of its own, counted from 0. Shapes and inks repeat out of step. */
    public static Marker of(int series) {
        return values()[series % STAR.ordinal()];
    }

    Shape at(double x, double y, double size) {
        var path = new Path2D.Double();
        for (int i = 0; i < corners; i++) {
            double angle = Math.toRadians(turnDeg + 360.0 * i / corners);
            double radius = size * (i % 2 == 0 ? outer : inner);
            if (i == 0) {
                path.moveTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
            } else {
                path.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
            }
        }
        path.closePath();
        return path;
    }
}
