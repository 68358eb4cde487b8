package org.sonde.internal.figures;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Bins;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Label;
import org.sonde.internal.drawing.Plot;
import org.sonde.internal.listing.Events;

/** How the results of all of a method's events that are ok are spread. Spark does the counting. */
final class Histograms {
    private static final int BINS = 20;

    /** Left to the end bars on each side, so that a few wild values do not squeeze the rest into one. */
    private static final double TAIL = 0.01;

    private Histograms() {}

    /** {@code bins} are chosen from the least and the greatest value that they should hold. */
    private record Panel(String column, Axis axis, BiFunction<Double, Double, Bins> bins) {
        static Panel of(String column, String name, String unit) {
            return new Panel(column, Axis.of(name, unit), (low, high) -> Bins.covering(low, high, BINS, 0));
        }

        /** A bar of one count stands over its number. */
        static Panel ofCount(String column, String name) {
            return new Panel(column, Axis.count(name), (low, high) -> {
                Bins whole = Bins.covering(low, high, BINS, 1);
                return new Bins(whole.low() - 0.5, whole.width(), whole.count());
            });
        }

        static Panel ofAngle(String column, String name, double from) {
            return new Panel(column, Axis.degrees(name), (low, high) -> new Bins(from, (90 - from) / 18, 18));
        }

        String value() {
            return "if(abs(" + column + ") < " + Axis.LARGEST + ", double(" + column + "), NULL)";
        }
    }

    static Optional<Figure> ofShocks(Events shocks) {
        return of(
                shocks,
                Quantities.whose(shocks),
                Panel.of("cone95_deg", "95% cone", "°"),
                Panel.ofAngle("theta_bn_deg", Label.THETA_BN, 0),
                Panel.of("speed_km_s", "Speed", "km/s"),
                Panel.of("compression", "Compression", ""),
                Panel.of("mach_alfven", Label.MACH_ALFVEN, ""),
                Panel.of("chi2", "The fit's χ" + Label.raised("2"), ""));
    }

    static Optional<Figure> ofPasses(Events passes) {
        return of(
                passes,
                "",
                Panel.of("thickness_km", "Thickness", "km"),
                Panel.of("control_ratio", "Control ratio", ""),
                Panel.ofCount("crossing_count", "Crossings"));
    }

    static Optional<Figure> ofAxes(Events windows) {
        return of(
                windows,
                "",
                Panel.of("semi_major95_deg", "95% semi-major axis", "°"),
                Panel.ofCount("transition_count", "Transitions"),
                Panel.ofAngle("ecliptic_latitude_deg", "Ecliptic latitude", -90));
    }

    static Optional<Figure> ofModels(Events models) {
        return of(models, "", Panel.of("nis", "NIS, which should be 1", ""));
    }

    static Optional<Figure> ofWindows(Events windows) {
        return of(
                windows,
                "",
                Panel.of("reduced_chi2", "The inverse's reduced χ" + Label.raised("2"), ""),
                Panel.of("max_stretch", "Largest stretch of a cell", ""),
                Panel.ofCount("float_count", "Floats"));
    }

    /** One pass over the table finds the ranges, and a second counts. */
    private static Optional<Figure> of(Events events, String remark, Panel... wanted) {
        Dataset<Row> rows = events.all().where("status = 'ok'");
        Row ranges = rows.selectExpr(Arrays.stream(wanted)
                        .map(panel ->
                                "percentile_approx(" + panel.value() + ", array(" + TAIL + ", " + (1 - TAIL) + "))")
                        .toArray(String[]::new))
                .first();
        int[] known = IntStream.range(0, wanted.length)
                .filter(i -> !ranges.isNullAt(i))
                .toArray();
        if (known.length == 0) {
            return Optional.empty();
        }
        List<Bins> bins = Arrays.stream(known)
                .mapToObj(i -> {
                    List<Double> ends = ranges.getList(i);
                    return wanted[i].bins.apply(ends.get(0), ends.get(1));
                })
                .toList();
        long[][] counts = bins.stream().map(own -> new long[own.count()]).toArray(long[][]::new);
        rows.selectExpr(IntStream.range(0, known.length)
                        .mapToObj(i -> place(wanted[known[i]].value(), bins.get(i)))
                        .collect(Collectors.joining(", ", "posexplode(array(", "))")))
                .where("col IS NOT NULL")
                .groupBy("pos", "col")
                .count()
                .collectAsList()
                .forEach(row -> counts[row.getInt(0)][((Number) row.get(1)).intValue()] = row.getLong(2));
        List<Plot> plots = IntStream.range(0, known.length)
                .mapToObj(i -> new Plot(wanted[known[i]].axis, Axis.count("Count"))
                        .height(80)
                        .histogram(bins.get(i), counts[i]))
                .toList();
        String caption = "Histograms of the results." + remark
                + (events.counts().ok() * TAIL < 1
                        ? ""
                        : " The end bars also hold what lies beyond them, up to 1% each.")
                + (events.repeatAcrossOutputs() ? " An event counts once for each output that has it." : "")
                + Quantities.flagged(events);
        return Optional.of(
                plots.size() == 1
                        ? Figure.narrow(caption, plots)
                        : Figure.wide(caption, plots).inColumns(Math.min(3, plots.size())));
    }

    /** {@link Bins#place} in SQL. */
    private static String place(String value, Bins bins) {
        return String.format(
                Locale.ROOT,
                "if(isnull(%1$s), NULL, floor(least(%2$dD, greatest(0D, (%1$s - (%3$sD)) / %4$sD + %5$sD))))",
                value,
                bins.count() - 1,
                bins.low(),
                bins.width(),
                Bins.NUDGE);
    }
}
