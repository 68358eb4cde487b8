package org.sonde.internal.methods.boundary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.engine.events.Samples;
import org.sonde.internal.math.Quantiles;
import org.sonde.numerics.boundary.BoundaryPass;
import org.sonde.numerics.boundary.LmnAxes;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/** One spacecraft's samples during a pass, with one product chosen for each quantity. */
record SpacecraftSamples(String name, Map<String, Samples.Track> tracks) {
    /** The variables that Sonde makes of the usual quantities. Those up to {@link #PROFILED} always get a profile. */
    static final List<String> VARIABLES =
            List.of("density", "temperature", "b", "b_x", "b_y", "b_z", "speed", "v_x", "v_y", "v_z", "b_l");

    static final int PROFILED = 7;
    /** A mapped scalar with this after a variable's name is that variable's error, sample by sample, in its unit. */
    static final String ERROR_SUFFIX = "_error";

    private static final double ENOUGH_COVER = 0.8;

    static SpacecraftSamples of(Samples samples, Set<String> quantities) {
        var tracks = new TreeMap<String, Samples.Track>();
        Samples.Track velocity = best(samples.tracks("velocity"), null);
        for (String quantity : quantities) {
            Samples.Track track = quantity.equals("velocity") ? velocity : best(samples.tracks(quantity), velocity);
            if (track != null) {
                tracks.put(quantity, track);
            }
        }
        return new SpacecraftSamples(samples.platform(), tracks);
    }

    /** The best-ranked product that covers most of the minutes that any does; that of the velocity, if it is one. */
    private static Samples.@Nullable Track best(List<Samples.Track> tracks, Samples.@Nullable Track velocity) {
        long most = tracks.stream().mapToLong(SpacecraftSamples::minutes).max().orElse(0);
        return tracks.stream()
                .filter(track -> track.forced() || minutes(track) >= ENOUGH_COVER * most)
                .min(Comparator.<Samples.Track, Boolean>comparing(track -> !track.forced())
                        .thenComparing(track -> velocity == null || !track.sharesSource(velocity)))
                .orElse(null);
    }

    private static long minutes(Samples.Track track) {
        Series series = track.series();
        return IntStream.range(0, series.size())
                .filter(i -> i == 0 || series.time(i) / Utc.MINUTE != series.time(i - 1) / Utc.MINUTE)
                .count();
    }

    /** Whether it measured anything; an orbit alone does not count. */
    boolean measures() {
        return tracks.keySet().stream().anyMatch(quantity -> !quantity.equals("position"));
    }

    /** Without the vectors that are not in the frame of this one. */
    SpacecraftSamples alignedWith(Samples.Track reference) {
        var kept = new TreeMap<>(tracks);
        kept.values().removeIf(track -> track.series().width() == 3 && !track.sharesFrame(reference));
        return new SpacecraftSamples(name, kept);
    }

    /** With the field along L as a further quantity. */
    SpacecraftSamples with(LmnAxes axes) {
        var more = new TreeMap<>(tracks);
        Samples.Track field = tracks.get("b");
        if (field != null) {
            more.put(
                    "b_l",
                    new Samples.Track(
                            field.source(),
                            "",
                            field.forced(),
                            axes.turned(series("b", 3)).component(0)));
        }
        return new SpacecraftSamples(name, more);
    }

    Series series(String quantity, int width) {
        Samples.Track track = tracks.get(quantity);
        return track == null || track.series().width() != width ? Series.empty(width) : track.series();
    }

    Series variable(String name) {
        if (name.matches("b|speed|[bv]_[xyz]")) {
            Series vectors = series(name.startsWith("b") ? "b" : "velocity", 3);
            return name.contains("_") ? vectors.component(name.charAt(2) - 'x') : vectors.magnitude();
        }
        return series(name, 1);
    }

    /** A guide for which only others of {@code all} have errors is taken to have their median error. */
    BoundaryPass.Spacecraft spacecraft(PassSettings settings, List<String> mapped, List<SpacecraftSamples> all) {
        var variables = new ArrayList<BoundaryPass.Variable>();
        for (Guide guide : settings.guides()) {
            Series samples = withErrors(guide);
            double usual = samples.width() == 2 ? 1 : medianError(guide, all);
            variables.add(guide.of(samples, usual * settings.error(guide.name(), name())));
        }
        Stream.concat(VARIABLES.stream().limit(PROFILED), mapped.stream().filter(name -> !name.endsWith(ERROR_SUFFIX)))
                .distinct()
                .filter(name -> settings.guides().stream()
                        .noneMatch(guide -> guide.name().equals(name)))
                .map(name -> BoundaryPass.Variable.follower(name, variable(name), Guide.usualScale(name)))
                .filter(follower -> follower.samples().size() > 0)
                .forEach(variables::add);
        return new BoundaryPass.Spacecraft(
                name(),
                variables,
                series("density", 1),
                series("velocity", 3),
                series("b", 3),
                series("position", 3),
                settings.error("velocity", name()));
    }

    /** 1 if no spacecraft has errors. */
    private static double medianError(Guide guide, List<SpacecraftSamples> all) {
        double[] errors = all.stream()
                .map(craft -> craft.withErrors(guide))
                .filter(samples -> samples.width() == 2)
                .flatMapToDouble(samples -> IntStream.range(0, samples.size()).mapToDouble(i -> samples.value(i, 1)))
                .toArray();
        return errors.length == 0 ? 1 : Quantiles.median(errors);
    }

    /** With each sample's error on the guide's scale as a second component, if it has errors. */
    private Series withErrors(Guide guide) {
        Series all = variable(guide.name());
        Series errors = series(guide.name() + ERROR_SUFFIX, 1);
        if (errors.size() == 0) {
            return all;
        }
        Series values = all.filter(i -> errors.interpolate(all.time(i), 0) > 0);
        var pairs = new double[2 * values.size()];
        for (int i = 0; i < values.size(); i++) {
            double value = values.value(i, 0);
            // The error of a logarithm is the relative one. A value that has no logarithm is dropped later.
            boolean relative = guide.scale() == BoundaryPass.Scale.LOG && value > 0;
            pairs[2 * i] = value;
            pairs[2 * i + 1] = errors.interpolate(values.time(i), 0) / (relative ? value : 1);
        }
        return new Series(
                IntStream.range(0, values.size()).mapToLong(values::time).toArray(), pairs, 2);
    }
}
