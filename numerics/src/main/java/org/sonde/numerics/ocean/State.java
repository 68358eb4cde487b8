package org.sonde.numerics.ocean;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * What a step changes, or a perturbation or an adjoint of it, by row and column.
 *
 * @param x longitude less its label, in radians
 * @param y latitude less its label, in radians
 * @param u eastward velocity, in m/s
 * @param v northward velocity, in m/s
 */
record State(double[][] x, double[][] y, double[][] u, double[][] v) {
    static State zero(Grid grid) {
        return new State(grid.field(), grid.field(), grid.field(), grid.field());
    }

    State copy() {
        return new State(copy(x), copy(y), copy(u), copy(v));
    }

    void set(State other) {
        for (int j = 0; j < x.length; j++) {
            Loops.copy(other.x[j], x[j]);
            Loops.copy(other.y[j], y[j]);
            Loops.copy(other.u[j], u[j]);
            Loops.copy(other.v[j], v[j]);
        }
    }

    void add(double factor, State other) {
        for (int j = 0; j < x.length; j++) {
            Loops.add(x[j], factor, other.x[j]);
            Loops.add(y[j], factor, other.y[j]);
            Loops.add(u[j], factor, other.u[j]);
            Loops.add(v[j], factor, other.v[j]);
        }
    }

    double[][] velocity(int axis) {
        return axis == 0 ? u : v;
    }

    boolean finite() {
        return Stream.of(x, y, u, v)
                .mapToDouble(field -> Loops.largestMagnitude(field))
                .allMatch(Double::isFinite);
    }

    private static double[][] copy(double[][] field) {
        return Arrays.stream(field).map(double[]::clone).toArray(double[][]::new);
    }
}
