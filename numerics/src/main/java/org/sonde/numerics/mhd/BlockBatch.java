package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some consecutive classes of the block filter, run through all the steps.
 *
 * @param spectra for each step, pairs by class and then by sensor of the pattern; empty where a step has no readings
 */
record BlockBatch(
        Lattice lattice,
        FlowNoise noise,
        int firstClass,
        int classes,
        double[][] spectra,
        List<Integer> snapshots,
        @Nullable Twin twin)
        implements Spreader.Part<BlockBatch.Sums> {

    /**
     * Sums over the classes, with their weights.
     *
     * @param logVariances and the next three: for each step
     * @param normalisedError at the last step; it has one element
     * @param waves by snapshot and class
     */
    record Sums(
            double[] logVariances,
            double[] innovations,
            double[] traces,
            double[] squaredErrors,
            double[] normalisedError,
            double[][][] waves,
            List<ModeErrors> errors)
            implements Serializable {}

    @Override
    public Sums compute() {
        int steps = spectra.length;
        var sums = new Sums(
                new double[steps],
                new double[steps],
                new double[steps],
                new double[steps],
                new double[1],
                new double[snapshots.size()][classes][],
                snapshots.stream()
                        .map(step -> ModeErrors.zero(
                                lattice.period(), lattice.channel().modes()))
                        .toList());
        for (int member = 0; member < classes; member++) {
            filter(member, sums);
        }
        return sums;
    }

    private void filter(int member, Sums sums) {
        var block = new WaveBlock(lattice, noise, firstClass + member);
        Twin.Waves actual = twin == null ? null : twin.waves(lattice.indices(firstClass + member));
        int weight = lattice.weight(firstClass + member);
        int sensors = lattice.pattern().size();
        int snapshot = 0;
        for (int step = 0; step < spectra.length; step++) {
            block.forecast();
            for (int sensor = 0; sensor < sensors && spectra[step].length > 0; sensor++) {
                int at = 2 * (member * sensors + sensor);
                WaveBlock.Innovation innovation = block.update(sensor, spectra[step][at], spectra[step][at + 1]);
                sums.logVariances[step] += weight * Math.log(2 * Math.PI * innovation.variance());
                sums.innovations[step] += weight * innovation.normalisedSquare();
            }
            sums.traces[step] += weight * block.trace();
            if (actual != null) {
                double[] truth = actual.next();
                sums.squaredErrors[step] += weight * block.squaredError(truth);
                if (step == spectra.length - 1) {
                    sums.normalisedError[0] += weight * block.normalisedSquaredError(truth);
                }
            }
            if (snapshot < snapshots.size() && snapshots.get(snapshot) == step + 1) {
                sums.waves[snapshot][member] = block.waves();
                block.addErrors((double) weight / lattice.copies(), sums.errors.get(snapshot++));
            }
        }
    }
}
