package org.sonde.internal.listing;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Label;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.engine.Results;
import org.sonde.internal.table.Columns;

/**
 * One column of a table for readers, made of one or more stored columns.
 *
 * @param name a {@link Label}, like the unit, which may be empty
 * @param columns those that it reads; the first one's declaration explains it
 * @param remark what to add to that explanation
 */
public record Field(
        String name, String unit, Kind kind, List<String> columns, String remark, Function<Row, String> cell) {
    public static final Field EVENT = text("Event", "event_id");
    public static final Field PLATFORM = text("Platform", "platform");
    public static final Field STATUS = text("Status", "status");
    public static final Field MESSAGE = text("Message", "message");
    static final Field FRAME = new Field(
            "Frame",
            "",
            Kind.TEXT,
            List.of("frame"),
            "",
            row -> Queries.text(row, "frame").toUpperCase(Locale.ROOT));
    public static final Field FLAGS =
            new Field("Flags", "", Kind.FLAGS, List.of("flags"), "", row -> Queries.text(row, "flags"));

    /** How it is sorted and set. */
    public enum Kind {
        TEXT,
        NUMBER,
        /** Numbers with their 95% intervals. */
        ESTIMATE,
        FLAGS
    }

    public static Field text(String name, String column) {
        return new Field(name, "", Kind.TEXT, List.of(column), "", row -> Queries.text(row, column));
    }

    /** The folder that a row is from, by its last name if that tells them apart. Empty if all are from one. */
    public static Optional<Field> output(List<Row> rows) {
        Set<String> outputs = Queries.grouped(rows, Results.OUTPUT).keySet();
        UnaryOperator<String> last = path -> path.replaceFirst(".*/", "");
        UnaryOperator<String> name =
                outputs.stream().map(last).distinct().count() == outputs.size() ? last : path -> path;
        return Optional.of(new Field(
                        "Output",
                        "",
                        Kind.TEXT,
                        List.of(Results.OUTPUT),
                        "The folder that it is from",
                        row -> name.apply(Queries.text(row, Results.OUTPUT))))
                .filter(field -> outputs.size() > 1);
    }

    static Field time(String name, String column) {
        return new Field(name, "UT", Kind.TEXT, List.of(column), "", row -> Digits.time(Queries.number(row, column)));
    }

    static Field count(String name, String column) {
        return new Field(name, "", Kind.NUMBER, List.of(column), "", row -> Queries.text(row, column));
    }

    /** To so many significant digits. */
    static Field number(String name, String unit, String column, int digits) {
        return of(name, unit, column, value -> Digits.significant(value, digits));
    }

    /** For a logarithm, whose differences matter. */
    static Field likelihood(String column) {
        return of("Log likelihood", "", column, value -> Digits.to(value, 0.1));
    }

    static Field share(String name, String column) {
        return of(name, "", column, Digits::percent);
    }

    /** A value whose error is another field. */
    static Field to(String name, String unit, String column, String error) {
        return new Field(
                name,
                unit,
                Kind.NUMBER,
                List.of(column, error),
                "",
                row -> Digits.to(Queries.number(row, column), Queries.number(row, error)));
    }

    /** From the columns of {@link Columns#estimate}, of a quantity that lies between two bounds. */
    static Field estimate(String name, String unit, String stem, String ending, double least, double most) {
        String error = stem + "_err95" + ending;
        return new Field(
                name,
                unit,
                Kind.ESTIMATE,
                List.of(stem + ending, error),
                "With its 95% interval, if it has one",
                row -> Digits.withError(Queries.number(row, stem + ending), Queries.number(row, error), least, most));
    }

    static Field estimate(String name, String unit, String stem, String ending) {
        return estimate(name, unit, stem, ending, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** A unit normal, with the digits that its cone allows: two at least. */
    static Field normal(String cone) {
        return new Field(
                "Normal", "", Kind.NUMBER, List.of("normal_x", "normal_y", "normal_z", cone), "Then y and z", row -> {
                    double angle = Math.toRadians(Queries.number(row, cone));
                    return Stream.of("normal_x", "normal_y", "normal_z")
                            .map(column ->
                                    Digits.to(Queries.number(row, column), angle > 0 ? Math.min(0.5, angle) : 0.5))
                            .filter(component -> !component.isEmpty())
                            .collect(Collectors.joining(", "));
                });
    }

    Field remarking(String text) {
        return new Field(name, unit, kind, columns, text, cell);
    }

    /** Empty in the rows where another field is, which the same table must have. */
    Field beside(Field other) {
        return new Field(
                name, unit, kind, columns, remark, row -> other.cell.apply(row).isEmpty() ? "" : cell.apply(row));
    }

    public String heading() {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }

    /** Those that have a value in some row. */
    public static List<Field> filled(List<Field> fields, List<Row> rows) {
        return fields.stream()
                .filter(field ->
                        rows.stream().anyMatch(row -> !field.cell.apply(row).isEmpty()))
                .toList();
    }

    /** From the first of these tables that declares its column. */
    public String meaning(List<String> tables) {
        return Stream.concat(
                        tables.stream()
                                .flatMap(name -> Listings.DECLARED.stream()
                                        .filter(table -> table.name().equals(name)))
                                .flatMap(table -> table.columns().list().stream())
                                .filter(column -> column.name().equals(columns.get(0)))
                                .map(column -> column.description())
                                .limit(1),
                        Stream.of(remark))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(". "));
    }

    private static Field of(String name, String unit, String column, DoubleFunction<String> format) {
        return new Field(
                name, unit, Kind.NUMBER, List.of(column), "", row -> format.apply(Queries.number(row, column)));
    }
}
