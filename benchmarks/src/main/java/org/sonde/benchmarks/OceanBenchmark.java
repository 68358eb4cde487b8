package org.sonde.benchmarks;

import static java.util.Objects.requireNonNull;

import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.sonde.numerics.ocean.OceanWorkloads;

/**
 * The ocean model's steps on the paper's 440 x 360 grid against a plain loop, the representers of a small window, and
 * the heap that an adjoint run holds.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(OceanWorkloads.CELLS)
@Fork(2)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class OceanBenchmark {
    private OceanWorkloads steps;

    public static void main(String[] arguments) throws Exception {
        Map<String, Double> nanos = Measure.jmh(OceanBenchmark.class);
        double plain = requireNonNull(nanos.get("plain"));
        double forward = requireNonNull(nanos.get("forward"));
        Measure.print(
                "ocean: a forward step takes %.1f ns a cell, a plain loop %.1f: %.1f times as"
                        + " fast; a tangent step costs %.1f forward steps and an adjoint step %.1f",
                forward,
                plain,
                plain / forward,
                requireNonNull(nanos.get("tangent")) / forward,
                requireNonNull(nanos.get("adjoint")) / forward);
        IntStream.of(400, 1600, 6400).forEach(OceanBenchmark::memory);
        var window = new OceanWorkloads.Window(40, 500);
        double[] seconds = Measure.medians(3, window::byRows, window::oneByOne);
        Measure.print(
                "ocean: 140 representers on 40 x 40 nodes over 500 steps take"
                        + " %.2f s, and %.2f s one by one: %.0f times as fast",
                seconds[0], seconds[1], seconds[1] / seconds[0]);
    }

    /** Afresh each time, because the inviscid waves would in the end tangle the grid. */
    @Setup(Level.Iteration)
    public void start() {
        steps = new OceanWorkloads();
    }

    @Benchmark
    public void plain() {
        steps.plain();
    }

    @Benchmark
    public double forward() {
        return steps.forward();
    }

    @Benchmark
    public void tangent() {
        steps.tangent();
    }

    @Benchmark
    public void adjoint() {
        steps.adjoint();
    }

    /** A method of its own, so that the last window is garbage before the next is weighed. */
    private static void memory(int count) {
        long before = liveBytes();
        var window = new OceanWorkloads.Window(60, count);
        long held = window.duringAdjoint(OceanBenchmark::liveBytes) - before;
        Measure.print(
                "ocean: going back over %d steps on 60 x 60 nodes" + " holds %.0f MB; every state would take %.0f MB",
                count, held / 1e6, window.everyStateBytes() / 1e6);
    }

    private static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
