package org.sonde.numerics.shock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.fixtures.PaperShock;
import org.sonde.internal.math.Tilt;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.RandomStream;

/** Tolerances are a unit in the last digit that the paper, or an independent prototype, gives. */
class ShockFitTest {
    @Test
    void recoversThePapersTable2() {
        ShockFit fit = ShockFit.of(Shocks.summary(PaperShock.table2()), Noise.IID);
        assertThat(fit.chi2()).isLessThan(1e-6);
        assertThat(Shocks.array(fit.state().normal()))
                .containsExactly(new double[] {0.95276, 0.22248, 0.20678}, within(1e-5));
        assertThat(fit.state().inflowKmPerS()).isCloseTo(165.083, within(1e-3));
        assertThat(fit.thetaBnDeg().value()).isCloseTo(43.298, within(1e-3));
        // The inputs are rounded to 5 digits, which moves the sixth here.
        assertThat(fit.pressureJumpNpa().value()).isCloseTo(0.133608, within(2e-6));
    }

    @Test
    void givesTable2sDependentValuesFromItsExactState() {
        var b1 = new Vector3(4, 5, -1);
        var b2 = new Vector3(3.5, 9, -3);
        Vector3 normal = b2.minus(b1).cross(b1.cross(b2)).unit();
        var state = new ShockState(normal, b2, 7.2603, 21.0 / 11, 165.083);
        assertThat(state.observables()).containsExactly(PaperShock.table2().means(), within(3e-4));
    }

    @Test
    void matchesThePapersSampleRun() {
        ShockSummary summary = Shocks.summary(PaperShock.sampleRun());
        ShockFit fit = ShockFit.of(summary, Noise.IID);
        assertThat(fit.state().observables())
                .containsExactly(
                        new double[] {4.026, 5.056, -1.024, 3.723, 9.614, -3.215, 71.071, 3.504, 21.324, 6.932, 13.458},
                        within(1e-3));
        assertThat(Shocks.array(fit.state().normal()))
                .containsExactly(new double[] {0.958, 0.174, 0.229}, within(1e-3));
        assertThat(fit.pressureJumpNpa().value()).isCloseTo(0.10003, within(1e-5));
        assertThat(fit.chi2()).isCloseTo(4.741, within(1e-3));
        assertThat(fit.tilt().cone95Deg(Tilt.GAUSSIAN)).isCloseTo(4.83, within(0.01));

        Vector3 truth =
                ClosedForm.MC.normal(Shocks.summary(PaperShock.table2())).orElseThrow();
        Vector3 mean = ClosedForm.MC.normal(summary).orElseThrow();
        assertThat(truth.angleDeg(mean)).isCloseTo(8.734, within(0.002));
        assertThat(truth.angleDeg(fit.state().normal())).isCloseTo(3.088, within(0.002));
        assertThat(mean.angleDeg(fit.state().normal())).isCloseTo(8.772, within(0.002));
    }

    @Test
    void hasThePapersCovarianceOfTheFittedFields() {
        DMatrixRMaj root =
                ShockFit.of(Shocks.summary(PaperShock.sampleRun()), Noise.IID).fieldScatter();
        DMatrixRMaj covariance = CommonOps_DDRM.multTransB(root, root, null);
        assertThat(IntStream.range(0, 6).mapToDouble(i -> covariance.get(i, i)).toArray())
                .containsExactly(new double[] {0.00585, 0.01068, 0.00556, 0.02461, 0.07419, 0.05350}, within(2e-5));
    }

    @Test
    void matchesThePioneer7Shock() {
        ShockFit fit = ShockFit.of(Shocks.summary(PaperShock.pioneer7(), Shocks.PIONEER_7_FLOW), Noise.IID);
        assertThat(Shocks.array(fit.state().normal()))
                .containsExactly(new double[] {0.9447, 0.2952, -0.1431}, within(5e-4));
        assertThat(fit.state().upstreamDensityPerCm3()).isCloseTo(4.865, within(1e-3));
        assertThat(fit.state().downstreamDensityPerCm3()).isCloseTo(13.629, within(1e-3));
        assertThat(fit.chi2()).isCloseTo(15.106, within(1e-3));
        assertThat(fit.speedKmPerS().value()).isCloseTo(466.6, within(0.1));
        assertThat(fit.pressureJumpNpa().value()).isCloseTo(0.0679, within(1e-4));
        assertThat(fit.tilt().cone95Deg(Tilt.GAUSSIAN)).isCloseTo(5.63, within(0.01));
        assertThat(fit.state().normal().dot(new Vector3(1.29e6, 0.59e6, 0.16e6)) / 2910)
                .isCloseTo(470.7, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"5, 0, 5, 0, 0", "0, 5, 0, 10, 0", "3.53553, 3.53553, 3.53553, 7.51301, -8.34853"})
    void returnsExactParallelPerpendicularAndObliqueStates(double b1x, double b1y, double b2x, double b2y, double wy) {
        var exact = PaperShock.withTable2Errors(b1x, b1y, 0, b2x, b2y, 0, 66.78825, wy, 0, 6, 12);
        ShockFit fit = ShockFit.of(Shocks.summary(exact), Noise.IID);
        assertThat(fit.chi2()).isLessThan(1e-8);
        assertThat(fit.state().normal().angleDeg(new Vector3(1, 0, 0))).isLessThan(1e-3);
        assertThat(fit.state().inflowKmPerS()).isCloseTo(133.5765, within(1e-3));
        assertThat(fit.cone().halfAngleDeg()).isBetween(1.0, 30.0);
    }

