package org.sonde.internal.figures;

import static org.sonde.internal.engine.Queries.column;
import static org.sonde.internal.engine.Queries.number;
import static org.sonde.internal.engine.Queries.text;
import static org.sonde.internal.engine.Queries.texts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Ink;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Subject;

/** The figures of one pass, after those of De Keyser et al. (2005). */
final class PassFigures {
    private static final int MOST_POINTS = 2000;
    private static final int MOST_VARIABLES = 3;
    private static final List<String> FAVOURITES = List.of("density", "temperature", "b_z", "b");

    private final Subject pass;
    private final List<Row> predictions;
    private final List<Row> profiles;
    private final List<String> spacecraft;
    private final Axis clock;
    private final List<Plot> plots = new ArrayList<>();

    PassFigures(Subject pass) {
        this.pass = pass;
        predictions = series("boundary_predictions", "spacecraft", "variable");
        profiles = Queries.sorted(pass.rows("boundary_profiles"), "distance_km");
        spacecraft = List.of(text(pass.row(), "platform").split("\\+", -1));
        clock = Axis.time().range(number(pass.row(), "start"), number(pass.row(), "end"));
    }

    /** A pass with no track still has its field. */
    Optional<Figure> againstTime() {
        List<Row> lmn = series("boundary_lmn", "spacecraft", "quantity");
        vector(Queries.where(lmn, "quantity", "b"), "B", "nT");
        variables().stream()
                .filter(variable -> variable.equals("density")
                        || texts(pass.row(), "guides").contains(variable))
                .forEach(variable -> predicted(panel(axis(variable)), variable, "predicted by the track"));
        List<Row> flow = Queries.where(lmn, "quantity", "velocity");
        if (Queries.grouped(flow, "spacecraft").size() == 1) {
            components(flow, "V", "km/s");
        }
        List<Row> motion = series("boundary_motion");
        if (!motion.isEmpty()) {
            predicted(panel(Axis.of("Normal flow", "km/s")).level(0), "proxy", "boundary's velocity");
            positions(motion);
        }
        return Optional.of(Figure.wide(
                        "The pass"
                                + (lmn.isEmpty()
                                        ? "."
                                        : " in boundary-normal coordinates: L is northward"
                                                + " along the boundary, N outward and M = N × L.")
                                + (motion.isEmpty()
                                        ? " It has no track. Upright lines mark any"
                                                + " passages that the standard analyses found."
                                        : " Upright lines mark the crossings. The last panel has"
                                                + " the boundary's position along its normal, outward, with"
                                                + " a 95% band that leaves out the normal's error.")
                                + Quantities.thinning(
                                        Stream.concat(lmn.stream(), predictions.stream())
                                                .toList(),
                                        MOST_POINTS),
                        plots))
                .filter(figure -> !plots.isEmpty());
    }

    Optional<Figure> againstDistance() {
        Axis distance = Axis.of("Distance outside the boundary", "km");
        for (String variable : variables()) {
            Plot plot = new Plot(distance, axis(variable)).height(85).rules("", Quantities.at(0), Ink.GREY, true);
            eachSpacecraft(
                    Queries.where(predictions, "variable", variable),
                    (name, rows, ink) -> plot.dots(
                            plots.isEmpty() ? name : "",
                            column(rows, "distance_km"),
                            column(rows, "observed"),
                            spacecraft.size() == 1 ? Ink.GREY : ink));
            List<Row> nodes = Queries.where(profiles, "variable", variable);
            plots.add(plot.line(
                    plots.isEmpty() ? "profile" : "",
                    column(nodes, "distance_km"),
                    column(nodes, "value"),
                    trackInk(),
                    1.3));
        }
        return Optional.of(Figure.narrow(
                        "Profiles across the boundary, with each sample at its"
                                + " distance from it. The magnetosphere is on the left."
                                + " The line breaks where no sample fell."
                                + Quantities.thinning(predictions, MOST_POINTS),
                        plots))
                .filter(figure -> !plots.isEmpty());
    }

    static Optional<Figure> convergence(Subject pass) {
        List<Row> steps = Queries.sorted(pass.rows("boundary_steps"), "step");
        List<String> stages =
                steps.stream().map(row -> text(row, "stage")).distinct().toList();
        var plot = new Plot(Axis.count("Step"), Axis.logarithmic("Target function F", ""));
        for (int i = 0; i < stages.size(); i++) {
            List<Row> rows = Queries.where(steps, "stage", stages.get(i));
            plot.dots(stages.size() <= 6 ? stages.get(i) : "", column(rows, "step"), column(rows, "target"), Ink.of(i));
        }
        return Optional.of(Figure.narrow("The solver's convergence, with a colour for each stage.", List.of(plot)))
                .filter(figure -> !steps.isEmpty());
    }

