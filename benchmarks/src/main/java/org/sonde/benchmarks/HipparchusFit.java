package org.sonde.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.shock.ClosedForm;
import org.sonde.numerics.shock.ShockState;
import org.sonde.numerics.shock.ShockSummary;
import org.sonde.numerics.shock.Side;

/** The baseline: Sonde's model, starts, stop rule and step limit, through a general solver with forward differences. */
final class HipparchusFit {
    private static final double ALFVEN_SQUARED = 5979.14 / (4 * Math.PI);

    private final ShockSummary shock;
    private final double[] measured;
    private final double[] sigmas;

    private HipparchusFit(ShockSummary shock) {
        this.shock = shock;
        Side up = shock.upstream();
        Side down = shock.downstream();
        Vector3 first = up.velocityKmPerS().spread();
        Vector3 second = down.velocityKmPerS().spread();
        var jumpSpread = new Vector3(
                Math.hypot(first.x(), second.x()),
                Math.hypot(first.y(), second.y()),
                Math.hypot(first.z(), second.z()));
        measured = pack(
                up.fieldNt().mean(),
                down.fieldNt().mean(),
                shock.velocityJumpKmPerS(),
                up.densityPerCm3().mean(),
                down.densityPerCm3().mean());
        sigmas = pack(
                up.fieldNt().spread(),
                down.fieldNt().spread(),
                jumpSpread,
                up.densityPerCm3().spread(),
                down.densityPerCm3().spread());
    }

    static double lowestChi2(ShockSummary shock) {
        var starts = new ArrayList<Vector3>();
        List.of(ClosedForm.MX3, ClosedForm.MC, ClosedForm.VC)
                .forEach(form -> form.normal(shock).ifPresent(starts::add));
        Vector3 axis = shock.velocityJumpKmPerS().unit();
        Vector3 across = axis.perpendicular();
        for (int i = 0; i < 8; i++) {
            starts.add(axis.plus(across.times(1.2 * Math.cos(i * Math.PI / 4)))
                    .plus(axis.cross(across).times(1.2 * Math.sin(i * Math.PI / 4)))
                    .unit());
        }
        return starts.stream()
                .mapToDouble(new HipparchusFit(shock)::descend)
                .min()
                .orElseThrow();
    }

    private double descend(Vector3 normal) {
        Vector3 field = shock.downstream().fieldNt().mean();
        double density = measured[9];
        double r = Math.max(shock.compression(), 1.05);
        double u = Math.max(
                Math.abs(shock.velocityJumpKmPerS().dot(normal)) / (1 - 1 / r),
                1.02 * Math.abs(field.dot(normal)) * Math.sqrt(r * ALFVEN_SQUARED / density));
        Vector3 first = normal.perpendicular();
        Vector3 second = normal.cross(first);
        Function<double[], ShockState> state = p -> new ShockState(
                normal.plus(first.times(p[0])).plus(second.times(p[1])).unit(),
                Vector3.of(p, 2),
                Math.exp(p[5]),
                Math.exp(p[6]),
                Math.exp(p[7]));
        try {
            LeastSquaresOptimizer.Optimum optimum = new LevenbergMarquardtOptimizer()
                    .optimize(new LeastSquaresBuilder()
                            .start(new double[] {
                                0, 0, field.x(), field.y(), field.z(), Math.log(density), Math.log(r), Math.log(u)
                            })
                            .target(new double[11])
                            .model(point -> linearise(point.toArray(), state))
                            .checker((step, before, after) -> step >= 60
                                    || before.getChiSquare() - after.getChiSquare() < 1e-7 * (1 + after.getChiSquare()))
                            .maxIterations(Integer.MAX_VALUE)
                            .maxEvaluations(Integer.MAX_VALUE)
                            .build());
            ShockState end = state.apply(optimum.getPoint().toArray());
            double k = ALFVEN_SQUARED
                    * Math.pow(end.downstreamFieldNt().dot(end.normal()) / end.inflowKmPerS(), 2)
                    / end.upstreamDensityPerCm3();
            return end.compression() > 1 && end.compression() * k <= 1
                    ? optimum.getChiSquare()
                    : Double.POSITIVE_INFINITY;
        } catch (MathRuntimeException e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private Pair<RealVector, RealMatrix> linearise(double[] point, Function<double[], ShockState> state) {
        double[] residuals = residuals(state.apply(point));
        var jacobian = new double[11][8];
        for (int p = 0; p < 8; p++) {
            double kept = point[p];
            point[p] += 1e-7;
            double[] moved = residuals(state.apply(point));
            point[p] = kept;
            for (int i = 0; i < 11; i++) {
                jacobian[i][p] = (moved[i] - residuals[i]) * 1e7;
            }
        }
        return new Pair<>(new ArrayRealVector(residuals, false), new Array2DRowRealMatrix(jacobian, false));
    }

    private double[] residuals(ShockState state) {
        double[] values = pack(
                state.upstreamFieldNt(),
                state.downstreamFieldNt(),
                state.velocityJumpKmPerS(),
                state.upstreamDensityPerCm3(),
                state.downstreamDensityPerCm3());
        for (int i = 0; i < 11; i++) {
            values[i] = (values[i] - measured[i]) / sigmas[i];
        }
        return values;
    }

    private static double[] pack(Vector3 b1, Vector3 b2, Vector3 w, double n1, double n2) {
        return new double[] {b1.x(), b1.y(), b1.z(), b2.x(), b2.y(), b2.z(), w.x(), w.y(), w.z(), n1, n2};
    }
}
