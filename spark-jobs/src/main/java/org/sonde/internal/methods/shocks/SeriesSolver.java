package org.sonde.internal.methods.shocks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.events.Samples;
import org.sonde.internal.engine.events.SearchJob;
import org.sonde.internal.formats.Frames;
import org.sonde.internal.formats.Unit;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.match.Products;
import org.sonde.internal.options.Options;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.shock.FieldJump;
import org.sonde.numerics.shock.ShockFinder;
import org.sonde.numerics.shock.ShockGroups;
import org.sonde.numerics.shock.ShockJumps;
import org.sonde.numerics.shock.ShockSeries;
import org.sonde.numerics.shock.ShockSummary;
import org.sonde.numerics.shock.ShockType;
import org.sonde.numerics.shock.WindowSensitivity;
import org.sonde.numerics.shock.Windows;
import org.sonde.numerics.time.Utc;

/** Finds and fits shocks in time series. */
record SeriesSolver(Options defaults, long seed) implements SearchJob<ShockResult> {
    /** Orbits are tabulated as seldom as once an hour. */
    private static final long POSITION_REACH = Utc.HOUR;

    private static final Set<String> HELIOCENTRIC = Set.of("hci", "hgi", "hee", "heeq", "hae");
    private static final Set<String> PLASMA_GAPS = Set.of("too_few_samples", "outside_data", "missing_quantity");

    @Override
    public Set<String> quantities() {
        return Set.of("b", "velocity", "density", "temperature", "position");
    }

    @Override
    public List<String> required() {
        return List.of("b", "velocity", "density");
    }

    @Override
    public long reach(Event event, String quantity) {
        String frame = Frames.declared(event.options().row().text("frame"));
        if (!frame.isEmpty()
                && !frame.equals(Site.GSE)
                && !event.options().row().text("r_x").isEmpty()) {
            throw new BadInputException("its position is in " + BadInputException.quote(frame) + "; give it in GSE");
        }
        return quantity.equals("position")
                ? POSITION_REACH
                : WindowSensitivity.reach(ShockSettings.of(event).windows());
    }

    @Override
    public long searchReach() {
        // The search runs a reach past each end, to see which shocks better products have already given.
        return Math.max(POSITION_REACH, finder().margin() + finder().windows().reach());
    }

    @Override
    public long longestGap() {
        return finder().windows().reach();
    }

    @Override
    public long link() {
        return ShockGroups.LONGEST_DELAY;
    }

    @Override
    public List<Outcome<ShockResult>> solve(Event event, Samples samples) {
        return List.of(solve(event, samples, null));
    }

    @Override
    public List<Outcome<ShockResult>> relate(List<Outcome<ShockResult>> outcomes) {
        return Constellation.relate(outcomes);
    }

    /**
     * Every choice of products is searched, best first, since one may have a gap or a noisy temperature where another
     * shows the shock. The fit still uses the best choice, and is flagged if that one fails the test. A ramp that
     * passes the test goes before one that does not, and that before a jump of the field alone.
     */
    @Override
    public List<Outcome<ShockResult>> search(Samples samples, long from, long to) {
        ShockFinder finder = finder();
        ShockType only = ShockSettings.of(defaults).type();
        long reach = finder.windows().reach();
        var found = new TreeMap<Long, ShockFinder.Detection>();

        Consumer<ShockFinder.Detection> add = detection -> {
            if (found.subMap(detection.time() - reach, true, detection.time() + reach, true).values().stream()
                    .noneMatch(other -> other.type() == detection.type())) {
                found.putIfAbsent(detection.time(), detection);
            }
        };
        List<ShockSeries> choices =
                Instruments.choices(samples).stream().map(Instruments::series).toList();
        var doubtful = new ArrayList<ShockFinder.Detection>();
        for (ShockSeries series : choices) {
            for (ShockFinder.Detection detection : finder.find(series, from - reach, to + reach)) {
                if (finder.test().passes(series, finder.windows(), detection.time(), detection.type())) {
                    add.accept(detection);
                } else {
                    doubtful.add(detection);
                }
            }
        }
        doubtful.forEach(add);
        choices.stream()
                .flatMap(series -> finder.findInPlasmaGaps(series, from - reach, to + reach).stream())
                .filter(jump ->
                        choices.stream().noneMatch(series -> finder.hasPlasma(series, jump.time(), jump.type())))
                .forEach(add);
        return found.subMap(from, to).values().stream()
                .filter(detection -> only == null || detection.type() == only)
                .flatMap(detection -> {
                    Event event = Event.found(samples.platform(), detection.time(), detection.time(), defaults);
                    return Outcome.guarded(
                            event,
                            () -> List.of(
                                    solve(event, samples.around(event, quantity -> reach(event, quantity)), detection)))
                            .stream();
                })
                .toList();
    }

    private ShockFinder finder() {
        ShockSettings settings = ShockSettings.of(defaults);
        return new ShockFinder(settings.windows(), settings.test());
    }

