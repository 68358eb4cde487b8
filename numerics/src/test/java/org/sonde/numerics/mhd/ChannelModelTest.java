package org.sonde.numerics.mhd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.internal.math.Dense;

class ChannelModelTest {
    @Property(tries = 60, seed = "1")
    void theTransformOfAnyLengthIsItsDefinition(@ForAll @IntRange(min = 1, max = 230) int length) {
        double[] z = new Random(length).doubles(2L * length, -1, 1).toArray();
        var expected = new double[z.length];
        for (int k = 0; k < length; k++) {
            for (int j = 0; j < length; j++) {
                double angle = -2 * Math.PI * (j * k % length) / length;
                expected[2 * k] += (z[2 * j] * Math.cos(angle) - z[2 * j + 1] * Math.sin(angle)) / Math.sqrt(length);
                expected[2 * k + 1] +=
                        (z[2 * j] * Math.sin(angle) + z[2 * j + 1] * Math.cos(angle)) / Math.sqrt(length);
            }
        }
        double[] transformed = z.clone();
        var fft = new Fft(length);
        fft.forward(transformed);
        assertThat(transformed).containsExactly(expected, within(1e-13));
        fft.inverse(transformed);
        assertThat(transformed).containsExactly(z, within(1e-13));
    }

    @ParameterizedTest
    @ValueSource(ints = {100_000, 2 * 50_021})
    void aLongTransformFindsOneWave(int length) {
        var z = new double[2 * length];
        for (int j = 0; j < length; j++) {
            z[2 * j] = Math.cos(2 * Math.PI * (12_345L * j % length) / length);
            z[2 * j + 1] = Math.sin(2 * Math.PI * (12_345L * j % length) / length);
        }
        new Fft(length).forward(z);
        z[2 * 12_345] -= Math.sqrt(length);
        assertThat(Arrays.stream(z).map(Math::abs).max().orElseThrow()).isLessThan(1e-11);
    }

    /** The values are from SciPy's matrix exponential of equation (4.16). */
    @Test
    void theStepInThePapersCoordinatesIsTheExponentialOfItsGenerator() {
        double[][] a = Coordinates.PAPER.step(Flows.STANDARD);
        assertThat(new double[] {a[0][0], a[0][20], a[20][0], a[20][21]})
                .containsExactly(
                        new double[] {1.000009315033637, 0.000999984105154, 0.018629738949492, -0.006290501989939},
                        within(1e-12));
        assertThat(IntStream.range(0, 200).mapToDouble(i -> a[i][i]).sum()).isCloseTo(199.986293761577, within(1e-10));
        assertThat(Collocation.FOURIER.derivative(20)[0][1]).isCloseTo(3.156875757337522, within(1e-14));
        assertThat(Eigenvalue.of(new DMatrixRMaj(a)))
                .hasSize(200)
                .allSatisfy(value -> assertThat(value.modulus()).isCloseTo(1, within(1e-12)));
        DoubleSummaryStatistics angles =
                Arrays.stream(Flows.STANDARD.stepAngles()).map(Math::abs).summaryStatistics();
        assertThat(angles.getMax()).isCloseTo((9 + 5 * Math.PI) * 1e-3, within(1e-15));
        assertThat(angles.getMin()).isCloseTo((Math.PI - 3) * 1e-3, within(1e-15));
    }

