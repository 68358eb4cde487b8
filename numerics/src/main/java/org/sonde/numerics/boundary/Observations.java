package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Quantiles;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/** A pass cut to its interval: all that does not depend on the normal. */
final class Observations {
    /** A variable that changes by less is taken as constant, since weights go as its inverse square. */
    static final double LEAST_RANGE = 1e-100;

    /** A sample this far from another in time says nothing about it. */
    static final long REACH = 10 * Utc.SECOND;
    /** Straight lines between positions this far apart stay within about 50 km of an orbit near the magnetopause. */
    private static final long POSITION_REACH = 10 * Utc.MINUTE;

    static final int FEWEST_BINS = 30;

    /** One variable, by spacecraft number; null where a spacecraft lacks it. */
    record Channel(BoundaryPass.Variable variable, List<BoundaryPass.@Nullable Variable> byCraft) {
        boolean hasGivenEnds() {
            return !Double.isNaN(variable.inner());
        }

        double scaled(double value) {
            return variable.scale() == BoundaryPass.Scale.LOG ? Math.log(value) : value;
        }

        double unscaled(double value) {
            return variable.scale() == BoundaryPass.Scale.LOG ? Math.exp(value) : value;
        }

        /** One spacecraft's samples on the variable's scale. */
        Series series(int craft) {
            BoundaryPass.Variable own = byCraft.get(craft);
            if (own == null) {
                return Series.empty(1);
            }
            Series samples = own.samples();
            return Numbers.map(samples, i -> scaled(samples.value(i, 0)));
        }

        double[] allValues() {
            return IntStream.range(0, byCraft.size())
                    .mapToObj(this::series)
                    .flatMapToDouble(series -> Arrays.stream(Numbers.values(series)))
                    .toArray();
        }
    }

    final long from;
    final long to;
    final BoundarySettings settings;
    final Grid grid;
    final List<BoundaryPass.Spacecraft> craft = new ArrayList<>();
    final List<Channel> guides = new ArrayList<>();
    final List<Channel> followers = new ArrayList<>();
    final boolean positioned;
    private boolean dropped;

    /** Of the spacecraft that have a velocity or a variable in the pass. */
    Observations(BoundaryPass pass, BoundarySettings settings) {
        this(pass, settings, false);
    }

    /** With those too that have only a field, if that is asked for. */
    Observations(BoundaryPass pass, BoundarySettings settings, boolean withFields) {
        from = pass.from();
        to = pass.to();
        this.settings = settings.orPapers();
        if ((double) to - from > BoundaryPass.LONGEST) {
            throw refusal(
                    "too_long",
                    "the pass lasts %.2f h and the limit is 30 h; split it into shorter passes",
                    ((double) to - from) / Utc.HOUR);
        }
        grid = Grid.of(seconds(to), this.settings);
        for (BoundaryPass.Spacecraft whole : pass.spacecraft()) {
            BoundaryPass.Spacecraft cut = cut(whole);
            if (cut.velocityKmPerS().size() > 0
                    || (withFields && cut.fieldNt().size() > 0)
                    || cut.variables().stream().anyMatch(v -> v.samples().size() > 0)) {
                craft.add(cut);
            }
        }
        pass.spacecraft().stream().flatMap(each -> each.variables().stream()).forEachOrdered(this::addChannel);
        positioned = craft.stream().allMatch(this::hasPositions);
    }

    /**
     * Over which burst data are averaged. It is shorter than usual in a short pass, which must keep enough samples, and
     * for a short time step, but not shorter than the cadence that holds for most of the pass.
     */
    double binS() {
        double[] stepsS = craft.stream()
                .map(BoundaryPass.Spacecraft::velocityKmPerS)
                .flatMapToDouble(each ->
                        IntStream.range(1, each.size()).mapToDouble(i -> (each.time(i) - each.time(i - 1)) / 1e6))
                .toArray();
        double usualS = stepsS.length == 0 ? 0 : Quantiles.weighted(stepsS, stepsS, 0.5);
        return Math.min(
                Math.min(Averages.USUAL_BIN_S, seconds(to) / FEWEST_BINS), Math.max(settings.timeStepS(), usualS));
    }

    Observations averaged() {
        return averaged(binS());
    }

    Observations averaged(double binS) {
        return new Observations(
                new BoundaryPass(
                        from,
                        to,
                        craft.stream().map(each -> Averages.of(each, binS)).toList()),
                settings,
                true);
    }

