package org.sonde.numerics.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sonde.internal.math.Quantiles;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

class NormalsTest {
    private static final BoundarySimulator.Simulation TRUTH = Passes.simulate(45, 1, 1);
    private static final BoundaryPass PASS = Passes.of(TRUTH);

    private static BoundaryNormal find(BoundaryPass pass, NormalChoice choice) {
        return Normals.find(new Observations(pass, Passes.BARE), choice, EnumSet.noneOf(BoundaryFlag.class));
    }

    private static double errorDeg(NormalChoice choice) {
        return find(PASS, choice).directionGse().angleDeg(TRUTH.normalGse());
    }

    @Property(tries = 20, seed = "1")
    void theAutomaticNormalPointsOutwardAndNearTheTruth(@ForAll @IntRange(max = 1000) int seed) {
        BoundarySimulator.Simulation truth = Passes.simulate(60, 1, seed);
        // The proxy's bias of up to 10 km/s tilts a flow of 200 km/s by 3 degrees; noise adds about as much again.
        assertThat(find(Passes.of(truth), NormalChoice.automatic())
                        .directionGse()
                        .angleDeg(truth.normalGse()))
                .isLessThan(8);
    }

    @Test
    void minimumVarianceFindsThePlaneInWhichTheFieldTurns() {
        // Noise of 2 nT against 10 nT of intermediate spread in 600 samples gives 0.5 degrees; this is three times
        // that.
        assertThat(errorDeg(NormalChoice.minimumVariance())).isLessThan(1.5);
        assertThat(errorDeg(NormalChoice.constrainedVariance())).isLessThan(1.5);
        // The least eigenvalue is the noise's variance, whose estimate from 600 samples scatters by 6%.
        assertThat(find(PASS, NormalChoice.minimumVariance()).eigenvalues().get(2))
                .isCloseTo(4, withinPercentage(18));
    }

    @Test
    void theFieldFrameTurnsByTheGivenAngleAndItsSearchFindsTheTruth() {
        BoundaryNormal searched = find(PASS, NormalChoice.searchedFieldFrame());
        // The same bound as for the automatic normal, since the same bias acts.
        assertThat(searched.directionGse().angleDeg(TRUTH.normalGse())).isLessThan(8);
        Vector3 turned =
                find(PASS, NormalChoice.fieldFrame(searched.angleDeg() + 20)).directionGse();
        assertThat(turned.angleDeg(searched.directionGse())).isCloseTo(20, within(1e-9));
        assertThat(searched.eigenvalues().stream().mapToDouble(v -> v).sum()).isCloseTo(1, within(1e-9));
    }

    @Property(tries = 30, seed = "1")
    void theShueNormalIsAtRightAnglesToTheModelsSurface(@ForAll @DoubleRange(min = 0, max = 2.2) double theta) {
        double flaring = (0.58 + 0.007 * 5) * (1 + 0.024 * Math.log(3));
        DoubleFunction<Vector3> surface =
                angle -> new Vector3(Math.cos(angle), 0.6 * Math.sin(angle), 0.8 * Math.sin(angle))
                        .times(64_000 * Math.pow(2 / (1 + Math.cos(angle)), flaring));
        Vector3 normal = new ShueModel(3, -5).normal(surface.apply(theta));
        // The central difference is good to about 1e-8 degrees.
        assertThat(normal.angleDeg(surface.apply(theta + 1e-5).minus(surface.apply(theta - 1e-5))))
                .isCloseTo(90, within(1e-6));
        assertThat(normal.dot(surface.apply(theta))).isPositive();
        assertThat(normal.dot(new Vector3(0, 0.8, -0.6))).isCloseTo(0, within(1e-12));
    }

    @Test
    void theShueNormalIsTakenAtTheSpacecraft() {
        // The mean position is 1000 km off the simulated site, along the normal: under half a degree as seen from
        // Earth.
        assertThat(errorDeg(NormalChoice.shue(2, 0))).isLessThan(0.5);
    }

