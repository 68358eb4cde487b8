package org.sonde.internal.figures;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Ink;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.engine.TextGrid;

/**
 * How places become the points of a map. It is equirectangular, true at the middle latitude and cut where there are no
 * data. Where meridians would converge too much for that, it is equidistant about the pole.
 */
final class Projection {
    private static final double KM_PER_DEG = 111.195;
    private static final double POLAR_LATITUDE_DEG = 60;
    private static final double POLAR_WIDTH_DEG = 25;

    /** Over a larger span of latitude no one scale bar is true. */
    private static final double LOCAL_DEG = 12;

    private final DoubleSummaryStatistics latitudes;
    private final double middleLon;

    /** 1 about the north pole, -1 about the south pole, and 0 for the equirectangular map. */
    private final double pole;

    private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();

    /** For a map that holds these places. Those that are none are passed over. */
    Projection(double[] lon, double[] lat) {
        int[] known = IntStream.range(0, lon.length)
                .filter(i -> isPlace(lon[i], lat[i]))
                .toArray();
        latitudes = Arrays.stream(known).mapToDouble(i -> lat[i]).summaryStatistics();
        double[] round = Arrays.stream(known)
                .mapToDouble(i -> Math.IEEEremainder(lon[i], 360))
                .sorted()
                .toArray();
        double gap = 0;
        double after = 0;
        for (int i = 0; i < round.length; i++) {
            double step = round[i] - (i == 0 ? round[round.length - 1] - 360 : round[i - 1]);
            if (step > gap) {
                gap = step;
                after = round[i];
            }
        }
        middleLon = after + (360 - gap) / 2;
        boolean wide = known.length > 0 && 360 - gap > POLAR_WIDTH_DEG;
        pole = !wide
                ? 0
                : latitudes.getMin() > POLAR_LATITUDE_DEG ? 1 : latitudes.getMax() < -POLAR_LATITUDE_DEG ? -1 : 0;
        for (int i : known) {
            xs.accept(x(lon[i], lat[i]));
            ys.accept(y(lon[i], lat[i]));
        }
    }

    double x(double lon, double lat) {
        double east = Math.IEEEremainder(lon - middleLon, 360);
        return !isPlace(lon, lat)
                ? Double.NaN
                : pole == 0 ? middleLon + east : (90 - pole * lat) * Math.sin(Math.toRadians(east));
    }

    double y(double lon, double lat) {
        return pole == 0 ? lat : -pole * (90 - pole * lat) * Math.cos(Math.toRadians(lon - middleLon));
    }

    /** The angle from the map's right to the east, anticlockwise, in radians. */
    double turn(double lon) {
        return pole * Math.toRadians(lon - middleLon);
    }

    /** Whether a step between two points leaves the map on one side and comes back on the other. */
    boolean wraps(double fromX, double toX) {
        return pole == 0 && Math.abs(toX - fromX) > 180;
    }

    /** An empty map. */
    Plot plot() {
        if (pole != 0) {
            return polar();
        }
        double middle = latitudes.getCount() == 0 ? 0 : (latitudes.getMin() + latitudes.getMax()) / 2;
        double shrinking = Math.max(1e-3, Math.cos(Math.toRadians(middle)));
        Plot plot = new Plot(Axis.longitude(), Axis.latitude()).aspect(1 / shrinking);
        return latitudes.getMax() - latitudes.getMin() < LOCAL_DEG ? plot.scaleBar(KM_PER_DEG * shrinking) : plot;
    }

    private Plot polar() {
        double half = 0.58 * Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
        var view = new Rectangle2D.Double(
                (xs.getMax() + xs.getMin()) / 2 - half, (ys.getMax() + ys.getMin()) / 2 - half, 2 * half, 2 * half);
        Plot plot = new Plot(
                        Axis.hidden().range(view.getMinX(), view.getMaxX()),
                        Axis.hidden().range(view.getMinY(), view.getMaxY()))
                .aspect(1)
                .scaleBar(KM_PER_DEG);
        var inner = new Rectangle2D.Double(view.x + 0.14 * half, view.y + 0.2 * half, 1.72 * half, 1.72 * half);
        double farthest = Math.hypot(view.getCenterX(), view.getCenterY()) + 2 * half;
        double step = Axis.round(half / 1.5);
        for (int ring = (int) Math.max(1, (farthest - 4 * half) / step); ring * step < Math.min(90, farthest); ring++) {
            double lat = pole * (90 - ring * step);
            graticule(
                    plot,
                    inner,
                    TextGrid.number(Math.abs(lat)) + (pole > 0 ? "°N" : "°S"),
                    share -> middleLon + 360 * share - 180,
                    share -> lat);
        }
        int apart = farthest > 3.5 * half ? 10 : farthest > 2.8 * half ? 30 : 45;
        for (int meridian = apart - 180; meridian <= 180; meridian += apart) {
            double lon = meridian;
            String name = Math.abs(meridian) + "°" + (meridian % 180 == 0 ? "" : meridian < 0 ? "W" : "E");
            graticule(plot, inner, name, share -> lon, share -> pole * (90 - Math.min(90, farthest) * (1 - share)));
        }
        return plot;
    }

    /** One line of it, named where it first comes well within the view. */
    private void graticule(
            Plot plot, Rectangle2D inner, String name, DoubleUnaryOperator lon, DoubleUnaryOperator lat) {
        double[] shares =
                IntStream.rangeClosed(0, 360).mapToDouble(i -> i / 360.0).toArray();
        double[] x = Quantities.each(shares, share -> x(lon.applyAsDouble(share), lat.applyAsDouble(share)));
        double[] y = Quantities.each(shares, share -> y(lon.applyAsDouble(share), lat.applyAsDouble(share)));
        plot.guide(x, y);
        IntStream.range(0, x.length)
                .filter(i -> inner.contains(x[i], y[i]) && Math.hypot(x[i], y[i]) > inner.getWidth() / 6)
                .findFirst()
                .ifPresent(i -> plot.note(name, x[i], y[i], 0.5, Ink.GREY));
    }

    private static boolean isPlace(double lon, double lat) {
        return Math.abs(lon) <= 720 && Math.abs(lat) <= 90;
    }
}
