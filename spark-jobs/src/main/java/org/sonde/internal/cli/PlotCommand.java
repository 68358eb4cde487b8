package org.sonde.internal.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.drawing.Label;
import org.sonde.internal.engine.Request;
import org.sonde.internal.engine.Results;
import org.sonde.internal.engine.SearchOptions;
import org.sonde.internal.figures.FigureChoice;
import org.sonde.internal.figures.QuickLook;
import org.sonde.internal.formats.text.Numbers;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Stores;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.Listings;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.scan.InputOptions;
import org.sonde.internal.scan.fixes.FixReading;
import org.sonde.internal.scan.fixes.SpeedRule;
import org.sonde.internal.scan.samples.FileReading;

/** {@code sonde plot}. */
final class PlotCommand {
    private static final double LEAST_MM = 50;
    private static final double MOST_MM = 500;

    /** Of a PNG, reckoned for one that is twice as high as wide unless its height is given. */
    private static final double MOST_PIXELS = 150e6;

    private static final Option<String> OUT =
            TargetFile.OUT.explained("FILE", "The file to write. Its name ends in .pdf, .svg or .png.");
    private static final Option<String> EVENT =
            Option.text("event", "ID", null, "Draw this event. Default: the only one, or else the whole survey.");
    private static final Option<String> FIGURE =
            Option.text("figure", "NAME", null, "Which figure. Default: the main one; the others are then named.");
    private static final Option<Double> WIDTH = Option.text(
                    "width",
                    "MM",
                    null,
                    "single (85 mm), double (170 mm) or millimetres. Default: what suits the figure.")
            .map(PlotCommand::width);
    private static final Option<Double> HEIGHT = Option.text(
                    "height", "MM", null, "In millimetres. Default: what suits the figure.")
            .map(PlotCommand::length);
    private static final Option<Integer> DPI = Option.whole("dpi", 50, 1200, 300, "Dots to the inch, for a PNG.");
    private static final Option<String> TITLE =
            Option.text("title", "TEXT", null, "A line above the figure. Default: the event's id. Give '' for none.");
    private static final List<Option<?>> OF_INPUTS = Stream.concat(
                    Stream.<Option<?>>of(
                            SearchOptions.FROM.explained(
                                    "TIME", "For input files: from this time on, such as 2012-06-16T08:45, in UTC."),
                            SearchOptions.TO.explained("TIME", "For input files: up to this time.")),
                    LocalReader.OPTIONS.stream()
                            .map(option -> option.equals(InputOptions.PLATFORM)
                                    ? option.explained(
                                            "NAME",
                                            "Whose event, if several spacecraft share its"
                                                    + " id; or the name for files that give none.")
                                    : option))
            .toList();

    static final Command COMMAND = new Command(
            new Usage(
                            "plot",
                            "Draw one figure for print, of results or of input files, and print its caption.",
                            new Usage.Arguments(
                                    "PATH",
                                    true,
                                    "Outputs of other commands; or files, folders or globs for a quick look."),
                            OUT,
                            TargetFile.OVERWRITE,
                            EVENT,
                            FIGURE,
                            Listings.METHOD,
                            WIDTH,
                            HEIGHT,
                            DPI,
                            TITLE)
                    .plus(OF_INPUTS),
            PlotCommand::run);

    private PlotCommand() {}

    private static int run(Session session, Request request) throws IOException {
        Options given = request.options();
        Figure.Format format = format(given.get(OUT));
        Optional<Double> width = given.find(WIDTH);
        double height = given.number(HEIGHT);
        double widest = width.orElse(Figure.DOUBLE_MM);
        int dpi = given.get(DPI);
        if (format == Figure.Format.PNG
                && widest * (Double.isNaN(height) ? 2 * widest : height) * Math.pow(dpi / 25.4, 2) > MOST_PIXELS) {
            throw new BadInputException(
                    "a PNG of that size would have over 150 million pixels; lower --dpi, or write a PDF");
        }
        TargetFile target = TargetFile.of(session, given);
        Optional<Results> results = results(session, request.arguments());
        FigureChoice choice = results.isPresent() ? ofResults(results.get(), given) : ofInputs(session, request);
        FigureChoice.Chosen chosen = choice.take(given.find(FIGURE));
        Figure figure = chosen.figure()
                .sized(width.orElse(chosen.figure().widthMm()), height)
                .titled(Words.printable(given.find(TITLE).orElse(chosen.figure().title())));
        target.write(figure.file(format, dpi), chosen.summary());
        if (!figure.titleIn(format).equals(figure.title())) {
            session.say("Warning: the font lacks letters of the title, which reads "
                    + BadInputException.quote(figure.titleIn(format)) + "; give another --title, or write an SVG");
        }
        chosen.notes().forEach(session::say);
        session.out().println(Label.plain(figure.caption()));
        return Exit.FINISHED;
    }

    /** Empty for plain files, and for outputs such as those of {@code ingest} that are themselves input. */
    private static Optional<Results> results(Session session, List<String> arguments) throws IOException {
        for (String argument : arguments) {
            Path path = session.path(argument);
            if (session.stores().find(path).filter(Stores.Found::isFolder).isPresent()
                    && Manifest.of(path, session.stores())
                            .filter(output -> !output.command().matches("ingest|fetch|simulate.*"))
                            .isPresent()) {
                return Optional.of(new Results(session, arguments).forLightQueries());
            }
        }
        return Optional.empty();
    }

    private static FigureChoice ofResults(Results results, Options given) {
        for (Option<?> option : OF_INPUTS) {
            if (given.has(option) && !option.name().equals(InputOptions.PLATFORM.name())) {
                throw new BadInputException(option + " is for a quick look at input files, and these are results");
            }
        }
        return FigureChoice.of(
                results, Listings.in(results, given), given.find(EVENT), given.get(InputOptions.PLATFORM));
    }

    private static FigureChoice ofInputs(Session session, Request request) throws IOException {
        if (request.options().has(EVENT) || request.options().has(Listings.METHOD)) {
            throw new BadInputException(
                    "--event and --method are for results, and these are input files; use --from and --to");
        }
        var look = new QuickLook(SearchOptions.range(request.options()));
        LocalReader.Outcome read = LocalReader.read(session, request, new LocalReader.Visitor() {
            @Override
            public FileReport samples(FileReading reading) {
                return told(reading.finish(look::add));
            }

            @Override
            public FileReport fixes(FixReading reading, SpeedRule rule) {
                return told(reading.clean(rule, track -> look.add(track.track())));
            }

            private FileReport told(FileReport report) {
                if (report.status().matches("partial|refused")) {
                    session.say(report.path() + " (" + report.status() + "): " + report.message());
                }
                return report;
            }
        });
        if (!read.unmet().isEmpty()) {
            throw new BadInputException(read.unmet().get(0));
        }
        return FigureChoice.of(look);
    }

    private static Figure.Format format(String name) {
        return Arrays.stream(Figure.Format.values())
                .filter(format -> name.toUpperCase(Locale.ROOT).endsWith("." + format))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "--out " + BadInputException.quote(name) + " names no format; end it in .pdf, .svg or .png"));
    }

    private static Double width(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "single" -> Figure.SINGLE_MM;
            case "double" -> Figure.DOUBLE_MM;
            default -> length(text);
        };
    }

    private static Double length(String text) {
        double millimetres = Numbers.parse(text.replaceFirst("(?i)mm$", "").strip(), '.');
        if (!(millimetres >= LEAST_MM && millimetres <= MOST_MM)) {
            throw new IllegalArgumentException("give from 50 to 500 millimetres");
        }
        return millimetres;
    }
}
