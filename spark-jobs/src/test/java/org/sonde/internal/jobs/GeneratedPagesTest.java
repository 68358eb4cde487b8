package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonde.internal.engine.Job;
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

/** docs/tables.md and options.md are made from declarations. Run with -Dsonde.rewrite to bring them up to date. */
class GeneratedPagesTest {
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
