package org.sonde.numerics.boundary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

class BoundaryFinderTest {
    private static final long START = 17_000 * Utc.DAY;

    private record Region(double density, double speed, double temperature, double field) {}

    private static final Region SPHERE = new Region(0.5, 30, 5e7, 50);
    private static final Region SHEATH = new Region(20, 200, 3e6, 30);
    private static final Region WIND = new Region(4, 400, 1e5, 6);

    /** Plasma sampled every 10 s, with 10% noise on the density. */
    private record Plasma(Series density, Series velocity, Series temperature, Series field) {
        static Plasma of(double minutes, DoubleFunction<Region> regionAtMinute) {
            long[] times = LongStream.range(0, (long) (6 * minutes))
                    .map(i -> START + i * 10 * Utc.SECOND)
                    .toArray();
            IntFunction<Region> at = i -> regionAtMinute.apply(i / 6.0);
            var random = new RandomStream(1, "plasma", 0);
            Series velocity =
                    Numbers.vectors(times, i -> new Vector3(-at.apply(i).speed(), 0, 0));
            return new Plasma(
                    Numbers.map(velocity, i -> at.apply(i).density() * Math.exp(0.1 * random.gaussian())),
                    velocity,
                    Numbers.map(velocity, i -> at.apply(i).temperature()),
                    Numbers.map(velocity, i -> at.apply(i).field()));
        }

        List<BoundaryFinder.Detection> find(long from, long to) {
            long first = from - BoundaryFinder.MARGIN;
            long last = to + BoundaryFinder.MARGIN;
            return BoundaryFinder.find(
                    density.between(first, last),
                    velocity.between(first, last),
                    temperature.between(first, last),
                    field.between(first, last),
                    from,
                    to);
        }

        List<BoundaryFinder.Detection> findAll() {
            return find(START, START + 10 * Utc.DAY);
        }

        List<BoundaryFinder.Detection> findWithPlasmaAlone() {
            return BoundaryFinder.find(density, velocity, Passes.NO_SCALARS, Passes.NO_VECTORS, 0, Long.MAX_VALUE);
        }
    }

    private static void findsNothingBetween(Region one, Region other) {
        Plasma plasma = Plasma.of(120, minute -> minute < 40 || minute > 80 ? one : other);
        assertThat(plasma.findAll()).isEmpty();
        assertThat(plasma.findWithPlasmaAlone()).isEmpty();
    }

    @Test
    void findsOnePassAroundACrossingWithOrWithoutTemperatureAndField() {
        Plasma plasma = Plasma.of(120, minute -> minute < 60 ? SPHERE : SHEATH);
        // The last mark is the one with the magnetosphere still in reach, 10 minutes after the crossing.
        var expected =
                new BoundaryFinder.Detection(START + Utc.HOUR, START + 45 * Utc.MINUTE, START + 85 * Utc.MINUTE - 1);
        assertThat(plasma.findAll()).containsExactly(expected);
        assertThat(plasma.findWithPlasmaAlone()).containsExactly(expected);
    }

    @Property(tries = 20, seed = "1")
    void findsASimulatedPass(@ForAll @IntRange(max = 1000) int seed) {
        BoundarySimulator.Measurements m =
                Passes.simulate(60, 1, seed).spacecraft().get(0);
        assertThat(BoundaryFinder.find(
                        m.densityPerCm3(), m.velocityKmPerS(), m.temperatureK(), m.fieldNt(), 0, Long.MAX_VALUE))
                .isNotEmpty();
    }

    @Test
    void ignoresShocksEvenWhenAnInstrumentExaggeratesTheirCompression() {
        findsNothingBetween(WIND, new Region(24, 900, 1e6, 22));
        findsNothingBetween(new Region(2, 400, 1e5, 6), SHEATH);
    }

    @Test
    void aBriefDipProlongsAPassButMakesNone() {
        DoubleFunction<Region> dips = minute -> minute > 60 && minute < 200 && minute % 35 < 1 ? SPHERE : SHEATH;
        assertThat(Plasma.of(300, dips).findAll()).isEmpty();
        assertThat(Plasma.of(300, minute -> minute < 40 ? SPHERE : dips.apply(minute))
                        .findAll())
                .singleElement()
                .satisfies(pass -> assertThat(pass.to()).isEqualTo(START + 201 * Utc.MINUTE - 1));
    }

    @Test
    void saysWhichTestWasFailed() {
        assertThat(shortfall(SPHERE, SPHERE, 10)).isEqualTo(BoundaryFinder.Shortfall.NO_SHEATH);
        assertThat(shortfall(SHEATH, SHEATH, 10)).isEqualTo(BoundaryFinder.Shortfall.NO_THIN_SIDE);
        assertThat(shortfall(new Region(2, 400, 1e5, 6), SHEATH, 10))
                .isEqualTo(BoundaryFinder.Shortfall.NO_MAGNETOSPHERE);
        assertThat(shortfall(SPHERE, SHEATH, 1)).isEqualTo(BoundaryFinder.Shortfall.TOO_BRIEF);
        assertThat(shortfall(SPHERE, SHEATH, 2)).isEqualTo(BoundaryFinder.Shortfall.NONE);
    }

    private static BoundaryFinder.Shortfall shortfall(Region first, Region then, double minutes) {
        Plasma plasma = Plasma.of(30, minute -> minute < minutes ? first : then);
        return BoundaryFinder.shortfall(
                plasma.density, plasma.velocity, plasma.temperature, plasma.field, START, START + Utc.DAY);
    }

    @Test
    void ignoresThePlasmapause() {
        findsNothingBetween(new Region(1, 5, 5e7, 300), new Region(100, 12, 1e4, 320));
    }

    @Test
    void ignoresASwitchOnAndKeepsItOutOfAPass() {
        var dead = new Region(0.03, 70, 2e6, 30);
        findsNothingBetween(dead, SHEATH);
        findsNothingBetween(dead, SPHERE);
        assertThat(Plasma.of(90, minute -> minute < 15 ? dead : minute < 25 ? SPHERE : SHEATH)
                        .findAll())
                .singleElement()
                .satisfies(pass -> assertThat(pass.from()).isEqualTo(START + 16 * Utc.MINUTE));
    }

    @Property(tries = 8, seed = "1")
    void searchingInSpansFindsWhatOneSearchDoes(@ForAll @IntRange(max = 1000) int seed) {
        // Each 100 minutes either flaps across the boundary or rests, so that chains of many hours occur.
        Plasma plasma = Plasma.of(48 * 60, minute -> {
            boolean rests = new RandomStream(seed, "rests", (long) (minute / 100)).uniform(0, 1) < 0.2;
            return rests || (minute + seed) % 37 < 20 ? SPHERE : SHEATH;
        });
        var parts = new ArrayList<BoundaryFinder.Detection>();
        for (long from = START - seed * Utc.MINUTE; from < START + 2 * Utc.DAY; from += 6 * Utc.HOUR) {
            parts.addAll(plasma.find(from, from + 6 * Utc.HOUR));
        }
        assertThat(parts).hasSizeGreaterThan(5).isEqualTo(plasma.findAll());
        for (int i = 1; i < parts.size(); i++) {
            assertThat(parts.get(i).from()).isGreaterThan(parts.get(i - 1).to());
            assertThat(parts.get(i).to() - parts.get(i).from()).isLessThan(7 * Utc.HOUR);
        }
    }
}
