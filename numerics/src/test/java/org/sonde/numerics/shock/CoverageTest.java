package org.sonde.numerics.shock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sonde.fixtures.PaperShock;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Estimate;
import org.sonde.numerics.statistics.RandomStream;

/** With 2,000 trials a true coverage of 95% scatters by 0.5%, so 93 to 97% is four standard deviations. */
class CoverageTest {
    private static final int TRIALS = 2000;

    static Stream<Arguments> cases() {
        PaperShock pioneer = PaperShock.pioneer7();
        ShockState pioneerState =
                ShockFit.of(Shocks.summary(pioneer), Noise.IID).state();
        PaperShock table = PaperShock.table2();
        return Stream.of(
                Arguments.of(
                        "Table 2", ShockFit.of(Shocks.summary(table), Noise.IID).state(), table),
                Arguments.of("Pioneer 7", pioneerState, pioneer),
                Arguments.of("88 degrees", Shocks.atAngle(88), table),
                Arguments.of("10 degrees", Shocks.atAngle(10), table));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void theConeCoversTheTruthUnderIndependentNoise(String name, ShockState truth, PaperShock errors) {
        var exact = new PaperShock(truth.observables(), errors.sigmas(), errors.counts());
        int inside = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            ShockFit fit =
                    ShockFit.of(Shocks.summary(Shocks.sampled(exact, new RandomStream(1, name, trial))), Noise.IID);
            inside +=
                    fit.state().normal().angleDeg(truth.normal()) <= fit.cone().halfAngleDeg() ? 1 : 0;
        }
        System.out.printf("OUT cone coverage, %s: %.1f%%%n", name, 100.0 * inside / TRIALS);
        assertThat(100.0 * inside / TRIALS).isBetween(93.0, 97.0);
    }

    @Test
    void everyErrorBarCoversTheTruthOfSimulatedSeries() {
        assertThat(coverage(ShockSimulator.Colour.WHITE, Noise.IID).values())
                .allSatisfy(percent -> assertThat(percent).isBetween(93.0, 97.0));
    }

    /** The SD model is a calibration, not a theorem; in red noise it must only not be optimistic. */
    @Test
    void theDefaultErrorsAreNotTooNarrowInRedNoiseThoughThePapersAre() {
        assertThat(coverage(ShockSimulator.Colour.RED, Noise.SD).get("cone")).isBetween(90.0, 99.0);
        assertThat(coverage(ShockSimulator.Colour.RED, Noise.IID).get("cone")).isLessThan(50);
    }

    private static Map<String, Double> coverage(ShockSimulator.Colour colour, Noise noise) {
        var simulator = new ShockSimulator(colour, 22, 10, 20);
        double electrons = ShockFit.typicalElectronTemperatureK(1);
        var percent = new TreeMap<String, Double>();
        var narrow = new int[2];
        for (int trial = 0; trial < TRIALS; trial++) {
            var random = new RandomStream(2, "series", trial);
            ShockSimulator.Truth truth = simulator.draw(0, random);
            ShockState state = truth.state();
            ShockFit fit;
            try {
                fit = ShockFit.of(Windows.DEFAULT.reduce(simulator.observe(truth, random), 0, truth.type()), noise);
            } catch (UnfittableException e) {
                continue; // counts as a miss
            }
            double sound = Plasma.soundSpeed(truth.upstreamTemperatureK() + electrons);
            double alfven = state.alfvenSpeed();
            double fast = Plasma.fastSpeed(alfven, sound, Math.cos(Math.toRadians(state.thetaBnDeg())));
            BiConsumer<String, Boolean> count =
                    (name, inside) -> percent.merge(name, inside ? 100.0 / TRIALS : 0, Double::sum);
            count.accept(
                    "cone",
                    fit.state().normal().angleDeg(state.normal()) <= fit.cone().halfAngleDeg());
            if (fit.cone().halfAngleDeg() < 8) {
                narrow[0]++;
                narrow[1] += fit.state().normal().angleDeg(state.normal())
                                <= fit.cone().halfAngleDeg()
                        ? 1
                        : 0;
            }
            count.accept("ellipse", inEllipse(fit.cone(), fit.state().normal(), state.normal()));
            count.accept("theta_bn", covers(fit.thetaBnDeg(), state.thetaBnDeg()));
            count.accept("speed", covers(fit.speedKmPerS(), truth.speedKmPerS()));
            count.accept("compression", covers(fit.compression(), state.compression()));
            count.accept("measured_compression", covers(fit.measuredCompression(), state.compression()));
            count.accept("mach_alfven", covers(fit.machAlfven(), state.machAlfven()));
            count.accept("mach_fast", covers(fit.machFast(electrons).orElseThrow(), state.inflowKmPerS() / fast));
            count.accept(
                    "mach_magnetosonic",
                    covers(
                            fit.machMagnetosonic(electrons).orElseThrow(),
                            state.inflowKmPerS() / Math.hypot(alfven, sound)));
            count.accept("beta", covers(fit.beta(electrons).orElseThrow(), 1.2 * Math.pow(sound / alfven, 2)));
            count.accept("pressure_jump", covers(fit.pressureJumpNpa(), state.pressureJumpNpa()));
        }
        percent.replaceAll((name, value) -> Math.round(10 * value) / 10.0);
        System.out.println("OUT coverage, " + colour + " noise, " + noise.model() + ": " + percent + "; of " + narrow[0]
                + " cones under 8 degrees, " + narrow[1] + " cover");
        return percent;
    }

    private static boolean covers(Estimate estimate, double truth) {
        return Math.abs(estimate.value() - truth) <= estimate.error95();
    }

    private static boolean inEllipse(ErrorCone cone, Vector3 normal, Vector3 truth) {
        Vector3 tilt = truth.minus(normal.times(truth.dot(normal))).unit().times(normal.angleDeg(truth));
        return Math.hypot(
                        tilt.dot(cone.majorAxis()) / cone.semiMajorDeg(),
                        tilt.dot(normal.cross(cone.majorAxis())) / cone.semiMinorDeg())
                <= 1;
    }
}