    @Test
    void theShueSurfaceHasThePublishedSize() {
        // Equations 10 and 11 of the paper at 2 nPa and no Bz: a nose at 10.25 Earth radii, and an exponent of 0.590.
        assertThat(ShueModel.USUAL.radiusKm(new Vector3(1, 0, 0)) / 6371).isCloseTo(10.25, within(0.005));
        assertThat(ShueModel.USUAL.radiusKm(new Vector3(0, 3, 4)) / 6371).isCloseTo(15.43, within(0.005));
    }

    @Test
    void onlyPositionsReverseAGivenNormal() {
        NormalChoice inward = NormalChoice.given(TRUTH.normalGse().times(-3));
        Set<BoundaryFlag> flags = EnumSet.noneOf(BoundaryFlag.class);
        assertThat(Normals.find(new Observations(PASS, Passes.BARE), inward, flags)
                        .directionGse()
                        .angleDeg(TRUTH.normalGse()))
                .isLessThan(1e-6);
        assertThat(flags).containsExactly(BoundaryFlag.REVERSED_NORMAL);

        BoundarySimulator.Measurements m = TRUTH.spacecraft().get(0);
        var lost = new BoundarySimulator.Measurements(
                m.densityPerCm3(), m.temperatureK(), m.fieldNt(), m.velocityKmPerS(), Passes.NO_VECTORS);
        var unplaced = new BoundaryPass(PASS.from(), PASS.to(), List.of(Passes.craft("a", lost)));
        flags.clear();
        assertThat(Normals.find(new Observations(unplaced, Passes.BARE), inward, flags)
                        .directionGse()
                        .angleDeg(TRUTH.normalGse()))
                .isGreaterThan(179.999);
        assertThat(flags).containsExactly(BoundaryFlag.UNCERTAIN_NORMAL);
    }

    @Test
    void burstDataDoNotOutweighTheRest() {
        double[] errors = IntStream.range(1001, 1021)
                .mapToObj(seed -> Passes.simulate(LayerKind.BURST, 1, seed))
                .mapToDouble(truth -> find(Passes.of(truth), NormalChoice.automatic())
                        .directionGse()
                        .angleDeg(truth.normalGse()))
                .toArray();
        // Without averaging the median is 9 degrees and the worst 23. Passes without burst data have 3 and 11.
        assertThat(Quantiles.median(errors)).isLessThan(4);
        assertThat(Quantiles.of(errors, 0.9)).isLessThan(8);
    }

    @Test
    void anAutomaticNormalFromOnePassageIsFlagged() {
        Series density = TRUTH.spacecraft().get(0).densityPerCm3();
        Passage first = Passage.all(new Plateaus(Math.log(0.5), Math.log(20))
                        .levels(Numbers.map(density, i -> Math.log(density.value(i, 0)))))
                .get(0);
        for (long end : List.of(first.to() + Utc.MINUTE, PASS.to())) {
            Set<BoundaryFlag> flags = EnumSet.noneOf(BoundaryFlag.class);
            Normals.find(
                    new Observations(PASS, Passes.BARE),
                    NormalChoice.automatic().over(PASS.from(), end),
                    flags);
            assertThat(flags.contains(BoundaryFlag.UNCERTAIN_NORMAL)).isEqualTo(end < PASS.to());
        }
    }

    @Test
    void recordsTheMethodAndThePartOfThePassThatItUsed() {
        long middle = PASS.from() + 20 * Utc.MINUTE;
        BoundaryNormal normal = find(PASS, NormalChoice.minimumVariance().over(middle, PASS.to() + Utc.HOUR));
        assertThat(normal.method()).isEqualTo(NormalChoice.Method.MINIMUM_VARIANCE);
        assertThat(List.of(normal.from(), normal.to())).containsExactly(middle, PASS.to());
        assertThat(normal.eigenvalues())
                .isNotEqualTo(find(PASS, NormalChoice.minimumVariance()).eigenvalues());
    }
}
