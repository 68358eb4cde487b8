package org.sonde.internal.math;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.sonde.numerics.geometry.Vector3;

/** The principal axes of three or more positions about their mean, longest first, for timing a plane front. */
public final class Constellation {
    private final DMatrixRMaj left = new DMatrixRMaj(1, 1);
    private final DGrowArray spreads = new DGrowArray();
    private final DMatrixRMaj axes = new DMatrixRMaj(1, 1);
    private final int count;

    public Constellation(List<Vector3> positions) {
        count = positions.size();
        Vector3 middle = Vectors3.mean(positions);
        var offsets = new DMatrixRMaj(count, 3);
        Arrays.setAll(offsets.data, i -> positions.get(i / 3).minus(middle).get(i % 3));
        SingularOps_DDRM.svd(offsets, left, spreads, axes);
    }

    public Vector3 axis(int index) {
        return Vector3.of(axes.data, 3 * index);
    }

    /** The spread along an axis over that along the first; NaN if all positions are one. */
    public double share(int axis) {
        return spreads.get(axis) / spreads.get(0);
    }

    /** The gradient that best fits a time at each position, within the first {@code rank} axes. */
    public Vector3 slowness(double[] times, int rank) {
        Vector3 slowness = Vector3.ZERO;
        for (int axis = 0; axis < rank; axis++) {
            double along = 0;
            for (int i = 0; i < count; i++) {
                along += left.get(i, axis) * times[i];
            }
            slowness = slowness.plus(axis(axis).times(along / spreads.get(axis)));
        }
        return slowness;
    }
}
