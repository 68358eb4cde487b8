package org.sonde.numerics.shock;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.sonde.numerics.geometry.Vector3;

/** The paper's simulated shock (Table 2) and the printed run of its program on it (Appendix D.1). */
final class PaperSampleRun {
    /** The 11 observables. */
    static final double[] TRUTH = PaperSolver.observables(new double[] {4, 5, -1, 3.5, 9, -3, 10, 20});

    static final List<String> NAMES = List.of("B1x", "B1y", "B1z", "B2x", "B2y", "B2z", "Wx", "Wy", "Wz", "N1", "N2");

    private static final double[] SIGMAS = {0.35, 0.5, 0.35, 0.6, 1.1, 1.3, 10, 10, 10, 0.7, 1.0};
    private static final int[] COUNTS = {20, 20, 20, 10, 10, 10, 10, 10, 10, 10, 10};
    private static final double GARBLED = Double.NaN;

    /** Z and then {@link #dependent} at the start and after 1, 2 and 4 steps. The scan strikes out step 3. */
    private static final double[][] STEPS = {
        {3.998, 5.095, -0.977, 3.860, 9.475, -3.829, 4.255, 17.983, 18.943, GARBLED, 36.737, 0.903, 0.254, 0.347, 7.624
        },
        {
            4.023, GARBLED, GARBLED, GARBLED, 9.609, -2.843, 6.930, 22.003, 7.232, 14.048, 107.708, 0.977, 0.115, 0.180,
            27.292
        },
        {
            4.021, 5.057, -1.033, 3.754, 9.649, -3.069, GARBLED, 20.107, 7.510, 14.647, GARBLED, 0.967, 0.148, 0.208,
            13.634
        },
        {
            4.026, 5.056, -1.024, 3.723, 9.615, -3.213, 3.489, 21.296, 6.931, 13.457, 71.097, GARBLED, 0.174, GARBLED,
            10.007
        }
    };

    /** Of Z: each row from just right of the diagonal. */
    private static final double[][] COVARIANCES = {
        {0.00016, 0.00018, 0.00173, 0.00012, -0.00181, 0.02443, -0.02724},
        {-0.00021, -0.00071, 0.00884, 0.00284, 0.03608, 0.01494},
        {-0.00057, 0.00104, 0.00797, 0.00433, 0.02770},
        {-0.00297, 0.00291, GARBLED, 0.15660},
        {GARBLED, GARBLED, 0.00422},
        {-0.15013, -0.33189},
        {2.01930}
    };

    private final PaperRows rows;
    private final ShockSummary summary;
    private final Measured measured;
    private final PaperSolver solver;

    /** The part of the loss that the samples' scatter about their means makes. */
    private final double within;

    private PaperSampleRun(PaperRows rows) {
        this.rows = rows;
        double[][] samples = samples();
        double[] means = Arrays.stream(samples)
                .mapToDouble(channel -> Arrays.stream(channel).average().orElseThrow())
                .toArray();
        within = IntStream.range(0, Measured.SIZE)
                .mapToDouble(c -> Arrays.stream(samples[c])
                        .map(value -> Math.pow((value - means[c]) / SIGMAS[c], 2))
                        .sum())
                .sum();
        summary = PaperRows.summary(means, SIGMAS, COUNTS, Vector3.ZERO);
        measured = new Measured(summary, Noise.IID);
        solver = new PaperSolver(measured);
    }

    /** Adds the run's rows, and gives its fit. */
    static ShockFit compare(PaperRows rows) {
        double[] exact = dependent(TRUTH);
        rows.each(
                "Table 2: ",
                List.of("N1", "N2", "Wx", "normal x", "normal y", "normal z", "pressure jump, 1e-10 dyn/cm^2"),
                new double[] {7.260, 13.861, 75.833, 0.953, 0.222, 0.207, 13.361},
                i -> exact[i],
                0.001);
        var run = new PaperSampleRun(rows);
        run.steps();
        run.stopTest();
        ShockFit fit = run.fit();
        run.matrices();
        return fit;
    }

    /** The paper's 140 samples, by observable. */
    static double[][] samples() {
        var deviates = new PaperDeviates();
        // The printed run is the third sample of its case.
        for (int i = 0; i < 280; i++) {
            deviates.next();
        }
        var samples = new double[Measured.SIZE][];
        for (int channel : new int[] {0, 1, 2, 3, 4, 5, 7, 8, 9, 10, 6}) {
            samples[channel] = new double[COUNTS[channel]];
            Arrays.setAll(samples[channel], i -> TRUTH[channel] + SIGMAS[channel] * deviates.next());
        }
        return samples;
    }

    /** The paper's G values: N1, N2, Wx, the normal, and the pressure jump in 1e-10 dyn/cm^2. */
    static double[] dependent(double[] observables) {
        ShockState state = PaperSolver.state(observables);
        Vector3 normal = state.normal();
        return new double[] {
            observables[Measured.N1],
            observables[Measured.N2],
            observables[Measured.W],
            normal.x(),
            normal.y(),
            normal.z(),
            100 * state.pressureJumpNpa()
        };
    }

