package org.sonde.internal.engine;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.internal.commit.Digest;
import org.sonde.internal.io.Words;
import org.sonde.internal.scan.ScanOverview;
import org.sonde.internal.table.Column;

/** Prints a run's closing summary of its files and events. */
public final class Summary {
    private static final int MESSAGES_PER_STATUS = 3;

    private Summary() {}

    static void ofFiles(ScanOverview overview, Host host) {
        String samples = Words.count(overview.samples(), "sample");
        String fixes = Words.count(overview.fixes(), "fix");
        host.say("Files: " + counts(overview.statuses()) + "; "
                + (overview.fixes() == 0 ? samples : overview.samples() == 0 ? fixes : samples + " and " + fixes)
                + " kept"
                + (overview.unread() == 0
                        ? ""
                        : ", " + Words.count(overview.unread(), "sample") + " not needed and not read"));
        if (!overview.droppedFixes().isEmpty()) {
            host.say("Fixes dropped: " + counts(overview.droppedFixes()));
        }
        overview.messages().forEach(line -> host.say("  " + line));
    }

    /**
     * Shows the first rows and says how many have each status. Each has the line that explains its status before the
     * cells of {@code preview}.
     */
    public static void print(String what, Digest digest, List<String> preview, Host host) {
        long total =
                digest.counts().values().stream().mapToLong(Long::longValue).sum();
        if (total > 0) {
            host.show(
                    preview,
                    digest.first().stream()
                            .map(cells -> cells.subList(1, cells.size()))
                            .iterator());
        }
        host.say(what + ": " + (total == 0 ? "none found" : counts(digest.counts()))
                + (total > Digest.SHOWN ? "; the first " + Digest.SHOWN + " are shown" : ""));
        digest.counts().keySet().stream()
                .filter(status -> !status.equals(Outcome.OK))
                .forEach(status -> digest.first(status).stream()
                        .limit(MESSAGES_PER_STATUS)
                        .forEach(cells -> host.say("  " + cells.get(0) + " (" + status + ")")));
        digest.warnings().forEach(warning -> host.say("Warning: " + warning));
        if (digest.warningCount() > digest.warnings().size()) {
            host.say("and " + (digest.warningCount() - digest.warnings().size())
                    + " more; see the columns flags and message");
        }
    }

    /** A result that comes with a message has a warning in it. */
    static <R> void tally(Outcome<R> outcome, List<Column<Outcome<R>>> shown, Digest digest) {
        Supplier<String> line = () -> outcome.event().id() + ": " + outcome.message();
        digest.add(
                outcome.status(),
                outcome.event().order(),
                () -> Stream.concat(Stream.of(line.get()), shown.stream().map(column -> TextGrid.cell(column, outcome)))
                        .toList());
        if (outcome.status().equals(Outcome.OK) && !outcome.message().isEmpty()) {
            digest.warn(outcome.event().order(), line.get() + " (" + String.join(", ", outcome.flags()) + ")");
        }
    }

    /** Such as "3 ok, 1 no_data". */
    public static String counts(Map<String, Long> byStatus) {
        return byStatus.entrySet().stream()
                .sorted(Comparator.comparing(entry -> !entry.getKey().equals(Outcome.OK)))
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .collect(Collectors.joining(", "));
    }
}
