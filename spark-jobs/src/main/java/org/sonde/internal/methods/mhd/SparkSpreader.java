package org.sonde.internal.methods.mhd;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.cluster.Cluster;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.cluster.Shared;
import org.sonde.internal.engine.Attempt;
import org.sonde.internal.engine.TimeLimit;
import org.sonde.numerics.mhd.Spreader;

/**
 * Computes the parts of one run on executors. A part that cannot be solved fails its run, and not its task.
 *
 * @param alike whether the parts share most of what they carry, which is then sent once to each executor
 */
record SparkSpreader(Cluster cluster, TimeLimit limit, boolean alike) implements Spreader {
    private static final int MOST_TASKS = 2000;

    @Override
    public <R> List<R> compute(List<? extends Part<R>> parts) {
        TimeLimit each = limit;
        int tasks = Math.min(MOST_TASKS, parts.size());
        JavaRDD<Part<R>> dealt;
        if (alike) {
            Shared<ArrayList<Part<R>>> all = cluster.broadcast(new ArrayList<>(parts));
            dealt = cluster.parallelize(IntStream.range(0, parts.size()).boxed().toList(), tasks)
                    .map(number -> all.value().get(number));
        } else {
            dealt = cluster.parallelize(List.<Part<R>>copyOf(parts), tasks);
        }
        return Rdds.collect(dealt.map(part -> Attempt.of(() -> each.within(part::compute)))).stream()
                .map(Attempt::get)
                .toList();
    }
}
