package org.sonde.internal.cli;

import java.io.IOException;
import java.util.List;
import org.sonde.internal.engine.Request;
import org.sonde.internal.engine.Results;
import org.sonde.internal.export.Aem;
import org.sonde.internal.export.CfNetcdf;
import org.sonde.internal.export.Exported;
import org.sonde.internal.export.GeoJson;
import org.sonde.internal.export.LatexTable;
import org.sonde.internal.export.RowChoice;
import org.sonde.internal.export.ShockCatalogue;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Events;
import org.sonde.internal.listing.FloatRows;
import org.sonde.internal.listing.Listings;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;

/** {@code sonde export}. */
final class ExportCommand {
    private static final Option<Format> FORMAT = Option.choice(
                    "format",
                    "NAME",
                    Format.class,
                    null,
                    "latex: a table of events. ipshocks: shocks in the"
                            + " Helsinki catalogue's layout. netcdf, geojson: floats'"
                            + " tracks or flow. aem: spin axes as a CCSDS Attitude Ephemeris Message.")
            .required();
    private static final Option<List<String>> EVENT =
            Option.text("event", "ID", null, "Only this event.").several(Option.Arity.REPEATED);
    private static final Option<String> WHERE = Option.text(
            "where", "SQL", null, "Only rows that meet this condition, as in 'cone95_deg < 30 AND size(flags) = 0'.");
    private static final Option<Boolean> FLOW =
            Option.flag("flow", "For netcdf and geojson: the gridded flow, and not the tracks.");
    private static final Option<Double> SPIN_RATE = Option.number(
            "spin-rate", "DEG_PER_S", "1", Double.NaN, "For aem. Default: the one that a magnetometer gave.");
    private static final Option<String> OBJECT_ID =
            Option.text("object-id", "ID", "UNKNOWN", "For aem: the international designator, such as 2007-004A.");
    private static final List<Option<?>> PARTICULAR =
            List.of(EVENT, WHERE, Listings.METHOD, FLOW, SPIN_RATE, OBJECT_ID);

    static final Command COMMAND = new Command(
            new Usage(
                            "export",
                            "Write results in another program's format.",
                            new Usage.Arguments("DIR", true, "Outputs of other commands."),
                            FORMAT,
                            TargetFile.OUT,
                            TargetFile.OVERWRITE)
                    .plus(PARTICULAR),
            ExportCommand::run);

    private enum Format {
        LATEX,
        IPSHOCKS,
        NETCDF,
        GEOJSON,
        AEM
    }

    private ExportCommand() {}

    private static int run(Session session, Request request) throws IOException {
        Options given = request.options();
        Format format = given.get(FORMAT);
        for (Option<?> option : PARTICULAR) {
            if (given.has(option) && !options(format).contains(option)) {
                throw new BadInputException(option + " does not go with --format " + Words.label(format));
            }
        }
        if (given.number(SPIN_RATE) <= 0 || given.get(OBJECT_ID).isBlank()) {
            throw new BadInputException("--spin-rate must be above 0, and --object-id must not be empty");
        }
        TargetFile target = TargetFile.of(session, given);
        var results = new Results(session, request.arguments()).forLightQueries();
        var rows = new RowChoice(given.get(EVENT), given.find(WHERE).orElse(""));
        Exported file = switch (format) {
            case LATEX -> LatexTable.of(new Events(results, Listings.only(Listings.in(results, given))), rows);
            case IPSHOCKS -> ShockCatalogue.of(results, rows);
            case NETCDF -> given.get(FLOW) ? CfNetcdf.flow(results, rows) : CfNetcdf.tracks(results, rows);
            case GEOJSON -> given.get(FLOW) ? GeoJson.flow(results, rows) : GeoJson.tracks(results, rows);
            case AEM -> Aem.of(results, given.get(OBJECT_ID), given.number(SPIN_RATE));
        };
        target.write(file.bytes(), file.summary());
        if (options(format).contains(FLOW) && !given.get(FLOW) && FloatRows.has(results, "float_flow")) {
            session.say("With --flow it writes the gridded flow.");
        }
        return Exit.FINISHED;
    }

    private static List<Option<?>> options(Format format) {
        return switch (format) {
            case LATEX -> List.of(EVENT, WHERE, Listings.METHOD);
            case IPSHOCKS -> List.of(EVENT, WHERE);
            case NETCDF, GEOJSON -> List.of(EVENT, WHERE, FLOW);
            case AEM -> List.of(SPIN_RATE, OBJECT_ID);
        };
    }
}
