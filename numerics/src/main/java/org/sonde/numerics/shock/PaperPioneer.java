package org.sonde.numerics.shock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

/** The Pioneer 7 shock of 1966-08-29: the paper's Table 3 and section IV-C, in RTN. */
final class PaperPioneer {
    private static final double[] MEANS = {-2.3, 0.9, -2.3, -3.9, 2.1, -6.8, 79.4, 25.2, -12.9, 4.6, 14.9};
    private static final double[] SIGMAS = {0.57, 0.65, 0.35, 0.70, 1.7, 1.5, 6.9, 10.2, 7.4, 0.46, 1.80};
    private static final int[] COUNTS = {25, 25, 25, 18, 18, 18, 5, 5, 5, 5, 5};
    private static final Vector3 FLOW_KM_PER_S = new Vector3(353, 13.7, 24.8);
    private static final Vector3 SEPARATION_KM = new Vector3(1.29e6, 0.59e6, 0.16e6);
    private static final long DELAY = 2910 * Utc.SECOND;
    private static final Vector3 CHAO_NORMAL = new Vector3(0.97, 0.25, -0.04);

    private final ShockFit fit;
    private final List<Figure> figures = new ArrayList<>();

    private record Figure(String name, double printed, double lastDigit, double computed) {}

    private PaperPioneer(double[] means) {
        fit = ShockFit.of(PaperRows.summary(means, SIGMAS, COUNTS, FLOW_KM_PER_S), Noise.IID);
        addFitted();
        addUnfitted(means);
    }

    static void compare(PaperRows rows) {
        var printed = new PaperPioneer(MEANS);
        // A mean printed to 0.1 is uniform within 0.05 either way, which is a standard deviation of 0.1 / sqrt(12).
        var variances = new double[printed.figures.size()];
        for (int i = 0; i < MEANS.length; i++) {
            double[] moved = MEANS.clone();
            moved[i] += 0.1 / Math.sqrt(12);
            List<Figure> others = new PaperPioneer(moved).figures;
            Arrays.setAll(
                    variances,
                    k -> variances[k] + Math.pow(others.get(k).computed - printed.figures.get(k).computed, 2));
        }
        for (int k = 0; k < variances.length; k++) {
            Figure figure = printed.figures.get(k);
            double scatter = Math.sqrt(variances[k] + figure.lastDigit * figure.lastDigit / 12);
            double off = Math.abs(figure.computed - figure.printed) / scatter;
            rows.add(
                    "Pioneer 7: " + figure.name,
                    figure.printed,
                    figure.computed,
                    2 * scatter,
                    off <= 2
                            ? "tolerance: twice the scatter from the rounding of Table 3's printed means"
                            : String.format(
                                    Locale.ROOT,
                                    "off by %.1f times the scatter from the rounding of Table 3's printed means;"
                                            + " rounding alone puts one figure in 20 beyond twice",
                                    off));
        }
        rows.cone(
                "Pioneer 7: 95% cone of the fit",
                6.0, rows.draw(new ConeSampler(printed.fit, ConeSampler.Mode.PAPER)), 0.95);
        rows.cone(
                "Pioneer 7: 95% cone of the means",
                25.3, rows.draw(new ConeSampler(printed.fit, ConeSampler.Mode.MEAN_VALUE)), 0.95);
    }

    private void addFitted() {
        ShockState state = fit.state();
        add("fitted B1", new Vector3(-2.30, 0.68, -2.27), 0.01, state.upstreamFieldNt());
        add("fitted B2", new Vector3(-3.70, 2.89, -6.98), 0.01, state.downstreamFieldNt());
        add("fitted W", new Vector3(78.9, 27.9, -17.8), 0.1, state.velocityJumpKmPerS());
        add("normal", new Vector3(0.945, 0.296, -0.142), 0.001, state.normal());
        add("N1", 4.88, 0.01, state.upstreamDensityPerCm3());
        add("N2", 13.6, 0.1, state.downstreamDensityPerCm3());
        add("pressure jump, 1e-10 dyn/cm^2", 6.9, 0.1, 100 * state.pressureJumpNpa());
        add("speed, km/s", 467, 1, fit.speedKmPerS().value());
        Timing.Check check = Timing.check(
                new Timing.Crossing(DELAY, 0.8, SEPARATION_KM, fit), new Timing.Crossing(0, 42, Vector3.ZERO, null));
        add("speed from the delay to Explorer 33, km/s", 471, 1, check.speedKmPerS());
        // The paper says less than 7.
        add("degrees from Chao's normal", 7, 1, state.normal().angleDeg(CHAO_NORMAL));
    }

    /** The coplanarity normal, and Table 3's bracketed values: what the jump conditions make of eight of the means. */
    private void addUnfitted(double[] means) {
        Vector3 normal = ClosedForm.MC.normal(fit.summary()).orElseThrow();
        add("normal of the means", new Vector3(0.94, -0.06, -0.35), 0.01, normal);
        add(
                "degrees from mean to fitted normal",
                24,
                1,
                normal.angleDeg(fit.state().normal()));
        // Table 3 takes W's N as the dependent component, so the axes go in the order N, R, T.
        double[] dependent = PaperSampleRun.dependent(PaperSolver.observables(
                new double[] {means[2], means[0], means[1], means[5], means[3], means[4], means[6], means[7]}));
        add("N1 from the other means", 0.098, 0.001, dependent[0]);
        add("N2 from the other means", 0.206, 0.001, dependent[1]);
        add("W N from the other means", -166, 1, dependent[2]);
        add("pressure jump from the means", -1.6, 0.1, dependent[6]);
    }

    private void add(String name, Vector3 printed, double lastDigit, Vector3 computed) {
        for (int axis = 0; axis < 3; axis++) {
            add(name + " " + "RTN".charAt(axis), printed.get(axis), lastDigit, computed.get(axis));
        }
    }

    private void add(String name, double printed, double lastDigit, double computed) {
        figures.add(new Figure(name, printed, lastDigit, computed));
    }
}
