package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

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
        "mms1_20151017, mms1, 2015-10-17T15:45," + " 2015-10-17T16:42, 0.746, 0.591, -0.306, 1.338e-3, 0.963",
        "mms1_20151201, mms1, 2015-12-01T00:45," + " 2015-12-01T01:55, 0.686, -0.718, -0.112, 1.710e-3, 0.963",
        "cluster_20161203, c1, 2016-12-03T06:57," + " 2016-12-03T07:54, 0.575, 0.808, 0.126, 1.332e-3, 0.877",
        "cluster_20060301, c3, 2006-03-01T11:15," + " 2006-03-01T12:15, 0.731, 0.413, -0.544, 7.276e-4, 0.983"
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
