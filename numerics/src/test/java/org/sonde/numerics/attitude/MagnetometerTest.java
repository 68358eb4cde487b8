package org.sonde.numerics.attitude;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

class MagnetometerTest {
    private static final long START = 19_000 * Utc.DAY;

    private static Vector3 position(long time) {
        double turn = 2 * Math.PI * (time - START) / (93.0 * Utc.MINUTE);
        return new Vector3(Math.cos(turn), 0.1 * Math.sin(turn), Math.sin(turn))
                .unit()
                .times(6800);
    }

    private static Series sampled(long[] times, LongFunction<Vector3> vector) {
        var values = new double[3 * times.length];
        for (int i = 0; i < times.length; i++) {
            Vectors3.put(values, i, vector.apply(times[i]));
        }
        return new Series(times, values, 3);
    }

    private static MagnetometerCones cones(Series field) {
        Series orbit = sampled(
                LongStream.range(-5, 15).map(i -> START + i * Utc.MINUTE).toArray(), MagnetometerTest::position);
        return MagnetometerCones.of(
                field,
                new Trajectory(orbit, null, List.of()),
                MagnetometerCones.Amplitude.ALL,
                0.015,
                SensorErrors.NONE);
    }

    @Test
    void theFieldModelGivesAPrototypesValuesWhichAgreeWithPpigrf() {
        assertThat(Igrf.earthFixed(2022, new Vector3(1000, 3000, 6000))
                        .minus(new Vector3(-12065.6, -28371.9, -37519.2))
                        .norm())
                .isLessThan(0.5);
        assertThat(Igrf.earthFixed(2022, new Vector3(5000, -4000, -2000))
                        .minus(new Vector3(9308.7, -15284.8, 10672.4))
                        .norm())
                .isLessThan(0.5);
        assertThat(Igrf.earthFixed(2030, new Vector3(0, 0, 7000))
                        .minus(Igrf.earthFixed(2030, new Vector3(0.001, 0, 7000)))
                        .norm())
                .isLessThan(0.1);
        assertThatThrownBy(() -> Igrf.earthFixed(2031, position(START))).hasMessageContaining("1955 to 2030");
    }

    @Property(tries = 10, seed = "1")
    void anySpinPeriodAndMountingGiveTheAngleToTheField(@ForAll @IntRange(max = 1000) int seed) {
        var random = new RandomStream(seed, "spin", 0);
        double periodS = random.uniform(1, 4);
        Vector3 axis = Windows.direction(random.uniform(60, 120), random.uniform(-20, 20));
        Polar sky = Polar.about(axis, Windows.direction(random));
        Polar sensor = Polar.about(Windows.direction(random), Windows.direction(random));
        // Six minutes at 10 Hz, with a gap.
        long[] times = LongStream.range(0, 3600)
                .filter(i -> i < 1000 || i > 1400)
                .map(i -> START + i * 100_000)
                .toArray();
        MagnetometerCones found = cones(sampled(times, time -> {
            Vector3 b = Igrf.fieldJ2000(time, position(time));
            double spun = 2 * Math.PI * (time - START) / 1e6 / periodS;
            return sensor.at(sky.theta(b), sky.phi(b) - spun)
                    .times(37 * b.norm())
                    .plus(Windows.direction(random).times(100));
        }));
        assertThat(found.spinPeriodS()).isCloseTo(periodS, within(0.002 * periodS));
        assertThat(found.cones().size())
                .isBetween((int) (320 / (5 * periodS + 0.1)) - 2, (int) (320 / (5 * periodS)) + 2);
        for (int i = 0; i < found.cones().size(); i++) {
            assertThat(found.cones().anglesDeg[i])
                    .isCloseTo(found.cones().reference(i).angleDeg(axis), within(0.015));
        }
    }

    @Test
    void aDespunFieldIsRefused() {
        var random = new RandomStream(1, "despun", 0);
        Series field = sampled(
                LongStream.range(0, 3600).map(i -> START + i * 100_000).toArray(),
                time -> Igrf.fieldJ2000(time, position(time)).plus(Windows.direction(random)));
        assertThatThrownBy(() -> cones(field))
                .isInstanceOfSatisfying(
                        UnfittableException.class, e -> assertThat(e.status()).isEqualTo("not_spinning"));
    }
}
