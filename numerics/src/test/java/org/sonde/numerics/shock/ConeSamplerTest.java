package org.sonde.numerics.shock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sonde.fixtures.PaperShock;
import org.sonde.numerics.statistics.Estimate;
import org.sonde.numerics.statistics.RandomStream;

class ConeSamplerTest {
    private static final ShockFit FIT = ShockFit.of(Shocks.summary(PaperShock.sampleRun()), Noise.IID);

    private static ConeDraws draw(ConeSampler.Mode mode, long count, long stream) {
        return new ConeSampler(FIT, mode).draw(count, new RandomStream(1, "cone", stream));
    }

    @Test
    void drawsFromTheCovarianceReproduceTheAnalyticCones() {
        ErrorCone cone = draw(ConeSampler.Mode.COVARIANCE, 1_000_000, 0).cone();
        // A million draws fix a 95% quantile to about 0.1%.
        assertThat(cone.halfAngleDeg()).isCloseTo(FIT.cone().halfAngleDeg(), withinPercentage(0.4));
        assertThat(cone.semiMajorDeg()).isCloseTo(FIT.cone().semiMajorDeg(), withinPercentage(0.4));
        assertThat(cone.semiMinorDeg()).isCloseTo(FIT.cone().semiMinorDeg(), withinPercentage(0.4));
    }

    @Test
    void theSamplingErrorCoversTheExactQuantile() {
        long inside = IntStream.range(0, 1000)
                .mapToObj(stream ->
                        draw(ConeSampler.Mode.COVARIANCE, 3000, stream).halfAngleDeg(0.95))
                .filter(cone -> Math.abs(cone.value() - FIT.cone().halfAngleDeg()) <= cone.error95())
                .count();
        // Three standard deviations of a count of 950 in 1,000.
        assertThat(inside).isBetween(929L, 971L);
    }

    @Test
    void refittingAgreesWithTheCovarianceWhereTheFitIsNearlyLinear() {
        ConeDraws draws = draw(ConeSampler.Mode.REFIT, 4000, 0);
        // 4,000 draws leave 2% of sampling error; the rest allows for curvature.
        assertThat(draws.cone().halfAngleDeg()).isCloseTo(FIT.cone().halfAngleDeg(), withinPercentage(8));
        assertThat(draws.failures()).isZero();
    }

    @Property(tries = 20, seed = "1")
    void theOrderOfMergingMakesNoDifference(@ForAll long seed) {
        List<ConeDraws> parts = IntStream.range(0, 6)
                .mapToObj(i -> draw(ConeSampler.Mode.PAPER, 500, i))
                .collect(Collectors.toList());
        Estimate inOrder = parts.stream().reduce(ConeDraws::plus).orElseThrow().halfAngleDeg(0.99);
        Collections.shuffle(parts, new Random(seed));
        assertThat(parts.stream().reduce(ConeDraws::plus).orElseThrow().halfAngleDeg(0.99))
                .isEqualTo(inOrder);
    }

    @Test
    void givesNoQuantileThatTooFewDrawsSupport() {
        assertThat(draw(ConeSampler.Mode.COVARIANCE, 500, 0).halfAngleDeg(0.995).value())
                .isNaN();
    }
}
