package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;

class FilterTest {
    private static final String ARRAY = "%%MatrixMarket matrix array real general\n";

    @TempDir
    Path folder;

    /** Two random walks, each with its own sensor; pairs of name and content replace its files. */
    private Path model(String name, String... changes) throws IOException {
        Path model = Files.createDirectories(folder.resolve("models").resolve(name));
        for (String matrix : List.of("A", "C", "Q", "R", "P0")) {
            Files.writeString(model.resolve(matrix + ".mtx"), ARRAY + "2 2\n1\n0\n0\n1\n");
        }
        Files.writeString(model.resolve("x0.mtx"), ARRAY + "1 2\n0\n0\n");
        Files.writeString(model.resolve("y.csv"), "k,y1,y2\n1,3,1\n2,1,0\n");
        Files.writeString(model.resolve("notes.csv"), "not read");
        for (int i = 0; i < changes.length; i += 2) {
            Files.writeString(model.resolve(changes[i]), changes[i + 1]);
        }
        return model;
    }

    @Test
    void simulatedModelsAreCoveredOnAnyNumberOfThreads() {
        Path simulated = folder.resolve("simulated");
        Path out = folder.resolve("out");
        Path alone = folder.resolve("alone");
        Sonde.ok("simulate", "filter", "--count", 10, "--out", simulated);
        assertThat(Sonde.ok("filter", simulated, "--out", out).err()).doesNotContain("Warning");
        Sonde.ok("--master", "local[1]", "--", "filter", simulated, "--out", alone);
        String digest = "SELECT count(*), sum(hash(s)) FROM filter_states s";
        assertThat(DuckDb.query(digest, alone)).isEqualTo(DuckDb.query(digest, out));
        // 24,000 errors, correlated over some ten steps, give the mean a deviation near 0.025; 5,400 innovations, 0.02.
        for (String kind : List.of("filtered", "smoothed")) {
            assertThat(DuckDb.number(
                            ("SELECT avg(pow(%1$s_mean - true_value, 2) / %1$s_var) FROM"
                                            + " filter_states JOIN truth USING (event_id, step, state)")
                                    .formatted(kind),
                            out,
                            simulated))
                    .isCloseTo(1, within(0.1));
        }
        assertThat(DuckDb.number("SELECT avg(nis) FROM filter_runs", out)).isCloseTo(1, within(0.08));
    }

    @Test
    void aFaultInAnOptionalFileIsToldWithItsLine() throws IOException {
        String b = ARRAY + "2 1\n1\n0\n";
        String u = "k,u1\n1,1\n2,1\n";
        String header = "k,matrix,row,column,value\n1,A,1,1,2\n";
        model("alone-u", "u.csv", u);
        model("alone-b", "B.mtx", b);
        model("shape", "u.csv", u, "B.mtx", b, "D.mtx", ARRAY + "% note\n2 2\n1\n0\n0\n1\n");
        model("wide", "u.csv", "k,u1,u2\n1,1,1\n2,1,1\n", "B.mtx", b);
        model("gap", "u.csv", "k,u1\n1,1\n2,\n", "B.mtx", b);
        model("skip", "u.csv", "k,u1\n1,1\n3,1\n", "B.mtx", b);
        model("short", "u.csv", "k,u1\n1,1\n", "B.mtx", b);
        model("late", "changes.csv", header + "3,A,1,1,2\n");
        model("outside", "changes.csv", header + "\n2,C,3,1,2\n");
        model("matrix", "changes.csv", header + "2,P0,1,1,2\n");
        model("indefinite", "changes.csv", header + "2,R,1,1,2\n2,R,2,1,5\n");
        model("misnamed", "u.txt", u, "G.mtx", b);
        Path out = folder.resolve("out");

        assertThat(Sonde.ok("filter", folder.resolve("models"), "--out", out).err())
                .contains("Not used", "notes.csv", "G.mtx, u.txt took no part");
        assertThat(DuckDb.column(
                        "SELECT concat_ws(' ', event_id, status, nullif(regexp_extract(message,"
                                + " '/(\\w+\\.\\w+(: line \\d+)?): ', 1), ''), flags[1]) FROM filter_runs",
                        out))
                .containsExactlyInAnyOrder(
                        "alone-u bad_input u.csv",
                        "alone-b bad_input B.mtx",
                        "shape bad_input D.mtx: line 3",
                        "wide bad_input u.csv: line 1",
                        "gap bad_input u.csv: line 3",
                        "skip bad_input u.csv: line 3",
                        "short bad_input u.csv: line 2",
                        "late bad_input changes.csv: line 3",
                        "outside bad_input changes.csv: line 4",
                        "matrix bad_input changes.csv: line 3",
                        "indefinite bad_input changes.csv: line 4",
                        "misnamed ok unused_files");
        assertThat(DuckDb.number("SELECT count(*) FROM files WHERE path LIKE '%notes.csv' AND status = 'unused'", out))
                .isEqualTo(12);
    }

