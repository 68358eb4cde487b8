package org.sonde.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sonde.fixtures.CdfBuilder;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.shock.ShockSeries;
import org.sonde.numerics.shock.ShockSimulator;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/**
 * Unbroken solar wind at 3 s, as a daily CDF file of the field and one of the plasma, with a shock every nine days.
 * Each shock has a stretch of the simulator's red noise, which fades into the next over a day, so the shocks are the
 * only jumps.
 */
final class SimulatedYear {
    static final int RECORDS_PER_DAY = 28_800;

    private static final long CADENCE = Utc.DAY / RECORDS_PER_DAY;
    private static final long START = LocalDate.of(2021, 1, 1).toEpochDay() * Utc.DAY;
    /** In records. It is no whole number of hours, so the shocks fall anywhere within the job's spans. */
    private static final int SPACING = 262_807;

    private static final int FADE = RECORDS_PER_DAY;
    private static final ShockSimulator SIMULATOR =
            new ShockSimulator(ShockSimulator.Colour.RED, (double) (SPACING + FADE + 1) * CADENCE / Utc.MINUTE, 3, 3);

    private final Map<Integer, ShockSeries> stretches = new HashMap<>();

    private SimulatedYear() {}

    /** The shocks within so many days. */
    static List<ShockSimulator.Truth> shocks(int days) {
        return IntStream.iterate(0, number -> number + 1)
                .mapToObj(SimulatedYear::truth)
                .takeWhile(truth -> truth.time() < START + days * Utc.DAY)
                .toList();
    }

    static Path write(Path folder, int days) throws Exception {
        Files.createDirectories(folder);
        Measure.onThreads(Measure.THREADS, part -> {
            var year = new SimulatedYear();
            for (int day = days * part / Measure.THREADS; day < days * (part + 1) / Measure.THREADS; day++) {
                year.writeDay(folder, day);
            }
            return 0;
        });
        return folder;
    }

    /** Moves a day's two files between folders. */
    static void move(int day, Path from, Path to) throws IOException {
        for (String name : List.of("sim_field" + ending(day), "sim_plasma" + ending(day))) {
            Files.move(from.resolve(name), to.resolve(name));
        }
    }

    private static String ending(int day) {
        return "_" + LocalDate.ofEpochDay(START / Utc.DAY + day) + "_v01.cdf";
    }

    private static ShockSimulator.Truth truth(int number) {
        return SIMULATOR.draw(
                START + ((long) number * SPACING + (SPACING + FADE) / 2) * CADENCE,
                new RandomStream(1, "shock", number));
    }

    private void writeDay(Path folder, int day) {
        int first = day * RECORDS_PER_DAY;
        stretches.keySet().removeIf(number -> number < first / SPACING - 1);
        String ending = ending(day);
        try {
            file("field", first)
                    .variable("BGSE", CdfBuilder.REAL4, 3, values(ShockSeries::fieldNt, first, 3), "UNITS", "nT")
                    .write(folder.resolve("sim_field" + ending));
            file("plasma", first)
                    .variable(
                            "V_GSE",
                            CdfBuilder.REAL4,
                            3,
                            values(ShockSeries::velocityKmPerS, first, 3),
                            "UNITS",
                            "km/s")
                    .variable("Np", CdfBuilder.REAL4, 1, values(ShockSeries::densityPerCm3, first, 1), "UNITS", "cm^-3")
                    .variable("Tp", CdfBuilder.REAL4, 1, values(ShockSeries::temperatureK, first, 1), "UNITS", "K")
                    .write(folder.resolve("sim_plasma" + ending));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static CdfBuilder file(String product, int first) {
        long[] times = LongStream.range(first, first + RECORDS_PER_DAY)
                .map(i -> START + i * CADENCE)
                .toArray();
        return new CdfBuilder(
                        new CdfBuilder.Layout(39, ByteOrder.BIG_ENDIAN, false, false, CdfBuilder.Packing.NONE, 8192))
                .global("Source_name", "SIM")
                .global("Logical_source", "sim_" + product)
                .variable("Epoch", CdfBuilder.EPOCH, 1, CdfBuilder.epochs(times));
    }

    private double[] values(Function<ShockSeries, Series> quantity, int first, int width) {
        var values = new double[width * RECORDS_PER_DAY];
        for (int i = 0; i < RECORDS_PER_DAY; i++) {
            int number = (first + i) / SPACING;
            int at = (first + i) % SPACING;
            Series own = quantity.apply(stretch(number));
            for (int axis = 0; axis < width; axis++) {
                double value = own.value(at, axis);
                if (number > 0 && at < FADE) {
                    double fading = quantity.apply(stretch(number - 1)).value(SPACING + at, axis);
                    value = fading + (value - fading) * at / FADE;
                }
                values[width * i + axis] = value;
            }
        }
        return values;
    }

    private ShockSeries stretch(int number) {
        return stretches.computeIfAbsent(
                number, key -> SIMULATOR.observe(truth(key), new RandomStream(1, "wind", key)));
    }
}
