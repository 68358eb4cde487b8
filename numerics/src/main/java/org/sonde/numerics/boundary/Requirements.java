package org.sonde.numerics.boundary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sonde.internal.math.Quantiles;

/** What a pass must have to be tracked. */
final class Requirements {
    private static final int FEWEST_SAMPLES = 20;
    private static final int MOST_SAMPLES = 2_000_000;
    private static final double LEAST_DENSITY_RATIO = 3;
    /** White noise alone spans 4.7 standard deviations between its 1st and 99th percentiles. */
    private static final double LEAST_JUMP_IN_NOISE = 7;

    private final Observations data;

    private Requirements(Observations data) {
        this.data = data;
    }

    /** The samples to fit, with burst data averaged; or the refusal of a pass that cannot be tracked. */
    static Observations met(Observations measured) {
        var whole = new Requirements(measured);
        whole.checkSize();
        whole.checkSamples();
        whole.checkPositions();
        whole.checkCrossing();
        Observations averaged = measured.averaged();
        new Requirements(averaged).checkSamples();
        return averaged;
    }

    private void checkPositions() {
        if (!data.positioned && data.craft.size() > 1) {
            throw Observations.refusal(
                    "no_position",
                    "several spacecraft need a position within 10 min of every time in the pass, and these lack one:"
                            + " %s; add their positions or track one spacecraft alone",
                    data.craft.stream()
                            .filter(c -> !data.hasPositions(c))
                            .map(c -> c.name())
                            .toList());
        }
    }

    /** The limits keep the one large array, of time nodes by border unknowns, within 160 MB. */
    static boolean fits(Observations data, int profileNodes) {
        long border = (long) data.guides.size() * profileNodes;
        return border <= 1500 && data.grid.nodes() <= 250_000 && border * data.grid.nodes() <= 20_000_000;
    }

    private void checkSize() {
        if (!fits(data, data.grid.profileNodes())) {
            throw Observations.refusal(
                    "too_large",
                    "%d time nodes by %d other unknowns exceed the limits of 250000, 1500 and 2e7 for their product;"
                            + " use a longer time step, fewer profile nodes, fewer guides or a shorter pass",
                    data.grid.nodes(),
                    (long) data.guides.size() * data.grid.profileNodes());
        }
        if (data.settings.solver() == BoundarySettings.Solver.NESTED_SEARCH
                && data.grid.nodes() > NestedSearch.MOST_NODES) {
            throw Observations.refusal(
                    "too_large",
                    "the nested search takes up to %d time nodes, not %d; use the banded solver or a longer time step",
                    NestedSearch.MOST_NODES,
                    data.grid.nodes());
        }
        long samples = data.craft.stream()
                .mapToLong(c -> c.velocityKmPerS().size()
                        + c.variables().stream()
                                .mapToLong(v -> v.samples().size())
                                .sum())
                .sum();
        if (samples > MOST_SAMPLES) {
            throw Observations.refusal(
                    "too_large",
                    "the pass has %d samples and the limit is %d; average them to about the time step",
                    samples,
                    MOST_SAMPLES);
        }
    }

    private void checkSamples() {
        if (data.guides.isEmpty()) {
            throw Observations.refusal(
                    "no_guide", "no variable has a positive weight; name at least one guide, such as density");
        }
        for (Observations.Channel guide : data.guides) {
            String name = guide.variable().name();
            requireSamples(name, guide.allValues().length);
            if (IntStream.range(0, data.craft.size())
                    .allMatch(k -> Numbers.range(Numbers.values(guide.series(k))) <= Observations.LEAST_RANGE)) {
                throw Observations.refusal(
                        "constant_guide", "%s never changes; choose a guide that steps across the layer", name);
            }
        }
        int velocities =
                data.craft.stream().mapToInt(c -> c.velocityKmPerS().size()).sum();
        if (velocities == 0) {
            throw Observations.refusal(
                    "no_velocity", "no spacecraft has a velocity in the pass; add the ion moments of one");
        }
        requireSamples("the velocity", velocities);
        int proxies = IntStream.range(0, data.craft.size())
                .map(k -> data.proxy(k).size())
                .sum();
        if (proxies < FEWEST_SAMPLES) {
            throw Observations.refusal(
                    "no_field",
                    "only %d velocity samples have a field within 10 s; add the field or use the whole velocity",
                    proxies);
        }
        if (data.grid.nodes() < 10) {
            throw Observations.refusal(
                    "too_few_samples",
                    "the pass has %d time nodes and needs 10; use a shorter time step or a longer pass",
                    data.grid.nodes());
        }
    }

    private static void requireSamples(String name, int count) {
        if (count < FEWEST_SAMPLES) {
            throw Observations.refusal(
                    "too_few_samples",
                    "%s has %d usable samples in the pass and needs %d;" + " widen the interval or check its data",
                    name,
                    count,
                    FEWEST_SAMPLES);
        }
    }

    /** Whether a variable changes by more than its noise would make it. */
    static boolean steps(Observations.Channel channel) {
        double[] values = channel.allValues();
        return values.length >= Axes.FEWEST_SAMPLES
                && Quantiles.of(values, 0.99) - Quantiles.of(values, 0.01)
                        > LEAST_JUMP_IN_NOISE * Numbers.whiteNoise(values);
    }

    private void checkCrossing() {
        double[] density = data.craft.stream()
                .flatMapToDouble(c -> Arrays.stream(Numbers.values(c.densityPerCm3())))
                .toArray();
        double ratio = Quantiles.of(density, 0.99) / Quantiles.of(density, 0.01);
        if (density.length >= FEWEST_SAMPLES && ratio < LEAST_DENSITY_RATIO) {
            throw Observations.refusal(
                    "no_crossing",
                    "the density varies by a factor of %.2f, and a magnetopause gives at least 3; choose an interval"
                            + " that holds both magnetosphere and magnetosheath",
                    ratio);
        }
        Observations.Channel first = data.guides.get(0);
        if (!steps(first)) {
            throw Observations.refusal(
                    "no_crossing",
                    "the first guide, %s, changes by no more than 7 times its noise; choose an interval that holds a"
                            + " crossing, or put first a guide that steps across the layer",
                    first.variable().name());
        }
    }
}
