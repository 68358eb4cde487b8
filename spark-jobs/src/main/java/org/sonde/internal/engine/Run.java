package org.sonde.internal.engine;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.commit.Destination;
import org.sonde.internal.commit.Digest;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.commit.PendingOutput;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;
import org.sonde.internal.source.Lineage;
import org.sonde.internal.table.Column;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.StoredRows;
import org.sonde.internal.table.Table;

/** One job's way to its output: checked before any work, then written, published and summed up. */
public final class Run implements Closeable {
    private final Host host;
    private final Usage usage;
    private final Request request;
    private final @Nullable Destination destination;
    private final RunInput input;
    private final Map<String, String> circumstances = new TreeMap<>();
    private Options options;
    private @Nullable PendingOutput draft;
    private boolean skipped;
    private final List<Table<?>> tables = new ArrayList<>();
    private EventFiles.@Nullable Tracer tracer;
    private StoredRows.@Nullable Test kept;
    private Map<String, Long> keptStatuses = Map.of();
    private List<String> searched = List.of();

    /** Refuses a destination that may not be written. */
    public Run(Host host, Usage usage, Request request) throws IOException {
        this.host = host;
        this.usage = usage;
        this.request = request;
        options = request.options();
        if (request.hasDataFrames() && options.get(OutputOptions.RESUME)) {
            throw new BadInputException("--resume needs files, since nothing tells whether a DataFrame has changed");
        }
        boolean update = options.get(SearchOptions.UPDATE);
        if (request.hasDataFrames() && update) {
            throw new BadInputException("--update needs files, since nothing tells whether a DataFrame has changed");
        }
        input = new RunInput(this, request);
        String out = options.find(OutputOptions.OUT).orElse(null);
        destination =
                out == null ? null : Destination.of(out, update || options.get(OutputOptions.OVERWRITE), host.hadoop());
        if (destination != null && destination.overwrite()) {
            for (Dataset<Row> rows : request.dataFrames()) {
                destination.requireApartFrom(Lineage.of(rows, host.hadoop()));
            }
        }
    }

    public Host host() {
        return host;
    }

    public Options options() {
        return options;
    }

    /** Gives an option the value that other options or the inputs imply, in the form that run.json has. */
    public void assume(Option<?> option, Object value) {
        options = options.with(option, value);
    }

    public long seed() {
        return options.get(OutputOptions.SEED);
    }

    public RunInput input() {
        return input;
    }

    /** Something besides the options and inputs that decides how the work is cut up. Say it before the draft opens. */
    public void dependsOn(String what, String value) {
        circumstances.put(what, value);
    }

    /** Opens the draft and starts Spark, so every input must have been named by now. */
    public Cluster cluster() throws IOException {
        return draft().cluster();
    }

    /**
     * Writes events' rows, prints the first of them and says how many have each status.
     *
     * @param preview the columns to print, from the first sink's table
     */
    public <R> Digest write(
            JavaRDD<Outcome<R>> outcomes, Table<Outcome<R>> main, List<Sink<Outcome<R>>> others, List<String> preview)
            throws IOException {
        return write(
                outcomes,
                Stream.concat(Stream.of(Sink.of(main)), others.stream()).toList(),
                main.columns(),
                preview);
    }

    /** The same where no table has exactly one row for each event; {@code preview} names some of {@code columns}. */
    public <R> Digest write(
            JavaRDD<Outcome<R>> outcomes,
            List<Sink<Outcome<R>>> sinks,
            Columns<Outcome<R>> columns,
            List<String> preview)
            throws IOException {
        List<Column<Outcome<R>>> shown = preview.stream().map(columns::named).toList();
        Digest digest = write(
                "Solving",
                outcomes.map(Rescue::new),
                Rescue.sinks(
                        Stream.concat(sinks.stream(), Stream.ofNullable(tracer).map(EventFiles::<R>sink))
                                .toList()),
                (written, into) -> Summary.tally(written.outcome(), shown, into));
        Summary.print(kept == null ? "Events" : "Events that were redone", digest, preview, host);
        if (!searched.isEmpty()) {
            host.say("Searched: " + String.join("; ", searched));
        }
        skipped |= keptStatuses.keySet().stream().anyMatch(status -> !status.equals(Outcome.OK));
        skipped |= digest.counts().keySet().stream().anyMatch(status -> !status.equals(Outcome.OK));
        return digest;
    }

