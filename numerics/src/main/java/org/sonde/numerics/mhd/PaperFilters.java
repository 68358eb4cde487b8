package org.sonde.numerics.mhd;

import static java.util.Objects.requireNonNull;
import static org.sonde.numerics.mhd.MhdPaper.brief;
import static org.sonde.numerics.mhd.MhdPaper.claim;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.kalman.Dynamics;
import org.sonde.numerics.kalman.KalmanFilter;
import org.sonde.numerics.kalman.LinearModel;
import org.sonde.numerics.statistics.Comparison;

/** The paper's sections V and VI: its claims for the three filters, and its algorithms as they are printed. */
final class PaperFilters {
    /** Enough for the filters to part ways for good. */
    private static final int STEPS = 200;

    private static final double ROUNDING = 1e-9;

    private final FlowProblem problem;
    private final Readings readings;

    private PaperFilters(MhdChannel channel) {
        var noise = new FlowNoise(1, 0, FlowNoise.paperReading(channel.modes(), 1));
        problem = new FlowProblem(channel, noise, Layouts.scattered(channel));
        // Gains and expected errors do not depend on the values read.
        readings = Readings.measured(new double[STEPS][problem.sensors().size()]);
    }

    static List<Comparison> compare(MhdChannel channel) {
        var paper = new PaperFilters(channel);
        return Stream.of(List.of(paper.signalToNoise(), reflection()), paper.asPrinted(), paper.experiment())
                .flatMap(List::stream)
                .toList();
    }

    private Comparison signalToNoise() {
        MhdChannel channel = problem.channel();
        double[][] everywhere =
                new SensorOperator(channel, Layouts.random(channel, channel.columns() * Layouts.HEIGHTS, 0)).matrix();
        double signal = squares(everywhere) / everywhere.length;
        return new Comparison(
                "Signal to noise, dB",
                13,
                10 * Math.log10(signal / problem.noise().readingVariance()),
                ROUNDING,
                "Taken as the variance of u_x over the grid, to that of a reading's error");
    }

    /** On a model with one growing and one decaying state, since the channel has neither. */
    private static Comparison reflection() {
        double[][] a = {{1.25, 0}, {0, 0.5}};
        double[][] c = {{1, 1}};
        var model = new LinearModel(
                Dynamics.dense(a), c, new double[2][2], Dense.identity(1), new double[2], Dense.identity(2));
        KalmanFilter filter = KalmanFilter.ssqrt(model, new double[][] {{1}, {1}});
        IntStream.range(0, STEPS).forEach(step -> filter.step(new double[1]));
        double[] moduli = Eigenvalue.ofErrorDynamics(
                        a, c, filter.step(new double[1]).gain())
                .stream()
                .mapToDouble(Eigenvalue::modulus)
                .sorted()
                .toArray();
        return claim(
                "SSQRT reflects growing eigenvalues and keeps decaying ones",
                Math.abs(moduli[0] - a[1][1]) < ROUNDING && Math.abs(moduli[1] - 1 / a[0][0]) < ROUNDING,
                "For (I - KC)A, which governs the error; the paper writes A - KC");
    }

    /** The first update. The rows of F^-1 C Z Z' are the columns of the paper's K hat. */
    private List<Comparison> asPrinted() {
        double[][] z = Dynamics.rotations(problem.channel().stepAngles())
                .apply(FlowMethod.of(FlowFilter.SSQRT).longestWaves(problem));
        double[][] c = problem.operator().matrix();
        double[][] h = Dense.multiply(c, z);
        double[][] s = Dense.multiply(h, Dense.transpose(h));
        IntStream.range(0, s.length).forEach(i -> s[i][i] += problem.noise().readingVariance());
        double[][] upper = requireNonNull(Dense.cholesky(s));
        double[][] seen = Dense.multiply(h, Dense.transpose(z));
        double[][] kHat = Dense.solveTransposed(upper, seen);
        double right = errorAfter(Dense.solve(upper, kHat), c);
        double diagonal = errorAfter(divided(kHat, i -> upper[i][i]), c);
        double potter = errorAfter(divided(seen, i -> s[i][i]), c);
        double[][] f = Dense.transpose(upper);
        long dominant = IntStream.range(0, f.length)
                .filter(i -> 2 * f[i][i] > Arrays.stream(f[i]).map(Math::abs).sum())
                .count();
        return List.of(
                claim(
                        "SSQRT's F is diagonally dominant, so only its diagonal need be inverted",
                        dominant == f.length,
                        dominant + " of " + f.length + " rows are; the error after one step is then " + brief(diagonal)
                                + ", not " + brief(right)),
                claim(
                        "RRSQRT's steps 4 and 5 are Potter's update",
                        Math.abs(potter - right) < ROUNDING,
                        "The loop must use the factor and innovations as updated so far; the error after one step is "
                                + brief(potter) + ", not " + brief(right)));
    }

