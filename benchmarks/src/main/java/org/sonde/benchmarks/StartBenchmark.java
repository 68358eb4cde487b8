package org.sonde.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The smallest uses of {@code bin/sonde}, from a cold start, against {@link HundredRows}. The environment's SHOCK_FILES
 * names a folder with Wind's field and plasma files for 16 June 2012; without it a shock is simulated.
 */
public final class StartBenchmark {
    private StartBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]);
        var sonde = new Launcher(folder);
        // This also builds Sonde, if that is due.
        sonde.run("simulate", "shocks", "--count", 1, "--out", "simulated");
        String real = System.getenv("SHOCK_FILES");
        Path files = real == null
                ? folder.resolve("simulated/inputs")
                : Path.of(real).toAbsolutePath();
        Path events = real == null
                ? folder.resolve("simulated/events.csv")
                : Files.writeString(folder.resolve("events.csv"), "time\n2012-06-16T09:03:33\n");
        double[] seconds = Measure.medians(
                5,
                sonde::baseline,
                () -> sonde.run("shocks", files, "--events", events, "--out", "fit", "--overwrite", "--strict"),
                () -> sonde.run("--help"),
                () -> sonde.run("inspect", files));
        Measure.print(
                "start: a Spark job of 100 rows takes %.2f s."
                        + " One shock from %.1f MB of %s files takes %.2f times that, --help %.2f and inspect %.2f",
                seconds[0],
                Measure.megabytes(files),
                real == null ? "simulated" : "real",
                seconds[1] / seconds[0],
                seconds[2] / seconds[0],
                seconds[3] / seconds[0]);
    }
}
