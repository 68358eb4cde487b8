package org.sonde.numerics.ocean;

/**
 * A small change in a run, or its adjoint.
 *
 * @param cellMass the relative change in each cell's mass
 * @param nodeMass the relative change in each node's mass
 */
record Perturbation(State state, double[] cellMass, double[] nodeMass) {
    static Perturbation zero(Grid grid) {
        return new Perturbation(State.zero(grid), grid.field(), grid.field());
    }
}
