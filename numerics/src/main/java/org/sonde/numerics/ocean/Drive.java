package org.sonde.numerics.ocean;

/** What acts on the layer from outside. */
interface Drive {
    /** Adds the velocity that outside forces give during a step. */
    void push(int step, double[] u, double[] v);

    /** Sets the velocity of an open boundary at the end of a step, and with it the boundary's path. */
    void steer(int step, double[] u, double[] v);
}
