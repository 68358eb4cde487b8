package org.sonde.numerics.ocean;

/** What acts on the layer from outside during one step, a row at a time. */
interface Drive {
    /** Adds the velocity that outside forces give. */
    void push(int row, double[] u, double[] v);

    /** Sets the velocity of an open boundary at the end of the step, and with it the boundary's path. */
    void steer(int row, double[] u, double[] v);
}
