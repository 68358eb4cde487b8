package org.sonde.internal.scan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.formats.Drop;
import org.sonde.internal.io.Words;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;

/** What became of one file. Reading makes one, and merging adds further ones with the samples it drops. */
public final class FileReport implements Serializable {
    /** One row for every input file. */
    public static final Table<FileReport> TABLE = new Table<>(
            "files",
            "What became of each input file. A row here is one sample of one quantity, or one fix.",
            new Columns<FileReport>()
                    .text("path", "The file", report -> report.path)
                    .text(
                            "status",
                            "ok, partial (something was lost or left unread), refused,"
                                    + " unused (no wanted samples) or ignored (not meant as data)",
                            FileReport::status)
                    .text("message", "What was lost, assumed or refused, and the remedy", FileReport::message)
                    .text("format", "The format that its content showed", report -> report.format)
                    .texts("quantities", "The quantities read from it", FileReport::quantities)
                    .count(
                            "rows_kept",
                            "Samples that were kept",
                            report -> report.readings()
                                    .mapToLong(FileReport::kept)
                                    .sum())
                    .count(
                            "rows_dropped",
                            "Samples that were dropped",
                            report -> report.allDropped().values().stream()
                                    .mapToLong(Long::longValue)
                                    .sum())
                    .counts("dropped_by_reason", "Those, by reason", FileReport::allDropped)
                    .count(
                            "size_bytes",
                            "Of the file",
                            report -> report.identity == null ? null : report.identity.size())
                    .text("version", "From its name, or else as it declares", report -> report.version)
                    .text(
                            "checksum",
                            "SHA-256, as sha256sum gives it; null for a file of over 1 MB that was not read whole",
                            report -> report.identity == null ? null : report.identity.checksum()));

    /** The quantity of a track file. */
    public static final String FIX = "fix";

    /** What is said of a file that gives both samples and fixes. */
    public static final String BOTH_WAYS = "it is read both as samples and as fixes; --as chooses one";

    private static final long serialVersionUID = 1L;

    /** Raw tracks all have a few strays and conflicts. More than this share means that something else is wrong. */
    private static final double USUAL_SHARE = 0.1;

    private final String path;
    private final Map<Channel, Span> channels = new HashMap<>();
    private final Set<String> applied = new HashSet<>();
    private final Set<String> messages = new LinkedHashSet<>();
    private final long[] dropped = new long[Drop.values().length];
    private String format = "";
    private String verdict = "";
    private String whyEmpty = "";
    private boolean lossy;
    private long kept;
    private long unread;
    private @Nullable FileReport track;
    private boolean ofFixes;
    private boolean namesakes;
    private String version = "";
    private @Nullable FileIdentity identity;

    /** All that a job's report holds, in a form for JSON. */
    public record Saved(
            String path,
            @Nullable FileIdentity identity,
            List<String> texts,
            List<Boolean> marks,
            long kept,
            long unread,
            long[] dropped,
            List<Channel> channels,
            List<Span> spans,
            List<String> applied,
            List<String> messages) {}

    public Saved saved() {
        return new Saved(
                path,
                identity,
                List.of(format, version, verdict, whyEmpty),
                List.of(lossy, ofFixes, namesakes),
                kept,
                unread,
                dropped,
                List.copyOf(channels.keySet()),
                List.copyOf(channels.values()),
                List.copyOf(applied),
                List.copyOf(messages));
    }

    public static FileReport of(Saved saved) {
        var report = new FileReport(saved.path);
        report.identity = saved.identity;
        report.format = saved.texts.get(0);
        report.version = saved.texts.get(1);
        report.whyEmpty = saved.texts.get(3);
        report.end(saved.texts.get(2), saved.messages, saved.marks.get(0));
        report.ofFixes = saved.marks.get(1);
        report.namesakes = saved.marks.get(2);
        report.kept = saved.kept;
        report.unread = saved.unread;
        Arrays.setAll(report.dropped, i -> saved.dropped[i]);
        IntStream.range(0, saved.spans.size()).forEach(i -> report.cover(saved.channels.get(i), saved.spans.get(i)));
        report.applied.addAll(saved.applied);
        return report;
    }

