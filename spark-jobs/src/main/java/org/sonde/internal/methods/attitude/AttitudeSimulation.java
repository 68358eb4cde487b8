package org.sonde.internal.methods.attitude;

import static java.util.Objects.requireNonNull;
import static org.sonde.internal.engine.Simulations.cells;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Job;
import org.sonde.internal.engine.Run;
import org.sonde.internal.engine.Simulations;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Iterators;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.internal.options.Usage;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.attitude.AttitudeSimulator;
import org.sonde.numerics.attitude.SunReadings;
import org.sonde.numerics.geometry.Sky;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/** {@code sonde simulate attitude}. */
final class AttitudeSimulation {
    /** Of one spacecraft, which one task makes. */
    private static final long MOST_READINGS = 12_000_000;

    static final Table<Craft> TRUTH = new Table<>(
            "truth",
            "From simulate attitude: what it put into its files.",
            new Columns<Craft>()
                    .text("event_id", "As attitude names the platform's whole window", Craft::id)
                    .text("platform", "The simulated spacecraft", Craft::platform)
                    .include(
                            craft -> craft.simulated().axisJ2000(),
                            new Columns<Vector3>()
                                    .number("ra_deg", "Of the axis in mid-window, J2000", Sky::raDeg)
                                    .number("dec_deg", "Declination of the axis, J2000", Sky::decDeg)
                                    .vector("axis_*", "The same as a unit vector", axis -> axis)));

    private static final String HEADER = "time,platform,frame,sun_angle,r_x,r_y,r_z,rdot_x,rdot_y,rdot_z";
    private static final int MOST_CRAFT = 10_000;

    private static final Option<Integer> COUNT =
            Option.whole("count", 1, MOST_CRAFT, 10, "How many spacecraft, each with its own axis, orbit and dates.");
    private static final Option<Double> DAYS =
            Option.number("days", "DAYS", "d", AttitudeSimulator.DEFAULT.days(), "Of readings.");
    private static final Option<Double> CADENCE =
            Option.number("cadence", "SECONDS", "s", AttitudeSimulator.DEFAULT.cadenceS(), "Between them.");
    private static final Option<Double> LATITUDE = Option.number(
            "latitude", "DEGREES", "1", AttitudeSimulator.DEFAULT.latitudeDeg(), "Of the axis, from the ecliptic.");
    private static final Option<Double> BIN_WIDTH =
            Option.number("bin-width", "DEGREES", "1", AttitudeSimulator.DEFAULT.binWidthDeg(), "0 for no rounding.");
    private static final Option<Double> NOISE =
            Option.number("noise", "DEGREES", "1", AttitudeSimulator.DEFAULT.ditherDeg(), "Before the rounding.");
    private static final Option<Double> EDGE_ERROR =
            Option.number("edge-error", "DEGREES", "1", 0, "Standard deviation of each edge's fixed error.");
    private static final Option<Double> OUTLIERS =
            Option.number("outliers", "SHARE", "1", 0, "Of readings that are off by 1 to 8 bins.");
    private static final Option<Double> DRIFT = Option.number("drift", "DEGREES", "1", 0, "Of the axis, each day.");

    record Craft(String platform, AttitudeSimulator.Simulated simulated) {
        String id() {
            long first = simulated.readings().anglesDeg().time(0);
            return Event.found(platform, first, first, Options.NONE).id();
        }
    }

    static final Job JOB = Job.of(
            new Usage(
                    "simulate attitude",
                    "Sun-sensor readings with their orbits: plain CSV files and the truth.",
                    Usage.Arguments.NONE,
                    COUNT,
                    DAYS,
                    CADENCE,
                    LATITUDE,
                    BIN_WIDTH,
                    NOISE,
                    EDGE_ERROR,
                    OUTLIERS,
                    DRIFT),
            AttitudeSimulation::run);

    private AttitudeSimulation() {}

    private static void run(Run run) throws IOException {
        int count = run.options().get(COUNT);
        double days = run.options().get(DAYS);
        double cadence = run.options().get(CADENCE);
        double latitude = run.options().get(LATITUDE);
        double binWidth = run.options().get(BIN_WIDTH);
        double noise = run.options().get(NOISE);
        double edgeError = run.options().get(EDGE_ERROR);
        double outliers = run.options().get(OUTLIERS);
        double drift = run.options().get(DRIFT);

        double rows = days * Math.max(86_400 / cadence, 1440);
        if (rows > MOST_READINGS) {
            throw new BadInputException(
                    "that makes over 12 million readings each; give fewer --days or a longer --cadence");
        }
        AttitudeSimulator simulator = BadInputException.checked(
                () -> new AttitudeSimulator(days, cadence, latitude, binWidth, noise, edgeError, outliers, drift));

        long seed = run.seed();
        Simulations.write(
                run,
                count,
                rows,
                number -> {
                    String platform = String.format(Locale.ROOT, "spinner-%05d", number + 1);
                    return new Craft(platform, simulator.simulate(new RandomStream(seed, platform, 0)));
                },
                List.of(Sink.of(TRUTH), new Sink.OfLines<>(Manifest.INPUTS, HEADER, AttitudeSimulation::lines)));
    }

    /** The sensor and the orbit keep their own clocks, and share a row where those meet. */
    private static Iterable<String> lines(Craft craft) {
        SunReadings readings = craft.simulated().readings();
        Series angles = readings.anglesDeg();
        Series position = requireNonNull(readings.positionKm());
        Series velocity = requireNonNull(readings.velocityKmPerS());
        var next = new int[2];
        return () -> Iterators.from(() -> {
            long reading = next[0] < angles.size() ? angles.time(next[0]) : Long.MAX_VALUE;
            long orbit = next[1] < position.size() ? position.time(next[1]) : Long.MAX_VALUE;
            long time = Math.min(reading, orbit);
            if (time == Long.MAX_VALUE) {
                return null;
            }
            return String.join(
                    ",",
                    Utc.format(time),
                    craft.platform(),
                    "j2000",
                    time == reading ? cells(angles, next[0]++, 7) : "",
                    time == orbit ? cells(position, next[1], 3) + "," + cells(velocity, next[1]++, 6) : ",,,,,");
        });
    }
}
