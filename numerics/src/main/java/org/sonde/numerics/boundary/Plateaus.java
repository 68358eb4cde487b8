package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.internal.math.Quantiles;
import org.sonde.numerics.series.Series;

/** A guide's values deep in the magnetosphere and in the magnetosheath, on its scale. */
record Plateaus(double inner, double outer) {
    /** For a variable that need not level off where the first guide does. */
    static final Plateaus FREE = new Plateaus(Double.NaN, Double.NaN);

    /** A sample within this share of the jump from an end value is on that plateau. */
    private static final double MARGIN = 0.15;

    private static final int ROUNDS = 20;
    private static final int FEWEST_AT_AN_END = 5;
    private static final int SAMPLES_PER_END_SAMPLE = 50;

    /** From 0 inside to 1 outside. */
    double level(double value) {
        return (value - inner) / (outer - inner);
    }

    Series levels(Series values) {
        return Numbers.map(values, i -> level(values.value(i, 0)));
    }

    /**
     * Those of the first guide, unless given.
     *
     * @param proxies tell inside from outside if no density does; with neither, the sides may be swapped
     */
    static Plateaus first(Observations data, List<Series> proxies) {
        Observations.Channel channel = data.guides.get(0);
        if (channel.hasGivenEnds()) {
            return given(channel);
        }
        double[] values = channel.allValues();
        Plateaus rough = extremes(data, channel, proxies);
        Plateaus rising = rising(values);
        if (!(Math.abs(rough.outer - rough.inner) > 0.2 * (Quantiles.of(values, 0.99) - Quantiles.of(values, 0.01))
                && rising.outer > rising.inner)) {
            throw Observations.refusal(
                    "constant_guide",
                    "the first guide, %s, is much the same on both sides, so it cannot mark the boundary; put first"
                            + " a guide that steps across the layer",
                    channel.variable().name());
        }
        return rough.outer > rough.inner ? rising : new Plateaus(/* inner= */ rising.outer, /* outer= */ rising.inner);
    }

    /**
     * The medians of the lowest and of the highest values, which are chosen anew until they settle. The extremes alone
     * are peaks of noise, and would thicken the layer.
     */
    static Plateaus rising(double[] values) {
        var found = new Plateaus(Quantiles.of(values, 0.02), Quantiles.of(values, 0.98));
        for (int round = 0; round < ROUNDS && found.outer > found.inner; round++) {
            Plateaus before = found;
            found = new Plateaus(
                    median(values, value -> before.level(value) < MARGIN),
                    median(values, value -> before.level(value) > 1 - MARGIN));
            if (found.equals(before)) {
                break;
            }
        }
        return found;
    }

    static Plateaus rising(List<Series> pooled) {
        return rising(pooled.stream()
                .flatMapToDouble(each -> Arrays.stream(Numbers.values(each)))
                .toArray());
    }

    /** Whether the data tell inside from outside. A field alone does not. */
    static boolean areOriented(Observations data) {
        return data.guides.get(0).hasGivenEnds()
                || data.craft.stream()
                        .anyMatch(craft -> craft.densityPerCm3().size() >= 2 * FEWEST_AT_AN_END
                                || craft.velocityKmPerS().size() > 0);
    }

    /** Those of a further guide, unless given: its medians while the first, which has these, is on its plateaus. */
    Plateaus further(Observations data, Observations.Channel channel, List<Series> proxies) {
        if (channel.hasGivenEnds()) {
            return given(channel);
        }
        List<double[]> pairs = beside(
                channel,
                IntStream.range(0, data.craft.size())
                        .mapToObj(k -> levels(data.guides.get(0).series(k)))
                        .toList());
        double[] inside = values(pairs, level -> level < MARGIN);
        double[] outside = values(pairs, level -> level > 1 - MARGIN);
        return Math.min(inside.length, outside.length) < FEWEST_AT_AN_END
                ? extremes(data, channel, proxies)
                : new Plateaus(Quantiles.median(inside), Quantiles.median(outside));
    }

    private static Plateaus given(Observations.Channel channel) {
        return new Plateaus(
                channel.scaled(channel.variable().inner()),
                channel.scaled(channel.variable().outer()));
    }

    /** A guide's medians where the density is lowest and highest. */
    private static Plateaus extremes(Observations data, Observations.Channel channel, List<Series> proxies) {
        List<double[]> ranked = beside(
                channel,
                data.craft.stream().map(BoundaryPass.Spacecraft::densityPerCm3).toList());
        if (ranked.size() < 2 * FEWEST_AT_AN_END) {
            ranked.clear();
            double sign = risesOutward(data, channel, proxies) ? 1 : -1;
            Arrays.stream(channel.allValues()).forEach(value -> ranked.add(new double[] {sign * value, value}));
        }
        ranked.sort(Comparator.comparingDouble(pair -> pair[0]));
        double[] values = values(ranked, rank -> true);
        int count = Math.min(values.length / 2, Math.max(FEWEST_AT_AN_END, values.length / SAMPLES_PER_END_SAMPLE));
        return new Plateaus(
                Quantiles.median(Arrays.copyOf(values, count)),
                Quantiles.median(Arrays.copyOfRange(values, values.length - count, values.length)));
    }

    /** Each of a guide's samples after the value that another series of its spacecraft has then, if it has one. */
    private static List<double[]> beside(Observations.Channel channel, List<Series> others) {
        var pairs = new ArrayList<double[]>();
        for (int k = 0; k < others.size(); k++) {
            Series own = channel.series(k);
            for (int i = 0; i < own.size(); i++) {
                if (Numbers.near(others.get(k), own.time(i), Observations.REACH)) {
                    pairs.add(new double[] {others.get(k).interpolate(own.time(i), 0), own.value(i, 0)});
                }
            }
        }
        return pairs;
    }

    private static double[] values(List<double[]> pairs, DoublePredicate beside) {
        return pairs.stream()
                .filter(pair -> beside.test(pair[0]))
                .mapToDouble(pair -> pair[1])
                .toArray();
    }

    private static double median(double[] values, DoublePredicate kept) {
        return Quantiles.median(DoubleStream.of(values).filter(kept).toArray());
    }

    /** A variable that is higher outside rises while the boundary moves inward. */
    private static boolean risesOutward(Observations data, Observations.Channel channel, List<Series> proxies) {
        double sum = 0;
        for (Series proxy : proxies) {
            double mean = proxy.mean(0);
            for (int k = 0; k < data.craft.size(); k++) {
                Series own = channel.series(k);
                for (int i = 1; i + 1 < own.size(); i++) {
                    if (Numbers.near(proxy, own.time(i), Observations.REACH)) {
                        sum -= (proxy.interpolate(own.time(i), 0) - mean) * (own.value(i + 1, 0) - own.value(i - 1, 0));
                    }
                }
            }
        }
        return sum > 0;
    }
}
