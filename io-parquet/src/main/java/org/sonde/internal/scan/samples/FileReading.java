package org.sonde.internal.scan.samples;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.formats.DataFile;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.formats.FileLog;
import org.sonde.internal.formats.Header;
import org.sonde.internal.formats.Variable;
import org.sonde.internal.formats.parquet.ParquetColumns;
import org.sonde.internal.formats.parquet.TypedColumns;
import org.sonde.internal.formats.parquet.TypedTable;
import org.sonde.internal.io.Words;
import org.sonde.internal.match.Binding;
import org.sonde.internal.match.Matching;
import org.sonde.internal.scan.Faults;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.scan.Formats;

/** The reading of one file as samples. Whatever is wrong with the file ends in its report, not in an exception. */
public final class FileReading implements Closeable {
    private static final int CHUNKS_PER_PARTITION = 4096;

    private final FileContext context;
    private final FileReport report;
    private final Deque<FileHourBlock> pending = new ArrayDeque<>();
    private @Nullable Extraction extraction;
    private Header header = Header.plain("", List.of());
    private List<Binding> bindings = List.of();
    private Origin origin;
    private int sequence;

    /** Opens the file and matches its variables to the {@code wanted} quantities. */
    public FileReading(FileContext context, Predicate<String> wanted) {
        this(context, wanted, NeededHours.everything());
    }

    /** The same for a job that has no use for samples beyond its {@code needs}, though it may be given them. */
    FileReading(FileContext context, Predicate<String> wanted, NeededHours needs) {
        this.context = context;
        this.report = new FileReport(context.file().display());
        this.origin = Origin.of(context.file(), "");
        report.version(origin.versionText());
        guarded(() -> open(wanted, needs));
    }

    /** Of one partition of a DataFrame. The partitions count as one file, whose chunks follow each other. */
    FileReading(FileContext context, TypedColumns columns, int partition, Predicate<String> wanted) {
        this.context = context;
        report = new FileReport(context.file().display());
        origin = Origin.of(context.file(), "");
        sequence = partition * CHUNKS_PER_PARTITION;
        guarded(() -> open(columns, wanted, NeededHours.everything()));
    }

    public Header header() {
        return header;
    }

    public List<Binding> bindings() {
        return bindings;
    }

    /** Reads whatever is left, and gives the whole report. */
    public FileReport finish() {
        return finish(block -> {});
    }

    /** The same, showing the samples on the way. */
    public FileReport finish(Consumer<Block> seen) {
        for (FileHourBlock piece = next(); piece != null; piece = next()) {
            seen.accept(piece.block());
        }
        return report;
    }

    /** Null at the end. */
    @Nullable
    FileHourBlock next() {
        while (pending.isEmpty() && extraction != null) {
            Extraction open = extraction;
            guarded(() -> {
                Collection<SampleGatherer> gatherers = open.next(report);
                if (gatherers == null) {
                    end("");
                } else {
                    gatherers.forEach(gatherer -> gatherer.finish(origin, sequence, report, pending::add));
                    sequence++;
                }
            });
        }
        return pending.poll();
    }

    private void open(Predicate<String> wanted, NeededHours needs) throws IOException {
        byte[] start = Formats.start(context);
        if (ParquetColumns.recognises(start)) {
            open(ParquetColumns.open(context), wanted, needs);
        } else {
            match(Formats.open(context, start), wanted, needs);
        }
    }

    private void open(TypedColumns columns, Predicate<String> wanted, NeededHours needs) throws IOException {
        if (!StoredExtraction.recognises(columns)) {
            match(Faults.closingOnFailure(columns, () -> new TypedTable(columns, context)), wanted, needs);
            return;
        }
        header = Header.plain(columns.format() + " samples", List.of());
        report.format(header.format());
        var stored = new StoredExtraction(columns, context.options(), wanted);
        extraction = stored;
        stored.skipUnneeded(needs, report);
    }

    private void match(DataFile file, Predicate<String> wanted, NeededHours needs) throws IOException {
        header = file.header();
        report.format(header.format());
        origin = Origin.of(context.file(), header.version());
        report.version(origin.versionText());
        Matching matching = Faults.closingOnFailure(file, () -> new Matching(header, context, wanted));
        bindings = matching.bindings();

        extraction = new BoundExtraction(file, matching, context, needs);
    }

    private void guarded(Faults.Step step) {
        Faults.of(context, step).ifPresent(this::end);
    }

    private void end(String status) {
        FileLog log = context.log();
        if (status.isEmpty() && report.channels().isEmpty() && !log.hasProblems()) {
            List<String> names = header.variables().stream()
                    .filter(v -> v.state() != Variable.State.EMPTY)
                    .map(Variable::name)
                    .toList();
            report.ifEmpty(
                    !bindings.isEmpty()
                            ? "it has no valid samples"
                            : names.isEmpty()
                                    ? (header.variables().isEmpty()
                                                    && header.format().equals("table")
                                            ? "it has nothing but times; a list of events goes after --events"
                                            : "it has no records of anything wanted")
                                    : "none of its variables (" + Words.list(names)
                                            + ") is a wanted quantity; if one is, name it with --map");
        }
        // Samples that were mapped when they were first read still answer to that map.
        context.options().maps().stream()
                .filter(map -> extraction instanceof StoredExtraction
                        && report.channels().keySet().stream()
                                .anyMatch(channel -> channel.quantity().equals(map.quantity())
                                        && channel.source().endsWith("[mapped]")))
                .forEach(map -> log.apply("--map " + map));
        report.applied().addAll(log.applied());
        report.end(status, log.messages(), log.hasProblems());
        close();
    }

    @Override
    public void close() {
        Extraction open = extraction;
        extraction = null;
        Faults.close(open);
    }
}
