package org.sonde.numerics.ocean;

import java.util.List;

/**
 * What a step changes, or a perturbation or an adjoint of it, laid out by a {@link Grid}.
 *
 * @param x longitude less its label, in radians
 * @param y latitude less its label, in radians
 * @param u eastward velocity, in m/s
 * @param v northward velocity, in m/s
 */
record State(double[] x, double[] y, double[] u, double[] v) {
    static State zero(Grid grid) {
        return new State(grid.field(), grid.field(), grid.field(), grid.field());
    }

    State copy() {
        return new State(x.clone(), y.clone(), u.clone(), v.clone());
    }

    void set(State other) {
        System.arraycopy(other.x, 0, x, 0, x.length);
        System.arraycopy(other.y, 0, y, 0, y.length);
        System.arraycopy(other.u, 0, u, 0, u.length);
        System.arraycopy(other.v, 0, v, 0, v.length);
    }

    List<double[]> parts() {
        return List.of(x, y, u, v);
    }
}
