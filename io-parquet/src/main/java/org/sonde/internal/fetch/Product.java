package org.sonde.internal.fetch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.internal.formats.Chunk;
import org.sonde.internal.formats.exports.HapiCsv;
import org.sonde.internal.formats.text.TimeText;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Periods;
import org.sonde.internal.io.Words;
import org.sonde.internal.match.Products;
import org.sonde.numerics.time.Utc;

/**
 * A dataset, or one clock's part of it, with the parameters to ask for.
 *
 * @param parameters in the server's order, without the time; none for all
 * @param first the start of its dates; likewise {@code last}
 * @param longest the most time that one request may cover
 */
record Product(String id, List<String> parameters, JsonNode info, long first, long last, long longest) {
    /** CDAWeb's mark of a part. */
    private static final String PART = "(@\\d{1,3})?";

    private static final int MOST_PARTS = 50;

    /**
     * The parts of a dataset that have some of the quantities, by the table of known products. With no quantities, a
     * dataset that is not in that table is taken whole. None if the server has no such dataset.
     *
     * @param chosen the user's own parameters, if any
     */
    static List<Product> find(
            HapiServer server, List<String> catalog, String dataset, Set<String> quantities, List<String> chosen)
            throws IOException {
        Pattern ids = Pattern.compile(Pattern.quote(dataset) + PART, Pattern.CASE_INSENSITIVE);
        var infos = new LinkedHashMap<String, JsonNode>();
        for (String id : catalog.stream()
                .filter(ids.asMatchPredicate())
                .distinct()
                .limit(MOST_PARTS)
                .toList()) {
            infos.put(id, server.info(id));
        }
        Set<String> offered = infos.values().stream()
                .flatMap(info -> names(info).stream())
                .map(Product::lower)
                .collect(Collectors.toSet());
        List<String> absent =
                chosen.stream().filter(name -> !offered.contains(lower(name))).toList();
        if (!infos.isEmpty() && !absent.isEmpty()) {
            throw new BadInputException(dataset + " has no parameter " + Words.list(absent) + "; it has "
                    + Words.printable(Words.list(infos.values().stream()
                            .flatMap(info -> names(info).stream())
                            .toList())));
        }
        Products.Variables known = chosen.isEmpty()
                ? Products.variables(
                        dataset.replaceFirst("@\\d+$", ""), quantities, name -> offered.contains(lower(name)))
                : new Products.Variables(chosen, List.of());
        Set<String> values = known.values().stream().map(Product::lower).collect(Collectors.toSet());
        Set<String> flags = known.flags().stream().map(Product::lower).collect(Collectors.toSet());
        var products = new ArrayList<Product>();
        infos.forEach((id, info) -> {
            List<String> own = names(info).stream()
                    .filter(name -> values.contains(lower(name)) || flags.contains(lower(name)))
                    .toList();
            if (own.stream().anyMatch(name -> values.contains(lower(name)))
                    || (values.isEmpty() && quantities.isEmpty())) {
                products.add(new Product(
                        id,
                        values.isEmpty() ? List.of() : own,
                        info,
                        date(info, "startDate", -Periods.FAR),
                        date(info, "stopDate", Periods.FAR),
                        longest(info)));
            }
        });
        return products;
    }

    /** The part of a day that lies within its dates, in whole seconds. */
    Periods part(long day) {
        // Requests are in whole seconds, and one that reaches beyond the dates may be refused.
        return Periods.of(day, day + Utc.DAY)
                .within(Periods.of(first + Math.floorMod(-first, Utc.SECOND), last - Math.floorMod(last, Utc.SECOND)));
    }

    /**
     * An id is the user's or Sonde's, but for its letter case and the number of a part. Even so only plain characters
     * are kept, and a sum tells apart ids that differ in others.
     */
    String fileName(long day) {
        String plain = lower(id).replaceFirst("@(\\d+)$", "-$1");
        String safe = plain.replaceAll("[^a-z0-9_-]|^[_-]", "x");
        return (safe.equals(plain) && safe.length() <= 100
                        ? safe
                        : safe.substring(0, Math.min(100, safe.length())) + "-" + Integer.toHexString(plain.hashCode()))
                + "_" + Utc.format(day).substring(0, 10).replace("-", "") + ".csv";
    }

    /** The header of its files, with the descriptions of its own columns alone. */
    ObjectNode header() {
        ObjectNode header = info.deepCopy();
        List<JsonNode> all = described(info);
        header.putArray("parameters")
                .addAll(IntStream.range(0, all.size())
                        .filter(i -> i == 0
                                || parameters.isEmpty()
                                || parameters.contains(all.get(i).path("name").asText()))
                        .mapToObj(all::get)
                        .toList());
        header.remove(List.of("status", "id"));
        return header.put("HAPI", info.path("HAPI").asText("2.0"))
                .put("format", "csv")
                .put("dataset", id);
    }

    private static List<JsonNode> described(JsonNode info) {
        var all = new ArrayList<JsonNode>();
        HapiCsv.resolved(info.path("parameters"), info)
                .forEach(parameter -> all.add(HapiCsv.resolved(parameter, info)));
        return all;
    }

    private static List<String> names(JsonNode info) {
        return described(info).stream()
                .skip(1)
                .map(parameter -> parameter.path("name").asText())
                .toList();
    }

    private static long date(JsonNode info, String name, long otherwise) {
        long time = TimeText.UTC.parse(info.path(name).asText(""));
        return time == Chunk.NO_TIME ? otherwise : time;
    }

    /** One in months or years, which Java does not parse, is longer than a day anyway. */
    private static long longest(JsonNode info) {
        try {
            long seconds =
                    Duration.parse(info.path("maxRequestDuration").asText("")).toSeconds();
            return Math.max(Utc.MINUTE, Math.min(86_400, seconds) * Utc.SECOND);
        } catch (DateTimeException e) {
            return Utc.DAY;
        }
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
