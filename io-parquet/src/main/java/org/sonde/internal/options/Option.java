package org.sonde.internal.options;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.formats.Heading;
import org.sonde.internal.formats.Unit;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;

/**
 * The one declaration of an option. The command line, the library, the data source, the columns of event lists,
 * run.json and docs/options.md all follow from it.
 *
 * @param names without their dashes; the first is the one that is recorded
 * @param label stands for its value in the help
 * @param unit to which a column that names another is converted
 * @param fallback its default, in the form that its {@link Kind} gives; null if it has none
 * @param typed makes the solver's value of that form, or null of one that means none. Its
 *     {@link IllegalArgumentException} says what to give instead
 */
public record Option<T>(
        List<String> names,
        String label,
        String help,
        Kind kind,
        Arity arity,
        String unit,
        @Nullable Object fallback,
        Typing<T> typed) {
    /** The forms in which values are held and recorded: a Boolean, a Long, a Double or a String. */
    public enum Kind {
        FLAG,
        WHOLE,
        NUMBER,
        TEXT,
        /** The path of a list, in whose place the library takes a DataFrame. */
        TABLE
    }

    /** How many values it takes. Several are held as a list. */
    public enum Arity {
        /** One, if it is given. */
        ONE,
        /** One, which the command line must give. */
        REQUIRED,
        REPEATED,
        COMMAS
    }

    /** See {@link Option#typed}. */
    public interface Typing<T> {
        @Nullable
        T of(Object value);
    }

    public static Option<Boolean> flag(String name, String help) {
        return new Option<>(List.of(name), "", help, Kind.FLAG, Arity.ONE, "", false, Boolean.class::cast);
    }

    /** One with no default has NaN for it. */
    public static Option<Double> number(String name, String label, String unit, double fallback, String help) {
        return new Option<>(
                List.of(name),
                label,
                help,
                Kind.NUMBER,
                Arity.ONE,
                unit,
                Double.isNaN(fallback) ? null : fallback,
                value -> ((Number) value).doubleValue());
    }

    /** A whole number from {@code least} to {@code most}. */
    public static Option<Long> count(
            String name, String label, long least, long most, @Nullable Number fallback, String help) {
        return new Option<>(List.of(name), label, help, Kind.WHOLE, Arity.ONE, "1", fallback, value -> {
            long whole = ((Number) value).longValue();
            if (whole < least || whole > most) {
                throw new IllegalArgumentException(
                        String.format(Locale.ROOT, "give a whole number from %,d to %,d", least, most));
            }
            return whole;
        });
    }

    public static Option<Integer> whole(String name, int least, int most, @Nullable Integer fallback, String help) {
        return count(name, "N", least, most, fallback, help).map(Long::intValue);
    }

    /** A whole number whose range its method checks. */
    public static Option<Integer> whole(String name, @Nullable Integer fallback, String help) {
        return whole(name, Integer.MIN_VALUE, Integer.MAX_VALUE, fallback, help);
    }

    public static Option<String> text(String name, String label, @Nullable String fallback, String help) {
        return new Option<>(List.of(name), label, help, Kind.TEXT, Arity.ONE, "", fallback, Object::toString);
    }

    public static Option<String> table(String name, String help) {
        return new Option<>(List.of(name), "FILE", help, Kind.TABLE, Arity.ONE, "", null, Object::toString);
    }

    /** One of some words, in any letter case and with any punctuation. An empty word leaves the default. */
    public static <E> Option<E> choice(
            String name, String label, Map<String, E> choices, @Nullable String fallback, String help) {
        return text(name, label, fallback, help).map(text -> {
            String word = Heading.key(text.isEmpty() && fallback != null ? fallback : text);
            return text.isEmpty() && word.isEmpty()
                    ? null
                    : choices.entrySet().stream()
                            .filter(choice -> Heading.key(choice.getKey()).equals(word))
                            .findFirst()
                            .orElseThrow(() -> new IllegalArgumentException(
                                    "use one of " + String.join(", ", new TreeSet<>(choices.keySet()))))
                            .getValue();
        });
    }

    public static <E extends Enum<E>> Option<E> choice(
            String name, String label, Class<E> type, @Nullable String fallback, String help) {
        return choice(
                name,
                label,
                Arrays.stream(type.getEnumConstants()).collect(Collectors.toMap(Words::label, Function.identity())),
                fallback,
                help);
    }

    /** The same option with its value checked or parsed further. */
    public <U> Option<U> map(Function<T, @Nullable U> next) {
        return new Option<>(names, label, help, kind, arity, unit, fallback, value -> {
            T first = typed.of(value);
            return first == null ? null : next.apply(first);
        });
    }

    /** The same option taking any number of values, and none by default. */
    public Option<List<T>> several(Arity how) {
        return new Option<>(
                names,
                label,
                help,
                kind,
                how,
                unit,
                List.of(),
                values -> ((List<?>) values)
                        .stream().map(typed::of).filter(Objects::nonNull).toList());
    }

    public Option<T> required() {
        return new Option<>(names, label, help, kind, Arity.REQUIRED, unit, fallback, typed);
    }

    /** The same option in the words of another command. */
    public Option<T> explained(String newLabel, String newHelp) {
        return new Option<>(names, newLabel, newHelp, kind, arity, unit, fallback, typed);
    }

    public Option<T> alias(String other) {
        return new Option<>(List.of(name(), other), label, help, kind, arity, unit, fallback, typed);
    }

    public String name() {
        return names.get(0);
    }

    /** As on the command line. */
    @Override
    public String toString() {
        return "--" + name();
    }

    /** As in run.json. */
    public String field() {
        return name().replace('-', '_');
    }

    /** Its help, with its default. */
    public String description() {
        String shown = fallback instanceof Number number
                ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
                : fallback instanceof String text ? text : "";
        return (help
                        + (shown.isEmpty() ? "" : " Default: " + shown + ".")
                        + (arity == Arity.REPEATED ? " Repeatable." : ""))
                .strip();
    }

    /** The held form of what was typed for it. */
    Object parse(List<String> texts) {
        return arity == Arity.ONE || arity == Arity.REQUIRED
                ? parse(String.join(",", texts))
                : texts.stream()
                        .flatMap(text ->
                                arity == Arity.COMMAS ? Pattern.compile(",").splitAsStream(text) : Stream.of(text))
                        .map(this::parse)
                        .toList();
    }

    /** Java would read the d of 5d as the mark of a double. */
    private static double number(String text) {
        if (text.strip().matches(".*[\\d.][dDfF]")) {
            throw new NumberFormatException();
        }
        return Double.parseDouble(text);
    }

    private Object parse(String text) {
        try {
            return switch (kind) {
                case TEXT, TABLE -> text;
                case NUMBER -> Unit.duration(text, unit).orElseGet(() -> number(text));
                case WHOLE -> Long.valueOf(new BigDecimal(text.strip()).longValueExact());
                case FLAG -> {
                    if (!text.matches("(?i)true|false")) {
                        throw new NumberFormatException();
                    }
                    yield Boolean.valueOf(text);
                }
            };
        } catch (NumberFormatException | ArithmeticException e) {
            throw new BadInputException(this + " is " + BadInputException.quote(text) + ", which is not "
                    + (kind == Kind.FLAG ? "true or false" : kind == Kind.WHOLE ? "a whole number" : "a number")
                    + (Unit.duration("1s", unit).isPresent() ? ", or one with s, min, h or d after it" : ""));
        }
    }
}
