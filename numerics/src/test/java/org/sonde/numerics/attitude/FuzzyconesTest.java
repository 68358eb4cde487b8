package org.sonde.numerics.attitude;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.internal.math.Tails;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.RandomStream;

class FuzzyconesTest {
    private static final List<Cone> TWO =
            List.of(new Cone(new Vector3(1, 0, 0), 85, 0.001), new Cone(Windows.direction(1, 0), 85.125, 0.001));

    private static AttitudeSettings with(Likelihood likelihood, double binWidthDeg) {
        return new AttitudeSettings(Estimator.EDGES, likelihood, binWidthDeg, 0.001, 0, 1, null, null);
    }

    @Test
    void twoConesMeetInAMirrorPair() {
        SpinAxisFit fit = SpinAxisFit.ofCones(TWO, AttitudeSettings.DEFAULT);
        for (List<Vector3> pair : List.of(
                Fuzzycones.intersect(TWO.get(0), TWO.get(1)),
                fit.solutions().stream().map(AxisSolution::axisJ2000).toList())) {
            assertThat(pair).hasSize(2);
            assertThat(pair.get(0).z() * pair.get(1).z()).isNegative();
            // From an independent prototype, to nine decimals.
            pair.forEach(axis -> assertThat(new double[] {axis.x(), axis.y(), Math.abs(axis.z())})
                    .containsExactly(new double[] {0.087155743, -0.123781849, 0.988474547}, within(1e-7)));
        }
        // The prototype's are standard deviations, to three digits or more.
        assertThat(fit.best().semiMajor95Deg() / 2.4477).isCloseTo(0.081367, withinPercentage(1));
        assertThat(fit.best().semiMinor95Deg() / 2.4477).isCloseTo(0.000707, withinPercentage(1));
        assertThat(fit.verdict()).isEqualTo(Verdict.AMBIGUOUS);
    }

    @Test
    void conesThatMissEachOtherHaveNoIntersectionAndNoRegion() {
        var cones = List.of(new Cone(new Vector3(1, 0, 0), 10, 0.1), new Cone(new Vector3(0, 1, 0), 10, 0.1));
        assertThat(Fuzzycones.intersect(cones.get(0), cones.get(1))).isEmpty();
        for (Likelihood likelihood : Likelihood.values()) {
            SpinAxisFit fit = SpinAxisFit.ofCones(cones, with(likelihood, 0.125));
            assertThat(fit.verdict()).isEqualTo(Verdict.DRIFTING);
            assertThat(fit.best().region95()).isNull();
        }
    }

