package org.sonde.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.sonde.internal.engine.Request;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.formats.Frames;
import org.sonde.internal.formats.Header;
import org.sonde.internal.formats.Variable;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Words;
import org.sonde.internal.match.Binding;
import org.sonde.internal.match.Quantity;
import org.sonde.internal.options.Usage;
import org.sonde.internal.scan.Channel;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.scan.Span;
import org.sonde.internal.scan.fixes.FixReading;
import org.sonde.internal.scan.fixes.SpeedRule;
import org.sonde.internal.scan.fixes.Track;
import org.sonde.internal.scan.samples.FileReading;
import org.sonde.numerics.time.Utc;

/** {@code sonde inspect}. */
final class InspectCommand implements LocalReader.Visitor {
    static final Command COMMAND = new Command(
            new Usage(
                    "inspect",
                    "Show what files hold and what each would be read as. Starts no Spark.",
                    new Usage.Arguments("FILE", true, "Files, folders or globs."),
                    LocalReader.OPTIONS),
            (session, request) -> new InspectCommand(session).run(request));

    private final Session session;

    private InspectCommand(Session session) {
        this.session = session;
    }

    /** Exits with 2 if no file gives a sample or a fix. */
    private int run(Request request) throws IOException {
        LocalReader.Outcome read = LocalReader.read(session, request, this);
        read.unmet().forEach(cause -> session.say("A job would be refused: " + cause));
        return read.usable() ? Exit.FINISHED : Exit.BAD_INPUT;
    }

    @Override
    public void both(InputFile file) {
        session.out().println(Words.printable(file.display() + ": " + FileReport.BOTH_WAYS) + "\n");
    }

    @Override
    public FileReport fixes(FixReading reading, SpeedRule rule) {
        var tracks = new ArrayList<List<String>>();
        FileReport report = reading.clean(rule, track -> tracks.add(row(track.track())));
        print(Header.plain(reading.format(), List.of()), report);
        grid(List.of("platform", "fixes", "first", "last", "first lon", "first lat", "depth m"), tracks);
        grid(
                List.of("variable", "unit", "read as"),
                reading.fields().stream()
                        .map(field -> List.of(field.name(), field.unit(), reading.readAs(field)))
                        .toList());
        session.out().println();
        return report;
    }

    @Override
    public FileReport samples(FileReading reading) {
        var ranges = new HashMap<Channel, Range>();
        FileReport report = reading.finish(block ->
                ranges.computeIfAbsent(block.channel(), channel -> new Range()).add(block.values()));
        print(reading.header(), report);
        field("lacks", lacking(report.channels().keySet()));
        grid(
                List.of(
                        "platform",
                        "source",
                        "quantity",
                        "frame",
                        "samples",
                        "first",
                        "last",
                        "least",
                        "greatest",
                        "unit"),
                report.channels().entrySet().stream()
                        .map(entry -> row(entry.getKey(), entry.getValue(), requireNonNull(ranges.get(entry.getKey()))))
                        .sorted(Comparator.comparing(List::toString))
                        .toList());
        grid(
                List.of("variable", "values", "unit", "frame", "read as", "description"),
                reading.header().variables().stream()
                        .map(variable -> row(variable, reading.bindings()))
                        .toList());
        session.out().println();
        return report;
    }

    /** What a job may need and the file does not say. */
    private static String lacking(Set<Channel> channels) {
        var missing = new StringJoiner("; ");
        if (channels.stream().anyMatch(channel -> channel.platform().equals(Channel.UNNAMED))) {
            missing.add("a platform, which --platform gives");
        }
        if (channels.stream().anyMatch(InspectCommand::lacksFrame)) {
            missing.add("a frame, which --frame gives");
        }
        return missing.toString();
    }

    private static boolean lacksFrame(Channel channel) {
        return channel.width() == 3 && channel.frame().isEmpty();
    }

    private void print(Header header, FileReport report) {
        session.out().println(Words.printable(report.path()));
        field("format", header.format());
        field("product", header.product());
        field("version", header.version());
        field("status", report.status());
        field("message", report.message());
        field(
                "dropped",
                report.droppedByReason().entrySet().stream()
                        .map(drop -> drop.getValue() + " " + drop.getKey())
                        .collect(Collectors.joining(", ")));
    }

    private void grid(List<String> headings, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            session.out().println();
            TextGrid.print(session.out(), headings, rows.iterator());
        }
    }

    /** The depth is the median. */
    private static List<String> row(Track track) {
        double[] depths =
                Arrays.stream(track.depthM()).filter(Double::isFinite).sorted().toArray();
        return List.of(
                track.platform(),
                Integer.toString(track.size()),
                Utc.format(track.time()[0]),
                Utc.format(track.time()[track.size() - 1]),
                String.format(Locale.ROOT, "%.4f", track.lonDeg()[0]),
                String.format(Locale.ROOT, "%.4f", track.latDeg()[0]),
                depths.length == 0 ? "" : Long.toString(Math.round(depths[depths.length / 2])));
    }

    private void field(String name, String value) {
        if (!value.isEmpty()) {
            session.out().println(String.format(Locale.ROOT, "  %-8s %s", name, Words.printable(value)));
        }
    }

    private static List<String> row(Channel channel, Span span, Range range) {
        return List.of(
                channel.platform(),
                channel.source(),
                channel.quantity(),
                lacksFrame(channel) ? "unknown" : channel.frame(),
                Long.toString(span.count()),
                Utc.format(span.first()),
                Utc.format(span.last()),
                TextGrid.brief(range.least),
                TextGrid.brief(range.greatest),
                Quantity.labelled(channel.quantity()).map(Quantity::unit).orElse(""));
    }

    private static List<String> row(Variable variable, List<Binding> bindings) {
        String readAs = bindings.stream()
                .filter(binding -> binding.variables().contains(variable))
                .map(Binding::quantity)
                .distinct()
                .collect(Collectors.joining(", "));
        String state = variable.state() == Variable.State.EMPTY
                ? "(no records)"
                : variable.state() == Variable.State.DAMAGED ? "(damaged)" : "";
        String description = variable.description();
        return List.of(
                variable.name(),
                Integer.toString(variable.width()),
                variable.unit(),
                Frames.of(variable),
                (readAs + " " + state).strip(),
                description.length() > 60 ? description.substring(0, 57) + "..." : description);
    }

    /** Of a channel's values or components. A wrong unit or an unknown fill value shows here. */
    private static final class Range {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;

        void add(double[] values) {
            for (double value : values) {
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
            }
        }
    }
}
