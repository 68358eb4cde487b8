package org.sonde.internal.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BinsTest {
    @Test
    void areRoundAndPutAValueOnAnEdgeAboveIt() {
        assertThat(Bins.covering(470, 2362, 20, 0)).isEqualTo(new Bins(400, 100, 20));
        assertThat(Bins.covering(3, 6, 20, 1)).isEqualTo(new Bins(3, 1, 4));
        var tenths = new Bins(0, 0.1, 10);
        assertThat(new int[] {tenths.place(-5), tenths.place(0.3), tenths.place(7)})
                .containsExactly(0, 3, 9);
    }

    @Property(seed = "1", tries = 500)
    void fewHoldBothEndsAtAnyScale(
            @ForAll @DoubleRange(min = -100, max = 100) double first,
            @ForAll @DoubleRange(min = 0, max = 100) double span,
            @ForAll @IntRange(min = -90, max = 90) int power) {
        double least = first * Math.pow(10, power);
        double greatest = (first + span) * Math.pow(10, power);
        Bins bins = Bins.covering(least, greatest, 20, 0);
        assertThat(bins.count()).isBetween(1, 22);
        assertThat(bins.low()).isLessThanOrEqualTo(least + 1e-6 * bins.width());
        assertThat(bins.high()).isGreaterThan(greatest);
    }
}
