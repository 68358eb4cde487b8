package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.RealData;

/** ELFIN's magnetometer, and the cases in which a fixed axis was wrong with no flag. */
@Tag("data")
class FlightAttitudeTest {
    @TempDir
    Path folder;

    private Path run(Object... arguments) {
        Path out = folder.resolve("out");
        Sonde.ok(Stream.concat(Stream.of("attitude", "--overwrite", "--out", out), Stream.of(arguments))
                .toArray());
        return out;
    }

    private static Path fault(String name) {
        return RealData.path("faults/attitude/" + name);
    }

    private static Map<String, Object> best(Path out) {
        return DuckDb.query("SELECT *, array_to_string(flags, ' ') AS doubts FROM spin_axes WHERE solution = 1", out)
                .get(0);
    }

    @Test
    void elfinsRawFilesGiveItsDefinitiveAxisAndDrift() throws IOException {
        Path out = run(
                RealData.path("attitude/ela_l1_fgs_20220112_v01.cdf"),
                RealData.path("attitude/elfin_a_state_20220112.csv"),
                "--magnetometer",
                "z",
                "--platform",
                "ela",
                "--frame",
                "j2000",
                "--map",
                "spin_axis=axis_x,axis_y,axis_z");
        Map<String, Object> row = best(out);
        assertThat(row).containsEntry("status", "ok").containsEntry("doubts", "");
        assertThat((Double) row.get("reference_rms_deg")).isLessThan(0.5);
        assertThat(Math.hypot(
                        (Double) row.get("drift_east_deg_day") + 2.87, (Double) row.get("drift_north_deg_day") + 0.39))
                .isLessThan(0.8);
        assertThat((Double) row.get("spin_period_s")).isBetween(2.8, 2.9);
        assertThat(Drawn.inReport(folder, out)).containsExactly("readings", "history", "sphere", "region");
        Sonde.ok("export", out, "--format", "latex", "--out", folder.resolve("axis.tex"));
        assertThat(folder.resolve("axis.tex")).content().contains("& Epoch &", "Drift\\\\east", "those of its epoch");
        // A prototype's cones, from the same file, by straight lines between them.
        String cones =
                "(SELECT epoch(time) AS t, angle, lead(epoch(time)) OVER w AS t2, lead(angle) OVER w AS angle2 FROM '"
                        + RealData.path("attitude/elfin_a_cones_20220112.csv")
                        + "' WINDOW w AS (PARTITION BY collection ORDER BY time))";
        Map<String, Object> compared = DuckDb.query(
                        "SELECT count(*) AS n, sqrt(avg(pow(observed_deg - angle - (angle2 - angle) * (epoch(time) - t)"
                                + " / (t2 - t), 2))) AS rms FROM cone_residuals JOIN "
                                + cones + " ON epoch(time) >= t AND epoch(time) < t2",
                        out)
                .get(0);
        assertThat((Long) compared.get("n")).isGreaterThan(230);
        assertThat((Double) compared.get("rms")).isLessThan(0.03);

        Path aem = folder.resolve("axis.aem");
        Sonde.ok("export", out, "--format", "aem", "--out", aem);
        assertThat(Files.readAllLines(aem))
                .filteredOn(line -> line.matches("2022-01-12T\\S+ 12\\S+ 3\\S+ 0.0 12\\S+"))
                .hasSize(25);
    }

    @Test
    void conesOfDateAreTurned() {
        Map<String, Object> row = best(run("--cones", fault("cones-frame/cones.csv")));
        assertThat(new double[] {
                    (Double) row.get("ra_deg"),
                    (Double) row.get("dec_deg"),
                    (Double) row.get("ra_tod_deg"),
                    (Double) row.get("dec_tod_deg")
                })
                .containsExactly(new double[] {53.13, 0, 53.46, 0.09}, within(0.01));
    }

    @Test
    void realConesThatShareErrorsGetNoRegionAndKeepTheirMirror() {
        for (String name : List.of("real-bias-drift", "real-wrong-mirror")) {
            assertThat((String) best(run("--cones", fault(name + "/cones.csv"))).get("doubts"))
                    .contains("no_error_region", "mirror_unresolved");
        }
    }

    @Test
    void eachSlipInTheSunVectorsIsNamed() {
        Path out = run(fault("reference-not-sun/data_refs.csv"), "--events", fault("reference-not-sun/events.csv"));
        assertThat(DuckDb.column(
                        "SELECT regexp_extract(message, 'of date|ecliptic|away') FROM spin_axes WHERE solution = 1 AND"
                                + " list_contains(flags, 'reference_not_sun') ORDER BY event_id",
                        out))
                .containsExactly("away", "ecliptic", "of date");
    }

    @Test
    void slowErrorsAreFlaggedAndWithinTheTotalOfTheirBounds() throws IOException {
        Path data = fault("slow-errors/data.csv");
        Path events = fault("slow-errors/events.csv");
        assertThat(DuckDb.column(
                        "SELECT list_contains(flags, 'drift_assumed_zero') FROM spin_axes",
                        run(data, "--events", events)))
                .containsOnly(true);
        assertThat(DuckDb.column(
                        "SELECT degrees(acos(axis_x * x + axis_y * y + axis_z * z)) < radius95_total_deg AND NOT"
                                + " list_contains(flags, 'drift_assumed_zero') FROM spin_axes JOIN '"
                                + fault("slow-errors/truth.csv") + "' USING (event_id) WHERE solution = 1",
                        run(data, "--events", events, "--max-drift", 0.01, "--max-bias", 0.1)))
                .hasSize(4)
                .containsOnly(true);
        Path out = folder.resolve("out");
        assertThat(Drawn.text(folder, out, "--event", best(out).get("event_id"), "--figure", "region"))
                .contains("with bounds", "The dashed outline");
    }
}
