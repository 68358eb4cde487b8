package org.sonde.numerics.shock;

/** Constants and wave speeds of a proton plasma, in nT, km/s, cm^-3 and K. */
final class Plasma {
    /** The paper's density-to-mass constant. Today's proton mass gives 5978.64; the paper's keeps its figures. */
    static final double K = 5979.14;
    /** The Alfven speed squared is C B^2 / N. */
    static final double C = K / (4 * Math.PI);
    /** Boltzmann's constant over the proton mass, in km^2 s^-2 per K. */
    static final double GAS_CONSTANT = 1.380649e-23 / 1.67262192e-27 * 1e-6;

    static final double GAMMA = 5.0 / 3;

    private Plasma() {}

    static double alfvenSpeed(double fieldNt, double densityPerCm3) {
        return fieldNt * Math.sqrt(C / densityPerCm3);
    }

    /** From the sum of the proton and electron temperatures. */
    static double soundSpeed(double temperatureK) {
        return Math.sqrt(GAMMA * GAS_CONSTANT * temperatureK);
    }

    static double fastSpeed(double alfvenSpeed, double soundSpeed, double cosThetaBn) {
        double sum = alfvenSpeed * alfvenSpeed + soundSpeed * soundSpeed;
        double product = 2 * alfvenSpeed * soundSpeed * cosThetaBn;
        return Math.sqrt((sum + Math.sqrt(Math.max(0, sum * sum - product * product))) / 2);
    }
}
