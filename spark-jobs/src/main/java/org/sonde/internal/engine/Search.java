package org.sonde.internal.engine;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.cluster.Shared;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Periods;
import org.sonde.internal.io.Words;
import org.sonde.internal.scan.FileIndex;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.scan.fixes.FixScan;
import org.sonde.internal.scan.fixes.SpeedRule;
import org.sonde.internal.scan.fixes.TrackFile;
import org.sonde.internal.scan.samples.NeededHours;
import org.sonde.internal.scan.samples.SampleScan;

/**
 * The reading for a job that finds its own events. With {@code --update} it reads only what the job says it needs, and
 * takes the other rows from the earlier output. Either way it leaves what a later update needs.
 */
public final class Search {
    private final Run run;
    private final Map<String, String> labels = new TreeMap<>();
    private final @Nullable Update update;
    private String reading = "";

    private Search(Run run, boolean tracks, Update.Survey survey) throws IOException {
        this.run = run;
        // The files are listed before the draft opens, since its fingerprint covers them.
        List<InputFile> files = run.input().hasFiles() ? run.input().files().files() : List.of();
        run.draft();
        if (tracks) {
            TrackFile.of(files).forEach(file -> labels.put(file.file().location(), file.label()));
        }
        Earlier earlier = run.options().get(SearchOptions.UPDATE) ? Earlier.find(run) : null;
        update = earlier == null ? null : new Update(run, earlier, labels, survey);
    }

    /** Samples beyond the {@code needs} may be left unread. */
    public static Search ofSamples(Run run, Set<String> quantities, NeededHours needs) throws IOException {
        return new Search(
                run,
                false,
                (cluster, inputs, wanted) -> SampleScan.read(
                                cluster, inputs.only(wanted), run.input().options(), quantities, needs)
                        .values()
                        .filter(FileReport.class::isInstance)
                        .map(FileReport.class::cast));
    }

    public static Search ofTracks(Run run, SpeedRule rule) throws IOException {
        return new Search(
                run,
                true,
                (cluster, inputs, wanted) -> FixScan.ofSome(
                                cluster, inputs, wanted, run.input().options(), rule)
                        .files());
    }

    /** Null if all is to be done. */
    public @Nullable Update update() {
        return update;
    }

    /** The pieces of work that the earlier run finished, by a checksum of their data, each with its time. */
    public Map<String, Long> finished() {
        return update == null ? Map.of() : update.earlier().notes().finished();
    }

    /** Which files to read, where an update {@code needs} these; and how their reports are completed. */
    public RunInput.Part part(Predicate<FileIndex.Entry> needs) throws IOException {
        if (update == null) {
            return new RunInput.Part(file -> true, reports -> reports, true);
        }
        Update.Reading plan = update.toRead(needs);
        Predicate<InputFile> wanted = plan.wanted();
        List<InputFile> all = run.input().files().files();
        reading = all.stream().filter(wanted).count() + " of " + Words.count(all.size(), "file");
        Cluster cluster = run.cluster();
        return new RunInput.Part(
                wanted,
                reports -> {
                    List<FileReport> whole = plan.completed().apply(Rdds.collect(reports));
                    return cluster.parallelize(whole, 1 + whole.size() / 5000);
                },
                true);
    }

    /**
     * Settles which of the earlier rows stay. Call it before any costly work whose batches depend on that.
     *
     * @param kept the earlier events that stay
     * @param redone the times whose rows go, in tables that have no events
     * @param work what is redone, for the user
     */
    public void keep(List<Earlier.Found> kept, Periods redone, String work) throws IOException {
        Set<String> ids = kept.stream().map(Earlier.Found::id).collect(Collectors.toCollection(TreeSet::new));
        // Batches of an interrupted update serve only one that has the same things to do.
        run.draft()
                .distinguish(Integer.toHexString(
                        List.of(ids, redone.toString(), work, reading).hashCode()));
        Shared<HashSet<String>> shared = run.cluster().broadcast(new HashSet<>(ids));
        run.keep(
                row -> row.has("event_id")
                        ? shared.value().contains(row.text("event_id"))
                        : !redone.contains(row.time(0)),
                kept.stream().collect(Collectors.groupingBy(Earlier.Found::status, Collectors.counting())));
        run.host()
                .say("Update: " + requireNonNull(update).summary() + ". Redoing " + work + " from " + reading
                        + ", and keeping " + Words.count(kept.size(), "earlier event"));
    }

    /** Leaves the notes for a later update. {@code finished} is what {@link #finished} is then to give. */
    public void close(Map<String, Long> finished) throws IOException {
        if (run.input().hasFiles()) {
            var notes = new Earlier.Notes(run.input().listsStamp(), labels, new TreeMap<>(finished));
            run.draft()
                    .writeNotes(
                            Earlier.NOTES,
                            List.of(new ObjectMapper().writeValueAsString(notes))
                                    .iterator());
        }
    }
}
