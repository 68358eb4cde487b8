package org.sonde.internal.engine;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Iterators;
import org.sonde.internal.io.Stamp;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.Option;
import org.sonde.internal.scan.FileIndex;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.scan.InputOptions;
import org.sonde.internal.scan.Inputs;
import org.sonde.internal.scan.RowColumns;
import org.sonde.internal.scan.ScanOverview;
import org.sonde.internal.scan.fixes.FixScan;
import org.sonde.internal.scan.fixes.SourcedTrack;
import org.sonde.internal.scan.fixes.SpeedRule;
import org.sonde.internal.scan.fixes.Track;
import org.sonde.internal.scan.samples.NeededHours;
import org.sonde.internal.scan.samples.SampleScan;

/** What a run reads: its files or its DataFrame, and its lists. It records them for run.json and for resuming. */
public final class RunInput {
    private final Run run;
    private final Request request;
    private final ReadOptions options;
    private final List<String> names = new ArrayList<>();
    private final Stamp stamp = new Stamp();
    private final Stamp lists = new Stamp();
    private final StagedLists staged;
    private @Nullable Inputs listed;

    /** The samples of a run's inputs, and what the driver knows of them. */
    public record Scan(SampleScan samples, ScanOverview overview, FileIndex index) {}

    /** One track for each platform, in no order. Spark cleans them again for each action. */
    public record Tracks(JavaRDD<Track> tracks, FileIndex index) {}

    /**
     * The files to read.
     *
     * @param completed gives a report on every file from those on the ones that were read
     * @param recorded whether the reports are left for a later update
     */
    public record Part(Predicate<InputFile> wanted, UnaryOperator<JavaRDD<FileReport>> completed, boolean recorded) {
        public static final Part ALL = new Part(file -> true, reports -> reports, false);
    }

    RunInput(Run run, Request request) {
        this.run = run;
        this.request = request;
        staged = new StagedLists(run);
        options = InputOptions.read(request.options());
        if (request.rows() != null) {
            names.add(RowColumns.SOURCE.name());
        }
    }

    /** As the user spelled them; none if the input is a DataFrame. */
    public List<String> arguments() {
        return request.arguments();
    }

    /** Whether there are neither files nor a DataFrame. */
    public boolean isEmpty() {
        return request.arguments().isEmpty() && request.rows() == null;
    }

    public ReadOptions options() {
        return options;
    }

    /** The text file of an option that names a list. Whatever else was given for it is copied into one first. */
    public Optional<Path> listFile(Option<String> option) throws IOException {
        return listFile(option, List.of());
    }

    /** The same; an earlier output gives the {@code carried} columns beside its events' ids, platforms and times. */
    public Optional<Path> listFile(Option<String> option, Collection<String> carried) throws IOException {
        Dataset<Row> rows = request.lists().get(option.name());
        if (!run.options().has(option)) {
            return Optional.empty();
        }
        run.host().beforeDelay();
        return Optional.of(
                rows == null
                        ? staged.of(run.host().path(run.options().get(option)), carried)
                        : staged.of(option.name(), rows));
    }

    /** How a list's file is spelled. */
    public ReadOptions spelling(Path list) {
        return InputOptions.read(staged.spelling(list, request.options())).spellingOnly();
    }

    /** What a list's file is to be called. */
    public String display(Path list) {
        return staged.display(list);
    }

    /** Records inputs for the manifest, and makes sure that publishing will not replace them. */
    public void reads(List<Path> paths) throws IOException {
        List<Path> originals = paths.stream().flatMap(staged::original).toList();
        alsoReads(originals);
        record(List.of(), paths.stream().map(this::display).toList());
    }

    /** Files or folders that the inputs lead to. A run is not resumed if they have changed. */
    public void alsoReads(List<Path> paths) throws IOException {
        run.host().beforeDelay();
        run.destination().requireApartFrom(paths);
        for (Path path : paths) {
            lists.addTree(path, run.host().hadoop());
        }
    }

    /**
     * Lists the input files, if it has any. {@code others} are files that may lie among them, such as an event list.
     */
    public void list(List<Path> others) throws IOException {
        if (request.rows() == null) {
            run.host().beforeDelay();
            listed = Inputs.list(
                    arguments(),
                    Stream.concat(
                                    others.stream().flatMap(staged::original),
                                    Stream.of(run.destination().folder()))
                            .toList(),
                    run.host().hadoop());
            record(listed.places(), listed.names());
            stamp.add(listed.stamp());
        }
    }

