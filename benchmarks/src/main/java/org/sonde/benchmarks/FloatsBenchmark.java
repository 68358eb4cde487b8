package org.sonde.benchmarks;

import java.nio.file.Path;
import java.util.List;
import org.sonde.internal.cli.Session;
import org.sonde.numerics.ocean.FloatFit;
import org.sonde.numerics.ocean.FloatFold;
import org.sonde.numerics.ocean.FloatPlan;
import org.sonde.numerics.ocean.FloatScales;
import org.sonde.numerics.ocean.FloatSettings;
import org.sonde.numerics.ocean.FloatSimulator;
import org.sonde.numerics.ocean.FloatWindow;
import org.sonde.numerics.ocean.PathFit;
import org.sonde.numerics.ocean.PathScales;
import org.sonde.numerics.ocean.RepresenterRunner;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** Path kriging against the inverse on the same windows, and the whole job on ten times the windows. */
public final class FloatsBenchmark {
    private static final FloatSettings SETTINGS = FloatSettings.DEFAULT;

    private FloatsBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        methods("deep floats", new FloatSimulator(12, 24, 43_200, 0.03, 30e3, 0.002, 200));
        methods("drifters", new FloatSimulator(16, 2, 3600, 0.08, 5e3, 0.01, 10));
        try (Session session = Measure.session()) {
            Path folder = Path.of(arguments[0]);
            int clusters = Measure.scaled(10);
            job(session, folder.resolve("warm"), 2);
            double few = job(session, folder.resolve("few"), clusters);
            double many = job(session, folder.resolve("many"), 10 * clusters);
            Measure.print(
                    "floats: %d clusters take %.0f s, %.1f times as long as a tenth of them",
                    10 * clusters, many, many / few);
        }
    }

    /** Each with its scales, its fields and four folds. */
    private static void methods(String name, FloatSimulator simulator) throws Exception {
        FloatPlan plan = FloatPlan.ofCluster(
                simulator.simulate("f", 0, new RandomStream(1, name, 0)).observed(),
                0,
                Math.round(simulator.days() * Utc.DAY),
                SETTINGS);
        double[] seconds = Measure.medians(3, () -> paths(plan), () -> inverse(plan));
        Measure.print(
                "floats: %d windows of %d %s take %.2f s by path kriging, %.2f of the inverse's %.1f s",
                plan.windows().size(), simulator.floats(), name, seconds[0], seconds[0] / seconds[1], seconds[1]);
    }

    private static void paths(FloatPlan plan) {
        for (List<FloatWindow> block : plan.blocks()) {
            PathScales whole = plan.pathScales(block);
            block.forEach(window -> PathFit.of(window, whole, SETTINGS, Double.NaN));
            for (int fold = 0; fold < SETTINGS.folds(); fold++) {
                PathScales scales = plan.pathScalesWithout(block, fold);
                for (FloatWindow window : block) {
                    new FloatFold(window, fold, SETTINGS).pathKriging(scales, List.of());
                }
            }
        }
    }

    private static void inverse(FloatPlan plan) {
        plan.windows().forEach(window -> FloatFit.of(window, plan.scales(), SETTINGS, RepresenterRunner.IN_PLACE));
        for (int fold = 0; fold < SETTINGS.folds(); fold++) {
            FloatScales scales = plan.scalesWithout(fold);
            for (FloatWindow window : plan.windows()) {
                new FloatFold(window, fold, SETTINGS).inverse(scales, List.of(), RepresenterRunner.IN_PLACE);
            }
        }
    }

    private static double job(Session session, Path folder, int clusters) throws Exception {
        Measure.sonde(session, "simulate", "floats", "--count", clusters, "--out", folder.resolve("in"));
        return Measure.seconds(
                () -> Measure.sonde(session, "floats", folder.resolve("in"), "--out", folder.resolve("out")));
    }
}
