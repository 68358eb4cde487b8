package org.sonde.internal.scan.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.fixtures.CdfBuilder;
import org.sonde.fixtures.Damage;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.scan.ReadFaults;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/** Seeded damage to each fixture. Reading must end, in a report, and keep only finite samples in order. */
@Tag("long")
class FuzzTest {
    private static final int MUTANTS = Integer.getInteger("sonde.mutants", 300);

    @TempDir
    Path folder;

    static Stream<byte[]> fixtures() throws IOException {
        var files = new ArrayList<byte[]>();
        Texts.ALL.forEach(text -> files.add(text.getBytes(StandardCharsets.UTF_8)));
        SpellingTest.spellings()
                .filter(text -> text.contains("2012,") || text.contains("["))
                .forEach(text -> files.add(text.getBytes(StandardCharsets.UTF_8)));
        files.add(ProductsTest.SWPC.getBytes(StandardCharsets.UTF_8));
        files.add(CdfBuilder.gzip(files.get(0)));
        for (CdfBuilder.Packing packing : CdfBuilder.Packing.values()) {
            for (int version : new int[] {27, 39}) {
                files.add(CdfTest.sample(
                                new CdfBuilder.Layout(version, ByteOrder.BIG_ENDIAN, true, version == 27, packing, 7),
                                20)
                        .bytes());
            }
        }
        return files.stream();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("fixtures")
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void survivesDamage(byte[] fixture) throws IOException {
        survive(folder.resolve("mutant"), fixture);
    }

    private void survive(Path file, byte[] fixture) throws IOException {
        for (int seed = 0; seed < MUTANTS; seed++) {
            Files.write(file, Damage.mutate(fixture, new SplittableRandom(seed)));
            Read read;
            try {
                read = Read.of(file);
            } catch (RuntimeException | Error e) {
                throw new AssertionError("seed " + seed, e);
            }
            assertThat(read.reports().values().stream()
                                    .allMatch(report -> report.status().equals("ok"))
                            || !read.messages().isEmpty())
                    .as("seed %d says why", seed)
                    .isTrue();
            for (Block block : read.blocks()) {
                assertThat(new Series(
                                        block.times(),
                                        block.values(),
                                        block.channel().width())
                                .size())
                        .isPositive();
            }
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("fixtures")
    void aStoresFaultIsNotTakenForDamage(byte[] fixture) throws IOException {
        Path file = Files.write(folder.resolve("whole"), fixture);
        ReadFaults.check(file, (stored, conf) -> {
            Read read = Read.of(ReadOptions.NONE, any -> stored, conf, file);
            return read.lines() + read.messages();
        });
    }

    static Stream<Arguments> encodings() throws IOException {
        return new Encodings(
                        LongStream.range(0, 9).map(i -> i * Utc.MINUTE).toArray(),
                        new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9})
                .all().entrySet().stream().map(file -> Arguments.of(file.getKey(), file.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("encodings")
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void soDoesEachEncodingOfOneTable(String name, byte[] fixture) throws IOException {
        survive(folder.resolve(name), fixture);
    }
}
