package org.sonde.numerics.mhd;

import java.util.BitSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Sums of A^a C' C A^-a: the information that readings of earlier steps hold on the present state. */
final class Gramian {
    private Gramian() {}

    /** For a from 0 to {@code steps} - 1, by doubling. Only the sensors that are not {@code missing} count. */
    static DMatrixRMaj of(MhdChannel channel, SensorOperator sensors, BitSet missing, int steps) {
        int states = channel.states();
        var one = new DMatrixRMaj(states, states);
        for (int row = 0; row < states; row++) {
            var unit = new double[states];
            unit[row] = 1;
            var image = new double[states];
            sensors.addNormal(1, missing, unit, image);
            System.arraycopy(image, 0, one.data, row * states, states);
        }
        DMatrixRMaj sum = one.copy();
        for (int bit = 30 - Integer.numberOfLeadingZeros(steps); bit >= 0; bit--) {
            DMatrixRMaj earlier = sum.copy();
            new Rotation(channel, steps >> (bit + 1)).forwardBothSides(earlier);
            CommonOps_DDRM.addEquals(sum, earlier);
            if ((steps >> bit & 1) == 1) {
                new Rotation(channel, 1).forwardBothSides(sum);
                CommonOps_DDRM.addEquals(sum, one);
            }
        }
        return sum;
    }
}
