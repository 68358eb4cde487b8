package org.sonde.internal.drawing;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.math.Gaps;

/**
 * One panel: two axes, and what is drawn on them, in that order. A series with an empty name stays out of the legend. A
 * point that is NaN, or that its axis cannot hold, is left out and breaks its line. Widths and heights are points.
 */
public final class Plot {
    private static final double MARKER = 4.6;

    final Axis across;
    final Axis up;
    final Legend legend = new Legend();
    final List<Consumer<Frame>> marks = new ArrayList<>();
    double height = 110;
    boolean hasData;
    boolean framed = true;

    /** The length of a unit of y over that of a unit of x; NaN if the axes are independent. */
    double aspect = Double.NaN;

    double kilometresPerUnit = Double.NaN;

    @Nullable
    Shades shades;

    /** Coordinates of which both are NaN where either cannot be drawn. */
    private record Points(double[] x, double[] y, int count) {}

    public Plot(Axis across, Axis up) {
        this.across = across;
        this.up = up;
    }

    public Plot unframed() {
        framed = false;
        return this;
    }

    public Plot height(double points) {
        height = points;
        return this;
    }

    /** For a map: a unit of y is drawn so many times as long as one of x, and the data set the height. */
    public Plot aspect(double ratio) {
        aspect = ratio;
        return this;
    }

    public Plot line(String name, double[] x, double[] y, Ink ink, double width) {
        return stroked(name, held(x, y), ink.solid(), width, false);
    }

    public Plot dashed(String name, double[] x, double[] y, Ink ink) {
        return stroked(name, held(x, y), ink.solid(), 0.8, true);
    }

    /** A faint line, such as a meridian, which the axes do not grow to hold. */
    public Plot guide(double[] x, double[] y) {
        marks.add(frame -> frame.surface().stroke(frame.line(x, y), Color.LIGHT_GRAY, 0.4, false));
        return this;
    }

    /** Grey points, which the axes do not grow to hold. */
    public Plot aside(String name, double[] x, double[] y) {
        return mark(
                name,
                new Points(x, y, x.length),
                frame -> frame.surface().stroke(frame.dots(x, y), Color.LIGHT_GRAY, 1.6, false),
                (surface, left, middle) -> surface.fill(Marker.CIRCLE.at(left, middle, 2.6), Color.LIGHT_GRAY));
    }

    /** A line that breaks at each gap in {@code x}. */
    public Plot curve(String name, double[] x, double[] y, Ink ink, double width) {
        double longest = Gaps.longestStep(x);
        int[] order = IntStream.range(0, x.length)
                .flatMap(i -> i > 0 && x[i] - x[i - 1] > longest ? IntStream.of(-1, i) : IntStream.of(i))
                .toArray();
        return line(name, picked(x, order), picked(y, order), ink, width);
    }

    /** Measurements: each one marked, and joined except over gaps. */
    public Plot samples(String name, double[] x, double[] y, Ink ink) {
        return curve(name, x, y, ink, 0.5).dots("", x, y, ink);
    }

    /** Small points, and the smaller the more there are. */
    public Plot dots(String name, double[] x, double[] y, Ink ink) {
        Points points = held(x, y);
        double size = Math.max(0.9, Math.min(2.6, 20 / Math.sqrt(points.count)));
        return mark(
                name,
                points,
                frame -> frame.surface().stroke(frame.dots(points.x, points.y), ink.solid(), size, false),
                (surface, left, middle) -> surface.fill(Marker.CIRCLE.at(left, middle, 2.6), ink.solid()));
    }

    public Plot points(String name, double[] x, double[] y, Ink ink, Marker marker) {
        Points points = held(x, y);
        Legend.Symbol symbol = (surface, left, middle) -> {
            surface.stroke(marker.at(left, middle, MARKER), Color.WHITE, 0.8, false);
            surface.fill(marker.at(left, middle, MARKER), ink.solid());
        };
        return mark(
                name,
                points,
                frame -> IntStream.range(0, x.length)
                        .filter(i -> !Double.isNaN(points.x[i]))
                        .forEach(i -> symbol.draw(frame.surface(), frame.x(x[i]), frame.y(y[i]))),
                symbol);
    }

