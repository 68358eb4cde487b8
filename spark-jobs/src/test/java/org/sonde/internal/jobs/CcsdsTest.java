package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.data.DataSource;
import org.orekit.data.LazyLoadedDataContext;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.adm.aem.Aem;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.sonde.fixtures.DuckDb;
import org.sonde.numerics.time.Utc;

/** Orbits from an OEM, and axes to an AEM. */
class CcsdsTest {
    @TempDir
    Path folder;

    private static List<String> block(String centre, String frame, String clock, String... rows) {
        var lines = new ArrayList<>(List.of(
                "META_START",
                "OBJECT_NAME = Probe",
                "OBJECT_ID = 2020-001A",
                "CENTER_NAME = " + centre,
                "REF_FRAME = " + frame,
                "TIME_SYSTEM = " + clock,
                "META_STOP",
                "",
                "COMMENT made up"));
        lines.addAll(List.of(rows));
        return lines;
    }

    private Path oem(List<List<String>> blocks) throws IOException {
        var lines = new ArrayList<>(
                List.of("CCSDS_OEM_VERS = 2.0", "CREATION_DATE = 2020-001T00:00:00", "ORIGINATOR = TEST"));
        blocks.forEach(lines::addAll);
        return Files.write(folder.resolve("orbit.oem"), lines);
    }

    @Test
    void eachBlockHasItsOwnFrameAndClock() throws IOException {
        Path file = oem(List.of(
                block(
                        "EARTH",
                        "EME2000",
                        "UTC",
                        "2020-03-01T00:00:00 7000 0 0 0 7.5 0",
                        "2020-061T00:01:00.000 7001 1 0 0 7.5 0 0.1 0.1 0.1",
                        "COVARIANCE_START",
                        "EPOCH = 2020-03-01T00:00:00",
                        "3.3e-04",
                        "4.6e-04 6.7e-04",
                        "COVARIANCE_STOP"),
                block("Earth", "GCRF", "TAI", "2020-03-01T00:01:37 7002 0 0 0 7.6 0"),
                block("EARTH", "TOD", "GPS", "2020-03-01T00:02:18 7003 0 0 0 7.5 0"),
                block("EARTH", "ICRF", "TT", "2020-03-01T00:04:09.184 7.004E+03 0 0 0 7.5 0")));
        Path out = folder.resolve("out");
        Sonde.ok("ingest", file, "--out", out);
        assertThat(DuckDb.column(
                        "SELECT concat_ws(' ', platform, strftime(time, '%M:%S.%f'), frame, x) FROM samples"
                                + " WHERE quantity = 'position' ORDER BY time",
                        out))
                .containsExactly(
                        "Probe 00:00.000000 j2000 7000.0",
                        "Probe 01:00.000000 j2000 7001.0",
                        "Probe 01:00.000001 j2000 7002.0",
                        "Probe 02:00.000000 gei_tod 7003.0",
                        "Probe 03:00.000000 j2000 7004.0");
        assertThat(DuckDb.number("SELECT count(DISTINCT value) FROM samples WHERE quantity = 'orbit_segment'", out))
                .isEqualTo(4);
        assertThat(DuckDb.number("SELECT max(y) FROM samples WHERE quantity = 'orbit_velocity'", out))
                .isEqualTo(7.6);
    }

    @Test
    void statesOutsideTheUsableSpanAreLeftOut() throws IOException {
        List<String> padded = block(
                "EARTH",
                "EME2000",
                "UTC",
                "2020-03-01T00:00:00 7000 0 0 0 7.5 0",
                "2020-03-01T00:01:00 7001 0 0 0 7.5 0",
                "2020-03-01T00:02:00 7002 0 0 0 7.5 0");
        padded.addAll(
                1, List.of("USEABLE_START_TIME = 2020-03-01T00:00:30", "USEABLE_STOP_TIME = 2020-03-01T00:01:00"));
        Path out = folder.resolve("out");
        Sonde.ok("ingest", oem(List.of(padded)), "--out", out);
        assertThat(DuckDb.column("SELECT x FROM samples WHERE quantity = 'position'", out))
                .containsExactly(7001.0);
    }

    @Test
    void listsTakeUnitsAndRepeatedWindowsAreExportedOnce() throws IOException {
        Path cones = Files.write(
                folder.resolve("cones.csv"),
                List.of(
                        "event_id,time,ref_x,ref_y,ref_z,angle,sigma,drift [deg/day],reference",
                        "a,2020-03-01T00:00,1,0,0,90,0.1,0,Smith 2009",
                        "a,2020-03-01T00:00,0,1,0,90,0.1,0,Smith 2009",
                        "a,2020-03-01T00:00,0,0.6,0.8,36.87,0.1,0,Smith 2009"));
        Path out = folder.resolve("out");
        Sonde.ok("attitude", "--cones", cones, "--reference-axis", "0,89", "--out", out);
        assertThat(DuckDb.number("SELECT reference_offset_deg FROM spin_axes WHERE solution = 1", out))
                .isCloseTo(1, within(1e-3));
        Path again = folder.resolve("again");
        Sonde.ok("attitude", "--cones", cones, "--out", again);
        assertThat(Sonde.ok("export", out, again, "--format", "aem", "--spin-rate", 6, "--out", folder.resolve("a.aem"))
                        .err())
                .contains("1 window");
    }