    private void steps() {
        double[] means = {3.998, 5.095, -0.977, 3.860, 9.475, -3.829, 71.404, 4.255, 17.983, 6.890, 13.486};
        rows.worst("Sample run: means of the samples", means, i -> measured.values[i], 0.001);
        int[] legible = {0, 1, 2, 4};
        for (int k = 0; k < legible.length; k++) {
            double[] z = solver.path.get(legible[k]);
            double[] computed = DoubleStream.concat(
                            Arrays.stream(z), Arrays.stream(dependent(PaperSolver.observables(z))))
                    .toArray();
            rows.worst(
                    "Sample run: state after " + legible[k] + " Gauss-Newton steps", STEPS[k], i -> computed[i], 0.001);
        }
        double[] losses = {8707.94, 278.711, 163.047, 137.369, 136.977};
        for (int step = 0; step < losses.length; step++) {
            rows.add(
                    "Sample run: loss after " + step + " Gauss-Newton steps",
                    losses[step],
                    within + solver.chi2After(step),
                    1e-4 * losses[step],
                    "tolerance: 0.01%");
        }
        double[] qualities = {0.12680, 0.70874, 0.92663, GARBLED, 1.01097};
        rows.worst("Sample run: quality index by step", qualities, step -> quality(solver.chi2After(step)), 1e-5);
    }

    /** The program starts each of the test's two sums of squares from the norm before it, and not from zero. */
    private void stopTest() {
        double[] printed = {
            0.2197, 0.1534, 0.0931, GARBLED, 0.0487, 0.0436, 0.0413, 0.0402, 0.0397, 0.0394, 0.0393, 0.0392, 0.0392,
            0.0392, 0.0392
        };
        var faulty = new double[printed.length];
        double change = 0;
        double size = 0;
        int stated = 0;
        for (int step = 0; step < printed.length; step++) {
            double[] before = solver.path.get(Math.min(step, solver.path.size() - 1));
            double[] after = solver.path.get(Math.min(step + 1, solver.path.size() - 1));
            double moved = IntStream.range(0, before.length)
                    .mapToDouble(i -> Math.pow(after[i] - before[i], 2))
                    .sum();
            double squares = Arrays.stream(before).map(value -> value * value).sum();
            change = Math.sqrt(change + moved);
            size = Math.sqrt(size + squares);
            faulty[step] = change / size;
            stated = stated == 0 && Math.sqrt(moved / squares) <= PaperSolver.STATED_STOP ? step + 1 : stated;
        }
        rows.add(
                "Sample run: steps until the stop rule is met",
                15,
                stated,
                0,
                "the paper's program never clears the two sums in its stop test, so it ran all 15 steps");
        rows.worst("Sample run: the stop test with its sums uncleared", printed, step -> faulty[step], 1e-4);
    }

    /** By Sonde's own solver. */
    private ShockFit fit() {
        ShockFit fit = ShockFit.of(summary, Noise.IID);
        double[] printed = {4.026, 5.056, -1.024, 3.723, 9.614, -3.215, 71.071, 3.504, 21.324, 6.932, 13.458};
        double[] fitted = fit.state().observables();
        rows.each("Sample run: fitted ", NAMES, printed, i -> fitted[i], 0.001);
        Vector3 normal = fit.state().normal();
        rows.each(
                "Sample run: normal ", List.of("x", "y", "z"), new double[] {0.958, 0.174, 0.229}, normal::get, 0.001);
        rows.add(
                "Sample run: pressure jump, 1e-10 dyn/cm^2",
                10.003,
                100 * fit.state().pressureJumpNpa(),
                0.001,
                PaperRows.LAST_DIGIT);
        rows.add("Sample run: quality index", 1.01098, quality(fit.chi2()), 1e-5, PaperRows.LAST_DIGIT);
        Vector3 exact = PaperSolver.state(TRUTH).normal();
        Vector3 mean = ClosedForm.MC.normal(summary).orElseThrow();
        double[] angles = {exact.angleDeg(mean), exact.angleDeg(normal), mean.angleDeg(normal)};
        rows.each(
                "Sample run: degrees from ",
                List.of("true to mean normal", "true to fitted normal", "mean to fitted normal"),
                new double[] {8.734, 3.088, 8.772},
                i -> angles[i],
                0.002);
        return fit;
    }

    private void matrices() {
        double[] variances = {0.00585, 0.01068, 0.00556, 0.02461, 0.07419, 0.05350, 5.74353, 7.10262};
        DMatrixRMaj covariance = solver.covariance();
        for (int i = 0; i < variances.length; i++) {
            rows.add(
                    "Sample run: variance of " + NAMES.get(i < 6 ? i : i + 1),
                    variances[i],
                    covariance.get(i, i),
                    1e-5,
                    PaperRows.LAST_DIGIT);
        }
        double[] computed = IntStream.range(0, COVARIANCES.length)
                .boxed()
                .flatMapToDouble(i -> IntStream.range(i + 1, variances.length).mapToDouble(j -> covariance.get(i, j)))
                .toArray();
        rows.worst(
                "Sample run: covariances",
                Arrays.stream(COVARIANCES).flatMapToDouble(Arrays::stream).toArray(),
                i -> computed[i],
                1e-5);
        derivatives(Measured.N1, -10.618, 2.474, 12.937, 9.962, 0.145, -5.866, 0.445, -0.723);
        derivatives(Measured.W, 33.718, -47.999, -104.491, -17.369, 24.724, 53.824, 1.424, 3.099);
    }

    private void derivatives(int observable, double... printed) {
        DMatrixRMaj jacobian = solver.jacobian();
        rows.worst(
                "Sample run: derivatives of " + NAMES.get(observable),
                printed,
                i -> jacobian.get(observable, i) * measured.sigmas[observable],
                0.001);
    }

    private double quality(double chi2) {
        return Math.sqrt(Arrays.stream(COUNTS).sum() / (within + chi2));
    }
}
