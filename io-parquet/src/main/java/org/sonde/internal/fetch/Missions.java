package org.sonde.internal.fetch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.sonde.internal.match.Products;

/** The datasets that the methods need of each mission, from {@code missions.txt} beside this class. */
final class Missions {
    private static final Map<String, List<String>> FLEETS = Map.of(
            "stereo", List.of("sta", "stb"),
            "mms", List.of("mms1", "mms2", "mms3", "mms4"),
            "cluster", List.of("c1", "c2", "c3", "c4"),
            "themis", List.of("tha", "thb", "thc", "thd", "the"));

    static final String NAMES = "wind, ace, dscovr, stereo, omni, parker, solar-orbiter, mms, cluster or themis, or one"
            + " spacecraft such as sta, mms1, c3 or thd";

    /**
     * Some quantities, and the datasets that may give them, best first.
     *
     * @param quantities none for all that a dataset has
     */
    record Need(Set<String> quantities, List<String> datasets) {}

    private Missions() {}

    /** None if it is no mission's name. */
    static List<Need> of(String name) throws IOException {
        String key = Products.platformKey(name);
        var needs = new ArrayList<Need>();
        try (InputStream table = requireNonNull(Missions.class.getResourceAsStream("missions.txt"))) {
            List<List<String>> lines = new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.split("\\s+", -1)))
                    .toList();
            for (String platform : FLEETS.getOrDefault(key, List.of(key))) {
                lines.stream()
                        .filter(words -> platform.matches(words.get(0)))
                        .forEach(words -> needs.add(new Need(
                                Set.of(words.get(1).split(",", -1)),
                                words.stream()
                                        .skip(2)
                                        .map(id -> id.replace("$1", platform.toUpperCase(Locale.ROOT)))
                                        .toList())));
            }
        }
        return needs;
    }
}
