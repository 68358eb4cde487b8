package org.sonde.internal.scan.fixes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.fixtures.CdfBuilder;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.formats.netcdf.NetcdfBuilder;
import org.sonde.internal.scan.FileReport;
import org.sonde.numerics.time.Utc;

/** Tracks as loggers, archives and models write them. */
class TrackSourcesTest {
    static final String GPX = """
            <?xml version="1.0"?>
            <gpx xmlns="http://www.topografix.com/GPX/1/1"><metadata><name>trip</name><time>2030-01-01</time></metadata>
            <wpt lat="1" lon="1"><time>2020-01-01T00:00:00Z</time></wpt><trk><name>7</name><trkseg>
            <trkpt lat="-31.5" lon="-63.25"><name>start</name><time>2020-01-01T06:00:00Z</time></trkpt>
            </trkseg></trk></gpx>
            """;

    @TempDir
    Path folder;

    private Tracks read(String text) throws IOException {
        return Tracks.of(Files.writeString(folder.resolve("7.csv"), text.replace('|', '\n') + "\n"));
    }

    private Tracks read(NetcdfBuilder file) throws IOException {
        return Tracks.of(Files.write(folder.resolve("7.nc"), file.bytes(1)));
    }

    private static NetcdfBuilder two(String time, String lon, String lat) {
        var file = new NetcdfBuilder();
        Stream.of(time, lon, lat).distinct().forEach(dimension -> file.dimension(dimension, 2));
        return file.variable("time", time, new double[] {6, 7})
                .attribute("units", "hours since 2020-01-01")
                .variable("lon", lon, new double[] {-63.25, -63.26})
                .variable("lat", lat, new double[] {-31.5, -31.5});
    }

    private static void requireTheOneFix(Tracks read) {
        Track track = read.track();
        assertThat(track.platform() + " " + Utc.format(track.time()[0]) + " " + Arrays.toString(track.lonDeg())
                        + Arrays.toString(track.latDeg()))
                .isEqualTo("7 2020-01-01T06:00:00Z [-63.25][-31.5]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                GPX,
                "id,time,lat,lon|7.0,2020-01-01T06:00,31.5S,63.25 W",
                "instrument,time,lat,lon|7,2020-01-01T06:00,S31\u00b030',-63\u00b0 15.0'",
                "time;lat;lon|2020-01-01T06:00;31 30 00 S;63:15W",
                "unix time,lat(deg),lat(min*1e5),long(deg),long(min*1e5)|1577858400,-31,-3000000,-63,-1500000",
                "sensor_datetime,position_datetime,lat,lon|2020-01-01T07:00,2020-01-01T06:00,-31.5,-63.25",
                "[{\"time\": \"2020-01-01T06:00\", \"lat\": -31.5, \"lon\": -63.25}]"
            })
    void giveTheSameFix(String text) throws IOException {
        requireTheOneFix(read(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', quoteCharacter = '`', textBlock = """
        time,lat,min,lon,min|2020-01-01,31,30,63,15 > part of the position
        time,lat,lon|2020-01-01,31.5E,63.25N > where a number is expected
        sent date,received date,lat,lon|2020-01-01,2020-01-02,1,1 > any of sent date, received date
        PDT time,lat,lon|2020-01-01T06:00,1,1 > not a fixed offset
        time,lat,lon|2019-04-06T23:00,1,1|1999-08-22T00:00,1,1 > rolls over
        """)
    void orSayWhatIsWrong(String text, String message) throws IOException {
        assertThat(read(text).report())
                .matches(FileReport::isTrouble)
                .extracting(FileReport::message)
                .asString()
                .contains(message);
    }

    @Test
    void anEntityInGpxIsNotFollowed() throws IOException {
        Path other = Files.writeString(folder.resolve("other"), "secret");
        Tracks read = Tracks.of(Files.writeString(
                folder.resolve("a.gpx"),
                GPX.replace("<gpx", "<!DOCTYPE gpx [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><gpx")
                        .replace(">7<", ">&e;<")));
        assertThat(read.refusal()).doesNotContain("secret");
    }

    @Test
    void flagsAreReadByTheirMeaningsAndOnOceansitesOwnDimensions() throws IOException {
        requireTheOneFix(read(two("TIME", "LONGITUDE", "LATITUDE")
                .dimension("POSITION", 2)
                .variable("POSITION_QC", "POSITION", new double[] {1, 4})));
        requireTheOneFix(read(two("obs", "obs", "obs")
                .variable("position_qc", "obs", new double[] {4, 1})
                .attribute("flag_values", new double[] {1, 4})
                .attribute("flag_meanings", "bad good")));
        NetcdfBuilder ancillary = two("obs", "obs", "obs")
                .attribute("ancillary_variables", "check")
                .variable("check", "obs", new double[] {2, 3})
                .attribute("flag_values", new double[] {2, 3})
                .attribute("flag_meanings", "not_evaluated suspect");
        requireTheOneFix(read(ancillary));
        assertThat(Tracks.of(ReadOptions.NONE.with(new ReadOptions.Screening(false, false)), folder.resolve("7.nc"))
                        .track()
                        .size())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "no_errors_detected doubtful",
                "passed_gross_error_test no_position",
                "no_bad_or_missing_data not_good"
            })
    void aFlagsMeaningIsJudgedByItsFirstVerdict(String meanings) throws IOException {
        requireTheOneFix(read(two("obs", "obs", "obs")
                .variable("position_qc", "obs", new double[] {0, 1})
                .attribute("flag_values", new double[] {0, 1})
                .attribute("flag_meanings", meanings)));
    }

    @Test
    void whatIsNoFixOrOnlyPartOfOneIsNamed() throws IOException {
        assertThat(read(GPX).report().message()).contains("waypoints and routes were not read");
        assertThat(read("time,GPSLatitude,GPSLatitudeRef,GPSLongitude|2020-01-01T06:00,31.5,S,12")
                        .refusal())
                .contains("'GPSLatitudeRef' seems to hold part of the position");
    }

    @Test
    void modelsAndArchivesLayouts() throws IOException {
        assertThat(read(two("obs", "obs", "obs")
                                .variable("z", "obs", new double[] {-300, 0})
                                .attribute("axis", "Z")
                                .attribute("positive", "up"))
                        .track()
                        .depthM())
                .containsExactly(300, 0);
        assertThat(read(two("obs", "obs", "obs")
                                .variable("ID", "obs", new double[] {8, 8})
                                .variable("ids", "obs", new double[] {8, 8}))
                        .platforms())
                .containsExactly("8");
        assertThat(read(two("time", "data", "data").variable("particle_count", "time", new double[] {1, 1}))
                        .refusal())
                .contains("particle_count")
                .doesNotContain("--map");
        // The last leap second came between this origin and these times.
        NetcdfBuilder leaps = two("obs", "obs", "obs")
                .without("time")
                .variable("time", "obs", new double[] {86_401, 90_001})
                .attribute("units", "seconds since 2016-12-31")
                .attribute("calendar", "utc");
        assertThat(Utc.format(read(leaps).track().time()[0])).isEqualTo("2017-01-01T00:00:00Z");
        requireTheOneFix(Tracks.of(new CdfBuilder(CdfBuilder.Layout.USUAL)
                .variable("Epoch", CdfBuilder.EPOCH, 1, CdfBuilder.epochs(new long[] {1_577_858_400 * Utc.SECOND}))
                .variable("lon", CdfBuilder.REAL8, 1, new double[] {-63.25})
                .variable("lat", CdfBuilder.REAL8, 1, new double[] {-31.5})
                .write(folder.resolve("7.cdf"))));
    }
}