    @Test
    void aForecastTakesTheInputsAndChangesOfItsOwnSteps() throws IOException {
        Path model = model(
                "driven",
                "y.csv",
                "k,y1,y2\n1,,\n",
                "u.csv",
                "k,u1\n1,1\n2,10\n3,100\n",
                "B.mtx",
                ARRAY + "2 1\n1\n0\n",
                "D.mtx",
                ARRAY + "2 1\n0.5\n0\n",
                "changes.csv",
                "k,matrix,row,column,value\n3,A,1,1,2\n3,R,1,1,7\n");
        Path out = folder.resolve("out");
        Sonde.ok("filter", model, "--forecast", 2, "--out", out);

        assertThat(DuckDb.column(
                        "SELECT concat_ws(' ', step, forecast_mean::INT, round(forecast_var, 9)) FROM filter_forecasts"
                                + " WHERE 1 IN (state, sensor) ORDER BY step, sensor NULLS FIRST",
                        out))
                .containsExactly("2 11 3.0", "2 16 4.0", "3 122 13.0", "3 172 20.0");
        assertThat(Sonde.refused("filter", model, "--forecast", 3, "--out", folder.resolve("further")))
                .contains("it ends at step 3, but --forecast goes on to step 4");
        assertThat(Sonde.refused("filter", model, "--method", "steady", "--out", folder.resolve("steady")))
                .contains("needs constant matrices, and A changes at step 3");
    }

    @Test
    void badFoldersGetARowThatNamesTheFileAndDoubtfulOnesAWarning() throws IOException {
        model("good");
        model("again/good", "y.csv", "k,y1,y2\n1,3,1\n3,1,0\n");
        model("shape", "C.mtx", ARRAY + "1 3\n1\n1\n1\n");
        model("lopsided", "Q.mtx", ARRAY + "2 2\n1\n0.5\n0\n1\n");
        model("negative", "R.mtx", ARRAY + "2 2\n1\n2\n2\n1\n");
        model("nan", "A.mtx", ARRAY + "2 2\n1\nnan\n0\n1\n");
        model("huge", "P0.mtx", ARRAY + "3000000000 3000000000\n");
        model("long", "y.csv", "k,y1,y2\n1,3,1\n99000000,1,0\n");
        Files.delete(model("lacking").resolve("x0.mtx"));
        String empty = "%%MatrixMarket matrix coordinate real general\n";
        String square = empty + "40000 40000 0\n";
        model(
                "dense",
                "A.mtx",
                square,
                "Q.mtx",
                square,
                "P0.mtx",
                square,
                "C.mtx",
                empty + "2 40000 0\n",
                "x0.mtx",
                empty + "40000 1 0\n");
        model("blind", "C.mtx", ARRAY + "2 2\n1\n1\n0\n0\n");
        model("wild", "y.csv", "k,y1,y2\n1,-999,1\n");
        Path out = folder.resolve("out");
        Sonde run = Sonde.run("filter", folder.resolve("models/*"), "--out", out, "--strict");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("Warning: blind: No sensor sees 1", "Warning: wild: The NIS");
        assertThat(DuckDb.column(
                        "SELECT concat_ws(' ', event_id, status, nullif(regexp_extract(message, '/(\\w+\\.\\w+):"
                                + " ', 1), ''), flags[1]) FROM filter_runs",
                        out))
                .containsExactlyInAnyOrder(
                        "models/good ok",
                        "again/good ok missing_rows",
                        "shape bad_input C.mtx",
                        "lopsided bad_input Q.mtx",
                        "negative bad_input R.mtx",
                        "nan bad_input A.mtx",
                        "huge bad_input P0.mtx",
                        "long too_large y.csv",
                        "lacking bad_input x0.mtx",
                        "dense too_large A.mtx",
                        "blind ok unobservable",
                        "wild ok nis_high");
        assertThat(DuckDb.number("SELECT count(*) FROM files WHERE status = 'refused'", out))
                .isEqualTo(8);
        // By hand: the forecast has variance 2, so the gain is 2/3; the smoother's is 2/5, and the next estimate 11/8.
        Map<String, Object> first = DuckDb.query(
                        "FROM filter_states WHERE event_id = 'models/good' AND step = 1 AND state = 1", out)
                .get(0);
        assertThat((double) first.get("filtered_mean")).isCloseTo(2, within(1e-14));
        assertThat((double) first.get("smoothed_mean")).isCloseTo(1.75, within(1e-14));
        assertThat((double) first.get("smoothed_var")).isCloseTo(0.5, within(1e-14));
    }

