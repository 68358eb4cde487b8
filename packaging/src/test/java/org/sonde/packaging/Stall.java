package org.sonde.packaging;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;

/**
 * Holds one executor at the worst moment to lose it: a task has written its rows, and the driver has not heard. It then
 * writes its process id, so that a test can kill it without a race.
 */
public final class Stall implements SparkPlugin, ExecutorPlugin {
    /** The Spark property that names the folder which holds the output. */
    static final String FOLDER = "spark.stall.folder";

    static final String PID = "stalled.pid";

    private Path folder = Path.of("");

    @Override
    public DriverPlugin driverPlugin() {
        return null;
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return this;
    }

    @Override
    public void init(PluginContext context, Map<String, String> settings) {
        folder = Path.of(context.conf().get(FOLDER));
    }

    @Override
    public void onTaskSucceeded() {
        try {
            if (holdsFits(folder.toFile()) && folder.resolve(PID).toFile().createNewFile()) {
                Files.writeString(folder.resolve(PID), ProcessHandle.current().pid() + "\n");
                Thread.sleep(Duration.ofMinutes(10).toMillis());
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A Parquet file gets its columns' names when it is closed. A file that has just been moved is passed over. */
    private static boolean holdsFits(File file) {
        File[] children = file.listFiles();
        if (children != null) {
            return Arrays.stream(children).anyMatch(Stall::holdsFits);
        }
        try {
            return Files.readString(file.toPath(), StandardCharsets.ISO_8859_1).contains("cone95_deg");
        } catch (IOException e) {
            return false;
        }
    }
}
