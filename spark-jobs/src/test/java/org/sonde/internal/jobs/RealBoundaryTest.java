package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.RealData;
import org.sonde.numerics.geometry.Vector3;

/** The reference values are those of a separately written prototype. No true position is known for a real pass. */
@Tag("data")
class RealBoundaryTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "mms1_20151017, mms1, 2015-10-17T15:45, 2015-10-17T16:42,"
                + " 0.746, 0.591, -0.306, 1.338e-3, 0.963, 649, 2791, 0.48",
        "mms1_20151201, mms1, 2015-12-01T00:45, 2015-12-01T01:55,"
                + " 0.686, -0.718, -0.112, 1.710e-3, 0.963, 1045, 6646, 0.40",
        "cluster_20161203, c1, 2016-12-03T06:57, 2016-12-03T07:54,"
                + " 0.575, 0.808, 0.126, 1.332e-3, 0.877, 819, 2375, 0.59",
        "cluster_20060301, c3, 2006-03-01T11:15, 2006-03-01T12:15,"
                + " 0.731, 0.413, -0.544, 7.276e-4, 0.983, 1335, 6715, 0.45"
    })
    void meetsTheReferenceFromRawFiles(ArgumentsAccessor pass) throws IOException {
        Path events = Files.write(
                folder.resolve("events.csv"),
                List.of(
                        "platform,start,end",
                        String.join(",", pass.getString(1), pass.getString(2), pass.getString(3))));
        Path data = RealData.path("boundary/" + pass.getString(0));
        // That CSV file has no header.
        List<Object> inputs = pass.getString(1).equals("c3")
                ? List.of(
                        data.resolve("C3_*.csv"),
                        "--columns",
                        "time,_,_,_,density,_,_,_,v_x,v_y,v_z,temperature[MK]",
                        "--platform",
                        "c3",
                        "--frame",
                        "gse")
                : List.of(data);
        Path out = folder.resolve("out");
        Sonde.ok(Stream.of(List.of("boundary"), inputs, List.of("--events", events, "--out", out))
                .flatMap(List::stream)
                .toArray());
        Map<String, Object> row = DuckDb.query("SELECT * FROM passes", out).get(0);
        assertThat(row).containsEntry("status", "ok");
        var normal =
                new Vector3((Double) row.get("normal_x"), (Double) row.get("normal_y"), (Double) row.get("normal_z"));
        assertThat(normal.angleDeg(new Vector3(pass.getDouble(4), pass.getDouble(5), pass.getDouble(6))))
                .isLessThan(2);
        assertThat((Double) row.get("target")).isLessThan(1.05 * pass.getDouble(7));
        assertThat((Double) row.get("r2")).isGreaterThan(pass.getDouble(8) - 0.02);
        // The prototype's bounds are before their widening by 1.3.
        assertThat(1.3 * (Double) row.get("thickness_low_km")).isCloseTo(pass.getDouble(9), withinPercentage(5));
        assertThat((Double) row.get("thickness_high_km") / 1.3).isCloseTo(pass.getDouble(10), withinPercentage(5));
        assertThat((Double) row.get("motion_correlation")).isCloseTo(pass.getDouble(11), within(0.02));
        assertThat((Double) row.get("withheld_error")).isLessThan(1.03 * (Double) row.get("interpolation_error"));
        if (pass.getString(1).equals("c1")) {
            assertThat(numbers("SELECT thickness_km FROM crossings WHERE thickness_km IS NOT NULL ORDER BY time", out))
                    .containsExactly(new double[] {595, 201, 318, 125, 368, 1085, 921, 1178}, within(5.0));
        }
    }

    private static double[] numbers(String query, Path out) {
        return DuckDb.column(query, out).stream()
                .mapToDouble(value -> ((Number) value).doubleValue())
                .toArray();
    }

    private Path run(String start, String end, Object... arguments) throws IOException {
        Path events = Files.write(folder.resolve("events.csv"), List.of("start,end", start + "," + end));
        Path out = folder.resolve("out");
        Sonde.ok(Stream.of(List.of("boundary", "--events", events, "--out", out), List.of(arguments))
                .flatMap(List::stream)
                .toArray());
        return out;
    }

    @Test
    void timesClusterOnTheFieldAlone() throws IOException {
        Path out = run(
                "2001-01-31T05:30",
                "2001-01-31T05:32",
                RealData.path("boundary/cluster_20010131"),
                "--guides",
                "b_z",
                "--level",
                4);
        // To the last printed digit.
        assertThat(numbers(
                        "SELECT unnest([normal_x, normal_y, normal_z, speed_km_s / 100]) FROM"
                                + " (FROM crossing_timings ORDER BY time)",
                        out))
                .containsExactly(new double[] {0.767, 0.205, 0.609, -0.824, 0.371, 0.486, 0.792, 0.551}, within(1e-3));
    }

    @Test
    void analysesTheBenchmarkCrossingFromItsFile() throws IOException {
        Path out = run(
                "1984-10-19T05:18",
                "1984-10-19T05:20",
                RealData.path("boundary/ampte_19841019/ampte_irm_19841019_with_density.csv"),
                "--time-unit",
                "seconds since 1984-10-19T05:18:20.49",
                "--frame",
                "gse");
        assertThat(numbers(
                        "SELECT unnest([faraday_normal_x, faraday_normal_y, mva_normal_x, ht_x_km_s / 1e4, l_z])"
                                + " FROM crossing_analyses JOIN passes USING (event_id) WHERE scope = 'pass'",
                        out))
                .containsExactly(new double[] {0.8945, -0.4465, 0.8671, -0.0123, 0.6054}, within(2e-4));
    }

    @Test
    void theSearchSaysWhyItMissedABurstFileAndFollowsAPassToItsLastCrossing() {
        assertThat(Sonde.ok("boundary", RealData.path("boundary/mms1_20151016"), "--out", folder.resolve("none"))
                        .err())
                .contains("none found", "mms1: ", "under the 2 minutes needed", "--events");
        Path out = folder.resolve("out");
        Sonde.ok("boundary", RealData.path("boundary/mms1_20151201"), "--extras", "none", "--out", out);
        assertThat(DuckDb.number(
                        "SELECT count(*) FROM crossings WHERE time BETWEEN '2015-12-01"
                                + " 01:37:30' AND '2015-12-01 01:40:00'",
                        out))
                .isEqualTo(2);
    }

    /** Each pass must meet a condition on its row p and its truth t. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "thickness-floor|abs(p.thickness_km / t.thickness_km - 1) < 0.2"
                        + " AND list_contains(flags, 'unresolved_layer') = (t.thickness_km = 100)",
                "cold-ions|list_contains(flags, 'cold_ions')",
                "inflow-normal|abs(p.thickness_km / t.thickness_km - 1) < 0.05 AND error_deg < normal_cone95_deg"
                        + " AND normal_cone95_deg < 3",
                "mixed-cadence-normal|error_deg < 8"
            })
    void aKnownFaultIsCuredOrFlaggedByItsCause(String name, String condition) {
        Path fault = RealData.path("faults/boundary/" + name);
        Path out = folder.resolve("out");
        Sonde.ok(
                "boundary",
                fault.resolve("data"),
                "--events",
                fault.resolve("events.csv"),
                "--extras",
                "none",
                "--out",
                out);
        assertThat(DuckDb.column(
                        "SELECT met FROM (SELECT degrees(acos(p.normal_x * t.normal_x + p.normal_y *"
                                + " t.normal_y + p.normal_z * t.normal_z))"
                                + " AS error_deg, " + condition + " AS met FROM passes p JOIN '"
                                + fault.resolve("truth.csv") + "' t USING (event_id))",
                        out))
                .isNotEmpty()
                .containsOnly(true);
    }

    @Test
    void aGivenSignStandsAndOnePassageLeavesTheNormalInDoubt() throws IOException {
        Path given = folder.resolve("given");
        Path fault = RealData.path("faults/boundary/given-normal-flipped");
        Sonde.ok(
                "boundary",
                fault.resolve("pass.csv"),
                "--events",
                fault.resolve("events.csv"),
                "--normal",
                "0.8,0.6,0",
                "--out",
                given);
        assertThat(DuckDb.column("SELECT normal_x > 0.79 AND flags = ['flow_through_layer'] FROM passes", given))
                .containsExactly(true);
        Path out = run(
                "2015-10-16T13:05:25",
                "2015-10-16T13:07:43",
                RealData.path("boundary/mms1_20151016").resolve("mms1_fpi_*.cdf"));
        assertThat(DuckDb.column("SELECT list_contains(flags, 'uncertain_normal') FROM passes", out))
                .containsExactly(true);
    }

    @Test
    void findsTheMmsPassAndNothingInTheSolarWind() {
        Path out = folder.resolve("out");
        Sonde.ok(
                "boundary",
                RealData.path("boundary/mms1_20151017"),
                RealData.path("shocks/wind_20120616"),
                RealData.path("shocks/wind_20240510"),
                "--extras",
                "none",
                "--out",
                out);
        assertThat(DuckDb.column(
                        "SELECT platform || ' ' || status || ' ' || (start < '2015-10-17"
                                + " 15:55:00' AND \"end\" > '2015-10-17 16:25:00') FROM passes",
                        out))
                .containsExactly("mms1 ok true");
    }
}
