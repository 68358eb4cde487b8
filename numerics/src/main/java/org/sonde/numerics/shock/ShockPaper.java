package org.sonde.numerics.shock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Comparison;
import org.sonde.numerics.statistics.Estimate;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** The experiments of Lepping and Argentiero (1970), run again beside the figures that they print. */
public final class ShockPaper {
    private static final List<String> NAMES =
            List.of("B1x", "B1y", "B1z", "B2x", "B2y", "B2z", "Wx", "Wy", "Wz", "N1", "N2");
    private static final double[] TABLE_2 = {4, 5, -1, 3.5, 9, -3, 10, 20};
    private static final double[] SIGMAS = {0.35, 0.5, 0.35, 0.6, 1.1, 1.3, 10, 10, 10, 0.7, 1.0};
    private static final int[] COUNTS = {20, 20, 20, 10, 10, 10, 10, 10, 10, 10, 10};
    private static final int PAPER_DRAWS = 3000;
    private static final int DRAWS = 300_000;
    private static final String LAST_DIGIT = "tolerance: the last printed digit";
    private static final String ROUNDED = "tolerance: twice the scatter from the rounding of Table 3's printed means";

    private final List<Comparison> rows = new ArrayList<>();
    private final long seed;

    private ShockPaper(long seed) {
        this.seed = seed;
    }

    /** Table 2, the sample run, the Monte Carlo cones and Pioneer 7. Only the cones depend on the seed. */
    public static List<Comparison> reproduce(long seed) {
        var paper = new ShockPaper(seed);
        double[] truth = PaperSolver.observables(TABLE_2);
        paper.add(
                "Table 2: ",
                List.of("Wx", "N1", "N2"),
                new double[] {75.83, 7.26, 13.86},
                i -> truth[i == 0 ? 6 : 8 + i],
                0.01);
        paper.cones(paper.sampleRun(truth), truth);
        paper.pioneer7();
        return List.copyOf(paper.rows);
    }

    /** The paper's 140 samples, from its own generator: a sum of 36 multiplicative congruential values. */
    static double[][] samples(double[] truth) {
        var state = new long[] {12787};
        DoubleSupplier deviate = () -> {
            double sum = 0;
            for (int i = 0; i < 36; i++) {
                state[0] = 1027 * state[0] % (1L << 31);
                sum += state[0] * 0.4656613e-9;
            }
            return (sum - 18) / Math.sqrt(3);
        };
        // The printed run is the third sample of its case.
        for (int i = 0; i < 280 * 36; i++) {
            state[0] = 1027 * state[0] % (1L << 31);
        }
        var samples = new double[Measured.SIZE][];
        for (int channel : new int[] {0, 1, 2, 3, 4, 5, 7, 8, 9, 10, 6}) {
            samples[channel] = new double[COUNTS[channel]];
            Arrays.setAll(samples[channel], i -> truth[channel] + SIGMAS[channel] * deviate.getAsDouble());
        }
        return samples;
    }