    private Outcome<ShockResult> solve(Event event, Samples samples, ShockFinder.@Nullable Detection detection) {
        ShockSettings settings = ShockSettings.of(event);
        Windows windows = settings.windows();
        long time = event.time();
        List<Samples.Track> positions = samples.tracks("position");
        Vector3 positionKm = Optional.ofNullable(Site.listedPosition(event))
                .or(() -> position(positions, time, Site.GSE::equals))
                .orElse(null);
        double distanceAu = position(positions, time, HELIOCENTRIC::contains)
                .map(r -> r.norm() / Unit.AU_KM)
                .orElse(Double.NaN);
        List<Instruments> choices = Instruments.choices(samples);
        var flags = new ArrayList<String>(detection != null && detection.gradual() ? List.of("gradual") : List.of());
        ShockType type = detection == null ? settings.type() : detection.type();
        Instruments chosen = choose(choices, time, type, windows);
        ShockSeries series = chosen.series();
        Function<String, Site> inFrame = frame -> new Site(
                time,
                timeErrorS(settings, choices.get(0).field().series()),
                frame,
                settings.velocityFrame(Products.isInSunFrame(chosen.velocity().source())),
                positionKm);
        Site site = inFrame.apply("");
        ShockResult.Solution solution = null;
        WindowSensitivity sensitivity = null;
        FieldJump fieldAlone = null;
        UnfittableException fault = null;
        try {
            // What is found must not depend on where the inputs end, far from it.
            samples.require(detection == null ? required() : List.of(), event);
            if (!chosen.shareFrame()) {
                throw chosen.mismatch();
            }
            ShockType told = type != null ? type : windows.classify(series, time);
            ShockSummary summary = windows.reduce(series, time, told);
            type = told;
            site = inFrame.apply(chosen.field().frame());
            if (!settings.test().passes(series, windows, time, type)) {
                flags.add("fails_shock_test");
            }
            var magnitudes = ShockJumps.Magnitudes.of(series, windows, time, type);
            solution = settings.solve(
                    new ShockSettings.Measurement(summary, magnitudes, type, site, distanceAu), event, seed);
            sensitivity = solution.analysis()
                    .fit()
                    .map(fit -> WindowSensitivity.of(fit, series, time, told, windows, settings.solver()::fit))
                    .orElse(null);
        } catch (UnfittableException e) {
            fieldAlone = PLASMA_GAPS.contains(e.status()) ? fieldJump(series, settings, time, type) : null;
            fault = e;
        }
        if (fault != null && fieldAlone != null) {
            type = fieldAlone.type();
            site = inFrame.apply(chosen.field().frame());
            flags.add("field_only");
            fault = new UnfittableException(
                    fault.status(),
                    fault.getMessage()
                            + String.format(
                                    Locale.ROOT,
                                    ". The field jumps by a factor of %.2f; shock_normals has its coplanarity normal",
                                    fieldAlone.ratio()));
        }
        var sampling = new ShockResult.Sampling(
                windows,
                chosen.field().source(),
                chosen.velocity().source(),
                chosen.density().source(),
                series.fieldNt().size() + series.densityPerCm3().size() == 0
                        ? List.of()
                        : Trace.around(series, time, windows.reach() * 3 / 2),
                sensitivity,
                fieldAlone);
        return new ShockResult(settings, type, site, sampling, solution, null, Relations.NONE)
                .outcome(event, fault, flags);
    }

    /** Null unless |B| rises by the shock test's ratio. With no type it is the one under which it does. */
    private static @Nullable FieldJump fieldJump(
            ShockSeries series, ShockSettings settings, long time, @Nullable ShockType type) {
        return (type == null ? Stream.of(ShockType.values()) : Stream.of(type))
                .flatMap(tried -> FieldJump.of(series.fieldNt(), settings.windows(), time, tried).stream())
                .filter(jump -> jump.ratio() >= settings.test().leastRatio())
                .findFirst()
                .orElse(null);
    }

    /**
     * The first choice that is in one frame and has enough samples. Failing that, the best, whose fault is to stand.
     */
    private static Instruments choose(List<Instruments> choices, long time, @Nullable ShockType type, Windows windows) {
        List<Instruments> usable =
                choices.stream().filter(Instruments::shareFrame).toList();
        if (usable.size() == 1) {
            return usable.get(0);
        }
        for (Instruments choice : usable) {
            try {
                ShockSeries series = choice.series();
                windows.reduce(series, time, type != null ? type : windows.classify(series, time));
                return choice;
            } catch (UnfittableException e) {
                // The next may have the samples.
            }
        }
        return usable.isEmpty() ? choices.get(0) : usable.get(0);
    }

    /** As given, or else half the field's cadence. */
    private static double timeErrorS(ShockSettings settings, Series field) {
        return Double.isNaN(settings.timeErrorS()) && field.size() > 1
                ? 0.5 * (field.time(field.size() - 1) - field.time(0)) / (field.size() - 1) / Utc.SECOND
                : settings.timeErrorS();
    }

    /** Interpolated, never extrapolated. */
    private static Optional<Vector3> position(List<Samples.Track> tracks, long time, Predicate<String> frame) {
        return tracks.stream()
                .filter(track -> frame.test(track.frame()))
                .map(Samples.Track::series)
                .filter(series -> series.time(0) <= time && time <= series.time(series.size() - 1))
                .findFirst()
                .map(series -> series.interpolateVector(time));
    }

    @Override
    public double growth() {
        return 2.5;
    }
}
