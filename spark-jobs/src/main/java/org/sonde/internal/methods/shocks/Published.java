package org.sonde.internal.methods.shocks;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Catalogued;
import org.sonde.internal.formats.Fills;
import org.sonde.internal.formats.Heading;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.math.Tilt;
import org.sonde.internal.options.ListRow;
import org.sonde.internal.table.Columns;
import org.sonde.numerics.geometry.Vector3;

/** A catalogue's own results for a shock: a value and an error for each of {@link #FIGURES}, or NaN. */
record Published(double[] numbers) implements Serializable {
    /** {@code suffix} ends the column's name. */
    private record Figure(String name, String unit, String suffix, String description) {}

    private static final List<Figure> FIGURES = List.of(
            new Figure("normal_x", "1", "", "Its normal, x"),
            new Figure("normal_y", "1", "", "Its normal, y"),
            new Figure("normal_z", "1", "", "Its normal, z"),
            new Figure("theta_bn", "deg", "_deg", "Its angle to the upstream field"),
            new Figure("speed", "km/s", "_km_s", "Shock speed; Helsinki's has no sign"),
            new Figure("compression", "1", "", "N2 / N1"),
            new Figure("field_ratio", "1", "", "|B2| / |B1|"),
            new Figure("temperature_ratio", "1", "", "T2 / T1 of the protons"),
            new Figure("speed_jump", "km/s", "_km_s", "Change in the wind's speed"),
            new Figure("alfven_speed", "km/s", "_km_s", "Upstream"),
            new Figure("sound_speed", "km/s", "_km_s", "Upstream"),
            new Figure("magnetosonic_speed", "km/s", "_km_s", "Upstream"),
            new Figure("mach_alfven", "1", "", "Alfven Mach number"),
            new Figure("mach_magnetosonic", "1", "", "Magnetosonic Mach number"),
            new Figure("beta", "1", "", "Upstream"));

    private static final int THETA = 3;
    private static final int SPEED = 4;

    /** The columns of a list that hold them, as keys. */
    static final List<String> NAMES = FIGURES.stream()
            .flatMap(figure -> Stream.of(figure.name(), figure.name() + "_error"))
            .map(Heading::key)
            .toList();

    static Columns<Published> columns() {
        var columns = new Columns<Published>();
        for (int i = 0; i < FIGURES.size(); i++) {
            Figure figure = FIGURES.get(i);
            int at = 2 * i;
            columns = columns.number(figure.name() + figure.suffix(), figure.description(), row -> row.numbers[at])
                    .number(
                            figure.name() + "_error" + figure.suffix(),
                            "Its error, as the catalogue defines it",
                            row -> row.numbers[at + 1]);
        }
        return columns;
    }

    /** Null if the row has none. The refit does not need them, so a cell that holds no number is passed over. */
    static @Nullable Published read(ListRow row) {
        var numbers = new double[NAMES.size()];
        Arrays.setAll(
                numbers,
                i -> row.columns().containsKey(NAMES.get(i))
                        ? number(row, NAMES.get(i), FIGURES.get(i / 2).unit())
                        : Double.NaN);
        return Arrays.stream(numbers).allMatch(Double::isNaN) ? null : new Published(numbers);
    }

    /** A row's results under the names of Sonde's columns. Its errors are taken for standard deviations. */
    static List<Catalogued.Figure> figures(ListRow row) {
        Published published = read(row);
        var figures = new ArrayList<Catalogued.Figure>();
        if (published == null) {
            return figures;
        }
        double[] numbers = published.numbers;
        if (Double.isFinite(numbers[0] + numbers[2] + numbers[4])) {
            double tilt = new Vector3(numbers[1], numbers[3], numbers[5]).norm() / Math.sqrt(2);
            figures.add(new Catalogued.Figure(
                    "",
                    "normal",
                    new double[] {numbers[0], numbers[2], numbers[4]},
                    Math.min(90, Math.toDegrees(Tilt.ellipse95(Tilt.GAUSSIAN) * tilt)),
                    false,
                    row.text("frame")));
        }
        for (int i = THETA; i < FIGURES.size(); i++) {
            if (Double.isFinite(numbers[2 * i])) {
                figures.add(new Catalogued.Figure(
                        "",
                        FIGURES.get(i).name() + FIGURES.get(i).suffix(),
                        new double[] {numbers[2 * i]},
                        Tilt.halfWidth95(Tilt.GAUSSIAN) * numbers[2 * i + 1],
                        i != SPEED,
                        ""));
            }
        }
        return figures;
    }

    /** Not finite if there is none. */
    Vector3 normal() {
        return new Vector3(numbers[0], numbers[2], numbers[4]).unit();
    }

    double thetaBnDeg() {
        return numbers[2 * THETA];
    }

    double speedKmPerS() {
        return numbers[2 * SPEED];
    }

    private static double number(ListRow row, String name, String unit) {
        try {
            double value = row.number(name, unit);
            return Fills.isFill(value) ? Double.NaN : value;
        } catch (BadInputException e) {
            return Double.NaN;
        }
    }
}
