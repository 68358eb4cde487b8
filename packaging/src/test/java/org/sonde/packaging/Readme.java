package org.sonde.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.RealData;

/** The README's commands, and the files that they speak of. */
final class Readme {
    private Readme() {}

    /** The blocks of code in one language on a page. */
    static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Built.ROOT.resolve(page)))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /** Each line of its shell blocks, without the comment. */
    static List<String> commands() throws IOException {
        return blocks("README.md", "sh").stream()
                .flatMap(String::lines)
                .map(line -> line.replaceFirst("\\s+# .*", ""))
                .toList();
    }

    /** With the {@code bin} of a clone or of the archive, after its demo has run in the folder. */
    static void assertCommandsRun(Path folder, Path root) throws IOException, InterruptedException {
        var commands = new ArrayList<>(commands());
        assertThat(commands).startsWith("bin/sonde demo", "mvn verify");
        commands.removeAll(List.of("bin/sonde demo", "mvn verify", "bin/sonde notebooks"));
        User reader = withFiles(Files.createDirectory(folder.resolve("reader")), root)
                .with("XDG_CACHE_HOME", folder.resolve("cache"));
        for (String command : commands) {
            assertThat(reader.ok("bash", "-c", command).err()).as(command).doesNotContain("WARN", "INFO", "Exception");
        }
        assertThat(reader.folder().resolve("fits/report.html")).content().contains("wind_20120616T090333");
        assertThat(List.of("look.png", "shock.pdf", "shocks.tex", "drifters.svg", "drifters.nc"))
                .allSatisfy(name -> assertThat(reader.folder().resolve(name)).isNotEmptyFile());
        Map.of(
                        "survey",
                        "shocks",
                        "passes",
                        "passes",
                        "axis",
                        "spin_axes",
                        "states",
                        "filter_runs",
                        "channel",
                        "mhd_runs",
                        "flows",
                        "float_windows")
                .forEach((output, table) -> assertThat(DuckDb.column(
                                "SELECT status FROM " + table, reader.folder().resolve(output)))
                        .as(output)
                        .contains("ok"));
    }

    /** A user in a folder with those files: real ones where there are any, and otherwise simulated. */
    static User withFiles(Path folder, Path clone) throws IOException, InterruptedException {
        var user = new User(folder);
        Files.createSymbolicLink(folder.resolve("bin"), clone.resolve("bin"));
        Files.createSymbolicLink(folder.resolve("wind"), RealData.path("shocks/wind_20120616"));
        Files.createSymbolicLink(folder.resolve("mms"), RealData.path("boundary/mms1_20151017"));
        Files.createSymbolicLink(folder.resolve("model"), RealData.path("kalman/kfas_var"));
        for (Map.Entry<String, String> file : Map.of(
                        "sun_angles.csv",
                        "simulated-spinners",
                        "probes.csv",
                        "simulated-channel",
                        "drifters.csv",
                        "simulated-floats")
                .entrySet()) {
            try (Stream<Path> inputs = Files.list(
                    folder.resolveSibling("sonde-demo").resolve(file.getValue()).resolve("inputs"))) {
                Files.copy(inputs.findFirst().orElseThrow(), folder.resolve(file.getKey()));
            }
        }
        return user;
    }
}
