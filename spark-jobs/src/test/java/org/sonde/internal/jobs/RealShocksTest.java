package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.RealData;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.shock.Noise;

@Tag("data")
class RealShocksTest {
    @TempDir
    Path folder;

    private static List<Path> files(String dataset) throws IOException {
        // The reference values of May 2024 come from the H1 plasma product.
        try (Stream<Path> files = Files.list(RealData.path("shocks/" + dataset))) {
            return files.filter(file -> !file.toString().contains("wi_k0s")).toList();
        }
    }

    private static List<Map<String, String>> reference(String dataset) throws IOException {
        return RealData.table("shocks/derived/event_reference.csv").stream()
                .filter(row -> row.get("dataset").equals(dataset))
                .toList();
    }

    private static Vector3 vector(Map<String, String> row, String prefix) {
        return new Vector3(
                Double.parseDouble(row.get(prefix + "x")),
                Double.parseDouble(row.get(prefix + "y")),
                Double.parseDouble(row.get(prefix + "z")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wind_20120616", "wind_20240510", "ace_swpc/Event02", "ace_swpc/Event05"})
    void givesTheReferenceNormalsAndConesFromRawFilesWithNoOptions(String dataset) throws IOException {
        List<Map<String, String>> reference = reference(dataset);
        Path events = Files.write(
                folder.resolve("events.csv"),
                Stream.concat(Stream.of("time"), reference.stream().map(row -> row.get("time")))
                        .toList());
        Path out = folder.resolve("out");
        Sonde.ok(Stream.concat(Stream.of("shocks", "--events", events, "--out", out), files(dataset).stream())
                .toArray());
        List<Map<String, Object>> rows = DuckDb.query("FROM shocks ORDER BY time", out);
        List<Map<String, Object>> mx3 = DuckDb.query("FROM shock_normals WHERE method = 'mx3' ORDER BY event_id", out);
        assertThat(rows).isNotEmpty().hasSameSizeAs(reference);
        for (int i = 0; i < rows.size(); i++) {
            double angle = Wind.normal(rows.get(i)).angleDeg(vector(reference.get(i), "sd_n"));
            double cone = (Double) rows.get(i).get("cone95_deg")
                    / Double.parseDouble(reference.get(i).get("sd_cone_calibrated"));
            System.out.printf(
                    "OUT %s: normal off by %.3f degrees, cone ratio %.4f%n",
                    rows.get(i).get("event_id"), angle, cone);
            assertThat(rows.get(i))
                    .containsEntry("type", reference.get(i).get("type"))
                    .containsEntry("frame", "gse");
            assertThat(angle).isLessThan(1.5);
            assertThat(cone).isBetween(0.9, 1.1);
            assertThat(Wind.normal(mx3.get(i)).angleDeg(vector(reference.get(i), "MX3_")))
                    .isLessThan(1.5);
        }
    }

    @ParameterizedTest
    @CsvSource({"wind_20120616, 1", "wind_20240510, 2.5"})
    void findsEveryListedShockAndLittleElse(String dataset, double days) throws IOException {
        Path out = folder.resolve("out");
        Sonde.ok("shocks", RealData.path("shocks/" + dataset), "--out", out);
        List<Map<String, Object>> found = new ArrayList<>(
                DuckDb.query("SELECT epoch(time) AS second, type, len(flags) AS flags FROM shocks", out));
        for (Map<String, String> listed : reference(dataset)) {
            long second = Instant.parse(listed.get("time") + "Z").getEpochSecond();
            List<Map<String, Object>> near = found.stream()
                    .filter(row -> Math.abs((Double) row.get("second") - second) <= 180)
                    .toList();
            assertThat(near)
                    .as(listed.get("time"))
                    .singleElement()
                    .satisfies(row -> assertThat(row).containsEntry("type", listed.get("type")));
            System.out.printf(
                    "OUT %s found %.0f s away%n",
                    listed.get("time"), (Double) near.get(0).get("second") - second);
            found.removeAll(near);
        }
        System.out.println("OUT others: " + found);
        assertThat((double) found.stream()
                        .filter(row -> row.get("flags").equals(0L))
                        .count())
                .isLessThanOrEqualTo(2 * days);
    }

    @Test
    void refitsTheHelsinkiCatalogueAndRecoversItsOwnColumns() throws IOException {
        Path catalogue = RealData.path("shocks/catalogues/shocks.dat");
        Path out = folder.resolve("out");
        Sonde.ok("shocks", "--summaries", catalogue, "--out", out);
        assertThat(DuckDb.number("SELECT count(*) FROM shocks", out)).isEqualTo(1878);
        double solved = DuckDb.number("SELECT avg((status = 'ok')::INT) FROM shocks WHERE status != 'speed_only'", out);
        // Ulysses' densities are printed to one or two digits, too few to recover its speeds from.
        Map<String, Object> misses = DuckDb.query(
                        "SELECT count(*) AS n, quantile_cont(degrees(acos(least(1,"
                                + " abs(m.normal_x * column64 + m.normal_y * column66 + m.normal_z * column68)"
                                + " / sqrt(column64 ^ 2 + column66 ^ 2 + column68 ^ 2)))), 0.95) AS normal,"
                                + " quantile_cont(abs(m.theta_bn_deg - column71), 0.95) AS theta,"
                                + " quantile_cont(abs(abs(m.speed_km_s) - column73), 0.95) AS speed"
                                + " FROM read_csv('" + catalogue + "', header = false, skip = 82, delim = ',') c JOIN"
                                + " shocks s ON s.platform = trim(column06)"
                                + " AND epoch(s.time) = epoch(make_timestamp(column00::INT, column01::INT,"
                                + " column02::INT, column03::INT, column04::INT, column05::INT))"
                                + " JOIN shock_normals m USING (event_id) WHERE"
                                + " m.method = 'mx3' AND s.platform != 'Ulysses'",
                        out)
                .get(0);
        System.out.printf("OUT Helsinki: %.2f%% solved; 95%% of MX3 within %s%n", 100 * solved, misses);
        assertThat(solved).isGreaterThanOrEqualTo(0.98);
        assertThat((Long) misses.get("n")).isEqualTo(1544);
        assertThat((Double) misses.get("normal")).isLessThan(0.4);
        assertThat((Double) misses.get("theta")).isLessThan(0.2);
        // The misses come from the catalogue's own rounding, and the reference gives them to one digit.
        assertThat((Double) misses.get("speed")).isCloseTo(0.9, within(0.05));
    }

    /** No true normal is known for a real shock, but two spacecraft near L1 should see nearly the same one. */
    @Test
    void theFitTiesMx3OnShocksThatBothAceAndWindSaw() {
        Path out = folder.resolve("out");
        Sonde.ok("shocks", "--summaries", RealData.path("shocks/catalogues/shocks.dat"), "--out", out);
        Map<Object, Double> medians = new HashMap<>();
        DuckDb.query(
                        "WITH n AS (SELECT m.*, s.time, s.type FROM shock_normals m"
                                + " JOIN shocks s USING (event_id) WHERE status = 'ok')"
                                + " SELECT method, count(*) AS pairs, median(degrees(acos(a.normal_x *"
                                + " w.normal_x + a.normal_y * w.normal_y + a.normal_z * w.normal_z))) AS angle"
                                + " FROM n a JOIN n w USING (method, type) WHERE a.platform = 'ACE' AND w.platform"
                                + " = 'Wind' AND abs(epoch(a.time) - epoch(w.time)) < 7200 GROUP BY method",
                        out)
                .forEach(row -> {
                    System.out.println("OUT ACE against Wind: " + row);
                    medians.put(row.get("method"), (Double) row.get("angle"));
                });
        assertThat(medians.get("fit"))
                .isCloseTo(medians.get("mx3"), withinPercentage(20))
                .isLessThan(0.6 * medians.get("mc"));
    }

    @Test
    void readsHelsinkisNewerExportToo() throws IOException {
        Path out = folder.resolve("out");
        Sonde.ok(
                "shocks",
                "--summaries",
                RealData.path("shocks/catalogues/clear_shock_parameters.csv"),
                "--frame",
                "gse",
                "--out",
                out);
        Map<String, String> first =
                RealData.table("shocks/catalogues/clear_shock_parameters.csv").get(0);
        assertThat(Wind.normal(DuckDb.query("FROM shock_normals WHERE method = 'mx3' ORDER BY event_id", out)
                                .get(0))
                        .angleDeg(vector(first, "normal_")))
                .isLessThan(0.1);
        assertThat(DuckDb.number("SELECT t1_k FROM shocks ORDER BY time", out))
                .isCloseTo(1e4 * Double.parseDouble(first.get("proton_temperature_upstream")), within(1e-6));
    }

    @Test
    void refusesIncompleteFilesWithTheCauseForEachSpacecraft() {
        assertThat(Sonde.refused("shocks", RealData.path("shocks/incomplete"), "--out", folder.resolve("out")))
                .contains("ace have no velocity", "wind have no density", "Vp is only a speed");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theConeCoversAKnownShockAddedToRealSolarWind() throws IOException {
        var trials = new RealNoiseTrials();
        for (String dataset : List.of("wind_20120616", "wind_20240510")) {
            Path out = folder.resolve(dataset);
            Sonde.ok(Stream.concat(Stream.of("ingest", "--out", out), files(dataset).stream())
                    .toArray());
            trials.slideOver(
                    out,
                    reference(dataset).stream()
                            .map(row -> Instant.parse(row.get("time") + "Z").toEpochMilli() * 1000)
                            .toList());
        }
        System.out.println("OUT real noise: " + trials);
        assertThat(trials.count()).isGreaterThan(1000);
        assertThat(trials.refusedPercent()).isLessThan(5);
        assertThat(trials.coverage(Noise.SD)).isBetween(92.0, 98.0);
        assertThat(trials.coverage(Noise.IID)).isLessThan(50);
    }
}
