package org.sonde.benchmarks;

import java.nio.file.Path;

/** {@code bin/sonde demo} once it is built, against {@link HundredRows}. */
public final class DemoBenchmark {
    private DemoBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        var sonde = new Launcher(Path.of(arguments[0]));
        sonde.run("--version");
        double floor = Measure.medians(3, sonde::baseline)[0];
        double demo = Measure.seconds(() -> sonde.run("demo"));
        Measure.print("demo: %.0f s, %.1f times a Spark job of 100 rows", demo, demo / floor);
    }
}