    /** An upright line from each low value to its high one. */
    public Plot errorBars(double[] x, double[] low, double[] high, Ink ink) {
        return line(
                "",
                Arrays.stream(x)
                        .flatMap(at -> DoubleStream.of(at, at, Double.NaN))
                        .toArray(),
                IntStream.range(0, x.length)
                        .boxed()
                        .flatMapToDouble(i -> DoubleStream.of(low[i], high[i], Double.NaN))
                        .toArray(),
                ink,
                0.5);
    }

    /** The area within {@code error} of {@code y}, wherever both are known. */
    public Plot band(String name, double[] x, double[] y, double[] error, Ink ink) {
        var xs = DoubleStream.builder();
        var ys = DoubleStream.builder();
        int first = 0;
        for (int end = 0; end <= x.length; end++) {
            if (end == x.length || !up.holds(y[end] + error[end]) || !up.holds(y[end] - error[end])) {
                for (int k = 0; k < 2 * (end - first); k++) {
                    boolean back = first + k >= end;
                    int i = back ? 2 * end - 1 - first - k : first + k;
                    xs.add(x[i]);
                    ys.add(back ? y[i] - error[i] : y[i] + error[i]);
                }
                xs.add(Double.NaN);
                ys.add(Double.NaN);
                first = end + 1;
            }
        }
        return area(name, xs.build().toArray(), ys.build().toArray(), ink);
    }

    /** A tinted polygon. */
    public Plot area(String name, double[] x, double[] y, Ink ink) {
        Points points = held(x, y);
        return mark(
                name, points, frame -> frame.surface().fill(frame.line(points.x, points.y), ink.tint()), swatch(ink));
    }

    /** A tinted strip of the plot's whole height. */
    public Plot span(String name, double from, double to, Ink ink) {
        if (across.holds(from) && across.holds(to)) {
            marks.add(frame -> frame.surface()
                    .fill(frame.rectangle(from, frame.up().low(), to, frame.up().high()), ink.tint()));
            legend.add(name, Legend.SYMBOL, swatch(ink));
        }
        return this;
    }

    /** An upright line of the plot's whole height at each {@code x}. */
    public Plot rules(String name, double[] x, Ink ink, boolean dashed) {
        Arrays.stream(x).filter(across::holds).forEach(at -> {
            marks.add(frame -> frame.surface()
                    .stroke(
                            new Line2D.Double(
                                    frame.x(at),
                                    frame.box().getMinY(),
                                    frame.x(at),
                                    frame.box().getMaxY()),
                            ink.solid(),
                            0.5,
                            dashed));
            legend.add(name, Legend.SYMBOL, dash(ink.solid(), 0.5, dashed));
        });
        return this;
    }

    /** A faint level line of the plot's whole width, if the data reach it. */
    public Plot level(double y) {
        marks.add(frame -> frame.surface()
                .line(frame.box().getMinX(), frame.y(y), frame.box().getMaxX(), frame.y(y), Color.LIGHT_GRAY, 0.5));
        return this;
    }

    /** Text about a point, which lies a share {@code align} along it. The axes do not grow to hold it. */
    public Plot note(String text, double x, double y, double align, Ink ink) {
        if (across.holds(x) && up.holds(y)) {
            marks.add(frame ->
                    frame.surface().label(text, frame.x(x), frame.y(y), Figure.SMALL_TEXT, align, ink.solid()));
        }
        return this;
    }

    /** With an arrow in the legend for their scale. */
    public Plot arrows(Arrows field) {
        Points points = held(
                field.list().stream().mapToDouble(Arrows.Arrow::x).toArray(),
                field.list().stream().mapToDouble(Arrows.Arrow::y).toArray());
        return mark(field.scale(), points, field::draw, field::drawKey);
    }

    /** A bar of a round length in the lower right corner, given the length of a unit of x. */
    public Plot scaleBar(double kilometres) {
        kilometresPerUnit = kilometres;
        return this;
    }

