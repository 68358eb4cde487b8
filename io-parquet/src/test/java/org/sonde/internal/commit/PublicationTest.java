package org.sonde.internal.commit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.fixtures.FaultyStore;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Storage;

/**
 * A publication that stops at any of its steps, as if killed there, and an undoing of it that stops at any of its own.
 */
class PublicationTest {
    private static final int STRIDE = 7;

    @TempDir
    Path scratch;

    private Path target;
    private Path draft;
    private int places;

    @ParameterizedTest
    @CsvSource({"store, true", "store, false", "hdfs, true", "hdfs, false"})
    void neverShowsAMixtureAndNeverLosesEitherOutput(String scheme, boolean replacing) throws IOException {
        int stops = 0;
        for (int step = 0; stops == step; step++) {
            // Every pair of steps would take minutes; these leave out no step of either.
            boolean again = true;
            for (int second = step % STRIDE; again; second += STRIDE) {
                lay(scheme, replacing);
                Map<String, String> earlier = files(target);
                Map<String, String> later = files(draft.resolve("out"));

                stops = dies(scheme, step, publication -> {
                            publication.carryOut();
                            publication.discard();
                        })
                        ? step + 1
                        : step;
                requireWholeOrRefused(scheme, earlier, later);
                again = dies(scheme, second, Publication::undo);
                requireWholeOrRefused(scheme, earlier, later);
                assertThat(dies(scheme, Integer.MAX_VALUE, Publication::undo)).isFalse();

                if (!files(target).equals(later)) {
                    assertThat(files(target))
                            .as("stopped at %d, then %d", step, second)
                            .isEqualTo(earlier);
                    assertThat(files(draft.resolve("out"))).isEqualTo(later);
                    assertThat(dies(scheme, Integer.MAX_VALUE, Publication::carryOut))
                            .isFalse();
                    assertThat(files(target)).isEqualTo(later);
                }
            }
        }
        assertThat(stops).isGreaterThan(4);
    }

    private interface Action {
        void on(Publication publication) throws IOException;
    }

    private boolean dies(String scheme, int after, Action action) {
        Destination destination = destination(scheme, after);
        try {
            action.on(new Publication(
                    destination,
                    Storage.child(
                            destination.folder().getParent(),
                            draft.getFileName().toString())));
        } catch (IOException e) {
            assertThat(e).hasMessage("No space left on device");
        }
        return FaultyStore.failed();
    }

    private void requireWholeOrRefused(String scheme, Map<String, String> earlier, Map<String, String> later)
            throws IOException {
        Destination destination = destination(scheme, Integer.MAX_VALUE);
        try {
            Manifest.read(destination.folder(), destination.conf());
            assertThat(files(target)).isIn(earlier, later);
        } catch (BadInputException e) {
            // The last step of emptying a folder leaves it with nothing to tell by.
            assertThat(e.getMessage())
                    .contains(Files.exists(target) && files(target).isEmpty() ? "no run.json" : "is unfinished");
        }
    }

    private Destination destination(String scheme, int after) {
        var conf = new Configuration(false);
        FaultyStore.settings(scheme, ".*", after, "always").forEach(conf::set);
        return new Destination(new org.apache.hadoop.fs.Path(scheme, null, target.toString()), true, conf);
    }

    private void lay(String scheme, boolean replacing) throws IOException {
        target = Files.createDirectory(scratch.resolve("place" + places++)).resolve("out");
        draft = target.resolveSibling(
                new HiddenNames(destination(scheme, 0)).fresh(Storage.DRAFT).getName());
        output(draft.resolve("out"), "new", "table/part-00000.parquet");
        if (replacing) {
            output(target, "the earlier one", "table/part-00000.parquet", "table/part-00001.parquet");
        }
    }

    private static void output(Path folder, String content, String... parts) throws IOException {
        for (String part : parts) {
            Files.createDirectories(folder.resolve(part).getParent());
            Files.writeString(folder.resolve(part), content + part);
        }
        new Manifest(
                        1,
                        "",
                        null,
                        content,
                        "",
                        0,
                        Map.of(),
                        List.of(),
                        Map.of(),
                        List.of("table"),
                        new Inventory(new org.apache.hadoop.fs.Path(folder.toUri()), new Configuration(false))
                                .fingerprints())
                .write(new org.apache.hadoop.fs.Path(folder.toUri()), new Configuration(false));
    }

    private static Map<String, String> files(Path folder) throws IOException {
        var files = new TreeMap<String, String>();
        if (Files.exists(folder)) {
            try (Stream<Path> all = Files.walk(folder)) {
                for (Path file : all.filter(Files::isRegularFile).toList()) {
                    files.put(folder.relativize(file).toString(), Files.readString(file));
                }
            }
        }
        return files;
    }
}
