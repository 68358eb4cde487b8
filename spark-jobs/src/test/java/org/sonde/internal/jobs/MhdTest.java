package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.fixtures.DuckDb;

class MhdTest {
    @TempDir
    Path folder;

    @Test
    void plainlyItRunsThePapersThreeFilters() {
        Path out = folder.resolve("paper");
        Sonde run = Sonde.ok("mhd", "--steps", 100, "--out", out);
        assertThat(DuckDb.column(
                        "SELECT filter || ' ' || error_bars || ' ' || flags::TEXT FROM mhd_runs ORDER BY run", out))
                .containsExactly(
                        "kalman exact []",
                        "rrsqrt too_small [nis_far_from_1, overconfident]",
                        "ssqrt too_small [nis_far_from_1, overconfident]");
        assertThat(DuckDb.number("SELECT expected_rms FROM mhd_runs WHERE place = 1", out))
                .isCloseTo(0.6420512, within(1e-6));
        assertThat(DuckDb.column("SELECT DISTINCT run FROM mhd_fields WHERE u_x_err95 IS NOT NULL", out))
                .containsExactly(1L);
        assertThat(run.err())
                .contains(
                        "Warning: twin run 2 (rrsqrt): the mean NIS",
                        "start from the longest waves",
                        "but its expected_rms is 1.43");
        assertThat(out.resolve("run.json")).content().contains("\"filter\"").doesNotContain("\"method\"");
    }

    @Tag("long")
    @Test
    void theReportShowsErrorsEigenvaluesObservabilityAndFields() {
        Path out = folder.resolve("out");
        Sonde.ok(
                "mhd",
                "--points",
                6,
                "--filter",
                "kalman,least_squares,scalar,block",
                "--sensors",
                "0:3+1:5",
                "--steps",
                50,
                "--out",
                out);
        Sonde.ok("report", out);
        assertThat(out.resolve("report.html"))
                .content()
                .contains(
                        "error of each run against time",
                        "Eigenvalues of the model",
                        "observability matrix",
                        "Maps of b<sub>y</sub>");
    }

    /** 640 points that share 32 states make the coverage good to some 4%. */
    @Test
    void aSimulationPassesAsItIsAndItsNoiseIsTheLikeliest() throws IOException {
        Path simulated = folder.resolve("simulated");
        Path out = folder.resolve("out");
        Sonde.ok(
                "simulate",
                "mhd",
                "--count",
                2,
                "--points",
                8,
                "--modes",
                2,
                "--length",
                3,
                "--time-step",
                0.05,
                "--alfven-speed",
                1.5,
                "--process-noise",
                0.1,
                "--noise",
                0.3,
                "--sensors",
                9,
                "--component",
                "both",
                "--steps",
                100,
                "--out",
                simulated);
        Sonde.ok("mhd", simulated, "--noise", "0.2,0.3,0.45", "--out", out);
        assertThat(DuckDb.column(
                        "SELECT event_id || ' ' || noise_sd || ' ' || process_noise_sd || '"
                                + " ' || flags::TEXT FROM mhd_runs WHERE place = 1 ORDER BY 1",
                        out))
                .containsExactly("flow-00001 0.3 0.1 []", "flow-00002 0.3 0.1 []");
        assertThat(DuckDb.number("SELECT count(*) FROM mhd_runs WHERE list_contains(flags, 'nis_far_from_1')", out))
                .isEqualTo(4);
        String joined = " FROM mhd_fields f JOIN truth t USING (event_id, step, point, y) WHERE run = 2";
        assertThat(DuckDb.number("SELECT count(*)" + joined, out, simulated)).isEqualTo(2 * 5 * 8 * 20);
        assertThat(DuckDb.number("SELECT avg((abs(f.b_x - t.b_x) <= b_x_err95)::INT)" + joined, out, simulated))
                .isBetween(0.9, 0.99);

        Path other = Files.createDirectory(folder.resolve("other"));
        Files.writeString(
                other.resolve("run.json"),
                Files.readString(simulated.resolve("run.json")).replaceFirst("(\"modes\"\\s*:\\s*)2", "$13"));
        assertThat(Sonde.refused("mhd", simulated, other, "--out", folder.resolve("mixed")))
                .contains("the simulations differ in --modes");
    }

