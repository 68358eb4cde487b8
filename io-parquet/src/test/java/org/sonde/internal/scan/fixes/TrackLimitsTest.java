package org.sonde.internal.scan.fixes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.internal.formats.Chunk;
import org.sonde.internal.formats.Limits;
import org.sonde.internal.formats.netcdf.NetcdfBuilder;

/** These run with a heap of 1 GiB. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TrackLimitsTest {
    @TempDir
    Path folder;

    @Test
    void aHeaderThatClaimsBillionsOfRecordsGivesThoseThatAreThere() throws IOException {
        byte[] bytes = Containers.layouts().get(1).bytes(1);
        ByteBuffer.wrap(bytes).putInt(4, Integer.MAX_VALUE);
        Tracks read = Tracks.of(Files.write(folder.resolve("claims"), bytes));
        assertThat(read.lines()).isEqualTo(Containers.FIXES);
        assertThat(read.report().status()).isEqualTo("partial");
        assertThat(read.report().message()).contains("5 of its 2147483647 rows");
    }

    @ParameterizedTest
    @CsvSource({"traj, platforms", "chars, 64 MiB"})
    void aHugeDimensionIsRefused(String dimension, String message) throws IOException {
        byte[] bytes =
                Containers.contiguous().dimension(dimension, Integer.MAX_VALUE).bytes(2);
        assertThat(Tracks.of(Files.write(folder.resolve("claims"), bytes)).refusal())
                .contains(message);
    }

    @Test
    void aChunkThatInflatesPastItsSizeIsRefused() {
        var swelling = new io.jhdf.filter.DeflatePipelineFilter() {
            @Override
            public byte[] encode(byte[] data, int[] settings) {
                return super.encode(new byte[1 << 22], settings);
            }
        };
        Path file = folder.resolve("swells");
        try (var hdf = io.jhdf.HdfFile.write(file)) {
            var options = io.jhdf.api.DatasetCreationOptions.builder()
                    .chunkDimensions(2)
                    .filter(swelling, 1)
                    .build();
            for (String name : List.of("time", "lon", "lat")) {
                hdf.putDataset(name, new double[4], options)
                        .putAttribute("units", name.equals("time") ? Containers.HOURS : "deg");
            }
        }
        assertThat(Tracks.of(file).refusal()).contains("not of its declared size");
    }

    @Test
    void tooManyPlatformsAreRefused() throws IOException {
        String rows = IntStream.rangeClosed(0, Limits.PLATFORMS)
                .mapToObj(id -> id + ",2020-01-01T00:00:00,5,50\n")
                .collect(Collectors.joining("", "id,time,lon,lat\n", ""));
        assertThat(Tracks.of(Files.writeString(folder.resolve("many"), rows)).refusal())
                .contains("100,000 platforms");
    }

    @Test
    @Tag("long")
    void aPlatformIsReadUpToTheLimitOfFixes() throws IOException {
        Tracks read = Tracks.of(
                Files.write(folder.resolve("long"), still(Limits.FIXES + 1).bytes(1)));
        assertThat(read.report().status()).isEqualTo("partial");
        assertThat(read.report().message()).contains("2,000,000 fixes");
        assertThat(read.report().kept()).isGreaterThan(Limits.FIXES - Chunk.MOST_RECORDS);
    }

    @Test
    void tooManyFixesOverSeveralFilesAreRefused() {
        Leg leg = CleaningTest.leg(CleaningTest.drift(1000, 5, 50, 0), "a");
        assertThatThrownBy(() -> MergedTracks.of(Collections.nCopies(2001, leg), SpeedRule.DEFAULT))
                .hasMessageContaining("2,000,000 fixes");
    }

    private static NetcdfBuilder still(int count) {
        var degrees = new byte[count];
        Arrays.fill(degrees, (byte) 50);
        return new NetcdfBuilder()
                .dimension("obs", count)
                .variable("time", "obs", IntStream.range(0, count).toArray())
                .attribute("units", "seconds since 2020-01-01")
                .variable("lon", "obs", degrees)
                .variable("lat", "obs", degrees);
    }
}
