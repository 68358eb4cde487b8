package org.sonde.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.Shell;
import org.sonde.internal.cli.Cli;
import org.sonde.internal.methods.Methods;

/** The packaged jar on a standalone master with two workers, against the same jar on local[1]. */
@Tag("cluster")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
    private static final int SHOCKS = 40;

    @TempDir
    static Path folder;

    private static Cluster cluster;
    private static Path helpers;
    private static Path expected;
    private static Path survey;
    /** The run on one thread, which fills those two. It leaves a core free, so the first test runs beside it. */
    private static FutureTask<Shell> reference;

    @BeforeAll
    static void startClusterAndReference() throws IOException, InterruptedException {
        cluster = new Cluster(folder);
        helpers = folder.resolve("helpers.jar");
        String classes = Built.ROOT.resolve("packaging/target/test-classes").toString();
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cf", helpers.toString(), "-C", classes, "org"))
                .isZero();
        expected = Files.createDirectories(folder.resolve("local/données du jour"));
        survey = folder.resolve("survey");
        var commands = new ArrayList<>(everyJob(expected));
        commands.add(List.of("simulate", "shocks", "--count", "" + SHOCKS, "--out", survey + "/simulated"));
        commands.add(List.of("shocks", survey + "/simulated", "--out", survey + "/fitted"));
        reference = new FutureTask<>(() -> session(
                List.of("--master", "local[1]", "--driver-memory", "2g"), commands, folder.resolve("local.txt")));
        new Thread(reference).start();
    }

    @AfterAll
    static void stopCluster() throws Exception {
        if (cluster != null) {
            cluster.close();
            reference.get();
        }
    }

    /** Each method's part of the demo, and the commands that serve them all. */
    private static List<List<String>> everyJob(Path work) {
        var outputs = new LinkedHashSet<String>();
        UnaryOperator<String> output = name -> {
            outputs.add(work.resolve(name).toString());
            return work.resolve(name).toString();
        };
        var commands = new ArrayList<List<String>>();
        Methods.ALL.forEach(method -> commands.addAll(method.demo(output)));
        commands.add(List.of("reproduce", "--out", output.apply("reproduction")));
        commands.add(words(List.of("report", "--most", "2", "--out", work + "/report.html"), outputs));
        Methods.ALL.forEach(method ->
                commands.add(words(List.of("sql", "--format", "csv", "--query", method.demoQuery()), outputs)));
        commands.add(words(List.of("export", "--format", "aem", "--spin-rate", "90", "--out", work + "/aem"), outputs));
        commands.add(words(List.of("plot", "--method", "floats", "--out", work + "/map.svg"), outputs));
        List<String> simulated = commands.stream()
                .filter(command ->
                        command.get(0).equals("simulate") && command.get(1).matches("shocks|floats"))
                .map(command -> command.get(command.indexOf("--out") + 1))
                .toList();
        commands.add(words(List.of("ingest", "--out", work + "/ingested"), simulated));
        commands.add(List.of("shocks", work + "/ingested", "--out", work + "/detected"));
        commands.add(List.of("shocks", work + "/ingested", "--update", "--out", work + "/detected"));
        commands.add(List.of("compare", work + "/detected", work + "/detected", "--out", work + "/compared"));
        return commands;
    }

    private static List<String> words(List<String> first, Collection<String> rest) {
        return Stream.concat(first.stream(), rest.stream()).toList();
    }

    private static Shell session(List<Object> options, List<List<String>> commands, Path printed)
            throws IOException, InterruptedException {
        Path file = Files.write(
                Files.createTempFile(folder, "commands", ".txt"),
                commands.stream().map(command -> String.join("\t", command)).toList());
        return cluster.user()
                .with("LC_ALL", "C.UTF-8")
                .ok(
                        cluster.submit(),
                        options,
                        "--jars",
                        helpers,
                        "--class",
                        Commands.class.getName(),
                        Built.JAR,
                        file,
                        printed);
    }

    /** The cluster's options, and those that record what ran where. */
    private static List<Object> logged(Path events, String... settings) throws IOException {
        var options = new ArrayList<>(cluster.options());
        Stream.concat(
                        Stream.of(
                                "spark.eventLog.enabled=true",
                                "spark.eventLog.compress=false",
                                "spark.eventLog.rolling.enabled=false",
                                "spark.eventLog.dir="
                                        + Files.createDirectory(events).toUri()),
                        Stream.of(settings))
                .forEach(setting -> options.addAll(List.of("--conf", setting)));
        return options;
    }

    /** For each way in which tasks ended, the executors on which some did. */
    private static Map<String, Set<String>> taskEnds(Path events) throws IOException {
        var ends = new TreeMap<String, Set<String>>();
        var json = new ObjectMapper();
        try (BufferedReader log = Files.newBufferedReader(
                events.toFile().listFiles(file -> !file.isHidden())[0].toPath())) {
            for (String line = log.readLine(); line != null; line = log.readLine()) {
                if (line.startsWith("{\"Event\":\"SparkListenerTaskEnd\"")) {
                    JsonNode end = json.readTree(line);
                    ends.computeIfAbsent(end.at("/Task End Reason/Reason").asText(), reason -> new TreeSet<>())
                            .add(end.at("/Task Info/Executor ID").asText());
                }
            }
        }
        return ends;
    }

    private static List<String> subcommands(String... command) {
        var out = new ByteArrayOutputStream();
        var stream = new PrintStream(out, true, StandardCharsets.UTF_8);
        Cli.run(words(List.of(command), List.of("--help")), stream, stream);
        return Pattern.compile("(?m)^  (\\w+)  ")
                .matcher(out.toString(StandardCharsets.UTF_8))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @Test
    void noCommandIsLeftOut() {
        // Three start no Spark, and two only run the rest.
        assertThat(Stream.concat(
                        Stream.of("inspect", "fetch", "completion", "demo", "notebooks"),
                        everyJob(expected).stream().map(command -> command.get(0))))
                .hasSameElementsAs(subcommands());
        assertThat(everyJob(expected).stream()
                        .filter(command -> command.get(0).equals("simulate"))
                        .map(command -> command.get(1)))
                .hasSameElementsAs(subcommands("simulate"));
    }

    @Test
    @Order(1)
    void everyJobGivesTheSameRowsOnTwoWorkers() throws Exception {
        Path events = folder.resolve("events-of-all");
        Path work = Files.createDirectories(folder.resolve("cluster/données du jour"));
        // Kryo, as many clusters have it by default.
        session(
                logged(events, "spark.serializer=org.apache.spark.serializer.KryoSerializer"),
                everyJob(work),
                folder.resolve("cluster.txt"));
        assertThat(reference.get().err()).doesNotContain(" INFO ");
        assertThat(taskEnds(events)).containsOnly(entry("Success", Set.of("0", "1")));
        Tables.assertSameRows(work, expected, row -> row.replace(work.toString(), expected.toString()));
        assertThat(Files.readString(folder.resolve("local.txt")))
                .startsWith(Files.readString(folder.resolve("cluster.txt")));
        assertThat(report(work)).containsExactlyElementsOf(report(expected));
        assertThat(exported(work)).contains("DATA_START").isEqualTo(exported(expected));
        assertThat(work.resolve("map.svg")).hasSameTextualContentAs(expected.resolve("map.svg"));
    }

    private static String exported(Path outputs) throws IOException {
        return Files.readString(outputs.resolve("aem")).replaceFirst("CREATION_DATE.*", "");
    }

    /** Split at its tags, and without the paths and the times of the runs, or the checksum that covers them. */
    private static List<String> report(Path outputs) throws IOException {
        return List.of(Files.readString(outputs.resolve("report.html"))
                .replace(outputs.toString(), "")
                .replaceFirst("crc32c \\p{XDigit}+", "")
                .replaceAll("(<td>" + Pattern.quote(Built.VERSION) + "[^<]*</td>\\s*<td>)[^<]*", "$1")
                .split("<"));
    }

    @Test
    void shocksReadsAndWritesHdfs() throws Exception {
        reference.get();
        var conf = new Configuration();
        conf.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("hdfs").toString());
        try (MiniDFSCluster hdfs =
                new MiniDFSCluster.Builder(conf).numDataNodes(1).build()) {
            FileSystem system = hdfs.getFileSystem();
            String remote = "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/survey";
            system.copyFromLocalFile(hadoop(survey + "/simulated"), hadoop(remote + "/simulated"));
            cluster.user()
                    .ok(
                            cluster.submit(),
                            cluster.options(),
                            "--conf",
                            "spark.hadoop.dfs.replication=1",
                            Built.JAR,
                            "shocks",
                            remote + "/simulated",
                            "--out",
                            remote + "/fitted");

            assertThat(system.listStatus(hadoop(remote)))
                    .extracting(status -> status.getPath().getName())
                    .containsExactlyInAnyOrder("simulated", "fitted");
            Path copy = folder.resolve("from-hdfs");
            system.copyToLocalFile(false, hadoop(remote + "/fitted"), hadoop(copy.toString()), true);
            // DuckDB quotes text that has a colon.
            Tables.assertSameRows(
                    copy,
                    survey.resolve("fitted"),
                    row -> row.replaceAll(
                            "'?" + Pattern.quote(remote) + "([^',}]*)'?",
                            Matcher.quoteReplacement(survey.toString()) + "$1"));
        }
    }

    private static org.apache.hadoop.fs.Path hadoop(String path) {
        return new org.apache.hadoop.fs.Path(path);
    }

    @Test
    void anExecutorKilledAfterWritingNeitherLosesNorDoublesARow() throws Exception {
        reference.get();
        Path scene = Files.createDirectory(folder.resolve("killed"));
        Path events = folder.resolve("events-of-kill");
        Path log = folder.resolve("killed.log");
        Process driver = cluster.user()
                .command(
                        cluster.submit(),
                        logged(events, "spark.plugins=" + Stall.class.getName(), Stall.FOLDER + "=" + scene),
                        "--jars",
                        helpers,
                        Built.JAR,
                        "shocks",
                        survey.resolve("simulated"),
                        "--out",
                        scene.resolve("fitted"))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            long executor = Long.parseLong(
                    Cluster.await(scene.resolve(Stall.PID), "(\\d+)\n").group(1));
            assertThat(scene.resolve("fitted")).doesNotExist();
            assertThat(ProcessHandle.of(executor).orElseThrow().destroyForcibly())
                    .isTrue();
            assertThat(driver.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            driver.destroyForcibly();
        }
        assertThat(driver.exitValue()).as(Files.readString(log)).isZero();
        assertThat(taskEnds(events)).as("a task was running there").containsKey("ExecutorLostFailure");
        assertThat(DuckDb.number("SELECT count(*) FROM shocks", scene.resolve("fitted")))
                .isEqualTo(SHOCKS);
        Tables.assertSameRows(scene.resolve("fitted"), survey.resolve("fitted"));
    }

    @Test
    void theLauncherReachesTheClusterWithNoSparkInstalled() throws Exception {
        reference.get();
        Path sonde = Built.install(folder.resolve("my tools"));
        Path out = folder.resolve("launched");
        // A cache that cannot be written spares the preparing of a quick start.
        Shell shocks = cluster.user()
                .with("SPARK_HOME", "")
                .with("XDG_CACHE_HOME", "/dev/null")
                .ok(sonde, cluster.options(), "--", "shocks", "survey/simulated", "--out", out);
        assertThat(shocks.err()).doesNotContain("sonde:");
        Tables.assertSameRows(out, survey.resolve("fitted"));
    }
}