    Observations with(BoundarySettings other) {
        return new Observations(new BoundaryPass(from, to, craft), other, true);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static UnfittableException refusal(String status, String format, Object... values) {
        return new UnfittableException(status, String.format(Locale.ROOT, format, values));
    }

    boolean droppedSamples() {
        return dropped
                || IntStream.range(0, craft.size())
                        .anyMatch(k ->
                                proxy(k).size() < craft.get(k).velocityKmPerS().size());
    }

    double seconds(long time) {
        return (time - from) / 1e6;
    }

    long time(double seconds) {
        return from + Math.round(seconds * 1e6);
    }

    /** The origin unless all spacecraft have positions. */
    Vector3 position(int spacecraft, long time) {
        return positioned ? orbit(spacecraft, time) : Vector3.ZERO;
    }

    /** Of a spacecraft that has positions. Beyond its samples an orbit goes straight on. */
    Vector3 orbit(int spacecraft, long time) {
        Series orbit = craft.get(spacecraft).positionKm();
        int next = Math.max(1, Math.min(orbit.indexFrom(time), orbit.size() - 1));
        double share = (double) (time - orbit.time(next - 1)) / (orbit.time(next) - orbit.time(next - 1));
        return orbit.vector(next - 1).times(1 - share).plus(orbit.vector(next).times(share));
    }

    /** Over all spacecraft and an interval. */
    Vector3 meanPosition(long start, long end) {
        int parts = 100;
        Vector3 sum = Vector3.ZERO;
        for (int k = 0; k < craft.size(); k++) {
            for (int i = 0; i < parts; i++) {
                sum = sum.plus(position(k, start + Math.round((i + 0.5) / parts * (end - start))));
            }
        }
        return sum.times(1.0 / parts / craft.size());
    }

    List<Series> logDensities(long start, long end) {
        return craft.stream()
                .map(each -> each.densityPerCm3().between(start, end))
                .map(density -> Numbers.map(density, i -> Math.log(density.value(i, 0))))
                .toList();
    }

    /** Each spacecraft's proxy, taken along a direction. */
    List<Series> proxies(Vector3 along) {
        return IntStream.range(0, craft.size())
                .mapToObj(this::proxy)
                .map(vectors -> Numbers.map(vectors, i -> along.dot(vectors.vector(i))))
                .toList();
    }

    /** The vector whose normal component is the proxy. */
    Series proxy(int spacecraft) {
        Series velocity = craft.get(spacecraft).velocityKmPerS();
        if (settings.proxy() == BoundarySettings.Proxy.VELOCITY) {
            return velocity;
        }
        Series field = craft.get(spacecraft).fieldNt();
        Series kept = velocity.filter(i -> Numbers.near(field, velocity.time(i), REACH)
                && field.interpolateVector(velocity.time(i)).norm() > 0);
        return Numbers.vectors(
                Numbers.times(kept),
                i -> kept.vector(i).across(field.interpolateVector(kept.time(i)).unit()));
    }

    private BoundaryPass.Spacecraft cut(BoundaryPass.Spacecraft whole) {
        var variables = new ArrayList<BoundaryPass.Variable>();
        for (BoundaryPass.Variable v : whole.variables()) {
            Series all = v.samples().between(from, to);
            Series kept = v.scale() == BoundaryPass.Scale.LOG ? positive(all) : all;
            dropped |= kept.size() < all.size();
            variables.add(v.with(kept));
        }
        return new BoundaryPass.Spacecraft(
                whole.name(),
                variables,
                positive(whole.densityPerCm3().between(from, to)),
                whole.velocityKmPerS().between(from, to),
                whole.fieldNt().between(from, to),
                whole.positionKm(),
                whole.velocityError());
    }

    private static Series positive(Series series) {
        return series.filter(i -> series.value(i, 0) > 0);
    }

    private void addChannel(BoundaryPass.Variable variable) {
        List<Channel> channels = variable.weight() > 0 ? guides : followers;
        if (channels.stream().anyMatch(channel -> channel.variable().name().equals(variable.name()))) {
            return;
        }
        var byCraft = new ArrayList<BoundaryPass.@Nullable Variable>();
        for (BoundaryPass.Spacecraft each : craft) {
            byCraft.add(each.variables().stream()
                    .filter(own -> own.name().equals(variable.name()))
                    .findFirst()
                    .orElse(null));
        }
        var channel = new Channel(variable, byCraft);
        if (variable.weight() > 0 || channel.allValues().length > 0) {
            channels.add(channel);
        }
    }

    boolean hasPositions(BoundaryPass.Spacecraft each) {
        return each.positionKm().size() > 1
                && LongStream.iterate(from, time -> time < to + Utc.MINUTE, time -> time + Utc.MINUTE)
                        .allMatch(time -> Numbers.near(each.positionKm(), Math.min(time, to), POSITION_REACH));
    }
}