    @Property(tries = 200, seed = "1")
    void noRandomStartReachesAMaximumThatTheSearchMissed(@ForAll long seed) {
        var random = new RandomStream(seed, "cones", 0);
        Vector3 truth = Windows.direction(random);
        Vector3 centre = Windows.direction(random);
        double spread = Math.pow(10, random.uniform(-2, 1));
        var cones = new Fuzzycones(IntStream.range(0, (int) random.uniform(2, 9))
                .mapToObj(i -> noisy(
                        centre.plus(Windows.direction(random).times(spread)),
                        truth,
                        Math.pow(10, random.uniform(-3, 0.5)),
                        random))
                .toList());
        List<Vector3> maxima = cones.maxima();
        for (int start = 0; start < 30; start++) {
            Vector3 other = cones.maximumFrom(Windows.direction(random));
            if (cones.cost(other) < cones.cost(maxima.get(0)) + 6.8) {
                // Far more than convergence leaves, and far less than lies between two maxima.
                assertThat(maxima).anyMatch(maximum -> maximum.angleDeg(other) < 0.01);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"GAUSSIAN, 0, 0.93", "QUANTISED, 2, 0.93", "QUANTISED, 8, 0.93", "UNIFORM, 0, 0.98"})
    void regionsOfCoarseEyesHoldTheSun(Likelihood likelihood, double widthDeg, double least) {
        var tally = new Windows.Tally();
        for (int trial = 0; trial < (likelihood == Likelihood.GAUSSIAN ? 1000 : 300); trial++) {
            var random = new RandomStream(1, "eyes", trial);
            Vector3 sun = Windows.direction(random);
            List<Cone> eyes = new ArrayList<>();
            for (int eye = 0; eye < 5; eye++) {
                Vector3 normal = sun.plus(Windows.direction(random));
                double angle = normal.angleDeg(sun)
                        + (likelihood == Likelihood.UNIFORM ? Math.sqrt(3) * random.uniform(-1, 1) : random.gaussian());
                eyes.add(new Cone(normal, Math.abs(widthDeg == 0 ? angle : widthDeg * Math.rint(angle / widthDeg)), 1));
            }
            tally.add(SpinAxisFit.ofCones(eyes, with(likelihood, widthDeg)), sun);
        }
        // 95% less two standard errors. Uniform errors cannot leave their patch, whose corners the outline may clip.
        assertThat(tally.coverageOfAnyRegion()).isGreaterThanOrEqualTo(least);
    }

    @Test
    void theUniformPatchAtThePoleIsAsLongAsThePapersEquation9() {
        double sigma = 0.125 / Math.sqrt(12);
        var cones = List.of(new Cone(Windows.direction(0, 0), 90, sigma), new Cone(Windows.direction(2, 0), 90, sigma));
        SpinAxisFit fit = SpinAxisFit.ofCones(cones, with(Likelihood.UNIFORM, 0));
        assertThat(fit.solutions()).hasSize(2);
        // Half of the diagonal of 7.167 on the sphere, to the tracing's precision.
        assertThat(fit.best().radius95Deg()).isCloseTo(3.5835, within(0.002));
        assertThat(fit.cost().at(fit.best().axisJ2000())).isZero();
        assertThat(fit.cost().at(Windows.direction(0, 80))).isInfinite();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 179.5})
    void aGaussianConeIsFoldedBackAtItsEnds(double angleDeg) {
        var cones = new Fuzzycones(
                List.of(new Cone(new Vector3(0, 0, 1), angleDeg, 1), new Cone(new Vector3(1, 0, 0), 90, 1)));
        Vector3 axis = Windows.direction(90, angleDeg < 90 ? 89.8 : -89.8);
        // The paper's equation 7, exact but for rounding.
        assertThat(cones.cost(axis)).isCloseTo(-Math.log(Math.exp(-0.09 / 2) + Math.exp(-0.49 / 2)), within(1e-10));
        // With the angle under one sigma the two peaks merge at the pole.
        assertThat(Math.abs(cones.maxima().get(0).z())).isCloseTo(1, within(1e-9));
    }

    @Test
    void tailsMatchTabulatedValues() {
        // Each to its last digit, except where the cube-root approximation is used.
        assertThat(Tails.logPhi(-10)).isCloseTo(-53.231285, within(1e-6));
        assertThat(Tails.logPhi(-40)).isCloseTo(-804.608442, within(1e-6));
        assertThat(Math.exp(Tails.logPhi(-3))).isCloseTo(0.00134989803163, within(1e-13));
        assertThat(Math.exp(Tails.logPhi(1))).isCloseTo(0.841344746069, within(1e-12));
        assertThat(Tails.ofChiSquared(16.266, 3)).isCloseTo(0.001, within(1e-6));
        assertThat(Tails.ofChiSquared(18.307, 10)).isCloseTo(0.05, within(1e-5));
        assertThat(Tails.ofChiSquared(1143.917, 1000)).isCloseTo(0.001, within(1e-5));
    }

    @Property(tries = 1000, seed = "1")
    void theFastAngleIsTheLibrarysToRounding(@ForAll long seed) {
        var random = new RandomStream(seed, "angle", 0);
        Vector3 a = Windows.direction(random);
        Vector3 b = Windows.direction(random);
        assertThat(Angles.betweenDeg(a, b)).isCloseTo(a.angleDeg(b), within(1e-13));
    }

    private static Cone noisy(Vector3 reference, Vector3 truth, double sigmaDeg, RandomStream random) {
        double angle = reference.angleDeg(truth) + sigmaDeg * random.gaussian();
        return new Cone(reference, Math.abs(Math.IEEEremainder(angle, 360)), sigmaDeg);
    }
}
