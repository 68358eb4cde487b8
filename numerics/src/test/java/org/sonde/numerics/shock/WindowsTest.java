package org.sonde.numerics.shock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

class WindowsTest {
    /** One sample a minute from -15 to 15; each value is 100 + slope * minute. */
    private static ShockSeries ramp(double slope, int lastMinute) {
        long[] times = LongStream.rangeClosed(-15, lastMinute)
                .map(minute -> minute * Utc.MINUTE)
                .toArray();
        double[] scalars = Arrays.stream(times)
                .mapToDouble(time -> 100 + slope * time / Utc.MINUTE)
                .toArray();
        var vectors = new Series(
                times,
                Arrays.stream(scalars).flatMap(v -> DoubleStream.of(v, 0, 0)).toArray(),
                3);
        return new ShockSeries(vectors, vectors, new Series(times, scalars, 1), Series.empty(1));
    }

    @Test
    void takesMinutesOneToNineUpstreamAndTwoToTenDownstreamWithBothEnds() {
        assertThat(Windows.DEFAULT.classify(ramp(1, 15), 0)).isEqualTo(ShockType.FORWARD);
        ShockSummary summary = Windows.DEFAULT.reduce(ramp(1, 15), 0, ShockType.FORWARD);
        assertThat(summary.upstream().densityPerCm3()).isEqualTo(new Side.Scalars(95, Math.sqrt(7.5), 9));
        assertThat(summary.downstream().densityPerCm3().mean()).isEqualTo(106);
        assertThat(summary.upstream().temperatureK()).isNull();
    }

    @Test
    void looksUpstreamAfterAReverseShock() {
        assertThat(Windows.DEFAULT.classify(ramp(-1, 15), 0)).isEqualTo(ShockType.REVERSE);
        ShockSummary summary = Windows.DEFAULT.reduce(ramp(-1, 15), 0, ShockType.REVERSE);
        assertThat(summary.upstream().densityPerCm3().mean()).isEqualTo(95);
        assertThat(summary.downstream().densityPerCm3().mean()).isEqualTo(106);
    }

    @Test
    void namesTheWindowThatIsTooEmpty() {
        assertThatThrownBy(() -> Windows.DEFAULT.reduce(ramp(1, 3), 0, ShockType.FORWARD))
                .hasMessageContaining("downstream window, 1970-01-01T00:02:00Z to 1970-01-01T00:10:00Z, holds 2");
    }
}
