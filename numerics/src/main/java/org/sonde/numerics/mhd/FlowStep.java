package org.sonde.numerics.mhd;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One step of a filter, after its update. What the filter cannot give is NaN. Each RMS is over the wave coordinates,
 * and so a speed.
 *
 * @param step from 1
 * @param readings how many were present
 * @param logLikelihood of those, given the earlier ones
 * @param nis the normalised innovation squared for each reading; 1 on average if the filter's claims are right
 * @param claimedRms the error that the filter believes it has
 * @param expectedRms the error that it has on average, if the model is right
 * @param trueRms the error that it had on the simulated truth
 */
public record FlowStep(
        int step, int readings, double logLikelihood, double nis, double claimedRms, double expectedRms, double trueRms)
        implements Serializable {
    /** Between an estimate and a truth, if there is one. */
    static double rms(double[] state, double @Nullable [] truth) {
        if (truth == null) {
            return Double.NaN;
        }
        double sum = 0;
        for (int i = 0; i < state.length; i++) {
            sum += (state[i] - truth[i]) * (state[i] - truth[i]);
        }
        return Math.sqrt(sum / state.length);
    }
}
