package org.sonde.numerics.boundary;

/** The passes that a {@link LayerSimulator} makes. Each differs from {@link #BASE} only in what it names. */
public enum LayerKind {
    /** One step of 1,500 km, moving at 30 km/s RMS under a flow of 180 km/s, sampled every 4.5 s. */
    BASE(1500),
    /** Too thin to resolve. */
    THIN100(100),
    THIN400(400),
    THIN800(800),
    /** Moving at 45 km/s RMS. */
    THICK4000(4000),
    /** With a tenth of the noise. */
    QUIET800(800),
    /** Two steps, with a boundary layer between them. */
    LLBL(1500),
    /** A flow of 350 km/s. */
    FLANK(1500),
    /** A flow of 35 km/s. */
    SUBSOLAR(1500),
    /** The velocity is off by (10, -5, 20) km/s. */
    OFFSET(1500),
    /** The magnetosheath flows in at 25 km/s, and along at 100. */
    INFLOW(1500),
    /** The magnetosphere holds 4 per cm^3 for the middle third of the pass. */
    COLD(1500),
    /** The magnetosheath's density rises 2.5 times over the pass. */
    RAMP(1500),
    /** A sample every 12 s. */
    SLOW12(1500),
    /** A twentieth of the pass is sampled every 0.15 s. */
    BURST(1500),
    /** Meant for four spacecraft. */
    FOUR(800),
    /** Ripples of half the thickness, which the velocity lacks, and more slow noise in it: like real passes. */
    ROUGH(1500),
    ROUGH800(800);

    /** Of a single step, from 20% to 80%. */
    final double stepKm;

    LayerKind(double stepKm) {
        this.stepKm = stepKm;
    }
}
