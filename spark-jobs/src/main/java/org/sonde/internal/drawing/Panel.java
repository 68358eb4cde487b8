package org.sonde.internal.drawing;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import org.sonde.internal.engine.TextGrid;

/** A plot at one size: its ticks, the room that its labels need, and the drawing of both. */
final class Panel {
    private static final double LINE = 9.5;
    private static final double TICK = 3;
    private static final double PAD = 3;
    private static final double RULE = 0.6;
    private static final double LETTER = 14;
    private static final double BAR = 7;
    private static final double BAR_GAP = 6;
    private static final Color BACKING = new Color(255, 255, 255, 210);

    /** The least and the greatest height of a map, over its width. */
    private static final double FLATTEST = 0.5;

    private static final double TALLEST = 1;

    private final Plot plot;
    private final double width;
    private final double height;
    private final boolean labelled;
    private final Scale across;
    private final Scale up;
    private final Ticks level;
    private final Ticks upright;

    /** Its box is so wide, and {@code stretch} times its own height. It is {@code labelled} if it names its x axis. */
    Panel(Plot plot, double width, double stretch, boolean labelled) {
        this.plot = plot;
        this.width = width;
        this.labelled = labelled;
        Scale x = plot.across.scale();
        Scale y = plot.up.scale();
        boolean map = plot.aspect > 0 && x.isLength() && y.isLength();
        if (plot.kilometresPerUnit > 0) {
            y = y.lowered(2 * LINE / width * Math.max(y.span(), x.span() / plot.aspect));
        }
        height = stretch
                * (map
                        ? width * Math.max(FLATTEST, Math.min(TALLEST, plot.aspect * y.span() / x.span()))
                        : plot.height);
        across = map ? x.widened(plot.aspect * y.span() * width / height) : x;
        up = map ? y.widened(x.span() * height / width / plot.aspect) : y;
        level = across.ticks(width, true);
        upright = plot.hasData ? up.ticks(height, false) : new Ticks(up.title(""), List.of(), new double[0]);
    }

    double height() {
        return height;
    }

    double left() {
        return beside(upright);
    }

    /** Room for a colour bar, or else for a letter and half of the last label. */
    double right() {
        return plot.shades == null
                ? LETTER
                : BAR_GAP + BAR + beside(plot.shades.axis().scale().ticks(height, false));
    }

    double top() {
        return plot.legend.height(width) + 4;
    }

    double bottom() {
        return labelled ? PAD + LINE * (level.lines() + titleBelow().size()) + PAD : 0;
    }

    /** With its box's top left corner at a point. {@code letter} may be empty. */
    void draw(Surface surface, double left, double top, String letter) {
        var box = new Rectangle2D.Double(left, top, width, height);
        var frame = new Frame(surface, box, across, up);
        surface.clipped(box, () -> plot.marks.forEach(mark -> mark.accept(frame)));
        if (!plot.hasData) {
            surface.label("no data", box.getCenterX(), box.getCenterY(), Figure.TEXT, 0.5, Color.GRAY);
        }
        if (plot.shades == null) {
            surface.label(letter, box.getMaxX() + PAD, top + LINE / 2, Figure.TEXT, 0, Color.BLACK);
        } else if (!letter.isEmpty()) {
            surface.fill(new Rectangle2D.Double(left + 4, top + 3.5, 12, LINE), BACKING);
            surface.label(letter, left + 10, top + 8, Figure.TEXT, 0.5, Color.BLACK);
        }
        if (plot.kilometresPerUnit > 0) {
            scaleBar(frame);
        }
        if (plot.framed) {
            ticks(frame);
        }
        labelsBeside(surface, upright, frame::y, left, -1, box.getCenterY(), left());
        if (labelled) {
            labelsBelow(frame);
        }
        plot.legend.draw(surface, left, top - top() + 1.5, width);
        if (plot.shades != null) {
            bar(surface, plot.shades, new Rectangle2D.Double(box.getMaxX() + BAR_GAP, top, BAR, height));
        }
    }

    private void scaleBar(Frame frame) {
        double whole = across.span() * plot.kilometresPerUnit;
        double kilometres = Axis.round(whole / 4);
        double length = width * kilometres / whole;
        double right = frame.box().getMaxX() - 8;
        double y = frame.box().getMaxY() - 7;
        frame.surface().line(right - length, y, right, y, Color.BLACK, 1.2);
        String label = kilometres < 1 ? TextGrid.number(1000 * kilometres) + " m" : TextGrid.number(kilometres) + " km";
        frame.surface().label(label, right - length / 2, y - LINE / 2, Figure.SMALL_TEXT, 0.5, Color.BLACK);
    }

