package org.sonde.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sonde.fixtures.Shell;

/** Someone at a shell in a folder, who has none of the build's settings for Java, Maven, Spark or the locale. */
record User(Path folder, Map<String, String> environment) {
    User(Path folder) {
        this(folder, Map.of());
    }

    User with(String variable, Object value) {
        var more = new HashMap<>(environment);
        more.put(variable, value.toString());
        return new User(folder, more);
    }

    /** A word that is a list stands for its elements. */
    ProcessBuilder command(Object... words) {
        var builder = new ProcessBuilder(Arrays.stream(words)
                        .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
                        .map(String::valueOf)
                        .toList())
                .directory(folder.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.matches("JAVA_HOME|MASTER|LANG|(LC|MAVEN|SPARK|HADOOP)_.*"));
        builder.environment().putAll(environment);
        return builder;
    }

    Shell run(Object... words) throws IOException, InterruptedException {
        return Shell.run(command(words), folder);
    }

    /** Runs a command that must succeed. */
    Shell ok(Object... words) throws IOException, InterruptedException {
        Shell shell = run(words);
        assertThat(shell.status()).as("%s%n%s", shell.out(), shell.err()).isZero();
        return shell;
    }

    /** The same user with nothing on the PATH but bash, these programs, and what else bin/sonde needs of POSIX. */
    User withOnly(String... programs) throws IOException, InterruptedException {
        Path tools = Files.createTempDirectory(folder, "tools");
        String posix = "bash dirname readlink ls find cksum sort tr mkdir mktemp mv ln rm sed head tail touch ";
        for (String program : (posix + String.join(" ", programs)).strip().split(" ")) {
            Files.createSymbolicLink(
                    tools.resolve(program),
                    Path.of(ok("bash", "-c", "type -P " + program).out().strip()));
        }
        return with("PATH", tools);
    }
}
