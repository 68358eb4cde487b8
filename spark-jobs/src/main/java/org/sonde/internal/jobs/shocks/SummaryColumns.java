package org.sonde.internal.jobs.shocks;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.io.csv.RowList;
import org.sonde.internal.io.match.Quantity;
import org.sonde.internal.io.model.Fills;
import org.sonde.internal.io.model.Heading;
import org.sonde.internal.io.table.Columns;
import org.sonde.internal.io.text.TextFile;
import org.sonde.internal.jobs.run.Settings;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.shock.ShockSummary;
import org.sonde.numerics.shock.Side;

/** A shock's means and spreads as columns. The table {@code shocks} writes those that {@code --summaries} reads. */
final class SummaryColumns {
    static final Columns<ShockSummary> COLUMNS = new Columns<ShockSummary>()
            .include(ShockSummary::upstream, side(1, "upstream"))
            .include(ShockSummary::downstream, side(2, "downstream"));

    /** Without their units. */
    static final List<String> NAMES = COLUMNS.list().stream()
            .map(column -> Heading.parse(column.name()).name())
            .toList();

    private static final List<String> REQUIRED = NAMES.stream()
            .filter(name -> !name.startsWith("t") && !name.endsWith("count"))
            .toList();

    private SummaryColumns() {}

    /** A plain CSV with these columns, or one of Helsinki's exports. */
    static RowList open(TextFile text, Predicate<String> numeric) throws IOException {
        RowList list = Helsinki.open(text, numeric);
        Set<String> present = list.headings().stream().map(Heading::key).collect(Collectors.toSet());
        List<String> missing = REQUIRED.stream()
                .filter(name -> !present.contains(Heading.key(name)))
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInputException("it is no IPShocks export, and lacks the columns " + Words.list(missing)
                    + "; docs/shocks.md lists those of a summary");
        }
        return list;
    }

    static ShockSummary read(Settings row) {
        for (String name : REQUIRED) {
            Quantity quantity =
                    name.startsWith("b") ? Quantity.B : name.startsWith("v") ? Quantity.VELOCITY : Quantity.DENSITY;
            double value = row.number(name, quantity.unit());
            if (Fills.isFill(value) || Math.abs(value) >= quantity.ceiling()) {
                throw new UnfittableException(
                        "bad_summary",
                        name + " is "
                                + (row.text(name).isEmpty() ? "empty" : row.text(name) + ", a fill or impossible value")
                                + "; a summary needs every mean and spread of B, V and N");
            }
        }
        return new ShockSummary(side(row, 1), side(row, 2));
    }

    private static Side side(Settings row, int side) {
        Side.Scalars temperature = scalars(row, "t" + side, "K");
        return new Side(
                vectors(row, "b" + side, "nT"),
                vectors(row, "v" + side, "km/s"),
                scalars(row, "n" + side, "cm^-3"),
                temperature.mean() > 0 && !Fills.isFill(temperature.mean()) ? temperature : null);
    }

    private static Side.Vectors vectors(Settings row, String name, String unit) {
        row.requireLikeUnits(unit, name + "_x", name + "_x_sd");
        return new Side.Vectors(row.vector(name + "_*", unit), row.vector(name + "_*_sd", unit), count(row, name));
    }

    private static Side.Scalars scalars(Settings row, String name, String unit) {
        row.requireLikeUnits(unit, name, name + "_sd");
        return new Side.Scalars(row.number(name, unit), row.number(name + "_sd", unit), count(row, name));
    }

    /** 0 if it is not given. */
    private static int count(Settings row, String name) {
        return (int) Math.max(0, Math.min(1e9, row.number(name + "_count", "1")));
    }

    private static Columns<Side> side(int side, String where) {
        return new Columns<Side>()
                .include(Side::fieldNt, vectors("b" + side, "_nt", where + " field"))
                .include(Side::velocityKmPerS, vectors("v" + side, "_km_s", where + " velocity"))
                .include(Side::densityPerCm3, scalars("n" + side, "_cm3", where + " density"))
                .include(Side::temperatureK, scalars("t" + side, "_k", where + " proton temperature"));
    }

    private static Columns<Side.Vectors> vectors(String name, String unit, String what) {
        return new Columns<Side.Vectors>()
                .vector(name + "_*" + unit, "Mean " + what, Side.Vectors::mean)
                .vector(name + "_*_sd" + unit, "Standard deviation of its samples", Side.Vectors::spread)
                .count(name + "_count", "Their number", vectors -> vectors.count() == 0 ? null : vectors.count());
    }

    private static Columns<Side.Scalars> scalars(String name, String unit, String what) {
        return new Columns<Side.Scalars>()
                .number(name + unit, "Mean " + what, Side.Scalars::mean)
                .number(name + "_sd" + unit, "Standard deviation of its samples", Side.Scalars::spread)
                .count(name + "_count", "Their number", scalars -> scalars.count() == 0 ? null : scalars.count());
    }
}
