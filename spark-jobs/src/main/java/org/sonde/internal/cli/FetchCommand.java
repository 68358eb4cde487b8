package org.sonde.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.sonde.internal.engine.Request;
import org.sonde.internal.engine.SearchOptions;
import org.sonde.internal.fetch.Fetch;
import org.sonde.internal.fetch.HapiServer;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Periods;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;
import org.sonde.numerics.time.Utc;

/** {@code sonde fetch}. */
final class FetchCommand {
    private static final long MOST_DAYS = 40_000;

    private static final Option<Long> FROM = SearchOptions.FROM
            .explained("TIME", "The first day, such as 2012-06-16. Days are fetched whole.")
            .required();
    private static final Option<Long> TO = SearchOptions.TO
            .explained("TIME", "The first time that is not wanted.")
            .required();
    private static final Option<String> OUT = Option.text(
                    "out", "DIR", null, "A local folder. Files that are there already are not fetched again.")
            .required();
    private static final Option<String> SERVER =
            Option.text("server", "URL", "https://cdaweb.gsfc.nasa.gov/hapi", "A HAPI server.");
    private static final Option<List<String>> PARAMETERS = Option.text(
                    "parameters", "NAME", null, "Of a dataset's id. Default: those that Sonde reads, or else all.")
            .several(Option.Arity.COMMAS);
    private static final Option<Boolean> OVERWRITE =
            Option.flag("overwrite", "Fetch the days that are there again, as after the archive has revised them.");
    private static final Option<Double> TIMEOUT =
            Option.number("timeout", "SECONDS", "s", 120, "How long the server may be silent.");
    private static final Option<Integer> RETRIES =
            Option.whole("retries", 0, 20, 5, "Of a request that fails, after pauses that double.");

    static final Command COMMAND = new Command(
            new Usage(
                    "fetch",
                    "Download the field, plasma and position of a mission from a HAPI server, a file for each day.",
                    new Usage.Arguments(
                            "MISSION",
                            true,
                            "wind, ace, dscovr, stereo, omni, parker, solar-orbiter, mms, cluster or themis; one"
                                    + " spacecraft such as sta, mms1, c3 or thd; or a dataset's id."),
                    FROM,
                    TO,
                    OUT,
                    SERVER,
                    PARAMETERS,
                    OVERWRITE,
                    TIMEOUT,
                    RETRIES),
            FetchCommand::run);

    private FetchCommand() {}

    private static int run(Session session, Request request) throws IOException, InterruptedException {
        Options given = request.options();
        Periods range = SearchOptions.range(given);
        if (range.length() > MOST_DAYS * Utc.DAY) {
            throw new BadInputException("that is over 40,000 days; check --from and --to");
        }
        double seconds = given.get(TIMEOUT);
        if (!(seconds >= 0.01 && seconds <= 86_400)) {
            throw new BadInputException("--timeout must be from 0.01 to 86,400 seconds");
        }
        Path folder = folder(given.get(OUT));
        try (var server = new HapiServer(
                given.get(SERVER), Duration.ofMillis(Math.round(1000 * seconds)), given.get(RETRIES), session::say)) {
            if (new Fetch(server, folder, given.get(OVERWRITE), session::say)
                    .run(request.arguments(), given.get(PARAMETERS), range)) {
                return Exit.FINISHED;
            }
        }
        session.say("Not all could be fetched; the same command gets what is missing");
        return Exit.FAILED;
    }

    private static Path folder(String out) {
        try {
            Path folder = Path.of(out.replaceFirst("^file:(//)?(?=/)", ""));
            if (!out.isBlank() && !folder.toString().matches("[a-zA-Z][\\w+.-]+:/.*") && !Files.isRegularFile(folder)) {
                return folder;
            }
        } catch (InvalidPathException e) {
            // It has the same remedy.
        }
        throw new BadInputException("--out " + BadInputException.quote(out)
                + " is no local folder; fetch into one, and copy it from there");
    }
}
