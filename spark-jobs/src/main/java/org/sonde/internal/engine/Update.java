package org.sonde.internal.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Periods;
import org.sonde.internal.io.Stores;
import org.sonde.internal.io.Words;
import org.sonde.internal.scan.Channel;
import org.sonde.internal.scan.FileIdentity;
import org.sonde.internal.scan.FileIndex;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.scan.Inputs;
import org.sonde.numerics.time.Utc;

/**
 * How the input files differ from those of an earlier output, and which must be read on that account. The driver holds
 * a report on each.
 */
public final class Update {
    private final Earlier earlier;
    private final Inputs inputs;
    private final FileIndex before;
    private final FileIndex after;

    /** By input: the earlier reports, or those of a first reading alone. */
    private final Map<String, List<FileReport>> reports;

    /** What the files that are new, changed or gone have or had. */
    private final FileIndex touched = new FileIndex();

    private final Set<String> changed = new HashSet<>();
    private final String summary;

    /** The files to read, and how the reports on those become one on every input. */
    record Reading(Predicate<InputFile> wanted, UnaryOperator<List<FileReport>> completed) {}

    /** Reads some of the inputs, for their reports alone. */
    interface Survey {
        JavaRDD<FileReport> of(Cluster cluster, Inputs inputs, Predicate<InputFile> wanted);
    }

    Update(Run run, Earlier earlier, Map<String, String> labels, Survey survey) throws IOException {
        this.earlier = earlier;
        inputs = run.input().files();
        Map<String, List<FileReport>> old = earlier.reports();
        before = FileIndex.of(old.values().stream().flatMap(List::stream).toList());
        var stores = Stores.of(run.host().hadoop());
        Predicate<String> sameLabel = input ->
                Objects.equals(labels.get(input), earlier.notes().labels().get(input));
        Set<String> doubtful = inputs.files().parallelStream()
                .filter(file -> !old.containsKey(file.location())
                        || !sameLabel.test(file.location())
                        || !old.get(file.location()).stream()
                                .allMatch(report -> identity(report).holdsFor(file, stores)))
                .map(InputFile::location)
                .collect(Collectors.toSet());
        Cluster cluster = run.cluster();
        Map<String, List<FileReport>> surveyed = doubtful.isEmpty()
                ? Map.of()
                : byInput(run.host()
                        .during(
                                "Reading",
                                () -> Rdds.collect(
                                        survey.of(cluster, inputs, file -> doubtful.contains(file.location())))));
        reports = new LinkedHashMap<>();
        long added = 0;
        for (InputFile file : inputs.files()) {
            String input = file.location();
            List<FileReport> was = Objects.requireNonNullElse(old.remove(input), List.of());
            List<FileReport> is = surveyed.getOrDefault(input, was);
            added += was.isEmpty() ? 1 : 0;
            if (doubtful.contains(input) && !(sameLabel.test(input) && takeOver(was, is))) {
                changed.add(input);
                Stream.concat(was.stream(), is.stream()).forEach(touched::add);
            }
            reports.put(input, changed.contains(input) ? is : was);
        }
        old.values().stream().flatMap(List::stream).forEach(touched::add);
        after = FileIndex.of(reports.values().stream().flatMap(List::stream).toList());
        summary = Words.count(added, "new file") + ", " + (changed.size() - added) + " changed, " + old.size()
                + " removed";
    }

    public Earlier earlier() {
        return earlier;
    }

    /** The inputs of the earlier run. */
    public FileIndex before() {
        return before;
    }

    /** Those of this one. */
    public FileIndex after() {
        return after;
    }

    /** What the files that are new, changed or gone have or had. */
    public Stream<FileIndex.Entry> touched() {
        return touched.entries();
    }

    /** The hours in which a platform's samples may differ, by its key. Samples are merged an hour at a time. */
    public Map<String, Periods> touchedHours() {
        return hours(touched(), entry -> entry.channel().platformKey());
    }

    String summary() {
        return summary;
    }

    /**
     * The files to read: those that the work needs, and enough to count again what each loses to the others. That can
     * change for a file which overlaps a touched one, and is known only with all that overlap it in turn.
     */
    Reading toRead(Predicate<FileIndex.Entry> needed) {
        Set<String> work =
                after.entries().filter(needed).map(FileIndex.Entry::input).collect(Collectors.toSet());
        Set<String> accounted = rivals(touched());
        accounted.addAll(changed);
        // Tracks are cleaned whole, so a job that needs one reads all its files.
        after.entries()
                .filter(entry -> entry.channel().quantity().equals(FileReport.FIX) && work.contains(entry.input()))
                .forEach(entry -> accounted.add(entry.input()));
        work.addAll(accounted);
        work.addAll(rivals(after.entries().filter(entry -> accounted.contains(entry.input()))));
        return new Reading(file -> work.contains(file.location()), read -> completed(read, accounted));
    }

    /**
     * A report on every input, given those of the files that were read, which count for the {@code accounted}. Each
     * keeps the identity that the work was planned on, so that the next update finds a file which changed in between.
     */
    private List<FileReport> completed(List<FileReport> read, Set<String> accounted) {
        Map<String, List<FileReport>> fresh = byInput(read);
        var all = new ArrayList<>(inputs.ignored());
        reports.forEach((input, planned) -> {
            Map<String, FileIdentity> identities =
                    planned.stream().collect(Collectors.toMap(FileReport::path, Update::identity));
            for (FileReport report : accounted.contains(input) ? fresh.getOrDefault(input, planned) : planned) {
                all.add(report.identified(identities.getOrDefault(report.path(), identity(planned.get(0)))));
            }
        });
        return all;
    }

    /** The inputs that share an hour and a product with some entries. */
    private Set<String> rivals(Stream<FileIndex.Entry> entries) {
        Map<List<String>, Periods> hours = hours(entries, Update::product);
        return after.entries()
                .filter(entry -> entry.overlaps(hours.getOrDefault(product(entry), new Periods())))
                .map(FileIndex.Entry::input)
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** A table's newer version displaces it whatever its columns. */
    private static List<String> product(FileIndex.Entry entry) {
        Channel channel = entry.channel();
        return List.of(
                channel.platformKey(),
                channel.quantity(),
                channel.source().startsWith("table:") ? "" : channel.source());
    }

    private static <K> Map<K, Periods> hours(Stream<FileIndex.Entry> entries, Function<FileIndex.Entry, K> key) {
        var hours = new HashMap<K, Periods>();
        entries.forEach(entry -> hours.computeIfAbsent(key.apply(entry), absent -> new Periods())
                .add(entry.periods().rounded(Utc.HOUR)));
        return hours;
    }

    /** If a file was only touched, gives its earlier reports its new stamps. */
    private static boolean takeOver(List<FileReport> was, List<FileReport> is) {
        Map<String, FileIdentity> now = is.stream().collect(Collectors.toMap(FileReport::path, Update::identity));
        boolean same = was.size() == is.size()
                && was.stream()
                        .allMatch(report -> now.containsKey(report.path())
                                && identity(report).hasContentOf(now.get(report.path())));
        if (same) {
            was.forEach(report -> report.identified(requireNonNull(now.get(report.path()))));
        }
        return same;
    }

    private static Map<String, List<FileReport>> byInput(List<FileReport> reports) {
        return reports.stream()
                .filter(report -> report.identity() != null)
                .collect(Collectors.groupingBy(report -> identity(report).input()));
    }

    private static FileIdentity identity(FileReport report) {
        return requireNonNull(report.identity());
    }
}
