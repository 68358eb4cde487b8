package org.sonde.internal.commit;

import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.Words;
import org.sonde.internal.table.StoredRows;
import org.sonde.internal.table.Table;

/**
 * An output being written. It grows in a hidden folder beside its destination and takes that name only when whole.
 *
 * <p>Each attempt at a task writes files of its own, and the driver takes those of one attempt at each, so a retried or
 * speculative task can neither lose nor double a row. A draft that is closed unpublished stays if it holds finished
 * batches, which a later run of the same {@link RunFingerprint} can take up.
 */
public final class PendingOutput implements Closeable {
    /** Starts the names of the stages that are worth resuming for. */
    private static final String COSTLY = Storage.HIDDEN + "stage-";

    private static final String CHEAP = Storage.HIDDEN + "aside-";

    private final Destination destination;
    private final Configuration conf;
    private final Lease lease;
    private final Consumer<String> say;
    private final RunFingerprint fingerprint;
    private final Cluster cluster;
    private final Publication publication;
    private final boolean resumed;
    private final Map<String, Long> tables = new TreeMap<>();
    private final Set<String> contents = new TreeSet<>();

    private final Thread cleaner = new Thread(this::leave);
    private int stages;
    private String variant = "";
    private boolean abandoned;
    private boolean over;

    private PendingOutput(
            Destination destination,
            Lease lease,
            SortedMap<String, String> facts,
            Supplier<Cluster> spark,
            boolean resume,
            Consumer<String> say)
            throws IOException {
        this.destination = destination;
        this.lease = lease;
        this.say = say;
        conf = destination.conf();
        destination.undoPublications();
        destination.check();
        var wanted = new RunFingerprint(facts, 0);
        Map<Path, RunFingerprint> earlier = interrupted();
        Optional<Path> alike = earlier.keySet().stream()
                .filter(draft ->
                        wanted.changesSince(requireNonNull(earlier.get(draft))).isEmpty())
                .findFirst();
        resumed = resume && alike.isPresent();
        if (resume && alike.isEmpty() && !earlier.isEmpty()) {
            throw new BadInputException("the interrupted run for " + destination
                    + " cannot be resumed, as these have changed: "
                    + Words.list(wanted.changesSince(earlier.values().iterator().next()))
                    + ". Put them back, or leave out --resume to start afresh");
        }
        if (!resumed && (resume || alike.isPresent())) {
            say.accept(
                    resume
                            ? "There is no interrupted run to resume; starting from the beginning"
                            : "Starting afresh; --resume would keep the batches that an interrupted run has finished");
        }
        Cluster now = spark.get();
        fingerprint = resumed ? requireNonNull(earlier.get(alike.get())) : new RunFingerprint(facts, now.cores());
        cluster = new Cluster(now.spark(), conf, fingerprint.parallelism());
        publication =
                new Publication(destination, resumed ? alike.get() : new HiddenNames(destination).fresh(Storage.DRAFT));
        Storage.makeFolder(publication.output(), conf);
        destination.system().delete(Storage.child(publication.output(), Manifest.FILE), false);
        if (!resumed) {
            fingerprint.write(publication.draft(), conf);
        }
        Runtime.getRuntime().addShutdownHook(cleaner);
    }

    /**
     * Claims the destination, and takes up an interrupted draft or starts a new one.
     *
     * @param facts all that decides the rows, by the names under which a user knows them
     * @param spark asked for only once the destination is known to be free
     * @throws BadInputException if another run has the destination, or the draft to be resumed had another fingerprint
     */
    public static PendingOutput open(
            Destination destination,
            SortedMap<String, String> facts,
            Supplier<Cluster> spark,
            boolean resume,
            Consumer<String> say)
            throws IOException {
        destination.makeParent();
        Lease lease = Lease.take(destination, say);
        try {
            return new PendingOutput(destination, lease, facts, spark, resume, say);
        } catch (IOException | RuntimeException e) {
            lease.close();
            throw e;
        }
    }

    /** With the cores of the run that began this draft, so that the work is divided as it was then. */
    public Cluster cluster() {
        return cluster;
    }

    /** Computes the results once and writes them to every sink, but for the batches that were finished before. */
    public <R> Digest write(JavaRDD<R> results, List<Sink<R>> sinks, Digest.Tally<R> tally) throws IOException {
        return write(stage(COSTLY, results.getNumPartitions()), results, sinks, tally);
    }

    /** Writes a table that is quick to make again, and whose partitions need not be the same in every run. */
    public <R> void writeAside(JavaRDD<R> rows, Table<R> table) throws IOException {
        write(stage(CHEAP, 0), rows, List.of(Sink.of(table)), Digest.Tally.none());
    }

    /**
     * Computes a costly step on the way to the results into the draft, so that neither a retry nor a resumed run
     * repeats it.
     */
    public <T> JavaRDD<T> save(JavaRDD<T> items) throws IOException {
        CheckpointedStage stage = stage(COSTLY, items.getNumPartitions());
        Map<Integer, URI> done = resumed ? stage.saved() : Map.of();
        announce(done.size(), items);
        return stage.save(items, done);
    }

    /** Something that the driver waits for. */
    public interface Step<T> {
        T run() throws IOException;
    }

    /**
     * The same for a step that the driver leads, which is one batch. Such steps must come in the same order in each
     * run.
     */
    public <T> List<T> save(Step<List<T>> step) throws IOException {
        return stage(COSTLY, 1).lead(step);
    }

    /** The place for something that another command adds to this output, such as a whole output of its own. */
    public Path entry(String name) {
        contents.add(name);
        return Storage.child(publication.output(), name);
    }

    /** Adds a text file from the driver. */
    public void writeLines(String name, Iterator<String> lines) throws IOException {
        contents.add(name);
        writeNotes(name, lines);
    }

