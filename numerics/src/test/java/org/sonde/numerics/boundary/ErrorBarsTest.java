package org.sonde.numerics.boundary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sonde.internal.math.Halving;
import org.sonde.numerics.statistics.Estimate;
import org.sonde.numerics.statistics.RandomStream;

class ErrorBarsTest {
    @Test
    @Tag("long")
    void intervalsCoverTwinsThatHaveASecondGuide() {
        // The errors come from the first guide alone, and so may be wide here.
        assertThat(coverage(Twin.Case.A, 15)).isBetween(0.90, 0.995);
        assertThat(coverage(Twin.Case.B, 5)).isBetween(0.90, 0.995);
        assertThat(coverage(Twin.Case.C, 5)).isBetween(0.90, 0.995);
    }

    /** Of the absolute position, with no offset removed, through the public entry point. */
    private static double coverage(Twin.Case size, int seeds) {
        int inside = 0;
        int covered = 0;
        for (int seed = 1001; seed < 1001 + seeds; seed++) {
            var twin = new Twin(size, seed);
            Setup setup = twin.setup();
            BoundarySettings settings = size.settings().withExtras(BoundarySettings.Extra.ERROR_BARS);
            for (BoundaryTrack.Node node : BoundaryTrack.of(twin.pass, NormalChoice.given(Twin.NORMAL), settings)
                    .nodes()) {
                double t = node.time() / 1e6;
                if (!node.gap() && twin.inLayer(t)) {
                    inside++;
                    Estimate position = node.positionKm();
                    covered += Math.abs(position.value() - twin.boundaryKm(setup, t)) <= position.error95() ? 1 : 0;
                }
            }
        }
        return (double) covered / inside;
    }

    @Property(tries = 10, seed = "1")
    void theEnvelopeSolvesAndInvertsAsADenseMatrixDoes(@ForAll @IntRange(max = 1000) int seed) {
        var random = new RandomStream(seed, "envelope", 0);
        int size = 40;
        int[] first = IntStream.range(0, size)
                .map(i -> Math.max(0, i - (int) random.uniform(1, 9)))
                .toArray();
        var envelope = new Envelope(first);
        envelope.clear(0.1);
        DMatrixRMaj dense = CommonOps_DDRM.identity(size);
        CommonOps_DDRM.scale(0.1, dense);
        for (int i = 1; i < size; i++) {
            int[] places = {first[i], i};
            double[] values = {random.gaussian(), random.gaussian()};
            envelope.addOuter(places, values, 2);
            for (int k = 0; k < 4; k++) {
                dense.add(places[k / 2], places[k % 2], values[k / 2] * values[k % 2]);
            }
        }
        assertThat(envelope.factor()).isCloseTo(Math.log(CommonOps_DDRM.det(dense)) / 2, within(1e-9));
        assertThat(CommonOps_DDRM.invert(dense)).isTrue();
        Envelope inverse = envelope.inverse();
        var column = new double[size];
        column[7] = 1;
        envelope.forward(column);
        envelope.backward(column);
        for (int i = 0; i < size; i++) {
            assertThat(column[i]).isCloseTo(dense.get(i, 7), within(1e-9));
            for (int j = first[i]; j <= i; j++) {
                assertThat(inverse.get(i, j)).isCloseTo(dense.get(i, j), within(1e-9));
            }
        }
    }

    @Property(tries = 30, seed = "1")
    void aShapeHasItsThicknessAndItsOwnDerivatives(@ForAll @IntRange(max = 1000) int seed) {
        var random = new RandomStream(seed, "shape", 0);
        var shape = new LayerShape(
                700,
                DoubleStream.generate(random::gaussian).limit(LayerShape.STEPS).toArray());
        DoubleUnaryOperator distance =
                level -> Halving.lastHolding(u -> shape.at(u).value() < level, -1e5, 1e5, 50);
        assertThat(distance.applyAsDouble(0.8) - distance.applyAsDouble(0.2)).isCloseTo(700, within(1e-6));
        double u = distance.applyAsDouble(random.uniform(0.02, 0.98));
        LayerShape.Level before = shape.at(u - 1e-4);
        LayerShape.Level after = shape.at(u + 1e-4);
        assertThat(shape.at(u).slope()).isCloseTo((after.value() - before.value()) / 2e-4, within(1e-9));
        assertThat(shape.at(u).bend()).isCloseTo(Math.log(after.slope() / before.slope()) / 2e-4, within(1e-8));
    }
}