    /** A map of values, in cells of one size about their centres, with a colour bar. */
    public Plot cells(double[] x, double[] y, double cellWidth, double cellHeight, double[] values, Shades colours) {
        shades = colours;
        for (double side : new double[] {-0.5, 0.5}) {
            held(
                    Arrays.stream(x).map(at -> at + side * cellWidth).toArray(),
                    Arrays.stream(y).map(at -> at + side * cellHeight).toArray());
        }
        Arrays.stream(values).filter(colours.axis()::holds).forEach(colours.axis()::include);
        marks.add(frame -> {
            Scale scale = colours.axis().scale();
            var paths = new TreeMap<Integer, Path2D>();
            for (int i = 0; i < x.length; i++) {
                if (colours.axis().holds(values[i]) && across.holds(x[i] + cellWidth) && up.holds(y[i] + cellHeight)) {
                    paths.computeIfAbsent(Shades.step(scale, values[i]), step -> new Path2D.Double())
                            .append(
                                    frame.rectangle(
                                            x[i] - cellWidth / 2,
                                            y[i] - cellHeight / 2,
                                            x[i] + cellWidth / 2,
                                            y[i] + cellHeight / 2),
                                    false);
                }
            }
            // The outline closes the hairlines that viewers leave between neighbours.
            paths.forEach((step, path) -> {
                frame.surface().fill(path, colours.colour(step));
                frame.surface().stroke(path, colours.colour(step), 0.3, false);
            });
        });
        return this;
    }

    /** The ends of the bins become those of the axis. */
    public Plot histogram(Bins bins, long[] counts) {
        double[] x = IntStream.range(0, 4 * counts.length)
                .mapToDouble(i -> bins.low() + bins.width() * (i / 4 + (i % 4 < 2 ? 0 : 1)))
                .toArray();
        double[] y = IntStream.range(0, 4 * counts.length)
                .mapToDouble(i -> i % 4 == 1 || i % 4 == 2 ? (double) counts[i / 4] : 0)
                .toArray();
        across.range(bins.low(), bins.high());
        up.range(0, 1.2 * Math.max(2, (double) Arrays.stream(counts).max().orElse(0)));
        return area("", x, y, Ink.BLUE).line("", x, y, Ink.BLUE, 0.6);
    }

    /** A bar for each name, from the top down, with its name and value above it. The first stands out. */
    public static Plot bars(Axis across, List<String> names, double[] values) {
        var plot = new Plot(across.range(0, Double.NaN), Axis.hidden().range(0.55 - values.length, 0.75))
                .height(8 + 21.0 * values.length);
        for (int i = 0; i < values.length; i++) {
            double[] x = {0, values[i], values[i], 0};
            double[] y = {-i - 0.25, -i - 0.25, 0.12 - i, 0.12 - i};
            Ink ink = i == 0 ? Ink.BLUE : Ink.GREY;
            plot.area("", x, y, ink)
                    .line("", x, y, ink, 0.6)
                    .note("  " + names.get(i) + ": " + TextGrid.rounded(values[i], 3), 0, 0.36 - i, 0, Ink.BLACK);
        }
        return plot;
    }

    private Plot stroked(String name, Points points, Color colour, double width, boolean dashed) {
        return mark(
                name,
                points,
                frame -> frame.surface().stroke(frame.line(points.x, points.y), colour, width, dashed),
                dash(colour, Math.max(1, width), dashed));
    }

    private Plot mark(String name, Points points, Consumer<Frame> drawing, Legend.Symbol symbol) {
        if (points.count > 0) {
            marks.add(drawing);
            legend.add(name, Legend.SYMBOL, symbol);
        }
        return this;
    }

    /** Makes the axes hold them. */
    private Points held(double[] x, double[] y) {
        double[] xs = x.clone();
        double[] ys = y.clone();
        int count = 0;
        for (int i = 0; i < x.length; i++) {
            if (across.holds(x[i]) && up.holds(y[i])) {
                across.include(x[i]);
                up.include(y[i]);
                count++;
            } else {
                xs[i] = Double.NaN;
                ys[i] = Double.NaN;
            }
        }
        hasData |= count > 0;
        return new Points(xs, ys, count);
    }

    private static double[] picked(double[] values, int[] order) {
        return Arrays.stream(order)
                .mapToDouble(i -> i < 0 ? Double.NaN : values[i])
                .toArray();
    }

    private static Legend.Symbol dash(Color colour, double width, boolean dashed) {
        double half = Legend.SYMBOL / 2;
        return (surface, x, y) -> surface.stroke(new Line2D.Double(x - half, y, x + half, y), colour, width, dashed);
    }

    private static Legend.Symbol swatch(Ink ink) {
        return (surface, x, y) ->
                surface.fill(new Rectangle2D.Double(x - Legend.SYMBOL / 2, y - 3, Legend.SYMBOL, 6), ink.tint());
    }
}
