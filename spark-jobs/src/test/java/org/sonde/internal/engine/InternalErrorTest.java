package org.sonde.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.fixtures.DuckDb;
import org.sonde.internal.cli.Session;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.events.EventList;
import org.sonde.internal.engine.events.EventRunner;
import org.sonde.internal.engine.events.Samples;
import org.sonde.internal.engine.events.SearchJob;
import org.sonde.internal.engine.events.SpanSearch;
import org.sonde.internal.formats.csv.RowList;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;

/** A method with bugs in it, through the whole engine. Each event's id says what goes wrong with it. */
class InternalErrorTest {
    private static final Table<Outcome<String>> TABLE = new Table<>(
            "things",
            "",
            Outcome.<String>columns()
                    .include(
                            Outcome::result,
                            new Columns<String>().count("share", "", id -> 12 / (id.equals("column") ? 0 : 4))));

    private static final Sink<Outcome<String>> DETAILS = Outcome.Detail.sink(
            "details",
            "",
            new Columns<Integer>().count("inverse", "", i -> 6 / i),
            (String id) -> List.of(1, id.equals("detail") ? 0 : 2));

    @TempDir
    Path folder;

    private final ByteArrayOutputStream said = new ByteArrayOutputStream();

    private record Buggy() implements SearchJob<String> {
        @Override
        public Set<String> quantities() {
            return Set.of("density");
        }

        @Override
        public List<String> required() {
            return List.of("density");
        }

        @Override
        public double growth() {
            return 1;
        }

        @Override
        public long searchReach() {
            return 0;
        }

        @Override
        public long longestGap() {
            return 0;
        }

        @Override
        public long reach(Event event, String quantity) {
            return List.of(1L).get(event.id().equals("reach") ? 1 : 0);
        }

        @Override
        public List<Outcome<String>> solve(Event event, Samples samples) {
            return switch (event.id()) {
                case "solve" -> throw new IllegalArgumentException("sample 0 is NaN");
                case "endless" -> solve(event, samples);
                case "store" -> throw new UncheckedIOException(new IOException("timed out"));
                default -> List.of(Outcome.ok(event, List.of(), event.id()));
            };
        }

        @Override
        public List<Outcome<String>> relate(List<Outcome<String>> outcomes) {
            throw new IllegalStateException("singular");
        }

        @Override
        public List<Outcome<String>> search(Samples samples, long from, long to) {
            if (samples.platform().equals("a")) {
                throw new ArithmeticException("overflow");
            }
            return List.of(Outcome.ok(Event.found("b", from, from, Options.NONE), List.of(), ""));
        }
    }

    /** Whether {@code --strict} lets it pass. With no rows the events are searched for. */
    private boolean run(String... rows) throws IOException {
        Path samples = Files.writeString(
                folder.resolve("n.csv"), "time,platform,density\n2020-01-01T01:00,a,5\n2020-01-01T01:00,b,5\n");
        Path events = Files.writeString(
                folder.resolve("events.csv"),
                Stream.of(rows)
                        .map(row -> row + ",2020-01-01T01:00\n")
                        .collect(Collectors.joining("", "event_id,platform,time\n", "")));
        Job job = Job.of(new Usage("buggy", "", Usage.Arguments.NONE), run -> {
            EventList list = rows.length == 0
                    ? null
                    : new EventList(run, run.host().path(events.toString()), RowList::open, List.of(), List.of());
            run.write(
                    list == null
                            ? new SpanSearch<>(run, new Buggy(), TABLE.name()).events(found -> found)
                            : new EventRunner<>(run, new Buggy(), list).listed(list),
                    TABLE,
                    List.of(DETAILS),
                    List.of("event_id", "share"));
        });
        var stream = new PrintStream(said, true, StandardCharsets.UTF_8);
        try (var session = new Session(Map.of("spark.master", "local[2]"), stream, stream)) {
            Options options = Options.NONE
                    .with(OutputOptions.OUT, folder.resolve("out").toString())
                    .with(OutputOptions.STRICT, true);
            return job.run(session, new Request(options, List.of(samples.toString())));
        }
    }

    private List<Object> column(String query) {
        return DuckDb.column(query, folder.resolve("out"));
    }

    @Test
    void aBugAtAnyStageIsItsEventsRowAndTheOthersKeepTheirs() throws IOException {
        assertThat(run("good,a", "reach,a", "solve,a", "endless,a", "column,a", "detail,a", "pair,a", "pair,b"))
                .isFalse();
        assertThat(column("SELECT event_id || share FROM things WHERE status = 'ok'"))
                .containsExactly("good3");
        assertThat(column("SELECT event_id || ' ' || regexp_extract(message, '\\w+(Exception|Error)')"
                        + " FROM things WHERE status = 'internal_error'"))
                .containsExactlyInAnyOrder(
                        "reach IndexOutOfBoundsException",
                        "solve IllegalArgumentException",
                        "endless StackOverflowError",
                        "column ArithmeticException",
                        "detail ArithmeticException",
                        "pair IllegalStateException",
                        "pair IllegalStateException");
        assertThat(said.toString(StandardCharsets.UTF_8))
                .contains(
                        "1 ok, 7 internal_error",
                        "InternalErrorTest.java:",
                        "details (" + column("FROM details").size() + " rows)");
    }

    @Test
    void aSpanThatCannotBeSearchedHasARow() throws IOException {
        assertThat(run()).isFalse();
        assertThat(column("SELECT platform || ' ' || status FROM things"))
                .containsExactlyInAnyOrder("a internal_error", "b ok");
        assertThat(said.toString(StandardCharsets.UTF_8)).contains("2020-01-01T06:00:00Z was not searched", "overflow");
    }

    @Test
    void aStoresFailureIsNoStatus() {
        assertThatThrownBy(() -> run("good,a", "store,a")).hasRootCauseMessage("timed out");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
