package org.sonde.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Row;
import org.sonde.internal.cli.Session;
import org.sonde.numerics.shock.ShockSimulator;
import org.sonde.numerics.shock.ShockType;
import org.sonde.numerics.time.Utc;

/** Detects and fits the shocks of a {@link SimulatedYear}. The argument is a scratch folder. */
public final class YearBenchmark {
    private static final int DAYS = Measure.scaled(365);
    private static final int WARM_UP_DAYS = 30;
    private static final int ADDED_DAYS = Math.min(9, DAYS - 1);
    /** A ramp found this near a shock's, and of its type, is that shock. */
    private static final long SAME_SHOCK = Utc.MINUTE;

    private YearBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]);
        Path year = SimulatedYear.write(folder.resolve("year"), DAYS);
        Path month = SimulatedYear.write(folder.resolve("month"), Math.min(DAYS, WARM_UP_DAYS));
        Path out = folder.resolve("out");
        var heap = new LiveHeap();
        try (Session session = Measure.session(heap)) {
            Measure.sonde(session, "shocks", month, "--out", folder.resolve("warm-up"));
            var stages = new StageCosts(session);
            double start = Measure.cpuSeconds();
            LiveHeap.Watched job = heap.watch(() -> Measure.sonde(session, "shocks", year, "--out", out));
            Measure.print(
                    "year: %d days (%d files, %.0f MB, %.1f million samples) take %.1f s, and %.1f s of CPU with the"
                            + " forced collections; the tables have %.2f MB",
                    DAYS,
                    2 * DAYS,
                    Measure.megabytes(year),
                    4e-6 * DAYS * SimulatedYear.RECORDS_PER_DAY,
                    job.seconds(),
                    Measure.cpuSeconds() - start,
                    Measure.megabytes(out));
            Measure.print(
                    "year: of a %d MB heap, %d MB are live on the driver, and at most %d MB with tasks running",
                    Runtime.getRuntime().maxMemory() >> 20, job.driverMb(), job.withTasksMb());
            stages.print();
            score(session.sql()
                    .read()
                    .parquet(out.resolve("shocks").toString())
                    .selectExpr("unix_micros(time)", "type", "status", "array_contains(flags, 'gradual')")
                    .collectAsList());
            update(session, year, folder);
        }
    }

    /**
     * Holds the last days back, and adds them one at a time. The year is timed again, as warm and with no collections.
     */
    private static void update(Session session, Path year, Path folder) throws Exception {
        double whole = Measure.seconds(() -> Measure.sonde(session, "shocks", year, "--out", folder.resolve("again")));
        Path held = Files.createDirectory(folder.resolve("held"));
        for (int day = DAYS - ADDED_DAYS; day < DAYS; day++) {
            SimulatedYear.move(day, year, held);
        }
        Object[] command = {"shocks", year, "--update", "--out", folder.resolve("kept")};
        Measure.sonde(session, command);
        var seconds = new double[ADDED_DAYS];
        for (int i = 0; i < ADDED_DAYS; i++) {
            SimulatedYear.move(DAYS - ADDED_DAYS + i, held, year);
            seconds[i] = Measure.seconds(() -> Measure.sonde(session, command));
        }
        Arrays.sort(seconds);
        Measure.print(
                "year: --update adds a day in %.2f s (the median of %d, at most %.2f"
                        + " s), %.3f of the %.1f s for the year",
                seconds[ADDED_DAYS / 2], ADDED_DAYS, seconds[ADDED_DAYS - 1], seconds[ADDED_DAYS / 2] / whole, whole);
    }

    private static void score(List<Row> found) {
        List<ShockSimulator.Truth> shocks = SimulatedYear.shocks(DAYS);
        List<Row> hits = shocks.stream()
                .flatMap(shock -> found.stream()
                        .filter(row -> Math.abs(row.getLong(0) - shock.time()) <= SAME_SHOCK
                                && row.getString(1).equals(shock.type() == ShockType.FORWARD ? "FF" : "FR"))
                        .limit(1))
                .toList();
        List<Row> alarms = found.stream().filter(row -> !hits.contains(row)).toList();
        Measure.print(
                "year: %d of %d shocks are found and %d of those"
                        + " fitted; of %d false alarms, %d are flagged gradual",
                hits.size(),
                shocks.size(),
                hits.stream().filter(row -> row.getString(2).equals("ok")).count(),
                alarms.size(),
                alarms.stream().filter(row -> row.getBoolean(3)).count());
    }
}
