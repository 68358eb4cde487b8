package org.sonde.numerics.attitude;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.frames.Frame;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

class SunTest {
    private static Motion lowOrbit(long time) {
        double rate = Math.sqrt(Orbit.EARTH_KM3_PER_S2 / 6800) / 6800;
        double turn = Math.toDegrees(rate * time / Utc.SECOND);
        return new Motion(
                Windows.direction(turn, 0).times(6800),
                Windows.direction(turn + 90, 0).times(6800 * rate));
    }

    private static Series sampled(long[] times, Function<Motion, Vector3> part) {
        var values = new double[3 * times.length];
        IntStream.range(0, times.length).forEach(i -> Vectors3.put(values, i, part.apply(lowOrbit(times[i]))));
        return new Series(times, values, 3);
    }

    @Test
    void aLowOrbitAtAMinuteIsInterpolatedToAMetreButNotAcrossAGap() {
        long[] times = LongStream.range(0, 200)
                .filter(i -> i < 100 || i > 130)
                .map(i -> i * Utc.MINUTE)
                .toArray();
        var orbit = new Orbit(new Trajectory(sampled(times, Motion::positionKm), null, List.of()));
        for (long time = 0; time <= 199 * Utc.MINUTE; time += 5 * Utc.SECOND) {
            Motion found = orbit.at(time);
            if (time > 99 * Utc.MINUTE && time < 131 * Utc.MINUTE) {
                assertThat(found).isNull();
            } else {
                // A metre is 4e-10 degree of parallax, and a metre a second 2e-7 of aberration.
                assertThat(found.positionKm().minus(lowOrbit(time).positionKm()).norm())
                        .isLessThan(0.001);
                assertThat(found.velocityKmPerS()
                                .minus(lowOrbit(time).velocityKmPerS())
                                .norm())
                        .isLessThan(0.001);
            }
        }
        assertThat(orbit.at(-1)).isNull();
        assertThat(orbit.at(199 * Utc.MINUTE + 1)).isNull();
    }

    @Test
    void twoSamplesAreEnoughOnlyWithVelocities() {
        long[] times = {0, Utc.MINUTE};
        Series positions = sampled(times, Motion::positionKm);
        long middle = 30 * Utc.SECOND;
        assertThat(new Orbit(new Trajectory(positions, null, List.of())).at(middle))
                .isNull();
        Motion found =
                new Orbit(new Trajectory(positions, sampled(times, Motion::velocityKmPerS), List.of())).at(middle);
        // The cubic's error is r (rate step)^4 / 384, which is 0.4 m.
        assertThat(found.positionKm().minus(lowOrbit(middle).positionKm()).norm())
                .isLessThan(0.0005);
    }

    @Property(tries = 50, seed = "1")
    void everyEarthFrameLeadsToTheSameJ2000Vector(@ForAll long seed) {
        var random = new RandomStream(seed, "frames", 0);
        long time = (long) random.uniform(0, 2e15);
        Vector3 vector = Windows.direction(random);
        var series = new Series(new long[] {time}, new double[] {vector.x(), vector.y(), vector.z()}, 3);
        for (Frame frame : List.of(Frame.GSE, Frame.GSM, Frame.GEI_TOD, Frame.J2000)) {
            // The rotations to GSE leave out nutation, which is under 0.006 degree.
            assertThat(Frame.J2000
                            .toGse(time, Sun.toJ2000(series, frame).vector(0))
                            .angleDeg(frame.toGse(time, vector)))
                    .isLessThan(0.006);
        }
        assertThatIllegalArgumentException().isThrownBy(() -> Sun.toJ2000(series, Frame.RTN));
    }

    @Test
    void anOrbitIsNeverInterpolatedAcrossItsSegments() {
        // Straight lines that meet at a burn, which one polynomial would round off.
        long[] times = LongStream.range(0, 20)
                .map(i -> i < 10 ? i * Utc.MINUTE : (i - 1) * Utc.MINUTE + 1)
                .toArray();
        LongFunction<Vector3> place = time -> new Vector3(40_000, Math.abs(time - 9 * Utc.MINUTE) / 1e6, 0);
        var positions = new Series(
                times,
                Arrays.stream(times)
                        .mapToObj(place)
                        .flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z()))
                        .toArray(),
                3);
        var broken = new Orbit(new Trajectory(positions, null, List.of(times[10])));
        var smoothed = new Orbit(new Trajectory(positions, null, List.of()));
        for (long time : List.of(510 * Utc.SECOND, 570 * Utc.SECOND)) {
            assertThat(broken.at(time).positionKm().minus(place.apply(time)).norm())
                    .isLessThan(1e-6);
            assertThat(smoothed.at(time).positionKm().minus(place.apply(time)).norm())
                    .isGreaterThan(1);
        }
    }
}
