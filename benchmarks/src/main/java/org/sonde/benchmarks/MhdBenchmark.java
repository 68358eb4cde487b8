package org.sonde.benchmarks;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Row;
import org.sonde.internal.cli.Session;
import org.sonde.internal.engine.Results;
import org.sonde.internal.methods.mhd.MhdTables;

/**
 * Twin runs of 200 steps through the real command, at 100,000 and at a million states. The argument is a scratch
 * folder. Each time covers the simulation, the block filter and the tables; Spark is running and warm for both.
 */
public final class MhdBenchmark {
    private static final int POINTS = 100_000;

    private MhdBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        Path out = Path.of(arguments[0]).resolve("out");
        try (Session session = Measure.session()) {
            twin(session, POINTS / 10, out).run();
            double tenth = Measure.medians(3, twin(session, POINTS / 10, out))[0];
            double whole = Measure.seconds(twin(session, POINTS, out));
            Row run = new Results(session, List.of(out.toString()))
                    .table("mhd_runs")
                    .first();
            double error = run.getAs("true_rms");
            double claimed = run.getAs("claimed_rms");
            Measure.print(
                    "mhd: %,d states, 200 steps of the %s filter in a %d MB heap"
                            + " take %.1f s, a tenth of them %.1f s: %.1f times as long",
                    run.<Long>getAs("state_count"),
                    run.<String>getAs("filter"),
                    Runtime.getRuntime().maxMemory() >> 20,
                    whole,
                    tenth,
                    whole / tenth);
            Measure.print(
                    "mhd: the true error is %.5f and the claimed one %.5f: %+.2f%%; NEES %.4f, NIS %.4f",
                    error, claimed, 100 * (error / claimed - 1), run.<Double>getAs("nees"), run.<Double>getAs("nis"));
            scattered(session, Path.of(arguments[0]));
        }
    }

    /** 100,000 states, from a file with a fifth of the readings missing. */
    private static void scattered(Session session, Path scratch) throws Exception {
        Path simulated = scratch.resolve("simulated");
        Path out = scratch.resolve("scattered");
        Measure.sonde(
                session,
                "simulate",
                "mhd",
                "--points",
                POINTS / 10,
                "--process-noise",
                0.01,
                "--gaps",
                0.2,
                "--steps",
                200,
                "--out",
                simulated);
        double bare = Measure.seconds(() -> Measure.sonde(session, "mhd", simulated, "--error-runs", 0, "--out", out));
        double whole = Measure.seconds(() -> Measure.sonde(session, "mhd", simulated, "--out", out, "--overwrite"));
        var results = new Results(session, List.of(out.toString(), simulated.toString()));
        Row covered = results.table("mhd_fields")
                .as("f")
                .join(results.table("truth").as("t"), new String[] {"step", "point", "y"})
                .selectExpr(MhdTables.FIELD_NAMES.stream()
                        .map("round(100 * avg(int(abs(f.%1$s - t.%1$s) <= %1$s_err95)), 1)"::formatted)
                        .toArray(String[]::new))
                .first();
        Measure.print(
                "mhd: 100,000 states with scattered sensors and gaps take %.0f s with error bars, %.1f times as long as"
                        + " without; the four fields' bars cover %s%%",
                whole, whole / bare, covered.mkString(", "));
    }

    private static Measure.Work twin(Session session, int points, Path out) {
        return () -> Measure.sonde(
                session,
                "mhd",
                "--points",
                points,
                "--sensors",
                "lattice",
                "--process-noise",
                0.01,
                "--steps",
                200,
                "--out",
                out,
                "--overwrite");
    }
}
