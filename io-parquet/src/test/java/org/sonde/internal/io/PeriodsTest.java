package org.sonde.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Sets of periods behave as the sets of their instants. */
class PeriodsTest {
    @Property(seed = "1", tries = 300)
    void unionsIntersectionsAndDifferencesAreThoseOfTheInstants(
            @ForAll @Size(max = 12) List<@IntRange(max = 60) Integer> first,
            @ForAll @Size(max = 12) List<@IntRange(max = 60) Integer> second) {
        BitSet both = instants(first);
        both.and(instants(second));
        BitSet only = instants(first);
        only.andNot(both);
        BitSet either = instants(first);
        either.or(instants(second));

        requireSame(periods(first).within(periods(second)), both);
        requireSame(periods(first).without(periods(second)), only);
        requireSame(periods(first).add(periods(second)), either);
    }

    private static void requireSame(Periods periods, BitSet instants) {
        for (int time = 0; time <= 61; time++) {
            assertThat(periods.contains(time)).isEqualTo(instants.get(time));
            assertThat(periods.overlaps(time, time + 3))
                    .isEqualTo(!instants.get(time, time + 3).isEmpty());
        }
        assertThat(periods.length()).isEqualTo(instants.cardinality());
        assertThat(periods.stream().count())
                .isEqualTo(instants.stream()
                        .filter(time -> !instants.get(time + 1))
                        .count());
    }

    private static Periods periods(List<Integer> ends) {
        var periods = new Periods();
        for (int i = 1; i < ends.size(); i += 2) {
            periods.add(ends.get(i - 1), ends.get(i));
        }
        return periods;
    }

    private static BitSet instants(List<Integer> ends) {
        var instants = new BitSet();
        for (int i = 1; i < ends.size(); i += 2) {
            instants.set(ends.get(i - 1), Math.max(ends.get(i - 1), ends.get(i)));
        }
        return instants;
    }
}
