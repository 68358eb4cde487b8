package org.sonde.internal.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.internal.drawing.Figure;
import org.sonde.internal.methods.attitude.AxisTables;

class MapsTest {
    @Test
    void aMapAcross180DegreesIsInOnePiece() {
        var map = new Projection(new double[] {179, -179.5}, new double[] {-30, -31});
        assertThat(map.x(-179.5, -31) - map.x(179, -30)).isCloseTo(1.5, within(1e-9));
        assertThat(map.turn(179)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aboutAPoleEastIsWhereLongitudeGrowsAndNorthIsToItsLeft(int pole) {
        var map = new Projection(new double[] {0, 100, 140}, new double[] {80 * pole, 88 * pole, 85 * pole});
        double lat = 85 * pole;
        double turn = map.turn(130);
        assertThat(Math.atan2(map.y(130.001, lat) - map.y(130, lat), map.x(130.001, lat) - map.x(130, lat)))
                .isCloseTo(turn, within(1e-4));
        assertThat(map.x(130, lat + 1) - map.x(130, lat)).isCloseTo(-Math.sin(turn), within(1e-9));
        assertThat(map.y(130, lat + 1) - map.y(130, lat)).isCloseTo(Math.cos(turn), within(1e-9));
    }

    @Test
    void aDrifterInAVanDoesNotShrinkTheMap() {
        var track = List.of(
                new TrackMap.Position(0, 10.2, 54.5, false),
                new TrackMap.Position(1, 10.9, 54.4, false),
                new TrackMap.Position(2, 1.4, 39.5, true));
        assertThat(new String(
                        TrackMap.of(new TreeMap<>(Map.of("a", track)), "").file(Figure.Format.SVG, 0),
                        StandardCharsets.UTF_8))
                .contains("54.4", "10 km", "may lie off the map")
                .doesNotContain(">40°N");
    }

    @Property(tries = 50, seed = "24")
    void binsStayFewAndKeepTheGreatestInAnyOrder(@ForAll long seed) {
        List<Long> times =
                new Random(seed).longs(500, -1_000_000, 1_000_000).boxed().toList();
        var forward = new TimeBins<Long>(20, Math::max);
        var sorted = new TimeBins<Long>(20, Math::max);
        times.forEach(time -> forward.add(time, time));
        times.stream().sorted().forEach(time -> sorted.add(time, time));
        assertThat(forward.inOrder())
                .hasSizeBetween(10, 20)
                .isSorted()
                .endsWith(Collections.max(times))
                .isEqualTo(sorted.inOrder());
    }

    @Test
    void noCellOfTheSkyIsDarkerThanThoseOfTheTwoBestAxes() {
        double[] costs = {150, 100, 900, 120, Double.POSITIVE_INFINITY};
        assertThat(AxisFigures.falls(costs, 0, 1)).containsExactly(50, 50, 800, 50, Double.POSITIVE_INFINITY);
        assertThat(AxisFigures.falls(costs, 1, 4)).containsExactly(50, 1, 800, 20, Double.POSITIVE_INFINITY);
    }

    @Test
    void anAxisFindsItsCellOfTheSky() {
        for (int cell : new int[] {0, 71, 1000, 2591}) {
            assertThat(AxisTables.cellOf(AxisTables.cellRaDeg(cell) - 362, AxisTables.cellDecDeg(cell) + 2.4))
                    .isEqualTo(cell);
        }
        assertThat(AxisTables.cellOf(360, 90)).isEqualTo(2520);
    }
}
