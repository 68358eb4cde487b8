package org.sonde.benchmarks;

import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * What is left in the heap after a full collection, during a command. In local mode the driver shares the heap with the
 * tasks, so it is read in two ways: whenever the command prints a line, which it does between Spark's jobs when the
 * driver alone holds anything, and at intervals, which catches the tasks at work too.
 */
final class LiveHeap extends OutputStream {
    private static final long INTERVAL_S = 3;

    private final Thread driver = Thread.currentThread();
    private volatile boolean watching;
    private long driverBytes;
    private long allBytes;
    private long pausedNanos;

    /** {@code seconds} leaves out the collections that were forced, during which everything stands still. */
    record Watched(double seconds, long driverMb, long withTasksMb) {}

    /** The work must print to this stream, and on the thread that made it. */
    Watched watch(Measure.Work work) throws Exception {
        System.gc();
        synchronized (this) {
            driverBytes = 0;
            allBytes = 0;
            pausedNanos = 0;
        }
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        Future<?> sampling = timer.scheduleWithFixedDelay(this::collect, INTERVAL_S, INTERVAL_S, TimeUnit.SECONDS);
        watching = true;
        try {
            double seconds = Measure.seconds(work);
            synchronized (this) {
                return new Watched(seconds - pausedNanos / 1e9, driverBytes >> 20, allBytes >> 20);
            }
        } finally {
            watching = false;
            sampling.cancel(false);
            timer.shutdown();
        }
    }

    @Override
    public synchronized void write(int character) {
        if (character == '\n' && watching && Thread.currentThread().equals(driver)) {
            driverBytes = Math.max(driverBytes, collect());
        }
    }

    private synchronized long collect() {
        long start = System.nanoTime();
        System.gc();
        pausedNanos += System.nanoTime() - start;
        // As the collection left it: by now the tasks have filled it further.
        long live = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == java.lang.management.MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
        allBytes = Math.max(allBytes, live);
        return live;
    }
}
