package org.sonde.numerics.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SeriesTest {
    @Test
    void refusesUnorderedTimesAndMissingValues() {
        assertThatThrownBy(() -> new Series(new long[] {2, 2}, new double[2], 1))
                .hasMessageContaining("must rise");
        assertThatThrownBy(() -> new Series(new long[] {1}, new double[] {Double.NaN}, 1))
                .hasMessageContaining("NaN");
    }

    @Test
    void interpolatesInsideAndHoldsItsEndsOutside() {
        var series = new Series(new long[] {10, 20}, new double[] {1, 3}, 1);
        assertThat(LongStream.of(0, 10, 15, 20, 99).mapToDouble(time -> series.interpolate(time, 0)))
                .containsExactly(1.0, 1.0, 2.0, 3.0, 3.0);
    }
}