    @Property(tries = 300, seed = "1")
    void recoversAnyExactFastShock(@ForAll long seed) {
        ShockState truth = Shocks.random(seed).state();
        ShockSummary summary = Shocks.summary(PaperShock.withTable2Errors(truth.observables()));
        assertThat(ShockFit.of(summary, Noise.SD).state().normal().angleDeg(truth.normal()))
                .isLessThan(0.01);
        for (ClosedForm form : List.of(ClosedForm.MC, ClosedForm.MX1, ClosedForm.MX2, ClosedForm.MX3)) {
            assertThat(form.normal(summary).orElseThrow().angleDeg(truth.normal()))
                    .isLessThan(1e-6);
        }
        assertThat(summary.massFluxSpeedKmPerS(truth.normal())).isCloseTo(truth.inflowKmPerS(), within(1e-8));
    }

    @Property(tries = 100, seed = "2")
    void hasDerivativesThatMatchFiniteDifferences(@ForAll long seed) {
        ShockState state = Shocks.random(seed).state();
        var columns = new double[8][11];
        JumpJacobian.fill(state, columns);
        for (int p = 0; p < 8; p++) {
            var step = new double[8];
            step[p] = 1e-6;
            double[] ahead = state.moved(step).observables();
            step[p] = -1e-6;
            double[] behind = state.moved(step).observables();
            for (int i = 0; i < 11; i++) {
                // Central differences are good to about 1e-16 / 1e-6 of values that reach a few hundred.
                assertThat(columns[p][i]).isCloseTo((ahead[i] - behind[i]) / 2e-6, within(1e-5));
            }
        }
    }

    @Property(tries = 100, seed = "3")
    void simulatesShocksThatConserveEnergy(@ForAll long seed) {
        ShockSimulator.Truth truth = Shocks.random(seed);
        ShockState state = truth.state();
        double temperature = truth.upstreamTemperatureK() + ShockFit.typicalElectronTemperatureK(1);
        double pressure = state.upstreamDensityPerCm3() * Plasma.GAS_CONSTANT * temperature;
        Vector3 inflow = state.normal().times(-state.inflowKmPerS());
        double upstream = energyFlux(state, inflow, state.upstreamFieldNt(), state.upstreamDensityPerCm3(), pressure);
        double downstream = energyFlux(
                state,
                inflow.plus(state.velocityJumpKmPerS()),
                state.downstreamFieldNt(),
                state.downstreamDensityPerCm3(),
                pressure + 100 * Plasma.K * state.pressureJumpNpa());
        assertThat(downstream).isCloseTo(upstream, withinPercentage(1e-6));
    }

    private static double energyFlux(ShockState state, Vector3 v, Vector3 b, double density, double pressure) {
        double carried = density * v.dot(v) / 2 + 2.5 * pressure + Plasma.C * b.dot(b);
        return carried * v.dot(state.normal()) - Plasma.C * b.dot(v) * b.dot(state.normal());
    }

    @Test
    void findsTheBestFastShockOnTheEdgeOfTheFamilyWhenTheDataLieJustBeyondIt() {
        ShockState limit = new ShockState(new Vector3(1, 0, 0), new Vector3(5, 4, 0), 6, 2, 0).atFastLimit();
        var beyond = new ShockState(limit.normal(), limit.downstreamFieldNt(), 6, 2, 0.97 * limit.inflowKmPerS());
        ShockFit fit = ShockFit.of(Shocks.summary(PaperShock.withTable2Errors(beyond.observables())), Noise.SD);
        assertThat(fit.flags(0)).contains(ShockFlag.AT_FAST_LIMIT);
        assertThat(fit.state().thetaBnDeg()).isLessThan(1e-6);
        var descent = new LevenbergMarquardt(fit.measured().values, fit.measured().sigmas);
        var random = new RandomStream(1, "neighbours", 0);
        for (int i = 0; i < 2000; i++) {
            ShockState neighbour = fit.state()
                    .moved(DoubleStream.generate(() -> 0.003 * random.gaussian())
                            .limit(8)
                            .toArray());
            assertThat(descent.chi2((neighbour.isFast() ? neighbour : neighbour.atFastLimit()).observables()))
                    .isGreaterThan(fit.chi2());
        }
    }

    @Test
    void hasNoMagneticNormalForAParallelShock() {
        ShockSummary parallel =
                Shocks.summary(PaperShock.withTable2Errors(Shocks.atAngle(0).observables()));
        assertThat(Arrays.stream(ClosedForm.values())
                        .filter(form -> form.normal(parallel).isPresent()))
                .containsExactly(ClosedForm.VC);
    }

    @Test
    void refusesDataWithNoCompression() {
        var flat = PaperShock.withTable2Errors(4, 5, -1, 3.5, 9, -3, 75, 10, 20, 7, 7);
        assertThatThrownBy(() -> ShockFit.of(Shocks.summary(flat), Noise.SD))
                .isInstanceOfSatisfying(
                        UnfittableException.class, e -> assertThat(e.status()).isEqualTo("no_jump"));
    }

    @Test
    void flagsZeroSpreadsAndBrokenJumpConditions() {
        PaperShock table = PaperShock.table2();
        var exact = new PaperShock(table.means(), new double[11], table.counts());
        assertThat(ShockFit.of(Shocks.summary(exact), Noise.SD).flags(0)).contains(ShockFlag.ZERO_SPREAD);
        var broken = PaperShock.withTable2Errors(4, 5, -1, 3.5, 9, -3, 75, 10, 20, 7, 30);
        assertThat(ShockFit.of(Shocks.summary(broken), Noise.IID).flags(0)).contains(ShockFlag.HIGH_CHI2);
        assertThat(ShockFit.of(Shocks.summary(table), Noise.IID).flags(0)).isEmpty();
        assertThat(ShockFit.of(Shocks.summary(table), Noise.IID).flags(1e7)).containsExactly(ShockFlag.SUBFAST);
    }
}
