package org.sonde.numerics.shock;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.sonde.numerics.series.Series;

class RoundedVelocityTest {
    private static Side.Vectors steadyAt(double speed) {
        double[] values = {speed, 10.1, -3.25, speed, 12.4, -5.5, speed, 8.75, -1.02};
        return Side.Vectors.ofRounded(new Series(new long[] {0, 1, 2}, values, 3));
    }

    @Test
    void aComponentWithThreeDigitsVariesByAtLeastHalfItsLast() {
        assertThat(steadyAt(-350).spread().x()).isEqualTo(0.5);
        assertThat(steadyAt(-1020).spread().x()).isEqualTo(5);
        assertThat(steadyAt(-350.25).spread().x()).isZero();
        assertThat(steadyAt(-350).spread().y())
                .isEqualTo(steadyAt(-350.25).spread().y());
    }
}
