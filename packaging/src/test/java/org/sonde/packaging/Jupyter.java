package org.sonde.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Jupyter for a user whose settings and kernels are all in their own folder. */
final class Jupyter {
    private final User user;

    Jupyter(User plain) {
        Path home = plain.folder().resolve("jupyter");
        user = plain.with("JUPYTER_DATA_DIR", home.resolve("data"))
                .with("JUPYTER_CONFIG_DIR", home.resolve("config"))
                .with("JUPYTER_RUNTIME_DIR", home.resolve("runtime"))
                .with("BROWSER", "true");
    }

    /** Runs a command until its server is up, and then ends it, which must end the server too. Returns what it said. */
    String startAndStop(Object... command) throws IOException, InterruptedException {
        Path log = user.folder().resolve("jupyter.log");
        Process process = user.command(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        List<ProcessHandle> servers;
        try {
            for (int tenths = 0;
                    tenths < 1200 && process.isAlive() && !Files.readString(log).contains("token=");
                    tenths++) {
                Thread.sleep(100);
            }
            // Spark's own script often leaves a child too, which has ended but counts as alive until it is reaped.
            servers = process.children()
                    .filter(child -> child.info().commandLine().orElse("").contains("--ip=127.0.0.1"))
                    .toList();
        } finally {
            process.destroy();
            process.waitFor();
        }
        assertThat(servers).as(Files.readString(log)).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        return Files.readString(log);
    }

    /** The notebook with its outputs. A cell that fails fails this. */
    JsonNode execute(Path notebook, Path results) throws IOException, InterruptedException {
        return new ObjectMapper()
                .readTree(user.with("SONDE_RESULTS", results)
                        .ok("jupyter", "nbconvert", "--execute", "--to", "notebook", "--stdout", notebook)
                        .out());
    }
}
