package org.sonde.internal.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.sonde.internal.engine.Request;
import org.sonde.internal.engine.Results;
import org.sonde.internal.export.Aem;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.Stores;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;

/** {@code sonde export}. */
final class ExportCommand {
    private static final Option<String> FORMAT = Option.choice(
                    "format",
                    "NAME",
                    Map.of("aem", "aem"),
                    null,
                    "aem: spin axes as a CCSDS Attitude Ephemeris Message.")
            .required();
    private static final Option<String> OUT =
            Option.text("out", "FILE", null, "The file to write.").required();
    private static final Option<Boolean> OVERWRITE = Option.flag("overwrite", "Replace that file if it exists.");
    private static final Option<Double> SPIN_RATE = Option.number(
            "spin-rate", "DEG_PER_S", "1", Double.NaN, "For aem. Default: the one that a magnetometer gave.");
    private static final Option<String> OBJECT_ID =
            Option.text("object-id", "ID", "UNKNOWN", "For aem: the international designator, such as 2007-004A.");

    static final Command COMMAND = new Command(
            new Usage(
                    "export",
                    "Write results in another program's format.",
                    new Usage.Arguments("DIR", true, "Outputs of other commands."),
                    FORMAT,
                    OUT,
                    OVERWRITE,
                    SPIN_RATE,
                    OBJECT_ID),
            ExportCommand::run);

    private ExportCommand() {}

    private static int run(Session session, Request request) throws IOException {
        Options given = request.options();
        given.get(FORMAT);
        if (given.number(SPIN_RATE) <= 0 || given.get(OBJECT_ID).isBlank()) {
            throw new BadInputException("--spin-rate must be above 0, and --object-id must not be empty");
        }
        Path target = session.path(given.get(OUT));
        Stores.Found found = Stores.of(session.hadoop()).find(target).orElse(null);
        if (found != null && (found.isFolder() || !given.get(OVERWRITE))) {
            throw new BadInputException(Storage.display(target) + " exists; name a new file"
                    + (found.isFolder() ? "" : ", or give --overwrite"));
        }
        var message = new Aem(
                new Results(session, request.arguments()).forLightQueries(),
                given.get(OBJECT_ID),
                given.number(SPIN_RATE));
        Storage.replace(target, message.text().getBytes(StandardCharsets.US_ASCII), session.hadoop());
        session.say("Wrote " + Storage.display(target) + ": " + Words.count(message.written(), "window")
                + (message.leftOut() == 0
                        ? ""
                        : "; " + message.leftOut() + " left out, being not ok or with the mirror unresolved"));
        return Exit.FINISHED;
    }
}
