package org.sonde.internal.figures;

import static org.sonde.internal.engine.Queries.number;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Axis;
import org.sonde.internal.drawing.Label;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Events;
import org.sonde.internal.listing.ShockSource;

/** The axes and series of what spacecraft measure, as space physics writes them. */
final class Quantities {
    /** Of each of several stacked panels, in points. */
    static final double PANEL = 62;

    private Quantities() {}

    /** For a variable as {@code boundary_profiles} names it; any other keeps its name. */
    static Axis axis(String variable, boolean logarithmic) {
        String name = switch (variable) {
            case "density" -> "N";
            case "temperature" -> "T";
            case "b" -> "|B|";
            case "speed" -> "|V|";
            case "b_x", "b_y", "b_z", "v_x", "v_y", "v_z" ->
                variable.substring(0, 1).toUpperCase(Locale.ROOT) + Label.lowered(variable.substring(2));
            default -> Words.printable(variable);
        };
        String unit = switch (variable) {
            case "density" -> Label.PER_CM3;
            case "temperature" -> "K";
            case "b", "b_x", "b_y", "b_z" -> "nT";
            case "speed", "v_x", "v_y", "v_z" -> "km/s";
            default -> "";
        };
        return logarithmic ? Axis.logarithmic(name, unit) : Axis.of(name, unit);
    }

    /** As in "B GSE". */
    static String inFrame(String symbol, String frame) {
        return (symbol + " " + Words.printable(frame).toUpperCase(Locale.ROOT)).strip();
    }

    /** A vector's symbol with the letter of an axis. */
    static String component(String symbol, String frame, int axis) {
        return symbol + Label.lowered(letter(frame, axis));
    }

    static String letter(String frame, int axis) {
        return (frame.equals("rtn") ? "RTN" : frame.equals("lmn") ? "LMN" : "xyz").substring(axis, axis + 1);
    }

    static double[] at(double value) {
        return new double[] {value};
    }

    /** A function of each value. */
    static double[] each(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }

    /** A number from each item. */
    static <T> double[] each(List<T> items, ToDoubleFunction<T> function) {
        return items.stream().mapToDouble(function).toArray();
    }

    /** A sentence for a caption, if {@link Queries#thinned} left some of these rows out. */
    static String thinning(List<Row> rows, int most) {
        return rows.stream().anyMatch(row -> number(row, "places") > most)
                ? " Long series are thinned evenly to " + Words.count(most, "point") + " or fewer."
                : "";
    }

    /** For the caption of a figure of many shocks. */
    static String whose(Events shocks) {
        ShockSource source = ShockSource.of(shocks);
        return " Values are " + source.words() + "."
                + (source == ShockSource.FIT
                        ? ""
                        : " The posterior's are medians, and that of an uncertain " + Label.THETA_BN
                                + " is well below 90°, so few lie near that.");
    }

    /** A sentence for a caption, if some of the events that are ok have flags. */
    static String flagged(Events events) {
        Events.Counts counts = events.counts();
        return counts.sound() == counts.ok()
                ? ""
                : String.format(
                        Locale.ROOT,
                        " Flagged results are included: %,d of %,d.",
                        counts.ok() - counts.sound(),
                        counts.ok());
    }
}
