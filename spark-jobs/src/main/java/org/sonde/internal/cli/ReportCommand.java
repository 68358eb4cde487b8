package org.sonde.internal.cli;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.commit.ReportSeal;
import org.sonde.internal.engine.Request;
import org.sonde.internal.engine.Results;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.Stores;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;
import org.sonde.internal.report.Page;
import org.sonde.internal.report.Report;

/** {@code sonde report}. */
final class ReportCommand {
    private static final int MOST_EVENTS = 500;

    private static final Option<String> OUT = Option.text(
            "out", "FILE", null, "Default: report.html in the first DIR. Only an earlier report is replaced.");
    private static final Option<List<String>> EVENT =
            Option.text("event", "ID", null, "Show this event in full.").several(Option.Arity.REPEATED);
    private static final Option<Integer> MOST = Option.whole(
            "most", 0, MOST_EVENTS, 20, "Without --event, show at most so many events in full, up to 500.");
    static final Command COMMAND = new Command(
            new Usage(
                    "report",
                    "Write one self-contained HTML report with plots.",
                    new Usage.Arguments("DIR", true, "Outputs of other commands."),
                    OUT,
                    EVENT,
                    MOST),
            ReportCommand::run);

    private ReportCommand() {}

    private static int run(Session session, Request request) throws IOException {
        Options given = request.options();
        if (given.get(EVENT).size() > MOST_EVENTS) {
            throw new BadInputException("a report shows at most " + MOST_EVENTS + " events; give --event fewer times");
        }
        var results = new Results(session, request.arguments()).forLightQueries();
        Path target = given.find(OUT)
                .map(session::path)
                .orElse(Storage.child(results.outputs().keySet().iterator().next(), Manifest.REPORT));
        requireReplaceable(target, session);
        Page page = Report.of(results, given.get(EVENT), given.get(MOST));
        Storage.replace(target, page.file(), session.hadoop());
        page.omissions().forEach(session::say);
        session.say("Wrote " + Storage.display(target));
        return Exit.FINISHED;
    }

    private static void requireReplaceable(Path target, Session session) throws IOException {
        Stores stores = Stores.of(session.hadoop());
        Stores.Found found = stores.find(target).orElse(null);
        if (found != null
                && (found.isFolder()
                        || found.size() == 0
                        || !ReportSeal.isIntact(new FileContext(InputFile.of(found), stores, ReadOptions.NONE)))) {
            throw new BadInputException(Storage.display(target)
                    + " exists and is not a Sonde report, or was edited; name a new file with --out");
        }
    }
}
