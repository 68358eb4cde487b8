package org.sonde.internal.scan.fixes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.formats.netcdf.NetcdfBuilder;
import org.sonde.numerics.time.Utc;

class NetcdfTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void everyLayoutGivesTheSameFixesInEveryVersion(int layout) throws IOException {
        NetcdfBuilder file = Containers.layouts().get(layout);
        for (Path path : List.of(
                Files.write(folder.resolve("1"), file.bytes(1)),
                Files.write(folder.resolve("2"), file.bytes(2)),
                Files.write(folder.resolve("5"), file.bytes(5)),
                Containers.hdf5(file, folder.resolve("plain"), false),
                Containers.hdf5(file, folder.resolve("chunked"), true))) {
            Tracks read = Tracks.of(path);
            assertThat(read.lines()).as(path + ": " + read.report().message()).isEqualTo(Containers.FIXES);
            assertThat(read.report().status()).isEqualTo("ok");
            assertThat(read.report().droppedByReason()).isEmpty();
        }
    }

    // The origin in year 1 is that of the NCEP reanalysis, which starts on 1948-01-01 at 17,067,072 hours.
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hours since 1-1-1 00:00:0.0             |                     | 17067072    | 1948-01-01T00:00:00Z
            days since 0001-01-01                   | proleptic_gregorian | 719162      | 1970-01-01T00:00:00Z
            seconds since 1992-10-8 15:15:42.5 -6:00| standard            | 0.25        | 1992-10-08T21:15:42.750Z
            minutes since 2020-01-01T05:30:00+0530  | gregorian           | 1           | 2020-01-01T00:01:00Z
            hours since 2020-01-01 00:00:00 0:00    |                     | 1           | 2020-01-01T01:00:00Z
            hours since 2020-01-01 12               |                     | -1          | 2020-01-01T11:00:00Z
            Days since 01-Jan-1950                  |                     | 25567.00001157407407 | 2020-01-01T00:00:01Z
            nanoseconds since 1970-01-01 UTC        |                     | 1.5778368e18| 2020-01-01T00:00:00Z
            """)
    void readsAnyOrigin(String units, @Nullable String calendar, double count, String time) throws IOException {
        Tracks read = read(Containers.single()
                .variable("time", "obs", new double[] {count, Double.NaN, Double.NaN})
                .attribute("units", units)
                .attribute("calendar", Objects.toString(calendar, "")));
        assertThat(Utc.format(read.track().time()[0])).isEqualTo(time);
        assertThat(read.report().droppedByReason()).containsExactly(entry("bad_time", 2L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            days since 2000-01-01          | 360_day  | calendar '360_day'
            days since 2000-01-01          | noleap   | calendar 'noleap'
            months since 2000-01-01        | standard | 'months since 2000-01-01'
            days since 0000-01-01          | standard | 'days since 0000-01-01'
            hours since 2000-01-01 0:0 PST | standard | PST
            seconds                        | standard | --time-unit
            """)
    void refusesTimesThatAreNotRealOrNotClear(String units, String calendar, String message) throws IOException {
        assertThat(read(Containers.single()
                                .variable("time", "obs", new int[3])
                                .attribute("units", units)
                                .attribute("calendar", calendar))
                        .refusal())
                .contains(message);
    }

    @Test
    void bareTimesTakeTheOptionIfItsUnitIsTheirs() throws IOException {
        Path file = write(Containers.single()
                .variable("time", "obs", new int[] {0, 6, 12})
                .attribute("units", "hours"));
        assertThat(Tracks.of(Tracks.options("a1", Containers.HOURS), file).lines())
                .isEqualTo(Containers.FIXES.subList(0, 3));
        assertThat(Tracks.of(Tracks.options("", "unix"), file).refusal()).contains("is in hours");
    }

    @Test
    void unpacksAfterCheckingFillsAndRanges() throws IOException {
        Path file = write(Containers.contiguous()
                .variable("lat", "obs", new short[] {(short) 40_000, -1, (short) 60_001, 100, 101})
                .attribute("_Unsigned", "true")
                .attribute("valid_range", new short[] {0, (short) 60_000})
                .attribute("scale_factor", new double[] {0.001})
                .attribute("add_offset", new double[] {-30}));
        assertThat(Tracks.of(file).report().message()).contains("1 samples of lat lay outside");
        Tracks read = Tracks.of(ReadOptions.NONE.with(new ReadOptions.Screening(true, true)), file);
        assertThat(read.tracks().get(0).latDeg()).containsExactly(10);
        assertThat(read.report().droppedByReason()).containsOnly(entry("fill", 1L), entry("out_of_range", 1L));
        assertThat(read.report().message()).contains("range that lat declares");
    }

    @Test
    void readsThicknessDepthAndDrogue() throws IOException {
        Tracks read = read(Containers.contiguous()
                .variable("thickness", "obs", new double[] {0.5, 0.25, Double.NaN, 1, 1})
                .attribute("units", "km")
                .variable("z", "traj", new float[] {-15, -1000})
                .attribute("standard_name", "depth")
                .attribute("positive", "up")
                .variable("drogue_lost_date", "traj", new double[] {7, Double.NaN})
                .attribute("units", Containers.HOURS));
        Track first = read.tracks().get(0);
        assertThat(Arrays.toString(first.thicknessM())).isEqualTo("[500.0, 250.0, NaN]");
        assertThat(first.depthM()).containsOnly(15);
        assertThat(first.drogue()).containsExactly(Track.DROGUED, Track.DROGUED, Track.UNDROGUED);
        assertThat(read.tracks().get(1).depthM()).containsOnly(1000);
        assertThat(read.tracks().get(1).drogue()).containsOnly(Track.UNKNOWN);
    }

    @ParameterizedTest
    @CsvSource({"2.2, 2020-01-11T00:00:00Z, '[NaN, NaN]'", "3.1, 2020-01-11T12:00:00Z, '[1000.0, 1010.0]'"})
    void appliesArgosFlagsAndAdjustedTimes(String version, String time, String depths) throws IOException {
        Tracks read = read(Containers.argo(version));
        assertThat(read.lines())
                .containsExactly("6900001 2020-01-01T00:00:00Z 5.0 40.0", "6900001 " + time + " 5.3 40.0");
        assertThat(Arrays.toString(read.track().depthM())).isEqualTo(depths);
        assertThat(read.report().droppedByReason())
                .containsOnly(entry("fill", 1L), entry("flagged", 3L), entry("bad_time", 1L));
    }

    @Test
    void trajectoriesWithoutIdsAreKeptApart() throws IOException {
        assertThat(read(Containers.contiguous().without("label")).platforms()).containsExactly("floats:0", "floats:1");
        assertThat(read(Containers.layouts().get(2).without("label")).platforms())
                .containsExactly("floats:0", "floats:1");
        assertThat(read(Containers.single()).platforms()).containsExactly("floats");
        assertThat(read(Containers.contiguous().without("count")).refusal())
                .contains("2 trajectories", "sample_dimension");
    }

    @Test
    void countsMustFitTheFixes() throws IOException {
        assertThat(read(Containers.contiguous()
                                .variable("count", "traj", new int[] {3, 3})
                                .attribute("sample_dimension", "obs"))
                        .refusal())
                .contains("add up to 6");
        assertThat(read(Containers.contiguous()
                                .variable("count", "traj", new int[] {3, 1})
                                .attribute("sample_dimension", "obs"))
                        .report()
                        .droppedByReason())
                .containsOnly(entry("no_platform", 1L));
        assertThat(read(Containers.contiguous().without("count").variable("rowsize", "traj", new int[] {3, 2}))
                        .lines())
                .isEqualTo(Containers.FIXES);
    }

    @Test
    void aDoubtNamesTheMapThatSettlesIt() throws IOException {
        Path file = write(Containers.contiguous().variable("longitude", "obs", new double[] {1, 1, 1, 2, 2}));
        assertThat(Tracks.of(file).refusal()).contains("any of lon, longitude", "--map");
        assertThat(Tracks.of(Tracks.options("", "", "lon=lon"), file).lines()).isEqualTo(Containers.FIXES);
    }

    @Test
    void refusesAGrid() throws IOException {
        assertThat(read(Containers.single().dimension("y", 3).variable("lat", "y", new float[3]))
                        .refusal())
                .contains("a grid");
    }

    @Test
    void aCutFileKeepsItsWholeRecordsOrIsRefused() throws IOException {
        byte[] whole = Containers.layouts().get(1).bytes(1);
        Tracks read = Tracks.of(Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length - 10)));
        assertThat(read.lines()).hasSize(4).isSubsetOf(Containers.FIXES);
        assertThat(read.report().status()).isEqualTo("partial");
        assertThat(read.report().droppedByReason()).containsOnly(entry("unreadable", 1L));
        whole = Files.readAllBytes(Containers.hdf5(Containers.contiguous(), folder.resolve("hdf"), true));
        assertThat(Tracks.of(Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length - 10)))
                        .refusal())
                .contains("truncated");
    }

    private Tracks read(NetcdfBuilder file) throws IOException {
        return Tracks.of(write(file));
    }

    private Path write(NetcdfBuilder file) throws IOException {
        return Files.write(folder.resolve("floats.nc"), file.bytes(1));
    }
}