    /** The same for a file that only Sonde reads, and that is not among the contents. */
    public void writeNotes(String name, Iterator<String> lines) throws IOException {
        try (Writer out = new BufferedWriter(new OutputStreamWriter(
                Storage.create(Storage.child(publication.output(), name), conf), StandardCharsets.UTF_8))) {
            while (lines.hasNext()) {
                out.append(lines.next()).append('\n');
            }
        }
    }

    /** Keeps the batches from here on apart from those of an interrupted run that was given another word. */
    public synchronized void distinguish(String word) {
        variant = "-" + word;
    }

    /** Adds rows of the output that is being replaced to tables that have been written. */
    public void keep(List<Table<?>> written, StoredRows.Test kept) throws IOException {
        lease.requireHeld();
        KeptRows.copy(written, kept, destination.folder(), stage(CHEAP, 0).folder(), publication.output(), cluster)
                .forEach((table, rows) -> tables.merge(table, rows, Long::sum));
    }

    /** Writes the manifest and puts the output in place. An earlier output is deleted only after that. */
    public synchronized Manifest publish(
            String programVersion, String command, long seed, Map<String, Object> settings, List<String> inputs)
            throws IOException {
        lease.requireHeld();

        String now =
                Instant.now().truncatedTo(java.time.temporal.ChronoUnit.SECONDS).toString();
        var manifest = new Manifest(
                Manifest.FORMAT_VERSION,
                programVersion,
                cluster.spark().version(),
                command,
                now,
                seed,
                settings,
                inputs,
                tables,
                List.copyOf(contents),
                new Inventory(publication.output(), conf).fingerprints());
        manifest.write(publication.output(), conf);
        publication.carryOut();
        over = true;
        try {
            for (FileStatus draft : new HiddenNames(destination).existing(Storage.DRAFT)) {
                new Publication(destination, draft.getPath()).discard();
            }
            for (FileStatus left : new HiddenNames(destination).existing(HiddenNames.SCRATCH)) {
                destination.system().delete(left.getPath(), true);
            }
        } catch (IOException e) {
            say.accept("The output is whole, but its draft could not be deleted: " + e.getMessage());
        }
        return manifest;
    }

    /** Gives up the batches too, as for input that turned out to be of no use. */
    public synchronized void abandon() {
        abandoned = true;
    }

    @Override
    public void close() {
        leave();
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException e) {
            // The JVM is shutting down already, and the hook finds nothing left to do.
        }
    }

    /** Waits for a publication under way, so that an interrupt does not cut it short. */
    private synchronized void leave() {
        try {
            if (over) {
                return;
            }
            // A draft that another run has taken over is that run's.
            lease.requireHeld();
            if (!publication.begun() && (abandoned || !hasBatches(publication.draft()))) {
                publication.discard();
            } else {
                say.accept("What was finished is kept; run the same command with --resume to go on from there");
            }
        } catch (IOException e) {
            // What is left is hidden, so nothing takes it for an output, and the next run to publish deletes it.
        } finally {
            over = true;
            lease.close();
        }
    }

    private boolean hasBatches(Path draft) throws IOException {
        for (FileStatus stage : Storage.list(draft, name -> name.startsWith(COSTLY), conf)) {
            if (CheckpointedStage.hasReceipts(stage.getPath(), conf)) {
                return true;
            }
        }
        return false;
    }

    private <R> Digest write(CheckpointedStage stage, JavaRDD<R> results, List<Sink<R>> sinks, Digest.Tally<R> tally)
            throws IOException {
        List<PartFiles> parts = IntStream.range(0, sinks.size())
                .mapToObj(s -> new PartFiles(
                        sinks.get(s),
                        s,
                        stage.folder(),
                        Storage.child(publication.output(), sinks.get(s).folder()),
                        conf))
                .toList();
        lease.requireHeld();
        CheckpointedStage.Written written = stage.finished(batch -> {
            for (PartFiles each : parts) {
                if (!each.recover(batch)) {
                    return false;
                }
            }
            return true;
        });
        announce(written.batches.size(), results);
        written.plus(stage.write(results, Set.copyOf(written.batches.keySet()), sinks, tally));
        for (PartFiles each : parts) {
            lease.requireHeld();
            long rows = each.assemble(written.batches.values(), cluster);
            contents.add(each.sink().folder());
            if (each.sink() instanceof Sink.OfTable<?, ?>) {
                tables.put(each.sink().folder(), rows);
            }
        }
        return written.digest;
    }

    /**
     * Its name holds the number of partitions, so that batches of work that was cut up otherwise are never mixed in.
     */
    private synchronized CheckpointedStage stage(String kind, int partitions) throws IOException {
        String name = kind.equals(COSTLY)
                ? stages++ + "-of-" + partitions + variant
                : UUID.randomUUID().toString();
        return new CheckpointedStage(Storage.child(publication.draft(), kind + name), cluster);
    }

    private void announce(int finished, JavaRDD<?> work) {
        if (finished > 0) {
            say.accept("Resuming: " + finished + " of " + Words.count(work.getNumPartitions(), "batch")
                    + " finished before");
        }
    }

    /** The drafts that have something to resume, the latest first. */
    private Map<Path, RunFingerprint> interrupted() throws IOException {
        var found = new LinkedHashMap<Path, RunFingerprint>();
        var drafts = new ArrayList<>(new HiddenNames(destination).existing(Storage.DRAFT));
        drafts.sort(Comparator.comparingLong(FileStatus::getModificationTime).reversed());
        for (FileStatus draft : drafts) {
            if (hasBatches(draft.getPath())) {
                RunFingerprint.find(draft.getPath(), conf).ifPresent(earlier -> found.put(draft.getPath(), earlier));
            }
        }
        return found;
    }
}
