package org.sonde.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.sonde.fixtures.Shell;

/** {@code bin/sonde}, as a user runs it. The benchmarks start in the project's root. */
record Launcher(Path folder) {
    void run(Map<String, String> environment, Object... words) throws IOException, InterruptedException {
        var builder = new ProcessBuilder(Path.of("bin/sonde").toAbsolutePath().toString()).directory(folder.toFile());
        Arrays.stream(words).map(String::valueOf).forEach(builder.command()::add);
        builder.environment().remove("SPARK_HOME");
        builder.environment().putAll(environment);
        Shell shell = Shell.run(builder, folder);
        if (shell.status() != 0) {
            throw new IllegalStateException(shell.err());
        }
    }

    void run(Object... words) throws IOException, InterruptedException {
        run(Map.of(), words);
    }

    /** Runs {@link HundredRows} on the same Java, options, jars and archive of classes. */
    void baseline() throws IOException, InterruptedException {
        run(
                Map.of(
                        "SONDE_BASELINE_PATH",
                        Path.of("benchmarks/target/classes").toAbsolutePath().toString()),
                HundredRows.class.getName(),
                folder.resolve("rows"));
    }
}
