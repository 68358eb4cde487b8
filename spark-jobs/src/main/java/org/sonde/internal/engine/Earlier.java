package org.sonde.internal.engine;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.commit.Destination;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.Stores;
import org.sonde.internal.io.Words;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.table.StoredRows;

/** The output that {@code --update} builds on, and the two files that every search leaves for a later update. */
public final class Earlier {
    /** A {@link FileReport} to a line. */
    static final String FILES = "_files.jsonl";

    static final String NOTES = "_search.json";

    /** Settings that change no row, or only rows that an update redoes anyway. */
    private static final Set<String> HARMLESS = Set.of(OutputOptions.STRICT.field(), TimeLimit.OPTION.field());

    private final Path folder;
    private final Configuration conf;
    private final Notes notes;

    /**
     * What a search must remember beside its files.
     *
     * @param lists the stamp of the lists that it read beside its inputs
     * @param labels of the track files, by location; they name floats, and depend on the other files' names
     * @param finished pieces of work by a checksum of their data, each with its time
     */
    record Notes(String lists, Map<String, String> labels, Map<String, Long> finished) {}

    /** What an update needs of a row of the job's main table. */
    public record Found(String id, String platform, long time, long end, String status, String message)
            implements Serializable {
        /** Whether another heap, machine or time limit might have given another row. */
        public boolean isWorthRetrying() {
            return status.equals("too_large") || status.equals("time_limit");
        }
    }

    private Earlier(Path folder, Configuration conf) throws IOException {
        this.folder = folder;
        this.conf = conf;
        try (InputStream in = open(NOTES)) {
            notes = new ObjectMapper().readValue(in, Notes.class);
        }
    }

    /**
     * Null, with the reason said, if all must be done. The draft must be open, so that no other run is at work there.
     *
     * @throws BadInputException if the output is of another command or other options, unless it may be overwritten
     */
    static @Nullable Earlier find(Run run) throws IOException {
        Destination place = run.destination();
        boolean there = Stores.of(place.conf()).find(place.folder()).isPresent();
        Manifest manifest = there ? Manifest.find(place.folder(), place.conf()).orElse(null) : null;
        if (manifest == null) {
            run.host().say("There is no earlier output to update, so all is searched");
            return null;
        }
        boolean sameVersion = manifest.programVersion().equals(Version.program()) && manifest.files() != null;
        List<String> changed = !manifest.command().equals(run.command())
                ? List.of("the command (was " + manifest.command() + ")")
                : sameVersion ? changedOptions(run, manifest) : List.of();
        if (!changed.isEmpty() && !run.options().get(OutputOptions.OVERWRITE)) {
            throw new BadInputException(place + " cannot be updated, as these have changed: " + Words.list(changed)
                    + ". Put them back, or add --overwrite to redo it all");
        }
        Map<String, String> listed = Objects.requireNonNullElse(manifest.files(), Map.of());
        String reason = !changed.isEmpty()
                ? "was made with other options"
                : !sameVersion
                        ? "is from another version of Sonde (" + Words.printable(manifest.programVersion()) + ")"
                        : !listed.containsKey(NOTES) || !listed.containsKey(FILES)
                                ? "was no search of files"
                                : !isWhole(place, listed.keySet()) ? "has lost some of its files" : "";
        Earlier earlier = reason.isEmpty() ? new Earlier(place.folder(), place.conf()) : null;
        if (earlier != null && earlier.notes.lists.equals(run.input().listsStamp())) {
            return earlier;
        }
        run.host()
                .say(place + " " + (earlier == null ? reason : "was made with another content of a list")
                        + ", so all is redone");
        return null;
    }

    private static List<String> changedOptions(Run run, Manifest manifest) {
        var json = new ObjectMapper();
        var changed = new ArrayList<String>();
        run.settings().forEach((name, value) -> {
            String was = json.valueToTree(
                            Collections.singletonList(manifest.settings().get(name)))
                    .get(0)
                    .toString();
            String is =
                    json.valueToTree(Collections.singletonList(value)).get(0).toString();
            if (!HARMLESS.contains(name) && !was.equals(is)) {
                changed.add("--" + name.replace('_', '-') + " (was " + shown(was) + ", is " + shown(is) + ")");
            }
        });
        if (manifest.seed() != run.seed()) {
            changed.add("--seed (was " + manifest.seed() + ")");
        }
        return changed;
    }

    private static String shown(String json) {
        return json.matches("null|\\[]|\"\"") ? "not given" : json;
    }

    private static boolean isWhole(Destination place, Set<String> files) throws IOException {
        var stores = Stores.of(place.conf());
        for (String name : files) {
            if (stores.find(Storage.child(place.folder(), name)).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    Notes notes() {
        return notes;
    }

    /** By the location of the input that each was read from. */
    Map<String, List<FileReport>> reports() throws IOException {
        var json = new ObjectMapper();
        try (var lines = new BufferedReader(new InputStreamReader(open(FILES), StandardCharsets.UTF_8))) {
            var reports = new HashMap<String, List<FileReport>>();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                FileReport report = FileReport.of(json.readValue(line, FileReport.Saved.class));
                reports.computeIfAbsent(requireNonNull(report.identity()).input(), key -> new ArrayList<>())
                        .add(report);
            }
            return reports;
        }
    }

    /** One for each event of a job's main table. */
    public List<Found> events(String table) throws IOException {
        var events = new LinkedHashMap<String, Found>();
        read(table, Set.of("event_id", "platform", "time", "start", "end", "status", "message")::contains, row -> {
            long time = row.time(0);
            events.putIfAbsent(
                    row.text("event_id"),
                    new Found(
                            row.text("event_id"),
                            row.text("platform"),
                            time,
                            row.whole("end", time),
                            row.text("status"),
                            row.text("message")));
        });
        return List.copyOf(events.values());
    }

    void read(String table, Predicate<String> columns, Consumer<StoredRows.Row> reader) throws IOException {
        StoredRows.read(Storage.child(folder, table), columns, conf, reader);
    }

    private InputStream open(String name) throws IOException {
        return Storage.fileSystem(folder, conf).open(Storage.child(folder, name));
    }
}