    @Test
    void aSpreadRunDoesNotDependOnTheExecutors() {
        var rows = new ArrayList<List<Map<String, Object>>>();
        for (String master : List.of("local[1]", "local[3]")) {
            Path out = folder.resolve(master.replaceAll("\\W", ""));
            Sonde run = Sonde.ok(
                    "--master",
                    master,
                    "--",
                    "mhd",
                    "--points",
                    2400,
                    "--modes",
                    3,
                    "--sensors",
                    "lattice",
                    "--process-noise",
                    0.01,
                    "--steps",
                    10,
                    "--stride",
                    100,
                    "--out",
                    out);
            assertThat(run.err()).contains("Chosen for the problem: block", "one point in 100");
            rows.add(DuckDb.query("FROM mhd_runs, mhd_steps s, mhd_fields f WHERE s.step = 10 ORDER BY point, y", out));
        }
        assertThat(rows.get(0)).hasSize(24 * 20).isEqualTo(rows.get(1));
    }

    /** 1,200 runs of 16 states give the NEES to 1%. */
    @Test
    void layoutsAreRankedAndOneThatCannotServeIsARow() {
        Path out = folder.resolve("out");
        Sonde run = Sonde.run(
                "mhd",
                "--points",
                4,
                "--modes",
                2,
                "--time-step",
                0.05,
                "--sensors",
                "0:3,lattice,0:3+1:3",
                "--filter",
                "auto,block",
                "--steps",
                40,
                "--runs",
                1200,
                "--out",
                out,
                "--strict");
        assertThat(run.status()).as(run.err()).isEqualTo(3);
        assertThat(DuckDb.column(
                        "SELECT layout || ' ' || flags::TEXT FROM mhd_runs WHERE automatic ORDER BY place", out))
                .containsExactly("lattice []", "0:3+1:3 []", "0:3 [unobservable]");
        assertThat(DuckDb.column("SELECT status FROM mhd_runs WHERE NOT automatic ORDER BY run", out))
                .containsExactly("unsuited", "ok", "unsuited");
        assertThat(DuckDb.number(
                        "SELECT max(greatest(abs(mc_nees - 1), abs(mc_nis - 1),"
                                + " abs(mc_rms / expected_rms - 1))) FROM mhd_runs",
                        out))
                .isLessThan(0.04);
        assertThat(run.err()).contains("can see only 12 of 16 states", "it takes a u_x sensor");
    }

