package org.sonde.numerics.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.statistics.RandomStream;

class NoiseEstimateTest {
    private static final Set<Change.Matrix> BOTH = Set.of(Change.Matrix.Q, Change.Matrix.R);

    private static LinearModel level(double a, double q, double r) {
        return new LinearModel(
                Dynamics.dense(new double[][] {{a}}),
                Dense.identity(1),
                new double[][] {{q}},
                new double[][] {{r}},
                new double[1],
                new double[][] {{100}});
    }

    private static double[][] series(LinearModel model, int steps, long seed) {
        var simulator = new ModelSimulator(model, new RandomStream(seed, "series", 0));
        return Stream.generate(simulator::step).limit(steps).toArray(double[][]::new);
    }

    private static boolean covers(NoiseEstimate.Parameter found, double truth) {
        return found.low95() <= truth && truth <= found.high95();
    }

    @Test
    void whiteNoiseHasTheEstimateAndTheLimitsOfItsClosedForm() {
        double[][] y = series(level(0, 0, 3), 40, 1);
        double square =
                Arrays.stream(y).mapToDouble(row -> row[0] * row[0]).average().orElseThrow();

        var found = NoiseEstimate.of(level(0, 0, 1e6), y, Set.of(Change.Matrix.R), false)
                .parameters()
                .get(0);

        assertThat(found.value() / square).isCloseTo(1, within(1e-5));
        for (double limit : new double[] {found.low95(), found.high95()}) {
            assertThat(20 * (Math.log(limit / square) + square / limit - 1)).isCloseTo(1.9207, within(1e-3));
        }
    }

    @Property(tries = 40, seed = "1")
    void anyStartGivesTheSameAnswer(
            @ForAll @IntRange(min = -8, max = 8) int ofQ,
            @ForAll @IntRange(min = -8, max = 8) int ofR,
            @ForAll long seed) {
        double[][] y = series(level(1, 0.1, 1), 100, seed);
        var near = NoiseEstimate.of(level(1, 0.1, 1), y, BOTH, false).parameters();
        var far = NoiseEstimate.of(level(1, Math.pow(10, ofQ), Math.pow(10, ofR)), y, BOTH, false)
                .parameters();

        for (int i = 0; i < 2; i++) {
            double slack = 2e-3 * (near.get(i).high95() - near.get(i).low95());
            assertThat(far.get(i).value()).isCloseTo(near.get(i).value(), within(slack));
            assertThat(far.get(i).low95()).isCloseTo(near.get(i).low95(), within(slack));
            assertThat(far.get(i).high95()).isCloseTo(near.get(i).high95(), within(slack));
        }
    }

