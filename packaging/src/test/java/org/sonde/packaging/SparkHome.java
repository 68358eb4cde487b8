package org.sonde.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A Spark installation made of Maven's jars. They lack Spark's shell scripts, so two short ones stand in. Those leave
 * options, memory and class path to Spark's own launcher, as the real ones do.
 */
record SparkHome(Path folder) {
    private static final String SPARK_CLASS = """
            #!/usr/bin/env bash
            export SPARK_SCALA_VERSION=2.13
            words=()
            while IFS= read -r -d '' word; do
              words+=("$word")
            done < <("$JAVA_HOME/bin/java" -Xmx128m -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main "$@")
            # The launcher ends its own messages with a zero byte and a new line, and then prints the command.
            [[ ${#words[@]} -gt 1 ]] || exit 1
            exec "${words[1]#$'\\n'}" "${words[@]:2}"
            """;
    private static final String SPARK_SUBMIT = """
            #!/usr/bin/env bash
            exec "$SPARK_HOME/bin/spark-class" org.apache.spark.deploy.SparkSubmit "$@"
            """;

    static SparkHome create(Path folder) throws IOException {
        Path jars = Files.createDirectories(folder.resolve("jars"));
        for (Path jar : Built.sparkJars()) {
            Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
        }
        Files.createDirectory(folder.resolve("conf"));
        var home = new SparkHome(folder);
        script(home.sparkClass(), SPARK_CLASS);
        script(home.submit(), SPARK_SUBMIT);
        return home;
    }

    static void script(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }

    Path sparkClass() {
        return folder.resolve("bin/spark-class");
    }

    Path submit() {
        return folder.resolve("bin/spark-submit");
    }

    User usedBy(User user) {
        return user.with("SPARK_HOME", folder).with("JAVA_HOME", System.getProperty("java.home"));
    }
}