    private List<Comparison> experiment() {
        FlowEstimate kalman = run(FlowFilter.KALMAN);
        FlowEstimate rrsqrt = run(FlowFilter.RRSQRT);
        FlowEstimate ssqrt = run(FlowFilter.SSQRT);
        double reduced = Math.min(rrsqrt.last().expectedRms(), ssqrt.last().expectedRms());
        double radius = MhdPaper.radius(kalman.errorEigenvalues());
        double early = kalman.steps().get(99).expectedRms();

        return List.of(
                claim(
                        "the Kalman filter's error dynamics are stable",
                        radius < 1 - ROUNDING,
                        "The spectral radius is 1 - " + brief(1 - radius) + " at step " + STEPS),
                unstable("RRSQRT", rrsqrt),
                unstable("SSQRT", ssqrt),
                claim(
                        "the Kalman filter does better than the other two",
                        kalman.last().expectedRms() < reduced,
                        "Expected errors at step " + STEPS + ": "
                                + brief(kalman.last().expectedRms()) + " and " + brief(reduced)),
                claim(
                        "the errors of the other two oscillate",
                        turns(rrsqrt) > 0 && turns(ssqrt) > 0 && turns(kalman) == 0,
                        "Taken as rising and falling. Turning points of the expected error in " + STEPS + " steps: "
                                + turns(rrsqrt) + " and " + turns(ssqrt) + ", and " + turns(kalman)
                                + " for the Kalman filter"),
                claim(
                        "even the Kalman filter converges slowly",
                        early > 0.5,
                        "After 100 steps " + brief(early) + " of the error is left"),
                claim(
                        "their failure is a numerical problem",
                        reduced
                                < Math.sqrt(1
                                        - (double) FlowMethod.DEFAULT_RANK
                                                / problem.channel().states()),
                        "It is structural: 50 directions of 200 are ever corrected, so the error stays over 0.866"));
    }

    private static long turns(FlowEstimate estimate) {
        double[] rms =
                estimate.steps().stream().mapToDouble(FlowStep::expectedRms).toArray();
        return IntStream.range(2, rms.length)
                .filter(i -> (rms[i] - rms[i - 1]) * (rms[i - 1] - rms[i - 2]) < 0)
                .count();
    }

    private static Comparison unstable(String name, FlowEstimate estimate) {
        long undamped = estimate.errorEigenvalues().stream()
                .filter(value -> value.modulus() > 1 - ROUNDING)
                .count();
        return claim(name + "'s error dynamics are not stable", undamped > 0, undamped + " eigenvalues are not damped");
    }

    private FlowEstimate run(FlowFilter filter) {
        return FlowMethod.of(filter).estimate(problem, readings, List.of(), Spreader.SERIAL);
    }

    /** The expected error after one update of the prior I, from the columns of a gain. */
    private double errorAfter(double[][] gainColumns, double[][] c) {
        double[][] left = Dense.identity(c[0].length);
        Dense.addProduct(left, -1, Dense.transpose(gainColumns), c);
        return Math.sqrt((squares(left) + problem.noise().readingVariance() * squares(gainColumns)) / left.length);
    }

    private static double[][] divided(double[][] rows, IntToDoubleFunction divisor) {
        return IntStream.range(0, rows.length)
                .mapToObj(i -> Arrays.stream(rows[i])
                        .map(value -> value / divisor.applyAsDouble(i))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double squares(double[][] rows) {
        return Arrays.stream(rows).mapToDouble(row -> Dense.dot(row, row)).sum();
    }
}
