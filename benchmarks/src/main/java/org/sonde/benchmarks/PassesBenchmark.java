package org.sonde.benchmarks;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.sonde.internal.cli.Session;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.boundary.BoundaryPass;
import org.sonde.numerics.boundary.BoundarySettings;
import org.sonde.numerics.boundary.BoundarySimulator;
import org.sonde.numerics.boundary.BoundaryTrack;
import org.sonde.numerics.boundary.CrossingAnalyses;
import org.sonde.numerics.boundary.NormalChoice;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/**
 * A thousand passes of 45 minutes through {@code boundary --events}, from the CSV files of {@code simulate boundary}
 * and with the default options. The argument is a scratch folder.
 */
public final class PassesBenchmark implements Scaling.Survey {
    private static final int PASSES = Measure.scaled(1000);
    private static final int SPAN_MINUTES = 45;
    private static final long SEED = 1;

    private final SimulatedFolders folders;
    private final List<BoundaryPass> passes =
            IntStream.range(0, PASSES).mapToObj(PassesBenchmark::pass).toList();

    private PassesBenchmark(SimulatedFolders folders) {
        this.folders = folders;
    }

    public static void main(String[] arguments) throws Exception {
        var folders = new SimulatedFolders(Path.of(arguments[0]));
        folders.measure(
                "passes", new PassesBenchmark(folders), PASSES, "boundary", "--span", SPAN_MINUTES, "--seed", SEED);
    }

    @Override
    public void job(Session session, int events) {
        Path input = folders.input(events);
        Measure.sonde(
                session,
                "boundary",
                input,
                "--events",
                input.resolve("events.csv"),
                "--out",
                folders.out(events),
                "--overwrite");
    }

    @Override
    public void bare(int from, int to) throws Exception {
        Measure.onThreads(to - from, i -> {
            try {
                BoundaryPass pass = passes.get(from + i);
                BoundaryTrack track = BoundaryTrack.of(pass, NormalChoice.automatic(), BoundarySettings.AUTOMATIC);
                return CrossingAnalyses.of(
                                pass, NormalChoice.automatic(), BoundarySettings.AUTOMATIC, Double.NaN, track.normal())
                        .intervals()
                        .size();
            } catch (UnfittableException e) {
                return 0;
            }
        });
    }

    /** The pass that the command simulates under this number, before its files round it, with the job's variables. */
    private static BoundaryPass pass(int number) {
        BoundarySimulator.Simulation simulation = new BoundarySimulator(SPAN_MINUTES, 1)
                .simulate(
                        (LocalDate.of(2000, 1, 1).toEpochDay() + 2L * number) * Utc.DAY,
                        new RandomStream(SEED, String.format(Locale.ROOT, "pass-%05d", number + 1), 0));
        BoundarySimulator.Measurements measured = simulation.spacecraft().get(0);
        Series field = measured.fieldNt();
        BiFunction<String, Series, BoundaryPass.Variable> linear =
                (name, series) -> BoundaryPass.Variable.follower(name, series, BoundaryPass.Scale.LINEAR);
        List<BoundaryPass.Variable> variables = List.of(
                BoundaryPass.Variable.guide("density", measured.densityPerCm3(), BoundaryPass.Scale.LOG, 1, 1),
                BoundaryPass.Variable.follower("temperature", measured.temperatureK(), BoundaryPass.Scale.LOG),
                linear.apply("b", field.magnitude()),
                linear.apply("b_x", field.component(0)),
                linear.apply("b_y", field.component(1)),
                linear.apply("b_z", field.component(2)),
                linear.apply("speed", measured.velocityKmPerS().magnitude()));
        return new BoundaryPass(
                simulation.from(),
                simulation.to(),
                List.of(new BoundaryPass.Spacecraft(
                        "sim-a",
                        variables,
                        measured.densityPerCm3(),
                        measured.velocityKmPerS(),
                        field,
                        measured.positionKm(),
                        1)));
    }
}
