package org.sonde.numerics.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UtcTest {
    private static final long LEAP_SECOND_2016 = 536500868184000000L;

    @ParameterizedTest
    @CsvSource({
        "0, 2000-01-01T11:58:55.816Z",
        "536500867184000000, 2016-12-31T23:59:59Z",
        "536500869184000000, 2017-01-01T00:00:00Z",
        "-946727959814622000, 1970-01-01T00:00:00Z"
    })
    void convertsTt2000(long nanos, String utc) {
        assertThat(Utc.format(Utc.fromTt2000(nanos))).isEqualTo(utc);
    }

    @Test
    void keepsSamplesDistinctAndInOrderThroughALeapSecond() {
        List<Long> times = LongStream.range(-300, 600)
                .mapToObj(i -> Utc.fromTt2000(LEAP_SECOND_2016 + i * 7_812_500))
                .toList();
        assertThat(times).isSorted().doesNotHaveDuplicates();
        assertThat(Utc.format(Utc.fromTt2000(LEAP_SECOND_2016 + 500_000_000))).isEqualTo("2016-12-31T23:59:59.999500Z");
    }

    @Property(tries = 2000, seed = "1")
    void neverRunsBackwardsSince1972(@ForAll @LongRange(min = -880_000_000, max = 1_500_000_000) long second) {
        assertThat(Utc.fromTt2000((second + 1) * 1_000_000_000)).isGreaterThan(Utc.fromTt2000(second * 1_000_000_000));
    }
}
