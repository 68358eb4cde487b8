package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.FaultyStore;
import org.sonde.fixtures.Shell;

/** Runs that fail or are killed, over an earlier output. On one thread the passes make four batches. */
class ResumeTest {
    private static final int BATCHES = 4;
    private static final String RECEIPT = "create .*stage-.*/receipt-.*";

    @TempDir
    static Path shared;

    private static Path passes;
    private static Path clean;

    @TempDir
    Path scratch;

    private Path out;
    private Path log;
    private String earlier;

    @BeforeAll
    static void simulateAndFit() {
        passes = shared.resolve("passes");
        clean = shared.resolve("clean");
        Sonde.ok("simulate", "boundary", "--count", 8, "--out", passes);
        Sonde.ok("--master", "local[1]", "--", "boundary", passes, "--out", clean);
    }

    @BeforeEach
    void layAnEarlierOutput() throws IOException {
        out = Files.createDirectory(scratch.resolve("results")).resolve("out");
        log = scratch.resolve("changes.log");
        try (Stream<Path> files = Files.walk(passes)) {
            for (Path file : files.toList()) {
                Files.copy(file, out.resolve(passes.relativize(file).toString()));
            }
        }
        earlier = Files.readString(out.resolve("run.json"));
    }

    @Test
    void aWriteThatFailsLeavesTheEarlierOutputAndOnlyAnUnchangedRunIsResumed() throws IOException {
        Sonde failed = Sonde.run(command(1, RECEIPT, 2, "once").toArray());

        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.err())
                .contains("nothing was published", "No space left", "--resume")
                .doesNotContain("\tat ");
        requireEarlierOutput();

        assertThat(Sonde.refused(resuming("--seed", "2", "--time-limit", "100")))
                .contains("cannot be resumed", "--seed (was 1, is 2)", "--time-limit (was not given, is 100");
        Path list = passes.resolve("events.csv");
        var written = Files.getLastModifiedTime(list);
        list.toFile().setLastModified(written.toMillis() + 5000);
        String refusal = Sonde.refused(resuming());
        Files.setLastModifiedTime(list, written);
        assertThat(refusal).contains("cannot be resumed", "the input (was");

