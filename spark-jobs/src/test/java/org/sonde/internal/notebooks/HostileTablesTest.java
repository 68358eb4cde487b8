package org.sonde.internal.notebooks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.fixtures.DuckDb;
import org.sonde.internal.cli.Cli;
import org.sonde.internal.cli.Session;
import org.sonde.internal.engine.Method;
import org.sonde.internal.methods.Methods;

/** Every method's report and notebook, on tables in which texts are markup or numbers are extreme. */
@Tag("long")
class HostileTablesTest {
    private static final String MARKUP = "<script>alert(1)</script>\"'`$x$ <img src=x>";

    @TempDir
    static Path clean;

    @TempDir
    Path folder;

    private static Session session;
    private static final ByteArrayOutputStream SAID = new ByteArrayOutputStream();

    @BeforeAll
    static void runEachMethod() {
        var stream = new PrintStream(SAID, true, StandardCharsets.UTF_8);
        session = new Session(Map.of("spark.master", "local[2]"), stream, stream);
        """
        simulate shocks --count 5 --out @shocks-in
        shocks @shocks-in --out @shocks
        simulate boundary --count 1 --span 20 --out @boundary-in
        boundary @boundary-in --out @boundary
        simulate attitude --count 1 --out @attitude-in
        attitude @attitude-in --out @attitude
        simulate floats --count 1 --floats 5 --days 2 --out @floats-in
        floats @floats-in --folds 2 --out @floats
        simulate filter --count 5 --steps 10 --out @filter-in
        filter @filter-in --out @filter
        mhd --steps 10 --filter kalman,scalar --out @mhd
        """.lines().forEach(line -> ok(Arrays.stream(line.split(" "))
                .map(word -> word.replace("@", clean + "/"))
                .toList()));
    }

    @AfterAll
    static void close() {
        session.close();
    }

    static Stream<String> methods() {
        return Methods.ALL.stream().map(Method::name);
    }

    private static void ok(List<String> words) {
        SAID.reset();
        assertThat(Cli.run(words, session)).as("%s", SAID).isZero();
        // No channel can be made of absurd settings, so the figure that needs one is rightly left out.
        assertThat(SAID.toString(StandardCharsets.UTF_8).lines().filter(line -> !line.contains("MhdChannel")))
                .noneMatch(line -> line.contains("bug") || line.contains("left out"));
    }

    /** A copy of a method's output, with each column as {@code change} has it from its name and type. */
    private Path changed(String method, BinaryOperator<String> change) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        Files.writeString(
                out.resolve("run.json"),
                Files.readString(clean.resolve(method + "/run.json")).replace("-in\"", "<script>\""));
        for (File table : clean.resolve(method).toFile().listFiles(File::isDirectory)) {
            String source = "'" + table + "/*.parquet'";
            String columns = DuckDb.query("DESCRIBE FROM " + source).stream()
                    .map(column -> {
                        String name = "\"" + column.get("column_name") + "\"";
                        return change.apply(name, (String) column.get("column_type")) + " AS " + name;
                    })
                    .collect(Collectors.joining(", "));
            Path part = Files.createDirectory(out.resolve(table.getName())).resolve("part-00000.parquet");
            DuckDb.execute("COPY (SELECT " + columns + " FROM " + source + ") TO '" + part + "'");
        }
        return out;
    }

    @ParameterizedTest
    @MethodSource("methods")
    void textStaysText(String method) throws IOException {
        Path out = changed(
                method,
                (name, type) ->
                        type.equals("VARCHAR") && name.matches(".(event_id|platform|message|path|frame|.*source).")
                                ? "concat(" + name + ", '" + MARKUP.replace("'", "''") + "')"
                                : name);
        ok(List.of("report", out.toString(), "--most", "1"));
        assertThat(out.resolve("report.html"))
                .content()
                .contains("&lt;script&gt;alert", "<img alt")
                .containsOnlyOnce("<script")
                .doesNotContain("<img src", "\"'`");
        Path table = out.resolve("table.tex");
        assertThat(Cli.run(List.of("export", out.toString(), "--format", "latex", "--out", table.toString()), session))
                .isZero();
        assertThat(table).content().contains("\\textless{}script").doesNotContain("<script", "$x$");

        var worksheet = new Worksheet(session, List.of(out.toString()));
        var html = new StringBuilder();
        for (JsonNode cell : new ObjectMapper()
                .readTree(Path.of(System.getProperty("sonde.root"), "notebooks", method + ".ipynb")
                        .toFile())
                .get("cells")) {
            var source = new StringBuilder(cell.get("source").asText());
            cell.get("source").forEach(line -> source.append(line.asText()));
            if (cell.has("outputs")) {
                worksheet.run(source.toString()).ifPresent(shown -> html.append(shown.html()));
            }
        }
        assertThat(html).contains("&lt;script&gt;alert").doesNotContain("<script", "<img src");
    }

    @ParameterizedTest
    @MethodSource("methods")
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void noNumberStopsAReport(String method) throws IOException {
        List<String> extremes = List.of(
                "@ * 1e30",
                "@ * 1e-300",
                "1e20 + 0 * @",
                "1.7e308 * sign(@)",
                "-1.7e308",
                "0",
                "NULL",
                "'inf'",
                "'nan'",
                "if(hash(@) % 5 = 0, 1e200, @)");
        for (int seed = 0; seed < Integer.getInteger("sonde.hostile", 2); seed++) {
            var random = new SplittableRandom(seed);
            double share = seed % 2 == 0 ? 1 : 0.2;
            Path out = changed(
                    method,
                    (name, type) -> type.equals("DOUBLE") && random.nextDouble() < share
                            ? "("
                                    + extremes.get(random.nextInt(extremes.size()))
                                            .replace("@", name) + ")::DOUBLE"
                            : name);
            ok(List.of("report", out.toString(), "--most", "1"));
            assertThat(out.resolve("report.html")).content().contains("Counts by status", "<h3>", "</html>");
        }
    }
}
