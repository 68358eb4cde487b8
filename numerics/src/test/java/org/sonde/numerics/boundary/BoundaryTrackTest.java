package org.sonde.numerics.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

class BoundaryTrackTest {
    private static final BoundarySimulator.Simulation TRUTH = Passes.simulate(45, 1, 1);
    private static final BoundarySimulator.Measurements DATA =
            TRUTH.spacecraft().get(0);
    private static final NormalChoice TRUE_NORMAL = NormalChoice.given(TRUTH.normalGse());
    private static final BoundaryTrack TRACK =
            BoundaryTrack.of(Passes.of(TRUTH), TRUE_NORMAL, BoundarySettings.AUTOMATIC);
    /** Twice the median error inside the layer on the short twin, which has a second guide. */
    private static final double ERROR_KM = 400;

    private static BoundaryPass pass(Series density, Series velocity, BoundaryPass.Variable... variables) {
        return new BoundaryPass(
                TRUTH.from(),
                TRUTH.to(),
                List.of(new BoundaryPass.Spacecraft(
                        "a", List.of(variables), density, velocity, DATA.fieldNt(), DATA.positionKm())));
    }

    @Test
    void recoversTheMotionAndTheThickness() {
        assertThat(Passes.errorKm(TRACK, TRUTH)).isLessThan(ERROR_KM);
        assertThat(TRACK.thicknessKm()).isCloseTo(TRUTH.thicknessKm(), withinPercentage(15));
        assertThat(TRACK.flags())
                .doesNotContain(BoundaryFlag.FOLDED_PROFILE, BoundaryFlag.GAPS, BoundaryFlag.WEAK_CONTROL);
        assertThat(TRACK.history().get(TRACK.history().size() - 1).target()).isEqualTo(TRACK.target());
    }

    @Test
    void predictsAVariableThatDidNotGuide() {
        BoundaryTrack.Profile temperature = TRACK.profiles().get(1);
        assertThat(temperature.guide()).isFalse();
        // Noise of 0.15 on a spread of about 1.3 leaves at most 0.987.
        assertThat(temperature.rSquared()).isBetween(0.95, 0.995);
        assertThat(temperature.nodes()).allMatch(node -> Double.isNaN(node.value()) == (node.samples() == 0));
        assertThat(temperature.nodes().stream().mapToInt(node -> node.samples()).sum())
                .isEqualTo(DATA.temperatureK().size());
        BoundaryTrack.Prediction prediction = TRACK.predictions().get(1);
        assertThat(Numbers.values(prediction.observed())).isEqualTo(Numbers.values(DATA.temperatureK()));
        assertThat(prediction.predicted().mean(0)).isCloseTo(DATA.temperatureK().mean(0), withinPercentage(5));
    }

    @Test
    void crossingsAlternateAndAgreeWithTheTrueMotion() {
        List<BoundaryTrack.Crossing> crossings = TRACK.crossings();
        assertThat(crossings).hasSizeGreaterThan(4);
        for (int i = 0; i < crossings.size(); i++) {
            BoundaryTrack.Crossing crossing = crossings.get(i);
            long time = crossing.time();
            Series x = TRUTH.positionKm();
            assertThat(TRACK.paths().get(0).positionKm().interpolate(time, 0))
                    .isCloseTo(x.interpolate(time, 0), within(2 * ERROR_KM));
            // Three times the proxy's noise.
            assertThat(crossing.boundaryVelocityKmPerS().value())
                    .isCloseTo(
                            (x.interpolate(time + Utc.SECOND, 0) - x.interpolate(time - Utc.SECOND, 0)) / 2,
                            within(45.0));
            // The spacecraft moves outward at 1 km/s.
            double relative = 1 - crossing.boundaryVelocityKmPerS().value();
            assertThat(crossing.relativeSpeedKmPerS()).isCloseTo(Math.abs(relative), within(1e-6));
            assertThat(crossing.direction() == BoundaryTrack.Direction.OUTWARD).isEqualTo(relative > 0);
            assertThat(i == 0 || crossing.direction() != crossings.get(i - 1).direction())
                    .isTrue();
        }
    }

    @Test
    void aRealProxyBeatsItsControls() {
        BoundaryTrack.Quality quality = Objects.requireNonNull(TRACK.quality());
        assertThat(quality.controlRatio()).isGreaterThan(2);
        assertThat(quality.withheldError()).isBetween(0.15, quality.interpolationError());
    }

