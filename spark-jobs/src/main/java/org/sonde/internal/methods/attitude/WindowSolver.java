package org.sonde.internal.methods.attitude;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.events.EventJob;
import org.sonde.internal.engine.events.Samples;
import org.sonde.internal.options.Options;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.attitude.MagnetometerCones;
import org.sonde.numerics.attitude.Manoeuvre;
import org.sonde.numerics.attitude.SunReadings;
import org.sonde.numerics.attitude.SunlitReadings;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/**
 * Splits a window at manoeuvres, and fits an axis to each part.
 *
 * @param magnetometer null unless the field gives cones
 */
record WindowSolver(Manoeuvres burns, MagnetometerCones.@Nullable Amplitude magnetometer)
        implements EventJob<AxisResult> {
    static final long ORBIT_REACH = 6 * Utc.HOUR;
    private static final List<String> ORBIT = List.of("position", "orbit_velocity", "orbit_segment", "spin_axis");
    private static final int MOST_PARTS = 1000;

    /** Readings from one time to another, both included. {@code cut} is the cause of the manoeuvre before them. */
    private record Part(long from, long to, String cut) {}

    @Override
    public Set<String> quantities() {
        return Stream.of(List.of("sun_angle", Readings.ERROR, "sun"), ORBIT, required())
                .flatMap(List::stream)
                .collect(Collectors.toSet());
    }

    @Override
    public List<String> required() {
        return List.of(magnetometer == null ? "sun_angle" : "b");
    }

    @Override
    public long reach(Event event, String quantity) {
        settings(event.options());
        return ORBIT.contains(quantity) ? ORBIT_REACH : 0;
    }

    WindowSettings settings(Options given) {
        return WindowSettings.of(
                given, magnetometer == null ? WindowSettings.Source.SUN : WindowSettings.Source.MAGNETOMETER);
    }

    @Override
    public List<Outcome<AxisResult>> solve(Event window, Samples samples) {
        WindowSettings settings = settings(window.options());
        samples.require(required(), window);
        List<Samples.Track> angles = samples.tracks("sun_angle");
        // Whatever frame a file or --frame gives it, a field with a spin tone is in the sensor's.
        List<Samples.Track> used = magnetometer == null ? angles : samples.unrotatedTracks("b");
        if (used.isEmpty()) {
            throw new UnfittableException(
                    "too_few_samples",
                    "there is no " + (magnetometer == null ? "Sun angle" : "field") + " from " + window.when());
        }
        var source = new Readings(samples);
        SunReadings readings = angles.isEmpty() ? null : source.of(angles.get(0).series());
        if (Stream.of(angles, used)
                .anyMatch(tracks -> tracks.size() > 1 && !tracks.get(0).forced())) {
            source.flags().add("several_sensors");
        }
        List<Long> segments = source.segmentStarts();
        Series field = magnetometer == null ? Series.empty(3) : used.get(0).series();
        List<Series> clocks = Stream.of(field, readings == null ? field : readings.anglesDeg())
                .toList();
        var cuts = new ArrayList<>(burns.during(window));
        var unbroken = new HashMap<Part, SunlitReadings>();
        if (readings != null && window.options().get(AttitudeOptions.SPLITS_AT_JUMPS)) {
            for (Part part : parts(clocks, cuts)) {
                sunlit(readings.between(part.from(), part.to()), segments).ifPresent(sunlit -> {
                    List<Manoeuvre> jumps = sunlit.manoeuvres(settings.sensor());
                    jumps.forEach(jump -> cuts.add(new Manoeuvres.Burn("", jump.start() + 1, jump.end() - 1, "jump")));
                    if (jumps.isEmpty()) {
                        unbroken.put(part, sunlit);
                    }
                });
            }
        }
        List<Part> parts = parts(clocks, cuts);
        if (parts.isEmpty() || parts.size() > MOST_PARTS) {
            throw parts.isEmpty()
                    ? new UnfittableException(
                            "in_manoeuvre", "every reading from " + window.when() + " lies within a listed manoeuvre")
                    : new UnfittableException(
                            "too_many_manoeuvres",
                            "it falls into " + parts.size()
                                    + " parts and the limit is 1,000; check --bin-width"
                                    + " and --noise, or shorten the window");
        }
        var outcomes = new ArrayList<Outcome<AxisResult>>();
        for (Part part : parts) {
            Event event = cuts.isEmpty() ? window : window.during(part.from(), part.to());
            Event named = parts.size() == 1 ? event : event.withId(window.id() + "_part" + (outcomes.size() + 1));
            outcomes.addAll(Outcome.guarded(named, () -> {
                var fit = new PartFit(settings, source);
                if (magnetometer != null) {
                    fit.addField(field.between(part.from(), part.to()), magnetometer);
                }
                if (readings != null) {
                    SunReadings own = readings.between(part.from(), part.to());
                    // Beside a magnetometer, a part that is all in shadow is no failure.
                    Optional.ofNullable(unbroken.remove(part))
                            .or(() -> magnetometer == null
                                    ? Optional.of(new SunlitReadings(own, segments))
                                    : sunlit(own, segments))
                            .ifPresentOrElse(sunlit -> fit.addSun(own, sunlit), () -> fit.flag("sun_left_out"));
                }
                return List.of(fit.solve(named, part.cut()));
            }));
        }
        return outcomes;
    }

    /** Empty for readings that cannot be used; the fit then says why. */
    private static Optional<SunlitReadings> sunlit(SunReadings readings, List<Long> segments) {
        try {
            return Optional.of(new SunlitReadings(readings, segments));
        } catch (UnfittableException e) {
            return Optional.empty();
        }
    }

    /** Each runs from the first to the last sample that any of the series has between two cuts. */
    private static List<Part> parts(List<Series> clocks, List<Manoeuvres.Burn> cuts) {
        var parts = new ArrayList<Part>();
        long from = Long.MIN_VALUE;
        String cause = "";
        for (Manoeuvres.Burn cut : cuts.stream()
                .sorted(Comparator.comparingLong(Manoeuvres.Burn::start))
                .toList()) {
            part(clocks, from, cut.start(), cause).ifPresent(parts::add);
            from = Math.max(from, cut.end() + 1);
            cause = cut.cause();
        }
        part(clocks, from, Long.MAX_VALUE, cause).ifPresent(parts::add);
        return parts;
    }

    private static Optional<Part> part(List<Series> clocks, long from, long before, String cause) {
        return clocks.stream()
                .filter(clock -> clock.indexFrom(before) > clock.indexFrom(from))
                .map(clock ->
                        new Part(clock.time(clock.indexFrom(from)), clock.time(clock.indexFrom(before) - 1), cause))
                .reduce((a, b) -> new Part(Math.min(a.from(), b.from()), Math.max(a.to(), b.to()), cause));
    }

    @Override
    public int eventsPerBatch() {
        return 32;
    }

    @Override
    public double growth() {
        return 7;
    }
}
