package org.sonde.internal.scan.fixes;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.util.SerializableConfiguration;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.cluster.Shared;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.io.InputFile;
import org.sonde.internal.io.Iterators;
import org.sonde.internal.io.Stores;
import org.sonde.internal.scan.FileIdentity;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.scan.Inputs;
import org.sonde.internal.scan.RowColumns;
import org.sonde.internal.scan.Scans;
import org.sonde.internal.scan.Unpacked;
import scala.Tuple2;

/**
 * The Spark job that reads files as tracks and cleans them. Executors read the files and shuffle the legs, with each
 * file's report among them, by platform. Spark keeps that shuffle, so the files are read only once.
 */
public final class FixScan {
    /** Starts the key of a report, which no platform's does. */
    private static final String REPORT = " ";

    private final JavaRDD<MergedTracks> merged;
    private final JavaRDD<FileReport> files;

    private record Dealt(TrackFile track, boolean spare) implements Serializable {}

    private FixScan(
            JavaPairRDD<String, Serializable> legs,
            SpeedRule rule,
            int parts,
            UnaryOperator<JavaRDD<FileReport>> summing) {
        merged = Rdds.sorted(legs, new HashPartitioner(parts)).mapPartitions(sorted -> ArrivedLegs.merge(sorted, rule));
        files = summing.apply(merged.flatMap(group -> group.reports().iterator()));
    }

    /**
     * Reads files.
     *
     * @param spare tells, by their places, the files that give samples too
     * @param platforms if not empty, other floats may be left out. No time can be, since a track is cleaned whole
     */
    public static FixScan of(
            Cluster cluster,
            Inputs inputs,
            ReadOptions options,
            SpeedRule rule,
            IntPredicate spare,
            Set<String> platforms) {
        return of(cluster, inputs, TrackFile.of(inputs.files()), options, rule, spare, platforms);
    }

    /** Reads some of the files, under the labels that they have among all. */
    public static FixScan ofSome(
            Cluster cluster, Inputs inputs, Predicate<InputFile> wanted, ReadOptions options, SpeedRule rule) {
        List<TrackFile> labelled = TrackFile.of(inputs.files()).stream()
                .filter(file -> wanted.test(file.file()))
                .toList();
        return of(
                cluster,
                inputs.only(place -> wanted.test(inputs.files().get(place)), true),
                labelled,
                options,
                rule,
                place -> false,
                Set.of());
    }

    private static FixScan of(
            Cluster cluster,
            Inputs inputs,
            List<TrackFile> labelled,
            ReadOptions options,
            SpeedRule rule,
            IntPredicate spare,
            Set<String> platforms) {
        List<Dealt> dealt = IntStream.range(0, labelled.size())
                .mapToObj(place -> new Dealt(labelled.get(place), spare.test(place)))
                .toList();
        Shared<SerializableConfiguration> conf = cluster.broadcastHadoop();
        // A name may be FILE:NAME, which only the merging gives.
        List<String> wanted =
                platforms.stream().map(name -> ":" + Leg.key(name).strip()).toList();
        JavaPairRDD<String, Serializable> legs = Scans.spread(cluster, inputs, dealt, file -> file.track.file())
                .flatMapToPair(file -> {
                    var input = new FileContext(file.track.file(), conf.value().value(), options);
                    var witness = new FileIdentity.Witness(input);
                    return Unpacked.read(
                            input,
                            member -> legs(
                                    new FixReading(file.track.of(member.file()), member),
                                    file.spare,
                                    () -> {},
                                    report -> witness.sign(report, member)));
                })
                .filter(leg -> wanted.isEmpty()
                        || leg._1().startsWith(REPORT)
                        || wanted.stream().anyMatch(name -> name.endsWith(":" + leg._1())));
        return new FixScan(
                legs, rule, Scans.parts(inputs, cluster.cores()), reports -> Scans.files(cluster, inputs, reports));
    }

    /** Reads a DataFrame with the columns of {@code fixes}, or those of any table of tracks. */
    public static FixScan of(Cluster cluster, Dataset<Row> table, ReadOptions options, SpeedRule rule) {
        var source = new TrackFile(RowColumns.SOURCE, RowColumns.SOURCE.name());
        // Were these rows of several floats, the lack of their names would make one track of them.
        Dataset<Row> rows = options.platform().isEmpty() && options.maps().isEmpty()
                ? RowColumns.laidOut(table, "l(on|at)_deg", List.of("platform", "time", "lon_deg", "lat_deg"))
                : table;
        JavaPairRDD<String, Serializable> legs = JavaPairRDD.fromJavaRDD(RowColumns.read(rows, (partition, columns) -> {
            var context = new FileContext(source.file(), Stores.localByDefault(Configuration::new), options);
            return legs(
                    new FixReading(source, context, columns, partition),
                    false,
                    () -> RowColumns.requireSound(context),
                    report -> report);
        }));
        return new FixScan(
                legs,
                rule,
                Math.max(cluster.cores(), legs.getNumPartitions()),
                reports -> Scans.byPath(reports, FileReport::plus, 1));
    }

    /** One for each platform. */
    public JavaRDD<SourcedTrack> tracks() {
        return merged.flatMap(group -> group.tracks().iterator());
    }

    /** One report for each file. */
    public JavaRDD<FileReport> files() {
        return files;
    }

    private static Iterator<Tuple2<String, Serializable>> legs(
            FixReading reading, boolean spare, Runnable check, UnaryOperator<FileReport> signed) {
        var reported = new AtomicBoolean();
        return Iterators.from(() -> {
            Leg leg = reading.next();
            check.run();
            if (leg != null) {
                return new Tuple2<>(leg.key().strip(), spare ? new ArrivedLegs.Spare(leg) : leg);
            }
            return reported.getAndSet(true)
                    ? null
                    : new Tuple2<>(REPORT + reading.report().path(), signed.apply(reading.report()));
        });
    }
}