    /** Writes anything in batches that can be resumed; {@code doing} is for the display of progress. */
    public <R> Digest write(String doing, JavaRDD<R> results, List<Sink<R>> sinks, Digest.Tally<R> tally)
            throws IOException {
        Sink.tables(sinks).forEach(tables::add);
        return host.during(doing, () -> draft().write(results, sinks, tally));
    }

    /** Writes a small table from the driver. */
    public <R> void write(List<R> rows, Table<R> table) throws IOException {
        draft().writeAside(cluster().parallelize(rows, 1), table);
    }

    /** Computes a costly step that comes before a shuffle, and keeps it as batches that can be resumed. */
    public <T> JavaRDD<T> save(String doing, JavaRDD<T> items) throws IOException {
        return host.during(doing, () -> draft().save(items));
    }

    /** The same for a step that the driver leads. */
    public <T> List<T> lead(String doing, PendingOutput.Step<List<T>> step) throws IOException {
        return host.during(doing, () -> draft().save(step));
    }

    /** Has the events that are written from now on traced to their files. */
    public void trace(EventFiles.Tracer files) {
        tracer = files;
    }

    /** Has rows of the earlier output added to the tables that are written in batches. */
    void keep(StoredRows.Test rows, Map<String, Long> statuses) {
        kept = rows;
        keptStatuses = statuses;
    }

    /** What to say, after the events, of the time that was searched. */
    void searched(List<String> platforms) {
        searched = platforms;
    }

    String command() {
        return usage.name();
    }

    /** As in run.json. */
    Map<String, Object> settings() {
        var settings = new LinkedHashMap<String, Object>();
        usage.options().stream()
                .filter(Run::isRecorded)
                .forEach(option -> settings.put(option.field(), options.held(option)));
        return settings;
    }

    /** Notes something that {@code --strict} does not let pass. */
    public void skip() {
        skipped = true;
    }

    public Destination destination() {
        return requireNonNull(destination, "this run has no --out");
    }

    boolean hasDraft() {
        return draft != null;
    }

    public PendingOutput draft() throws IOException {
        if (draft == null) {
            host.beforeDelay();
            var facts = new TreeMap<>(circumstances);
            usage.options().stream()
                    .filter(option -> !OutputOptions.ALL.contains(option) && isRecorded(option))
                    .forEach(option ->
                            facts.put(option.toString(), Objects.toString(options.held(option), "not given")));
            facts.put(
                    "the order of the inputs",
                    String.format(Locale.ROOT, "%08x", input.names().hashCode()));
            facts.put("--seed", Long.toString(seed()));
            facts.put("the command", usage.name());
            facts.put("the version of Sonde", Version.program());
            facts.put("the input", input.stamp());
            draft = PendingOutput.open(
                    destination(),
                    facts,
                    () -> Cluster.of(host.spark(), host.hadoop()),
                    options.get(OutputOptions.RESUME),
                    host::say);
            if (request.hasDataFrames()) {
                draft.abandon();
            }
        }
        return draft;
    }

    private static boolean isRecorded(Option<?> option) {
        return !OutputOptions.UNRECORDED.contains(option.name());
    }

    /** Publishes, if it has a destination. Returns false if {@code --strict} objects to something that was skipped. */
    public boolean finish() throws IOException {
        if (destination != null) {
            StoredRows.Test rows = kept;
            if (rows != null) {
                host.during("Keeping earlier rows", () -> {
                    draft().keep(tables, rows);
                    return tables;
                });
            }
            Manifest manifest = draft().publish(Version.program(), usage.name(), seed(), settings(), input.names());
            List<String> parts = manifest.contents().stream()
                    .map(part -> manifest.tables().containsKey(part)
                            ? part + " (" + Words.count(manifest.tables().get(part), "row") + ")"
                            : part)
                    .toList();
            host.say("Wrote " + destination + ": " + String.join(", ", parts));
        }
        return !(skipped && options.get(OutputOptions.STRICT));
    }

    @Override
    public void close() throws IOException {
        if (draft != null) {
            draft.close();
        }
        input.discard();
    }
}