    @Test
    void chebyshevMatricesDifferentiate() {
        assertThat(Arrays.stream(Collocation.CHEBYSHEV.derivative(3))
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .containsExactly(new double[] {-1.5, 2, -0.5, -0.5, 0, 0.5, 0.5, -2, 1.5}, within(1e-14));
        for (Collocation collocation : Collocation.values()) {
            double[] x = collocation.points(20);
            assertThat(Dense.multiply(
                            collocation.derivative(20),
                            Arrays.stream(x).map(Math::sin).toArray()))
                    .containsExactly(Arrays.stream(x).map(Math::cos).toArray(), within(1e-11));
        }
    }

    /** Central differences in t and y with a step of 1e-4 are right to some 1e-6 at these frequencies. */
    @Test
    void theFieldsObeyTheLinearisedEquationsAndHaveNoDivergence() {
        double h = 1e-4;
        var channel = new MhdChannel(8, 3, 5, 1.7, -0.8, 1.3, 2.5, h);
        double[] now = new Random(1).doubles(channel.states(), -1, 1).toArray();
        double[] later = now.clone();
        double[] earlier = now.clone();
        new Rotation(channel, 1).forward(later);
        new Rotation(channel, 1).back(earlier);
        double y = 0.6;
        double[] d = Collocation.FOURIER.along(channel).get2DData()[3];
        ToDoubleFunction<FlowField> dx = field -> IntStream.range(0, 8)
                .mapToDouble(column -> d[column] * value(channel, now, field, column, y))
                .sum();
        ToDoubleFunction<FlowField> dy =
                field -> (value(channel, now, field, 3, y + h) - value(channel, now, field, 3, y - h)) / (2 * h);
        ToDoubleFunction<FlowField> following =
                field -> (value(channel, later, field, 3, y) - value(channel, earlier, field, 3, y)) / (2 * h)
                        + channel.flowSpeed() * dx.applyAsDouble(field);
        double c2 = 1.3 * 1.3 / 2.5;
        Map.of(FlowField.U_X, FlowField.B_X, FlowField.U_Y, FlowField.B_Y).forEach((u, b) -> {
            assertThat(Math.abs(following.applyAsDouble(u))).isGreaterThan(0.01);
            assertThat(following.applyAsDouble(u)).isCloseTo(c2 * dy.applyAsDouble(b), within(1e-5));
            assertThat(following.applyAsDouble(b)).isCloseTo(2.5 * dy.applyAsDouble(u), within(1e-5));
        });
        assertThat(dx.applyAsDouble(FlowField.U_X)).isCloseTo(-dy.applyAsDouble(FlowField.U_Y), within(1e-5));
        assertThat(dx.applyAsDouble(FlowField.B_X)).isCloseTo(-dy.applyAsDouble(FlowField.B_Y), within(1e-5));
    }

    @Test
    void aSensorReadsItsField() {
        MhdChannel channel = Flows.odd(14, 3);
        List<Sensor> sensors = Flows.repeating(channel, 14, 6, 1);
        double[] state = new Random(2).doubles(channel.states(), -1, 1).toArray();
        double[] expected = sensors.stream()
                .mapToDouble(sensor -> value(channel, state, sensor.component(), sensor.column(), sensor.y()))
                .toArray();
        assertThat(new SensorOperator(channel, sensors).read(state)).containsExactly(expected, within(1e-13));
        assertThat(Dense.multiply(Coordinates.FOURIER_WAVE.sensors(channel, sensors), state))
                .containsExactly(expected, within(1e-13));
    }

    /** 5 nT in 5 protons for each cubic centimetre is the solar wind's well-known 49 km/s. */
    @Test
    void theAlfvenSpeedFollowsFromFieldAndDensity() {
        assertThat(MhdChannel.alfvenSpeedMPerS(5e-9, 5e6 * 1.6726e-27)).isCloseTo(48_770, within(10.0));
    }

    @Test
    void theObservableDimensionCountsWavesThatShareAFrequency() {
        MhdChannel standard = Flows.STANDARD;
        List<Sensor> pair = List.of(Flows.at(0, 3), Flows.at(1, 3));
        assertThat(WaveObservability.dimension(standard, List.of(Flows.at(0, 3))))
                .hasValue(190);
        assertThat(WaveObservability.dimension(standard, pair)).hasValue(200);
        assertThat(WaveObservability.dimension(standard, List.of(Flows.at(0, 3), Flows.at(2, 6))))
                .hasValue(190);
        List<Sensor> even = Layouts.random(standard, 400, 0).stream()
                .filter(sensor -> sensor.column() % 2 == 0)
                .toList();
        assertThat(WaveObservability.dimension(standard, even)).hasValue(190);
        assertThat(WaveObservability.dimension(standard, Layouts.scattered(standard)))
                .hasValue(200);
        assertThat(WaveObservability.dimension(standard, Layouts.lattice(standard)))
                .hasValue(200);
        List<Sensor> row =
                IntStream.range(0, 20).mapToObj(column -> Flows.at(column, 3)).toList();
        assertThat(WaveObservability.dimension(flowing(20, 0), row.subList(0, 19)))
                .hasValue(190);
        assertThat(WaveObservability.dimension(flowing(20, 0), row)).hasValue(200);
        assertThat(WaveObservability.dimension(flowing(20, Math.PI), pair)).hasValue(56);
        assertThat(WaveObservability.dimension(standard, List.of(new Sensor(0, 1, FlowField.U_X))))
                .hasValue(0);
        assertThat(WaveObservability.dimension(flowing(1000, 0), row)).isEmpty();
    }

    /** A long step spreads the eigenvalues round the circle, so that the Gramian's own rank can be trusted. */
    @Property(tries = 30, seed = "1")
    void thatDimensionIsTheRankOfTheGramian(
            @ForAll @IntRange(min = 0, max = 2) int speed,
            @ForAll @IntRange(min = 1, max = 4) int count,
            @ForAll long seed) {
        var channel = new MhdChannel(6, 2, 2, 1, speed, 1, 1, 0.25);
        List<Sensor> sensors = Flows.repeating(channel, 6, count, seed);
        long rank = Arrays.stream(WaveObservability.singularValues(channel, sensors, 101))
                .filter(value -> value > 0)
                .count();
        assertThat(WaveObservability.dimension(channel, sensors)).hasValue((int) rank);
    }

    @Test
    void valuesOutOfRangeAreRefused() {
        assertThatThrownBy(() -> MhdChannel.standard(21)).hasMessageContaining("even number");
        assertThatThrownBy(() -> MhdChannel.standard(2_000_000_000)).hasMessageContaining("limit is 20 million");
        assertThatThrownBy(() -> flowing(20, Double.NaN)).hasMessageContaining("flow speed");
        assertThatThrownBy(() -> new FlowNoise(1, -1, 1)).hasMessageContaining("process noise");
        assertThatThrownBy(() -> Flows.standard(List.of(Flows.at(20, 0)), 0)).hasMessageContaining("0 to 19");
        assertThatThrownBy(() -> Readings.measured(new double[][] {{1}, {1, 2}}))
                .hasMessageContaining("each step");
    }

    private static MhdChannel flowing(int columns, double speed) {
        return new MhdChannel(columns, 5, 2 * Math.PI, 1, speed, 1, 1, 1e-3);
    }

    private static double value(MhdChannel channel, double[] state, FlowField field, int column, double y) {
        return FlowSnapshot.of(channel, 1, state).component(field).at(column, y).value();
    }
}
