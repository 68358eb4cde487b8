package org.sonde.internal.jobs.ingest;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.sonde.internal.io.model.ReadOptions;
import org.sonde.internal.io.output.Digest;
import org.sonde.internal.io.output.Sink;
import org.sonde.internal.io.samples.Sample;
import org.sonde.internal.jobs.run.InputOptions;
import org.sonde.internal.jobs.run.OutputOptions;
import org.sonde.internal.jobs.run.Run;
import org.sonde.internal.jobs.run.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sonde ingest}. */
@Command(
        name = "ingest",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Convert files to Parquet once, for repeated reprocessing.")
public final class IngestCommand implements Callable<Integer> {
    private final Session session;

    @Spec
    CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "Files, folders or globs.")
    List<String> inputs;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = OutputOptions.OUT)
    String out;

    @Mixin
    OutputOptions output;

    @Mixin
    InputOptions input;

    public IngestCommand(Session session) {
        this.session = session;
    }

    @Override
    public Integer call() throws IOException {
        ReadOptions options = input.read();
        try (Run run = Run.to(out, session, spec, output)) {
            Run.Scan scan = run.scan(run.list(inputs, List.of()), options, Set.of());
            run.summarise(scan.overview());
            run.draft().write(scan.samples().blocks(), List.of(Sink.of(Sample.TABLE, Sample::of)), Digest.Tally.none());
            return run.finish();
        }
    }
}
