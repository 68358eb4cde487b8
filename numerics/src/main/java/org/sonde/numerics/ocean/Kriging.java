package org.sonde.numerics.ocean;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.sonde.numerics.UnfittableException;

/** The best linear estimate of floats' displacements from those of others, by {@link KrigingCovariance}. */
final class Kriging {
    private Kriging() {}

    /** One for each target. Its error includes that of the fixes which it will be compared with. */
    static List<Prediction> predict(
            List<WindowTrack> used, List<KrigingCovariance.Leg> targets, FloatScales scales, double windowS) {
        double[] data = KrigingCovariance.displacementsM(used);
        int known = data.length;
        DMatrixRMaj factor = new KrigingCovariance(
                        Stream.concat(KrigingCovariance.Leg.of(used).stream(), targets.stream())
                                .toList(),
                        windowS)
                .matrix(scales.values());
        DMatrixRMaj cross = CommonOps_DDRM.extract(factor, 0, known, known, factor.numCols);
        DMatrixRMaj prior = CommonOps_DDRM.extract(factor, known, factor.numRows, known, factor.numCols);
        factor = CommonOps_DDRM.extract(factor, 0, known, 0, known);
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
            throw new UnfittableException(
                    "singular",
                    "the fixes' errors are too small beside the flow to" + " be told from 0; give a larger fix error");
        }
        TriangularSolver_DDRM.solveL(factor.data, data, known);
        TriangularSolver_DDRM.solveL(factor.data, cross.data, known, cross.numCols);
        DMatrixRMaj mean = CommonOps_DDRM.multTransA(cross, DMatrixRMaj.wrap(known, 1, data), null);
        CommonOps_DDRM.multAddTransA(-1, cross, cross, prior);
        return IntStream.range(0, targets.size())
                .map(target -> 2 * target)
                .mapToObj(i -> new Prediction(
                        mean.get(i), mean.get(i + 1), prior.get(i, i), prior.get(i, i + 1), prior.get(i + 1, i + 1)))
                .toList();
    }
}
