package org.sonde.internal.figures;

import static org.sonde.internal.engine.Queries.number;
import static org.sonde.internal.engine.Queries.text;
import static org.sonde.internal.engine.Queries.vector;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Ink;
import org.sonde.internal.drawing.Marker;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.listing.Subject;
import org.sonde.internal.math.Vectors3;
import org.sonde.internal.methods.shocks.StoredPosterior;
import org.sonde.numerics.geometry.Vector3;

/** The directions of one shock's normal. */
final class NormalFigures {
    private static final List<String> METHODS = List.of(
            "fit", "mx3", "mc", "vc", "mx1", "mx2", "timing", "olbert", "rival", "published", "posterior_timed");

    /** On the sphere the closed forms are left to the usual two. */
    private static final List<String> MINOR = List.of("vc", "mx1", "mx2");

    private static final List<Ink> INKS = List.of(Ink.BLUE, Ink.GREEN, Ink.PURPLE, Ink.ORANGE, Ink.SKY, Ink.GREY);
    private static final int DRAWS = 600;
    private static final int RING_DEG = 30;
    private static final Vector3 NORTH = new Vector3(0, 0, 1);

    private final Plot plot;
    private final Vector3 centre;
    private final Vector3 right;
    private final Vector3 up;

    /** An azimuthal equidistant projection, as seen from outside the sphere. */
    private NormalFigures(Plot plot, Vector3 centre, Vector3 right) {
        this.plot = plot.aspect(1);
        this.centre = centre;
        this.right = right;
        up = centre.cross(right);
    }

    /** About the Sun's line, on the side that the normal is on. */
    static Optional<Figure> sphere(Subject shock) {
        if (!Queries.isOk(shock.row())) {
            return Optional.empty();
        }
        Row fit = shock.rows("shocks").get(0);
        Optional<Row> posterior = posterior(shock);
        Vector3 normal = vector(shock.row(), "normal_*");
        var centre = new Vector3(normal.x() < 0 ? -1 : 1, 0, 0);
        var view = new NormalFigures(new Plot(Axis.hidden(), Axis.hidden()).unframed(), centre, NORTH.cross(centre));
        List<Row> others = shock.rows("shock_normals").stream()
                .filter(row -> !MINOR.contains(text(row, "method"))
                        && text(row, "frame").equals(text(fit, "frame")))
                .toList();
        double farthest = DoubleStream.concat(
                        DoubleStream.of(centre.angleDeg(normal) + number(shock.row(), "cone95_deg")),
                        others.stream().mapToDouble(row -> centre.angleDeg(vector(row, "normal_*"))))
                .filter(Double::isFinite)
                .reduce(90, Math::max);
        String frame = text(fit, "frame");
        view.graticule((int) Math.min(180, RING_DEG * Math.ceil(farthest / RING_DEG)), frame);
        List<Vector3> draws =
                posterior.map(row -> StoredPosterior.normals(fit, row, DRAWS)).orElse(List.of());
        view.plot.dots("posterior draws", view.x(draws), view.y(draws), Ink.ORANGE);
        if (Queries.isOk(fit)) {
            view.outline("the fit's 95% cone", rim(fit), Ink.BLUE, true);
        }
        Vector3 field = vector(fit, "b1_*_nt").unit();
        view.mark(
                "upstream field line",
                List.of(field.dot(centre) < 0 ? field.times(-1) : field),
                Ink.BLACK,
                Marker.WEDGE);
        view.methods(others);
        posterior.ifPresent(view::posterior);
        return Optional.of(Figure.narrow(
                "Shock normals on the sphere" + (frame.isEmpty() ? "" : Quantities.inFrame(", in", frame))
                        + ". The centre is " + axis(frame, 0, centre.x()) + ", and rings are " + RING_DEG + "° apart."
                        + (number(shock.row(), "cone95_deg") > 90
                                ? " The cone is over 90°, so its outline encloses what it leaves out."
                                : "")
                        + (draws.isEmpty()
                                ? ""
                                : " The draws are of the posterior with no prior. Its cone is"
                                        + " wider than their scatter, as it also allows for ripples of the front."),
                List.of(view.plot)));
    }

