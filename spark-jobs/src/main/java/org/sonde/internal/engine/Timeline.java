package org.sonde.internal.engine;

import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.sonde.internal.cluster.Rdds;

/**
 * Divides work into batches that each hold a stretch of time, so that a filter on time can skip most row groups of the
 * tables. Its bounds follow from the keys alone, and are therefore the same in a resumed run.
 */
public final class Timeline extends Partitioner {
    private static final long serialVersionUID = 1L;
    private static final int SAMPLES_PER_BATCH = 40;
    private static final int MOST_SAMPLES = 200_000;

    /** The first key of each batch but the first. */
    private final String[] bounds;

    /** From a sample of the keys. A batch may be empty. */
    public Timeline(Collection<String> sample, int batches) {
        List<String> sorted = sample.stream().sorted().toList();
        bounds = IntStream.range(1, sorted.isEmpty() ? 1 : batches)
                .mapToObj(batch -> sorted.get((int) ((long) batch * sorted.size() / batches)))
                .distinct()
                .toArray(String[]::new);
    }

    /** The sample is of the keys with the least hashes, which does not depend on how they are partitioned. */
    public static Timeline of(JavaRDD<String> keys, int batches) {
        if (batches <= 1) {
            return new Timeline(List.of(), 1);
        }
        int size = samples(batches);
        TreeMap<Long, String> least = Rdds.aggregate(
                keys,
                new TreeMap<Long, String>(),
                (kept, key) -> keep(kept, key, size),
                (kept, more) -> more.values().forEach(key -> keep(kept, key, size)));
        return new Timeline(least.values(), batches);
    }

    /** Keyed work in batches, each in the order of its keys. The work is gone through twice. */
    public static <T> JavaPairRDD<String, T> sorted(JavaPairRDD<String, T> work, int batches) {
        return Rdds.sorted(work, of(work.keys(), batches));
    }

    /** How many keys give so many batches even shares. */
    public static int samples(int batches) {
        return Math.min(MOST_SAMPLES, SAMPLES_PER_BATCH * batches);
    }

    /** Sorts by the time, and then by the name. */
    public static String key(long time, String name) {
        return HexFormat.of().toHexDigits(time ^ Long.MIN_VALUE) + name;
    }

    /** The name in a key. */
    public static String name(String key) {
        return key.substring(2 * Long.BYTES);
    }

    @Override
    public int numPartitions() {
        return bounds.length + 1;
    }

    /** Of a text, or of the name of a {@link Gathering.Key}. */
    @Override
    public int getPartition(Object key) {
        int found = Arrays.binarySearch(bounds, key instanceof Gathering.Key gathered ? gathered.name() : (String) key);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private static <M extends NavigableMap<Long, String>> M keep(M kept, String key, int size) {
        long hash = new SplittableRandom(key.hashCode()).nextLong();
        if (kept.size() < size || hash <= kept.lastKey()) {
            kept.merge(hash, key, (one, other) -> one.compareTo(other) < 0 ? one : other);
            if (kept.size() > size) {
                kept.pollLastEntry();
            }
        }
        return kept;
    }
}
