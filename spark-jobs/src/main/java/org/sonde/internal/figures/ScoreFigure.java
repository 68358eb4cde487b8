package org.sonde.internal.figures;

import static org.sonde.internal.engine.Queries.number;
import static org.sonde.internal.engine.Queries.text;

import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.engine.Queries;

/** Each method's miss of held-out floats. */
final class ScoreFigure {
    private static final List<String> METHODS = List.of(
            "path_kriging",
            "inverse",
            "kriging",
            "blend",
            "inverse_distance",
            "mean_drift",
            "persistence",
            "no_motion");

    private ScoreFigure() {}

    static Optional<Figure> of(List<Row> scores) {
        List<Row> shown = METHODS.stream()
                .flatMap(method -> Queries.where(scores, "method", method).stream())
                .toList();
        double unit = shown.stream().anyMatch(row -> number(row, "held_out_rms_m") > 5000) ? 1000 : 1;
        return Optional.of(Figure.narrow(
                        "How far each method missed floats that it had not seen."
                                + " Only persistence knows such a float's own past.",
                        List.of(Plot.bars(
                                Axis.of("Root-mean-square miss", unit == 1 ? "m" : "km"),
                                shown.stream()
                                        .map(row -> name(row, shown.get(0)))
                                        .toList(),
                                Quantities.each(shown, row -> number(row, "held_out_rms_m") / unit)))))
                .filter(figure -> !shown.isEmpty());
    }

    /** Persistence needs a float's past, so it may be scored on fewer floats than the rest. */
    private static String name(Row score, Row first) {
        String count = text(score, "held_out_count");
        String all = text(first, "held_out_count");
        return text(score, "method").replace('_', ' ') + (count.equals(all) ? "" : ", on " + count + " of " + all);
    }
}
