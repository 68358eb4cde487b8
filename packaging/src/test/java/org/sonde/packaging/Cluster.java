package org.sonde.packaging;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A standalone master and two workers, each a process of its own, on loopback and on ports that the system picks. */
final class Cluster implements AutoCloseable {
    static final Path SETTINGS = Built.ROOT.resolve("cluster-configs/standalone.conf");

    private static final String LOOPBACK = "127.0.0.1";
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final List<Process> servers = new ArrayList<>();
    private final Thread stopper = new Thread(this::stop);
    private final SparkHome home;
    private final User user;
    private final String master;

    Cluster(Path folder) throws IOException, InterruptedException {
        home = SparkHome.create(folder.resolve("spark"));
        user = home.usedBy(new User(folder)).with("SPARK_LOCAL_IP", LOOPBACK).with("SPARK_LOCAL_HOSTNAME", LOOPBACK);
        // The daemons open their status pages whatever is set, but only on SPARK_LOCAL_IP.
        Files.writeString(
                home.folder().resolve("conf/spark-defaults.conf"),
                "spark.master.rest.enabled false\nspark.ui.killEnabled false\n");
        Runtime.getRuntime().addShutdownHook(stopper);
        try {
            Path log = start("master", "master.Master", List.of());
            master = await(log, "Starting Spark master at (spark://[0-9.:]+)").group(1);
            for (String name : List.of("worker-1", "worker-2")) {
                // Room for one executor of the size that the settings ask for.
                start(
                        name,
                        "worker.Worker",
                        List.of("--cores", 2, "--memory", "4g", "--work-dir", folder.resolve(name), master));
            }
            await(log, "(?s)Registering worker.*Registering worker");
        } catch (IOException | InterruptedException | AssertionError e) {
            close();
            throw e;
        }
    }

    /** Has SPARK_HOME set, and the C locale. */
    User user() {
        return user;
    }

    Path submit() {
        return home.submit();
    }

    /** The Spark options that lead to this cluster. */
    List<Object> options() {
        return List.of("--properties-file", SETTINGS, "--master", master, "--conf", "spark.ui.enabled=false");
    }

    /** Waits for a file to hold some text. */
    static Matcher await(Path file, String regex) throws IOException, InterruptedException {
        String text = "";
        for (Instant end = Instant.now().plus(PATIENCE); Instant.now().isBefore(end); Thread.sleep(100)) {
            text = Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
            Matcher found = Pattern.compile(regex).matcher(text);
            if (found.find()) {
                return found;
            }
        }
        throw new AssertionError(file + " never matched " + regex + ":\n" + text);
    }

    private Path start(String name, String type, List<Object> arguments) throws IOException {
        Path log = user.folder().resolve(name + ".log");
        servers.add(user.with("SPARK_DAEMON_MEMORY", "256m")
                .with("SPARK_DAEMON_JAVA_OPTS", "-XX:TieredStopAtLevel=1")
                .command(
                        home.sparkClass(),
                        "org.apache.spark.deploy." + type,
                        "--host",
                        LOOPBACK,
                        "--port",
                        0,
                        "--webui-port",
                        0,
                        arguments)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start());
        return log;
    }

    /** Ends the daemons, and then the executors that they had started. */
    private void stop() {
        List<ProcessHandle> processes = Stream.concat(
                        servers.stream().map(Process::toHandle),
                        servers.stream().flatMap(Process::descendants))
                .toList();
        processes.forEach(ProcessHandle::destroyForcibly);
        servers.forEach(server -> server.onExit().join());
    }

    @Override
    public void close() {
        stop();
        Runtime.getRuntime().removeShutdownHook(stopper);
    }
}
