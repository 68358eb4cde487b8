package org.sonde.numerics.boundary;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sonde.internal.math.Quantiles;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.time.Utc;

/** The targets of the manual, with the command's settings. Every constant was chosen on seeds under 1000. */
class LayerKindsTest {
    private static final List<LayerKind> MAIN = List.of(
            LayerKind.THIN400,
            LayerKind.THIN800,
            LayerKind.QUIET800,
            LayerKind.BASE,
            LayerKind.LLBL,
            LayerKind.FOUR,
            LayerKind.THICK4000);

    private record Trial(BoundarySimulator.Simulation truth, BoundaryAnalysis found) {
        double thickness() {
            return found.track().thicknessKm() / truth.thicknessKm();
        }

        boolean bracketed() {
            return found.bracket().lowKm() <= truth.thicknessKm()
                    && truth.thicknessKm() <= found.bracket().highKm();
        }

        double normalErrorDeg() {
            return found.track().normal().directionGse().angleDeg(truth.normalGse());
        }

        boolean has(BoundaryFlag flag) {
            return found.track().flags().contains(flag);
        }

        /** For each node at which some spacecraft is in the layer, or none is: whether its interval holds the truth. */
        List<Boolean> covers(boolean inside) {
            Vector3 origin = Vectors3.mean(truth.spacecraft().stream()
                    .map(m -> m.positionKm().interpolateVector((truth.from() + truth.to()) / 2))
                    .toList());
            var covers = new ArrayList<Boolean>();
            for (BoundaryTrack.Node node : found.track().nodes()) {
                double km = truth.positionKm().interpolate(node.time(), 0);
                boolean within = truth.spacecraft().stream()
                        .map(m -> m.positionKm().interpolateVector(node.time()).minus(origin))
                        .anyMatch(place -> Math.abs(truth.normalGse().dot(place) - km) < truth.thicknessKm() / 2);
                if (within == inside) {
                    covers.add(Math.abs(node.positionKm().value() - km)
                            <= node.positionKm().error95());
                }
            }
            return covers;
        }
    }

    private static List<Trial> trials(LayerKind kind, int spacecraft, int seeds, BoundarySettings.Extra... extras) {
        return IntStream.range(1001, 1001 + seeds)
                .parallel()
                .mapToObj(seed -> Passes.simulate(kind, spacecraft, seed))
                .map(truth -> new Trial(
                        truth,
                        BoundaryAnalysis.of(
                                Passes.of(truth),
                                NormalChoice.automatic(),
                                BoundarySettings.AUTOMATIC.withExtras(extras))))
                .toList();
    }

    private static List<Trial> trials(LayerKind kind, int seeds) {
        return trials(kind, kind == LayerKind.FOUR ? 4 : 1, seeds, BoundarySettings.Extra.ERROR_BARS);
    }

    private static double median(List<Trial> trials, ToDoubleFunction<Trial> figure) {
        return Quantiles.median(trials.stream().mapToDouble(figure).toArray());
    }

    private static <T> double share(List<T> all, Predicate<T> test) {
        return (double) all.stream().filter(test).count() / all.size();
    }

    private static double coverage(List<Trial> trials, boolean inside) {
        return share(
                trials.stream().flatMap(trial -> trial.covers(inside).stream()).toList(), covers -> covers);
    }

    private static void meetTheTargets(List<LayerKind> kinds, int seeds) {
        var all = new ArrayList<Trial>();
        for (LayerKind kind : kinds) {
            List<Trial> trials = trials(kind, seeds);
            if (MAIN.contains(kind)) {
                assertThat(median(trials, Trial::thickness))
                        .as("%s", kind)
                        .isCloseTo(1, within(kind == LayerKind.THICK4000 ? 0.25 : 0.15));
            }
            assertThat(share(trials, Trial::bracketed)).as("%s", kind).isGreaterThanOrEqualTo(0.7);
            all.addAll(trials);
        }
        assertThat(share(all, Trial::bracketed)).isGreaterThanOrEqualTo(0.9);
        // A bracket that held everything would be of no use: smooth layers get about a factor of 2.3.
        assertThat(median(
                        all,
                        trial -> trial.found.bracket().highKm()
                                / trial.found.bracket().lowKm()))
                .isLessThan(2.6);
        assertThat(coverage(all, true)).isBetween(0.90, 0.98);
        assertThat(coverage(all, false)).isBetween(0.90, 0.98);
    }

    @Test
    void theMainKindsMeetTheTargets() {
        meetTheTargets(MAIN, 10);
    }

    @Test
    @Tag("long")
    void allKindsMeetThem() {
        meetTheTargets(
                Arrays.stream(LayerKind.values())
                        .filter(kind -> kind != LayerKind.THIN100)
                        .toList(),
                20);
    }

    @Test
    void aLayerTooThinForTheSamplesIsFlaggedAndOneOf400KmIsNot() {
        assertThat(trials(LayerKind.THIN100, 1, 5)).allMatch(trial -> trial.has(BoundaryFlag.UNRESOLVED_LAYER));
        assertThat(trials(LayerKind.THIN400, 1, 5)).noneMatch(trial -> trial.has(BoundaryFlag.UNRESOLVED_LAYER));
    }

