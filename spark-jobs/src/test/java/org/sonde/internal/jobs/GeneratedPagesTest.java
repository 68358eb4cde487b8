package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Method;
import org.sonde.internal.io.Words;
import org.sonde.internal.methods.Methods;
import org.sonde.internal.methods.Reproduction;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Usage;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.scan.InputOptions;
import org.sonde.internal.scan.fixes.Fix;
import org.sonde.internal.scan.samples.Sample;
import org.sonde.internal.table.Column;
import org.sonde.internal.table.Table;
import org.sonde.numerics.attitude.AttitudeFlag;
import org.sonde.numerics.boundary.BoundaryFlag;
import org.sonde.numerics.ocean.FloatFlag;
import org.sonde.numerics.shock.ShockFlag;

/**
 * docs/tables.md, flags.md and options.md are made from declarations. Run with -Dsonde.rewrite to bring them up to
 * date.
 */
class GeneratedPagesTest {
    private static final Pattern ADDED_FLAG =
            Pattern.compile("(?:[fF]lags(?:\\(\\))?\\.(?:add|put)|flagged|flag)\\(\\s*\"(\\w+)\"");

    @Test
    void thePageOfTablesIsWhatTheDeclarationsSay() throws IOException {
        var tables = new ArrayList<Table<?>>(List.of(FileReport.TABLE, Sample.TABLE, Fix.TABLE));
        tables.addAll(Methods.tables());
        tables.add(Reproduction.TABLE);
        var page = new StringBuilder("""
                # Tables

                Each table is a folder of Parquet files. Times are UTC, in microseconds, and what is unknown is null.
                This page is generated from the declarations in the code; [architecture.md](architecture.md) says how.
                """);
        for (Table<?> table : tables) {
            page.append("\n## ")
                    .append(table.name())
                    .append("\n\n")
                    .append(table.description())
                    .append("\n\n| Column | Type | Meaning |\n|---|---|---|\n");
            for (Column<?> column : table.columns().list()) {
                // A vector's three columns share a line.
                if (!column.description().matches(".*, [yz]")) {
                    boolean vector = column.description().endsWith(", x");
                    page.append("| `")
                            .append(vector ? column.name().replaceFirst("_x(?=_|$)", "_{x,y,z}") : column.name())
                            .append("` | `")
                            .append(column.kind().sql())
                            .append("` | ")
                            .append(column.description().replaceFirst(", x$", ""))
                            .append(" |\n");
                }
            }
        }
        assertPage("tables.md", page);
    }

    @Test
    void thePageOfFlagsIsWhatTheDeclarationsSay() throws IOException {
        var page = new StringBuilder("""
                # Flags

                A flag is a reason to doubt a result, even if its `status` is `ok`. Read them before you use a number.
                This page is made from their declarations, as are the explanations in reports and in LaTeX tables.
                """);
        for (Method method : Methods.ALL) {
            page.append("\n## " + method.name() + "\n\n| Flag | Meaning |\n|---|---|\n");
            method.flags()
                    .forEach((flag, meaning) ->
                            page.append("| `" + flag + "` | " + meaning.replaceAll("--[a-z-]+", "`$0`") + " |\n"));
        }
        assertPage("flags.md", page);
    }

    /** A flag is a constant of the numerics, or a word that a method's source puts among flags. */
    @Test
    void everyFlagIsDeclaredAndNoOther() throws IOException {
        Map<String, Enum<?>[]> constants = Map.of(
                "shocks",
                ShockFlag.values(),
                "boundary",
                BoundaryFlag.values(),
                "attitude",
                AttitudeFlag.values(),
                "floats",
                FloatFlag.values());
        Path root = Path.of(System.getProperty("sonde.root"));
        String everything =
                sources(root.resolve("spark-jobs/src/main/java")) + sources(root.resolve("numerics/src/main/java"));
        for (Method method : Methods.ALL) {
            String own = sources(root.resolve("spark-jobs/src/main/java/"
                    + method.getClass().getPackageName().replace('.', '/')));
            assertThat(method.flags().keySet())
                    .containsAll(Stream.concat(
                                    Stream.of(constants.getOrDefault(method.name(), new Enum<?>[0]))
                                            .map(Words::label),
                                    ADDED_FLAG.matcher(own).results().map(found -> found.group(1)))
                            .toList())
                    .allMatch(flag -> everything.contains('"' + flag + '"')
                            || everything.contains(flag.toUpperCase(Locale.ROOT)));
        }
    }

    private static String sources(Path folder) throws IOException {
        var text = new StringBuilder();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                text.append(Files.readString(file));
            }
        }
        return text.toString();
    }

    @Test
    void thePageOfOptionsIsWhatTheDeclarationsSay() throws IOException {
        var page = new StringBuilder("""
        # Options

        These serve the command line and [the library](library.md) alike. This page is made from their declarations.
        A duration may name its unit (`90s`, `5min`, `6h`, `5d`), in lists too; a bare number is in the unit shown.
        """);
        List<Usage> usages = Stream.concat(Methods.jobs().stream(), Methods.simulations().stream())
                .map(Job::usage)
                .toList();
        List<Option<?>> common = usages.get(0).options().subList(0, 5);
        describe("Every job", "", common, page);
        for (Usage usage : usages) {
            boolean reads = usage.options().containsAll(InputOptions.ALL)
                    && !usage.name().equals("ingest");
            describe(
                    usage.name(),
                    usage.description()
                            + (reads ? " It has the reading options of `ingest` too, from `--map` to `--fill`." : "")
                            + "\n\n",
                    usage.options().stream()
                            .filter(option -> !common.contains(option) && !(reads && InputOptions.ALL.contains(option)))
                            .toList(),
                    page);
        }
        assertPage("options.md", page);
    }

    private static void describe(String title, String text, List<Option<?>> options, StringBuilder page) {
        page.append("\n## ").append(title).append("\n\n").append(text).append("| Option | Meaning |\n|---|---|\n");
        options.forEach(option -> page.append("| `")
                .append((option + " " + option.label()).strip())
                .append("` | ")
                .append(option.description())
                .append(" |\n"));
    }

    private static void assertPage(String name, StringBuilder page) throws IOException {
        Path file = Path.of(System.getProperty("sonde.root"), "docs", name);
        if (System.getProperty("sonde.rewrite") != null) {
            Files.writeString(file, page);
        }
        assertThat(file).hasContent(page.toString());
    }
}
