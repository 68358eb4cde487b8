package org.sonde.numerics.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sonde.numerics.geometry.Vector3;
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
        Vector3 normal = Normals.shue(surface.apply(theta), 3, -5);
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
    void anInwardNormalIsReversedAndFlaggedWithOrWithoutPositions() {
        BoundarySimulator.Measurements m = TRUTH.spacecraft().get(0);
        var lost = new BoundarySimulator.Measurements(
                m.densityPerCm3(), m.temperatureK(), m.fieldNt(), m.velocityKmPerS(), Passes.NO_VECTORS);
        for (BoundaryPass pass :
                List.of(PASS, new BoundaryPass(PASS.from(), PASS.to(), List.of(Passes.craft("a", lost))))) {
            Set<BoundaryFlag> flags = EnumSet.noneOf(BoundaryFlag.class);
            BoundaryNormal normal = Normals.find(
                    new Observations(pass, Passes.BARE),
                    NormalChoice.given(TRUTH.normalGse().times(-3)),
                    flags);
            assertThat(normal.directionGse().minus(TRUTH.normalGse()).norm()).isLessThan(1e-12);
            assertThat(flags).containsExactly(BoundaryFlag.REVERSED_NORMAL);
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
