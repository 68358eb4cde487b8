package org.sonde.internal.export;

import static org.sonde.internal.engine.Queries.number;
import static org.sonde.internal.engine.Queries.text;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.sonde.internal.engine.Results;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.engine.Version;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Events;
import org.sonde.internal.listing.Listings;
import org.sonde.internal.listing.ShockSource;
import org.sonde.internal.math.Tails;
import org.sonde.internal.math.Tilt;
import org.sonde.internal.methods.shocks.Helsinki;
import org.sonde.internal.sql.TextFormats;

/** Shocks in the layout of the Helsinki database's export, IPShocks, which {@code shocks --summaries} reads back. */
public final class ShockCatalogue {
    private static final int MOST_SHOCKS = 100_000;
    private static final Pattern OF_A_SIDE = Pattern.compile("[bvnt][12].*");
    private static final Map<String, String> UNITS =
            Map.of("_nt", "nT", "_km_s", "km/s", "_cm3", "cm^-3", "_k", "10^4 K", "_deg", "degrees");
    private static final Map<String, String> TITLES = Map.of(
            "frame", Helsinki.MARK,
            "interval", "interval (minutes)",
            "field_resolution", "field_resolution (s)",
            "plasma_resolution", "plasma_resolution (s)");

    private ShockCatalogue() {}

    public static Exported of(Results results, RowChoice choice) {
        if (!Listings.SHOCKS.isIn(results)) {
            throw new BadInputException(
                    "this catalogue holds shocks, and these outputs have none; give one of sonde shocks");
        }
        var events = new Events(results, Listings.SHOCKS);
        RowChoice.Solved shocks = choice.solved(events, MOST_SHOCKS);
        var text = new StringBuilder("# Shocks from Sonde " + Version.program()
                        + ", in the layout of IPShocks. Side 1 is upstream.\n")
                .append("# Normals and what depends on them are "
                        + ShockSource.of(shocks.rows()).words() + ".\n")
                .append("# An _sd is the spread of the samples. An _error is"
                        + " Sonde's 95% bar as one Gaussian standard deviation.\n")
                .append("# Columns:\n");
        for (String name : Helsinki.COLUMNS) {
            String unit = name.matches("month|minute|.*(ratio|resolution).*") ? null : UNITS.get(ending(name));
            text.append("# " + TITLES.getOrDefault(name, unit == null ? name : name + " (" + unit + ")") + "\n");
        }
        shocks.rows()
                .forEach(row -> text.append(Helsinki.COLUMNS.stream()
                        .map(name -> cell(row, name))
                        .collect(Collectors.joining(",", "", "\n"))));
        long flagged = shocks.rows().stream()
                .filter(row -> !text(row, "flags").isEmpty())
                .count();
        return Exported.of(
                text,
                shocks.summary()
                        + (events.repeatAcrossOutputs()
                                ? ". Some are in several of the outputs, and this layout does not say which is whose"
                                : "")
                        + (flagged == 0
                                ? ""
                                : ". This layout has no place for the flags of " + flagged
                                        + "; --where 'size(flags) = 0' leaves those out"));
    }

    private static String cell(Row row, String name) {
        return switch (name) {
            case "year" -> part(row, ChronoField.YEAR);
            case "month" -> part(row, ChronoField.MONTH_OF_YEAR);
            case "day" -> part(row, ChronoField.DAY_OF_MONTH);
            case "hour" -> part(row, ChronoField.HOUR_OF_DAY);
            case "minute" -> part(row, ChronoField.MINUTE_OF_HOUR);
            case "second" -> part(row, ChronoField.SECOND_OF_MINUTE);
            case "platform", "type" -> TextFormats.csvText(Words.printable(text(row, name)));
            case "frame" -> TextFormats.csvText(Words.printable(text(row, name)).toUpperCase(Locale.ROOT));
            default -> {
                double value = value(row, name);
                yield Double.isFinite(value) ? TextGrid.number(value) : "NaN";
            }
        };
    }

    private static String part(Row row, ChronoField field) {
        return Integer.toString(Instant.ofEpochSecond(Math.round(number(row, "time")))
                .atOffset(ZoneOffset.UTC)
                .get(field));
    }

    private static double value(Row row, String name) {
        double minutes = number(row, "upstream_length_minutes") + number(row, "downstream_length_minutes");
        return switch (name) {
            case "radial_only" -> 0;
            case "interval" -> minutes / 2;
            case "field_resolution" -> 60 * minutes / (number(row, "b1_count") + number(row, "b2_count"));
            case "plasma_resolution" -> 60 * minutes / (number(row, "n1_count") + number(row, "n2_count"));
            case "speed" -> Math.abs(number(row, "speed_km_s"));
            case "normal_x_error", "normal_y_error", "normal_z_error" -> {
                double component = number(row, name.replace("_error", ""));
                yield Math.toRadians(number(row, "cone95_deg"))
                        / Tilt.ellipse95(Tilt.GAUSSIAN)
                        * Math.sqrt(Math.max(0, 1 - component * component));
            }
            default -> {
                String column =
                        name.replace("compression", "compression_measured").replace("_error", "_err95") + ending(name);
                yield number(row, column)
                        / (name.endsWith("_error") ? Tails.SIGMAS_95 : column.endsWith("_k") ? 1e4 : 1);
            }
        };
    }

    /** The unit with which a figure's column ends in Sonde's tables. */
    private static String ending(String name) {
        if (OF_A_SIDE.matcher(name).matches()) {
            return List.of("_nt", "_km_s", "_cm3", "_k").get("bvnt".indexOf(name.charAt(0)));
        }
        return name.contains("speed") ? "_km_s" : name.startsWith("theta") ? "_deg" : "";
    }
}
