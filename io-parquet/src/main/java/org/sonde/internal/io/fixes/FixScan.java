package org.sonde.internal.io.fixes;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.sonde.internal.io.Pull;
import org.sonde.internal.io.model.ReadOptions;
import org.sonde.internal.io.samples.FileReport;
import org.sonde.internal.io.samples.Inputs;
import org.sonde.internal.io.samples.Scans;
import scala.Tuple2;

/**
 * The one way from files to tracks on Spark. Executors read the files and shuffle the legs, with each file's report
 * among them, by platform. Spark keeps that shuffle, so the files are read only once.
 */
public final class FixScan {
    /** Starts the key of a report, which no platform's does. */
    private static final String REPORT = " ";

    private final JavaRDD<Merged> merged;
    private final JavaRDD<FileReport> files;

    public FixScan(JavaSparkContext spark, Inputs inputs, ReadOptions options, SpeedRule rule) {
        Broadcast<SerializableConfiguration> conf =
                spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
        merged = Scans.spread(spark, inputs, TrackFile.of(inputs.files()), TrackFile::file)
                .flatMapToPair(file -> legs(new FixReading(file, conf.value().value(), options)))
                .repartitionAndSortWithinPartitions(new HashPartitioner(Scans.tasks(spark, inputs)))
                .mapPartitions(Pull::grouped)
                .map(group -> group._1().startsWith(REPORT)
                        ? new Merged(
                                List.of(),
                                group._2().stream().map(FileReport.class::cast).toList())
                        : Merged.of(group._2().stream().map(Leg.class::cast).toList(), rule));
        files = Scans.files(
                spark, inputs, merged.flatMap(group -> group.reports().iterator()));
    }

    /** One for each platform. */
    public JavaRDD<SourcedTrack> tracks() {
        return merged.flatMap(group -> group.tracks().iterator());
    }

    /** One report for each file. */
    public JavaRDD<FileReport> files() {
        return files;
    }

    private static Iterator<Tuple2<String, Serializable>> legs(FixReading reading) {
        var reported = new AtomicBoolean();
        return new Pull<>(() -> {
            Leg leg = reading.next();
            if (leg != null) {
                return new Tuple2<>(leg.key().strip(), leg);
            }
            return reported.getAndSet(true)
                    ? null
                    : new Tuple2<>(REPORT + reading.report().path(), reading.report());
        });
    }
}