    /** The bounds are three standard errors of 600 runs. Heavy tails make R's estimate scatter more than it knows. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({"false, 0.92, 0.977", "true, 0.67, 0.79"})
    void theLimitsCoverTheTruthUnlessTheNoiseHasHeavyTails(boolean heavy, double least, double most) {
        int[] covered = new int[2];
        for (int run = 0; run < 600; run++) {
            double[][] y = series(level(1, 0.1, 0), 200, run);
            var random = new RandomStream(run, "noise", 0);
            for (double[] row : y) {
                // One reading in ten has ten times the variance of the rest.
                row[0] += random.gaussian() * (heavy ? Math.sqrt((random.uniform(0, 1) < 0.1 ? 10 : 1) / 1.9) : 1);
            }
            var found = NoiseEstimate.of(level(1, 1, 1), y, BOTH, false).parameters();
            covered[0] += covers(found.get(0), 0.1) ? 1 : 0;
            covered[1] += covers(found.get(1), 1) ? 1 : 0;
        }
        assertThat(covered[0] / 600.0).isBetween(0.92, 0.977);
        assertThat(covered[1] / 600.0).isBetween(least, most);
    }

    @Test
    void aVarianceMayEndAtZeroAndStillHasAnUpperLimit() {
        double[][] y =
                IntStream.range(0, 60).mapToObj(k -> new double[] {k % 2}).toArray(double[][]::new);

        var found =
                NoiseEstimate.of(level(1, 1, 1), y, BOTH, false).parameters().get(0);

        assertThat(found.value()).isZero();
        assertThat(found.low95()).isZero();
        assertThat(found.high95()).isBetween(1e-5, 1e-1);
    }

    @Test
    void aVarianceThatNoSensorFeelsKeepsItsStartAndHasNoLimit() {
        double[][] unit = Dense.identity(2);
        var model = new LinearModel(
                Dynamics.dense(unit),
                new double[][] {{1, 0}},
                Trial.diagonal(2, 7),
                Dense.identity(1),
                new double[2],
                unit);

        double[][] y = series(level(1, 1, 1), 100, 2);
        var found = NoiseEstimate.of(model, y, BOTH, false).parameters();

        assertThat(found.get(1))
                .isEqualTo(new NoiseEstimate.Parameter(Change.Matrix.Q, 2, 7, 7, 0, Double.POSITIVE_INFINITY));
        LinearModel alone = new LinearModel(
                Dynamics.dense(Dense.identity(1)),
                Dense.identity(1),
                Dense.identity(1),
                Dense.identity(1),
                new double[1],
                Dense.identity(1));
        assertThat(found.get(0).value())
                .isCloseTo(
                        NoiseEstimate.of(alone, y, BOTH, false)
                                .parameters()
                                .get(0)
                                .value(),
                        within(1e-4));
    }

    @Property(tries = 12, seed = "2")
    void noNearbyVariancesAreLikelierAndCorrelationsAreKept(@ForAll long seed) {
        Trial trial = Trial.random(Trial.Kind.PLAIN, seed);
        double largest =
                1.2 * Math.sqrt(Matrices.sum(Matrices.columnSquares(trial.a(), trial.a().length)) / trial.a().length);
        Arrays.stream(trial.a()).forEach(row -> Matrices.scale(row, 1 / largest));
        double[][] y = series(trial.model(), 60, seed);

        LinearModel fitted = NoiseEstimate.of(trial.model(), y, BOTH, false).model();

        double best = KalmanFilter.logLikelihood(fitted, y);
        var random = new RandomStream(seed, "nearby", 0);
        for (int tries = 0; tries < 30; tries++) {
            Supplier<double[]> near = () -> DoubleStream.generate(() -> 1 + 0.02 * random.gaussian())
                    .limit(6)
                    .toArray();
            assertThat(KalmanFilter.logLikelihood(fitted.scaled(near.get(), near.get(), Set.of()), y))
                    .isLessThan(best + 1e-4);
        }
        double[][] q = fitted.base.q().matrix();
        assertThat(q[0][1] * Math.sqrt(trial.q()[0][0] * trial.q()[1][1]))
                .isCloseTo(trial.q()[0][1] * Math.sqrt(q[0][0] * q[1][1]), within(1e-9));
    }

    @Test
    void manyVariancesGetOneFactorWhichScalesTheChangesToo() {
        double[][] unit = Dense.identity(21);
        Function<Double, LinearModel> model = r -> new LinearModel(
                        Dynamics.dense(Trial.diagonal(21, 0.5)),
                        unit,
                        unit,
                        Trial.diagonal(21, r),
                        new double[21],
                        unit)
                .withChanges(IntStream.rangeClosed(1, 40)
                        .mapToObj(step -> new Change(step, Change.Matrix.R, 1, 1, 1000 * r))
                        .toList());

        var found = NoiseEstimate.of(model.apply(1.0), series(model.apply(4.0), 40, 3), Set.of(Change.Matrix.R), false)
                .parameters();

        assertThat(found).hasSize(1);
        assertThat(found.get(0).entry()).isZero();
        assertThat(found.get(0).low95()).isBetween(3.0, 4.0);
        assertThat(found.get(0).high95()).isBetween(4.0, 5.2);
    }

    @Test
    void aChangedVarianceKeepsItsValueWhateverTheStart() {
        double[][] y = series(level(1, 0.02, 1), 100, 4);
        y[39][0] = 500;
        double[] found = DoubleStream.of(1e-4, 1, 1e4)
                .mapToObj(r -> level(1, 1, r).withChanges(List.of(new Change(40, Change.Matrix.R, 1, 1, 1e6))))
                .mapToDouble(model -> NoiseEstimate.of(model, y, BOTH, false)
                        .parameters()
                        .get(1)
                        .value())
                .toArray();

        assertThat(found).containsExactly(new double[] {found[1], found[1], found[1]}, within(1e-3));
        assertThat(found[1]).isBetween(0.6, 1.5);
    }

    /** A position in metres from the Earth's centre, read to a millimetre. */
    @Property(tries = 10, seed = "3")
    void aLargeOffsetMovesNoLimit(@ForAll long seed) {
        double[][] noise = {{1e-6}};
        DoubleFunction<LinearModel> model = x0 -> new LinearModel(
                Dynamics.dense(Dense.identity(1)),
                Dense.identity(1),
                new double[][] {{1e-8}},
                noise,
                new double[] {x0},
                noise);
        double[][] far = series(model.apply(6.4e6), 500, seed);
        double[][] near =
                Arrays.stream(far).map(row -> new double[] {row[0] - 6.4e6}).toArray(double[][]::new);

        var expected = NoiseEstimate.of(model.apply(0), near, BOTH, false).parameters();
        var found = NoiseEstimate.of(model.apply(6.4e6), far, BOTH, false).parameters();
        for (int i = 0; i < 2; i++) {
            double slack = 0.02 * (expected.get(i).high95() - expected.get(i).low95());
            assertThat(found.get(i).value()).isCloseTo(expected.get(i).value(), within(slack));
            assertThat(found.get(i).high95()).isCloseTo(expected.get(i).high95(), within(slack));
        }
    }

    @Test
    void refusesWhatCannotBeEstimated() {
        assertThatThrownBy(() -> NoiseEstimate.of(level(1, 0, 1), new double[][] {{1}}, BOTH, false))
                .hasMessageContaining("Q is zero");
        assertThatThrownBy(() -> NoiseEstimate.of(level(1, 1, 1), new double[][] {{Double.NaN}}, BOTH, false))
                .hasMessageContaining("no measurement");
        assertThatThrownBy(() -> NoiseEstimate.of(level(1, 1, 1), new double[30][1], BOTH, false))
                .hasMessageContaining("no maximum");
    }
}