    @Test
    void faultsAreFlaggedByTheirCauseAndPlainPassesAreNot() {
        assertThat(trials(LayerKind.COLD, 1, 5)).allMatch(trial -> trial.has(BoundaryFlag.COLD_IONS));
        assertThat(share(trials(LayerKind.THICK4000, 1, 10), trial -> trial.has(BoundaryFlag.PLATEAU_NOT_REACHED)))
                .isGreaterThanOrEqualTo(0.6);
        assertThat(share(
                        trials(LayerKind.BASE, 1, 10),
                        trial -> trial.found.track().flags().isEmpty()))
                .isGreaterThanOrEqualTo(0.8);
    }

    @Test
    void onRippledLayersTheDoubtIsFlaggedAndThePredictionDoesNotLose() {
        List<Trial> trials = trials(LayerKind.ROUGH800, 1, 6, BoundarySettings.Extra.values());
        assertThat(trials).allMatch(Trial::bracketed);
        assertThat(share(trials, trial -> trial.has(BoundaryFlag.THICKNESS_UNCERTAIN)))
                .isGreaterThan(0.8);
        assertThat(trials.stream()
                        .map(trial -> requireNonNull(trial.found.track().quality())))
                .allMatch(quality -> quality.withheldError() <= 1.03 * quality.interpolationError());
        assertThat(coverage(trials, false)).isBetween(0.85, 0.99);
        assertThat(trials(LayerKind.ROUGH800, 4, 1))
                .allMatch(trial -> trial.found.settings().solver() == BoundarySettings.Solver.BANDED);
    }

    @Test
    void fourSpacecraftFindTheNormalThatInflowHidesFromOne() {
        assertThat(median(trials(LayerKind.INFLOW, 1, 5), Trial::normalErrorDeg))
                .isCloseTo(14, within(3.0));
        List<Trial> trials = trials(LayerKind.INFLOW, 4, 8);
        assertThat(trials).allMatch(trial -> trial.found.settings().solver() == BoundarySettings.Solver.LIKELIHOOD);
        assertThat(median(trials, Trial::normalErrorDeg)).isLessThan(1.5);
        assertThat(median(trials, Trial::thickness)).isCloseTo(1, within(0.03));
    }

    @Test
    void aWindowForTheNormalHoldsItAndShortPassesOfFourHaveNoColdIons() {
        BoundaryPass whole = Passes.of(Passes.simulate(LayerKind.FOUR, 4, 1001));
        NormalChoice early = NormalChoice.automatic().over(whole.from(), whole.from() + 20 * Utc.MINUTE);
        BoundaryAnalysis found = BoundaryAnalysis.of(whole, early, BoundarySettings.AUTOMATIC.withExtras());
        assertThat(found.normalCone95Deg()).isNaN();
        assertThat(found.track()
                        .normal()
                        .directionGse()
                        .angleDeg(BoundaryTrack.of(whole, early, Passes.BARE)
                                .normal()
                                .directionGse()))
                .isLessThan(1e-3);
        for (long from = whole.from(); from < whole.to(); from += 10 * Utc.MINUTE) {
            var part = new BoundaryPass(from, from + 10 * Utc.MINUTE, whole.spacecraft());
            assertThat(ColdIons.areIn(new Observations(part, Passes.BARE))).isFalse();
        }
    }

    @Test
    void burstDataAreAveragedToTheUsualCadenceOfTheirPassAndKeepEnoughSamples() {
        BoundaryPass mixed = Passes.of(Passes.simulate(LayerKind.BURST, 1, 1001));
        BoundarySettings fine = Passes.settings(0.5, 80, 500, BoundarySettings.Proxy.VELOCITY);
        assertThat(new Observations(mixed, fine).binS()).isCloseTo(4.5, within(1e-5));
        var burst =
                new BoundaryPass(mixed.from() + 30 * Utc.MINUTE, mixed.from() + 31 * Utc.MINUTE, mixed.spacecraft());
        assertThat(new Observations(burst, fine).binS()).isEqualTo(0.5);
        Observations averaged = new Observations(burst, Passes.BARE).averaged();
        assertThat(FlowNormal.of(averaged, burst.from(), burst.to()).samples()).isBetween(25, 31);
    }

    @Test
    @Tag("long")
    void theLikelihoodsErrorsCoverAndAreNotMuchTooWide() {
        List<Trial> trials = trials(LayerKind.FOUR, 4, 40);
        List<ToDoubleFunction<Trial>> misses = List.of(
                trial -> trial.normalErrorDeg() / trial.found.normalCone95Deg(),
                trial ->
                        Math.abs(trial.thickness() - 1) * trial.truth.thicknessKm() / trial.found.thicknessError95Km());
        for (ToDoubleFunction<Trial> miss : misses) {
            assertThat(share(trials, trial -> miss.applyAsDouble(trial) <= 1)).isGreaterThanOrEqualTo(0.9);
            assertThat(share(trials, trial -> miss.applyAsDouble(trial) <= 0.4)).isLessThan(0.9);
        }
    }
}
