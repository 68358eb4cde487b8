package org.sonde.internal.methods.mhd;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.internal.engine.FileRow;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Words;
import org.sonde.internal.scan.Inputs;
import org.sonde.numerics.mhd.Gaps;
import org.sonde.numerics.mhd.MhdChannel;
import org.sonde.numerics.mhd.Readings;

/** Checks every input file before Spark starts. A file that cannot be used is a row of {@code files}, and no more. */
final class Measurements {
    private static final int MOST_MESSAGES = 10;

    private final Run run;
    private final Map<String, Usable> byId = new LinkedHashMap<>();
    private final List<FileRow> reports = new ArrayList<>();

    /** A table that can be used. */
    record Usable(MeasurementTable table, Gaps gaps) {}

    Measurements(Run run, MhdChannel channel) throws IOException {
        this.run = run;
        Inputs listed = run.input().files();
        if (listed.files().size() > Sweep.MOST_RUNS) {
            throw Sweep.tooManyRuns();
        }
        for (InputFile file : listed.files()) {
            reports.add(
                    read(new FileContext(file, run.host().hadoop(), run.input().options()), channel));
        }
        List<String> messages = reports.stream()
                .filter(report -> !report.message().isEmpty())
                .sorted(Comparator.comparing(report -> report.status().equals(Outcome.OK)))
                .limit(MOST_MESSAGES)
                .map(report -> Words.printable(report.path() + ": " + report.message()))
                .toList();
        if (byId.isEmpty()) {
            throw new BadInputException(String.join("\n  ", messages));
        }
        messages.forEach(run.host()::say);
        if (reports.stream().anyMatch(report -> !report.status().equals(Outcome.OK))) {
            run.skip();
        }
        listed.ignored().forEach(file -> reports.add(new FileRow(file.path(), file.status(), file.message(), "", 0)));
    }

    Collection<Usable> usable() {
        return byId.values();
    }

    void write() throws IOException {
        run.write(reports, FileRow.TABLE);
    }

    private FileRow read(FileContext context, MhdChannel channel) throws IOException {
        String path = context.file().display();
        try {
            MeasurementTable table = MeasurementTable.survey(context, channel);
            Usable namesake = byId.get(table.eventId());
            if (namesake != null) {
                throw new BadInputException("the event " + BadInputException.quote(table.eventId()) + " is also in "
                        + namesake.table.file().display() + "; join the two files, or rename one event");
            }
            double[][] values = table.values(context.conf(), context.log());
            byId.put(
                    table.eventId(), new Usable(table, Readings.measured(values).gaps()));
            return new FileRow(
                            path,
                            context.log().hasProblems() ? "partial" : Outcome.OK,
                            String.join(". ", context.log().messages()),
                            "csv",
                            Arrays.stream(values)
                                    .flatMapToDouble(Arrays::stream)
                                    .filter(Double::isFinite)
                                    .count())
                    .of(context);
        } catch (BadInputException e) {
            return new FileRow(path, "refused", e.getMessage(), "", 0);
        }
    }
}
