package org.sonde.numerics.boundary;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.sonde.numerics.geometry.Vector3;

/** The principal axes of some vectors' second moments, greatest eigenvalue first. The axes' signs are arbitrary. */
record Axes(List<Double> eigenvalues, List<Vector3> directions) {
    /** About zero, with the count as divisor. */
    static Axes ofMoments(List<Vector3> vectors) {
        var moments = new DMatrixRMaj(3, 3);
        for (Vector3 v : vectors) {
            for (int i = 0; i < 9; i++) {
                moments.data[i] += v.get(i / 3) * v.get(i % 3) / vectors.size();
            }
        }
        var eigen = DecompositionFactory_DDRM.eig(3, true, true);
        if (!eigen.decompose(moments)) {
            throw Observations.refusal("no_normal", "the field has no principal axes; look for fill values in it");
        }
        List<Integer> order = Stream.of(0, 1, 2)
                .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
                .toList();
        return new Axes(
                order.stream()
                        .map(i -> Math.max(0, eigen.getEigenvalue(i).real))
                        .toList(),
                order.stream()
                        .map(i -> Vector3.of(eigen.getEigenVector(i).data, 0).unit())
                        .toList());
    }

    static Axes ofVariance(List<Vector3> field) {
        Vector3 mean = mean(field);
        return ofMoments(field.stream().map(b -> b.minus(mean)).toList());
    }

    /** The variance at right angles to the mean field, which is itself the last axis. The normal is the second. */
    static Axes ofVarianceAcrossMean(List<Vector3> field) {
        Vector3 along = mean(field).unit();
        if (!along.isFinite()) {
            throw Observations.refusal(
                    "no_normal", "the mean field is zero and constrains nothing; use plain minimum variance");
        }
        return ofVariance(field.stream().map(b -> b.across(along)).toList());
    }

    private static Vector3 mean(List<Vector3> vectors) {
        return vectors.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / vectors.size());
    }
}
