package org.sonde.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sonde.internal.cli.Session;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.shock.Noise;
import org.sonde.numerics.shock.ShockFit;
import org.sonde.numerics.shock.ShockSeries;
import org.sonde.numerics.shock.ShockSimulator;
import org.sonde.numerics.shock.ShockType;
import org.sonde.numerics.shock.WindowSensitivity;
import org.sonde.numerics.shock.Windows;
import org.sonde.numerics.statistics.RandomStream;

/**
 * Ten thousand listed shocks through {@code shocks --no-posterior}, from the CSV files of {@code simulate shocks}. The
 * bare numerics are each one's 25 fits with their windows. The argument is a scratch folder.
 */
public final class SeriesBenchmark implements Scaling.Survey {
    private static final int SHOCKS = Measure.scaled(10_000);
    private static final long SEED = 1;
    private static final ShockSimulator SIMULATOR = new ShockSimulator(ShockSimulator.Colour.RED, 60, 15, 60);

    private final SimulatedFolders folders;
    private final List<ShockSeries> shocks =
            IntStream.range(0, SHOCKS).mapToObj(SeriesBenchmark::shock).toList();

    private SeriesBenchmark(SimulatedFolders folders) {
        this.folders = folders;
    }

    public static void main(String[] arguments) throws Exception {
        var folders = new SimulatedFolders(Path.of(arguments[0]));
        folders.measure("series", new SeriesBenchmark(folders), SHOCKS, "shocks", "--seed", SEED);
    }

    @Override
    public void job(Session session, int events) {
        Measure.sonde(
                session,
                "shocks",
                folders.input(events),
                "--no-posterior",
                "--out",
                folders.out(events),
                "--overwrite");
    }

    @Override
    public void bare(int from, int to) throws Exception {
        Measure.onThreads(to - from, i -> {
            ShockSeries series = shocks.get(from + i);
            Windows windows = Windows.DEFAULT;
            try {
                ShockType type = windows.classify(series, 0);
                ShockFit fit = ShockFit.of(windows.reduce(series, 0, type), Noise.SD);
                return WindowSensitivity.of(fit, series, 0, type, windows, summary -> ShockFit.of(summary, Noise.SD))
                        .normalRmsDeg();
            } catch (UnfittableException e) {
                return 0;
            }
        });
    }

    /** The shock that the command simulates under this number, at time 0 and before its files round it. */
    private static ShockSeries shock(int number) {
        var random = new RandomStream(SEED, String.format(Locale.ROOT, "shock-%06d", number + 1), 0);
        return SIMULATOR.observe(SIMULATOR.draw(0, random), random);
    }
}
