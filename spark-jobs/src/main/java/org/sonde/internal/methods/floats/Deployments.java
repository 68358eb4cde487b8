package org.sonde.internal.methods.floats;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.events.EventList;
import org.sonde.internal.formats.csv.RowList;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.Option;
import org.sonde.internal.scan.FileIndex;
import org.sonde.numerics.ocean.FloatStretch.Deployment;

/** When each float was in the water, by {@link ListedWindows#key}. One that is not listed is taken whole. */
record Deployments(TreeMap<String, List<Deployment>> byFloat) implements Serializable {
    static final Option<String> OPTION = Option.table(
            "deployments",
            "When each float was in the water: platform, deployed and recovered, of which a time may be empty.");

    private static final int MOST_ROWS = 100_000;

    static Deployments read(Run run, @Nullable Path path) throws IOException {
        var byFloat = new TreeMap<String, List<Deployment>>();
        if (path != null) {
            for (Event row :
                    new EventList(run, path, RowList::openDeployments, List.of(), List.of()).all(run, MOST_ROWS)) {
                String name = ListedWindows.key(row.platform().isEmpty() ? row.id() : row.platform());
                if (!row.fault().isEmpty()) {
                    throw new BadInputException(row.why());
                }
                if (name.isEmpty()) {
                    throw new BadInputException("line " + row.line() + " of "
                            + run.input().display(path) + " names no float; give each row one in a column 'platform'");
                }
                byFloat.computeIfAbsent(name, key -> new ArrayList<>()).add(new Deployment(row.time(), row.end()));
            }
        }
        return new Deployments(byFloat);
    }

    List<Deployment> of(String platform) {
        return byFloat.getOrDefault(ListedWindows.key(platform), List.of());
    }

    /** A misspelled name would leave its float's time on deck in the flow. */
    void warnOfUnknown(Run run, JavaRDD<String> platforms, FileIndex unread) {
        if (!byFloat.isEmpty()) {
            var unknown = new TreeMap<>(byFloat);
            Rdds.collect(platforms).forEach(platform -> unknown.remove(ListedWindows.key(platform)));
            unread.channels().keySet().forEach(channel -> unknown.remove(ListedWindows.key(channel.platform())));
            if (!unknown.isEmpty()) {
                run.host()
                        .say("Warning: " + OPTION + " names floats that no input has: "
                                + Words.list(List.copyOf(unknown.keySet())));
                run.skip();
            }
        }
    }
}
