package org.sonde.internal.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.fixtures.DuckDb;
import org.sonde.fixtures.RealData;
import org.sonde.internal.jobs.HapiMock.Fault;
import org.sonde.internal.jobs.HapiMock.Parameter;

/** {@code sonde fetch}, against a server on loopback. */
class FetchTest {
    private static final Instant NOON = Instant.parse("2012-06-16T12:00:00Z");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    @Tag("data")
    void theRealShocksAreFoundThroughFaultsAnEmptyDayAndAKill(int version) throws Exception {
        Path original = RealData.path("shocks/wind_20120616");
        Path samples = scratch.resolve("samples");
        Sonde.ok(
                "ingest",
                original.resolve("WI_H0_MFI_25079.txt"),
                original.resolve("WI_K0_SWE_31798.txt"),
                "--out",
                samples);
        try (var server = new HapiMock(version)) {
            var field = server.add("WI_H0_MFI@0", new Parameter("BF1", "nT", 1), new Parameter("BGSM", "nT (1min)", 3));
            server.add("WI_H1_SWE", new Parameter("Proton_Np_nonlin", "cm^{-3}", 1));
            var plasma = server.add("WI_K0_SWE", new Parameter("V_GSM", "km/s", 3), new Parameter("Np", "#/cc", 1));
            String vectors = "SELECT epoch_ms(a.time) AS ms, concat_ws(',', a.x, a.y, a.z) AS v";
            DuckDb.query(vectors + " FROM samples a WHERE quantity = 'b'", samples)
                    .forEach(row ->
                            field.put(Instant.ofEpochMilli((Long) row.get("ms")), List.of("0", "" + row.get("v"))));
            // Three digits, as CDAWeb gives them.
            DuckDb.query(
                            "SELECT epoch_ms(a.time) AS ms, printf('%.2e,%.2e,%.2e', a.x, a.y,"
                                    + " a.z) AS v, printf('%.2e', b.value) AS n"
                                    + " FROM samples a JOIN samples b USING (time) WHERE a.quantity ="
                                    + " 'velocity' AND b.quantity = 'density'",
                            samples)
                    .forEach(row -> plasma.put(
                            Instant.ofEpochMilli((Long) row.get("ms")), List.of("" + row.get("v"), "" + row.get("n"))));
            List<Object> command = command(server, "wind", "2012-06-18");

            server.faults = query -> query.matches(".*K0.*(start|min)=2012-06-16.*") ? Fault.STALL : Fault.NONE;
            Process fetch = Sonde.process(command)
                    .redirectErrorStream(true)
                    .redirectOutput(scratch.resolve("log").toFile())
                    .start();
            try {
                assertThat(server.stalled.await(60, TimeUnit.SECONDS)).isTrue();
            } finally {
                fetch.destroyForcibly().waitFor();
            }
            assertThat(files()).doesNotContain("wi_k0_swe_20120616.csv").anyMatch(name -> !name.endsWith(".csv"));

            Map<String, Integer> tries = new ConcurrentHashMap<>();
            server.faults =
                    query -> List.of(Fault.ERROR, Fault.CUT, Fault.NONE).get(tries.merge(query, 1, Integer::sum) - 1);
            Sonde.ok(command.toArray());
            assertThat(files()).hasSize(6).allMatch(name -> name.matches("wi_.*_2012061[67].csv"));
            assertThat(server.mostAtOnce).hasValueBetween(1, 2);
            server.requests.clear();
            assertThat(Sonde.ok(command.toArray()).err()).contains("6 already there");
            assertThat(server.requests).isEmpty();
        }
        Path fits = scratch.resolve("fits");
        Path direct = scratch.resolve("direct");
        Sonde.ok("shocks", scratch.resolve("data"), "--out", fits, "--strict");
        Sonde.ok("shocks", samples, "--out", direct);
        // The three of that day in the Helsinki catalogue.
        assertThat(DuckDb.column(
                        "SELECT platform || strftime(time AT TIME ZONE 'UTC', ' %H:%M ')"
                                + " || status FROM shocks ORDER BY time",
                        fits))
                .containsExactly("wind 09:03 ok", "wind 19:35 ok", "wind 20:44 ok");
        Sonde.ok("compare", direct, fits, "--out", scratch.resolve("changes"));
        assertThat(DuckDb.number("SELECT max(abs(change_in_bars)) FROM compared_events", scratch.resolve("changes")))
                .isBetween(0.0, 0.25);
    }

    @Test
    @Tag("data")
    void cdawebsReplyForNoDataIsAnEmptyFile() {
        Path out = scratch.resolve("out");
        Sonde.ok(
                "ingest",
                RealData.path("hapi/wi_h1_swe_nodata.csv"),
                RealData.path("hapi/wi_h0_mfi_20240510.csv"),
                "--out",
                out,
                "--strict");
        assertThat(DuckDb.column("SELECT DISTINCT quantity FROM samples", out)).containsExactly("b");
    }

