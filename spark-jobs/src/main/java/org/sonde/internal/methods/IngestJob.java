package org.sonde.internal.methods;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.commit.Digest;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.RunInput;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.options.Usage;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.scan.InputOptions;
import org.sonde.internal.scan.Scans;
import org.sonde.internal.scan.fixes.Contents;
import org.sonde.internal.scan.fixes.Fix;
import org.sonde.internal.scan.fixes.FixScan;
import org.sonde.internal.scan.fixes.SourcedTrack;
import org.sonde.internal.scan.fixes.SpeedRule;
import org.sonde.internal.scan.fixes.TrackOptions;
import org.sonde.internal.scan.samples.NeededHours;
import org.sonde.internal.scan.samples.SampleScan;
import org.sonde.internal.scan.samples.SampleWriter;

/** {@code sonde ingest}. */
final class IngestJob {

    static final Job JOB = Job.of(
            new Usage(
                            "ingest",
                            "Convert files to Parquet once, for repeated reprocessing.",
                            new Usage.Arguments("INPUT", true, "Files, folders or globs."))
                    .plus(InputOptions.ALL)
                    .plus(List.of(TrackOptions.AS))
                    .plus(TrackOptions.SPEED),
            IngestJob::run);

    private IngestJob() {}

    private static void run(Run run) throws IOException {

        ReadOptions options = run.input().options();
        SpeedRule rule = TrackOptions.rule(run.options());
        Cluster cluster = run.input().start(RunInput.Part.ALL);
        Contents contents =
                Contents.of(cluster, run.input().files(), options, run.options().find(TrackOptions.AS));
        SampleScan samples = SampleScan.of(cluster, contents.samples(), options, Set.of(), NeededHours.everything());
        JavaRDD<FileReport> files = samples.files();
        JavaRDD<SourcedTrack> fixes = cluster.spark().emptyRDD();
        if (contents.hasFixes()) {
            FixScan scan = contents.scanFixes(cluster, options, rule);
            files = contents.overlap() ? Scans.together(files, scan.files()) : files.union(scan.files());
            fixes = scan.tracks();
        }
        run.input().account(files, contents.hasFixes() ? "samples or fixes" : "samples");
        run.write("Writing samples", samples.blocks(), List.of(SampleWriter.sink()), Digest.Tally.none());
        run.write("Writing fixes", fixes, List.of(Sink.of(Fix.TABLE, SourcedTrack::fixes)), Digest.Tally.none());
    }
}