    /** Looking along the fitted normal, with each method's at its true angle from it. */
    static Optional<Figure> aboutTheFit(Subject shock) {
        Row fit = shock.rows("shocks").get(0);
        if (!Queries.isOk(fit)) {
            return Optional.empty();
        }
        var view = new NormalFigures(
                new Plot(Axis.of("Tilt along the fit's ellipse", "°"), Axis.of("Tilt across it", "°")),
                vector(fit, "normal_*"),
                vector(fit, "major_axis_*"));
        view.plot.area(
                "the fit's 95% ellipse",
                ring(Math.min(180, number(fit, "semi_major95_deg")), Math::cos),
                ring(Math.min(180, number(fit, "semi_minor95_deg")), Math::sin),
                Ink.BLUE);
        view.outline("its cone", rim(fit), Ink.BLUE, true);
        view.methods(shock.rows("shock_normals").stream()
                .filter(row -> Double.isFinite(number(row, "angle_to_fit_deg")))
                .toList());
        posterior(shock).ifPresent(view::posterior);
        return Optional.of(Figure.narrow("Every method's normal, at its angle from the fit's.", List.of(view.plot)));
    }

    private static Optional<Row> posterior(Subject shock) {
        return Queries.where(shock.rows("shock_posteriors"), "prior", "none").stream()
                .filter(Queries::isOk)
                .findFirst();
    }

    private void posterior(Row row) {
        mark("posterior", List.of(vector(row, "normal_*")), Ink.RED, Marker.STAR);
        outline("its 95% cone", rim(row), Ink.RED, false);
    }

    private void methods(List<Row> rows) {
        // The first matter most, and go on top.
        for (int i = METHODS.size() - 1; i >= 0; i--) {
            String method = METHODS.get(i);
            mark(
                    method.matches("m[cx].*|vc") ? method.toUpperCase(Locale.ROOT) : method.replace('_', ' '),
                    Queries.sorted(Queries.where(rows, "method", method), "normal_x").stream()
                            .map(row -> vector(row, "normal_*"))
                            .toList(),
                    INKS.get(i % INKS.size()),
                    Marker.of(i));
        }
    }

    private void graticule(int reach, String frame) {
        for (int angle = RING_DEG; angle < reach; angle += RING_DEG) {
            plot.guide(ring(angle, Math::cos), ring(angle, Math::sin));
        }
        for (int angle = reach; angle > 0; angle -= reach > 120 ? 2 * RING_DEG : RING_DEG) {
            plot.note(angle + "°", 0.7 * angle - 0.04 * reach, 0.04 * reach - 0.7 * angle, 0.5, Ink.GREY);
        }
        double beyond = 1.06 * reach;
        plot.guide(new double[] {-reach, reach}, new double[2])
                .guide(new double[2], new double[] {-reach, reach})
                .line("", ring(reach, Math::cos), ring(reach, Math::sin), Ink.BLACK, 0.6)
                .note(axis(frame, 1, right.y()), beyond, 0, 0.5, Ink.BLACK)
                .note(axis(frame, 1, -right.y()), -beyond, 0, 0.5, Ink.BLACK)
                .note(axis(frame, 2, 1), 0, beyond, 0.5, Ink.BLACK)
                .note(axis(frame, 2, -1), 0, -beyond, 0.5, Ink.BLACK);
    }

    private static String axis(String frame, int axis, double sign) {
        return (sign < 0 ? "−" : "+") + Quantities.letter(frame, axis).toUpperCase(Locale.ROOT);
    }

    private void mark(String name, List<Vector3> directions, Ink ink, Marker marker) {
        plot.points(name, x(directions), y(directions), ink, marker);
    }

    private void outline(String name, List<Vector3> directions, Ink ink, boolean dashed) {
        if (dashed) {
            plot.dashed(name, x(directions), y(directions), ink);
        } else {
            plot.line(name, x(directions), y(directions), ink, 1);
        }
    }

    private double[] x(List<Vector3> directions) {
        return Quantities.each(
                directions, direction -> Vectors3.tiltDeg(centre, direction).dot(right));
    }

    private double[] y(List<Vector3> directions) {
        return Quantities.each(
                directions, direction -> Vectors3.tiltDeg(centre, direction).dot(up));
    }

    /** The directions on the edge of a row's cone; none if that holds the whole sphere. */
    private static List<Vector3> rim(Row row) {
        Vector3 axis = vector(row, "normal_*");
        double angle = Math.toRadians(number(row, "cone95_deg"));
        double[] x = ring(Math.sin(angle), Math::cos);
        double[] y = ring(Math.sin(angle), Math::sin);
        Vector3 first = axis.perpendicular();
        return IntStream.range(0, angle < Math.PI ? x.length : 0)
                .mapToObj(i -> axis.times(Math.cos(angle))
                        .plus(first.times(x[i]))
                        .plus(axis.cross(first).times(y[i])))
                .toList();
    }

    private static double[] ring(double radius, DoubleUnaryOperator wave) {
        return IntStream.rangeClosed(0, 180)
                .mapToDouble(i -> radius * wave.applyAsDouble(Math.PI * i / 90))
                .toArray();
    }
}