    @ParameterizedTest
    @EnumSource(names = {"ERROR", "CUT", "SHORT", "STALL", "PAGE", "ENDLESS", "MISDATED", "OUTSIDE"})
    void aBadReplyLeavesNoFileAndTheNextCallGetsOnlyThatDay(Fault fault) throws IOException {
        try (HapiMock server = ace(3)) {
            server.faults = query -> query.contains("start=2012-06-16") ? fault : Fault.NONE;
            List<Object> command = command(
                    server, "ac_h0_mfi", "2012-06-18", "--retries", 0, "--timeout", fault == Fault.STALL ? 2 : 60);
            Sonde failed = Sonde.run(command.toArray());
            assertThat(failed.status()).isEqualTo(1);
            assertThat(failed.err())
                    .contains("ac_h0_mfi_20120616.csv failed", "the same command")
                    .doesNotContain("Exception");
            assertThat(files()).containsExactly("ac_h0_mfi_20120617.csv");

            server.faults = query -> Fault.NONE;
            server.requests.clear();
            Sonde.ok(command.toArray());
            assertThat(server.requests).singleElement().asString().contains("parameters=BGSEc&start=2012-06-16");
            assertThat(rows("ac_h0_mfi_20120616.csv"))
                    .hasSize(720)
                    .last()
                    .isEqualTo("2012-06-16T23:59:00Z,719,1.25,-2.25");
        }
    }

    @Test
    void aDayThatIsTooMuchComesInHalvesAndIsReadWithNoOptions() throws IOException {
        try (HapiMock server = ace(2)) {
            server.faults = query -> query.contains("T12:") ? Fault.NONE : Fault.TOO_MUCH;
            assertThat(Sonde.ok(command(server, "ace", "2012-06-17").toArray()).err())
                    .contains("Warning: the server gives no density");
            assertThat(server.requests).hasSize(3);
        }
        Path out = scratch.resolve("out");
        Sonde.ok("ingest", scratch.resolve("data"), "--out", out);
        assertThat(DuckDb.column(
                        "SELECT concat_ws(' ', platform, source, frame, count(*)) FROM samples"
                                + " GROUP BY platform, source, frame",
                        out))
                .containsExactly("ace ac_h0_mfi gse 720");
    }

    @Test
    void anIdIsNoPathAndAUsersFileIsNotReplaced() throws IOException {
        try (HapiMock server = ace(3)) {
            server.add("../a b/c&d", new Parameter("q", "m", 1)).put(NOON, List.of("1.5"));
            Sonde.ok(command(server, "../a b/c&d", "2012-06-17").toArray());
            assertThat(scratch.toFile().list()).containsExactly("data");
            assertThat(rows(files().get(0))).containsExactly(NOON + ",1.5");

            Path own = Files.writeString(scratch.resolve("data/ac_h0_mfi_20120616.csv"), "mine\n");
            assertThat(Sonde.refused(
                            command(server, "ace", "2012-06-17", "--overwrite").toArray()))
                    .contains("fetch did not write it");
            assertThat(own).hasContent("mine");
            assertThat(Sonde.refused(command(server, "wind", "2012-06-17").toArray()))
                    .contains("has none of the datasets of wind");
            assertThat(Sonde.refused(command(server, "voyager", "2012-06-17").toArray()))
                    .contains("no mission", "wind");
            assertThat(Sonde.refused(command(server, "ace", "2012-06-15").toArray()))
                    .contains("--to");
            assertThat(Sonde.refused(command(server, "AC_H0_MFI", "2012-06-17", "--parameters", "B")
                            .toArray()))
                    .contains("no parameter B", "BGSEc");
        }
    }

    @Test
    void whatWasFetchedIsNotLostToAnotherChoiceOrToAnEmptyReply() throws IOException {
        try (HapiMock server = ace(3)) {
            server.faults = query -> Fault.UNENDED;
            Sonde.ok(command(server, "ace", "2012-06-17").toArray());
            assertThat(Sonde.refused(command(server, "AC_H0_MFI", "2012-06-17", "--parameters", "Magnitude")
                            .toArray()))
                    .contains("has the parameters BGSEc");
            server.add("AC_H0_MFI", new Parameter("BGSEc", "nT", 3));
            assertThat(Sonde.run(command(server, "ace", "2012-06-17", "--overwrite")
                                    .toArray())
                            .err())
                    .contains("the file is kept");
            assertThat(rows("ac_h0_mfi_20120616.csv"))
                    .hasSize(720)
                    .last()
                    .isEqualTo("2012-06-16T23:59:00Z,719,1.25,-2.25");
        }
    }

    /** A day of the field, from noon to noon. */
    private static HapiMock ace(int version) throws IOException {
        var server = new HapiMock(version);
        var rows = server.add("AC_H0_MFI", new Parameter("Magnitude", "nT", 1), new Parameter("BGSEc", "nT", 3));
        for (int minute = 0; minute < 1440; minute++) {
            rows.put(NOON.plusSeconds(60 * minute), List.of("3", minute + ",1.25,-2.25"));
        }
        return server;
    }

    private List<Object> command(HapiMock server, String name, String to, Object... more) {
        var words = new ArrayList<Object>(
                List.of("fetch", name, "--from", "2012-06-16", "--to", to, "--server", server.address()));
        words.addAll(List.of("--out", scratch.resolve("data")));
        words.addAll(List.of(more));
        return words;
    }

    private List<String> files() {
        return Stream.of(scratch.resolve("data").toFile().list()).sorted().toList();
    }

    private List<String> rows(String file) throws IOException {
        return Files.readAllLines(scratch.resolve("data").resolve(file)).stream()
                .skip(1)
                .toList();
    }
}
