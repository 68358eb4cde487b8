package org.sonde.internal.match;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.internal.formats.Mapping;
import org.sonde.internal.formats.QualityFlag;

/** The table of known archive products and platform names, from {@code products.txt} beside this class. */
public final class Products {
    private static final List<Product> PRODUCTS = new ArrayList<>();
    private static final List<Pattern> SOLAR = new ArrayList<>();
    private static final Map<Pattern, String> PLATFORMS = new LinkedHashMap<>();

    /** One entry. Its source, platform and mappings may refer to groups of the pattern, as $1. */
    private record Product(
            Pattern pattern,
            String source,
            Pattern sources,
            String platform,
            List<String> mappings,
            List<String> flags) {}

    /** An entry as it applies to one file. Mappings of one quantity are alternatives, best first. */
    record Match(String source, String platform, List<Mapping> mappings, List<QualityFlag> flags) {}

    static {
        try (InputStream table = requireNonNull(Products.class.getResourceAsStream("products.txt"))) {
            new String(table.readAllBytes(), StandardCharsets.UTF_8).lines().forEach(Products::parse);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Products() {}

    /** The form in which platforms are compared: one for every spelling of a known spacecraft, else lower case. */
    public static String platformKey(String name) {
        String lower = Normalizer.normalize(name, Normalizer.Form.NFKC)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\.$", "");
        for (Map.Entry<Pattern, String> known : PLATFORMS.entrySet()) {
            Matcher match = known.getKey().matcher(lower);
            if (match.matches()) {
                return expand(known.getValue(), match);
            }
        }
        return lower;
    }

    /** Orders sources of one quantity, best first: those from --map, known products in the table's order, others. */
    public static int rank(String source) {
        return source.endsWith("]")
                ? -1
                : IntStream.range(0, PRODUCTS.size())
                        .filter(i -> PRODUCTS.get(i).sources().matcher(source).matches())
                        .findFirst()
                        .orElse(PRODUCTS.size());
    }

    /** Whether a source's velocities are as the Sun would see them, with the Earth's orbital motion taken out. */
    public static boolean isInSunFrame(String source) {
        String product = source.replace("[mapped]", "");
        return SOLAR.stream().anyMatch(sources -> sources.matcher(product).matches());
    }

    static List<Match> matching(String product) {
        String name = product.strip().toLowerCase(Locale.ROOT);
        if (name.isEmpty()) {
            return List.of();
        }
        // CDAWeb marks a subset by adding an s to the second word: wi_h0s_mfi.
        String whole = name.replaceFirst("^([^_]+_[^_]+)s_", "$1_");
        var matches = new ArrayList<Match>();
        for (Product known : PRODUCTS) {
            Matcher match = known.pattern().matcher(name);
            if (match.matches() || match.reset(whole).matches()) {
                matches.add(new Match(
                        expand(known.source(), match),
                        expand(known.platform(), match),
                        known.mappings().stream()
                                .map(line -> Mapping.parse(expand(line, match)))
                                .toList(),
                        known.flags().stream()
                                .map(line -> flag(expand(line, match)))
                                .toList()));
            }
        }
        return matches;
    }

    /** The variables that give a product's values, and those that flag them. */
    public record Variables(List<String> values, List<String> flags) {}

    /**
     * What would be read of a product that offers some variables: for each entry and quantity, the first alternative
     * that is whole. Hourly means serve no method, and are left out.
     *
     * @param quantities none for all
     */
    public static Variables variables(String product, Set<String> quantities, Predicate<String> offered) {
        var variables = new Variables(new ArrayList<>(), new ArrayList<>());
        for (Match match : matching(product)) {
            var settled = new HashSet<String>();
            for (Mapping mapping : match.source().endsWith("_1h") ? List.<Mapping>of() : match.mappings()) {
                if ((quantities.isEmpty() || quantities.contains(mapping.quantity()))
                        && mapping.variables().stream().allMatch(offered)
                        && settled.add(mapping.quantity())) {
                    variables.values.addAll(mapping.variables());
                    match.flags().forEach(flag -> variables.flags.add(flag.variable()));
                }
            }
        }
        return variables;
    }

    /** The product that a file's name starts with, before its date, if that is a known one; otherwise empty. */
    public static String inName(String fileName) {
        String start = fileName.replaceFirst("_s?\\d{8}.*", "");
        return matching(start).isEmpty() ? "" : start;
    }

    private static QualityFlag flag(String line) {
        String[] words = line.strip().split("\\s+", -1);
        double number = Double.parseDouble(words[2]);
        return new QualityFlag(
                words[1],
                switch (words[0]) {
                    case "good" -> value -> value != number;
                    case "bad", "first" -> value -> value == number;
                    case "bits" -> value -> ((long) value & (long) number) != 0;
                    default -> value -> Math.abs(value) < number;
                },
                words[0].equals("first"));
    }

    private static String expand(String template, Matcher match) {
        String text = template;
        for (int group = 0; group <= match.groupCount(); group++) {
            text = text.replace("$" + group, Objects.toString(match.group(group), ""));
        }
        return text;
    }

    private static void parse(String line) {
        String[] words = line.strip().split("\\s+", -1);
        if (words[0].equals("platform")) {
            PLATFORMS.put(Pattern.compile(words[2]), words[1]);
        } else if (words[0].equals("product")) {
            Pattern sources = Pattern.compile(words[1].replaceAll("\\$\\d", ".+"));
            PRODUCTS.add(new Product(
                    Pattern.compile(words[3]), words[1], sources, words[2], new ArrayList<>(), new ArrayList<>()));
        } else if (words[0].equals("solar")) {
            SOLAR.add(PRODUCTS.get(PRODUCTS.size() - 1).sources());
        } else if (words[0].matches("good|bad|first|bits|still")) {
            PRODUCTS.get(PRODUCTS.size() - 1).flags().add(line);
        } else if (!words[0].isEmpty() && !words[0].startsWith("#")) {
            PRODUCTS.get(PRODUCTS.size() - 1).mappings().add(line);
        }
    }
}
