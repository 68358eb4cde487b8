package org.sonde.internal.scan.samples;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.Partitioner;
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
import org.sonde.internal.io.Iterators;
import org.sonde.internal.io.Stores;
import org.sonde.internal.match.Products;
import org.sonde.internal.scan.FileIdentity;
import org.sonde.internal.scan.FileReport;
import org.sonde.internal.scan.Inputs;
import org.sonde.internal.scan.RowColumns;
import org.sonde.internal.scan.Scans;
import org.sonde.internal.scan.Unpacked;
import scala.Tuple2;

/**
 * The Spark job that reads files as samples and merges those that overlap, for the jobs and the data source alike.
 *
 * <p>Executors read the files and shuffle the pieces, with each file's report among them, by platform and time. Spark
 * keeps that shuffle, so samples and reports can each be asked for any number of times with the files read only once.
 */
public final class SampleScan {

    private final JavaRDD<Merged> merged;
    private final Partitioner partitioner;
    private final JavaRDD<FileReport> files;

    /** An hour's samples, with the reports that travelled in it or arose from merging it. */
    private record Merged(PlatformHour hour, List<Block> blocks, List<FileReport> reports) implements Serializable {}

    private SampleScan(
            JavaPairRDD<PlatformHour, Serializable> read, int parts, UnaryOperator<JavaRDD<FileReport>> summing) {
        partitioner = new PlatformHour.ByDay(parts);
        merged = Rdds.grouped(
                        read.mapValues(item -> item instanceof FileHourBlock piece ? Packing.pack(piece) : item),
                        partitioner)
                .map(hour -> merge(hour._1(), hour._2()));
        files = summing.apply(merged.flatMap(hour -> hour.reports().iterator()));
    }

    /** An empty set of {@code quantities} stands for all. Hours beyond {@code needs} may be missing or incomplete. */
    public static SampleScan of(
            Cluster cluster, Inputs inputs, ReadOptions options, Set<String> quantities, NeededHours needs) {
        return new SampleScan(
                read(cluster, inputs, options, quantities, needs),
                // A query of a few days would leave most parts empty, and each costs a task.
                (int) Math.min(Scans.parts(inputs, cluster.cores()), Math.max(cluster.cores(), needs.mostDays())),
                reports -> Scans.files(cluster, inputs, reports));
    }

    /** Of a DataFrame with the columns of {@code samples}, or those of a plain table. */
    public static SampleScan of(Cluster cluster, Dataset<Row> table, ReadOptions options, Set<String> quantities) {
        Dataset<Row> rows = RowColumns.laidOut(table, "quantity|value", StoredExtraction.COLUMNS);
        if (!quantities.isEmpty() && List.of(rows.columns()).contains("quantity")) {
            rows = rows.where(rows.col("quantity").isin(quantities.toArray()));
        }
        JavaPairRDD<PlatformHour, Serializable> read =
                JavaPairRDD.fromJavaRDD(RowColumns.read(rows, (partition, columns) -> {
                    var context =
                            new FileContext(RowColumns.SOURCE, Stores.localByDefault(Configuration::new), options);
                    var reading = new FileReading(context, columns, partition, wanted(quantities));
                    return keyed(
                            reading,
                            () -> {
                                FileHourBlock piece = reading.next();
                                RowColumns.requireSound(context);
                                return piece == null ? null : piece.scattered();
                            },
                            report -> report);
                }));
        return new SampleScan(
                read,
                Math.max(cluster.cores(), read.getNumPartitions()),
                reports -> Scans.byPath(reports, FileReport::plus, 1));
    }

    /**
     * The reading alone, before any shuffle: each block under its hour, and each report under an hour of no platform.
     */
    public static JavaPairRDD<PlatformHour, Serializable> read(
            Cluster cluster, Inputs inputs, ReadOptions options, Set<String> quantities, NeededHours needs) {
        Shared<NeededHours> needed = cluster.broadcast(needs);
        Shared<SerializableConfiguration> conf = cluster.broadcastHadoop();
        return Scans.spread(cluster, inputs, inputs.files(), file -> file)
                .flatMapToPair(file -> {
                    var input = new FileContext(file, conf.value().value(), options);
                    var witness = needed.value().identifiesFiles() ? new FileIdentity.Witness(input) : null;
                    return Unpacked.read(input, member -> {
                        var reading = new FileReading(member, wanted(quantities), needed.value());
                        return keyed(
                                reading,
                                reading::next,
                                report -> witness == null ? report : witness.sign(report, member));
                    });
                })
                .filter(item ->
                        item._2() instanceof FileReport || !needed.value().rulesOut(item._1()));
    }

    private static Predicate<String> wanted(Set<String> quantities) {
        return quantity -> quantities.isEmpty() || quantities.contains(quantity);
    }

    /**
     * Each hour's blocks, by source, quantity and time. Hours are in order within the parts of {@link #partitioner}.
     */
    public JavaPairRDD<PlatformHour, List<Block>> hours() {
        return merged.filter(hour -> !hour.blocks().isEmpty())
                .mapToPair(hour -> new Tuple2<>(hour.hour(), hour.blocks()));
    }

    public JavaRDD<Block> blocks() {
        return merged.flatMap(hour -> hour.blocks().iterator());
    }

    public Partitioner partitioner() {
        return partitioner;
    }

    /** One report for each file. */
    public JavaRDD<FileReport> files() {
        return files;
    }

    private static Iterator<Tuple2<PlatformHour, Serializable>> keyed(
            FileReading reading, Iterators.Source<FileHourBlock> pieces, UnaryOperator<FileReport> signed) {
        var keys = new HashMap<String, String>();
        var reported = new AtomicBoolean();
        return Iterators.from(() -> {
            FileHourBlock piece = pieces.next();
            if (piece != null) {
                String key = keys.computeIfAbsent(piece.block().channel().platform(), Products::platformKey);
                return new Tuple2<>(new PlatformHour(key, piece.bucket()), piece);
            }
            FileReport report = reading.finish();
            return reported.getAndSet(true)
                    ? null
                    : new Tuple2<>(new PlatformHour("", report.path().hashCode()), signed.apply(report));
        });
    }

    private static Merged merge(PlatformHour hour, List<Serializable> items) {
        var pieces = new ArrayList<FileHourBlock>();
        var reports = new ArrayList<FileReport>();
        for (Serializable item : items) {
            if (item instanceof byte[] packed) {
                pieces.add(Packing.unpack(packed));
            } else {
                reports.add((FileReport) item);
            }
        }
        var withdrawn = new HashMap<String, FileReport>();
        List<Block> blocks = Merge.all(
                pieces,
                (origin, drop) -> withdrawn
                        .computeIfAbsent(origin.path(), FileReport::new)
                        .withdraw(drop));
        reports.addAll(withdrawn.values());
        return new Merged(hour, blocks, reports);
    }
}
