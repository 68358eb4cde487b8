package org.sonde.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TailsTest {
    /** One reading has a NIS over 7 once in 120 runs, and over 30 once in 20 million. */
    @ParameterizedTest
    @CsvSource({
        "7, 1, false",
        "30, 1, true",
        "1.3, 100, false",
        "1.3, 1000, true",
        "0.7, 1000, true",
        "1.2, 1000000, false",
        "NaN, 0, false"
    })
    void aNisIsDoubtedOnlyIfItsMissIsBothLargeAndUnlikely(double nis, long freedom, boolean far) {
        assertThat(Tails.isFarFromOne(nis, freedom)).isEqualTo(far);
    }
}