    /** Inward, on all four sides. */
    private void ticks(Frame frame) {
        Rectangle2D box = frame.box();
        var path = new Path2D.Double(box);
        eachTick(level, (value, length) -> {
            path.append(
                    new Line2D.Double(frame.x(value), box.getMinY(), frame.x(value), box.getMinY() + length), false);
            path.append(
                    new Line2D.Double(frame.x(value), box.getMaxY(), frame.x(value), box.getMaxY() - length), false);
        });
        eachTick(upright, (value, length) -> {
            path.append(
                    new Line2D.Double(box.getMinX(), frame.y(value), box.getMinX() + length, frame.y(value)), false);
            path.append(
                    new Line2D.Double(box.getMaxX(), frame.y(value), box.getMaxX() - length, frame.y(value)), false);
        });
        frame.surface().stroke(path, Color.BLACK, RULE, false);
    }

    private static void eachTick(Ticks ticks, BiConsumer<Double, Double> action) {
        ticks.major().forEach(tick -> action.accept(tick.value(), TICK));
        Arrays.stream(ticks.minor()).forEach(value -> action.accept(value, TICK / 2));
    }

    private void labelsBelow(Frame frame) {
        Surface surface = frame.surface();
        double y = frame.box().getMaxY() + PAD + LINE / 2;
        for (Ticks.Tick tick : level.major()) {
            List<String> lines = tick.below().isEmpty() ? List.of(tick.label()) : List.of(tick.label(), tick.below());
            for (int i = 0; i < lines.size(); i++) {
                double last = frame.box().getMaxX() + right() - Typeface.width(lines.get(i), Figure.TEXT) / 2;
                surface.label(
                        lines.get(i),
                        Math.min(last, frame.x(tick.value())),
                        y + i * LINE,
                        Figure.TEXT,
                        0.5,
                        Color.BLACK);
            }
        }
        y += LINE * level.lines() + 1;
        for (String line : titleBelow()) {
            surface.label(line, frame.box().getCenterX(), y, Figure.TEXT, 0.5, Color.BLACK);
            y += LINE;
        }
    }

    /** On the left of an edge if {@code side} is -1, and on its right if that is 1, within so much room. */
    private void labelsBeside(
            Surface surface, Ticks ticks, DoubleUnaryOperator y, double edge, int side, double middle, double room) {
        // A label at an end moves in, clear of that of the next panel.
        double reach = height / 2 - 2;
        for (Ticks.Tick tick : ticks.major()) {
            double at = Math.max(middle - reach, Math.min(middle + reach, y.applyAsDouble(tick.value())));
            surface.label(tick.label(), edge + side * PAD, at, Figure.TEXT, side < 0 ? 1 : 0, Color.BLACK);
        }
        List<String> lines = titleBeside(ticks);
        double first = side < 0 ? edge - room : edge + room - LINE * lines.size();
        for (int i = 0; i < lines.size(); i++) {
            surface.turnedLabel(lines.get(i), first + LINE * (i + 0.5), middle, Figure.TEXT);
        }
    }

    private void bar(Surface surface, Shades shades, Rectangle2D box) {
        Scale scale = shades.axis().scale();
        for (int step = 0; step < Shades.STEPS; step++) {
            double left = height * (Shades.STEPS - step) / Shades.STEPS;
            surface.fill(new Rectangle2D.Double(box.getMinX(), box.getMinY(), BAR, left), shades.colour(step));
        }
        Ticks ticks = scale.ticks(height, false);
        DoubleUnaryOperator y = new Frame(surface, box, scale, scale)::y;
        surface.stroke(box, Color.BLACK, RULE, false);
        ticks.major()
                .forEach(tick -> surface.line(
                        box.getMaxX() - TICK,
                        y.applyAsDouble(tick.value()),
                        box.getMaxX(),
                        y.applyAsDouble(tick.value()),
                        Color.BLACK,
                        RULE));
        labelsBeside(surface, ticks, y, box.getMaxX(), 1, box.getCenterY(), beside(ticks));
    }

    private double beside(Ticks ticks) {
        return PAD + ticks.widest() + PAD + LINE * titleBeside(ticks).size();
    }

    private List<String> titleBelow() {
        return Typeface.wrapped(level.title(), Figure.TEXT, width, 2);
    }

    private List<String> titleBeside(Ticks ticks) {
        return Typeface.wrapped(ticks.title(), Figure.TEXT, height + 2, 3);
    }
}
