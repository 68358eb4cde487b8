package org.sonde.internal.io.samples;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.io.model.Mapping;
import org.sonde.internal.io.model.ReadOptions;

/** The little that the driver learns of a scan: counts, the first few messages, and what each channel covers. */
public final class Overview implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MOST_MESSAGES = 10;

    private final TreeMap<String, Long> statuses = new TreeMap<>();
    private final TreeMap<String, String> troubles = new TreeMap<>();
    private final TreeMap<String, String> notes = new TreeMap<>();
    private final Map<Channel, Span> channels = new HashMap<>();
    private final Set<String> usedMaps = new HashSet<>();
    private long troubled;
    private long samples;
    private long fixes;
    private final TreeMap<String, Long> droppedFixes = new TreeMap<>();

    /** Runs the scan that gives these reports. */
    public static Overview of(JavaRDD<FileReport> files) {
        return files.aggregate(new Overview(), Overview::add, Overview::plus);
    }

    /** Files by status. */
    public Map<String, Long> statuses() {
        return statuses;
    }

    /** How many files were refused or only partly read. */
    public long troubled() {
        return troubled;
    }

    public long samples() {
        return samples;
    }

    public long fixes() {
        return fixes;
    }

    /** By reason. */
    public Map<String, Long> droppedFixes() {
        return droppedFixes;
    }

    /** Those of samples. */
    public Map<Channel, Span> channels() {
        return channels;
    }

    /** A line for each of the first few files that have a message, those with trouble first. */
    public List<String> messages() {
        return Stream.concat(troubles.values().stream(), notes.values().stream())
                .limit(MOST_MESSAGES)
                .toList();
    }

    /** An error that goes on to say what the files themselves had to say. */
    public BadInputException refusal(String message) {
        return new BadInputException(
                message + messages().stream().map(line -> "\n  " + line).collect(Collectors.joining()));
    }

    /** Refuses input that gave nothing, and a {@code --map} that matched nothing and so must be mistyped. */
    public void requireUsable(ReadOptions options, String wanted) {
        for (Mapping map : options.maps()) {
            if (!map.isTime() && !usedMaps.contains(map.toString())) {
                throw refusal("no input file has the variables of --map " + map
                        + "; 'sonde inspect FILE' lists a file's variables");
            }
        }
        if (channels.isEmpty() && fixes == 0) {
            throw refusal("no input file has any usable " + wanted);
        }
    }

    Overview add(FileReport report) {
        statuses.merge(report.status(), 1L, Long::sum);
        troubled += report.isTrouble() ? 1 : 0;
        if (report.isOfFixes()) {
            fixes += report.kept();
            report.droppedByReason().forEach((reason, count) -> droppedFixes.merge(reason, count, Long::sum));
        } else {
            samples += report.kept();
        }
        if (!report.message().isEmpty()
                && !(report.status().equals("ignored") && report.message().startsWith("hidden"))) {
            (report.isTrouble() ? troubles : notes)
                    .put(
                            report.path(),
                            Words.printable(report.path() + " (" + report.status() + "): " + report.message()));
        }
        return absorb(report.isOfFixes() ? Map.of() : report.channels(), report.usedMaps());
    }

    Overview plus(Overview other) {
        other.statuses.forEach((status, count) -> statuses.merge(status, count, Long::sum));
        troubled += other.troubled;
        samples += other.samples;
        fixes += other.fixes;
        other.droppedFixes.forEach((reason, count) -> droppedFixes.merge(reason, count, Long::sum));
        troubles.putAll(other.troubles);
        notes.putAll(other.notes);
        return absorb(other.channels, other.usedMaps);
    }

    private Overview absorb(Map<Channel, Span> more, Set<String> maps) {
        more.forEach((channel, span) -> channels.merge(channel, span, Span::plus));
        usedMaps.addAll(maps);
        for (TreeMap<String, String> messages : List.of(troubles, notes)) {
            while (messages.size() > MOST_MESSAGES) {
                messages.pollLastEntry();
            }
        }
        return this;
    }
}
