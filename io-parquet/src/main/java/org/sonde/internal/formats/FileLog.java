package org.sonde.internal.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The notes and problems that reading one file gives rise to, for its user. */
public final class FileLog {
    private static final int MOST_MESSAGES = 10;

    private final Map<String, String> problems = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Long> tallies = new LinkedHashMap<>();
    private final Set<String> applied = new HashSet<>();
    private final Map<String, String> consulted = new HashMap<>();
    private @Nullable IOException storeFailure;

    /** The other files that the reading looked for, by location, each with its stamp. */
    public Map<String, String> consulted() {
        return consulted;
    }

    void storeFailed(IOException failure) {
        storeFailure = failure;
    }

    /**
     * Throws if the store failed to give the file's bytes. A parser may have taken that for damage, and what the log
     * says is then not to be believed.
     */
    public void requireStoreAnswered() {
        if (storeFailure != null) {
            throw new UncheckedIOException(storeFailure.getMessage(), storeFailure);
        }
    }

    /** Records that one of {@link ReadOptions#demands} took effect. */
    public void apply(String demand) {
        applied.add(demand);
    }

    public Set<String> applied() {
        return applied;
    }

    /** Something was assumed or chosen, and nothing lost. */
    public void note(String message) {
        if (notes.size() < MOST_MESSAGES) {
            notes.add(message);
        }
    }

    /** Adds to the count with which a note starts. */
    public void tally(long count, String rest) {
        if (count > 0) {
            tallies.merge(rest, count, Long::sum);
        }
    }

    /** Of values that are possible, although their file calls them invalid. */
    public void keptOutOfRange(long count, String variables) {
        tally(
                count,
                "samples of " + variables
                        + " lay outside the range that the file declares valid, and were kept; --valid-range"
                        + " drops them");
    }

    /** Something was lost or left unread. */
    public void problem(String message) {
        firstProblem(message, () -> message);
    }

    /** Reports only the first problem of a kind, so that a million bad rows make one message. */
    public void firstProblem(String kind, Supplier<String> message) {
        if (problems.size() < MOST_MESSAGES) {
            problems.computeIfAbsent(kind, key -> message.get());
        }
    }

    public boolean hasProblems() {
        return !problems.isEmpty();
    }

    /** Problems first. */
    public List<String> messages() {
        return Stream.of(
                        problems.values().stream(),
                        tallies.entrySet().stream().map(tally -> tally.getValue() + " " + tally.getKey()),
                        notes.stream())
                .flatMap(part -> part)
                .toList();
    }
}