    private ShockFit sampleRun(double[] truth) {
        double[][] samples = samples(truth);
        double[] means = Arrays.stream(samples)
                .mapToDouble(channel -> Arrays.stream(channel).average().orElseThrow())
                .toArray();
        double within = IntStream.range(0, Measured.SIZE)
                .mapToDouble(c -> Arrays.stream(samples[c])
                        .map(value -> Math.pow((value - means[c]) / SIGMAS[c], 2))
                        .sum())
                .sum();
        ShockSummary summary = summary(means, SIGMAS, COUNTS, Vector3.ZERO);
        var solver = new PaperSolver(new Measured(summary, Noise.IID));
        double[] losses = {8707.94, 278.711, 163.047, 137.369, 136.977};
        for (int step = 0; step < losses.length; step++) {
            double loss = step < solver.chi2ByStep.size() ? within + solver.chi2ByStep.get(step) : Double.NaN;
            rows.add(new Comparison(
                    "Sample run: loss after " + step + " Gauss-Newton steps",
                    losses[step],
                    loss,
                    1e-4 * losses[step],
                    "tolerance: 0.01%"));
        }
        rows.add(new Comparison(
                "Sample run: steps until the stop rule is met",
                15,
                solver.stepsByStatedRule(),
                0,
                "the paper's program never clears the two sums in its stop test," + " so it ran all 15 steps"));
        ShockFit fit = ShockFit.of(summary, Noise.IID);
        double[] printed = {4.026, 5.056, -1.024, 3.723, 9.614, -3.215, 71.071, 3.504, 21.324, 6.932, 13.458};
        double[] fitted = fit.state().observables();
        add("Sample run: fitted ", NAMES, printed, i -> fitted[i], 0.001);
        Vector3 normal = fit.state().normal();
        add("Sample run: normal ", List.of("x", "y", "z"), new double[] {0.958, 0.174, 0.229}, normal::get, 0.001);
        rows.add(new Comparison(
                "Sample run: pressure jump, 1e-10 dyn/cm^2",
                10.003,
                100 * fit.state().pressureJumpNpa(),
                0.001,
                LAST_DIGIT));
        rows.add(new Comparison(
                "Sample run: quality index",
                1.01098,
                Math.sqrt(Arrays.stream(COUNTS).sum() / (within + fit.chi2())),
                1e-5,
                LAST_DIGIT));
        Vector3 exact = PaperSolver.state(truth).normal();
        Vector3 mean = ClosedForm.MC.normal(summary).orElseThrow();
        double[] angles = {exact.angleDeg(mean), exact.angleDeg(normal), mean.angleDeg(normal)};
        add(
                "Sample run: degrees from ",
                List.of("true to mean normal", "true to fitted normal", "mean to fitted normal"),
                new double[] {8.734, 3.088, 8.772},
                i -> angles[i],
                0.002);
        double[] variances = {0.00585, 0.01068, 0.00556, 0.02461, 0.07419, 0.05350, 5.74353, 7.10262};
        DMatrixRMaj covariance = solver.covariance();
        for (int i = 0; i < variances.length; i++) {
            rows.add(new Comparison(
                    "Sample run: variance of " + NAMES.get(i < 6 ? i : i + 1),
                    variances[i],
                    covariance.get(i, i),
                    Math.max(2e-5, 1e-3 * variances[i]),
                    "tolerance: 2e-5 or 0.1%"));
        }
        return fit;
    }

    private void cones(ShockFit sampleRun, double[] truth) {
        ConeDraws fitted = draw(new ConeSampler(sampleRun, ConeSampler.Mode.PAPER, truth));
        ConeDraws means = draw(new ConeSampler(sampleRun, ConeSampler.Mode.MEAN_VALUE, truth));
        double[] shares = {0.95, 0.99, 0.995};
        List<String> labels = List.of("95%", "99%", "99.5%");
        double[][] printed = {{5.17, 6.50, 7.90}, {10.62, 13.56, 14.61}};
        for (int i = 0; i < shares.length; i++) {
            cone("Appendix D.2: " + labels.get(i) + " cone of the fit", printed[0][i], fitted, shares[i]);
            cone("Appendix D.2: " + labels.get(i) + " cone of the means", printed[1][i], means, shares[i]);
        }
    }