    /** Null for a file that was never opened, and for a DataFrame. */
    public @Nullable FileIdentity identity() {
        return identity;
    }

    public FileReport identified(FileIdentity found) {
        identity = found;
        return this;
    }

    public void version(String text) {
        version = text;
    }

    public FileReport(String path) {
        this.path = path;
    }

    /** For a file that is read as tracks. */
    public static FileReport ofFixes(String path) {
        var report = new FileReport(path);
        report.ofFixes = true;
        return report;
    }

    /** For a file that is accounted for without being opened. */
    static FileReport ignored(String path, String why) {
        var report = new FileReport(path);
        report.end("ignored", List.of(why), false);
        return report;
    }

    public String path() {
        return path;
    }

    /** Of a file that is read both ways, that of its samples if it has any. */
    public String status() {
        if (track != null && channels.isEmpty() && !track.channels.isEmpty()) {
            return track.status();
        }
        if (!verdict.isEmpty()) {
            return verdict;
        }
        boolean lost = lossy
                || count(Drop.UNREADABLE) + count(Drop.BAD_TIME) + count(Drop.TOO_MANY) > 0
                || (ofFixes
                        ? isUnusual(Drop.CONFLICTING) || isUnusual(Drop.STRAY)
                        : count(Drop.CONFLICTING) + count(Drop.OVERLAPPED) > 0);
        return channels.isEmpty() ? (lost ? "refused" : "unused") : lost ? "partial" : "ok";
    }

    /** Whether {@code --strict} counts it as skipped. */
    public boolean isTrouble() {
        return status().equals("partial") || status().equals("refused");
    }

    public String message() {
        String skipped = unread == 0
                ? ""
                : Words.count(unread, "sample") + " in row groups that this job does not need went unread";
        return Stream.of(remarks(), skipped).filter(part -> !part.isEmpty()).collect(Collectors.joining(". "));
    }

    /** What there is to say of the file itself, whichever parts of it are needed. */
    String remarks() {
        var all = new ArrayList<>(messages);
        if (channels.isEmpty() && !whyEmpty.isEmpty()) {
            all.add(whyEmpty);
        }
        if (ofFixes) {
            all.addAll(cleaningMessages());
            return String.join(". ", all);
        }
        if (count(Drop.CONFLICTING) + count(Drop.OVERLAPPED) > 0) {
            all.add((count(Drop.CONFLICTING) + count(Drop.OVERLAPPED))
                    + " samples were dropped because other values of the product cover the same"
                    + " times; if they are another spacecraft's, add a platform column");
        }
        if (count(Drop.BAD_TIME) > 0 && !lossy) {
            all.add(count(Drop.BAD_TIME) + " samples were dropped because their time is a fill value");
        }
        if (count(Drop.SUPERSEDED) > 0) {
            all.add(count(Drop.SUPERSEDED) + " samples gave way to a newer version");
        }
        if (track != null) {
            all.add(BOTH_WAYS);
            if (!track.message().isEmpty()) {
                all.add("as fixes (" + track.status() + "): " + track.message());
            }
        }
        return String.join(". ", all);
    }

    /** As read, before merging. */
    public Map<Channel, Span> channels() {
        return channels;
    }

    public long kept() {
        return kept;
    }

    public Map<String, Long> droppedByReason() {
        var counts = new LinkedHashMap<String, Long>();
        Arrays.stream(Drop.values())
                .filter(drop -> count(drop) > 0)
                .forEach(drop -> counts.put(drop.label(), count(drop)));
        return counts;
    }

    public Set<String> applied() {
        return applied;
    }

    /** What to say if nothing comes of any part of it. */
    public void ifEmpty(String reason) {
        whyEmpty = reason;
    }

    public void format(String name) {
        format = name;
    }

    public void keep(Channel channel, long count, long first, long last) {
        kept += count;
        cover(channel, new Span(count, first, last));
    }

    /** Notes samples that the file has, read or not. */
    public void cover(Channel channel, Span span) {
        channels.merge(channel, span, Span::plus);
    }

