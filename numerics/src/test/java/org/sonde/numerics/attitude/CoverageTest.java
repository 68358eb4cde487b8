package org.sonde.numerics.attitude;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.numerics.series.Series;

/**
 * Each 95% figure must hold the truth in 93% of the trials, which is about two standard errors less. Where the stated
 * errors are the true ones it must hold it in at most 98%; elsewhere its size is bounded.
 */
@Tag("long")
class CoverageTest {
    private static Windows.Tally covered(
            int trials, AttitudeSettings settings, IntFunction<AttitudeSimulator.Simulated> windows) {
        var tally = new Windows.Tally();
        for (int trial = 0; trial < trials; trial++) {
            AttitudeSimulator.Simulated window = windows.apply(trial);
            tally.add(SpinAxisFit.of(window.readings(), settings), window.axisJ2000());
        }
        assertThat(tally.coverage()).as(tally.toString()).isGreaterThanOrEqualTo(0.93);
        assertThat(tally.coverageOfRadius()).isGreaterThanOrEqualTo(0.93);
        return tally;
    }

    /** A long 95% ellipse reaches 2.45 times the root mean square error. */
    private static void isAtMost(double timesTooLong, Windows.Tally tally) {
        assertThat(tally.meanRadiusDeg() / tally.rmsDeg()).as(tally.toString()).isLessThan(2.45 * timesTooLong);
    }

    @ParameterizedTest
    @CsvSource({"0.001, 0", "0, 0.001"})
    void defaultRegionsSurviveEdgeErrorsAndOutliers(double edgeSigmaDeg, double outlierShare) {
        Windows.Tally tally =
                covered(300, Windows.NORTH, k -> Windows.withTransitions(2, 60, edgeSigmaDeg, outlierShare, k));
        // Without the edge errors that are stated, only the timing's are left.
        assertThat(tally.coverageOfEllipse()).isBetween(0.93, edgeSigmaDeg > 0 ? 0.98 : 1);
        isAtMost(edgeSigmaDeg > 0 ? 1.2 : 2, tally);
        assertThat(tally.share(Verdict.OK)).isZero();
    }

    @Test
    void aFixedAxisIsSeldomCalledDrifting() {
        Windows.Tally tally =
                covered(200, Windows.NORTH, k -> Windows.simulate(Windows.sensor(6, 120, 0.001, 0.001), k));
        // The test is set at one in a thousand.
        assertThat(tally.share(Verdict.DRIFTING)).isLessThan(0.01);
        assertThat(tally.coverageOfEllipse()).isBetween(0.93, 0.98);
        assertThat(tally.coverage()).isLessThanOrEqualTo(0.98);
        isAtMost(1.2, tally);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void underTwoTransitionsThereIsARegionButNoEllipse(int transitions) {
        Windows.Tally tally =
                covered(50, Windows.NORTH, k -> Windows.withTransitions(transitions, 60, 0.001, 0.001, k));
        assertThat(tally.share(Verdict.UNDERDETERMINED)).isOne();
        assertThat(tally.coverageOfEllipse()).isNaN();
        isAtMost(1.2, tally);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.125", "5, 0.125", "2, 0"})
    void withoutAPositionTheRegionAllowsForAnyParallax(double days, double widthDeg) {
        var simulator = new AttitudeSimulator(days, 300, 82, widthDeg, 0.001, widthDeg / 125, 0, 0);
        Windows.Tally tally = covered(40, Windows.settings(Estimator.EDGES, widthDeg, 0.001), k -> {
            AttitudeSimulator.Simulated window = Windows.simulate(simulator, k);
            return new AttitudeSimulator.Simulated(Windows.withoutOrbit(window.readings()), window.axisJ2000());
        });
        // The worst parallax, of 0.16 degrees, can tilt the Sun's path by about this much, which is far more than this
        // orbit's does.
        assertThat(tally.meanRadiusDeg()).isBetween(25 / days, 40 / days);
        assertThat(tally.share(Verdict.OK)).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2, 10})
    void nearTheEclipticTheRegionHoldsWhereAnEllipseWouldNot(double latitudeDeg) {
        var simulator = new AttitudeSimulator(1, 120, latitudeDeg, 0.125, 0.001, 0.001, 0.001, 0);
        isAtMost(2, covered(120, Windows.NORTH, k -> Windows.simulate(simulator, k)));
    }

    @Test
    void regionsOfUnquantisedReadingsSurviveOutliers() {
        var simulator = new AttitudeSimulator(2, 300, 82, 0, 0.001, 0, 0.001, 0);
        Windows.Tally tally =
                covered(600, Windows.settings(Estimator.EDGES, 0, 0), k -> Windows.simulate(simulator, k));
        assertThat(tally.coverageOfEllipse()).isBetween(0.93, 0.98);
        assertThat(tally.coverage()).isLessThanOrEqualTo(0.98);
        isAtMost(1.2, tally);
    }

    @Test
    void transitionsAreWithinTheirUncertaintyThroughGapsAndTurningPoints() {
        List<Double> scaled = new ArrayList<>();
        for (int trial = 0; trial < 6; trial++) {
            var window = Windows.simulate(Windows.sensor(200, 300, 0, 0.001), trial);
            SunReadings all = window.readings();
            var gappy = new SunReadings(
                    Windows.keep(all.anglesDeg(), i -> i % 100 < 80), all.positionKm(), null, null, null);
            Series truth = new SunlitReadings(all).predictedDeg(window.axisJ2000(), Integer.MAX_VALUE);
            for (Transition each : SpinAxisFit.of(gappy, Windows.settings(Estimator.EDGES, 0.125, 0))
                    .transitions()) {
                scaled.add(Math.abs(truth.interpolate(each.time(), 0) - each.angleDeg()) / each.sigmaDeg());
            }
        }
        assertThat(scaled).hasSizeGreaterThan(600);
        assertThat((double) scaled.stream().filter(z -> z < 1.96).count() / scaled.size())
                .isBetween(0.93, 0.99);
    }
}
