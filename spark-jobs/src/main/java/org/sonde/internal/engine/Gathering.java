package org.sonde.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.cluster.Rdds;
import org.sonde.internal.io.Iterators;
import org.sonde.numerics.UnfittableException;
import scala.Tuple2;

/**
 * Brings each event's data together in one task, if the heap can hold them. Their sizes arrive first, so an event that
 * is too large is refused before any are held, and large events wait for each other. The limit therefore follows the
 * heap alone, however many tasks run at once.
 *
 * @param <H> what is known of an event beside its data
 * @param <T> a piece of its data
 */
public final class Gathering<H, T> {
    /** Events get one part in so many of the heap. Spark's sorting, in all tasks together, may fill the rest. */
    private static final int PARTS = 2;

    private static final Semaphore FREE_MEGABYTES = new Semaphore((int) (Heap.WHOLE.bytes() / PARTS / 1e6), true);

    private final Iterators.Peeking<Tuple2<Key, Parcel<H, T>>> parcels;
    private final double growth;

    /** Events with one name meet in one task, in the order of their numbers. */
    public record Key(String name, long number, boolean isData) implements Serializable, Comparable<Key> {
        private static final Comparator<Key> ORDER =
                Comparator.comparing(Key::name).thenComparingLong(Key::number).thenComparing(Key::isData);

        @Override
        public int compareTo(Key other) {
            return ORDER.compare(this, other);
        }
    }

    /** An event's head, the size of some of its data, or some of the data. */
    public record Parcel<H, T>(@Nullable H head, long bytes, List<T> pieces) implements Serializable {}

    /** One event. Its {@code pieces} are in no order, and fail as {@code too_large}. */
    public record Whole<H, T>(
            String name, long number, @Nullable H head, Attempt<List<T>> pieces) {}

    /**
     * Reads a partition of {@link #shuffled}.
     *
     * @param growth the bytes that the work needs for each byte of data, those included
     */
    public Gathering(Iterator<Tuple2<Key, Parcel<H, T>>> sorted, double growth) {
        parcels = Iterators.from(() -> sorted.hasNext() ? sorted.next() : null);
        this.growth = growth;
    }

    public static <H, T> Tuple2<Key, Parcel<H, T>> head(String name, long number, H head) {
        return new Tuple2<>(new Key(name, number, false), new Parcel<>(head, 0, List.of()));
    }

    /** Some of an event's data. Spark can spill only whole parcels, so each should be well under a megabyte. */
    public static <H, T> Iterator<Tuple2<Key, Parcel<H, T>>> data(
            String name, long number, long bytes, List<List<T>> parcels) {
        var all = new ArrayList<Tuple2<Key, Parcel<H, T>>>();
        all.add(new Tuple2<>(new Key(name, number, false), new Parcel<>(null, bytes, List.of())));
        parcels.forEach(pieces -> all.add(new Tuple2<>(new Key(name, number, true), new Parcel<>(null, 0, pieces))));
        return all.iterator();
    }

    public static <H, T> JavaPairRDD<Key, Parcel<H, T>> shuffled(
            JavaPairRDD<Key, Parcel<H, T>> parcels, Partitioner batches) {
        return Rdds.sorted(parcels, batches);
    }

    /** So many batches, by the hash of the events' names. */
    public static Partitioner mixed(int tasks) {
        return new Batching.Mixing(tasks, key -> ((Key) key).name().hashCode());
    }

    /** Does the work of each event by itself. */
    public static <H, T, R> JavaRDD<R> map(
            JavaPairRDD<Key, Parcel<H, T>> parcels, Partitioner batches, double growth, Work<H, T, R> work) {
        return shuffled(parcels, batches).mapPartitions(sorted -> {
            var events = new Gathering<>(sorted, growth);
            return Iterators.from(() -> events.nextName() == null ? null : events.next(work));
        });
    }

    /** What is done with an event while the room for it is kept. */
    public interface Work<H, T, R> extends Serializable {
        R apply(Whole<H, T> event);
    }

    /** Null at the end. */
    public @Nullable String nextName() {
        return parcels.hasNext() ? parcels.peek()._1().name() : null;
    }

    public <R> R next(Work<H, T, R> work) {
        Key key = parcels.peek()._1();
        H head = null;
        double bytes = 0;
        while (nextHas(key)) {
            Parcel<H, T> parcel = parcels.next()._2();
            head = parcel.head() == null ? head : parcel.head();
            bytes += parcel.bytes();
        }
        UnfittableException refusal = refusal(bytes);
        int megabytes = refusal == null ? (int) (growth * bytes / 1e6) : 0;
        if (megabytes > 0) {
            FREE_MEGABYTES.acquireUninterruptibly(megabytes);
        }
        try {
            var pieces = new ArrayList<T>();
            var data = new Key(key.name(), key.number(), true);
            while (nextHas(data)) {
                List<T> more = parcels.next()._2().pieces();
                pieces.addAll(refusal == null ? more : List.of());
            }
            return work.apply(new Whole<>(key.name(), key.number(), head, new Attempt<>(pieces, refusal)));
        } finally {
            FREE_MEGABYTES.release(megabytes);
        }
    }

    private boolean nextHas(Key key) {
        return parcels.hasNext() && parcels.peek()._1().equals(key);
    }

    private @Nullable UnfittableException refusal(double bytes) {
        return Heap.WHOLE
                .shortage(PARTS * (growth * bytes))
                .map(shortage -> new UnfittableException(
                        "too_large",
                        "its " + TextGrid.rounded(bytes / 1e6, 3) + " MB of data would need " + shortage
                                + " with a shorter interval or data of a slower cadence"))
                .orElse(null);
    }
}
