package org.sonde.internal.options;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.formats.Heading;
import org.sonde.internal.formats.Unit;
import org.sonde.internal.formats.text.Numbers;
import org.sonde.internal.io.BadInputException;
import org.sonde.numerics.geometry.Vector3;

/**
 * The cells of one row of a list, by the names of their columns. Names are compared without case or punctuation.
 *
 * @param columns by {@link Heading#key}; one map serves all the rows of a list
 */
public record ListRow(Map<String, Place> columns, List<String> cells, char decimal) implements Serializable {
    public static final ListRow EMPTY = new ListRow(Map.of(), List.of(), '.');

    /** Where a column's cell is, and its heading. */
    public record Place(int index, String label, String unit) implements Serializable {}

    /**
     * The places of a list's columns.
     *
     * @throws BadInputException if two have one name and {@code matters} says that it is used
     */
    public static Map<String, Place> columns(List<Heading> headings, Predicate<String> matters) {
        var columns = new HashMap<String, Place>();
        for (int i = 0; i < headings.size(); i++) {
            Heading heading = headings.get(i);
            if (columns.putIfAbsent(heading.key(), new Place(i, heading.name(), heading.unit())) != null
                    && matters.test(heading.key())) {
                throw new BadInputException(
                        "two columns are named " + BadInputException.quote(heading.name()) + "; rename or remove one");
            }
        }
        return columns;
    }

    /** With further columns, in their usual units, in the place of any of those names. */
    public ListRow plus(Map<String, Double> numbers) {
        var places = new HashMap<>(columns);
        var texts = new ArrayList<>(cells);
        numbers.forEach((name, value) -> {
            places.put(Heading.key(name), new Place(texts.size(), name, ""));
            texts.add(value.toString().replace('.', decimal));
        });
        return new ListRow(places, texts, decimal);
    }

    /** Empty if there is none. */
    public String text(String name) {
        Place place = place(name);
        return place == null ? "" : cells.get(place.index());
    }

    /** In {@code unit}, converted from the column's own if that has one; NaN if there is none. */
    public double number(String name, String unit) {
        Place place = place(name);
        double value = place == null ? Double.NaN : Numbers.parse(cells.get(place.index()), decimal);
        if (Double.isInfinite(value)) {
            return Unit.duration(text(name).replace(decimal, '.'), unit)
                    .orElseThrow(() -> new BadInputException(
                            label(name) + " is " + BadInputException.quote(text(name)) + ", which is not a number"));
        }
        if (place == null || place.unit().isEmpty() || Double.isNaN(value)) {
            return value;
        }
        Unit wanted = Unit.parse(unit).orElseThrow();
        Unit given = Unit.parse(place.unit())
                .filter(parsed -> parsed.dimension() == wanted.dimension())
                .orElseThrow(() -> new BadInputException(place.label() + " is in "
                        + BadInputException.quote(place.unit()) + ", which cannot be converted to " + unit));
        return value * (given.factor() / wanted.factor());
    }

    /** From the columns of its three components; not finite if one is missing. */
    public Vector3 vector(List<String> names, String unit) {
        requireLikeUnits(unit, names);
        return new Vector3(number(names.get(0), unit), number(names.get(1), unit), number(names.get(2), unit));
    }

    /** Refuses columns that go together if one has no unit and another has one that is not the usual. */
    public void requireLikeUnits(String usual, List<String> names) {
        Place bare = null;
        Place unusual = null;
        for (String name : names) {
            Place place = place(name);
            if (place != null && place.unit().isEmpty()) {
                bare = bare == null ? place : bare;
            } else if (place != null
                    && unusual == null
                    && !Unit.parse(place.unit()).equals(Unit.parse(usual))) {
                unusual = place;
            }
        }
        if (bare != null && unusual != null) {
            throw new BadInputException(unusual.label() + " is in " + unusual.unit() + " but " + bare.label()
                    + " names no unit; give it one");
        }
    }

    /** A column's name as the list spells it. */
    String label(String name) {
        Place place = place(name);
        return place == null ? name : place.label();
    }

    private @Nullable Place place(String name) {
        // A caller in a hurry asks by the key itself.
        Place direct = columns.get(name);
        Place place = direct != null ? direct : columns.get(Heading.key(name));
        return place == null || cells.get(place.index()).isEmpty() ? null : place;
    }
}
