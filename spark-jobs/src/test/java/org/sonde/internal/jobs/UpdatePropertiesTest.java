package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import org.apache.commons.io.FileUtils;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.FaultyStore;
import org.sonde.fixtures.Shell;

/** However files come, change and go, and wherever a range is cut, the rows are those of one fresh run. */
@PropertyDefaults(tries = 1, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class UpdatePropertiesTest {
    /** Another value tries other archives. */
    private static final long SEED = Long.getLong("sonde.seed", 0);

    private Path scratch;

    @BeforeTry
    void makeScratch() throws IOException {
        scratch = Files.createTempDirectory("update");
    }

    @AfterTry
    void deleteScratch() throws IOException {
        FileUtils.deleteDirectory(scratch.toFile());
    }

    @Property(seed = "1")
    void shocks(@ForAll long seed) throws IOException {
        requireUpdatesAndRanges("shocks", seed, 2);
    }

    @Property(seed = "2", tries = 2)
    @Tag("long")
    void moreShocks(@ForAll long seed) throws IOException {
        requireUpdatesAndRanges("shocks", seed, 3);
    }

    @Property(seed = "3")
    @Tag("long")
    void boundary(@ForAll long seed) throws IOException {
        requireUpdatesAndRanges("boundary", seed, 3);
    }

    @Property(seed = "4")
    @Tag("long")
    void attitude(@ForAll long seed) throws IOException {
        requireUpdatesAndRanges("attitude", seed, 3);
    }

    @Property(seed = "5")
    @Tag("long")
    void floats(@ForAll long seed) throws IOException {
        requireUpdatesAndRanges("floats", seed, 3);
    }

    @Property(seed = "6")
    @Tag("long")
    void afterAKill(@ForAll long seed) throws Exception {
        var archive = new Archive("shocks", seed + SEED, scratch);
        Path out = scratch.resolve("out");
        Sonde.ok(archive.search(out).toArray());
        int kind = 0;
        for (String moment : List.of("create .*/run.json", "finish .*/out/shock_series/.*")) {
            archive.change(kind++);
            var store = new ArrayList<Object>(List.of("--master", "local[2]"));
            FaultyStore.settings("store", moment, 0, "halt")
                    .forEach((name, value) -> store.addAll(List.of("--conf", "spark.hadoop." + name + "=" + value)));
            store.add("--");
            store.addAll(archive.search("store://" + out, "--update"));
            assertThat(Shell.run(Sonde.process(store), scratch).status()).isEqualTo(FaultyStore.HALTED);
            archive.change(kind++);
            store.replaceAll(word -> word.toString().replace("store.fail=", "store.fail=none"));
            assertThat(Sonde.ok(store.toArray()).err()).contains("Update: ");
            requireFresh(archive, out);
        }
    }

    private void requireUpdatesAndRanges(String method, long seed, int rounds) throws IOException {
        var archive = new Archive(method, seed + SEED, scratch);
        Path out = scratch.resolve("out");
        assertThat(Sonde.ok(archive.search(out, "--update").toArray()).err()).contains("no earlier output");
        for (int round = 0; round < rounds; round++) {
            archive.change(2 * round);
            archive.change(2 * round + 1);
            assertThat(Sonde.ok(archive.search(out, "--update").toArray()).err())
                    .contains("Update: ");
            requireFresh(archive, out);
        }
        assertThat(DuckDb.number("SELECT count(*) FROM event_files", out)).isPositive();

        Instant cut = archive.anyTime();
        Path early = scratch.resolve("early");
        Path late = scratch.resolve("late");
        Sonde.ok(archive.search(early, "--to", cut).toArray());
        Sonde.ok(archive.search(late, "--from", cut).toArray());
        for (String table : Archive.tables(out)) {
            // These have rows that the cut divides, or that both sides have.
            if (!List.of("files", "searched", "float_stretches").contains(table)) {
                Archive.requireSameRows(table, out, early, late);
            }
        }
        String hours = "SELECT coalesce(sum(duration_h), 0) FROM searched WHERE status = 'searched'";
        assertThat(DuckDb.number(hours, early) + DuckDb.number(hours, late))
                .isCloseTo(DuckDb.number(hours, out), within(1e-6));
    }

    private void requireFresh(Archive archive, Path out) {
        Path fresh = scratch.resolve("fresh");
        Sonde.ok(archive.search(fresh, "--overwrite").toArray());
        Archive.requireSameRows(out, fresh);
    }
}