    /** The input files, for a job that takes no DataFrame. */
    public Inputs files() throws IOException {
        if (listed == null) {
            list(List.of());
        }
        return requireNonNull(listed);
    }

    /**
     * Reads samples and writes the table {@code files}. An empty set of quantities stands for all.
     *
     * @param needs asked for only if some of the files may be read in part
     */
    public Scan samples(Set<String> quantities, Function<Cluster, NeededHours> needs, Part part) throws IOException {
        Cluster cluster = start(part);
        Dataset<Row> rows = request.rows();
        boolean choosy = rows == null
                && (part.recorded
                        || files().files().stream().anyMatch(file -> file.name().endsWith(".parquet")));
        SampleScan samples = rows != null
                ? SampleScan.of(cluster, rows, options, quantities)
                : SampleScan.of(
                        cluster,
                        files().only(
                                        place -> part.wanted.test(
                                                requireNonNull(listed).files().get(place)),
                                        true),
                        options,
                        quantities,
                        choosy ? needs.apply(cluster) : NeededHours.everything());
        JavaRDD<FileReport> reports = run.host().during("Reading", () -> part.completed.apply(samples.files()));
        return new Scan(samples, account(reports, ScanOverview::of, "samples"), index(reports, part));
    }

    /**
     * Reads tracks, writes the table {@code files}, and says what became of them.
     *
     * @throws BadInputException if there is no usable fix
     */
    public Tracks tracks(SpeedRule rule, Part part) throws IOException {
        Cluster cluster = start(part);
        Dataset<Row> rows = request.rows();
        FixScan scan = rows != null
                ? FixScan.of(cluster, rows, options, rule)
                : FixScan.ofSome(cluster, files(), part.wanted, options, rule);
        JavaRDD<FileReport> reports = run.host().during("Reading", () -> part.completed.apply(scan.files()));
        account(reports, "fixes");
        return new Tracks(scan.tracks().map(SourcedTrack::track), index(reports, part));
    }

    /** The driver holds a partition of the reports at a time. */
    private FileIndex index(JavaRDD<FileReport> reports, Part part) throws IOException {
        var index = new FileIndex();
        Iterator<FileReport> all = Rdds.iterator(reports);
        if (part.recorded && hasFiles()) {
            var json = new ObjectMapper();
            run.draft().writeNotes(Earlier.FILES, Iterators.flatMap(all, report -> {
                index.add(report);
                return Stream.of(report)
                        .filter(opened -> opened.identity() != null)
                        .map(opened -> json.valueToTree(opened.saved()).toString())
                        .iterator();
            }));
        }
        all.forEachRemaining(index::add);
        return index;
    }

    /** Opens the draft, and says how much is about to be read. */
    public Cluster start(Part part) throws IOException {
        Inputs files = request.rows() == null ? files().only(part.wanted) : null;
        Cluster cluster = run.cluster();
        if (files != null) {
            run.host()
                    .say(String.format(
                            Locale.ROOT,
                            "Reading %s (%.1f MB)",
                            Words.count(files.files().size(), "file"),
                            files.bytes() / 1e6));
        }
        return cluster;
    }

    /** Runs a scan, refuses it if it gives none of what is {@code wanted}, writes {@code files} and sums that up. */
    public void account(JavaRDD<FileReport> files, String wanted) throws IOException {
        summarise(account(files, ScanOverview::withoutChannels, wanted));
    }

    /** Says what became of the files. */
    public void summarise(ScanOverview overview) {
        Summary.ofFiles(overview, run.host());
        if (overview.troubled() > 0) {
            run.skip();
        }
    }

    List<String> names() {
        return names;
    }

    String stamp() {
        var all = new Stamp();
        all.add(stamp);
        all.add(lists);
        return all.toString();
    }

    /** Of what is read beside the input files. */
    String listsStamp() {
        return lists.toString();
    }

    boolean hasFiles() {
        return request.rows() == null;
    }

    void discard() throws IOException {
        staged.delete();
    }

    private ScanOverview account(
            JavaRDD<FileReport> files, Function<JavaRDD<FileReport>, ScanOverview> summing, String wanted)
            throws IOException {
        ScanOverview overview = run.host().during("Reading", () -> summing.apply(files));
        overview.requireUsable(options, wanted);
        run.draft().writeAside(files, FileReport.TABLE);
        return overview;
    }

    private void record(List<Path> places, List<String> shown) throws IOException {
        if (run.hasDraft()) {
            throw new IllegalStateException("an input that is named after the draft opens is not in its fingerprint");
        }
        run.destination().requireApartFrom(places);
        names.addAll(shown);
    }
}
