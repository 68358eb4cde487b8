package org.sonde.internal.jobs.attitude;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.sonde.internal.io.samples.Span;
import org.sonde.numerics.time.Utc;

class WindowSizeTest {
    @Test
    void onlyThePartOfAWindowThatHasReadingsCounts() {
        var hundredThousandADay = new Span(100_000_000, 0, 1000 * Utc.DAY);
        assertThat(AttitudeCommand.holdsTooMany(hundredThousandADay, 0, 121 * Utc.DAY))
                .isTrue();
        assertThat(AttitudeCommand.holdsTooMany(hundredThousandADay, 0, 119 * Utc.DAY))
                .isFalse();
        assertThat(AttitudeCommand.holdsTooMany(hundredThousandADay, 900 * Utc.DAY, 5000 * Utc.DAY))
                .isFalse();
    }
}