    @ParameterizedTest
    @CsvSource({
        "MOON, EME2000, UTC, 7.5 0, MOON",
        "EARTH, ITRF2000, UTC, 7.5 0, ITRF2000",
        "EARTH, EME2000, TDB, 7.5 0, TDB",
        "EARTH, EME2000, UTC, 7.5, line 13"
    })
    void whatCannotBeReadIsRefusedByName(String centre, String frame, String clock, String tail, String word)
            throws IOException {
        Path file = oem(List.of(block(centre, frame, clock, "2020-03-01T00:00:00 7000 0 0 0 " + tail)));
        assertThat(Sonde.refused("ingest", file, "--out", folder.resolve("out")))
                .contains(word);
    }

    @Test
    void twoLineElementsAreSentToAnOem() throws IOException {
        Path file = Files.write(
                folder.resolve("probe.tle"),
                List.of(
                        "PROBE",
                        "1 99999U 20001A   20061.50000000  .00001000  00000-0  10000-3 0  9990",
                        "2 99999  93.0000 100.0000 0010000  90.0000 270.0000 15.40000000 10000"));
        assertThat(Sonde.refused("ingest", file, "--out", folder.resolve("out")))
                .contains("export the orbit as a CCSDS OEM");
    }

    @Test
    void anOrbitTablesVxIsNoPlasmaVelocity() throws IOException {
        Path out = folder.resolve("out");
        Sonde.ok(
                "ingest",
                Files.write(
                        folder.resolve("a.csv"),
                        List.of(
                                "time,platform,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s",
                                "2020-03-01T00:00:00,orbit,7000,0,0,0,7.5,0")),
                Files.write(
                        folder.resolve("b.csv"),
                        List.of("time,platform,r_x,r_y,r_z,v_x,v_y,v_z", "2020-03-01T00:00:00,plain,7000,0,0,0,75,0")),
                Files.write(
                        folder.resolve("c.csv"),
                        List.of(
                                "time,platform,r_x,r_y,r_z,vx,vy,vz,density",
                                "2020-03-01T00:00:00,plasma,7000,0,0,0,75,0,5")),
                "--out",
                out);
        assertThat(DuckDb.column("SELECT quantity FROM samples WHERE quantity LIKE '%velocity' ORDER BY platform", out))
                .containsExactly("orbit_velocity", "velocity", "velocity");
    }

    @Test
    void orekitReadsTheAxesWithOneSegmentBetweenManoeuvres() throws IOException {
        Path simulated = folder.resolve("simulated");
        Sonde.ok("simulate", "attitude", "--count", 1, "--days", "288h", "--cadence", "5min", "--out", simulated);
        Path samples = folder.resolve("samples");
        Sonde.ok("ingest", simulated.resolve("inputs"), "--out", samples);
        long start = (long) DuckDb.number("SELECT epoch_us(min(time)) FROM samples", samples);
        Path burns = Files.write(folder.resolve("burns.csv"), List.of("time", Utc.format(start + 6 * Utc.DAY)));
        Path out = folder.resolve("out");
        Sonde.ok(
                "attitude",
                samples,
                "--window",
                "96h",
                "--step",
                "2d",
                "--manoeuvres",
                burns,
                "--hemisphere",
                "north",
                "--out",
                out);
        Path file = folder.resolve("axes.aem");
        assertThat(Sonde.refused("export", out, "--format", "aem", "--out", file))
                .contains("--spin-rate");
        Sonde.ok("export", out, "--format", "aem", "--spin-rate", 120, "--object-id", "2020-001A\nMORE", "--out", file);
        assertThat(Sonde.refused("export", out, "--format", "aem", "--spin-rate", 120, "--out", file))
                .contains("--overwrite");

        var context = new LazyLoadedDataContext();
        context.getTimeScales()
                .addUTCTAIOffsetsLoader(() -> List.of(new OffsetModel(new DateComponents(1972, 1, 1), 10)));
        Aem message = new ParserBuilder(context).buildAemParser().parseMessage(new DataSource(file.toFile()));
        message.validate();
        assertThat(message.getSegments()).hasSize(2);
        assertThat(message.getSegments().get(0).getMetadata().getObjectID()).isEqualTo("2020-001A?MORE");
        Map<String, Object> first = DuckDb.query(
                        "SELECT * FROM spin_axes WHERE solution = 1 AND status = 'ok' ORDER BY epoch", out)
                .get(0);
        var state = message.getSegments().get(0).getAngularCoordinates().get(0);
        Vector3D axis = state.getRotation().applyInverseTo(Vector3D.PLUS_K);
        assertThat(axis.toArray())
                .containsExactly(
                        new double[] {
                            (Double) first.get("axis_x"), (Double) first.get("axis_y"), (Double) first.get("axis_z")
                        },
                        within(1e-7));
        assertThat(Math.toDegrees(state.getRotationRate().getZ())).isCloseTo(120, within(1e-6));

        assertThat(Drawn.inReport(folder, out, "--most", 1)).contains("survey", "readings");
    }
}