        requireResumes(2, BATCHES - 1);
    }

    @Test
    void aRunIsNotResumedWithItsInputsInAnotherOrderOrWithAModelChanged() throws IOException {
        Path models = scratch.resolve("models");
        Sonde.ok("simulate", "filter", "--count", 2, "--out", models);
        Path first = models.resolve("inputs/part-00000/model-00001");
        Path second = models.resolve("inputs/part-00000/model-00002");
        Function<List<Object>, Object[]> filter = words -> Stream.of(
                        faulty(1, RECEIPT, 1, "once"),
                        List.of("filter", "--out", "store://" + out, "--overwrite"),
                        words)
                .flatMap(List::stream)
                .toArray();
        assertThat(Sonde.run(filter.apply(List.of(first, second))).status()).isEqualTo(1);
        assertThat(Sonde.refused(filter.apply(List.of(second, first, "--resume"))))
                .contains("the order of the inputs");
        Files.writeString(second.resolve("A.mtx"), "\n", StandardOpenOption.APPEND);
        assertThat(Sonde.refused(filter.apply(List.of(first, second, "--resume"))))
                .contains("the input (was");
    }

    @Test
    @Tag("long")
    void workIsDividedAsInTheFirstRunHoweverManyCoresResumeIt() {
        assertThat(Sonde.run(command(1, RECEIPT, 2, "once").toArray()).status()).isEqualTo(1);
        List<String> words = command(8, "", 0, "once");
        words.add("--resume");
        assertThat(Sonde.ok(words.toArray()).err()).containsPattern("Resuming: \\d of 4 batches");
        requireCleanRows();
    }

    @Test
    @Tag("long")
    void aSweepIsNotResumedWithAHeapThatAdmitsOtherRuns() throws Exception {
        List<String> words = faulty(1, "create .*/run.json", 0, "once");
        words.addAll(List.of(
                "mhd",
                "--points",
                "600",
                "--steps",
                "2",
                "--filter",
                "kalman,scalar",
                "--out",
                "store://" + out,
                "--overwrite"));
        assertThat(Sonde.run(words.toArray()).err()).contains("1 ok, 1 too_large", "--resume");
        words.add("--resume");
        ProcessBuilder larger = Sonde.process(words);
        larger.command().replaceAll(word -> word.equals("-Xmx1g") ? "-Xmx64g" : word);
        assertThat(Shell.run(larger, scratch).err()).contains("cannot be resumed", "the runs that the heap");
    }

    @Test
    void anEventPastItsTimeLimitIsAStatusRowAndSmallBatchesMakeOneFile() {
        Sonde.ok("boundary", passes, "--time-limit", "0.001", "--out", out, "--overwrite");

        assertThat(DuckDb.column("SELECT status || ': ' || message FROM passes", out))
                .hasSize(8)
                .allSatisfy(row ->
                        assertThat((String) row).startsWith("time_limit: ").contains("--time-limit"));
        assertThat(clean.resolve("passes").toFile().list()).hasSize(1);
        assertThat(Sonde.refused("boundary", passes, "--time-limit", "0", "--out", out))
                .contains("--time-limit");
    }

    @Test
    @Tag("long")
    void aDriverKilledMidRunKeepsOutASecondRunOnlyWhileItLives() throws Exception {
        List<String> words = List.of(
                "--master", "local[1]", "--", "boundary", passes.toString(), "--out", out.toString(), "--overwrite");
        Process driver = Sonde.process(words)
                .redirectErrorStream(true)
                .redirectOutput(scratch.resolve("driver.log").toFile())
                .start();
        try {
            while (driver.isAlive() && receipts() == 0) {
                Thread.sleep(5);
            }
            assertThat(new ProcessBuilder("kill", "-STOP", Long.toString(driver.pid()))
                            .start()
                            .waitFor())
                    .isZero();
            assertThat(Sonde.refused(words.toArray())).contains("another run is writing", Long.toString(driver.pid()));
        } finally {
            driver.destroyForcibly().waitFor();
        }
        requireEarlierOutput();

        assertThat(Sonde.ok("boundary", passes, "--out", out, "--overwrite", "--resume")
                        .err())
                .containsPattern("Resuming: [1-3] of 4 batches");
        requireCleanRows();
    }

    @ParameterizedTest
    @Tag("long")
    @CsvSource({
        "finish .*/.sonde-earlier/truth/.*, 0",
        "finish .*/results/out/crossings/.*, 0",
        "create .*/.sonde-draft-[^/]*/out/run.json, 0"
    })
    void aDriverKilledWhilePublishingOnAStoreWithNoAtomicRenameLosesNothing(String change, int after) throws Exception {
        assertThat(Shell.run(Sonde.process(command(1, change, after, "halt")), scratch)
                        .status())
                .isEqualTo(FaultyStore.HALTED);

        if (change.startsWith("finish")) {
            assertThat(Sonde.refused("sql", out, "--query", "SELECT 1")).contains("is unfinished", "--resume");
            assertThat(Sonde.refused("report", out)).contains("is unfinished");
            assertThat(Sonde.refused("boundary", out, "--out", scratch.resolve("other")))
                    .contains("is unfinished");
            // Any run that is aimed at the folder puts the earlier output back first, even one that is then refused.
            assertThat(Sonde.refused(resuming("--seed", "2"))).contains("cannot be resumed");
        }
        requireEarlierOutput();
        requireResumes(BATCHES, BATCHES);
    }

    private void requireResumes(int leastKept, int mostKept) throws IOException {
        Files.deleteIfExists(log);
        Matcher kept = Pattern.compile("Resuming: (\\d) of 4 batches")
                .matcher(Sonde.ok(resuming()).err());

        assertThat(kept.find()).isTrue();
        assertThat(Integer.parseInt(kept.group(1))).isBetween(leastKept, mostKept);
        assertThat(Files.readAllLines(log))
                .filteredOn(change -> change.matches(RECEIPT))
                .hasSize(BATCHES - Integer.parseInt(kept.group(1)));
        requireCleanRows();
    }

    private void requireCleanRows() {
        for (String table : List.of("passes", "crossings", "boundary_motion", "boundary_profiles", "files")) {
            assertThat(DuckDb.query("FROM " + table + " ORDER BY ALL", out))
                    .isNotEmpty()
                    .isEqualTo(DuckDb.query("FROM " + table + " ORDER BY ALL", clean));
        }
        assertThat(out.getParent().toFile().list()).containsExactly("out");
    }

    private void requireEarlierOutput() throws IOException {
        assertThat(out.resolve("run.json")).hasContent(earlier);
        try (Stream<Path> files = Files.walk(passes);
                Stream<Path> left = Files.walk(out)) {
            List<Path> all = files.map(passes::relativize).toList();
            assertThat(left.map(out::relativize)).containsExactlyInAnyOrderElementsOf(all);
            all.stream()
                    .filter(file -> Files.isRegularFile(passes.resolve(file)))
                    .forEach(file -> assertThat(out.resolve(file)).hasSameBinaryContentAs(passes.resolve(file)));
        }
    }

    private long receipts() throws IOException {
        try (Stream<Path> files = Files.walk(out.getParent())) {
            return files.filter(file ->
                            ("create " + file).matches(RECEIPT) && file.toFile().length() > 0)
                    .count();
        } catch (UncheckedIOException e) {
            // A file went while it was listed.
            return 0;
        }
    }

    /** On more threads than the first run had. */
    private Object[] resuming(String... more) {
        return Stream.of(command(2, "", 0, "once"), List.of("--resume"), List.of(more))
                .flatMap(List::stream)
                .toArray();
    }

    private List<String> command(int threads, String change, int after, String how) {
        List<String> words = faulty(threads, change, after, how);
        words.addAll(List.of("boundary", passes.toString(), "--out", "store://" + out, "--overwrite"));
        return words;
    }

    /** Spark's options for a store that fails at a change, after so many of them. */
    private List<String> faulty(int threads, String change, int after, String how) {
        var words = new ArrayList<>(
                List.of("--master", "local[" + threads + "]", "--conf", "spark.hadoop.store.log=" + log));
        FaultyStore.settings("store", change.isEmpty() ? "none" : change, after, how)
                .forEach((name, value) -> words.addAll(List.of("--conf", "spark.hadoop." + name + "=" + value)));
        words.add("--");
        return words;
    }
}
