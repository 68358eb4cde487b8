package org.sonde.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.logging.log4j.LogManager;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.internal.cli.Cli;
import org.sonde.internal.cli.Session;
import org.sonde.internal.engine.Attempt;

/** The library in a session of the test's own, which has Kryo and little else in common with the command line's. */
@Tag("long")
class LibraryTest {

    @TempDir
    static Path folder;

    private static SparkSession spark;
    private static Map<String, String> settings;

    /** The commands run first, in a Spark of their own with Java's serialiser. */
    @BeforeAll
    static void runTheCommands() throws IOException {
        Files.writeString(
                folder.resolve("windows.csv"), "start,end,folds\n2001-01-01T00:00:00,2001-01-02T12:00:00,2\n");
        var log = new ByteArrayOutputStream();
        var stream = new PrintStream(log, true, StandardCharsets.UTF_8);
        try (var session = new Session(Map.of("spark.master", "local[2]"), stream, stream)) {
            """
            simulate shocks --count 6 --out @shocks-in
            shocks @shocks-in --upstream-length 6 --out @shocks
            shocks @shocks-in --detect --out @found
            cones @shocks --draws 3000000 --out @cones
            simulate boundary --count 1 --span 20 --out @boundary-in
            boundary @boundary-in --extras none --out @boundary
            simulate attitude --count 2 --out @attitude-in
            attitude @attitude-in --hemisphere north --out @attitude
            simulate floats --count 1 --floats 5 --days 2 --out @floats-in
            floats @floats-in --folds 0 --out @floats
            floats @floats-in --events @windows.csv --out @listed
            simulate filter --count 2 --steps 20 --out @filter-in
            filter @filter-in --out @filter
            mhd --steps 20 --runs 300 --filter kalman,scalar --out @mhd
            ingest @shocks-in @floats-in --out @ingest
            """.lines().forEach(line -> assertThat(Cli.run(
                            Arrays.stream(line.split(" "))
                                    .map(word -> word.replace("@", folder + "/"))
                                    .toList(),
                            session))
                    .as("%s", log)
                    .isZero());
        }
        assertThat(log.toString(StandardCharsets.UTF_8)).doesNotContain(Attempt.INTERNAL_ERROR);
        spark = SparkSession.builder()
                .master("local[3]")
                .config("spark.ui.enabled", false)
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .config("spark.sql.session.timeZone", "Asia/Kolkata")
                .config("spark.sql.shuffle.partitions", 3)
                .getOrCreate();
        // Spark itself sets the folder of the warehouse when a session is first used.
        spark.sql("SELECT 1").count();
        settings = settings();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @AfterEach
    void theSessionIsAsItWas() {
        assertThat(Maps.difference(settings(), settings)).hasToString("equal");
    }

    private static Map<String, String> settings() {
        SparkContext context = spark.sparkContext();
        var all = new TreeMap<String, String>();
        Arrays.stream(context.getConf().getAll()).forEach(entry -> all.put("context " + entry._1(), entry._2()));
        spark.conf().getAll().foreach(entry -> all.put("session " + entry._1(), entry._2()));
        context.getLocalProperties().forEach((name, value) -> all.put("thread " + name, value.toString()));
        context.hadoopConfiguration().forEach(entry -> all.put("hadoop " + entry.getKey(), entry.getValue()));
        all.put("log", LogManager.getRootLogger().getLevel().name());
        all.put("cached", context.getPersistentRDDs().toString());
        return all;
    }

    @Test
    void anOutputThatADataFrameIsReadFromIsNotReplaced() {
        Dataset<Row> stored = spark.read().parquet(at("ingest/samples"));
        for (Dataset<Row> samples :
                List.of(stored.where("x > 0"), spark.read().format("sonde").load(at("ingest")))) {
            assertThatThrownBy(() -> Sonde.shocks(samples)
                            .out(at("ingest"))
                            .option("overwrite", true)
                            .run())
                    .hasMessageContaining("holds this run's input");
        }
        stored.createOrReplaceTempView("stored");
        Dataset<Row> events = spark.sql("SELECT (SELECT min(time) FROM stored) AS time");
        assertThatThrownBy(() -> Sonde.job(spark, "shocks")
                        .inputs(at("shocks-in"))
                        .events(events)
                        .out(at("ingest"))
                        .option("overwrite", true)
                        .run())
                .hasMessageContaining("holds this run's input");
        assertThat(stored.count()).isPositive();
    }

    private static String at(String name) {
        return folder.resolve(name).toString();
    }

    /** Dealt out anew, since no row may depend on where the DataFrame is cut. */
    private static Dataset<Row> read(String name, String table) {
        return spark.read()
                .format("sonde")
                .option("table", table)
                .load(at(name))
                .repartition(5);
    }

    private static Dataset<Row> csv(String name) {
        return spark.read().option("header", true).option("inferSchema", true).csv(at(name));
    }

    private static List<String> rows(Dataset<Row> table) {
        return table.drop("path", "folder").toJSON().collectAsList().stream()
                .sorted()
                .toList();
    }

    private static void assertAsTheCommand(String name, SondeJob job) {
        try (SondeResult found = job.run();
                SondeResult expected = Sonde.open(spark, at(name))) {
            assertThat(found.tableNames()).isEqualTo(expected.tableNames());
            assertThat(expected.tableNames().stream()
                            .filter(table -> !table.equals("files"))
                            .mapToInt(table -> {
                                List<String> wanted = rows(expected.table(table));
                                assertThat(rows(found.table(table))).as(table).isEqualTo(wanted);
                                return wanted.size();
                            })
                            .sum())
                    .isPositive();
        }
    }

    @Test
    void shocks() {
        Dataset<Row> events = csv("shocks-in/events.csv");
        assertAsTheCommand(
                "shocks",
                Sonde.shocks(read("shocks-in", "samples")).events(events).option("upstreamLength", 6));
        assertAsTheCommand(
                "shocks",
                Sonde.shocks(csv("shocks-in/inputs"))
                        .events(events.withColumn("upstream_length [s]", functions.lit(360.0))));
        assertAsTheCommand("found", Sonde.shocks(read("shocks-in", "samples")));
        assertAsTheCommand(
                "cones", Sonde.job(spark, "cones").inputs(at("shocks")).option("draws", 3e6));
    }

    @Test
    void aTableOfShocksServesAsSummaries() {
        Dataset<Row> fitted = Sonde.open(spark, at("shocks")).table("shocks");
        try (SondeResult again = Sonde.job(spark, "shocks").summaries(fitted).run()) {
            assertThat(rows(again.table("shocks").select("event_id", "time", "normal_x", "chi2")))
                    .hasSize(6)
                    .isEqualTo(rows(fitted.select("event_id", "time", "normal_x", "chi2")));
        }
    }

    @Test
    void boundaryAndAttitude() {
        assertAsTheCommand(
                "boundary",
                Sonde.boundary(read("boundary-in", "samples"))
                        .events(csv("boundary-in/events.csv"))
                        .option("extras", "none"));
        assertAsTheCommand(
                "attitude", Sonde.attitude(read("attitude-in", "samples")).option("hemisphere", "north"));
    }

    @Test
    void floats() {
        assertAsTheCommand("floats", Sonde.floats(read("floats-in", "fixes")).option("folds", 0));
        assertAsTheCommand(
                "listed", Sonde.floats(csv("floats-in/inputs")).option("events", folder.resolve("windows.csv")));
    }

    @Test
    void theJobsThatTakePaths() {
        assertAsTheCommand(
                "filter-in",
                Sonde.job(spark, "simulate filter").option("count", 2).option("steps", 20));
        assertAsTheCommand("filter", Sonde.job(spark, "filter").inputs(at("filter-in")));
        assertAsTheCommand(
                "mhd",
                Sonde.job(spark, "mhd")
                        .option("steps", 20)
                        .option("runs", 300)
                        .option("filter", List.of("kalman", "scalar")));
        assertAsTheCommand("ingest", Sonde.job(spark, "ingest").inputs(at("shocks-in"), at("floats-in")));
    }

    @Test
    void scratchGoesWithTheResultAndAnOutputStays() throws IOException {
        SondeJob job = Sonde.shocks(read("shocks-in", "samples"))
                .events(csv("shocks-in/events.csv").withColumn("remark", functions.lit("# \"a\", b")));
        SondeResult fits = job.run();
        fits.createViews();
        assertThat(spark.sql("SELECT * FROM shocks WHERE status = 'ok'").count())
                .isEqualTo(6);
        assertThat(fits.messages()).contains("the DataFrame of events: columns that are not used: remark");
        Path file = Path.of(URI.create(fits.table("shocks").inputFiles()[0]));
        assertThat(file).exists();
        fits.close();
        assertThat(file.getParent().getParent().getParent()).doesNotExist();
        assertThatIllegalStateException().isThrownBy(() -> fits.table("shocks"));

        Path parent = folder.resolve("published");
        job.out(parent + "/fits").run().close();
        assertThat(parent.toFile().list()).containsExactly("fits");
        assertThat(parent.resolve("fits/run.json"))
                .content()
                .contains("\"events\" : \"DataFrame\"")
                .doesNotContain(".sonde-");
        assertThatIllegalArgumentException().isThrownBy(job::run).withMessageContaining("add 'overwrite'");
    }

    @Test
    void aMistakeIsAnExceptionThatNamesIt() {
        Dataset<Row> samples = read("shocks-in", "samples");
        Dataset<Row> events = csv("shocks-in/events.csv");
        Map.<String, ThrowingCallable>ofEntries(
                        Map.entry(
                                "'upstream_lenght'. Did you mean upstream_length?",
                                () -> Sonde.shocks(samples).option("upstream_lenght", 6)),
                        Map.entry(
                                "'upstreamLength' is 'six'",
                                () -> Sonde.shocks(samples).option("upstreamLength", "six")),
                        Map.entry(
                                "'upstream-length' is -1",
                                () -> Sonde.shocks(samples)
                                        .option("upstream-length", -1)
                                        .run()),
                        Map.entry(
                                "'solver' is 'best'",
                                () -> Sonde.shocks(samples).option("solver", "best")),
                        Map.entry(
                                "solver cannot be a DataFrame",
                                () -> Sonde.shocks(samples).option("solver", events)),
                        Map.entry(
                                "no column time",
                                () -> Sonde.shocks(samples.drop("time")).run()),
                        Map.entry(
                                "no column z",
                                () -> Sonde.shocks(samples.drop("z")).run()),
                        Map.entry(
                                "no density",
                                () -> Sonde.shocks(csv("shocks-in/inputs").drop("density"))
                                        .run()),
                        Map.entry(
                                "no column lat_deg",
                                () -> Sonde.floats(read("floats-in", "fixes").drop("lat_deg"))
                                        .run()),
                        Map.entry(
                                "head one 'time'",
                                () -> Sonde.shocks(samples)
                                        .events(events.drop("time"))
                                        .run()),
                        Map.entry(
                                "'resume' needs files",
                                () -> Sonde.shocks(samples)
                                        .option("resume", true)
                                        .run()),
                        Map.entry("no job 'shock'", () -> Sonde.job(spark, "shock")),
                        Map.entry(
                                "filter needs inputs",
                                () -> Sonde.job(spark, "filter").run()),
                        Map.entry(
                                "no table 'passes'",
                                () -> Sonde.open(spark, at("shocks")).table("passes")))
                .forEach((message, mistake) -> assertThatIllegalArgumentException()
                        .as(message)
                        .isThrownBy(mistake)
                        .withMessageContaining(message));
        assertThatIllegalStateException()
                .isThrownBy(() -> Sonde.shocks(samples)
                        .events(spark.sql("SELECT TIMESTAMP '1999-01-01' AS time"))
                        .option("strict", true)
                        .run())
                .withMessageContaining("outside_data");
    }

    @Test
    void aTimeLimitHoldsForItsOwnJobAlone() {
        SondeJob job = Sonde.job(spark, "boundary").inputs(at("boundary-in")).option("extras", "none");
        try (SondeResult late = job.option("time_limit", 1e-6).run()) {
            assertThat(late.table("passes").first().<String>getAs("status")).isEqualTo("time_limit");
        }
        assertAsTheCommand(
                "boundary",
                Sonde.job(spark, "boundary").inputs(at("boundary-in")).option("extras", "none"));
    }
}