    /** One spacecraft's components share a panel. Several spacecraft share one for each component. */
    private void vector(List<Row> rows, String symbol, String unit) {
        int count = Queries.grouped(rows, "spacecraft").size();
        if (count == 1) {
            components(rows, symbol, unit);
        }
        for (int axis = 0; count > 1 && axis < 3; axis++) {
            String letter = "lmn".substring(axis, axis + 1);
            boolean first = plots.isEmpty();
            Plot plot = panel(Axis.of(Quantities.component(symbol, "lmn", axis), unit))
                    .level(0);
            eachSpacecraft(
                    rows,
                    (name, own, ink) ->
                            plot.curve(first ? name : "", column(own, "time"), column(own, letter), ink, 0.6));
        }
    }

    private void components(List<Row> rows, String symbol, String unit) {
        String whose = spacecraft.size() == 1 ? "" : " of " + Words.printable(text(rows.get(0), "spacecraft"));
        Plot plot = panel(Axis.of(symbol + whose, unit)).level(0);
        for (int axis = 0; axis < 3; axis++) {
            plot.curve(
                    Quantities.component(symbol, "lmn", axis),
                    column(rows, "time"),
                    column(rows, "lmn".substring(axis, axis + 1)),
                    Ink.ofComponent(axis),
                    0.6);
        }
    }

    private void predicted(Plot plot, String variable, String prediction) {
        eachSpacecraft(
                Queries.where(predictions, "variable", variable),
                (name, rows, ink) -> plot.dots(
                                spacecraft.size() == 1 ? "measured" : name,
                                column(rows, "time"),
                                column(rows, "observed"),
                                ink)
                        .curve(prediction, column(rows, "time"), column(rows, "predicted"), trackInk(), 0.6));
    }

    private void positions(List<Row> motion) {
        double[] times = column(motion, "time");
        double[] position = column(motion, "position_km");
        Plot plot = panel(Axis.of("Position", "km"))
                .height(1.4 * Quantities.PANEL)
                .band("95%", times, position, column(motion, "position_err95_km"), trackInk())
                .line("boundary", times, position, trackInk(), 0.8);
        eachSpacecraft(
                series("boundary_paths", "spacecraft"),
                (name, rows, ink) -> plot.line(name, column(rows, "time"), column(rows, "position_km"), ink, 0.9));
    }

    private Plot panel(Axis quantity) {
        Plot plot = new Plot(clock, quantity).height(Quantities.PANEL);
        if (!Queries.isOk(pass.row())) {
            eachSpacecraft(
                    Queries.sorted(pass.rows("crossing_analyses"), "time"),
                    (name, rows, ink) -> plot.rules("", column(rows, "time"), ink, true));
        }
        List<Row> crossings = Queries.sorted(pass.rows("crossings"), "time");
        for (String direction : List.of("outward", "inward")) {
            plot.rules(
                    plots.isEmpty() ? direction + " crossing" : "",
                    column(Queries.where(crossings, "direction", direction), "time"),
                    Ink.GREY,
                    direction.equals("inward"));
        }
        plots.add(plot);
        return plot;
    }

    private interface Drawing {
        void draw(String name, List<Row> rows, Ink ink);
    }

    private void eachSpacecraft(List<Row> rows, Drawing drawing) {
        Queries.grouped(rows, "spacecraft")
                .forEach((name, own) -> drawing.draw(
                        Words.printable(name), own, Ink.ofSpacecraft(Math.max(0, spacecraft.indexOf(name)))));
    }

    /** One that no spacecraft has. */
    private Ink trackInk() {
        return spacecraft.size() == 1 ? Ink.RED : Ink.PURPLE;
    }

    private List<Row> series(String table, String... groups) {
        return Queries.sorted(pass.rows(table, rows -> Queries.thinned(rows, MOST_POINTS, "time", groups)), "time");
    }

    private List<String> variables() {
        return Stream.concat(texts(pass.row(), "guides").stream(), FAVOURITES.stream())
                .distinct()
                .filter(Queries.grouped(profiles, "variable")::containsKey)
                .limit(MOST_VARIABLES)
                .toList();
    }

    private Axis axis(String variable) {
        return Quantities.axis(
                variable,
                !Queries.where(Queries.where(profiles, "variable", variable), "scale", "log")
                        .isEmpty());
    }
}
