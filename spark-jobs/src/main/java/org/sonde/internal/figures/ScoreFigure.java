package org.sonde.internal.figures;

import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.Row;

/** Each method's miss of held-out floats. */
public final class ScoreFigure {
    private static final List<String> METHODS = List.of(
            "path_kriging",
            "inverse",
            "kriging",
            "blend",
            "inverse_distance",
            "mean_drift",
            "persistence",
            "no_motion");

    /** With the forecasts last. */
    public static final Comparator<Row> IN_ORDER = Comparator.comparing(
            (Row row) -> Queries.text(row, "method"),
            Comparator.comparingInt(
                            (String method) -> METHODS.contains(method) ? METHODS.indexOf(method) : METHODS.size())
                    .thenComparing(Comparator.naturalOrder()));

    private ScoreFigure() {}

    public static Figure of(String title, List<Row> scores) {
        List<Row> shown = scores.stream()
                .filter(row -> METHODS.contains(Queries.text(row, "method")))
                .sorted(IN_ORDER)
                .toList();
        return new Figure(
                title + ": the miss of each method",
                new Plot(400, 400, title, "root-mean-square miss (km)", "")
                        .bars(
                                shown.stream()
                                        .map(row -> name(row, shown.get(0)))
                                        .toList(),
                                shown.stream()
                                        .mapToDouble(row -> Queries.number(row, "held_out_rms_m") / 1e3)
                                        .toArray()));
    }

    /** Persistence needs a float's past, so it may be scored on fewer floats than the rest. */
    private static String name(Row score, Row first) {
        String count = Queries.text(score, "held_out_count");
        String all = Queries.text(first, "held_out_count");
        return Queries.text(score, "method").replace('_', ' ')
                + (count.equals(all) ? "" : ", on " + count + " of " + all);
    }
}
