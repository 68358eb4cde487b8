package org.sonde.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.sonde.numerics.geometry.Vector3;

class TiltTest {
    private static final Vector3 AXIS = new Vector3(1, 0, 0);

    @Test
    void givesTheClosedFormConesOfRoundAndFlatScatter() {
        assertThat(new Tilt(AXIS, 1, 1).cone95Deg(Tilt.GAUSSIAN)).isCloseTo(2.4477, within(1e-4));
        assertThat(new Tilt(AXIS, 1, 1).cone95Deg(8)).isCloseTo(2.9863, within(1e-4));
        assertThat(new Tilt(AXIS, 1, 0).cone95Deg(Tilt.GAUSSIAN)).isCloseTo(1.9600, within(1e-4));
        assertThat(Tilt.ellipse95(8)).isCloseTo(2.9863, within(1e-4));
    }

    @Test
    void givesStudentsTabulatedQuantiles() {
        assertThat(Tilt.halfWidth95(2)).isCloseTo(4.303, within(1e-3));
        assertThat(Tilt.halfWidth95(8)).isCloseTo(2.306, within(1e-3));
    }

    @Test
    void findsTheLongAxis() {
        Vector3 first = AXIS.perpendicular();
        Tilt tilt = Tilt.of(AXIS, 2.5, 1.5, 2.5);
        assertThat(tilt.majorAxis().angleDeg(first.plus(AXIS.cross(first)))).isLessThan(1e-9);
        assertThat(Math.toRadians(tilt.majorDeg())).isCloseTo(2, within(1e-12));
        assertThat(Math.toRadians(tilt.minorDeg())).isCloseTo(1, within(1e-12));
    }
}
