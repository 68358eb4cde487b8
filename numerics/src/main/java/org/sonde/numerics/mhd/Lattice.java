package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A layout as copies of one pattern. Any layout is one copy of itself, with the channel's length for its period.
 *
 * @param period the fewest columns after which the layout repeats
 * @param pattern the sensors in the first period
 */
record Lattice(MhdChannel channel, int period, List<Sensor> pattern) implements Serializable {
    static Lattice of(FlowProblem problem) {
        MhdChannel channel = problem.channel();
        List<Sensor> sorted = problem.sensors().stream().sorted().toList();
        int period = IntStream.rangeClosed(1, channel.columns())
                .filter(candidate ->
                        channel.columns() % candidate == 0 && repeats(sorted, candidate, channel.columns() / candidate))
                .findFirst()
                .orElseThrow();
        return new Lattice(
                channel, period, List.copyOf(sorted.subList(0, sorted.size() / (channel.columns() / period))));
    }

    int copies() {
        return channel.columns() / period;
    }

    /** The other classes are the conjugates of these. */
    int classes() {
        return copies() / 2 + 1;
    }

    /** How many classes one stands for. */
    int weight(int waveClass) {
        return waveClass == 0 || 2 * waveClass == copies() ? 1 : 2;
    }

    /** Complex numbers in a class. */
    int blockSize() {
        return 2 * channel.modes() * period;
    }

    /** A class's wavenumber indices, and then their mirrors. */
    int[] indices(int waveClass) {
        return IntStream.range(0, 2 * period)
                .map(j -> j < period ? waveClass + j * copies() : channel.mirror(waveClass + (j - period) * copies()))
                .toArray();
    }

    private static boolean repeats(List<Sensor> sorted, int period, int copies) {
        int each = sorted.size() / copies;
        return sorted.size() % copies == 0
                && IntStream.range(each, sorted.size()).allMatch(i -> {
                    Sensor earlier = sorted.get(i - each);
                    return sorted.get(i).compareTo(earlier.at(earlier.column() + period)) == 0;
                })
                && sorted.get(each - 1).column() < period;
    }
}
