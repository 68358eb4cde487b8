package org.sonde.internal.io;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Pieces of messages. */
public final class Words {
    private static final int MOST_LISTED = 8;
    private static final int MOST_SLIPS = 2;
    private static final int LONGEST_ITEM = 200;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private Words() {}

    /** The first few items, and how many more there are. */
    public static String list(Collection<String> items) {
        String first = items.stream()
                .limit(MOST_LISTED)
                .map(item -> item.length() > LONGEST_ITEM ? item.substring(0, LONGEST_ITEM) + "..." : item)
                .collect(Collectors.joining(", "));
        return items.size() > MOST_LISTED ? first + " and " + (items.size() - MOST_LISTED) + " more" : first;
    }

    /** Text with its control characters made harmless to a terminal. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }

    /** The same for HTML and XML, in an element or a quoted attribute. */
    public static String markupFree(String text) {
        return printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** As in "1 file" and "2,000 files". */
    public static String count(long count, String noun) {
        return String.format(
                Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : noun.matches(".*(x|ch|ss)") ? "es" : "s");
    }

    /** A constant's name in tables and options. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /**
     * A sentence with the names that a mistyped word is nearest to, to follow one that ends without a stop; or nothing.
     */
    public static String guess(String word, Stream<String> names) {
        String typed = word.toLowerCase(Locale.ROOT);
        ToIntFunction<String> slips =
                name -> LevenshteinDistance.getDefaultInstance().apply(typed, name);
        List<String> near = names.filter(name -> typed.length() > MOST_SLIPS && typed.length() <= LONGEST_ITEM)
                .filter(name -> name.startsWith(typed) || slips.applyAsInt(name) <= MOST_SLIPS)
                .sorted(Comparator.comparingInt(slips))
                .limit(2)
                .toList();
        return near.isEmpty() ? "" : ". Did you mean " + String.join(" or ", near) + "?";
    }
}
