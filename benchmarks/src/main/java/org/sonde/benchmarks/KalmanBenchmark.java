package org.sonde.benchmarks;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.internal.math.Dense;
import org.sonde.internal.math.Processor;
import org.sonde.numerics.kalman.Change;
import org.sonde.numerics.kalman.Dynamics;
import org.sonde.numerics.kalman.FilterHistory;
import org.sonde.numerics.kalman.FilterMethod;
import org.sonde.numerics.kalman.FilterSettings;
import org.sonde.numerics.kalman.KalmanFilter;
import org.sonde.numerics.kalman.LinearModel;
import org.sonde.numerics.kalman.SharedGainRuns;
import org.sonde.numerics.statistics.RandomStream;

/**
 * The default filter, its check of conditioning included, against Debian's statsmodels on OpenBLAS: the likelihood of
 * one series, on one thread each, in turns. A and C are full. The argument is a scratch folder.
 */
public final class KalmanBenchmark {
    private static final int ROUNDS = 9;
    private static final int RUNS = 200;

    private final double[][] a;
    private final double[][] c;
    private final double[][] measurements;
    private final LinearModel model;

    private KalmanBenchmark(int states, int sensors, int steps) {
        var random = new RandomStream(1, "benchmark", states);
        a = gaussian(random, states, states, 0.9 / Math.sqrt(states));
        c = gaussian(random, sensors, states, 1 / Math.sqrt(states));
        measurements = gaussian(random, steps, sensors, 1);
        double[][] unit = Dense.identity(states);
        model = new LinearModel(Dynamics.dense(a), c, unit, Dense.identity(sensors), new double[states], unit);
    }

    public static void main(String[] arguments) throws Exception {
        if (arguments.length > 1) {
            new KalmanBenchmark(
                            Integer.parseInt(arguments[1]),
                            Integer.parseInt(arguments[2]),
                            Integer.parseInt(arguments[3]))
                    .compare(Path.of(arguments[0], "model"));
            return;
        }
        Measure.print("kalman: vectors of %d numbers", Processor.lanes());
        fork(arguments[0], "4", "2", "200000");
        fork(arguments[0], "200", "50", "400");
        fork(arguments[0], "1000", "100", "12");
        new KalmanBenchmark(200, 50, 200).others();
        changing();
    }

    /** Each size gets a JVM, as it gets a Python. Loops compiled for a small model run a larger one a tenth slower. */
    private static void fork(String folder, String... size) throws IOException, InterruptedException {
        var command =
                new ArrayList<>(List.of(ProcessHandle.current().info().command().orElseThrow()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), KalmanBenchmark.class.getName(), folder));
        command.addAll(List.of(size));
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IOException("the comparison at " + size[0] + " states failed");
        }
    }

    private void compare(Path file) throws Exception {
        Process python = statsmodels(file);
        try (Writer ask = python.outputWriter();
                BufferedReader answers = python.inputReader()) {
            double[] values = new double[2];
            Measure.Work baseline = () -> {
                ask.write("\n");
                ask.flush();
                String answer = answers.readLine();
                if (answer == null) {
                    throw new IOException("statsmodels did not run; install python3-statsmodels");
                }
                values[0] = Double.parseDouble(answer);
            };
            Measure.Work likelihood = () -> values[1] = KalmanFilter.logLikelihood(model, measurements);
            Measure.Work stepwise = () -> follow(KalmanFilter.exact(model));
            Measure.medians(2, baseline, likelihood, stepwise);
            double[] seconds = Measure.medians(ROUNDS, baseline, likelihood, stepwise);
            Measure.print(
                    "kalman: %d states, %.3g ms a step against statsmodels' %.3g: %.2f times as fast,"
                            + " or %.2f keeping each step (likelihoods agree to %.0e)",
                    a.length,
                    1000 * seconds[1] / measurements.length,
                    1000 * seconds[0] / measurements.length,
                    seconds[0] / seconds[1],
                    seconds[0] / seconds[2],
                    Math.abs(values[1] / values[0] - 1));
        } finally {
            python.destroy();
        }
    }

    private Process statsmodels(Path file) throws IOException {
        try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (double[][] matrix : List.of(a, c, measurements)) {
                for (double value :
                        Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray()) {
                    out.writeDouble(value);
                }
            }
        }
        var python = new ProcessBuilder(
                "/usr/bin/python3", "benchmarks/statsmodels_filter.py", file.toString(), "" + a.length, "" + c.length);
        // These would hold OpenBLAS to the kernels of an older processor.
        python.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
        python.environment().put("OPENBLAS_NUM_THREADS", "1");
        return python.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    }

    private void others() throws Exception {
        double[] seconds = Measure.medians(
                5,
                () -> follow(KalmanFilter.exact(model)),
                () -> follow(KalmanFilter.squareRoot(model)),
                () -> runs(1),
                () -> runs(1 + RUNS));
        Measure.print(
                "kalman: at %d states the square-root form takes %.1f times as long, and a further Monte Carlo run"
                        + " 1/%.0f of the first",
                a.length, seconds[1] / seconds[0], seconds[2] * RUNS / (seconds[3] - seconds[2]));
    }

    /** Every step changes an entry of each of A, C, Q and R. The times cover their checks and the filter. */
    private static void changing() throws Exception {
        double[] seconds = Measure.medians(3, changing(100_000), changing(1_000_000));
        Measure.print(
                "kalman: a million steps with four million changes take %.1f s, %.1f times as long as a tenth of them",
                seconds[1], seconds[1] / seconds[0]);
    }

    private static Measure.Work changing(int steps) {
        var small = new KalmanBenchmark(4, 2, steps);
        List<Change> changes = IntStream.rangeClosed(1, steps)
                .boxed()
                .flatMap(step -> Stream.of(Change.Matrix.A, Change.Matrix.C, Change.Matrix.Q, Change.Matrix.R)
                        .map(matrix -> new Change(step, matrix, 1, 1, 0.1 * (1 + step % 5))))
                .toList();
        return () -> FilterHistory.of(
                small.model.withChanges(changes), small.measurements, new FilterSettings(FilterMethod.AUTO, 0, false));
    }

    private void follow(KalmanFilter filter) {
        double sum = Arrays.stream(measurements)
                .mapToDouble(measurement -> filter.step(measurement).logLikelihood())
                .sum();
        if (!Double.isFinite(sum)) {
            throw new IllegalStateException("the likelihood is " + sum);
        }
    }

    private void runs(int count) {
        var filter = KalmanFilter.exact(model);
        var runs = new SharedGainRuns(
                model,
                IntStream.range(0, count)
                        .mapToObj(run -> new RandomStream(1, "run", run))
                        .toList());
        Arrays.stream(measurements).forEach(measurement -> runs.advance(filter.step(measurement)));
    }

    private static double[][] gaussian(RandomStream random, int rows, int columns, double deviation) {
        var matrix = new double[rows][columns];
        Arrays.stream(matrix).forEach(row -> Arrays.setAll(row, j -> deviation * random.gaussian()));
        return matrix;
    }
}
