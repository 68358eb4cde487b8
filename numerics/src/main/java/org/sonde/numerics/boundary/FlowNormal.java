package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.sonde.internal.math.Quantiles;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/**
 * An estimate of the normal from density and velocity alone. Inside the layer, the density rises while the plasma moves
 * inward; the part of the velocity that merely follows the density, such as the sheared flow, is regressed out first.
 *
 * @param samples how many had both a density and a velocity
 * @param outward not of unit length; zero if it cannot be told
 * @param sheathFlow the mean velocity in the densest fifth of the range; zero if there is none
 */
record FlowNormal(int samples, Vector3 outward, Vector3 sheathFlow) {
    static final int FEWEST_SAMPLES = 20;

    private static final double SHEATH_LEVEL = 0.8;

    private record Sample(int craft, double timeS, double logDensity, Vector3 velocity) {}

    static FlowNormal of(Observations data, long from, long to) {
        double binS = Math.min(Averages.USUAL_BIN_S, (to - from) / 1e6 / Observations.FEWEST_BINS);
        var all = new ArrayList<Sample>();
        for (int k = 0; k < data.craft.size(); k++) {
            BoundaryPass.Spacecraft craft = data.craft.get(k);
            Series density = Averages.of(craft.densityPerCm3().between(from, to), BoundaryPass.Scale.LOG, binS);
            Series velocity = Averages.of(craft.velocityKmPerS(), BoundaryPass.Scale.LINEAR, binS);
            for (int i = 0; i < density.size(); i++) {
                long time = density.time(i);
                if (Numbers.near(velocity, time, Observations.REACH)) {
                    all.add(new Sample(
                            k, data.seconds(time), Math.log(density.value(i, 0)), velocity.interpolateVector(time)));
                }
            }
        }
        double[] logs = all.stream().mapToDouble(Sample::logDensity).toArray();
        double low = Quantiles.of(logs, 0.02);
        double range = Quantiles.of(logs, 0.98) - low;
        if (all.size() < FEWEST_SAMPLES || !(range > 0)) {
            return new FlowNormal(all.size(), Vector3.ZERO, Vector3.ZERO);
        }
        double[] s = Arrays.stream(logs)
                .map(value -> Math.max(0, Math.min((value - low) / range, 1)))
                .toArray();
        List<Vector3> sheath = IntStream.range(0, s.length)
                .filter(i -> s[i] > SHEATH_LEVEL)
                .mapToObj(i -> all.get(i).velocity())
                .toList();
        return new FlowNormal(all.size(), outward(all, s), Vectors3.mean(sheath));
    }

    private static Vector3 outward(List<Sample> all, double[] s) {
        var basis = new DMatrixRMaj(s.length, 3);
        var weighted = new DMatrixRMaj(s.length, 3);
        for (int i = 0; i < s.length; i++) {
            double q = 4 * s[i] * (1 - s[i]);
            for (int j = 0; j < 3; j++) {
                basis.set(i, j, q * Math.pow(s[i], j));
                weighted.set(i, j, q * all.get(i).velocity().get(j));
            }
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.pseudoInverse(true);
        if (!solver.setA(basis.copy())) {
            return Vector3.ZERO;
        }
        var coefficients = new DMatrixRMaj(3, 3);
        solver.solve(weighted.copy(), coefficients);
        CommonOps_DDRM.multAdd(-1, basis, coefficients, weighted);
        Vector3 sum = Vector3.ZERO;
        for (int i = 1; i + 1 < s.length; i++) {
            if (all.get(i - 1).craft() == all.get(i + 1).craft()) {
                double rate = (s[i + 1] - s[i - 1])
                        / (all.get(i + 1).timeS() - all.get(i - 1).timeS());
                sum = sum.minus(Vector3.of(weighted.data, 3 * i).times(rate));
            }
        }
        return sum;
    }
}
