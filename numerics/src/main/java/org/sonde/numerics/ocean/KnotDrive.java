package org.sonde.numerics.ocean;

import java.util.Arrays;
import java.util.stream.Stream;

/** A constant force, and a ring that keeps its initial velocity, each with the errors that the controls give it. */
final class KnotDrive implements Drive {
    private final Model model;
    private final Controls controls;
    private final double[] forceMPerS2;
    private final double[][] ringStart;

    KnotDrive(Model model, Controls controls, State start, FirstGuess balanced) {
        this.model = model;
        this.controls = controls;
        double f = Earth.coriolisPerS(model.grid.patch.midLatRad());
        forceMPerS2 = new double[] {-f * balanced.northMPerS(), f * balanced.eastMPerS()};
        ringStart = Stream.of(start.u(), start.v())
                .map(field -> Arrays.stream(model.grid.ring)
                        .mapToDouble(p -> field[p])
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public void push(int step, double[] u, double[] v) {
        double dt = model.dynamics.stepS();
        Knots.Between at = model.knots.at((step + 0.5) * dt);
        for (int axis = 0; axis < 2; axis++) {
            blend(
                    axis == 0 ? u : v,
                    dt * forceMPerS2[axis],
                    dt * (1 - at.share()),
                    controls.forcingMPerS2(at.before(), axis),
                    dt * at.share(),
                    controls.forcingMPerS2(at.before() + 1, axis));
        }
    }

    @Override
    public void steer(int step, double[] u, double[] v) {
        int[] ring = model.grid.ring;
        Knots.Between at = model.knots.at((step + 1) * model.dynamics.stepS());
        for (int axis = 0; axis < 2; axis++) {
            double[] velocity = axis == 0 ? u : v;
            double[] before = controls.ringMPerS(at.before(), axis);
            double[] after = controls.ringMPerS(at.before() + 1, axis);
            for (int k = 0; k < ring.length; k++) {
                velocity[ring[k]] = ringStart[axis][k] + (1 - at.share()) * before[k] + at.share() * after[k];
            }
        }
    }

    /** The transpose of {@link #push}, for one axis. */
    static void pushBack(Model model, int step, int axis, double[] adjoint, Controls gradient) {
        double dt = model.dynamics.stepS();
        Knots.Between at = model.knots.at((step + 0.5) * dt);
        Loops.add(gradient.forcingMPerS2(at.before(), axis), dt * (1 - at.share()), adjoint);
        Loops.add(gradient.forcingMPerS2(at.before() + 1, axis), dt * at.share(), adjoint);
    }

    /** The transpose of {@link #steer}, for one axis. {@code start} gathers the adjoint of the initial velocity. */
    static void steerBack(Model model, int step, int axis, double[] adjoint, Controls gradient, double[] start) {
        int[] ring = model.grid.ring;
        Knots.Between at = model.knots.at((step + 1) * model.dynamics.stepS());
        double[] before = gradient.ringMPerS(at.before(), axis);
        double[] after = gradient.ringMPerS(at.before() + 1, axis);
        for (int k = 0; k < ring.length; k++) {
            double value = adjoint[ring[k]];
            start[k] += value;
            before[k] += (1 - at.share()) * value;
            after[k] += at.share() * value;
            adjoint[ring[k]] = 0;
        }
    }

    private static void blend(double[] sum, double constant, double a, double[] first, double b, double[] second) {
        for (int p = 0; p < sum.length; p++) {
            sum[p] += constant + a * first[p] + b * second[p];
        }
    }
}
