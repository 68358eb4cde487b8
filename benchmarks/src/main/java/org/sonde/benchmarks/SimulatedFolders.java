package org.sonde.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.internal.cli.Session;
import org.sonde.internal.commit.Manifest;

/** The folders of a survey whose inputs {@code simulate} makes, for each count of events. */
record SimulatedFolders(Path folder) {
    Path input(int events) {
        return folder.resolve("in-" + events);
    }

    Path out(int events) {
        return folder.resolve("out-" + events);
    }

    /** Simulates so many events and a tenth of them, with these words after {@code simulate}, and times the survey. */
    void measure(String name, Scaling.Survey survey, int events, Object... simulation) throws Exception {
        var heap = new LiveHeap();
        try (Session session = Measure.session(heap)) {
            for (int count : List.of(events / 10, events)) {
                Measure.sonde(
                        session,
                        Stream.of(new Object[] {"simulate"}, simulation, new Object[] {
                                    "--count", count, "--out", input(count)
                                })
                                .flatMap(Stream::of)
                                .toArray());
            }
            Scaling.compare(name, survey, events, session, heap);
        }
        Measure.print(
                "%s: the files have %.0f MB, the tables %.0f MB",
                name, Measure.megabytes(input(events).resolve(Manifest.INPUTS)), Measure.megabytes(out(events)));
    }
}