    @Tag("long")
    @Test
    void theReportDrawsRunsWithoutMeasurementsOrSmoother() throws IOException {
        model("silent", "y.csv", "k,y1,y2\n1,,\n");
        model("certain", "R.mtx", ARRAY + "2 2\n0\n0\n0\n0\n");
        model("broken", "y.csv", "");
        Path out = folder.resolve("out");
        Sonde.ok("filter", folder.resolve("models"), "--no-smoother", "--out", out);
        Sonde.ok("report", out);
        assertThat(out.resolve("report.html"))
                .content()
                .contains("Filtered models: events", "with 95% intervals", "bad_input", "unobservable");
        Sonde.ok("report", out, "--most", 1);
        assertThat(out.resolve("report.html")).content().contains("NIS furthest from 1");

        // Only the second output was smoothed, and each event's figure has its own output's rows.
        Path other = folder.resolve("other");
        Sonde.ok("filter", folder.resolve("models"), "--out", other);
        Sonde.ok("report", out, other, "--event", "certain");
        assertThat(Pattern.compile("alt=\"states\" src=\"[^,]*,([^\"]*)")
                        .matcher(Files.readString(out.resolve("report.html")))
                        .results()
                        .map(image -> new String(Base64.getDecoder().decode(image.group(1)), StandardCharsets.UTF_8)
                                .contains("smoothed")))
                .containsExactly(true, false);
        assertThat(Sonde.refused("plot", out, other, "--event", "certain", "--out", folder.resolve("no.svg")))
                .contains("several of the outputs hold this event");
    }

    @Test
    void anotherFilterIsNamedAndNotSmoothed() throws IOException {
        Path model = model("good");
        Path out = folder.resolve("out");
        Sonde.ok("filter", model, "--method", "RRSQRT", "--rank", 1, "--out", out);
        assertThat(DuckDb.column("SELECT method || flags::TEXT FROM filter_runs", out))
                .containsExactly("rrsqrt[reduced_rank, arbitrary_start]");
        Sonde.ok("filter", model, "--method", "steady", "--out", out, "--overwrite");
        assertThat(DuckDb.number("SELECT count(smoothed_mean) FROM filter_states", out))
                .isZero();
        // The true variance of the steady gain's first estimate, (1 − K)²·2 + K², and not the steady one, K.
        double gain = (Math.sqrt(5) - 1) / 2;
        assertThat(DuckDb.number("SELECT filtered_var FROM filter_states WHERE step = 1", out))
                .isCloseTo(2 * (1 - gain) * (1 - gain) + gain * gain, within(1e-13));
    }

    @Test
    void nothingUsableIsBadInputAndWritesNothing() throws IOException {
        Path model = model("good");
        Path out = folder.resolve("out");
        assertThat(Sonde.refused("filter", model, "--method", "ssqrt", "--rank", 2, "--out", out))
                .contains("SSQRT ignores Q", "nothing was written");
        assertThat(Sonde.refused("filter", model, "--method", "rrsqrt", "--out", out))
                .contains("--rank");
        assertThat(Sonde.refused("filter", model, "--method", "best", "--out", out))
                .contains("square_root");
        assertThat(Sonde.refused("filter", model.resolve("notes.csv"), "--out", out))
                .contains("no model");
        assertThat(Sonde.refused("simulate", "filter", "--states", 0, "--out", out))
                .contains("--states is 0");
        assertThat(folder.toFile().list()).containsExactly("models");
    }
}
