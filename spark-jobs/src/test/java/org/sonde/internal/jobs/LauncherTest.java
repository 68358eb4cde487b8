package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs bin/sonde in a copy of the sources, as a new user would. */
@Tag("launcher")
class LauncherTest {
    @TempDir
    Path folder;

    private Shell run(Map<String, String> environment, Object... command) throws IOException, InterruptedException {
        var builder =
                new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList()).directory(folder.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("JAVA_HOME|MAVEN_.*|SPARK_.*"));
        builder.environment().putAll(environment);
        return Shell.run(builder, folder);
    }

    private Path copyOfSources() throws IOException {
        Path root = Path.of(System.getProperty("sonde.root"));
        Path copy = folder.resolve("my sources");
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.map(root::relativize)
                    .filter(file -> !file.toString().matches("(\\.git|sonde-demo|(\\S+/)?target)(/.*)?"))
                    .toList()) {
                Files.copy(root.resolve(file), copy.resolve(file.toString()), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        return copy;
    }

    @Test
    void buildsOnFirstUseAndAgainOnlyWhenASourceChanges() throws IOException, InterruptedException {
        Path copy = copyOfSources();
        Path link = Files.createSymbolicLink(folder.resolve("sonde"), Path.of("my sources/bin/sonde"));
        Shell demo = run(Map.of(), link, "demo");
        assertThat(demo.status()).as(demo.err()).isZero();
        assertThat(demo.err()).contains("building").doesNotContain("WARN", "INFO");
        assertThat(demo.out()).startsWith("event_id");
        assertThat(folder.resolve("sonde-demo/report.html")).exists();
        assertThat(copy.resolve("target/launcher")).isDirectoryRecursivelyContaining("glob:**/classes.jsa");

        Shell missing = run(Map.of(), link, "--driver-memory", "1g", "--", "shocks", "none.cdf", "--out", "out");
        assertThat(missing.status()).isEqualTo(2);
        assertThat(missing.err().lines()).containsExactly("sonde: none.cdf: no such file or folder; check the path");

        Files.writeString(copy.resolve("numerics/src/main/java/Broken.java"), "class");
        Shell broken = run(Map.of(), link, "--version");
        assertThat(broken.status()).isEqualTo(1);
        assertThat(broken.err()).contains("Broken.java", "the build failed");
    }

    @Test
    void saysPlainlyWhenJavaOrMavenIsMissing() throws IOException, InterruptedException {
        Path script = copyOfSources().resolve("bin/sonde");
        Path tools = Files.createDirectory(folder.resolve("tools"));
        for (String tool :
                List.of("bash", "dirname", "ls", "find", "cksum", "sort", "tr", "mkdir", "ln", "rm", "sed", "head")) {
            Files.createSymbolicLink(
                    tools.resolve(tool),
                    Path.of(run(Map.of(), "bash", "-c", "type -P " + tool).out().strip()));
        }
        assertThat(run(Map.of("PATH", tools.toString()), script, "demo").err()).startsWith("sonde: Java was not found");
        assertThat(run(Map.of("PATH", tools.toString(), "JAVA_HOME", System.getProperty("java.home")), script, "demo")
                        .err())
                .startsWith("sonde: Maven was not found");
    }
}