    public void leaveUnread(long samples) {
        unread += samples;
    }

    public long unread() {
        return unread;
    }

    /** One report from the two whole ones on a file that was read both as samples and as fixes. */
    FileReport beside(FileReport other) {
        FileReport samples = ofFixes ? other : this;
        samples.track = ofFixes ? this : other;
        samples.identity =
                samples.identity == null || samples.identity.checksum().isEmpty()
                        ? samples.track.identity
                        : samples.identity;
        return samples;
    }

    /** This report, and that on the same file as fixes if there is one. */
    Stream<FileReport> readings() {
        return Stream.concat(Stream.of(this), Stream.ofNullable(track));
    }

    public void drop(Drop reason, long count) {
        dropped[reason.ordinal()] += count;
    }

    boolean isOfFixes() {
        return ofFixes;
    }

    /** Records that a float of this file has the name of another file's. */
    public void namesake() {
        namesakes = true;
    }

    /** Drops a sample that reading had kept. */
    public void withdraw(Drop reason) {
        withdraw(reason, 1);
    }

    public void withdraw(Drop reason, long count) {
        kept -= count;
        drop(reason, count);
    }

    /** {@code status} is empty unless the counts are not to decide it. */
    public void end(String status, List<String> logged, boolean hadProblems) {
        verdict = status;
        messages.addAll(logged);
        lossy = hadProblems;
    }

    /** Adds another report on this file to this one. A DataFrame has one from each of its partitions. */
    public FileReport plus(FileReport other) {
        other.channels.forEach((channel, span) -> channels.merge(channel, span, Span::plus));
        applied.addAll(other.applied);
        messages.addAll(other.messages);
        Arrays.setAll(dropped, i -> dropped[i] + other.dropped[i]);
        format = format.isEmpty() ? other.format : format;
        verdict = verdict.isEmpty() ? other.verdict : verdict;
        whyEmpty = whyEmpty.isEmpty() ? other.whyEmpty : whyEmpty;
        version = version.isEmpty() ? other.version : version;
        identity = identity == null ? other.identity : identity;
        lossy |= other.lossy;
        ofFixes |= other.ofFixes;
        namesakes |= other.namesakes;
        kept += other.kept;
        unread += other.unread;
        return this;
    }

    private List<String> cleaningMessages() {
        var all = new ArrayList<String>();
        String several =
                "if they are of several floats, name the column that" + " tells them apart with --map platform=NAME";
        if (isUnusual(Drop.CONFLICTING)) {
            all.add(Words.count(count(Drop.CONFLICTING), "fix") + " had the time of another, but not its position; "
                    + several);
        }
        if (isUnusual(Drop.STRAY)) {
            all.add(Words.count(count(Drop.STRAY), "fix")
                    + " lay out of reach of the rest; if the float was so fast, raise --max-speed; " + several);
        }
        if (count(Drop.BAD_TIME) > 0 && !lossy) {
            all.add(Words.count(count(Drop.BAD_TIME), "fix") + " had a position, but no possible time");
        }
        if (count(Drop.TOO_MANY) > 0) {
            all.add("a platform's fixes were left out, being more than the limit of 2,000,000; thin them");
        }
        if (namesakes) {
            all.add("another file gives the same names to floats that"
                    + " cannot be these, so they are named FILE:NAME");
        }
        return all;
    }

    private boolean isUnusual(Drop reason) {
        return count(reason) > USUAL_SHARE * (kept + count(reason));
    }

    private Map<String, Long> allDropped() {
        var counts = new LinkedHashMap<String, Long>();
        readings()
                .forEach(reading ->
                        reading.droppedByReason().forEach((reason, count) -> counts.merge(reason, count, Long::sum)));
        return counts;
    }

    private List<String> quantities() {
        return readings()
                .flatMap(reading -> reading.channels.keySet().stream())
                .map(Channel::quantity)
                .distinct()
                .sorted()
                .toList();
    }

    private long count(Drop reason) {
        return dropped[reason.ordinal()];
    }
}
