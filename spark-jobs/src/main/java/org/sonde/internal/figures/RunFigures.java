package org.sonde.internal.figures;

import static org.apache.spark.sql.functions.col;
import static org.sonde.internal.engine.Queries.column;
import static org.sonde.internal.engine.Queries.number;
import static org.sonde.internal.engine.Queries.numbers;
import static org.sonde.internal.engine.Queries.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Ink;
import org.sonde.internal.drawing.Marker;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Subject;
import org.sonde.numerics.mhd.MhdChannel;

/** The figures that compare an event's best runs of {@code mhd}. A run has one colour in all of them. */
record RunFigures(Subject flow, List<Row> runs) {
    /** As many as there are colours to tell them apart. */
    private static final int MOST_RUNS = 6;

    private static final int MOST_STEPS = 500;

    /** Least squares has errors at its snapshots only, and a line through so few would mislead. */
    private static final int FEWEST_IN_A_LINE = 11;

    static RunFigures of(Subject flow) {
        return new RunFigures(
                flow,
                flow.once(
                        "runs",
                        () -> flow.query("mhd_runs")
                                .where("status = 'ok'")
                                .orderBy("place", "run")
                                .takeAsList(MOST_RUNS)));
    }

    Optional<Figure> errors() {
        Dataset<Row> own = flow.query("mhd_steps")
                .where(col("run")
                        .isin(runs.stream().map(run -> run.getAs("run")).toArray()))
                .where("coalesce(true_rms, claimed_rms, nis) IS NOT NULL");
        List<Row> steps =
                Queries.sorted(Queries.thinned(own, MOST_STEPS, "step", "run").collectAsList(), "step");
        boolean twin = has(steps, "true_rms");
        Axis along = Axis.count("Step").tight().range(0, Double.NaN);
        var errors = new Plot(along, Axis.logarithmic(twin ? "RMS error" : "Claimed RMS error", ""));
        var innovations =
                new Plot(along, Axis.logarithmic("NIS", "")).height(80).level(1);
        for (int i = 0; i < runs.size(); i++) {
            List<Row> rows = Queries.where(steps, "run", text(runs.get(i), "run"));
            curve(errors, i, rows, twin ? "true_rms" : "claimed_rms");
            curve(innovations, i, rows, "nis");
            if (twin && rows.size() >= FEWEST_IN_A_LINE) {
                errors.dashed("", column(rows, "step"), column(rows, "claimed_rms"), Ink.of(i));
            }
        }
        var plots = new ArrayList<Plot>();
        if (twin || has(steps, "claimed_rms")) {
            plots.add(errors);
        }
        if (has(steps, "nis")) {
            plots.add(innovations);
        }
        return Optional.of(Figure.wide(
                        "The error of each run against time, in the model's units"
                                + (twin ? ": true (solid) and claimed (dashed)." : ".")
                                + " The normalised innovation squared (NIS) should be near 1."
                                + Quantities.thinning(steps, MOST_STEPS),
                        plots))
                .filter(figure -> !plots.isEmpty());
    }

    /** Each line is thinner than the last, so that filters which coincide both show. */
    private void curve(Plot plot, int run, List<Row> steps, String column) {
        List<Row> rows = steps.stream().filter(step -> number(step, column) > 0).toList();
        if (rows.size() < FEWEST_IN_A_LINE) {
            plot.points(label(run), column(rows, "step"), column(rows, column), Ink.of(run), Marker.of(run));
        } else {
            plot.line(
                    label(run),
                    column(rows, "step"),
                    column(rows, column),
                    Ink.of(run),
                    0.5 + 1.6 * (runs.size() - 1 - run) / runs.size());
        }
    }

    /** All lie so near 1 that only polar coordinates tell them apart. */
    Optional<Figure> eigenvalues() {
        if (!has(runs, "eigenvalues_re")) {
            return Optional.empty();
        }
        Row first = runs.get(0);
        double[] angles = Arrays.stream(new MhdChannel(
                                (int) number(first, "points"),
                                (int) number(first, "modes"),
                                number(first, "length"),
                                number(first, "width"),
                                number(first, "flow_speed"),
                                number(first, "alfven_speed"),
                                number(first, "field"),
                                number(first, "time_step"))
                        .stepAngles())
                .map(angle -> Math.IEEEremainder(angle, 2 * Math.PI))
                .flatMap(angle -> DoubleStream.of(angle, -angle))
                .toArray();
        Plot plot = new Plot(Axis.of("Angle", "rad"), Axis.of("Modulus − 1", ""))
                .height(140)
                .dots("A", angles, new double[angles.length], Ink.GREY);
        for (int i = 0; i < runs.size(); i++) {
            double[] re = numbers(runs.get(i), "eigenvalues_re");
            double[] im = numbers(runs.get(i), "eigenvalues_im");
            plot.dots(
                    label(i),
                    IntStream.range(0, re.length)
                            .mapToDouble(k -> Math.atan2(im[k], re[k]))
                            .toArray(),
                    IntStream.range(0, re.length)
                            .mapToDouble(k -> Math.hypot(re[k], im[k]) - 1)
                            .toArray(),
                    Ink.of(i));
        }
        return Optional.of(Figure.narrow(
                "Eigenvalues of the model A, and of each run's error, (I − KC)A. Those of modulus 1 are undamped.",
                List.of(plot)));
    }

    /** One curve for each layout, since nothing else bears on it. */
    Optional<Figure> observability() {
        Plot plot = new Plot(Axis.count("Direction"), Axis.logarithmic("Singular value", "")).height(140);
        var layouts = new HashSet<String>();
        for (int i = 0; i < runs.size(); i++) {
            if (layouts.add(text(runs.get(i), "layout"))) {
                double[] values = numbers(runs.get(i), "singular_values");
                plot.line(
                        "run " + text(runs.get(i), "run") + ": " + text(runs.get(i), "sensor_count") + " sensors",
                        IntStream.rangeClosed(1, values.length).asDoubleStream().toArray(),
                        values,
                        Ink.of(i),
                        1.1);
            }
        }
        return Optional.of(Figure.narrow(
                        "Singular values of the observability matrix over the"
                                + " run. A curve ends at the level of rounding.",
                        List.of(plot)))
                .filter(figure -> has(runs, "singular_values"));
    }

    private String label(int run) {
        return "run " + text(runs.get(run), "run") + ": " + Words.printable(text(runs.get(run), "filter"));
    }

    private static boolean has(List<Row> rows, String column) {
        return rows.stream().anyMatch(row -> !row.isNullAt(row.fieldIndex(column)));
    }
}