    @Test
    void aTableGivesOneResultHoweverItIsSpelledAndABadOneFailsAlone() throws IOException {
        Path inputs = Files.createDirectory(folder.resolve("inputs"));
        Files.writeString(
                inputs.resolve("plain.csv"), "time,x,y,u_x,u_y\n0,0,0.25,1.5,\n0,1,0.5,,-0.5\n1.5,0,0.25,0.5,\n");
        Files.writeString(inputs.resolve("steps.txt"), """
                Run of May

                Step\tX\tY\tVx\tVy
                10\t0\t0.25\t0.5\tNaN
                7\t4\t0.25\t1.5\t-999.9
                7\t1\t0.5\tn/a\t-0.5
                """);
        Files.writeString(
                inputs.resolve("units.csv"),
                "time [ms];x [km];y [m];u_x [km/s];u_y"
                        + " [m/s]\r\n0;0;0,25;0,0015;\r\n0;0,001;0,5;;-0,5\r\n1500;0;0,25;0,0005;\r\n",
                StandardCharsets.UTF_16);
        Files.writeString(inputs.resolve("dates.csv"), """
                date,time,x,y,u_x,u_y
                2021-03-14,23:59:59,0,0.25,1.5,
                2021-03-14,23:59:59,1,0.5,,-0.5
                2021-03-15,00:00:00.5,0,0.25,0.5,
                """);
        for (String unit : List.of("minutes", "minutes UT")) {
            Files.writeString(
                    inputs.resolve(unit + ".csv"),
                    "time [" + unit + "],x,y,u_x,u_y\n0,0,0.25,1.5,\n0,1,0.5,,-0.5\n0.025,0,0.25,0.5,\n");
        }
        Files.writeString(inputs.resolve("zone.csv"), """
                time (UTC+2),x,y,u_x,u_y
                2021-03-14T23:59:59,0,0.25,1.5,
                2021-03-14T23:59:59,1,0.5,,-0.5
                2021-03-15T00:00:00.5,0,0.25,0.5,
                """);
        Files.writeString(inputs.resolve("wrong.csv"), "time,x,y,u_x\n0,0.4,0.25,1.5\n");
        Path out = folder.resolve("out");
        Sonde run =
                Sonde.ok("mhd", inputs, "--points", 4, "--modes", 1, "--length", 4, "--time-step", 0.5, "--out", out);
        assertThat(DuckDb.query(
                        "SELECT count(*) AS n, step_count, reading_count FROM"
                                + " mhd_runs GROUP BY round(log_likelihood, 10), 2, 3",
                        out))
                .containsExactly(Map.of("n", 7L, "step_count", 4L, "reading_count", 3L));
        assertThat(DuckDb.column("SELECT path FROM files WHERE status = 'refused'", out))
                .singleElement()
                .asString()
                .endsWith("wrong.csv");
        assertThat(run.err())
                .contains("converted from km/s to m/s", "'-999.9' were taken as missing", "line 2: x is 0.4");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,x,y,u_x/0,0,1.5,1 | check --width",
                "time,x,y,u_x/0,7,0.5,1 | set --length and --points",
                "time,x,y,u_x/0,0,0.5,1/0.0015,0,0.5,1 | line 3: its time is 1.5 steps",
                "time,x,y,u_x/0,0,0.5,1/1e6,0,0.5,1 | the limit is a million",
                "time,x,y,u_x/0,0,0.5,1/0,0,0.5,2 | already read 1",
                "time,x,y,u_x/0,0,0.5,fast | 'fast', which is not a number",
                "time,x,y,u_x [nT]/0,0,0.5,1 | cannot be converted",
                "time [minutes into the run],x,y,u_x/0,0,0.5,1 | cannot be converted",
                "date,time [minutes],x,y,u_x/2021-03-14,1,0,0.5,1 | a bare number",
                "time [hhmm],x,y,u_x/1201,0,0.5,1 | a bare number",
                "time,x,y,speed/0,0,0.5,1 | no column u_x or u_y",
                "time,x,y,u_x,v_x/0,0,0.5,1,2 | two columns",
                "event_id,time,x,y,u_x/a,0,0,0.5,1/b,1,0,0.5,1 | a file of its own",
                "time [hh:mm:ss],x,y,u_x/12:00:01,0,0.5,1 | is none without its date",
                "x,y,u_x/0,0.5,1 | no header with the columns time"
            })
    void aBadTableIsRefusedByName(String lines, String message) throws IOException {
        Path table = Files.writeString(folder.resolve("table.csv"), lines.replace('/', '\n') + "\n");
        assertThat(Sonde.refused("mhd", table, "--out", folder.resolve("out"))).contains("table.csv", message);
        assertThat(folder.toFile().list()).containsExactly("table.csv");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--points 21 | an even number",
                "--points 10000 --filter kalman | would need a heap of about",
                "--points 10000 --sensors lattice --steps 10 --runs 10 | Monte Carlo runs are dense",
                "--filter block | pattern that repeats",
                "--filter least-squares --process-noise 0.1 | only with no process noise",
                "--filter steady | gain dies away",
                "--filter best | use auto, kalman",
                "--method best | --filter is 'best'",
                "--filter kalman --rank 5 | --rank needs",
                "--noise 0 | the noise is 0.0",
                "--sensors 20:0 | off the grid",
                "--sensors 401 | 400 points",
                "--sensors latice | is no file",
                "--density 1 --alfven-speed 1 | give that or --alfven-speed",
                "--steps 0 | from 1 to 1,000,000",
                "table.csv --steps 5 | are for twin runs"
            })
    void badOptionsAreRefusedBeforeAnyWork(String options, String message) {
        Object[] words = Stream.concat(
                        Stream.of("mhd", "--out", folder.resolve("out")), Arrays.stream(options.split(" ")))
                .toArray();
        assertThat(Sonde.refused(words)).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    /** Long steps end the transient early. 2,400 states give the true error to some 2%. */
    @Tag("long")
    @Test
    void theWindowedGainIsNearTheOptimumAndGetsSimulatedErrorBars() {
        Path out = folder.resolve("out");
        Sonde.ok(
                "mhd",
                "--points",
                400,
                "--modes",
                3,
                "--time-step",
                0.02,
                "--process-noise",
                0.04,
                "--filter",
                "windowed,scalar",
                "--steps",
                1000,
                "--out",
                out);
        assertThat(DuckDb.column(
                        "SELECT filter || ' ' || error_bars || ' ' || ranked_by FROM mhd_runs ORDER BY place", out))
                .containsExactly("windowed simulated expected_rms", "scalar simulated expected_rms");
        assertThat(DuckDb.number("SELECT true_rms / claimed_rms FROM mhd_runs WHERE place = 1", out))
                .isBetween(0.93, 1.08);
        assertThat(DuckDb.column(
                        "SELECT avg((abs(u_x - true_u_x) <= u_x_err95)::INT) FROM mhd_fields GROUP BY run", out))
                .allSatisfy(share -> assertThat((double) share).isBetween(0.93, 0.97));
    }
}