    @Test
    void anUnrelatedProxyIsRefusedOrFlagged() {
        for (int seed = 2; seed <= 5; seed++) {
            BoundarySimulator.Simulation other = Passes.simulate(45, 1, seed);
            Series foreign = other.spacecraft().get(0).velocityKmPerS();
            Series velocity = Numbers.vectors(
                    IntStream.range(0, foreign.size()).mapToLong(foreign::time).toArray(),
                    i -> TRUTH.normalGse().times(other.normalGse().dot(foreign.vector(i))));
            BoundaryPass pass = pass(DATA.densityPerCm3(), velocity, Passes.density(DATA.densityPerCm3()));
            try {
                assertThat(BoundaryTrack.of(pass, TRUE_NORMAL, Passes.BARE.withExtras(BoundarySettings.Extra.QUALITY))
                                .flags())
                        .containsAnyOf(BoundaryFlag.WEAK_CONTROL, BoundaryFlag.NO_BETTER_THAN_INTERPOLATION);
            } catch (UnfittableException e) {
                assertThat(e.status()).isEqualTo("no_crossing");
            }
        }
    }

    @Test
    void theExtrasChangeNothingElse() {
        BoundaryTrack bare = BoundaryTrack.of(Passes.of(TRUTH), TRUE_NORMAL, BoundarySettings.AUTOMATIC.withExtras());
        assertThat(bare.target()).isEqualTo(TRACK.target());
        assertThat(bare.profiles()).isEqualTo(TRACK.profiles());
        assertThat(bare.quality()).isNull();
        assertThat(bare.nodes()).allMatch(node -> Double.isNaN(node.positionKm().error95()));
    }

    @Test
    void fourSpacecraftShareOneProfile() {
        BoundarySimulator.Simulation truth = Passes.simulate(30, 4, 3);
        BoundaryTrack track = BoundaryTrack.of(Passes.of(truth), NormalChoice.given(truth.normalGse()), Passes.BARE);
        assertThat(track.paths()).hasSize(4);
        assertThat(track.predictions()).hasSize(8);
        assertThat(Passes.errorKm(track, truth)).isLessThan(ERROR_KM);
    }

    @Test
    void withoutADensityTheMotionTellsInsideFromOutside() {
        var guide = BoundaryPass.Variable.guide("temperature", DATA.temperatureK(), BoundaryPass.Scale.LOG, 1, 1);
        BoundaryTrack track =
                BoundaryTrack.of(pass(Passes.NO_SCALARS, DATA.velocityKmPerS(), guide), TRUE_NORMAL, Passes.BARE);
        assertThat(Passes.errorKm(track, TRUTH)).isLessThan(2 * ERROR_KM);
    }

    @Test
    void thePerpendicularProxyIgnoresFlowAlongTheField() {
        Series v = DATA.velocityKmPerS();
        Series streaming = Numbers.vectors(
                IntStream.range(0, v.size()).mapToLong(v::time).toArray(),
                i -> v.vector(i).plus(DATA.fieldNt().vector(i).times(i % 7)));
        var targets = Stream.of(v, streaming)
                .mapToDouble(velocity -> BoundaryTrack.of(
                                pass(DATA.densityPerCm3(), velocity, Passes.density(DATA.densityPerCm3())),
                                TRUE_NORMAL,
                                Passes.settings(5, 80, 500, BoundarySettings.Proxy.PERPENDICULAR_VELOCITY))
                        .target()
                        .total())
                .toArray();
        // The inputs agree to rounding; the solver stops at a relative gain of 1e-5.
        assertThat(targets[1]).isCloseTo(targets[0], withinPercentage(0.01));
    }

    @Test
    void aSampleWithAHugeErrorCountsForNothing() {
        Series n = DATA.densityPerCm3();
        var values = new double[2 * n.size()];
        Arrays.setAll(values, i -> i / 2 % 5 == 0 ? (i % 2 == 0 ? 3 : 1e4) : (i % 2 == 0 ? n.value(i / 2, 0) : 1));
        var spoiled = new Series(IntStream.range(0, n.size()).mapToLong(n::time).toArray(), values, 2);
        BoundaryTrack track =
                BoundaryTrack.of(pass(n, DATA.velocityKmPerS(), Passes.density(spoiled)), TRUE_NORMAL, Passes.BARE);
        assertThat(Passes.errorKm(track, TRUTH)).isLessThan(ERROR_KM);
    }

    @Test
    void plainIntegrationFitsFarWorseAndGetsNoErrorBars() {
        BoundaryTrack track = BoundaryTrack.of(
                Passes.of(TRUTH),
                TRUE_NORMAL,
                BoundarySettings.DEFAULT.withSolver(BoundarySettings.Solver.INTEGRATION));
        assertThat(track.target().total()).isGreaterThan(2 * TRACK.target().total());
        assertThat(track.flags()).contains(BoundaryFlag.NO_ERROR_BARS);
    }