    private void pioneer7() {
        double[] means = {-2.3, 0.9, -2.3, -3.9, 2.1, -6.8, 79.4, 25.2, -12.9, 4.6, 14.9};
        double[] sigmas = {0.57, 0.65, 0.35, 0.70, 1.7, 1.5, 6.9, 10.2, 7.4, 0.46, 1.80};
        int[] counts = {25, 25, 25, 18, 18, 18, 5, 5, 5, 5, 5};
        var flow = new Vector3(353, 13.7, 24.8);
        ShockFit fit = ShockFit.of(summary(means, sigmas, counts, flow), Noise.IID);
        double[] computed = pioneer7Results(fit);
        // A mean printed to 0.1 is uniform within 0.05 either way, which is a standard deviation of 0.1 / sqrt(12).
        var variances = new double[computed.length];
        for (int i = 0; i < means.length; i++) {
            double[] moved = means.clone();
            moved[i] += 0.1 / Math.sqrt(12);
            double[] other = pioneer7Results(ShockFit.of(summary(moved, sigmas, counts, flow), Noise.IID));
            Arrays.setAll(variances, k -> variances[k] + Math.pow(other[k] - computed[k], 2));
        }
        List<String> names = List.of(
                "normal R",
                "normal T",
                "normal N",
                "N1",
                "N2",
                "pressure jump, 1e-10 dyn/cm^2",
                "speed, km/s",
                "speed from the delay to Explorer 33, km/s");
        double[] printed = {0.945, 0.296, -0.142, 4.88, 13.6, 6.9, 467, 471};
        double[] lastDigit = {0.001, 0.001, 0.001, 0.01, 0.1, 0.1, 1, 1};
        for (int k = 0; k < printed.length; k++) {
            rows.add(new Comparison(
                    "Pioneer 7: " + names.get(k),
                    printed[k],
                    computed[k],
                    2 * Math.sqrt(variances[k] + lastDigit[k] * lastDigit[k] / 12),
                    ROUNDED));
        }
        cone("Pioneer 7: 95% cone of the fit", 6.0, draw(new ConeSampler(fit, ConeSampler.Mode.PAPER)), 0.95);
        cone("Pioneer 7: 95% cone of the means", 25.3, draw(new ConeSampler(fit, ConeSampler.Mode.MEAN_VALUE)), 0.95);
    }

    private static double[] pioneer7Results(ShockFit fit) {
        ShockState state = fit.state();
        Timing.Check check = Timing.check(
                new Timing.Crossing(2910 * Utc.SECOND, 0.8, new Vector3(1.29e6, 0.59e6, 0.16e6), fit),
                new Timing.Crossing(0, 42, Vector3.ZERO, null));
        return new double[] {
            state.normal().x(),
            state.normal().y(),
            state.normal().z(),
            state.upstreamDensityPerCm3(),
            state.downstreamDensityPerCm3(),
            100 * state.pressureJumpNpa(),
            fit.speedKmPerS().value(),
            check.speedKmPerS()
        };
    }

    private ConeDraws draw(ConeSampler sampler) {
        return sampler.draw(DRAWS, new RandomStream(seed, "paper", rows.size()));
    }

    private void cone(String name, double printed, ConeDraws draws, double share) {
        Estimate cone = draws.halfAngleDeg(share);
        double sigma = cone.error95() / 1.96 * Math.sqrt((double) DRAWS / PAPER_DRAWS);
        String note = Math.abs(cone.value() - printed) <= 3 * sigma
                ? "tolerance: three times the sampling error of the paper's 3,000 draws"
                : "beyond three times the sampling error of the paper's 3,000"
                        + " draws; the figure is from a poor scan, and may be misread";
        rows.add(new Comparison(name + ", degrees", printed, cone.value(), 3 * sigma, note));
    }

    private void add(
            String prefix, List<String> names, double[] printed, IntToDoubleFunction computed, double tolerance) {
        for (int i = 0; i < printed.length; i++) {
            rows.add(new Comparison(
                    prefix + names.get(i), printed[i], computed.applyAsDouble(i), tolerance, LAST_DIGIT));
        }
    }

    /** The paper gives W and its error directly, so all of that error goes to the downstream velocity. */
    private static ShockSummary summary(double[] means, double[] sigmas, int[] counts, Vector3 flow) {
        IntFunction<Side.Vectors> vectors = at -> new Side.Vectors(
                Vector3.of(means, at).plus(at == Measured.W ? flow : Vector3.ZERO), Vector3.of(sigmas, at), counts[at]);
        IntFunction<Side.Scalars> scalars = at -> new Side.Scalars(means[at], sigmas[at], counts[at]);
        return new ShockSummary(
                new Side(
                        vectors.apply(Measured.B1),
                        new Side.Vectors(flow, Vector3.ZERO, counts[Measured.W]),
                        scalars.apply(Measured.N1),
                        null),
                new Side(vectors.apply(Measured.B2), vectors.apply(Measured.W), scalars.apply(Measured.N2), null));
    }
}
