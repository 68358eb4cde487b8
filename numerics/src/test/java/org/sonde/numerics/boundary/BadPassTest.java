package org.sonde.numerics.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;

class BadPassTest {
    private static final BoundarySimulator.Simulation TRUTH = Passes.simulate(45, 1, 1);
    private static final BoundarySimulator.Measurements DATA =
            TRUTH.spacecraft().get(0);
    private static final Series DENSITY = DATA.densityPerCm3();
    private static final Series VELOCITY = DATA.velocityKmPerS();
    private static final NormalChoice NORMAL = NormalChoice.given(TRUTH.normalGse());

    private static BoundaryPass.Spacecraft craft(String name, Series guide, Series density, Series velocity) {
        return new BoundaryPass.Spacecraft(
                name, List.of(Passes.density(guide)), density, velocity, Passes.NO_VECTORS, Passes.NO_VECTORS);
    }

    private static BoundaryPass pass(BoundaryPass.Spacecraft... craft) {
        return new BoundaryPass(TRUTH.from(), TRUTH.to(), List.of(craft));
    }

    private static void refuses(String status, BoundaryPass pass, NormalChoice normal, BoundarySettings settings) {
        assertThatThrownBy(() -> BoundaryTrack.of(pass, normal, settings))
                .isInstanceOfSatisfying(
                        UnfittableException.class, e -> assertThat(e.status()).isEqualTo(status))
                .hasMessageContaining("; ");
    }

    private static void refuses(String status, BoundaryPass.Spacecraft... craft) {
        refuses(status, pass(craft), NORMAL, Passes.BARE);
    }

    @Test
    void refusesAnIntervalWithoutACrossing() {
        var random = new RandomStream(1, "sheath", 0);
        Series sheath = Numbers.map(DENSITY, i -> 20 * Math.exp(0.15 * random.gaussian()));
        refuses("no_crossing", craft("a", sheath, sheath, VELOCITY));
        Series noisy = Numbers.map(DENSITY, i -> Math.exp(random.gaussian()));
        refuses("no_crossing", craft("a", noisy, noisy, VELOCITY));
    }

    @Test
    void refusesAMissingOrConstantVelocity() {
        refuses("no_velocity", craft("a", DENSITY, DENSITY, Passes.NO_VECTORS));
        long[] times =
                IntStream.range(0, VELOCITY.size()).mapToLong(VELOCITY::time).toArray();
        refuses("no_velocity", craft("a", DENSITY, DENSITY, Numbers.vectors(times, i -> new Vector3(1, 2, 3))));
    }

    @Test
    void refusesAConstantGuideOrNone() {
        refuses("constant_guide", craft("a", Numbers.map(DENSITY, i -> 4), DENSITY, VELOCITY));
        refuses(
                "no_guide",
                new BoundaryPass.Spacecraft("a", List.of(), DENSITY, VELOCITY, Passes.NO_VECTORS, Passes.NO_VECTORS));
    }

    @Test
    void refusesTooFewSamples() {
        refuses("too_few_samples", craft("a", DENSITY.filter(i -> i < 19), DENSITY, VELOCITY));
        refuses("too_few_samples", craft("a", DENSITY, DENSITY, VELOCITY.filter(i -> i < 19)));
        refuses("too_few_samples", craft("a", Passes.NO_SCALARS, Passes.NO_SCALARS, Passes.NO_VECTORS));
    }

    @Test
    void refusesSeveralSpacecraftUnlessAllHavePositionsThroughout() {
        refuses("no_position", Passes.craft("a", DATA), craft("b", DENSITY, DENSITY, VELOCITY));
        var partly = new BoundarySimulator.Measurements(
                DENSITY,
                DATA.temperatureK(),
                DATA.fieldNt(),
                VELOCITY,
                DATA.positionKm().filter(i -> i < 300));
        refuses("no_position", Passes.craft("a", DATA), Passes.craft("b", partly));
    }

    @Test
    void refusesAPassThatIsTooLongOrTooFinelyDivided() {
        List<BoundaryPass.Spacecraft> craft = List.of(craft("a", DENSITY, DENSITY, VELOCITY));
        long end = TRUTH.from() + BoundaryPass.LONGEST;
        refuses("too_long", new BoundaryPass(TRUTH.from(), end + 1, craft), NORMAL, Passes.BARE);
        refuses("too_long", new BoundaryPass(Long.MIN_VALUE, Long.MAX_VALUE, craft), NORMAL, Passes.BARE);
        var longest = new BoundaryPass(TRUTH.from(), end, craft);
        refuses("too_large", longest, NORMAL, Passes.settings(0.1, 80, 500, BoundarySettings.Proxy.VELOCITY));
        refuses("too_large", longest, NORMAL, Passes.BARE.withSolver(BoundarySettings.Solver.NESTED_SEARCH));
    }

    @Test
    void refusesANormalOrAProxyWhoseDataAreMissing() {
        BoundaryPass bare = pass(craft("a", DENSITY, Passes.NO_SCALARS, VELOCITY));
        refuses("no_density", bare, NormalChoice.automatic(), Passes.BARE);
        refuses("no_field", bare, NormalChoice.minimumVariance(), Passes.BARE);
        refuses("no_field", bare, NormalChoice.fieldFrame(0), Passes.BARE);
        refuses("no_position", bare, NormalChoice.shue(2, 0), Passes.BARE);
        refuses("no_normal", bare, NormalChoice.minimumVariance().over(0, 1), Passes.BARE);
        refuses("no_field", bare, NORMAL, Passes.settings(5, 80, 500, BoundarySettings.Proxy.PERPENDICULAR_VELOCITY));
    }

    @Test
    void refusesTheLikelihoodForSpacecraftThatSeeTheLayerAsOne() {
        BoundarySettings likelihood = Passes.BARE.withSolver(BoundarySettings.Solver.LIKELIHOOD);
        refuses("too_close", Passes.of(TRUTH), NORMAL, likelihood);
        refuses("too_close", Passes.of(Passes.simulate(45, 2, 1)), NORMAL, likelihood);
    }

    @Test
    void rejectsSettingsAndInputsThatMeanNothing() {
        BoundarySettings.Proxy proxy = BoundarySettings.Proxy.VELOCITY;
        assertThatIllegalArgumentException().isThrownBy(() -> Passes.settings(Double.NaN, 80, 500, proxy));
        assertThatIllegalArgumentException().isThrownBy(() -> Passes.settings(5, 81, 500, proxy));
        assertThatIllegalArgumentException().isThrownBy(() -> Passes.settings(5, 80, 0, proxy));
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> new BoundarySettings(5, 80, 500, 1, 1e-3, 1e-4, proxy, Passes.BARE.solver(), Set.of()));
        assertThatIllegalArgumentException().isThrownBy(() -> NormalChoice.given(Vector3.ZERO));
        assertThatIllegalArgumentException().isThrownBy(() -> NormalChoice.shue(0, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> Passes.density(VELOCITY));
        assertThatIllegalArgumentException().isThrownBy(() -> pass(Passes.craft("a", DATA), Passes.craft("a", DATA)));
    }
}
