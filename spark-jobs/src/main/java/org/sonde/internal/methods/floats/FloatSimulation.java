package org.sonde.internal.methods.floats;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.Simulations;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Usage;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.ocean.FloatSimulator;
import org.sonde.numerics.ocean.FloatTrack;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** {@code sonde simulate floats}. */
final class FloatSimulation {
    static final Table<Fix> TRUTH = new Table<>(
            "truth",
            "From simulate floats: where each float really was at each fix.",
            new Columns<Fix>()
                    .text("platform", "The simulated float", fix -> fix.track().platform())
                    .time("time", "UTC", fix -> fix.track().time(fix.index()))
                    .number(
                            "lon_deg",
                            "Without the error of the fix",
                            fix -> fix.track().lonDeg(fix.index()))
                    .number("lat_deg", "Likewise", fix -> fix.track().latDeg(fix.index())));

    private static final int MOST_CLUSTERS = 2000;
    /** 2001-01-01. */
    private static final long FIRST_START = 11_323 * Utc.DAY;

    private static final Option<Integer> COUNT =
            Option.whole("count", 1, MOST_CLUSTERS, 3, "How many clusters, each with its own place, eddies and dates.");
    private static final Option<Integer> FLOATS = Option.whole("floats", FloatSimulator.DEFAULT.floats(), "In each.");
    private static final Option<Double> DAYS =
            Option.number("days", "DAYS", "d", FloatSimulator.DEFAULT.days(), "Of fixes.");
    private static final Option<Double> CADENCE =
            Option.number("cadence", "HOURS", "h", FloatSimulator.DEFAULT.cadenceS() / 3600, "Between them.");
    private static final Option<Double> VELOCITY_SCALE =
            Option.number("velocity-scale", "M_PER_S", "1", FloatSimulator.DEFAULT.velocityMPerS(), "Of the eddies.");
    private static final Option<Double> LENGTH_SCALE =
            Option.number("length-scale", "KM", "1", FloatSimulator.DEFAULT.lengthM() / 1e3, "Of the eddies.");
    private static final Option<Double> UNRESOLVED_SPEED = Option.number(
            "unresolved-speed",
            "M_PER_S",
            "1",
            FloatSimulator.DEFAULT.unresolvedMPerS(),
            "Of each float's own motion.");
    private static final Option<Double> FIX_ERROR =
            Option.number("fix-error", "METRES", "1", FloatSimulator.DEFAULT.fixErrorM(), "In each direction.");

    record Fix(FloatTrack track, int index) {
        static List<Fix> of(List<FloatTrack> tracks) {
            return tracks.stream()
                    .flatMap(track -> IntStream.range(0, track.size()).mapToObj(i -> new Fix(track, i)))
                    .toList();
        }

        String line() {
            return String.format(
                    Locale.ROOT,
                    "%s,%s,%.7f,%.7f",
                    Utc.format(track.time(index)),
                    track.platform(),
                    track.lonDeg(index),
                    track.latDeg(index));
        }
    }

    static final Job JOB = Job.of(
            new Usage(
                    "simulate floats",
                    "Clusters of floats in shallow-water eddies: plain CSV files and the true tracks.",
                    Usage.Arguments.NONE,
                    COUNT,
                    FLOATS,
                    DAYS,
                    CADENCE,
                    VELOCITY_SCALE,
                    LENGTH_SCALE,
                    UNRESOLVED_SPEED,
                    FIX_ERROR),
            FloatSimulation::run);

    private FloatSimulation() {}

    private static void run(Run run) throws IOException {
        int count = run.options().get(COUNT);
        int floats = run.options().get(FLOATS);
        double days = run.options().get(DAYS);
        double cadence = run.options().get(CADENCE);
        double velocityScale = run.options().get(VELOCITY_SCALE);
        double lengthScale = run.options().get(LENGTH_SCALE);
        double unresolvedSpeed = run.options().get(UNRESOLVED_SPEED);
        double fixError = run.options().get(FIX_ERROR);

        FloatSimulator simulator = BadInputException.checked(() -> new FloatSimulator(
                floats, days, 3600 * cadence, velocityScale, 1e3 * lengthScale, unresolvedSpeed, fixError));
        // One cluster follows another, so that two never meet.
        long apart = ((long) Math.ceil(days) + 1) * Utc.DAY;

        long seed = run.seed();
        Simulations.write(
                run,
                count,
                Simulations.ROWS_PER_FILE / 4,
                number -> {
                    String name = String.format(Locale.ROOT, "cluster%04d", number + 1);
                    try {
                        return simulator.simulate(name, FIRST_START + number * apart, new RandomStream(seed, name, 0));
                    } catch (UnfittableException e) {
                        throw new BadInputException("these eddies cannot be simulated (" + e.status()
                                + "); lower --velocity-scale or --days");
                    }
                },
                List.of(
                        Sink.of(TRUTH, cluster -> Fix.of(cluster.truth())),
                        new Sink.OfLines<FloatSimulator.Simulated>(
                                Manifest.INPUTS,
                                "time,platform,lon,lat",
                                cluster -> Fix.of(cluster.observed()).stream()
                                        .map(Fix::line)
                                        .toList())));
    }
}
