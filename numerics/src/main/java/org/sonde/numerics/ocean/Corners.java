package org.sonde.numerics.ocean;

/** A row of nodes at mid-step, or a perturbation of one, in the form that the cells on either side read. */
final class Corners {
    final double[] x;
    final double[] y;
    final double[] xEast;
    final double[] yEast;
    /** The cosine of each node's latitude plus that of its eastern neighbour; in a perturbation, the fall in that. */
    final double[] cosPair;
    /** The step's viscous change of velocity. */
    final double[] viscousU;

    final double[] viscousV;

    Corners(Grid grid) {
        x = grid.row();
        y = grid.row();
        xEast = grid.row();
        yEast = grid.row();
        cosPair = grid.row();
        viscousU = grid.row();
        viscousV = grid.row();
    }

    /** Works out the rest, once x and y are set and while the neighbouring rows still have their old velocity. */
    void complete(double[] cos, Viscosity viscosity, State state, int row) {
        Loops.fromEast(x, xEast);
        Loops.fromEast(y, yEast);
        Loops.fromEast(cos, cosPair);
        Loops.add(cosPair, 1, cos);
        if (viscosity.acts()) {
            viscosity.change(state.u(), row, viscousU);
            viscosity.change(state.v(), row, viscousV);
        }
    }
}
