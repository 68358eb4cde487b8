package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.RealData;

/** {@code filter} with its default options against statsmodels, KFAS and filterpy, at each case's own tolerance. */
@Tag("data")
class RealFilterTest {
    @TempDir
    static Path folder;

    private static Path out;

    @BeforeAll
    static void filterAll() {
        out = folder.resolve("out");
        Sonde.ok("filter", RealData.path("kalman"), RealData.path("kalman-models"), "--out", out);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "correlated",
                "driven",
                "varying",
                "kfas_gaps",
                "kfas_var",
                "mhd200_lattice",
                "mhd200_scattered",
                "mhd_small",
                "nile",
                "nile_gaps"
            })
    void agreesWithOtherPrograms(String name) throws IOException {
        double tolerance = description(name).get("tolerance").doubleValue();
        assertThat(logLikelihood(name) / description(name).get("loglik").doubleValue())
                .isCloseTo(1, within(tolerance));
        var sources = new TreeMap<>(Map.of(
                "innovation", "innovation FROM filter_innovations",
                "loglik", "log_likelihood FROM filter_steps",
                "kfas_smoothed_mean", "smoothed_mean FROM filter_states"));
        Stream.of("filtered_mean", "filtered_var", "smoothed_mean", "smoothed_var")
                .forEach(column -> sources.put(column, column + " FROM filter_states"));
        sources.keySet().removeIf(file -> !Files.exists(folderOf(name).resolve("expected_" + file + ".csv")));
        assertThat(sources)
                .containsKeys("filtered_mean", "filtered_var", "smoothed_mean")
                .hasSizeGreaterThanOrEqualTo(4);
        for (Map.Entry<String, String> source : sources.entrySet()) {
            double[] expected = expected(name, source.getKey());
            double largest = Arrays.stream(expected)
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .max()
                    .orElseThrow();
            assertThat(computed(name, source.getValue()))
                    .as(source.getKey())
                    .containsExactly(expected, within(tolerance * largest));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ill_collinear", "ill_tiny_r"})
    void agreesWithEightyDigitsAndWithFilterpysSquareRoot(String name) throws IOException {
        assertThat(logLikelihood(name))
                .isCloseTo(description(name).get("loglik").doubleValue(), within(1e-3));
        double[] means = computed(name, "filtered_mean FROM filter_states");
        double[] variances = computed(name, "filtered_var FROM filter_states");
        for (String prefix : List.of("", "exact_")) {
            double[] expectedMeans = expected(name, prefix + "filtered_mean");
            double[] expectedVariances = expected(name, prefix + "filtered_var");
            assertThat(means).hasSameSizeAs(expectedMeans);
            for (int i = 0; i < means.length; i++) {
                assertThat(means[i]).isCloseTo(expectedMeans[i], within(1e-3 * Math.sqrt(expectedVariances[i])));
                assertThat(variances[i] / expectedVariances[i]).isCloseTo(1, within(1e-4));
            }
        }
    }

    /** The references are statsmodels' likelihood under SciPy's optimiser, to a unit in their last digit. */
    @Test
    void theNoiseOfTheNileIsThatOfOtherPrograms() {
        Path estimated = folder.resolve("estimated");
        Sonde.ok(
                "filter",
                folderOf("nile"),
                folderOf("nile_gaps"),
                folderOf("driven"),
                "--estimate",
                "Q,R",
                "--out",
                estimated);

        assertThat(numbers(
                        "SELECT unnest([value, low95, high95]) FROM (FROM filter_parameters WHERE event_id LIKE 'nile%'"
                                + " ORDER BY event_id, matrix)",
                        estimated))
                .containsExactly(
                        new double[] {
                            1468.4, 252.2, 5983.5, 15099.8, 9619.6, 22125.6, 685.0, 144.2, 3558.9, 17902.2, 12020.0,
                            27230.4
                        },
                        within(0.1));
        assertThat(numbers(
                        "SELECT log_likelihood FROM filter_runs WHERE event_id LIKE 'nile%' ORDER BY event_id",
                        estimated))
                .containsExactly(new double[] {-641.58558, -389.04659}, within(1e-5));
        // This likelihood has two ridges. Along the first alone, the limit would be 0.2.
        assertThat(DuckDb.number("SELECT high95 FROM filter_parameters WHERE matrix = 'R' AND entry = 2", estimated))
                .isCloseTo(1.56, within(0.01));
    }

    private static double[] numbers(String query, Path output) {
        return DuckDb.column(query, output).stream()
                .mapToDouble(value -> value == null ? Double.NaN : (double) value)
                .toArray();
    }

    private static Path folderOf(String name) {
        return RealData.path((Set.of("driven", "varying").contains(name) ? "kalman-models/" : "kalman/") + name);
    }

    private static JsonNode description(String name) throws IOException {
        return new ObjectMapper().readTree(folderOf(name).resolve("case.json").toFile());
    }

    private static double logLikelihood(String name) {
        return computed(name, "log_likelihood FROM filter_runs")[0];
    }

    /** By step, then by state or sensor, which are the columns that follow the id. */
    private static double[] computed(String name, String source) {
        return numbers("SELECT %s t WHERE event_id = '%s' ORDER BY t".formatted(source, name), out);
    }

    private static double[] expected(String name, String file) throws IOException {
        return Files.readAllLines(folderOf(name).resolve("expected_" + file + ".csv")).stream()
                .skip(1)
                .flatMap(line -> Arrays.stream(line.split(",", -1)).skip(1))
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }
}
