package org.sonde.numerics.attitude;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Comparison;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

class AttitudePaperTest {
    private static final List<AttitudePaper.Cell> CELLS = AttitudePaper.cells();
    private static final List<Double> RMS = IntStream.range(0, CELLS.size())
            .mapToObj(k -> AttitudePaper.rmsDeg(CELLS.get(k), 100_000, new RandomStream(1, "table 2", k)))
            .toList();

    @Test
    void thePrintedTableIsTwoAndAHalfTimesTheExperiment() {
        List<Comparison> rows = AttitudePaper.table2(RMS);
        assertThat(rows.get(0).agrees()).isFalse();
        assertThat(rows.get(rows.size() - 1).computed()).isEqualTo(90);
        // An independent prototype's mean; the trials of each leave 0.03%.
        assertThat(rows.get(0).computed()).isCloseTo(2.513, within(0.005));
        assertThat(rows.stream().skip(1).filter(row -> row.note().startsWith("tolerance")))
                .hasSize(80)
                .allMatch(Comparison::agrees);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.946, 0.156, 0.117, 0.088, 0.056, 0.019",
        "3, 2.725, 0.976, 0.518, 0.289, 0.169, 0.056",
        "6, 4.722, 3.263, 1.373, 0.618, 0.314, 0.099",
        "9, 5.455, 4.254, 1.808, 0.773, 0.374, 0.114"
    })
    void theExperimentMatchesAnIndependentPrototype(
            int row, double a, double b, double c, double d, double e, double f) {
        double[] expected = {a, b, c, d, e, f};
        int[] columns = {0, 1, 2, 4, 6, 8};
        for (int k = 0; k < columns.length; k++) {
            // The scatter of two runs with heavy tails, or the last digit.
            assertThat(RMS.get(9 * row + columns[k]))
                    .isCloseTo(expected[k], within(Math.max(0.001, 0.02 * expected[k])));
        }
    }

    @Test
    void theExperimentFollowsItsClosedForms() {
        for (int k = 9; k < CELLS.size(); k++) {
            double d = Math.toRadians(CELLS.get(k).rotationDeg());
            double b = Math.toRadians(CELLS.get(k).latitudeDeg());
            double ratio = 0.001 / 0.125;
            double radians = b == 0
                    ? Math.sin(d) * Math.sqrt(2 * ratio / Math.sqrt(Math.PI))
                    : Math.sqrt(2) * ratio / Math.tan(b) * Math.sin(d) * Math.sin(Math.acos(Math.cos(b) * Math.cos(d)));
            if (CELLS.get(k).latitudeDeg() != 10) {
                // The forms are of first order.
                assertThat(RMS.get(k)).isCloseTo(Math.toDegrees(radians), withinPercentage(2.5));
            }
        }
    }

    @Test
    void equations8And9AreTheDiagonalsOfThePatch() {
        assertThat(AttitudePaper.equations()).allMatch(Comparison::agrees);
        assertThat(AttitudePaper.equations().get(1).computed()).isCloseTo(7.167, within(0.001));
    }

    @Test
    void theSlowSeasonsAreFourTimesAsLongAsPrinted() {
        List<Comparison> rows = AttitudePaper.timeBetweenTransitions();
        assertThat(rows).extracting(Comparison::agrees).containsExactly(true, false, false, false);
        // A prototype's figures, to their last digits.
        assertThat(rows.get(0).computed()).isCloseTo(0.911, within(0.001));
        assertThat(rows.get(1).computed()).isCloseTo(0.70, within(0.01));
        assertThat(rows.get(2).computed()).isCloseTo(55, within(1.0));
        assertThat(rows.get(3).computed()).isCloseTo(27, within(1.0));
    }

    @Test
    void twoTransitionsArriveWithinTwoDaysHalfOfTheTime() {
        var random = new RandomStream(1, "wait", 0);
        Vector3 axis = Sun.fromEcliptic(Windows.direction(30, 82));
        double[] waits = DoubleStream.generate(() -> Sun.daysToTransitions(
                        2, axis, (long) random.uniform(0, 365.25 * Utc.DAY), 0.125, random.uniform(0, 1)))
                .limit(1000)
                .toArray();
        // A prototype's shares, within three standard errors.
        assertThat(Arrays.stream(waits).filter(days -> days < 2).count() / 1000.0)
                .isCloseTo(0.51, within(0.048));
        assertThat(Arrays.stream(waits).filter(days -> days < 4).count() / 1000.0)
                .isCloseTo(0.78, within(0.04));
    }
}
