package org.sonde.internal.jobs.inspect;

import java.io.IOException;
import java.io.PrintStream;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.sonde.internal.io.Words;
import org.sonde.internal.io.match.Binding;
import org.sonde.internal.io.model.FileContext;
import org.sonde.internal.io.model.Frames;
import org.sonde.internal.io.model.Header;
import org.sonde.internal.io.model.InputFile;
import org.sonde.internal.io.model.ReadOptions;
import org.sonde.internal.io.model.Variable;
import org.sonde.internal.io.samples.Channel;
import org.sonde.internal.io.samples.FileReading;
import org.sonde.internal.io.samples.FileReport;
import org.sonde.internal.io.samples.Inputs;
import org.sonde.internal.io.samples.Span;
import org.sonde.internal.jobs.run.Exit;
import org.sonde.internal.jobs.run.InputOptions;
import org.sonde.internal.jobs.run.Session;
import org.sonde.internal.jobs.run.TextGrid;
import org.sonde.numerics.time.Utc;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code sonde inspect}. It reads each file as a job would, on this one thread. */
@Command(
        name = "inspect",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Show what files hold and what each would be read as. Starts no Spark.")
public final class InspectCommand implements Callable<Integer> {
    private final Session session;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Files, folders or globs.")
    List<String> inputs;

    @Mixin
    InputOptions input;

    public InspectCommand(Session session) {
        this.session = session;
    }

    /** Exits with 2 if no file could be understood. */
    @Override
    public Integer call() throws IOException {
        ReadOptions options = input.read();
        boolean understood = false;
        for (InputFile file : Inputs.list(inputs, List.of(), session.hadoop()).files()) {
            try (var reading = new FileReading(new FileContext(file, session.hadoop(), options), quantity -> true)) {
                FileReport report = reading.finish();
                print(reading, report);
                understood |= !reading.header().format().isEmpty();
            }
        }
        return understood ? Exit.FINISHED : Exit.BAD_INPUT;
    }

    private void print(FileReading reading, FileReport report) {
        PrintStream out = session.out();
        Header header = reading.header();
        out.println(Words.printable(report.path()));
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
        if (!report.channels().isEmpty()) {
            out.println();
            TextGrid.print(
                    out,
                    List.of("platform", "source", "quantity", "frame", "samples", "first", "last"),
                    report.channels().entrySet().stream()
                            .map(entry -> row(entry.getKey(), entry.getValue()))
                            .sorted(Comparator.comparing(List::toString))
                            .iterator());
        }
        if (!header.variables().isEmpty()) {
            out.println();
            TextGrid.print(
                    out,
                    List.of("variable", "values", "unit", "frame", "read as", "description"),
                    header.variables().stream()
                            .map(variable -> row(variable, reading.bindings()))
                            .iterator());
        }
        out.println();
    }

    private void field(String name, String value) {
        if (!value.isEmpty()) {
            session.out().println(String.format(Locale.ROOT, "  %-8s %s", name, Words.printable(value)));
        }
    }

    private static List<String> row(Channel channel, Span span) {
        String frame = channel.width() == 3 && channel.frame().isEmpty() ? "unknown" : channel.frame();
        return List.of(
                channel.platform(),
                channel.source(),
                channel.quantity(),
                frame,
                Long.toString(span.count()),
                Utc.format(span.first()),
                Utc.format(span.last()));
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
}
