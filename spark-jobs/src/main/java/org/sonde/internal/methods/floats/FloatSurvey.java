package org.sonde.internal.methods.floats;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.engine.Attempt;
import org.sonde.internal.engine.Batching;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.TimeLimit;
import org.sonde.internal.engine.Timeline;
import org.sonde.numerics.ocean.FloatFold;
import org.sonde.numerics.ocean.FloatPlan;
import org.sonde.numerics.ocean.FloatScales;
import org.sonde.numerics.ocean.FloatWindow;
import org.sonde.numerics.ocean.PathScales;
import org.sonde.numerics.ocean.RepresenterRunner;
import scala.Tuple2;

/**
 * From plans to results, in three rounds on executors: each fold's scales, each window's fit and folds, and the
 * gathering of those into pools. A large fit is led from the driver instead, and its representers are shared out.
 */
final class FloatSurvey {
    private static final int FITS_PER_BATCH = 32;

    private record Fold(ClusterPlan plan, int number) implements Serializable {}

    private FloatSurvey() {}

    /** {@code plans} are read twice. */
    static JavaRDD<Outcome<WindowResult>> solve(Run run, JavaRDD<ClusterPlan> plans) throws IOException {
        Cluster cluster = run.cluster();
        boolean inverse = !run.options().get(FloatOptions.NO_INVERSE);
        JavaRDD<WindowTask> tasks = run.save(
                "Estimating scales",
                Batching.byKey(
                                plans.flatMap(FloatSurvey::folds),
                                fold -> fold.plan().outcome().event().id() + fold.number(),
                                ClusterPlan.PER_BATCH,
                                cluster)
                        .flatMap(fold -> tasks(fold, inverse)));
        // Each reading of the saved tasks decodes their tracks, so both kinds are counted in one.
        long[] counts = Rdds.aggregate(
                tasks,
                new long[2],
                (sums, task) -> {
                    sums[task.large() ? 1 : 0]++;
                    return sums;
                },
                (sums, more) -> Arrays.setAll(sums, i -> sums[i] + more[i]));
        JavaRDD<Tuple2<String, WindowTask.Part>> parts = run.save(
                "Fitting",
                Rdds.partitioned(
                                tasks.filter(task -> !task.large())
                                        .keyBy(task -> task.event().id() + task.fold()),
                                new Batching.Mixing(Batching.batches(counts[0], FITS_PER_BATCH, cluster)))
                        .values()
                        .map(task -> part(task, RepresenterRunner.IN_PLACE)));
        int gatherers = 1 + parts.getNumPartitions() / 8;
        if (counts[1] > 0) {
            var led = new ArrayList<Tuple2<String, WindowTask.Part>>();
            RepresenterRunner shared =
                    (linearisation, ranges) -> Rdds.collect(cluster.parallelize(ranges, ranges.size())
                                    .map(range -> Attempt.of(() -> linearisation.columns(range))))
                            .stream()
                            .map(Attempt::get)
                            .toList();
            // By key, so that a resumed run meets them in the same order.
            Iterator<WindowTask> inTurn = Rdds.iterator(Rdds.sorted(
                            tasks.filter(WindowTask::large).keyBy(task -> task.key() + task.fold()),
                            new Batching.Mixing(tasks.getNumPartitions()))
                    .values());
            while (inTurn.hasNext()) {
                WindowTask task = inTurn.next();
                led.addAll(run.lead("Representers", () -> List.of(part(task, shared))));
            }
            parts = parts.union(cluster.parallelize(led, led.size()));
        }
        return Rdds.grouped(JavaPairRDD.fromJavaRDD(parts), Timeline.of(tasks.map(WindowTask::pool), gatherers))
                .flatMap(pool -> WindowPool.gather(pool._2()).iterator())
                .union(Rdds.partitioned(
                                plans.flatMap(plan -> plan.failures().iterator())
                                        .keyBy(failed -> failed.event().id()),
                                new Batching.Mixing(gatherers))
                        .values());
    }

    private static Iterator<Fold> folds(ClusterPlan plan) {
        FloatPlan windows = plan.outcome().result();
        return windows == null
                ? Collections.emptyIterator()
                : Stream.concat(
                                Stream.of(WindowTask.WHOLE),
                                windows.windows().stream()
                                        .flatMap(window -> FloatFold.folds(window, plan.settings()).stream()))
                        .distinct()
                        .map(number -> new Fold(plan, number))
                        .iterator();
    }

    private static Iterator<WindowTask> tasks(Fold fold, boolean inverse) {
        ClusterPlan plan = fold.plan();
        FloatPlan windows = requireNonNull(plan.outcome().result());
        TimeLimit limit = TimeLimit.of(plan.outcome().event().options());
        int number = fold.number();
        boolean whole = number == WindowTask.WHOLE;
        Attempt<FloatScales> scales =
                Attempt.of(() -> whole ? windows.scales() : limit.within(() -> windows.scalesWithout(number)));
        var tasks = new ArrayList<WindowTask>();
        for (List<FloatWindow> block : windows.blocks()) {
            Attempt<PathScales> pathScales = Attempt.of(() ->
                    limit.within(() -> whole ? windows.pathScales(block) : windows.pathScalesWithout(block, number)));
            block.stream()
                    .filter(window ->
                            whole || FloatFold.folds(window, plan.settings()).contains(number))
                    .forEach(window -> tasks.add(new WindowTask(
                            plan.event(window),
                            plan.outcome().flags(),
                            plan.pool(block),
                            window,
                            number,
                            scales,
                            pathScales,
                            inverse && (whole || windows.folds(window).contains(number)),
                            plan.settings())));
        }
        return tasks.iterator();
    }

    private static Tuple2<String, WindowTask.Part> part(WindowTask task, RepresenterRunner runner) {
        return new Tuple2<>(task.pool(), task.solve(runner));
    }
}
