package org.sonde.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.RunnerException;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.kalman.Dynamics;
import org.sonde.numerics.kalman.FilterStep;
import org.sonde.numerics.kalman.KalmanFilter;
import org.sonde.numerics.kalman.LinearModel;
import org.sonde.numerics.kalman.SharedGainRuns;
import org.sonde.numerics.statistics.RandomStream;

/**
 * A step of the default filter, its check of conditioning included, against a textbook one on EJML. A and C are full.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
public class KalmanBenchmark {
    private static final int RUNS = 200;

    /** A model, with each filter at some step of it. */
    public static class Case {
        final double[] measurement;
        final KalmanFilter filter;
        final KalmanFilter squareRoot;
        final Textbook textbook;
        final SharedGainRuns one;
        final SharedGainRuns many;

        Case(int states, int sensors) {
            var random = new RandomStream(1, "benchmark", states);
            double[][] a = gaussian(random, states, states, 0.9 / Math.sqrt(states));
            double[][] c = gaussian(random, sensors, states, 1 / Math.sqrt(states));
            double[][] q = Dense.identity(states);
            double[][] r = Dense.identity(sensors);
            var model = new LinearModel(Dynamics.dense(a), c, q, r, new double[states], q);
            measurement = gaussian(random, 1, sensors, 1)[0];
            filter = KalmanFilter.exact(model);
            squareRoot = KalmanFilter.squareRoot(model);
            textbook = new Textbook(a, c, q, r);
            one = runs(model, 1);
            many = runs(model, 1 + RUNS);
        }

        FilterStep step() {
            return filter.step(measurement);
        }

        double[] step(SharedGainRuns runs) {
            runs.advance(step());
            return runs.meanSquaredErrors();
        }

        /** The largest difference between the two filters' means after three steps. */
        double disagreement() {
            double worst = 0;
            for (int k = 0; k < 3; k++) {
                double[] ours = step().mean();
                double[] theirs = textbook.step(measurement);
                worst = IntStream.range(0, ours.length)
                        .mapToDouble(i -> Math.abs(ours[i] - theirs[i]))
                        .reduce(worst, Math::max);
            }
            return worst;
        }
    }

    /** 200 states and 50 sensors. */
    @State(Scope.Thread)
    public static class Small extends Case {
        public Small() {
            super(200, 50);
        }
    }

    /** 1,000 states and 100 sensors. */
    @State(Scope.Thread)
    public static class Large extends Case {
        public Large() {
            super(1000, 100);
        }
    }

    /** The cheapest textbook form: P − K(CP) rather than Joseph's, with no likelihood and no allocation. */
    private static final class Textbook {
        private final DMatrixRMaj a;
        private final DMatrixRMaj c;
        private final DMatrixRMaj q;
        private final DMatrixRMaj r;
        private final DMatrixRMaj p;
        private final DMatrixRMaj x;
        private final DMatrixRMaj forecast = new DMatrixRMaj(1, 1);
        private final DMatrixRMaj ap = new DMatrixRMaj(1, 1);
        private final DMatrixRMaj cp = new DMatrixRMaj(1, 1);
        private final DMatrixRMaj s = new DMatrixRMaj(1, 1);
        private final DMatrixRMaj gain = new DMatrixRMaj(1, 1);
        private final DMatrixRMaj innovation = new DMatrixRMaj(1, 1);

        Textbook(double[][] a, double[][] c, double[][] q, double[][] r) {
            this.a = new DMatrixRMaj(a);
            this.c = new DMatrixRMaj(c);
            this.q = new DMatrixRMaj(q);
            this.r = new DMatrixRMaj(r);
            p = new DMatrixRMaj(q);
            x = new DMatrixRMaj(a.length, 1);
        }

        double[] step(double[] measurement) {
            x.setTo(CommonOps_DDRM.mult(a, x, forecast));
            CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(a, p, ap), a, p);
            CommonOps_DDRM.addEquals(p, q);
            CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(c, p, cp), c, s);
            CommonOps_DDRM.addEquals(s, r);
            CommonOps_DDRM.invert(s);
            CommonOps_DDRM.multTransA(cp, s, gain);
            innovation.setTo(DMatrixRMaj.wrap(measurement.length, 1, measurement));
            CommonOps_DDRM.multAdd(-1, c, x, innovation);
            CommonOps_DDRM.multAdd(gain, innovation, x);
            CommonOps_DDRM.multAdd(-1, gain, cp, p);
            return x.data;
        }
    }

    public static void main(String[] arguments) throws RunnerException {
        double disagreement = new Small().disagreement();
        Map<String, Double> millis = Measure.jmh(KalmanBenchmark.class);
        ToDoubleFunction<String> time = name -> requireNonNull(millis.get(name));
        for (int states : new int[] {200, 1000}) {
            double sonde = time.applyAsDouble("sonde" + states);
            double textbook = time.applyAsDouble("textbook" + states);
            Measure.print(
                    "kalman: %d states, %.2f ms a step (square-root" + " form %.1f), EJML %.1f ms: %.1f times as fast",
                    states, sonde, time.applyAsDouble("squareRoot" + states), textbook, textbook / sonde);
        }
        double first = time.applyAsDouble("oneRun");
        double further = (time.applyAsDouble("manyRuns") - first) / RUNS;
        Measure.print(
                "kalman: a further Monte Carlo run %.1f us a step, the first"
                        + " %.0f us: 1/%.0f (means agree with EJML's to %.0e)",
                1000 * further, 1000 * first, first / further, disagreement);
    }

    @Benchmark
    public FilterStep sonde200(Small small) {
        return small.step();
    }

    @Benchmark
    public FilterStep sonde1000(Large large) {
        return large.step();
    }

    @Benchmark
    public FilterStep squareRoot200(Small small) {
        return small.squareRoot.step(small.measurement);
    }

    @Benchmark
    public FilterStep squareRoot1000(Large large) {
        return large.squareRoot.step(large.measurement);
    }

    @Benchmark
    public double[] textbook200(Small small) {
        return small.textbook.step(small.measurement);
    }

    @Benchmark
    public double[] textbook1000(Large large) {
        return large.textbook.step(large.measurement);
    }

    @Benchmark
    public double[] oneRun(Small small) {
        return small.step(small.one);
    }

    @Benchmark
    public double[] manyRuns(Small small) {
        return small.step(small.many);
    }

    private static SharedGainRuns runs(LinearModel model, int count) {
        return new SharedGainRuns(
                model,
                IntStream.range(0, count)
                        .mapToObj(run -> new RandomStream(1, "run", run))
                        .toList());
    }

    private static double[][] gaussian(RandomStream random, int rows, int columns, double deviation) {
        var matrix = new double[rows][columns];
        Arrays.stream(matrix).forEach(row -> Arrays.setAll(row, j -> deviation * random.gaussian()));
        return matrix;
    }
}
