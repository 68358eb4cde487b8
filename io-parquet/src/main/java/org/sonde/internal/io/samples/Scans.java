package org.sonde.internal.io.samples;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.sonde.internal.io.model.InputFile;
import scala.Tuple2;

/** What the scans of samples and of fixes share: how files are dealt to tasks, and how their reports are summed. */
public final class Scans {
    private static final long BYTES_PER_TASK = 32L << 20;
    private static final long SMALL_INPUT_BYTES = 4L << 20;
    private static final int FILES_PER_TASK = 2000;

    private Scans() {}

    public static int tasks(JavaSparkContext spark, Inputs inputs) {
        long needed = Math.max(inputs.bytes() / BYTES_PER_TASK, inputs.files().size() / FILES_PER_TASK);
        return inputs.bytes() < SMALL_INPUT_BYTES && needed == 0
                ? 1
                : (int) Math.min(100_000, Math.max(needed, spark.defaultParallelism()));
    }

    /** Deals out an item for each of the inputs' files, the largest first. */
    public static <T> JavaRDD<T> spread(
            JavaSparkContext spark, Inputs inputs, List<T> items, Function<T, InputFile> file) {
        int tasks = Math.max(1, Math.min(items.size(), tasks(spark, inputs)));
        var groups = new ArrayList<List<T>>();
        List<T> bySize = items.stream()
                .sorted(Comparator.comparing(
                        file, Comparator.comparingLong(InputFile::size).reversed()))
                .toList();
        for (int task = 0; task < tasks; task++) {
            groups.add(IntStream.iterate(task, i -> i < bySize.size(), i -> i + tasks)
                    .mapToObj(bySize::get)
                    .toList());
        }
        return spark.parallelize(groups, tasks).flatMap(List::iterator);
    }

    /** One report for each file, those that were never opened too. */
    public static JavaRDD<FileReport> files(JavaSparkContext spark, Inputs inputs, JavaRDD<FileReport> reports) {
        return reports.union(spark.parallelize(inputs.ignored(), 1))
                .mapToPair(report -> new Tuple2<>(report.path(), report))
                .reduceByKey(FileReport::plus, 1 + inputs.files().size() / 100_000)
                .mapPartitions(Scans::byPath);
    }

    private static Iterator<FileReport> byPath(Iterator<Tuple2<String, FileReport>> reports) {
        var sorted = new TreeMap<String, FileReport>();
        reports.forEachRemaining(report -> sorted.put(report._1(), report._2()));
        return sorted.values().iterator();
    }
}
