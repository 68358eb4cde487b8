package org.sonde.internal.drawing;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/** A plot's box on the page, in which its data are placed. */
record Frame(Surface surface, Rectangle2D box, Scale across, Scale up) {
    /** Viewers fail on coordinates far beyond the page. */
    private static final double FARTHEST = 20;

    /** The length of a line that stands for a point. */
    private static final double DOT = 0.02;

    double x(double value) {
        return box.getMinX() + box.getWidth() * near(across.share(value));
    }

    double y(double value) {
        return box.getMaxY() - box.getHeight() * near(up.share(value));
    }

    /** Through the points, and broken at each that is NaN. One that stands alone is a dot. */
    Path2D line(double[] x, double[] y) {
        var path = new Path2D.Double();
        for (int i = 0; i < x.length; i++) {
            if (Double.isNaN(x[i])) {
                continue;
            }
            if (i == 0 || Double.isNaN(x[i - 1])) {
                path.moveTo(x(x[i]), y(y[i]));
                if (i + 1 == x.length || Double.isNaN(x[i + 1])) {
                    path.lineTo(x(x[i]) + DOT, y(y[i]));
                }
            } else {
                path.lineTo(x(x[i]), y(y[i]));
            }
        }
        return path;
    }

    /** A very short line at each point, which is far smaller in a file than a circle. */
    Path2D dots(double[] x, double[] y) {
        var path = new Path2D.Double();
        for (int i = 0; i < x.length; i++) {
            if (!Double.isNaN(x[i])) {
                path.moveTo(x(x[i]), y(y[i]));
                path.lineTo(x(x[i]) + DOT, y(y[i]));
            }
        }
        return path;
    }

    Rectangle2D rectangle(double x1, double y1, double x2, double y2) {
        var rectangle = new Rectangle2D.Double();
        rectangle.setFrameFromDiagonal(x(x1), y(y1), x(x2), y(y2));
        return rectangle;
    }

    private static double near(double share) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, share));
    }
}
