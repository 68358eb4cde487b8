package org.sonde.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.commit.PendingOutput;
import org.sonde.internal.engine.Method;
import org.sonde.internal.engine.OutputOptions;
import org.sonde.internal.engine.Request;
import org.sonde.internal.engine.Results;
import org.sonde.internal.engine.Run;
import org.sonde.internal.methods.Methods;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;
import org.sonde.internal.sql.Database;
import org.sonde.internal.sql.TextFormats;

/** {@code sonde demo}: ordinary commands, run one after another into one output that holds theirs. */
final class DemoCommand {
    static final String DEFAULT_FOLDER = "sonde-demo";
    private static final Usage USAGE = new Usage(
            "demo",
            "Simulate a small survey, run every method on it, and write figures and the report.",
            Usage.Arguments.NONE,
            OutputOptions.withOptionalOut("The folder to write. Default: sonde-demo, which each demo replaces."));
    static final Command COMMAND = new Command(USAGE, DemoCommand::run);

    private DemoCommand() {}

    private static int run(Session session, Request request) throws IOException {
        Options given = request.options().has(OutputOptions.OUT)
                ? request.options()
                : request.options().with(OutputOptions.OUT, DEFAULT_FOLDER).with(OutputOptions.OVERWRITE, true);
        String folder = given.get(OutputOptions.OUT);
        try (var run = new Run(session, USAGE, new Request(given, List.of()))) {
            PendingOutput draft = run.draft();
            var outputs = new LinkedHashSet<String>();
            UnaryOperator<String> part = name -> {
                String path = draft.entry(name).toString();
                outputs.add(path);
                return path;
            };
            var chapters = new LinkedHashMap<String, List<List<String>>>();
            Methods.ALL.forEach(method -> chapters.put(method.demoPoint(), seeded(run, method.demo(part))));
            chapters.put(
                    "The papers' figures, computed again",
                    seeded(run, List.of(List.of("reproduce", "--out", part.apply("reproduction")))));
            chapters.put(
                    "Figures and a table for a paper",
                    Stream.of(
                                    List.of("plot", "fitted-shocks", "--figure", "histograms", "--out", "shocks.pdf"),
                                    List.of("export", "fitted-shocks", "--format", "latex", "--out", "shocks.tex"),
                                    List.of("plot", "flows", "--out", "drifters.pdf"),
                                    List.of("export", "flows", "--format", "geojson", "--out", "drifters.geojson"))
                            .map(step -> within(draft, step))
                            .toList());
            chapters.put(
                    "The report",
                    List.of(joined(
                            joined(List.of("report"), outputs),
                            List.of(
                                    "--most",
                                    "6",
                                    "--out",
                                    draft.entry(Manifest.REPORT).toString()))));
            for (Map.Entry<String, List<List<String>>> chapter : chapters.entrySet()) {
                announce(session, chapter.getKey());
                for (List<String> step : chapter.getValue()) {
                    session.say("$ sonde "
                            + step.stream()
                                    .map(word ->
                                            word.contains("/") ? folder + "/" + word.replaceFirst(".*/", "") : word)
                                    .collect(Collectors.joining(" ")));
                    int status = session.silently(() -> Cli.run(step, session));
                    if (status != Exit.FINISHED) {
                        return status;
                    }
                }
            }
            int status = Exit.of(run.finish());
            var database = new Database(
                    new Results(session, List.of(run.destination().folder().toString())).forLightQueries());
            for (Method method : Methods.ALL) {
                announce(session, method.demoPoint());
                session.say("$ sonde sql " + folder + " --query \"" + method.demoQuery() + "\"");
                database.query(method.demoQuery(), rows -> {
                    TextFormats.table(rows, session.out());
                    return rows;
                });
            }
            announce(
                    session,
                    "Open " + folder + "/" + Manifest.REPORT + " in a browser, or run 'sonde notebooks " + folder
                            + "'.");
            return status;
        }
    }

    /** A step whose first and last words name entries of the demo's folder. */
    private static List<String> within(PendingOutput draft, List<String> step) {
        var words = new ArrayList<>(step);
        for (int place : new int[] {1, step.size() - 1}) {
            words.set(place, draft.entry(step.get(place)).toString());
        }
        return words;
    }

    private static void announce(Session session, String point) {
        session.say("");
        session.say("# " + point);
    }

    private static List<List<String>> seeded(Run run, List<List<String>> steps) {
        return steps.stream()
                .map(step -> joined(step, List.of("--seed", Long.toString(run.seed()))))
                .toList();
    }

    private static List<String> joined(Collection<String> first, Collection<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
