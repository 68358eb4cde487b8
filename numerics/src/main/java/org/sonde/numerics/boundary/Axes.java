package org.sonde.numerics.boundary;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Tilt;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.geometry.Vector3;

/** The principal axes of some vectors' second moments, greatest eigenvalue first. The axes' signs are arbitrary. */
record Axes(List<Double> eigenvalues, List<Vector3> directions) {
    static final int FEWEST_SAMPLES = 5;
    static final double LEAST_EIGENVALUE_RATIO = 3;
    static final Vector3 NORTH = new Vector3(0, 0, 1);

    /** An axis with the sign that puts it on a direction's side. */
    static Vector3 towards(Vector3 axis, Vector3 side) {
        return axis.dot(side) < 0 ? axis.times(-1) : axis;
    }

    /** Whether the variance along an axis is more than rounding. */
    boolean spans(int axis) {
        return eigenvalues.get(axis) > 1e-12 * Math.max(1, eigenvalues.get(0));
    }

    /** With the errors of Khrabrov and Sonnerup (1998); null unless the field varies in two directions. */
    static StandardAnalysis.@Nullable MinimumVariance minimumVariance(List<Vector3> field, Vector3 outward) {
        Axes axes = field.size() < FEWEST_SAMPLES ? null : ofVariance(field);
        if (axes == null || !axes.spans(1)) {
            return null;
        }
        int freedom = field.size() - 1;
        Vector3 mean = Vectors3.mean(field);
        Vector3 normal = towards(axes.directions.get(2), outward);
        double first = axes.turn(2, 0, freedom);
        double second = axes.turn(2, 1, freedom);
        double kept =
                Numbers.lagCorrelation(field.stream().mapToDouble(normal::dot).toArray());
        double independent = Math.max(1, field.size() * (1 - kept) / (1 + kept) - 3);
        return new StandardAnalysis.MinimumVariance(
                field.size(),
                new Vector3(axes.eigenvalues.get(0), axes.eigenvalues.get(1), axes.eigenvalues.get(2)),
                towards(axes.directions.get(0), NORTH),
                normal,
                Math.toDegrees(first),
                Math.toDegrees(second),
                Math.toDegrees(axes.turn(1, 0, freedom)),
                Math.min(
                        90,
                        Tilt.of(normal, first * first, 0, second * second)
                                .times(Math.sqrt(freedom / independent))
                                .cone95Deg(independent)),
                mean.dot(normal),
                Math.sqrt(axes.eigenvalues.get(2) / freedom
                        + Math.pow(first * mean.dot(axes.directions.get(0)), 2)
                        + Math.pow(second * mean.dot(axes.directions.get(1)), 2)));
    }

    /** The standard deviation of one axis's turn towards another, in radians. */
    private double turn(int i, int j, int freedom) {
        double least = eigenvalues.get(2);
        return Math.sqrt(least * (eigenvalues.get(i) + eigenvalues.get(j) - least) / freedom)
                / Math.abs(eigenvalues.get(i) - eigenvalues.get(j));
    }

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
        Vector3 mean = Vectors3.mean(field);
        return ofMoments(field.stream().map(b -> b.minus(mean)).toList());
    }

    /** The variance at right angles to the mean field, which is itself the last axis. The normal is the second. */
    static Axes ofVarianceAcrossMean(List<Vector3> field) {
        Vector3 along = Vectors3.mean(field).unit();
        if (!along.isFinite()) {
            throw Observations.refusal(
                    "no_normal", "the mean field is zero and constrains nothing; use plain minimum variance");
        }
        return ofVariance(field.stream().map(b -> b.across(along)).toList());
    }
}
