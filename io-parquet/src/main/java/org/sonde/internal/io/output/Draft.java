package org.sonde.internal.io.output;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Storage;

/**
 * An output being written. It grows in a hidden folder beside its destination and takes that name only when whole;
 * closed before then, it leaves nothing.
 *
 * <p>Each attempt at a task writes files of its own, and the driver moves into place those of the attempt that Spark
 * reports as done. So a retried or speculative task can neither lose nor double a row.
 */
public final class Draft implements Closeable {
    private static final String ATTEMPTS = "_attempts";

    private final Destination destination;
    private final Configuration conf;
    private final FileSystem system;
    private final Path folder;
    private final Map<String, Long> tables = new TreeMap<>();
    private final Set<String> contents = new TreeSet<>();
    private final Thread cleaner = new Thread(this::discard);

    /** What a task wrote: for each sink its rows, in the file that {@code attempt} names. */
    private record Written(String attempt, long[] rows, Digest digest) implements Serializable {}

    public Draft(Destination destination) throws IOException {
        this.destination = destination;
        conf = destination.conf();
        system = Storage.fileSystem(destination.folder(), conf);
        folder = Storage.child(sibling(Storage.DRAFT), destination.folder().getName());
        boolean made;
        try {
            made = system.mkdirs(Storage.child(folder, ATTEMPTS));
        } catch (org.apache.hadoop.fs.ParentNotDirectoryException
                | org.apache.hadoop.fs.FileAlreadyExistsException
                | org.apache.hadoop.security.AccessControlException e) {
            made = false;
        }
        if (!made) {
            throw new BadInputException("no folder can be made in "
                    + Storage.display(destination.folder().getParent()) + "; choose an --out where you may write");
        }
        Runtime.getRuntime().addShutdownHook(cleaner);
    }

    /** Computes the results once and writes them to every sink. */
    public <R> Digest write(JavaRDD<R> results, List<Sink<R>> sinks, Digest.Tally<R> tally) throws IOException {
        Broadcast<SerializableConfiguration> shared =
                JavaSparkContext.fromSparkContext(results.context()).broadcast(new SerializableConfiguration(conf));
        URI attempts = Storage.child(folder, ATTEMPTS).toUri();
        List<Written> written = results.mapPartitions(part -> List.of(writePart(
                                part,
                                sinks,
                                tally,
                                new Path(attempts),
                                shared.value().value()))
                        .iterator())
                .collect();
        for (int s = 0; s < sinks.size(); s++) {
            Sink<R> sink = sinks.get(s);
            Path target = Storage.child(folder, sink.folder());
            system.mkdirs(target);
            long rows = 0;
            int parts = 0;
            for (Written task : written) {
                if (task.rows()[s] > 0) {
                    move(attemptFile(new Path(attempts), task.attempt(), sink), partFile(target, parts++, sink));
                    rows += task.rows()[s];
                }
            }
            if (parts == 0) {
                // A table with no rows still has its columns.
                sink.open(partFile(target, 0, sink), conf).close();
            }
            contents.add(sink.folder());
            if (sink instanceof Sink.OfTable<?, ?>) {
                tables.put(sink.folder(), rows);
            }
        }
        var digest = new Digest();
        written.forEach(task -> digest.addAll(task.digest()));
        return digest;
    }

    /** The place for something that another command adds to this output, such as a whole output of its own. */
    public Path entry(String name) {
        contents.add(name);
        return Storage.child(folder, name);
    }

    /** Adds a text file from the driver. */
    public void writeLines(String name, Iterator<String> lines) throws IOException {
        try (Writer out = new BufferedWriter(
                new OutputStreamWriter(system.create(Storage.child(folder, name)), StandardCharsets.UTF_8))) {
            while (lines.hasNext()) {
                out.append(lines.next()).append('\n');
            }
        }
        contents.add(name);
    }

    /** Writes the manifest and puts the output in place. An earlier output is deleted only after that. */
    public synchronized Manifest publish(
            String programVersion, String command, long seed, Map<String, Object> settings, List<String> inputs)
            throws IOException {
        system.delete(Storage.child(folder, ATTEMPTS), true);
        String now =
                Instant.now().truncatedTo(java.time.temporal.ChronoUnit.SECONDS).toString();
        var manifest = new Manifest(
                Manifest.FORMAT_VERSION,
                programVersion,
                command,
                now,
                seed,
                settings,
                inputs,
                tables,
                List.copyOf(contents));
        manifest.write(folder, conf);
        Path target = destination.folder();
        if (!destination.check()) {
            move(folder, target);
            return manifest;
        }
        Path earlier = sibling(".sonde-replaced-");
        move(target, earlier);
        try {
            move(folder, target);
        } catch (IOException e) {
            move(earlier, target);
            throw e;
        }
        system.delete(earlier, true);
        return manifest;
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException e) {
            // The JVM is shutting down already, and the hook finds nothing left to do.
        }
    }

    /** Waits for a publication under way, so that an interrupt cannot fall between its two renames. */
    private synchronized void discard() {
        try {
            system.delete(folder.getParent(), true);
        } catch (IOException e) {
            // What is left is hidden and has no manifest, so nothing takes it for an output.
        }
    }

    private static <R> Written writePart(
            Iterator<R> results, List<Sink<R>> sinks, Digest.Tally<R> tally, Path attempts, Configuration conf)
            throws IOException {
        String attempt = UUID.randomUUID().toString();
        var rows = new long[sinks.size()];
        var digest = new Digest();
        var parts = new ArrayList<Sink.Part<R>>();
        try (Closeable closing = () -> closeAll(parts)) {
            while (results.hasNext()) {
                R result = results.next();
                for (int s = 0; s < rows.length; s++) {
                    if (parts.size() == s) {
                        parts.add(sinks.get(s).open(attemptFile(attempts, attempt, sinks.get(s)), conf));
                    }
                    rows[s] += parts.get(s).write(result);
                }
                tally.add(result, digest);
            }
        }
        return new Written(attempt, rows, digest);
    }

    private static void closeAll(List<? extends Closeable> parts) throws IOException {
        if (!parts.isEmpty()) {
            try (Closeable first = parts.get(0)) {
                closeAll(parts.subList(1, parts.size()));
            }
        }
    }

    private static Path attemptFile(Path attempts, String attempt, Sink<?> sink) {
        return Storage.child(attempts, attempt + "-" + sink.folder());
    }

    private static Path partFile(Path target, int number, Sink<?> sink) {
        return Storage.child(target, String.format(Locale.ROOT, "part-%05d%s", number, sink.extension()));
    }

    private Path sibling(String prefix) {
        return Storage.child(destination.folder().getParent(), prefix + UUID.randomUUID());
    }

    /** Hadoop's rename onto a folder that exists would move into it, and its local one falls back on copying. */
    private void move(Path from, Path to) throws IOException {
        if (Storage.isLocal(from)) {
            Files.move(
                    java.nio.file.Path.of(from.toUri().getPath()),
                    java.nio.file.Path.of(to.toUri().getPath()),
                    StandardCopyOption.ATOMIC_MOVE);
        } else if (system.exists(to) || !system.rename(from, to)) {
            throw new IOException(Storage.display(from) + " could not be renamed to " + Storage.display(to));
        }
    }
}
