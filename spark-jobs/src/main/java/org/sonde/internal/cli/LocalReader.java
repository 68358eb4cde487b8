package org.sonde.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.internal.engine.Request;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Stores;
import org.sonde.internal.options.Option;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.scan.InputOptions;
import org.sonde.internal.scan.Inputs;
import org.sonde.internal.scan.Unpacked;
import org.sonde.internal.scan.fixes.Content;
import org.sonde.internal.scan.fixes.FixReading;
import org.sonde.internal.scan.fixes.SpeedRule;
import org.sonde.internal.scan.fixes.TrackFile;
import org.sonde.internal.scan.fixes.TrackOptions;
import org.sonde.internal.scan.samples.FileReading;

/** Reads input files as a job would, but one by one on this thread, with no Spark. */
final class LocalReader {
    /** Those of the reading. */
    static final List<Option<?>> OPTIONS = Stream.of(
                    InputOptions.ALL, List.<Option<?>>of(TrackOptions.AS), TrackOptions.SPEED)
            .flatMap(List::stream)
            .toList();

    private LocalReader() {}

    /** What is done with each file. One that holds both kinds gets all three calls. */
    interface Visitor {
        default void both(InputFile file) {}

        FileReport samples(FileReading reading);

        FileReport fixes(FixReading reading, SpeedRule rule);
    }

    /** What the files gave: whether any had data, and why a job would refuse options that applied to none. */
    record Outcome(boolean usable, List<String> unmet) {}

    static Outcome read(Session session, Request request, Visitor visitor) throws IOException {
        ReadOptions options = InputOptions.read(request.options());
        SpeedRule rule = TrackOptions.rule(request.options());
        Optional<Content> forced = request.options().find(TrackOptions.AS);
        Stores stores = session.stores();
        var unmet = new LinkedHashSet<>(options.demands());
        boolean usable = false;
        for (TrackFile listed :
                TrackFile.of(Inputs.list(request.arguments(), List.of(), stores).files())) {
            try (var unpacked = new Unpacked(new FileContext(listed.file(), stores, options))) {
                for (FileContext member : unpacked.files()) {
                    Content held = forced.orElseGet(() ->
                            member.log().hasProblems() ? Content.SAMPLES : Content.of(member.file(), stores, options));
                    for (FileReport report : visit(listed.of(member.file()), member, held, rule, visitor)) {
                        report.applied().forEach(unmet::remove);
                        usable |= report.kept() > 0;
                    }
                }
            }
        }
        return new Outcome(usable, unmet.stream().map(ReadOptions::unmet).toList());
    }

    private static List<FileReport> visit(
            TrackFile file, FileContext context, Content held, SpeedRule rule, Visitor visitor) throws IOException {
        var reports = new ArrayList<FileReport>();
        if (held == Content.BOTH) {
            visitor.both(file.file());
        }
        if (held != Content.FIXES) {
            try (var reading = new FileReading(context, quantity -> true)) {
                reports.add(visitor.samples(reading));
            }
        }
        if (held != Content.SAMPLES) {
            FileContext fresh =
                    held == Content.BOTH ? new FileContext(file.file(), context.stores(), context.options()) : context;
            try (var reading = new FixReading(file, fresh)) {
                reports.add(visitor.fixes(reading, rule));
            }
        }
        return reports;
    }
}
