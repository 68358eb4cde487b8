package org.sonde.internal.scan.fixes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.fixtures.Damage;
import org.sonde.fixtures.RealData;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.formats.netcdf.NetcdfBuilder;
import org.sonde.internal.io.Stores;
import org.sonde.internal.scan.ReadFaults;

/** Seeded damage to each kind of track file. Reading must end, in a report, and keep only possible fixes in order. */
class TrackFuzzTest {
    private static final int MUTANTS = Integer.getInteger("sonde.mutants", 150);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"classic", "cdf5", "argo", "hdf5", "chunked", "text", "gpx"})
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void survivesDamage(String kind) throws IOException {
        var fixtures = new ArrayList<byte[]>();
        for (int i = 0; i < Containers.layouts().size(); i++) {
            NetcdfBuilder layout = Containers.layouts().get(i);
            fixtures.add(
                    switch (kind) {
                        case "classic" -> layout.bytes(1);
                        case "cdf5" -> layout.bytes(5);
                        case "argo" -> Containers.argo("3.1").bytes(2);
                        case "gpx" -> TrackSourcesTest.GPX.getBytes(StandardCharsets.UTF_8);
                        case "text" ->
                            TableFixesTest.spellings().toList().get(i).getBytes(StandardCharsets.UTF_8);
                        default ->
                            Files.readAllBytes(
                                    Containers.hdf5(layout, folder.resolve("whole" + i), kind.equals("chunked")));
                    });
        }
        for (int seed = 0; seed < MUTANTS; seed++) {
            check(Damage.mutate(fixtures.get(seed % fixtures.size()), new SplittableRandom(seed)), seed);
        }
    }

    /** Files of the NetCDF library have structures that jHDF does not write. */
    @ParameterizedTest
    @Tag("data")
    @ValueSource(strings = {"trajan/xr_spotter_bulk_test_data.nc", "sea_ice_cf/data_drift_2018_March_Greenland.nc"})
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void survivesDamageToRealFiles(String name) throws IOException {
        byte[] whole = Files.readAllBytes(RealData.path("floats/" + name));
        for (int seed = 0; seed < MUTANTS; seed++) {
            var random = new SplittableRandom(seed);
            byte[] mutant = whole.clone();
            for (int edits = 0; edits < 4; edits++) {
                mutant[random.nextInt(12_000)] = (byte) random.nextInt(256);
            }
            check(mutant, seed);
        }
    }

    private void check(byte[] mutant, int seed) throws IOException {
        Path file = Files.write(folder.resolve("mutant"), mutant);
        Tracks read;
        try {
            Tracks.content(file, ReadOptions.NONE);
            read = Tracks.of(file);
        } catch (RuntimeException | Error e) {
            throw new AssertionError("seed " + seed, e);
        }
        assertThat(read.report().status().equals("ok")
                        || !read.report().message().isEmpty())
                .as("seed %d says why", seed)
                .isTrue();
        assertThat(read.tracks().stream().mapToLong(Track::size).sum())
                .isEqualTo(read.report().kept());
        for (Track track : read.tracks()) {
            assertThat(track.time()).isSorted().doesNotHaveDuplicates();
            assertThat(Arrays.stream(track.lonDeg()).allMatch(lon -> lon >= -180 && lon < 180)
                            && Arrays.stream(track.latDeg()).allMatch(lat -> Math.abs(lat) <= 90))
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void aStoresFaultIsNotTakenForDamage() throws IOException {
        for (Path file : List.of(
                Files.write(folder.resolve("classic"), Containers.contiguous().bytes(1)),
                Files.write(folder.resolve("argo"), Containers.argo("3.1").bytes(2)),
                Containers.hdf5(Containers.contiguous(), folder.resolve("hdf5"), false),
                Containers.hdf5(Containers.contiguous(), folder.resolve("chunked"), true),
                Files.writeString(folder.resolve("text"), Containers.CSV))) {
            ReadFaults.check(file, (stored, conf) -> {
                Tracks read = Tracks.of(ReadOptions.NONE, SpeedRule.DEFAULT, List.of(stored), Stores.of(conf));
                return read.tracks().stream()
                                .map(track -> Arrays.toString(track.lonDeg()))
                                .toList()
                        + read.report().message();
            });
        }
    }
}