    @Test
    void flagsGapsDroppedSamplesAndAGridThatIsTooSmallOrTooCoarse() {
        Series n = Numbers.map(
                DATA.densityPerCm3(), i -> i == 7 ? 0 : DATA.densityPerCm3().value(i, 0));
        BoundaryPass pass = pass(n, DATA.velocityKmPerS().filter(i -> i < 100 || i > 130), Passes.density(n));
        BoundaryTrack narrow =
                BoundaryTrack.of(pass, TRUE_NORMAL, Passes.settings(5, 8, 200, BoundarySettings.Proxy.VELOCITY));
        assertThat(narrow.flags())
                .contains(BoundaryFlag.GAPS, BoundaryFlag.DROPPED_SAMPLES, BoundaryFlag.LAYER_AT_EDGE);
        // The samples beside the gap are at 425.7 s and 563.3 s.
        assertThat(narrow.nodes().stream()
                        .filter(node -> node.gap())
                        .map(node -> (node.time() - pass.from()) / Utc.SECOND))
                .startsWith(440L)
                .endsWith(550L);
        assertThat(BoundaryTrack.of(pass, TRUE_NORMAL, Passes.settings(5, 20, 4000, BoundarySettings.Proxy.VELOCITY))
                        .flags())
                .contains(BoundaryFlag.UNRESOLVED_LAYER);
    }

    @Test
    void theBlendFillsAGapBetterThanAStraightLine() {
        Series all = DATA.densityPerCm3();
        long middle = TRACK.crossings().get(2).time();
        Series kept = all.filter(i -> Math.abs(all.time(i) - middle) > Utc.MINUTE);
        BoundaryAnalysis analysis = BoundaryAnalysis.of(
                pass(kept, DATA.velocityKmPerS(), Passes.density(kept)), TRUE_NORMAL, BoundarySettings.AUTOMATIC);
        Series filled = analysis.gapFills().get(0).predicted();
        assertThat(filled.size()).isBetween(19, 22);
        double blended = 0;
        double straight = 0;
        for (int i = 0; i < filled.size(); i++) {
            double truth = all.interpolate(filled.time(i), 0);
            blended += Math.pow(Math.log(filled.value(i, 0) / truth), 2);
            straight += Math.pow(Math.log(kept.interpolate(filled.time(i), 0) / truth), 2);
        }
        assertThat(blended).isLessThan(straight);
        assertThat(analysis.blend()).isBetween(0.7, 1.0);
    }

    @Test
    void settingsThatAreGivenWin() {
        var given = new BoundarySettings(
                5,
                0,
                333,
                0.8,
                Double.NaN,
                1e-4,
                BoundarySettings.Proxy.VELOCITY,
                BoundarySettings.Solver.AUTOMATIC,
                Set.of());
        BoundaryAnalysis analysis = BoundaryAnalysis.of(Passes.of(TRUTH), TRUE_NORMAL, given);
        assertThat(analysis.settings())
                .isEqualTo(given.orElse(160, 0, 1e-4).withSolver(BoundarySettings.Solver.BANDED));
        assertThat(analysis.track().profiles().get(0).nodes()).hasSize(160);
        assertThat(BoundaryAnalysis.of(Passes.of(TRUTH), TRUE_NORMAL, Passes.BARE)
                        .settings())
                .isEqualTo(Passes.BARE);
    }

    @Property(tries = 30, seed = "1")
    void averagingKeepsTheMeanOfBurstDataAndLeavesSlowSamples(@ForAll @IntRange(min = 10, max = 2000) int stepMs) {
        long[] times = LongStream.range(0, 1000)
                .map(i -> i < 900 ? i * stepMs * 1000 : 900_000L * stepMs + (i - 899) * 3 * Utc.SECOND)
                .toArray();
        var line =
                new Series(times, Arrays.stream(times).mapToDouble(t -> t / 1e6).toArray(), 1);
        Series averaged = Averages.of(line, BoundaryPass.Scale.LINEAR, 4.5);
        assertThat(Numbers.times(averaged)).endsWith(Arrays.copyOfRange(times, 900, 1000));
        assertThat(averaged.size() - 100).isEqualTo((int) Math.ceil(900 / Math.ceil(4500.0 / stepMs)));
        assertThat(IntStream.range(0, averaged.size()))
                .allMatch(i -> Math.abs(averaged.value(i, 0) - averaged.time(i) / 1e6) < 1e-5);
    }

    @Test
    void aFoldCountsOnlyWhereThereAreSamples() {
        var layer = new Layer(new Grid(5, 10, 10, 100), new double[] {0, 0.9, 0, 0, 0.25, 0.75, 1, 1, 1, 1});
        assertThat(layer.folded(j -> true)).isTrue();
        assertThat(layer.folded(j -> j != 1)).isFalse();
        assertThat(layer.centreKm()).isCloseTo(0, within(1e-9));
        assertThat(layer.thicknessKm()).isCloseTo(140, within(1e-9));
    }

    @Test
    void aTrackCanBeSerialised() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(List.of(TRACK, TRUTH, Passes.of(TRUTH), TRUE_NORMAL, BoundarySettings.DEFAULT));
        }
        assertThat(bytes.size()).isPositive();
    }
}
